// ETVO's series.
#ifndef DIOID_ETVO_SERIES_H
#define DIOID_ETVO_SERIES_H

#include "etvo/libminmaxgd/include/serie.h"
#include "polyWrapper.h"

namespace dioid {
namespace detail {

/// As for a polynomial.
int extreme_of(const mmgd::serie& s) noexcept;
Text text_of(const mmgd::serie& s);

}  // namespace detail
}  // namespace dioid

namespace etvo {

/// p + q.[r]*, in canonical form unless the program writes to its parts.
class series : public mmgd::serie, public dioid::detail::FlaggedTerms {
public:
    /// Epsilon.
    series() noexcept = default;
    series(const gd& m);
    series(const poly& p);
    series(const mmgd::serie& s);
    /// Throws mmgd::taille_incorrecte 0 if r has a negative exponent.
    series(const poly& p, const poly& q, const gd& r);
    static series Epsilon() { return {}; }
    static series E() { return {gd()}; }
    static series Top() { return {poly::Top()}; }

    void setEpsilon() override { *this = Epsilon(); }
    void setTop() override { *this = Top(); }

    poly getP() const;
    poly getQ() const;
    gd getR() const;
    bool isEpsilon() const override { return dioid::detail::extreme_of(*this) < 0; }
    bool isTop() const override { return dioid::detail::extreme_of(*this) > 0; }
    bool isExtreme() const { return dioid::detail::extreme_of(*this) != 0; }
    bool isE() const { return isPoly() && getP().isEpsilon() && getQ().isE(); }
    /// Whether it is a polynomial that does not last forever.
    bool isPoly() const { return getR().isE(); }
    /// Whether it is a polynomial that lasts forever.
    bool isDegenerate() const { return getR().isDegenerate(); }

    bool operator==(const series& s) const;
    bool operator!=(const series& s) const { return !(*this == s); }
    template <class Other>
    dioid::detail::BoolIfSame<Other, mmgd::serie> operator==(Other&& s) const {
        return mmgd::serie::operator==(s) != 0;
    }
    template <class Other>
    dioid::detail::BoolIfSame<Other, mmgd::serie> operator!=(Other&& s) const {
        return mmgd::serie::operator==(s) == 0;
    }
    bool operator<=(const series& s) const;
    bool operator>=(const series& s) const { return s <= *this; }

    series operator+(const series& s) const;
    series operator*(const series& s) const;
    series inf(const series& s) const;
    series frac(const series& s) const;
    series frac(const poly& p) const { return frac(series(p)); }
    series frac(const gd& m) const { return frac(series(m)); }
    series lfrac(const series& s) const { return frac(s); }
    series rfrac(const series& s) const { return frac(s); }
    /// Throws a const char* if a term has a negative g.
    series star() const;
    series prcaus() const;
    series hadamard_prod(const series& s) const;
    series hadamard_res(const series& s) const;
    series hadamard_dualres(const series& s) const;

    DIOID_FOR_DEBUGGER std::string ToString() const {
        return string_of(dioid::detail::text_of(*this));
    }
};

std::ostream& operator<<(std::ostream& out, const series& s);

inline series star(const series& a) { return a.star(); }
inline series oplus(const series& a, const series& b) { return a + b; }
inline series otimes(const series& a, const series& b) { return a * b; }
inline series inf(const series& a, const series& b) { return a.inf(b); }
inline series lfrac(const series& a, const series& b) { return a.lfrac(b); }
inline series rfrac(const series& a, const series& b) { return a.rfrac(b); }
inline series hadamard_prod(const series& a, const series& b) { return a.hadamard_prod(b); }
inline series hadamard_res(const series& a, const series& b) { return a.hadamard_res(b); }
inline series hadamard_dualres(const series& a, const series& b) { return a.hadamard_dualres(b); }

}  // namespace etvo

namespace dioid {
namespace detail {
Grid<etvo::series> combine(Operation, const Grid<etvo::series>&, const Grid<etvo::series>&);
}  // namespace detail
}  // namespace dioid

#endif
