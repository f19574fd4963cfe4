#include "dioid/detail/series_storage.h"

#include <tuple>

#include "access.h"

namespace dioid {
namespace detail {

Canonical::Canonical(const Canonical& other) { check(bridge::copy(other.packed_, packed_)); }

void Canonical::release() noexcept { bridge::release(packed_); }

SeriesStorage& SeriesStorage::operator=(const SeriesStorage& other) {
    if (this == &other) return *this;
    if (other.parts() != nullptr) {
        set(*other.parts());
    } else {
        set(other.value_);
    }
    return *this;
}

void SeriesStorage::set(Canonical value) {
    if (lent_.load(std::memory_order_relaxed)) {
        set(parts_of(value.packed()));
        return;
    }
    value_ = std::move(value);
    delete parts();
    parts_.store(nullptr, std::memory_order_relaxed);
}

void SeriesStorage::set(const Parts& parts) {
    Parts* const own = this->parts();
    if (own == nullptr) {
        parts_.store(new Parts(parts), std::memory_order_relaxed);
    } else {
        // Once both have room, the assignment cannot fail half way.
        Access::terms(own->p).reserve(parts.p.getn());
        Access::terms(own->q).reserve(parts.q.getn());
        *own = parts;
    }
    value_ = Canonical();
}

Parts& SeriesStorage::open() {
    if (parts() == nullptr) {
        std::unique_ptr<Parts> opened(new Parts(parts_of(value_.packed())));
        Access::terms(opened->p).keep_lean();
        Access::terms(opened->q).keep_lean();
        Parts* none = nullptr;
        if (parts_.compare_exchange_strong(none, opened.get())) std::ignore = opened.release();
    }
    lent_.store(true, std::memory_order_release);
    return *parts();
}

void SeriesStorage::take_parts(SeriesStorage& other) noexcept {
    try {
        if (other.lent_.load(std::memory_order_relaxed)) {
            set(*other.parts());
            return;
        }
    } catch (const std::exception&) {
        // A move may not throw. With no memory for a copy, the references follow the parts.
        lent_ = other.lent_.exchange(false);
    }
    parts_ = other.parts_.exchange(nullptr);
}

}  // namespace detail
}  // namespace dioid
