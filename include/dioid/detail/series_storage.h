// Not for users: the storage of a series.
#ifndef DIOID_DETAIL_SERIES_STORAGE_H
#define DIOID_DETAIL_SERIES_STORAGE_H

#include <atomic>

#include "canonical.h"
#include "etvo/libminmaxgd/include/poly.h"

namespace dioid {
namespace detail {

/// p, q and r as the toolboxes hold them.
struct Parts {
    mmgd::poly p;
    mmgd::poly q;
    mmgd::gd r{0, 0};
    /// False for parts that an operation should bring to canonical form, as MinMaxGD's would.
    bool canonical = false;
};

/// A series stays in the Rust library's form until the program asks for a reference to a part.
/// From then on the parts are the value, and they stay where they are.
class SeriesStorage {
public:
    constexpr SeriesStorage() noexcept : value_() {}
    SeriesStorage(const SeriesStorage& other) { *this = other; }
    SeriesStorage(SeriesStorage&& other) noexcept : value_(std::move(other.value_)) {
        if (other.parts() != nullptr) take_parts(other);
    }
    SeriesStorage& operator=(const SeriesStorage& other);
    // NOLINTNEXTLINE(performance-noexcept-move-constructor): it copies into lent parts.
    SeriesStorage& operator=(SeriesStorage&& other) {
        if (parts() != nullptr || other.parts() != nullptr) return *this = other;
        value_ = std::move(other.value_);
        return *this;
    }
    ~SeriesStorage() { delete parts(); }

    /// Null when `value` is the series.
    Parts* parts() const noexcept { return parts_.load(std::memory_order_acquire); }
    const Canonical& value() const noexcept { return value_; }
    Canonical& value() noexcept { return value_; }

    /// The parts, for the program to keep. Threads that only read may call it at once.
    Parts& lend() { return lent_.load(std::memory_order_acquire) ? *parts() : open(); }
    void set(Canonical value);
    void set(const Parts& parts);

private:
    Parts& open();
    void take_parts(SeriesStorage& other) noexcept;

    Canonical value_;
    std::atomic<Parts*> parts_{nullptr};
    std::atomic<bool> lent_{false};
};

}  // namespace detail
}  // namespace dioid

#endif
