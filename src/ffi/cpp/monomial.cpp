// mmgd::gd and etvo::gd.
#include "access.h"
#include "etvo/wrapperMMGD/polyWrapper.h"

using dioid::detail::Operation;

namespace {

mmgd::gd apply(Operation operation, const mmgd::gd& a, const mmgd::gd& b) {
    mmgd::gd result(_infinit, infinit);
    const std::uint8_t status = dioid::bridge::monomial(operation, a, b, result);
    if (status != DIOID_OK) dioid::detail::throw_unless_top(status);
    return result;
}

std::string exponent_text(long exponent) {
    if (exponent == infinit) return "+inf";
    return exponent == _infinit ? "-inf" : std::to_string(exponent);
}

}  // namespace

namespace mmgd {

std::ostream& operator<<(std::ostream& out, gd& m) { return out << " g^" << m.g << " d^" << m.d; }
std::fstream& operator<<(std::fstream& out, gd& m) { return dioid::detail::print_to_file(out, m); }

gd inf(const gd& a, const gd& b) { return apply(Operation::inf, a, b); }
gd otimes(const gd& a, const gd& b) { return apply(Operation::otimes, a, b); }
gd frac(const gd& a, const gd& b) { return apply(Operation::left_residual, a, b); }
gd Dualfrac(const gd& a, const gd& b) { return apply(Operation::dual_residual, a, b); }
gd hadamard_prod(const gd& a, const gd& b) { return apply(Operation::hadamard_prod, a, b); }
gd hadamard_res(const gd& a, const gd& b) { return apply(Operation::hadamard_res, a, b); }
gd hadamard_dualres(const gd& a, const gd& b) { return apply(Operation::hadamard_dualres, a, b); }
gd odot(const gd& a, const gd& b) { return hadamard_prod(a, b); }
gd fracodotsharp(const gd& a, const gd& b) { return hadamard_res(a, b); }
gd fracodotflat(const gd& a, const gd& b) { return hadamard_dualres(a, b); }

}  // namespace mmgd

namespace etvo {

poly gd::operator+(const gd& m) const { return poly(*this) + m; }
poly gd::operator+(const poly& p) const { return p + *this; }
gd gd::operator*(const gd& m) const { return mmgd::otimes(*this, m); }
poly gd::operator*(const poly& p) const { return p * *this; }
gd gd::inf(const gd& m) const { return mmgd::inf(*this, m); }
gd gd::frac(const gd& m) const { return mmgd::frac(*this, m); }
gd gd::hadamard_prod(const gd& m) const { return mmgd::hadamard_prod(*this, m); }
gd gd::hadamard_res(const gd& m) const { return mmgd::hadamard_res(*this, m); }
gd gd::hadamard_dualres(const gd& m) const { return mmgd::hadamard_dualres(*this, m); }

std::string gd::ToString() const { return "g" + exponent_text(g) + ".d" + exponent_text(d); }
std::ostream& operator<<(std::ostream& out, const gd& m) { return out << m.ToString(); }

}  // namespace etvo
