#include "access.h"

#include <algorithm>
#include <cstring>

namespace dioid {
namespace detail {

static_assert(sizeof(mmgd::gd) == 2 * sizeof(long) && std::is_standard_layout<mmgd::gd>::value,
              "the bridge reads a gd as two longs");

namespace {

using Slice = rust::Slice<const mmgd::gd>;

/// The terms of a polynomial in one array.
class Contiguous {
public:
    explicit Contiguous(const mmgd::poly& p) : terms_(Access::terms(p)) {
        if (terms_.contiguous() == nullptr) copy_ = terms_.gathered();
    }

    Slice slice() const {
        return {copy_.size() == 0 ? terms_.contiguous() : copy_.data(), terms_.size()};
    }

private:
    const Terms& terms_;
    Array<mmgd::gd> copy_;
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

mmgd::gd monomial_of(const Corner& corner) {
    return {exponent_of(corner.g), exponent_of(corner.d)};
}

/// Only the last corner can have an infinite exponent, since top has just one.
mmgd::gd finite_monomial_of(const Corner& corner) {
    return {static_cast<long>(corner.g), static_cast<long>(corner.d)};
}

void fill_new(mmgd::poly& result, const Corner* corners, std::size_t count) {
    fill(Access::terms(result), corners, count);
    Access::terms(result).set_verified();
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
Canonical packed(const mmgd::poly& p) { return from_terms(Contiguous(p).slice()); }
Canonical packed(const mmgd::poly& p, const mmgd::poly& q, const mmgd::gd& r) {
    return from_terms(Contiguous(p).slice(), Contiguous(q).slice(), r);
}
Canonical packed(const mmgd::serie& s) {
    const Parts* parts = Access::storage(s).parts();
    return parts != nullptr ? packed(parts->p, parts->q, parts->r) : Access::storage(s).value();
}

void fill(Terms& terms, const Corner* corners, std::size_t count) {
    if (count <= 1) return terms.assign(count == 0 ? mmgd::gd() : monomial_of(*corners));
    terms.reserve(count);
    terms.assign(mmgd::gd());
    terms.resize(static_cast<unsigned>(count));
    if (terms.contiguous() != nullptr) {
        std::transform(corners, corners + count, terms.contiguous(), finite_monomial_of);
    } else {
        for (unsigned index = 0; index < count; index++) terms[index] = monomial_of(corners[index]);
    }
    terms[terms.size() - 1] = monomial_of(corners[count - 1]);
}

bool spells(const Terms& terms, const Corner* corners, std::size_t count) {
    if (count == 0) return terms.size() == 1 && terms[0] == mmgd::gd();
    if (terms.size() != count || terms[terms.size() - 1] != monomial_of(corners[count - 1]))
        return false;
    if (count == 1) return true;
    if (sizeof(mmgd::gd) == sizeof(Corner) && terms.contiguous() != nullptr)
        return std::memcmp(terms.contiguous(), corners, (count - 1) * sizeof(Corner)) == 0;
    for (unsigned index = 0; index + 1 < count; index++) {
        if (terms[index] != finite_monomial_of(corners[index])) return false;
    }
    return true;
}

bool spells(const Parts& parts, const Packed& value) {
    const std::size_t length = transient_length(value);
    return parts.r == period_of(value) &&
           spells(Access::terms(parts.q), value.corners + length, value.count - length) &&
           spells(Access::terms(parts.p), value.corners, length);
}

void store(mmgd::poly& result, const Canonical& value) {
    if (value.packed().start < value.packed().count) throw_not_a_polynomial();
    fill_new(result, value.packed().corners, value.packed().count);
}

mmgd::poly transient_of(const Packed& value) {
    mmgd::poly p;
    fill_new(p, value.corners, transient_length(value));
    return p;
}

mmgd::poly pattern_of(const Packed& value) {
    mmgd::poly q;
    fill_new(q, value.corners + transient_length(value), value.count - transient_length(value));
    return q;
}

mmgd::gd period_of(const Packed& value) {
    if (value.start < value.count) return monomial_of(value.period);
    const bool lasts_forever = value.period.g == 0 && !is_top(value);
    return {0, lasts_forever ? infinit : 0};
}

void write_parts(const Packed& value, Parts& parts) {
    const std::size_t length = transient_length(value);
    // Once q has room, this cannot fail half way.
    Access::terms(parts.q).reserve(value.count - length);
    fill(Access::terms(parts.p), value.corners, length);
    fill(Access::terms(parts.q), value.corners + length, value.count - length);
    parts.p.setsimple();
    parts.q.setsimple();
    parts.r = period_of(value);
    parts.canonical = value.count > 0;
}

Parts parts_of(const Packed& value) {
    return {transient_of(value), pattern_of(value), period_of(value), value.count > 0};
}

Parts parts_of(const mmgd::serie& s) {
    const Parts* parts = Access::storage(s).parts();
    return parts != nullptr ? *parts : parts_of(Access::storage(s).value().packed());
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

int extreme_of(const mmgd::poly& p) noexcept {
    return is_epsilon(p) ? -1 : static_cast<int>(is_top(p));
}
int extreme_of(const mmgd::serie& s) noexcept {
    return is_epsilon(s) ? -1 : static_cast<int>(is_top(s));
}

Canonical top_or_throw(std::uint8_t status) {
    throw_unless_top(status);
    return packed(mmgd::gd(_infinit, infinit));
}

}  // namespace detail
}  // namespace dioid
