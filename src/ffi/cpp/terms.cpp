#include "dioid/detail/terms.h"

#include <algorithm>
#include <climits>
#include <deque>
#include <memory>
#include <mutex>

#include "etvo/libminmaxgd/include/smatrix.h"

namespace dioid {
namespace detail {

namespace {

struct Deallocate {
    void operator()(mmgd::gd* terms) const noexcept { ::operator delete(terms); }
};

}  // namespace

/// What only a polynomial that has lent a term needs.
struct Terms::Spill {
    std::deque<mmgd::gd> tail;
    /// Earlier heads, which a reference may still point into.
    std::vector<std::unique_ptr<mmgd::gd, Deallocate>> retired;
};

Terms& Terms::operator=(const Terms& other) {
    if (this == &other) return *this;
    if (other.contiguous() != nullptr) {
        assign(other.head(), other.size_);
    } else {
        assign(other.gathered().data(), other.size_);
    }
    return *this;
}

void Terms::assign(const mmgd::gd* source, unsigned count) {
    reserve(count);
    const unsigned in_head = std::min(count, capacity());
    mmgd::gd* const first = head();
    for (unsigned index = 0; index < in_head; index++) first[index] = source[index];
    for (unsigned index = in_head; index < count; index++) spilled(index) = source[index];
    size_ = count;
}

void Terms::push_back(mmgd::gd term) {
    if (size_ >= capacity()) grow(lent() ? std::size_t(size_) + 1 : std::size_t(size_) * 2);
    (*this)[size_++] = term;
}

// NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): terms past the head have a spill.
mmgd::gd& Terms::spilled(unsigned index) const noexcept { return spill_->tail[index - capacity()]; }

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
        mmgd::gd* const larger = enlarged(count);
        release();
        set_head(larger, count);
        return;
    }
    try {
        if (spill_ == nullptr) spill_ = new Spill();
        spill_->tail.resize(std::max(spill_->tail.size(), count - capacity()));
    } catch (const std::bad_alloc&) {
        throw_out_of_memory();
    }
}

void Terms::set_head(mmgd::gd* head, std::size_t capacity) const noexcept {
    head_.store(head, std::memory_order_release);
    capacity_.store(static_cast<unsigned>(capacity), std::memory_order_relaxed);
}

/// Moves the terms to one array with spare room. The old head stays allocated.
void Terms::relocate(unsigned spare) const {
    const std::size_t room = std::size_t(size_) + spare;
    std::unique_ptr<mmgd::gd, Deallocate> larger(enlarged(room));
    if (head() != inline_) {
        if (spill_ == nullptr) spill_ = new Spill();
        spill_->retired.emplace_back(head());
    }
    set_head(larger.release(), room);
}

void Terms::start_lending(unsigned spare) const {
    static std::mutex lock;
    std::unique_lock<std::mutex> held(lock, std::defer_lock);
    if (spare > 0) held.lock();
    if (spare > 0 && !lent()) relocate(spare);
    lent_.store(true, std::memory_order_release);
}

mmgd::gd* Terms::lend_all() {
    start_lending(spare_room);
    if (contiguous() == nullptr) relocate(spare_room);
    return head();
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
    if (head() != inline_ || spill_ != nullptr) release();
    std::copy_n(other.inline_, inline_capacity, inline_);
    set_head(other.head() != other.inline_ ? other.head() : inline_, other.capacity());
    spill_ = other.spill_;
    size_ = other.size_;
    lent_.store(other.lent(), std::memory_order_relaxed);
    other.set_head(other.inline_, inline_capacity);
    other.spill_ = nullptr;
    other.size_ = 1;
    other.inline_[0] = mmgd::gd();
}

void Terms::release() noexcept {
    if (head() != inline_) Deallocate()(head());
    delete spill_;
    set_head(inline_, inline_capacity);
    spill_ = nullptr;
}

}  // namespace detail
}  // namespace dioid
