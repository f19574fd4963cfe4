// Not for users: the storage of a matrix.
#ifndef DIOID_DETAIL_GRID_H
#define DIOID_DETAIL_GRID_H

#include <cstddef>
#include <new>
#include <vector>

#include "atomic.h"
#include "operation.h"

namespace dioid {
namespace detail {

/// Throws if the shape is past the limit.
void check_shape(std::size_t rows, std::size_t columns);
[[noreturn]] void throw_out_of_memory();

/// The entries of a large matrix, by row and column. Several threads may use it at once.
class SparseIndex {
public:
    struct Cell {
        std::size_t row;
        std::size_t column;
        void* entry;
        /// The cell that was made before it.
        const Cell* older;
    };

    SparseIndex() = default;
    SparseIndex(const SparseIndex&) = delete;
    SparseIndex& operator=(const SparseIndex&) = delete;
    ~SparseIndex() {
        if (cells_ != nullptr) release();
    }
    /// Must come before `find_or_make`. An index that is not started allocates nothing.
    void start();
    void swap(SparseIndex& other) noexcept {
        std::swap(cells_, other.cells_);
        std::swap(newest_, other.newest_);
    }

    void* find(std::size_t row, std::size_t column) const;
    void* find_or_make(std::size_t row, std::size_t column, void* (*make)());
    /// The first cell at or after this place, row by row. At the end its entry is null.
    Cell next(std::size_t row, std::size_t column) const noexcept;

private:
    struct Cells;
    void release() noexcept;

    Cells* cells_ = nullptr;
    /// For a debugger, which cannot read `cells_`.
    const Cell* newest_ = nullptr;
};

/// Entries that are made when the program first asks for a reference, and then stay where they are.
/// One that has not been made is Entry(), which is epsilon for the library's types. Several threads
/// may ask at once, as they may in the toolboxes, where asking writes nothing.
///
/// Programs use a row as an array, so a whole row is made at a time. Only a matrix too large for
/// the toolboxes makes its entries one by one.
template <class Entry>
class Grid {
public:
    Grid(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns) {
        check_shape(rows, columns);
        if (rows == 0 || columns == 0) return;
        if (rows > most_dense_entries / columns) {
            sparse_.start();
        } else {
            dense_ = new (std::nothrow) Atomic<Entry*>[rows];
            if (dense_ == nullptr) throw_out_of_memory();
        }
    }
    Grid(const Grid& other) : Grid(other.rows_, other.columns_) {
        other.for_each([&](std::size_t row, std::size_t column, const Entry& entry) {
            at(row, column) = entry;
        });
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
        } else if (this != &other) {
            for_each([&](std::size_t row, std::size_t column, Entry& entry) {
                if (other.find(row, column) == nullptr) entry = Entry();
            });
            other.for_each([&](std::size_t row, std::size_t column, Entry& entry) {
                at(row, column) = std::move(entry);
            });
        }
        return *this;
    }
    ~Grid() {
        if (dense_ == nullptr) {
            for_each([](std::size_t, std::size_t, Entry& entry) { delete &entry; });
            return;
        }
        for (std::size_t row = 0; row < rows_; row++) delete[] dense_[row].alone();
        delete[] dense_;
    }

    std::size_t rows() const noexcept { return rows_; }
    std::size_t columns() const noexcept { return columns_; }
    bool has_shape_of(const Grid& other) const noexcept {
        return rows_ == other.rows_ && columns_ == other.columns_;
    }

    Entry& at(std::size_t row, std::size_t column) {
        // NOLINTBEGIN(clang-analyzer-security.ArrayBound): the caller has checked both indices.
        Entry* const entries = dense_ != nullptr ? dense_[row].get() : nullptr;
        return usually(entries != nullptr) ? entries[column] : make(row, column);
        // NOLINTEND(clang-analyzer-security.ArrayBound)
    }
    /// Null if the entry has not been made.
    Entry* find(std::size_t row, std::size_t column) const {
        if (dense_ == nullptr) return static_cast<Entry*>(sparse_.find(row, column));
        Entry* const entries = dense_[row].get();
        return entries != nullptr ? entries + column : nullptr;
    }
    Entry copy_of(std::size_t row, std::size_t column) const {
        const Entry* const entry = find(row, column);
        return entry != nullptr ? *entry : Entry();
    }

    /// Calls visit(row, column, entry) for the entries that have been made, row by row.
    template <class Visit>
    void for_each(Visit visit) const {
        for (std::size_t row = 0; dense_ != nullptr && row < rows_; row++) {
            Entry* const entries = dense_[row].get();
            for (std::size_t column = 0; entries != nullptr && column < columns_; column++) {
                visit(row, column, entries[column]);
            }
        }
        if (dense_ != nullptr) return;
        for (SparseIndex::Cell cell = sparse_.next(0, 0); cell.entry != nullptr;
             cell = sparse_.next(cell.row, cell.column + 1)) {
            visit(cell.row, cell.column, *static_cast<Entry*>(cell.entry));
        }
    }

    bool operator==(const Grid& other) const {
        if (!has_shape_of(other)) return false;
        Entry unmade = Entry();
        bool equal = true;
        for_each([&](std::size_t row, std::size_t column, Entry& mine) {
            Entry* const theirs = equal ? other.find(row, column) : nullptr;
            equal = equal && mine == (theirs != nullptr ? *theirs : unmade);
        });
        other.for_each([&](std::size_t row, std::size_t column, Entry& theirs) {
            equal = equal && (find(row, column) != nullptr || unmade == theirs);
        });
        return equal;
    }

private:
    /// No program for a toolbox has a larger matrix: so many series take 27 GB there.
    static constexpr std::size_t most_dense_entries = std::size_t(1) << 19U;

    Entry& make(std::size_t row, std::size_t column);
    void swap(Grid& other) noexcept {
        std::swap(rows_, other.rows_);
        std::swap(columns_, other.columns_);
        std::swap(dense_, other.dense_);
        sparse_.swap(other.sparse_);
    }

    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    /// The rows, or null when `sparse_` has the entries.
    Atomic<Entry*>* dense_ = nullptr;
    SparseIndex sparse_;
};

template <class Entry>
Entry& Grid<Entry>::make(std::size_t row, std::size_t column) try {
    if (dense_ == nullptr) {
        return *static_cast<Entry*>(
            sparse_.find_or_make(row, column, []() -> void* { return new Entry(); }));
    }
    auto* const entries = new Entry[columns_]();
    if (!dense_[row].set_first(entries)) delete[] entries;
    return dense_[row].get()[column];
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

}  // namespace detail
}  // namespace dioid

#endif
