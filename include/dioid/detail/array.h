// Not for users: the lists and texts that pass between a program and the library.
//
// No standard container or string may pass, nor be part of a class that does: flags such as
// -D_GLIBCXX_DEBUG change their layout, and one library must serve programs with any of those. So a
// function that takes or returns one is inline, and translates to the types here.
#ifndef DIOID_DETAIL_ARRAY_H
#define DIOID_DETAIL_ARRAY_H

#include <cstddef>
#include <string>

namespace dioid {
namespace detail {

/// Borrows the items of a vector, a string or an Array.
template <class Item>
class Span {
public:
    Span(const Item* items, std::size_t count) noexcept : items_(items), count_(count) {}
    template <class List, class = decltype(static_cast<const Item*>(List().data()))>
    Span(const List& list) noexcept : Span(list.data(), list.size()) {}

    const Item* data() const noexcept { return items_; }
    std::size_t size() const noexcept { return count_; }
    const Item* begin() const noexcept { return items_; }
    const Item* end() const noexcept { return items_ + count_; }
    const Item& operator[](std::size_t index) const noexcept { return items_[index]; }

private:
    const Item* items_;
    std::size_t count_;
};

/// Owns a fixed number of plain items.
template <class Item>
class Array {
public:
    Array() noexcept = default;
    /// All are Item().
    explicit Array(std::size_t count) : items_(new Item[count]()), count_(count) {}
    explicit Array(Span<Item> source) : items_(new Item[source.size()]), count_(source.size()) {
        copy(source.data());
    }
    Array(const Array& other) : Array(Span<Item>(other.items_, other.count_)) {}
    Array(Array&& other) noexcept { swap(other); }
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it then copies each item onto itself.
    Array& operator=(const Array& other) {
        if (count_ != other.count_) return *this = Array(other);
        copy(other.items_);
        return *this;
    }
    Array& operator=(Array&& other) noexcept {
        swap(other);
        return *this;
    }
    ~Array() { delete[] items_; }

    Item* data() noexcept { return items_; }
    const Item* data() const noexcept { return items_; }
    std::size_t size() const noexcept { return count_; }
    const Item* begin() const noexcept { return items_; }
    const Item* end() const noexcept { return items_ + count_; }
    const Item& operator[](std::size_t index) const noexcept { return items_[index]; }
    /// There must be so many.
    void keep_first(std::size_t count) noexcept { count_ = count; }

    /// Byte by byte.
    bool operator==(const Array& other) const {
        const auto bytes = [](const Array& a) { return reinterpret_cast<const char*>(a.items_); };
        return count_ == other.count_ &&
               std::char_traits<char>::compare(bytes(*this), bytes(other), count_ * sizeof(Item)) ==
                   0;
    }

private:
    void copy(const Item* source) noexcept {
        for (std::size_t index = 0; index < count_; index++) items_[index] = source[index];
    }
    void swap(Array& other) noexcept {
        std::swap(items_, other.items_);
        std::swap(count_, other.count_);
    }

    Item* items_ = nullptr;
    std::size_t count_ = 0;
};

using Text = Array<char>;

inline std::string string_of(const Text& text) { return {text.data(), text.size()}; }

}  // namespace detail
}  // namespace dioid

#endif
