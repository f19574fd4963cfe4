// Not for users: a counter in the Rust library's own form.
#ifndef DIOID_DETAIL_CANONICAL_H
#define DIOID_DETAIL_CANONICAL_H

#include <cstddef>
#include <cstdint>
#include <vector>  // For std::swap and std::move: MinMaxGD has no <utility>.

namespace dioid {
namespace detail {

/// Exponents with INT64_MAX and INT64_MIN for the infinities.
struct Corner {
    std::int64_t g;
    std::int64_t d;
};

/// The layout of the bridge's `Packed`. Rust alone allocates it, fills it and frees it. These
/// defaults are epsilon.
struct Packed {
    const Corner* corners = nullptr;
    std::size_t count = 0;
    std::size_t capacity = 0;
    /// Where the pattern begins: at `count`, in a polynomial.
    std::size_t start = 0;
    Corner period = {1, 0};
};

/// Owns a Packed. Operations read and write it in place, so they copy no term.
class Canonical {
public:
    constexpr Canonical() noexcept : packed_() {}
    Canonical(const Canonical& other);
    Canonical(Canonical&& other) noexcept : packed_(other.packed_) { other.packed_ = Packed(); }
    Canonical& operator=(Canonical other) noexcept {
        std::swap(packed_, other.packed_);
        return *this;
    }
    ~Canonical() {
        if (packed_.capacity != 0) release();
    }

    const Packed& packed() const noexcept { return packed_; }
    Packed& packed() noexcept { return packed_; }

private:
    void release() noexcept;

    Packed packed_;
};

}  // namespace detail
}  // namespace dioid

#endif
