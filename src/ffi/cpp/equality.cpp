// The == of polynomials and series. The toolboxes compare the stored terms, and so mostly answer at
// once. Here == compares values, so each shortcut that keeps up with them needs a proof.
#include <cstring>

#include "access.h"

namespace dioid {
namespace detail {

namespace {

bool have_same_corners(const Packed& a, const Packed& b) {
    return a.count == b.count && a.start == b.start && a.period.g == b.period.g &&
           a.period.d == b.period.d &&
           (a.count == 0 || std::memcmp(a.corners, b.corners, a.count * sizeof(Corner)) == 0);
}

/// Whether an outermost term of `part` is not below `b`, which proves that a sum with that part is
/// not `b`.
bool sticks_out(const mmgd::poly& part, const Operand& b) {
    const Terms& terms = Access::terms(part);
    return answer_of<bool>(bridge::exceeds, terms[terms.size() - 1], b.get()) ||
           answer_of<bool>(bridge::exceeds, terms[0], b.get());
}

/// Whether the last term of `a` lasts longer than all terms of `simplified`.
bool ends_later(const mmgd::poly& a, const mmgd::poly& simplified) {
    const mmgd::gd& last = Access::terms(a)[a.getn() - 1];
    const mmgd::gd& bound = Access::terms(simplified)[simplified.getn() - 1];
    return are_small(last, bound) && last.getd() > bound.getd();
}

/// Whether the last term of q is not epsilon.
bool has_a_term(const Parts& parts) {
    const mmgd::gd& last = Access::terms(parts.q)[parts.q.getn() - 1];
    return last.getg() != infinit && last.getd() != _infinit;
}

/// How many terms it takes to find the value of a series.
std::size_t terms_to_read(const Parts* parts) {
    return parts != nullptr ? std::size_t(parts->p.getn()) + parts->q.getn() : 0;
}

bool have_same_terms(const mmgd::poly& a, const mmgd::poly& b) {
    const Terms& first = Access::terms(a);
    const Terms& second = Access::terms(b);
    if (first.size() != second.size() || first[0] != second[0]) return false;
    if (first.size() == 1) return true;
    if (first.contiguous() != nullptr && second.contiguous() != nullptr) {
        const std::size_t bytes = first.size() * sizeof(mmgd::gd);
        return std::memcmp(first.contiguous(), second.contiguous(), bytes) == 0;
    }
    for (unsigned index = 1; index < first.size(); index++) {
        if (first[index] != second[index]) return false;
    }
    return true;
}

}  // namespace

bool are_equal(const mmgd::poly& a, const mmgd::poly& b) {
    if (have_same_terms(a, b)) return true;
    if (Access::terms(a).is_verified() && Access::terms(b).is_verified()) return false;
    const bool a_is_longer = a.getn() > b.getn();
    const mmgd::poly& longer = a_is_longer ? a : b;
    const mmgd::poly& other = a_is_longer ? b : a;
    // Simplifying never adds a term.
    if (Access::terms(longer).is_verified() && a.getn() != b.getn()) return false;
    if (Access::terms(other).is_verified() && ends_later(longer, other)) return false;
    const Operand shorter(other);
    return !sticks_out(longer, shorter) && have_same_corners(Operand(longer).get(), shorter.get());
}

bool are_equal(const mmgd::serie& a, const mmgd::serie& b) {
    const mmgd::serie* longer = &a;
    const mmgd::serie* shorter = &b;
    const Parts* parts = Access::storage(a).parts();
    const Parts* other_parts = Access::storage(b).parts();
    if (terms_to_read(parts) < terms_to_read(other_parts)) {
        std::swap(longer, shorter);
        std::swap(parts, other_parts);
    }
    if (parts == nullptr) {
        return have_same_corners(Access::storage(a).value().packed(),
                                 Access::storage(b).value().packed());
    }
    if (is_epsilon(*shorter)) {
        if (has_a_term(*parts)) return false;
        if (is_epsilon(*longer)) return true;
    }
    if (other_parts != nullptr && parts->r == other_parts->r &&
        have_same_terms(parts->q, other_parts->q) && have_same_terms(parts->p, other_parts->p)) {
        return true;
    }
    const Operand value(*shorter);
    constexpr std::size_t few_terms = 16;
    if (terms_to_read(parts) > few_terms &&
        (sticks_out(parts->q, value) || sticks_out(parts->p, value)))
        return false;
    return have_same_corners(Operand(*longer).get(), value.get());
}

}  // namespace detail
}  // namespace dioid
