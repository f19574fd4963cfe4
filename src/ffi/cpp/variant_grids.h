// Hands matrices of variant polynomials or series to the bridge, and takes them back.
#ifndef DIOID_VARIANT_GRIDS_H
#define DIOID_VARIANT_GRIDS_H

#include "variant_access.h"

namespace dioid {
namespace detail {

/// Lends the entries of a matrix that are not epsilon.
class VariantLender {
public:
    template <class T>
    explicit VariantLender(const Grid<T>& grid) : rows_(grid.rows()), columns_(grid.columns()) {
        grid.for_each([&](std::size_t row, std::size_t column, const T& entry) {
            if (entry.value().is_epsilon()) return;
            entries_.push_back({row, column, entry.value().state().series()});
            has_periodic_ = has_periodic_ || entry.value().is_periodic();
        });
    }

    bridge::VariantMatrixView view() const {
        return {rows_, columns_, {entries_.data(), entries_.size()}};
    }
    bool has_periodic() const { return has_periodic_; }

private:
    std::size_t rows_;
    std::size_t columns_;
    std::vector<bridge::VariantEntryView> entries_;
    bool has_periodic_ = false;
};

template <class T>
Grid<T> adopted(bridge::VariantMatrixResult& answer) {
    Grid<T> result(answer.rows, answer.columns);
    for (bridge::VariantEntryResult& entry : answer.entries) {
        // A swap, since Rust would not drop a box that has been moved from.
        SeriesBox value = bridge::new_variant();
        value.swap(entry.value);
        result.at(entry.row, entry.column) = T(variant_of(std::move(value)));
    }
    return result;
}

}  // namespace detail
}  // namespace dioid

#endif
