// Not for users: the storage of a polynomial.
#ifndef DIOID_DETAIL_TERMS_H
#define DIOID_DETAIL_TERMS_H

#include <atomic>
#include <vector>

#include "../../etvo/libminmaxgd/include/gd.h"

namespace dioid {
namespace detail {

/// One or more terms, the first few of them inside the object.
///
/// MinMaxGD reserves 1600 terms for each polynomial, so programs hold references to terms while
/// they add others. Here a term that has been lent never moves: growth then goes to a second part.
class Terms {
public:
    constexpr explicit Terms(const mmgd::gd& only = mmgd::gd()) noexcept
        : head_(inline_), inline_{only} {}
    Terms(const Terms& other) : Terms() { *this = other; }
    Terms(Terms&& other) noexcept : Terms() {
        if (!other.lent() || !copied(other)) take(other);
    }
    Terms& operator=(const Terms& other);
    // NOLINTNEXTLINE(performance-noexcept-move-constructor): it copies into lent storage.
    Terms& operator=(Terms&& other) {
        if (lent() || other.lent()) return *this = other;
        if (this != &other) take(other);
        return *this;
    }
    ~Terms() {
        if (head_ != inline_ || spill_ != nullptr) release();
    }

    unsigned size() const noexcept { return size_; }
    mmgd::gd& operator[](unsigned index) const noexcept {
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.UndefReturn): the head is never null.
        return index < capacity_ ? head_[index] : spilled(index);
    }

    /// A reference that the program may keep.
    mmgd::gd& lend(unsigned index) const noexcept {
        if (!lent()) lent_.store(true, std::memory_order_relaxed);
        return (*this)[index];
    }
    /// All terms in one array, with the spare room that MinMaxGD's would have.
    mmgd::gd* lend_all();

    /// All terms in one array, or null when they are in two parts.
    mmgd::gd* contiguous() const noexcept { return size_ <= capacity_ ? head_ : nullptr; }
    std::vector<mmgd::gd> gathered() const;

    /// Makes room for `count` terms, and changes nothing else.
    void reserve(std::size_t count) {
        if (count > capacity_) grow(count);
    }
    /// The size must be positive, and reserved.
    void resize(unsigned count) noexcept { size_ = count; }
    /// The source may be part of these terms.
    void assign(const mmgd::gd* source, unsigned count);
    void push_back(mmgd::gd term);

private:
    struct Spill;
    static constexpr unsigned inline_capacity = 3;

    bool lent() const noexcept { return lent_.load(std::memory_order_relaxed); }
    mmgd::gd& spilled(unsigned index) const noexcept;
    mmgd::gd* enlarged(std::size_t capacity) const;
    void grow(std::size_t count);
    bool copied(const Terms& other) noexcept;
    void take(Terms& other) noexcept;
    void release() noexcept;

    mmgd::gd* head_;
    Spill* spill_ = nullptr;
    unsigned size_ = 1;
    unsigned capacity_ = inline_capacity;
    mutable std::atomic<bool> lent_{false};
    mmgd::gd inline_[inline_capacity];
};

}  // namespace detail
}  // namespace dioid

#endif
