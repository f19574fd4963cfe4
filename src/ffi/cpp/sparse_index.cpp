#include <mutex>
#include <set>

#include "dioid/detail/grid.h"

namespace dioid {
namespace detail {

struct SparseIndex::Cells {
    struct RowByRow {
        bool operator()(const Cell& a, const Cell& b) const {
            return a.row != b.row ? a.row < b.row : a.column < b.column;
        }
    };

    std::set<Cell, RowByRow> entries;
    std::mutex lock;
};

void SparseIndex::start() { cells_ = new Cells(); }
void SparseIndex::release() noexcept { delete cells_; }

void* SparseIndex::find(std::size_t row, std::size_t column) const {
    const Cell cell = next(row, column);
    return cell.row == row && cell.column == column ? cell.entry : nullptr;
}

void* SparseIndex::find_or_make(std::size_t row, std::size_t column, void* (*make)()) {
    const std::lock_guard<std::mutex> held(cells_->lock);
    auto& entries = cells_->entries;
    // Results come row by row, so the end is the best guess.
    const auto cell = entries.insert(entries.end(), {row, column, nullptr, newest_});
    if (cell->entry != nullptr) return cell->entry;
    try {
        const_cast<Cell&>(*cell).entry = make();  // The order does not depend on it.
    } catch (...) {
        entries.erase(cell);
        throw;
    }
    newest_ = &*cell;
    return cell->entry;
}

SparseIndex::Cell SparseIndex::next(std::size_t row, std::size_t column) const noexcept {
    if (cells_ == nullptr) return {};
    const std::lock_guard<std::mutex> held(cells_->lock);
    const auto cell = cells_->entries.lower_bound({row, column, nullptr, nullptr});
    return cell != cells_->entries.end() ? *cell : Cell();
}

}  // namespace detail
}  // namespace dioid
