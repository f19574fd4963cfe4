#include "access.h"
#include "etvo/wrapperMMGD/seriesWrapper.h"

using dioid::detail::Access;
using dioid::detail::compute;
using dioid::detail::Operation;
using dioid::detail::Parts;

namespace etvo {

series::series(const poly& p, const poly& q, const gd& r) {
    mmgd::poly transient = p;
    mmgd::poly pattern = q;
    mmgd::gd period = r;
    init(transient, pattern, period);
}

poly series::getP() const {
    const Parts* parts = Access::storage(*this).parts();
    return parts != nullptr ? parts->p : transient_of(Access::storage(*this).value().packed());
}

poly series::getQ() const {
    const Parts* parts = Access::storage(*this).parts();
    return parts != nullptr ? parts->q : pattern_of(Access::storage(*this).value().packed());
}

gd series::getR() const {
    const Parts* parts = Access::storage(*this).parts();
    return parts != nullptr ? parts->r : period_of(Access::storage(*this).value().packed());
}

bool series::isEpsilon() const { return dioid::detail::is_epsilon(*this); }
bool series::isTop() const { return dioid::detail::is_top(*this); }

bool series::operator==(const series& s) const { return dioid::detail::are_equal(*this, s); }
bool series::operator<=(const series& s) const { return dioid::detail::is_below(*this, s); }

series series::operator+(const series& s) const {
    return compute<series>(Operation::oplus, *this, s);
}
series series::operator*(const series& s) const {
    return compute<series>(Operation::otimes, *this, s);
}
series series::inf(const series& s) const { return compute<series>(Operation::inf, *this, s); }
series series::frac(const series& s) const {
    return compute<series>(Operation::left_residual, *this, s);
}
series series::star() const { return compute<series>(Operation::star, *this); }
series series::prcaus() const { return compute<series>(Operation::causal_part, *this); }
series series::hadamard_prod(const series& s) const {
    return compute<series>(Operation::hadamard_prod, *this, s);
}
series series::hadamard_res(const series& s) const {
    return compute<series>(Operation::hadamard_res, *this, s);
}
series series::hadamard_dualres(const series& s) const {
    return compute<series>(Operation::hadamard_dualres, *this, s);
}

std::string series::ToString() const {
    if (isExtreme()) return series::isTop() ? "T" : "eps";
    const poly p = getP();
    std::string text = p.isEpsilon() ? "" : p.ToString() + "+";
    text += "(" + getQ().ToString() + ")";
    return isPoly() || isDegenerate() ? text : text + ".[" + getR().ToString() + "]* ";
}

std::ostream& operator<<(std::ostream& out, const series& s) { return out << s.ToString(); }

}  // namespace etvo
