#include "access.h"
#include "etvo/wrapperMMGD/seriesWrapper.h"

using dioid::detail::Access;
using dioid::detail::compute;
using dioid::detail::Operation;
using dioid::detail::Parts;

namespace etvo {

series::series(const gd& m) {
    mmgd::serie::operator=(m);
    flag(*this);
}

series::series(const poly& p) {
    mmgd::serie::operator=(p);
    flag(*this);
}

series::series(const mmgd::serie& s) : mmgd::serie(s) {
    canon();
    flag(*this);
}

series::series(const poly& p, const poly& q, const gd& r) {
    mmgd::poly transient = p;
    mmgd::poly pattern = q;
    mmgd::gd period = r;
    init(transient, pattern, period);
    flag(*this);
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

}  // namespace etvo
