#include "dioid/detail/terms.h"

#include <algorithm>
#include <climits>
#include <deque>
#include <memory>

#include "etvo/libminmaxgd/include/smatrix.h"

namespace dioid {
namespace detail {

namespace {

struct Deallocate {
    void operator()(mmgd::gd* terms) const noexcept { ::operator delete(terms); }
};

}  // namespace

/// What only a polynomial that has lent a term, and then grown, needs.
struct Terms::Spill {
    std::deque<mmgd::gd> tail;
    /// Earlier heads, which a reference may still point into.
    std::vector<std::unique_ptr<mmgd::gd, Deallocate>> retired;
};

Terms& Terms::operator=(const Terms& other) {
    if (this == &other) return *this;
    if (other.contiguous() != nullptr) {
        assign(other.head_, other.size_);
    } else {
        assign(other.gathered().data(), other.size_);
    }
    return *this;
}

void Terms::assign(const mmgd::gd* source, unsigned count) {
    reserve(count);
    const unsigned in_head = std::min(count, capacity_);
    for (unsigned index = 0; index < in_head; index++) head_[index] = source[index];
    for (unsigned index = in_head; index < count; index++) spilled(index) = source[index];
    size_ = count;
}

void Terms::push_back(mmgd::gd term) {
    if (size_ >= capacity_) grow(lent() ? std::size_t(size_) + 1 : std::size_t(size_) * 2);
    (*this)[size_++] = term;
}

// NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): terms past the head have a spill.
mmgd::gd& Terms::spilled(unsigned index) const noexcept { return spill_->tail[index - capacity_]; }

std::vector<mmgd::gd> Terms::gathered() const {
    std::vector<mmgd::gd> terms(size_);
    for (unsigned index = 0; index < size_; index++) terms[index] = (*this)[index];
    return terms;
}

/// A new head, with the terms in it.
mmgd::gd* Terms::enlarged(std::size_t capacity) const {
    void* const memory = capacity <= INT_MAX / 2
                             ? ::operator new(capacity * sizeof(mmgd::gd), std::nothrow)
                             : nullptr;
    if (memory == nullptr) throw_out_of_memory();
    auto* const head = static_cast<mmgd::gd*>(memory);
    for (unsigned index = 0; index < size_; index++) new (head + index) mmgd::gd((*this)[index]);
    return head;
}

void Terms::grow(std::size_t count) {
    if (!lent()) {
        mmgd::gd* const head = enlarged(count);
        release();
        head_ = head;
        capacity_ = static_cast<unsigned>(count);
        return;
    }
    try {
        if (spill_ == nullptr) spill_ = new Spill();
        spill_->tail.resize(std::max(spill_->tail.size(), count - capacity_));
    } catch (const std::bad_alloc&) {
        throw_out_of_memory();
    }
}

mmgd::gd* Terms::lend_all() {
    if (!lent()) {
        reserve(taille);
        lend(0);
    } else if (contiguous() == nullptr) {
        spill_->retired.reserve(spill_->retired.size() + 1);
        const unsigned capacity = size_ + taille;
        mmgd::gd* const head = enlarged(capacity);
        if (head_ != inline_) spill_->retired.emplace_back(head_);
        head_ = head;
        capacity_ = capacity;
    }
    return head_;
}

/// A move may not throw. With no memory for a copy, it lets the references follow the terms.
bool Terms::copied(const Terms& other) noexcept {
    try {
        *this = other;
        return true;
    } catch (const std::exception&) {
        return false;
    }
}

/// Takes the other's terms and leaves it epsilon. These terms have not been lent.
void Terms::take(Terms& other) noexcept {
    if (head_ != inline_ || spill_ != nullptr) release();
    std::copy_n(other.inline_, inline_capacity, inline_);
    if (other.head_ != other.inline_) head_ = other.head_;
    spill_ = other.spill_;
    size_ = other.size_;
    capacity_ = other.capacity_;
    lent_.store(other.lent() && (head_ != inline_ || spill_ != nullptr), std::memory_order_relaxed);
    other.head_ = other.inline_;
    other.spill_ = nullptr;
    other.size_ = 1;
    other.capacity_ = inline_capacity;
    other.inline_[0] = mmgd::gd();
}

void Terms::release() noexcept {
    if (head_ != inline_) Deallocate()(head_);
    delete spill_;
    head_ = inline_;
    spill_ = nullptr;
}

}  // namespace detail
}  // namespace dioid
