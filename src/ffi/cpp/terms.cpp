#include "dioid/detail/terms.h"

#include <algorithm>
#include <climits>
#include <memory>

#include "dioid/detail/grid.h"
#include "locks.h"

namespace dioid {
namespace detail {

Terms& Terms::operator=(const Terms& other) {
    if (this == &other) return *this;
    if (const mmgd::gd* source = other.contiguous()) {
        assign(source, other.size_);
    } else {
        assign(other.gathered().data(), other.size_);
    }
    // Lent terms can be written to at any time, so a check of them proves nothing.
    if (other.is_verified() && !other.lent_.get() && !lent_.alone()) set_verified();
    return *this;
}

void Terms::assign(const mmgd::gd* source, unsigned count) {
    reserve(count);
    const unsigned in_head = std::min(count, capacity_.alone());
    if (source != head_.alone()) std::copy(source, source + in_head, head_.alone());
    for (unsigned index = in_head; index < count; index++) spilled(index) = source[index];
    size_ = count;
    forget_verified();
}

void Terms::push_past_head(mmgd::gd term) {
    grow(lent_.alone() ? std::size_t(size_) + 1 : std::size_t(size_) * 2);
    (*this)[size_++] = term;
}

void Terms::erase(unsigned index) noexcept {
    if (mmgd::gd* terms = contiguous()) {
        std::copy(terms + index + 1, terms + size_, terms + index);
    } else {
        for (; index + 1 < size_; index++) (*this)[index] = (*this)[index + 1];
    }
    size_--;
}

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
    const unsigned in_head = std::min(size_, capacity_.get());
    std::uninitialized_copy_n(head_.get(), in_head, head);
    for (unsigned index = in_head; index < size_; index++)
        new (head + index) mmgd::gd(spilled(index));
    return head;
}

void Terms::grow(std::size_t count) try {
    if (!lent_.alone()) {
        mmgd::gd* const larger = enlarged(count);
        release();
        set_head(larger, count);
        return;
    }
    if (count > INT_MAX / 2) throw_out_of_memory();
    if (spill_ == nullptr) spill_ = new Spill();
    auto& blocks = spill_->blocks;
    if (spill_->first != capacity_.alone()) {
        // The terms have been gathered into a larger head since these blocks were filled.
        std::move(blocks.begin(), blocks.end(), std::back_inserter(spill_->retired_blocks));
        blocks.clear();
        spill_->first = capacity_.alone();
    }
    while (spill_->first + (blocks.size() * block_size) < count) blocks.emplace_back(+block_size);
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

/// In this order, so that a reader who sees the new capacity also sees the new head.
void Terms::set_head(mmgd::gd* head, std::size_t capacity) const noexcept {
    head_.set(head);
    capacity_.set(static_cast<unsigned>(capacity));
}

/// Moves the terms to one array with spare room. Their old homes stay allocated.
void Terms::relocate() const try {
    const bool retires = head_.get() != inline_;
    if (retires) {
        if (spill_ == nullptr) spill_ = new Spill();
        spill_->retired_heads.reserve(spill_->retired_heads.size() + 1);
    }
    const std::size_t room = std::size_t(size_) + spare_room;
    mmgd::gd* const larger = enlarged(room);
    if (retires) spill_->retired_heads.push_back(head_.get());
    set_head(larger, room);
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

/// Returns how many terms can now be lent from the head.
int Terms::start_lending(bool as_array) const {
    const std::lock_guard<std::mutex> held(lock_of(this));
    const bool lacks_room = !lent_.get() && (as_array || !lean_);
    if (lacks_room || (as_array && contiguous() == nullptr)) relocate();
    lent_.set(true);
    return static_cast<int>(capacity_.get());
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
    if (head_.alone() != inline_ || spill_ != nullptr) release();
    std::copy_n(other.inline_, inline_capacity, inline_);
    mmgd::gd* const head = other.head_.alone();
    set_head(head != other.inline_ ? head : inline_, other.capacity_.alone());
    spill_ = other.spill_;
    size_ = other.size_;
    ready_.set(other.ready_.alone());
    lent_.set(other.lent_.alone());
    other.set_head(other.inline_, inline_capacity);
    other.spill_ = nullptr;
    other.ready_.set(0);
    other.assign(mmgd::gd());
}

void Terms::release() noexcept {
    if (head_.alone() != inline_) ::operator delete(head_.alone());
    if (spill_ != nullptr) {
        for (mmgd::gd* head : spill_->retired_heads) ::operator delete(head);
    }
    delete spill_;
    set_head(inline_, inline_capacity);
    spill_ = nullptr;
}

}  // namespace detail
}  // namespace dioid
