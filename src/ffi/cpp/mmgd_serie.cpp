#include "access.h"

using dioid::detail::compute;
using dioid::detail::compute_and_tidy;
using dioid::detail::is_epsilon;
using dioid::detail::Operation;
using dioid::detail::packed;

namespace mmgd {

namespace {

/// Tidies the series, but not the other operand, of which MinMaxGD takes a copy.
serie with_unchanged(Operation operation, serie& a, const dioid::detail::Operand& b = {}) {
    auto result = compute<serie>(operation, a, b);
    dioid::detail::tidy(a);
    return result;
}

void check_period(const gd& r) {
    if (r.getg() < 0 || r.getd() < 0) {
        throw taille_incorrecte(0, "series: the period has a negative exponent");
    }
}

dioid::detail::Canonical canonical(const poly& p, const poly& q, const gd& r) {
    check_period(r);
    return packed(p, q, r);
}

}  // namespace

serie::serie(poly& p) {
    dioid::detail::tidy(p);
    *this = p;
}

serie::serie(const poly& p, const poly& q, gd& r) {
    check_period(r);
    storage_.set({p, q, r, false});
}

serie& serie::operator=(const gd& given) {
    storage_.set(given);
    return *this;
}

serie& serie::operator=(const poly& p) {
    storage_.set(packed(p));
    return *this;
}

void serie::init(poly& p, poly& q, gd& r) { storage_.set(canonical(p, q, r)); }
void serie::init(gd& p, gd& q, gd& r) { storage_.set(canonical(p, q, r)); }
void serie::init(poly& p, gd& q, gd& r) { storage_.set(canonical(p, q, r)); }
void serie::init(gd& p, poly& q, gd& r) { storage_.set(canonical(p, q, r)); }
void serie::init(unsigned int p_count, unsigned int q_count, gd* p, gd* q, gd& r) {
    storage_.set(canonical(poly(p_count, p), poly(q_count, q), r));
}

/// As in MinMaxGD, a canonical series is not written to, so threads may share it.
void serie::canon() {
    dioid::detail::Parts* const parts = storage_.parts();
    if (parts == nullptr || (parts->canonical && storage_.is_current())) return;
    dioid::detail::Canonical value = packed(*this);
    const bool is_settled = parts->canonical || is_epsilon(*this);
    if (!is_settled || !spells(*parts, value.packed())) storage_.set(std::move(value));
}

bool serie::equals(const serie& given) const { return dioid::detail::are_equal(*this, given); }

serie serie::r_T(long time, serie& input) {
    return compute<serie>(Operation::hadamard_prod, input, gd(0, time));
}
// NOLINTNEXTLINE(performance-unnecessary-value-param): MinMaxGD's signature.
serie serie::r_T_res(long time, serie input) {
    return compute<serie>(Operation::hadamard_res, input, gd(0, time));
}
serie r_T(long time, serie& input) { return serie::r_T(time, input); }
serie r_T_res(long time, serie& input) { return serie::r_T_res(time, input); }

std::ostream& operator<<(std::ostream& out, serie& given) {
    dioid::detail::Parts parts = dioid::detail::parts_of(given);
    if (!is_epsilon(parts.p)) out << parts.p << "+";
    return is_epsilon(parts.q) ? out << "eps" : out << "(" << parts.q << ")[" << parts.r << "]*";
}

std::fstream& operator<<(std::fstream& out, serie& given) {
    return dioid::detail::print_to_file(out, given);
}

serie oplus(serie& a, serie& b) { return compute_and_tidy<serie>(Operation::oplus, a, b); }
serie oplus(poly& a, serie& b) { return oplus(b, a); }
serie oplus(serie& a, poly& b) { return with_unchanged(Operation::oplus, a, b); }
serie oplus(gd& a, serie& b) { return oplus(b, a); }
serie oplus(serie& a, gd& b) { return with_unchanged(Operation::oplus, a, b); }
serie otimes(serie& a, serie& b) { return compute_and_tidy<serie>(Operation::otimes, a, b); }
serie otimes(poly& a, serie& b) { return otimes(b, a); }
serie otimes(serie& a, poly& b) { return with_unchanged(Operation::otimes, a, b); }
serie otimes(gd& a, serie& b) { return otimes(b, a); }
serie otimes(serie& a, gd& b) { return with_unchanged(Operation::otimes, a, b); }
serie inf(serie& a, serie& b) { return compute_and_tidy<serie>(Operation::inf, a, b); }
serie inf(poly& a, serie& b) { return inf(b, a); }
serie inf(serie& a, poly& b) { return compute_and_tidy<serie>(Operation::inf, a, b); }
serie inf(gd& a, serie& b) { return inf(b, a); }
serie inf(serie& a, gd& b) { return with_unchanged(Operation::inf, a, b); }
serie frac(serie& a, serie& b) { return compute_and_tidy<serie>(Operation::left_residual, a, b); }
serie frac(serie& a, poly& b) { return with_unchanged(Operation::left_residual, a, b); }
serie frac(serie& a, gd& b) { return compute<serie>(Operation::left_residual, a, b); }
serie Dualfrac(serie& a, gd& b) { return compute<serie>(Operation::dual_residual, a, b); }
serie prcaus(serie& a) { return with_unchanged(Operation::causal_part, a); }
serie star(serie& a) { return with_unchanged(Operation::star, a); }
// NOLINTNEXTLINE(performance-unnecessary-value-param): MinMaxGD's signature.
serie star(poly a) { return compute<serie>(Operation::star, a); }
serie star(gd& a) { return compute<serie>(Operation::star, a); }
serie hadamard_prod(serie& a, serie& b) {
    return compute_and_tidy<serie>(Operation::hadamard_prod, a, b);
}
serie hadamard_res(serie& a, serie& b) {
    return compute_and_tidy<serie>(Operation::hadamard_res, a, b);
}
serie hadamard_dualres(serie& a, serie& b) {
    return compute_and_tidy<serie>(Operation::hadamard_dualres, a, b);
}
serie odot(serie& a, serie& b) { return compute_and_tidy<serie>(Operation::dual_product, a, b); }
serie odot(serie& a, poly& b) { return with_unchanged(Operation::hadamard_prod, a, b); }
serie odot(poly& a, serie& b) { return odot(b, a); }
serie fracodotsharp(serie& a, serie& b) { return hadamard_res(a, b); }
serie fracodotflat(serie& a, serie& b) { return hadamard_dualres(a, b); }

}  // namespace mmgd
