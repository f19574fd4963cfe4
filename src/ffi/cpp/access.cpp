#include "access.h"

#include <algorithm>

namespace dioid {
namespace detail {

static_assert(sizeof(mmgd::gd) == 2 * sizeof(long) && std::is_standard_layout<mmgd::gd>::value,
              "the bridge reads a gd as two longs");

namespace {

using Slice = rust::Slice<const mmgd::gd>;

/// The terms of a polynomial in one array.
class Array {
public:
    explicit Array(const mmgd::poly& p) : terms_(Access::terms(p)) {
        if (terms_.contiguous() == nullptr) copy_ = terms_.gathered();
    }

    Slice slice() const {
        return {copy_.empty() ? terms_.contiguous() : copy_.data(), terms_.size()};
    }

private:
    const Terms& terms_;
    std::vector<mmgd::gd> copy_;
};

Canonical from_terms(Slice p, Slice q = {}, const mmgd::gd& r = mmgd::gd(0, 0)) {
    Canonical value;
    check(bridge::pack(p, q, r, value.packed()));
    return value;
}

/// The bridge has checked that a finite exponent fits, and is not a marker.
long exponent_of(std::int64_t value) {
    if (value == DIOID_INFINITY) return infinit;
    return value == DIOID_NEG_INFINITY ? _infinit : static_cast<long>(value);
}

mmgd::gd term_of(const Corner& corner) { return {exponent_of(corner.g), exponent_of(corner.d)}; }

void fill(mmgd::poly& result, const Corner* corners, std::size_t count) {
    if (count == 0) return;
    Terms& terms = Access::terms(result);
    terms.reserve(count);
    terms.resize(static_cast<unsigned>(count));
    std::transform(corners, corners + count, terms.contiguous(), term_of);
}

/// A polynomial keeps its last term in q.
std::size_t transient_length(const Packed& value) {
    return value.count == 0 ? 0 : std::min(value.start, value.count - 1);
}

bool is_top(const Packed& value) {
    return value.count > 0 && value.corners[0].g == DIOID_NEG_INFINITY;
}

}  // namespace

Canonical packed(const mmgd::gd& m) { return from_terms({&m, 1}); }
Canonical packed(const mmgd::poly& p) { return from_terms(Array(p).slice()); }
Canonical packed(const mmgd::poly& p, const mmgd::poly& q, const mmgd::gd& r) {
    return from_terms(Array(p).slice(), Array(q).slice(), r);
}
Canonical packed(const mmgd::serie& s) {
    const Parts* parts = Access::storage(s).parts();
    return parts != nullptr ? packed(parts->p, parts->q, parts->r) : Access::storage(s).value();
}

void adopt(mmgd::poly& result, const Canonical& value) {
    fill(result, value.packed().corners, value.packed().count);
}

mmgd::poly transient_of(const Packed& value) {
    mmgd::poly p;
    fill(p, value.corners, transient_length(value));
    return p;
}

mmgd::poly pattern_of(const Packed& value) {
    mmgd::poly q;
    fill(q, value.corners + transient_length(value), value.count - transient_length(value));
    return q;
}

mmgd::gd period_of(const Packed& value) {
    if (value.start < value.count) return term_of(value.period);
    const bool lasts_forever = value.period.g == 0 && !is_top(value);
    return {0, lasts_forever ? infinit : 0};
}

Parts parts_of(const Packed& value) {
    return {transient_of(value), pattern_of(value), period_of(value), value.count > 0};
}

Parts parts_of(const mmgd::serie& s) {
    const Parts* parts = Access::storage(s).parts();
    return parts != nullptr ? *parts : parts_of(Access::storage(s).value().packed());
}

bool is_epsilon(const mmgd::poly& p) {
    const mmgd::gd& first = Access::terms(p)[0];
    return p.getn() == 1 && (first.getg() == infinit || first.getd() == _infinit);
}

bool is_epsilon(const mmgd::serie& s) {
    const Parts* parts = Access::storage(s).parts();
    if (parts == nullptr) return Access::storage(s).value().packed().count == 0;
    return is_epsilon(parts->p) && is_epsilon(parts->q);
}

bool is_top(const mmgd::poly& p) {
    const mmgd::gd& first = Access::terms(p)[0];
    return first.getg() == _infinit && first.getd() != _infinit;
}

bool is_top(const mmgd::serie& s) {
    const Parts* parts = Access::storage(s).parts();
    if (parts == nullptr) return is_top(Access::storage(s).value().packed());
    return is_top(parts->p) || is_top(parts->q);
}

Canonical top_or_throw(std::uint8_t status) {
    throw_unless_top(status);
    return packed(mmgd::gd(_infinit, infinit));
}

}  // namespace detail
}  // namespace dioid
