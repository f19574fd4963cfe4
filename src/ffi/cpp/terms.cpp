#include "dioid/detail/terms.h"

#include <algorithm>
#include <climits>
#include <memory>
#include <vector>

#include "dioid/detail/grid.h"
#include "locks.h"

namespace dioid {
namespace detail {

struct Terms::OwningSpill : Spill {
    std::vector<mmgd::gd*> current_blocks;
    /// Every block, and the earlier heads: a reference may still point into any of them.
    std::vector<Array<mmgd::gd>> all_blocks;
    std::vector<mmgd::gd*> retired_heads;
};

Terms::OwningSpill& Terms::spill() const {
    if (spill_ == nullptr) spill_ = new OwningSpill();
    return static_cast<OwningSpill&>(*spill_);
}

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
    if (source != head_alone()) std::copy(source, source + in_head, head_alone());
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

Array<mmgd::gd> Terms::gathered() const {
    Array<mmgd::gd> terms(size_);
    for (unsigned index = 0; index < size_; index++) terms.data()[index] = (*this)[index];
    return terms;
}

/// A new head, with the terms in it.
mmgd::gd* Terms::enlarged(std::size_t capacity) const {
    void* const memory = capacity <= INT_MAX / 2
                             ? ::operator new(capacity * sizeof(mmgd::gd), std::nothrow)
                             : nullptr;
    if (memory == nullptr) throw_out_of_memory();
    auto* const larger = static_cast<mmgd::gd*>(memory);
    const unsigned in_head = std::min(size_, capacity_.get());
    std::uninitialized_copy_n(head(), in_head, larger);
    for (unsigned index = in_head; index < size_; index++)
        new (larger + index) mmgd::gd(spilled(index));
    return larger;
}

void Terms::grow(std::size_t count) try {
    if (!lent_.alone()) {
        mmgd::gd* const larger = enlarged(count);
        release();
        set_head(larger, count);
        return;
    }
    if (count > INT_MAX / 2) throw_out_of_memory();
    OwningSpill& owner = spill();
    if (owner.first != capacity_.alone()) {
        // The terms have been gathered into a larger head since these blocks were filled.
        owner.current_blocks.clear();
        owner.first = capacity_.alone();
    }
    while (owner.first + (owner.current_blocks.size() * block_size) < count) {
        owner.all_blocks.emplace_back(std::size_t(block_size));
        owner.current_blocks.push_back(owner.all_blocks.back().data());
        owner.blocks = owner.current_blocks.data();
    }
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

/// In this order, so that a reader who sees the new capacity also sees the new head.
void Terms::set_head(mmgd::gd* heap, std::size_t capacity) const noexcept {
    heap_.set(heap);
    capacity_.set(static_cast<unsigned>(capacity));
}

/// Moves the terms to one array with spare room. Their old homes stay allocated.
void Terms::relocate() const try {
    mmgd::gd* const retiring = heap_.get();
    if (retiring != nullptr) spill().retired_heads.reserve(spill().retired_heads.size() + 1);
    const std::size_t room = std::size_t(size_) + spare_room;
    mmgd::gd* const larger = enlarged(room);
    if (retiring != nullptr) spill().retired_heads.push_back(retiring);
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
    if (heap_.alone() != nullptr || spill_ != nullptr) release();
    std::copy_n(other.inline_, inline_capacity, inline_);
    set_head(other.heap_.alone(), other.capacity_.alone());
    spill_ = other.spill_;
    size_ = other.size_;
    ready_.set(other.ready_.alone());
    lent_.set(other.lent_.alone());
    other.set_head(nullptr, inline_capacity);
    other.spill_ = nullptr;
    other.ready_.set(0);
    other.assign(mmgd::gd());
}

void Terms::release() noexcept {
    ::operator delete(heap_.alone());
    if (spill_ != nullptr) {
        auto* const owner = static_cast<OwningSpill*>(spill_);
        for (mmgd::gd* retired : owner->retired_heads) ::operator delete(retired);
        delete owner;
    }
    set_head(nullptr, inline_capacity);
    spill_ = nullptr;
}

}  // namespace detail
}  // namespace dioid
