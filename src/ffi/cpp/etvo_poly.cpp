#include "access.h"
#include "etvo/wrapperMMGD/seriesWrapper.h"

using dioid::detail::Access;
using dioid::detail::compute;
using dioid::detail::Operation;

namespace etvo {

poly gd::operator+(const gd& m) const { return poly(*this) + m; }
poly gd::operator+(const poly& p) const { return p + *this; }
poly gd::operator*(const poly& p) const { return p * *this; }

gd poly::operator[](unsigned index) const {
    if (index >= size()) throw etvoException(1, "poly::op[] Index error");
    return Access::terms(*this)[index];
}

bool poly::isDegenerate() const {
    if (isExtreme()) return false;
    for (unsigned index = 0; index < size(); index++) {
        if ((*this)[index].isDegenerate()) return true;
    }
    return false;
}

bool poly::operator<=(const poly& p) const { return dioid::detail::is_below(*this, p); }

poly poly::operator+(const poly& p) const { return compute<poly>(Operation::oplus, *this, p); }
poly poly::operator*(const poly& p) const { return compute<poly>(Operation::otimes, *this, p); }
poly poly::inf(const poly& p) const { return compute<poly>(Operation::inf, *this, p); }
poly poly::frac(const poly& p) const { return compute<poly>(Operation::left_residual, *this, p); }
poly poly::prcaus() const { return compute<poly>(Operation::causal_part, *this); }
poly poly::hadamard_prod(const poly& p) const {
    return compute<poly>(Operation::hadamard_prod, *this, p);
}
poly poly::hadamard_res(const poly& p) const {
    return compute<poly>(Operation::hadamard_res, *this, p);
}
poly poly::hadamard_dualres(const poly& p) const {
    return compute<poly>(Operation::hadamard_dualres, *this, p);
}

series poly::star() const {
    constexpr unsigned non_causal_number = 12;
    try {
        return compute<series>(Operation::star, *this);
    } catch (const char* message) {
        throw etvoException(non_causal_number, message);
    }
}

}  // namespace etvo
