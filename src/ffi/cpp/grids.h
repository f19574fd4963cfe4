// Hands matrices of polynomials or of series to the bridge, and takes them back.
#ifndef DIOID_GRIDS_H
#define DIOID_GRIDS_H

#include <deque>

#include "access.h"

namespace dioid {
namespace detail {

/// Lends the entries of a matrix that are not epsilon.
class GridLender {
public:
    template <class T>
    explicit GridLender(const Grid<T>& grid) : rows_(grid.rows()), columns_(grid.columns()) {
        grid.for_each([&](std::size_t row, std::size_t column, const T& entry) {
            if (is_epsilon(entry)) return;
            operands_.emplace_back(entry);
            entries_.push_back({row, column, operands_.back().get()});
        });
    }

    bridge::MatrixView view() const {
        return {rows_, columns_, {entries_.data(), entries_.size()}};
    }

private:
    std::size_t rows_;
    std::size_t columns_;
    std::deque<Operand> operands_;
    std::vector<bridge::EntryView> entries_;
};

template <class T>
void adopt_entries(Grid<T>& result, bridge::MatrixResult& answer) {
    result = Grid<T>(answer.rows, answer.columns);
    for (bridge::EntryResult& entry : answer.entries)
        adopt(result.at(entry.row, entry.column), taken(entry.value));
}

}  // namespace detail
}  // namespace dioid

#endif
