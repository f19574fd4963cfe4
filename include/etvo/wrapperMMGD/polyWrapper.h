// ETVO's polynomial.
#ifndef DIOID_ETVO_POLY_H
#define DIOID_ETVO_POLY_H

#include "dioid/detail/grid.h"
#include "etvo/common/ISterm.h"
#include "etvo/libminmaxgd/include/poly.h"
#include "gdWrapper.h"

namespace dioid {
namespace detail {

/// -1 for epsilon, 1 for top, and else 0.
int extreme_of(const mmgd::poly& p) noexcept;
/// As ETVO prints it.
Text text_of(const mmgd::poly& p);

}  // namespace detail
}  // namespace dioid

namespace etvo {

class series;

/// A finite sum of monomials. A term with g = -inf widens it to top.
///
/// Here and in `series` every virtual function is inline. Otherwise g++ would leave it to the
/// library to describe the class to a debugger.
class poly : public mmgd::poly, public dioid::detail::FlaggedTerms {
public:
    /// Epsilon.
    poly() noexcept = default;
    /// Top if true, else e.
    poly(bool top) noexcept : mmgd::poly(top ? gd(_infinit, infinit) : gd()) {
        set_epsNTop(top ? 1 : 0);
    }
    poly(const gd& m) : mmgd::poly(m) { m.isDegenerate() ? canon() : set_epsNTop(0); }
    poly(long g, long d) : poly(gd(g, d)) {}
    poly(const mmgd::poly& p) : mmgd::poly(p) { set_epsNTop(dioid::detail::extreme_of(p)); }
    poly(const std::vector<mmgd::gd>& terms) { add_all(terms); }
    poly(const std::vector<gd>& terms) { add_all(terms); }
    static poly Epsilon() { return {}; }
    static poly E() { return {false}; }
    static poly Top() { return {true}; }

    poly& operator=(const gd& m) { return *this = poly(m); }
    /// Appends a term, and does not simplify.
    void add(const gd& m) {
        mmgd::poly::add(m);
        if (_epsNTop != 1 && !m.isDegenerate()) set_epsNTop(0);
    }
    void canon() {
        simpli();
        // Threads may share a simplified polynomial, which therefore is not written to.
        const int extreme = dioid::detail::extreme_of(*this);
        if (_epsNTop != static_cast<char>(extreme)) set_epsNTop(extreme);
    }
    void setEpsilon() override { *this = Epsilon(); }
    void setTop() override { *this = Top(); }

    unsigned size() const { return getn(); }
    /// Throws etvoException 1 if there is no such term.
    gd operator[](unsigned index) const;
    bool isEpsilon() const override { return dioid::detail::extreme_of(*this) < 0; }
    bool isTop() const override { return dioid::detail::extreme_of(*this) > 0; }
    bool isExtreme() const { return dioid::detail::extreme_of(*this) != 0; }
    bool isE() const { return size() == 1 && (*this)[0].isE(); }
    /// Whether a term has an infinite exponent, in a polynomial other than epsilon and top.
    bool isDegenerate() const;

    bool operator==(const poly& p) const { return mmgd::poly::operator==(p) != 0; }
    bool operator!=(const poly& p) const { return !(*this == p); }
    template <class Other>
    dioid::detail::BoolIfSame<Other, mmgd::poly> operator==(Other&& p) const {
        return mmgd::poly::operator==(p) != 0;
    }
    template <class Other>
    dioid::detail::BoolIfSame<Other, mmgd::poly> operator!=(Other&& p) const {
        return mmgd::poly::operator==(p) == 0;
    }
    bool operator<=(const poly& p) const;
    bool operator>=(const poly& p) const { return p <= *this; }

    poly operator+(const poly& p) const;
    poly operator+(const gd& m) const { return *this + poly(m); }
    poly operator*(const poly& p) const;
    poly operator*(const gd& m) const { return *this * poly(m); }
    poly inf(const poly& p) const;
    poly inf(const gd& m) const { return inf(poly(m)); }
    poly frac(const poly& p) const;
    poly frac(const gd& m) const { return frac(poly(m)); }
    poly lfrac(const poly& p) const { return frac(p); }
    poly rfrac(const poly& p) const { return frac(p); }
    /// Throws etvoException 12 if a term has a negative g.
    series star() const;
    poly prcaus() const;
    poly hadamard_prod(const poly& p) const;
    poly hadamard_res(const poly& p) const;
    poly hadamard_dualres(const poly& p) const;

    DIOID_FOR_DEBUGGER std::string ToString() const {
        return string_of(dioid::detail::text_of(*this));
    }

private:
    template <class Term>
    void add_all(const std::vector<Term>& terms) {
        for (const Term& term : terms) mmgd::poly::add(term);
        canon();
    }
};

std::ostream& operator<<(std::ostream& out, const poly& p);

inline poly oplus(const poly& a, const poly& b) { return a + b; }
inline poly otimes(const poly& a, const poly& b) { return a * b; }
inline poly inf(const poly& a, const poly& b) { return a.inf(b); }
inline poly lfrac(const poly& a, const poly& b) { return a.lfrac(b); }
inline poly rfrac(const poly& a, const poly& b) { return a.rfrac(b); }
inline poly hadamard_prod(const poly& a, const poly& b) { return a.hadamard_prod(b); }
inline poly hadamard_res(const poly& a, const poly& b) { return a.hadamard_res(b); }
inline poly hadamard_dualres(const poly& a, const poly& b) { return a.hadamard_dualres(b); }

}  // namespace etvo

namespace dioid {
namespace detail {
Grid<etvo::poly> combine(Operation, const Grid<etvo::poly>&, const Grid<etvo::poly>&);
}  // namespace detail
}  // namespace dioid

#endif
