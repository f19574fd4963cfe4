// Not for users: the storage of a matrix.
#ifndef DIOID_DETAIL_GRID_H
#define DIOID_DETAIL_GRID_H

#include <cstddef>
#include <memory>
#include <new>
#include <stdexcept>
#include <utility>
#include <vector>

#include "operation.h"

namespace dioid {
namespace detail {

/// The number of entries. Throws if the shape is past the limit.
std::size_t entries_of_shape(std::size_t rows, std::size_t columns);
[[noreturn]] void throw_out_of_memory();
[[noreturn]] void throw_not_convertible(const char* message);

/// Entries in row-major order. One that was never touched is epsilon and takes only a null pointer,
/// which keeps large sparse matrices small.
template <class T>
class Grid {
public:
    Grid(std::size_t rows, std::size_t columns) try
        : rows_(rows), columns_(columns), entries_(entries_of_shape(rows, columns)) {
    } catch (const std::bad_alloc&) {
        throw_out_of_memory();
    } catch (const std::length_error&) {
        throw_out_of_memory();
    }
    Grid(const Grid& other) : Grid(other.rows_, other.columns_) {
        for (std::size_t index = 0; index < size(); index++) {
            if (other.find(index) != nullptr) entries_[index].reset(new T(*other.find(index)));
        }
    }
    Grid(Grid&& other) noexcept { swap(other); }
    Grid& operator=(const Grid& other) {
        if (this != &other) *this = Grid(other);
        return *this;
    }
    /// With an equal shape, references to entries stay valid.
    // NOLINTNEXTLINE(performance-noexcept-move-constructor): an entry may have to copy.
    Grid& operator=(Grid&& other) {
        if (!has_shape_of(other)) {
            swap(other);
            return *this;
        }
        for (std::size_t index = 0; this != &other && index < size(); index++) {
            if (find(index) == nullptr) {
                entries_[index] = std::move(other.entries_[index]);
            } else {
                *find(index) = other.find(index) != nullptr ? std::move(*other.find(index)) : T();
            }
        }
        return *this;
    }
    ~Grid() = default;

    std::size_t rows() const noexcept { return rows_; }
    std::size_t columns() const noexcept { return columns_; }
    std::size_t size() const noexcept { return entries_.size(); }
    bool has_shape_of(const Grid& other) const noexcept {
        return rows_ == other.rows_ && columns_ == other.columns_;
    }

    T* find(std::size_t index) const noexcept { return entries_[index].get(); }
    T copy_of(std::size_t index) const { return find(index) != nullptr ? *find(index) : T(); }
    T& operator[](std::size_t index) {
        if (find(index) == nullptr) entries_[index].reset(new T());
        return *find(index);
    }

    bool operator==(const Grid& other) const {
        if (!has_shape_of(other)) return false;
        T epsilon = T();
        for (std::size_t index = 0; index < size(); index++) {
            T* const mine = find(index) != nullptr ? find(index) : &epsilon;
            T* const theirs = other.find(index) != nullptr ? other.find(index) : &epsilon;
            if (mine != theirs && !(*mine == *theirs)) return false;
        }
        return true;
    }

private:
    void swap(Grid& other) noexcept {
        std::swap(rows_, other.rows_);
        std::swap(columns_, other.columns_);
        entries_.swap(other.entries_);
    }

    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<std::unique_ptr<T>> entries_;
};

}  // namespace detail
}  // namespace dioid

#endif
