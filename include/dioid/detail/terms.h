// Not for users: the storage of a polynomial.
#ifndef DIOID_DETAIL_TERMS_H
#define DIOID_DETAIL_TERMS_H

#include "array.h"
#include "atomic.h"
#include "etvo/libminmaxgd/include/gd.h"

namespace dioid {
namespace detail {
inline namespace layout_2 {

/// One or more terms, the first few of them inside the object.
///
/// To lend a term is to give the program a reference to it. MinMaxGD reserves 1600 terms for each
/// polynomial, so programs keep such references while they add terms. Here the first loan reserves
/// that room in the head, the array of the first terms. Later ones spill into further blocks, so
/// that lent terms stay where they are. As in MinMaxGD, several threads may borrow at once.
///
/// Nothing points into the object itself, since programs move polynomials with qsort and realloc.
class Terms {
public:
    constexpr explicit Terms(const mmgd::gd& only = mmgd::gd()) noexcept : inline_{only} {}
    Terms(const Terms& other) : Terms() { *this = other; }
    Terms(Terms&& other) noexcept : Terms() {
        if (!other.lent_.alone() || !copied(other)) take(other);
    }
    Terms& operator=(const Terms& other);
    // NOLINTNEXTLINE(performance-noexcept-move-constructor): it copies into lent storage.
    Terms& operator=(Terms&& other) {
        if (lent_.alone() || other.lent_.alone()) return *this = other;
        if (this != &other) take(other);
        return *this;
    }
    ~Terms() {
        if (heap_.alone() != nullptr || spill_ != nullptr) release();
    }

    unsigned size() const noexcept { return size_; }
    // NOLINTBEGIN(clang-analyzer-security.ArrayBound): the capacity and `ready_` are the head's.
    mmgd::gd& operator[](unsigned index) const noexcept {
        return index < capacity_.get() ? head()[index] : spilled(index);
    }

    /// A reference that the program may keep. There must be such a term.
    mmgd::gd& lend(int index) const {
        const int ready = ready_.get();
        if (usually(index < ready)) return head()[index];
        if (ready <= 0) ready_.set(start_lending(false));
        return (*this)[static_cast<unsigned>(index)];
    }
    // NOLINTEND(clang-analyzer-security.ArrayBound)
    /// All terms in one array, with the spare room that MinMaxGD's would have.
    mmgd::gd* lend_all() const {
        if (ready_.get() < static_cast<int>(size_)) ready_.set(start_lending(true));
        return head();
    }
    /// Makes `lend` reserve nothing. Programs read the parts of many series, and seldom add to
    /// them.
    void keep_lean() noexcept { lean_ = true; }

    /// Whether the terms were found simplified, and none has been added or lent since.
    bool is_verified() const noexcept { return ready_.get() == verified; }
    void set_verified() const noexcept { ready_.set(verified); }

    /// All terms in one array, or null when some have spilled.
    mmgd::gd* contiguous() const noexcept { return size_ <= capacity_.get() ? head() : nullptr; }
    Array<mmgd::gd> gathered() const;

    /// Makes room for `count` terms, and changes nothing else.
    void reserve(std::size_t count) {
        if (count > capacity_.alone()) grow(count);
    }
    /// The size must be positive, and reserved. Terms past the old size are for the caller to set.
    void resize(unsigned count) noexcept { size_ = count; }
    /// The source may be part of these terms.
    void assign(const mmgd::gd* source, unsigned count);
    void assign(const mmgd::gd& only) noexcept {
        head_alone()[0] = only;
        size_ = 1;
        forget_verified();
    }
    void push_back(mmgd::gd term) {
        forget_verified();
        if (size_ >= capacity_.alone()) return push_past_head(term);
        // NOLINTNEXTLINE(clang-analyzer-security.ArrayBound): the capacity is that of the head.
        head_alone()[size_++] = term;
    }
    /// There must be such a term, and another one.
    void erase(unsigned index) noexcept;

private:
    static constexpr unsigned inline_capacity = 3;
    static constexpr unsigned spare_room = 1600;
    static constexpr unsigned block_size = 1024;
    static constexpr int verified = -1;

    /// What only a polynomial that has lent a term needs.
    struct Spill {
        /// The terms from the index `first` on.
        mmgd::gd* const* blocks = nullptr;
        unsigned first = 0;
    };
    /// A Spill with the memory behind it. It is defined inside the library.
    struct OwningSpill;

    mmgd::gd* head() const noexcept { return or_inline(heap_.get()); }
    mmgd::gd* head_alone() noexcept { return or_inline(heap_.alone()); }
    mmgd::gd* or_inline(mmgd::gd* heap) const noexcept { return heap != nullptr ? heap : inline_; }
    mmgd::gd& spilled(unsigned index) const noexcept {
        // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): terms past the head have a spill.
        const unsigned offset = index - spill_->first;
        return spill_->blocks[offset / block_size][offset % block_size];
    }
    void forget_verified() noexcept {
        if (ready_.alone() == verified) ready_.set(0);
    }
    OwningSpill& spill() const;
    void set_head(mmgd::gd* heap, std::size_t capacity) const noexcept;
    int start_lending(bool as_array) const;
    void relocate() const;
    mmgd::gd* enlarged(std::size_t capacity) const;
    void push_past_head(mmgd::gd term);
    void grow(std::size_t count);
    bool copied(const Terms& other) noexcept;
    void take(Terms& other) noexcept;
    void release() noexcept;

    mutable mmgd::gd inline_[inline_capacity];
    /// The head, or null while that is `inline_`.
    Atomic<mmgd::gd*> heap_;
    mutable Spill* spill_ = nullptr;
    unsigned size_ = 1;
    Atomic<unsigned> capacity_{inline_capacity};
    /// How many terms `lend` can hand out without a lock, or else `verified`. The two share a field
    /// so that a loan, through which the program may write, clears `verified` at no extra cost.
    Atomic<int> ready_;
    Atomic<bool> lent_;
    bool lean_ = false;
};

}  // namespace layout_2
}  // namespace detail
}  // namespace dioid

#endif
