#include "access.h"
#include "etvo/wrapperMMGD/seriesWrapper.h"

using dioid::detail::Access;
using dioid::detail::compute;
using dioid::detail::Lender;
using dioid::detail::Operation;
using dioid::detail::Relation;

namespace etvo {

series::series(const mmgd::serie& s) {
    evaluate(Operation::canonical, Lender().view(s), Lender::nothing(), *this);
}

series::series(const poly& p, const poly& q, const gd& r) {
    mmgd::gd period = r;
    evaluate(Operation::canonical, Lender().view(mmgd::serie(p, q, period)), Lender::nothing(),
             *this);
}

poly series::getP() const { return Access::p(*this); }
poly series::getQ() const { return Access::q(*this); }
gd series::getR() const { return Access::r(*this); }
bool series::isEpsilon() const { return Access::is_epsilon(*this); }
bool series::isTop() const {
    return Access::is_top(Access::p(*this)) || Access::is_top(Access::q(*this));
}

bool series::operator==(const series& s) const { return holds(Relation::equal, *this, s); }
bool series::operator<=(const series& s) const { return holds(Relation::below, *this, s); }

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
    if (isExtreme()) return isTop() ? "T" : "eps";
    std::string text = Access::is_epsilon(Access::p(*this)) ? "" : getP().ToString() + "+";
    text += "(" + getQ().ToString() + ")";
    return isPoly() || isDegenerate() ? text : text + ".[" + getR().ToString() + "]* ";
}

std::ostream& operator<<(std::ostream& out, const series& s) { return out << s.ToString(); }

}  // namespace etvo
