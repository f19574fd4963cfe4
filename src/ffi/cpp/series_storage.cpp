#include "dioid/detail/series_storage.h"

#include "access.h"
#include "locks.h"

namespace dioid {
namespace detail {

Canonical::Canonical(const Canonical& other) { check(bridge::copy(other.packed_, packed_)); }

void Canonical::release() noexcept { bridge::release(packed_); }

SeriesStorage& SeriesStorage::operator=(const SeriesStorage& other) {
    if (this == &other) return *this;
    if (other.is_current()) {
        check(bridge::copy(other.value_.packed(), value_.packed()));
        show(value_.packed());
    } else {
        set(*other.parts());
    }
    return *this;
}

bool SeriesStorage::is_current() const noexcept {
    const Parts* const parts = this->parts();
    return parts == nullptr || spells(*parts, value_.packed());
}

void SeriesStorage::set(const mmgd::gd& term) {
    Parts* const lent = lent_.alone();
    if (parts_.alone() == nullptr) {
        check(bridge::pack_term(term, value_.packed()));
    } else if (lent != nullptr && are_small(term, term)) {
        lent->q = term;
        lent->p = mmgd::gd();
        lent->r.init(0, 0);
        lent->canonical = true;
    } else {
        set(packed(term));
    }
}

void SeriesStorage::set(Canonical value) {
    show(value.packed());
    value_ = std::move(value);
}

void SeriesStorage::show(const Packed& value) {
    if (lent_.alone() != nullptr) {
        write_parts(value, *lent_.alone());
    } else {
        delete parts_.alone();
        parts_.set(nullptr);
    }
}

void SeriesStorage::set(const Parts& parts) {
    Parts* const own = parts_.alone();
    if (own == nullptr) {
        parts_.set(new Parts(parts));
    } else {
        // Once both have room, the assignment cannot fail half way.
        Access::terms(own->p).reserve(parts.p.getn());
        Access::terms(own->q).reserve(parts.q.getn());
        *own = parts;
    }
    value_ = Canonical();
}

Parts* SeriesStorage::open() const {
    const std::lock_guard<std::mutex> held(lock_of(this));
    if (parts() == nullptr) {
        auto* const opened = new Parts(parts_of(value_.packed()));
        Access::terms(opened->p).keep_lean();
        Access::terms(opened->q).keep_lean();
        parts_.set(opened);
    }
    return parts();
}

void SeriesStorage::take_parts(SeriesStorage& other) noexcept {
    try {
        if (other.lent_.alone() != nullptr) {
            parts_.set(new Parts(*other.parts()));
            return;
        }
    } catch (const std::exception&) {
        // A move may not throw. With no memory for a copy, the references follow the parts.
        lent_.set(other.lent_.alone());
        other.lent_.set(nullptr);
    }
    parts_.set(other.parts());
    other.parts_.set(nullptr);
}

}  // namespace detail
}  // namespace dioid
