#include <map>
#include <mutex>

#include "dioid/detail/grid.h"

namespace dioid {
namespace detail {

struct SparseIndex::Cells {
    std::map<std::pair<std::size_t, std::size_t>, void*> entries;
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
    const auto cell = entries.emplace_hint(entries.end(), std::make_pair(row, column), nullptr);
    try {
        if (cell->second == nullptr) cell->second = make();
    } catch (...) {
        entries.erase(cell);
        throw;
    }
    return cell->second;
}

SparseIndex::Cell SparseIndex::next(std::size_t row, std::size_t column) const noexcept {
    if (cells_ == nullptr) return {0, 0, nullptr};
    const std::lock_guard<std::mutex> held(cells_->lock);
    const auto cell = cells_->entries.lower_bound({row, column});
    if (cell == cells_->entries.end()) return {0, 0, nullptr};
    return {cell->first.first, cell->first.second, cell->second};
}

}  // namespace detail
}  // namespace dioid
