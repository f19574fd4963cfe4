// Not for users: the storage of a polynomial.
#ifndef DIOID_DETAIL_TERMS_H
#define DIOID_DETAIL_TERMS_H

#include <atomic>
#include <vector>

#include "etvo/libminmaxgd/include/gd.h"

namespace dioid {
namespace detail {

/// One or more terms, the first few of them inside the object.
///
/// MinMaxGD reserves 1600 terms for each polynomial, so programs hold references to terms while
/// they add others. Here that room is reserved when the first term is lent. Past it, growth goes to
/// a second part, so that the lent terms stay where they are.
class Terms {
public:
    constexpr explicit Terms(const mmgd::gd& only = mmgd::gd()) noexcept
        : inline_{only}, head_(&inline_[0]) {}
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
        if (head() != inline_ || spill_ != nullptr) release();
    }

    unsigned size() const noexcept { return size_; }
    mmgd::gd& operator[](unsigned index) const noexcept {
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.UndefReturn): the head is never null.
        return index < capacity() ? head()[index] : spilled(index);
    }

    /// A reference that the program may keep.
    mmgd::gd& lend(unsigned index) const {
        if (!lent()) start_lending(lean_ ? 0 : spare_room);
        return (*this)[index];
    }
    /// Makes `lend` reserve nothing. Programs read the parts of many series, and seldom add to
    /// them.
    void keep_lean() noexcept { lean_ = true; }
    /// All terms in one array, with the spare room that MinMaxGD's would have.
    mmgd::gd* lend_all();

    /// All terms in one array, or null when they are in two parts.
    mmgd::gd* contiguous() const noexcept { return size_ <= capacity() ? head() : nullptr; }
    std::vector<mmgd::gd> gathered() const;

    /// Makes room for `count` terms, and changes nothing else.
    void reserve(std::size_t count) {
        if (count > capacity()) grow(count);
    }
    /// The size must be positive, and reserved.
    void resize(unsigned count) noexcept { size_ = count; }
    /// The source may be part of these terms.
    void assign(const mmgd::gd* source, unsigned count);
    void push_back(mmgd::gd term);

private:
    struct Spill;
    static constexpr unsigned inline_capacity = 3;
    static constexpr unsigned spare_room = 1600;

    bool lent() const noexcept { return lent_.load(std::memory_order_acquire); }
    mmgd::gd* head() const noexcept { return head_.load(std::memory_order_acquire); }
    unsigned capacity() const noexcept { return capacity_.load(std::memory_order_relaxed); }
    void set_head(mmgd::gd* head, std::size_t capacity) const noexcept;
    void start_lending(unsigned spare) const;
    void relocate(unsigned spare) const;
    mmgd::gd& spilled(unsigned index) const noexcept;
    mmgd::gd* enlarged(std::size_t capacity) const;
    void grow(std::size_t count);
    bool copied(const Terms& other) noexcept;
    void take(Terms& other) noexcept;
    void release() noexcept;

    mmgd::gd inline_[inline_capacity];
    // Lending is const, so other threads may be reading while it moves the head.
    mutable std::atomic<mmgd::gd*> head_;
    mutable Spill* spill_ = nullptr;
    unsigned size_ = 1;
    mutable std::atomic<unsigned> capacity_{inline_capacity};
    mutable std::atomic<bool> lent_{false};
    bool lean_ = false;
};

}  // namespace detail
}  // namespace dioid

#endif
