// Not for users: the storage of a series.
#ifndef DIOID_DETAIL_SERIES_STORAGE_H
#define DIOID_DETAIL_SERIES_STORAGE_H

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
/// From then on the parts are the series, and they stay where they are. The old value is kept: as
/// long as the parts still spell it, operations use it as it is.
class SeriesStorage {
public:
    constexpr SeriesStorage() noexcept : value_() {}
    SeriesStorage(const SeriesStorage& other) { *this = other; }
    SeriesStorage(SeriesStorage&& other) noexcept : value_(std::move(other.value_)) {
        if (other.parts_.alone() != nullptr) take_parts(other);
    }
    SeriesStorage& operator=(const SeriesStorage& other);
    // NOLINTNEXTLINE(performance-noexcept-move-constructor): it copies into lent parts.
    SeriesStorage& operator=(SeriesStorage&& other) {
        if (parts_.alone() != nullptr || other.parts_.alone() != nullptr) return *this = other;
        value_ = std::move(other.value_);
        return *this;
    }
    ~SeriesStorage() { delete parts_.alone(); }

    /// Null when `value` is the series.
    Parts* parts() const noexcept { return parts_.get(); }
    const Canonical& value() const noexcept { return value_; }
    Canonical& value() noexcept { return value_; }
    /// Whether `value` is the series: there are no parts, or they still spell it.
    bool is_current() const noexcept;

    /// The parts, for the program to keep. Threads that only read may call it at once.
    Parts& lend() const {
        Parts* lent = lent_.get();
        if (!usually(lent != nullptr)) lent_.set(lent = open());
        return *lent;
    }
    void set(const mmgd::gd& term);
    void set(Canonical value);
    void set(const Parts& parts);

private:
    Parts* open() const;
    /// Writes a new value to the parts if they are lent, and else drops them.
    void show(const Packed& value);
    void take_parts(SeriesStorage& other) noexcept;

    Canonical value_;
    Atomic<Parts*> parts_;
    /// Equal to `parts_` once the program has a reference into them, and null before.
    Atomic<Parts*> lent_;
};

}  // namespace detail
}  // namespace dioid

#endif
