#include <algorithm>

#include "access.h"

using dioid::detail::compute;
using dioid::detail::compute_and_tidy;
using dioid::detail::Operation;

namespace mmgd {

void poly::affecte(unsigned int count, const gd* terms, unsigned int simplified) {
    const gd nothing;
    if (count > 0 && terms == nullptr) dioid::detail::throw_null("poly");
    terms_.assign(count > 0 ? terms : &nothing, std::max(count, 1U));
    simple_ = simplified == 1;
}

void poly::init(unsigned int count, gd* terms, int form) {
    poly given;
    given.affecte(count, terms, static_cast<unsigned>(form == 3));
    if (form == 0 || form == 2) given.simpli();
    *this = std::move(given);
}

poly& poly::operator()(long g, long d) {
    return *this = compute<poly>(Operation::oplus, *this, gd(g, d));
}

void poly::no_such_term(int index) const {
    throw taille_incorrecte(
        1, "getpol: no term " + std::to_string(index) + " among " + std::to_string(getn()));
}

/// As in MinMaxGD, a simplified polynomial is not written to, so threads may share it.
void poly::simpli() {
    if (!terms_.is_verified()) {
        const dioid::detail::Operand value(*this);
        if (!spells(terms_, value.get().corners, value.get().count)) {
            fill(terms_, value.get().corners, value.get().count);
        }
        terms_.set_verified();
    }
    if (!simple_) simple_ = true;
}

bool poly::equals(const poly& p) const { return dioid::detail::are_equal(*this, p); }

std::ostream& operator<<(std::ostream& out, poly& p) {
    for (unsigned index = 0; index < p.getn(); index++) {
        if (index > 0) out << "+";
        out << p.terms_[index];
    }
    return out;
}

std::fstream& operator<<(std::fstream& out, poly& p) {
    return dioid::detail::print_to_file(out, p);
}

poly oplus(poly& a, poly& b) { return compute_and_tidy<poly>(Operation::oplus, a, b); }
poly oplus(gd& a, gd& b) { return compute<poly>(Operation::oplus, a, b); }
poly oplus(poly& a, gd& b) { return compute_and_tidy<poly>(Operation::oplus, a, b); }
poly oplus(gd& a, poly& b) { return oplus(b, a); }
poly oplus(poly& a, poly& b, poly& third) {
    poly sum = oplus(a, b);
    return oplus(sum, third);
}
poly oplus(poly& a, poly& b, poly& third, poly& fourth) {
    poly sum = oplus(a, b, third);
    return oplus(sum, fourth);
}
poly otimes(poly& a, poly& b) { return compute_and_tidy<poly>(Operation::otimes, a, b); }
poly otimes(poly& a, gd& b) { return compute_and_tidy<poly>(Operation::otimes, a, b); }
poly otimes(gd& a, poly& b) { return otimes(b, a); }
poly inf(poly& a, poly& b) { return compute_and_tidy<poly>(Operation::inf, a, b); }
poly inf(poly& a, gd& b) { return compute_and_tidy<poly>(Operation::inf, a, b); }
poly inf(gd& a, poly& b) { return inf(b, a); }
poly frac(poly& a, poly& b) { return compute_and_tidy<poly>(Operation::left_residual, a, b); }
poly frac(poly& a, gd& b) { return compute_and_tidy<poly>(Operation::left_residual, a, b); }
poly frac(gd& a, poly& b) { return compute_and_tidy<poly>(Operation::left_residual, a, b); }
poly prcaus(poly& a) { return compute<poly>(Operation::causal_part, a); }
poly hadamard_prod(poly& a, poly& b) {
    return compute_and_tidy<poly>(Operation::hadamard_prod, a, b);
}
poly hadamard_res(poly& a, poly& b) {
    return compute_and_tidy<poly>(Operation::hadamard_res, a, b);
}
poly hadamard_dualres(poly& a, poly& b) {
    return compute_and_tidy<poly>(Operation::hadamard_dualres, a, b);
}
poly odot(const poly& a, const poly& b) { return compute<poly>(Operation::hadamard_prod, a, b); }
poly fracodotsharp(poly& a, poly& b) { return hadamard_res(a, b); }
poly fracodotflat(poly& a, poly& b) { return hadamard_dualres(a, b); }

}  // namespace mmgd
