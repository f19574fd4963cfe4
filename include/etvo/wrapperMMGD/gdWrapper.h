// ETVO's monomial.
#ifndef DIOID_ETVO_GD_H
#define DIOID_ETVO_GD_H

#include <type_traits>

#include "dioid/detail/array.h"
#include "etvo/common/etvoException.h"
#include "etvo/common/global.h"
#include "etvo/libminmaxgd/include/gd.h"

namespace dioid {
namespace detail {

/// A comparison that takes exactly MinMaxGD's base class. Without one, C++20 cannot choose between
/// the derived class's operator and the base's with its operands reversed.
template <class Other, class Base>
using BoolIfSame =
    typename std::enable_if<std::is_same<typename std::decay<Other>::type, Base>::value,
                            bool>::type;

/// As ETVO prints it.
Text text_of(const mmgd::gd& m);

}  // namespace detail
}  // namespace dioid

namespace etvo {

class poly;

/// The counter that is g up to and including the time d, and +inf after.
class gd : public mmgd::gd {
public:
    /// e, unlike mmgd::gd().
    constexpr gd() noexcept : mmgd::gd(0, 0) {}
    constexpr gd(long gamma, long delta) noexcept : mmgd::gd(gamma, delta) {}
    constexpr gd(const mmgd::gd& m) noexcept : mmgd::gd(m) {}
    static gd E() { return {}; }

    bool isE() const { return g == 0 && d == 0; }
    /// Whether an exponent is infinite.
    bool isDegenerate() const {
        return g == infinit || g == _infinit || d == infinit || d == _infinit;
    }

    bool operator==(const gd& m) const { return mmgd::gd::operator==(m) != 0; }
    bool operator!=(const gd& m) const { return mmgd::gd::operator!=(m) != 0; }
    template <class Other>
    dioid::detail::BoolIfSame<Other, mmgd::gd> operator==(Other&& m) const {
        return mmgd::gd::operator==(m) != 0;
    }
    template <class Other>
    dioid::detail::BoolIfSame<Other, mmgd::gd> operator!=(Other&& m) const {
        return mmgd::gd::operator==(m) == 0;
    }
    bool operator<=(const gd& m) const { return mmgd::gd::operator<=(m) != 0; }
    bool operator>=(const gd& m) const { return mmgd::gd::operator>=(m) != 0; }

    poly operator+(const gd& m) const;
    poly operator+(const poly& p) const;
    gd operator*(const gd& m) const { return monomial(dioid::detail::Operation::otimes, *this, m); }
    poly operator*(const poly& p) const;
    gd inf(const gd& m) const { return monomial(dioid::detail::Operation::inf, *this, m); }
    gd frac(const gd& m) const {
        return monomial(dioid::detail::Operation::left_residual, *this, m);
    }
    gd hadamard_prod(const gd& m) const {
        return monomial(dioid::detail::Operation::hadamard_prod, *this, m);
    }
    gd hadamard_res(const gd& m) const {
        return monomial(dioid::detail::Operation::hadamard_res, *this, m);
    }
    gd hadamard_dualres(const gd& m) const {
        return monomial(dioid::detail::Operation::hadamard_dualres, *this, m);
    }

    DIOID_FOR_DEBUGGER std::string ToString() const {
        return string_of(dioid::detail::text_of(*this));
    }
};

std::ostream& operator<<(std::ostream& out, const gd& m);

// These serve calls that say etvo::. Being templates, they leave other calls to mmgd's functions.
template <class = void>
gd hadamard_prod(const mmgd::gd& a, const mmgd::gd& b) {
    return gd(a).hadamard_prod(b);
}
template <class = void>
gd hadamard_res(const mmgd::gd& a, const mmgd::gd& b) {
    return gd(a).hadamard_res(b);
}
template <class = void>
gd hadamard_dualres(const mmgd::gd& a, const mmgd::gd& b) {
    return gd(a).hadamard_dualres(b);
}

}  // namespace etvo

#endif
