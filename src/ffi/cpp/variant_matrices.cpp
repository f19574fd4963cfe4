// The operations of etvo::matrix on variant polynomials and series.
#include <algorithm>

#include "etvo.h"
#include "variant_access.h"

namespace dioid {
namespace detail {

namespace {

/// Lends the entries of a matrix that are not epsilon.
class Lender {
public:
    template <class T>
    explicit Lender(const Grid<T>& grid) : rows_(grid.rows()), columns_(grid.columns()) {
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

/// ETVO's matrices pass on what the operation on their entries throws.
GainError gain_error_of(Operation operation, const Lender& a, const Lender& b) {
    if (operation == Operation::inf) return GainError::of_cores;
    const bool of_series = operation == Operation::star || (a.has_periodic() && b.has_periodic());
    return of_series ? GainError::of_series : GainError::of_functions;
}

template <class T>
Grid<T> result_of(Operation operation, const Lender& a, const Lender& b) {
    bridge::VariantMatrixResult answer{0, 0, {}};
    check(bridge::variant_matrix(operation, a.view(), b.view(), answer),
          gain_error_of(operation, a, b));
    Grid<T> result(answer.rows, answer.columns);
    for (bridge::VariantEntryResult& entry : answer.entries) {
        // A swap, since Rust would not drop a box that has been moved from.
        SeriesBox value = bridge::new_variant();
        value.swap(entry.value);
        result.at(entry.row, entry.column) = T(variant_of(std::move(value)));
    }
    return result;
}

}  // namespace

Grid<etvo::polyEd> combine(Operation operation, const Grid<etvo::polyEd>& a,
                           const Grid<etvo::polyEd>& b) {
    return result_of<etvo::polyEd>(operation, Lender(a), Lender(b));
}

Grid<etvo::seriesEd> combine(Operation operation, const Grid<etvo::seriesEd>& a,
                             const Grid<etvo::seriesEd>& b) {
    return result_of<etvo::seriesEd>(operation, Lender(a), Lender(b));
}

Grid<etvo::polyTg> combine(Operation operation, const Grid<etvo::polyTg>& a,
                           const Grid<etvo::polyTg>& b) {
    return result_of<etvo::polyTg>(operation, Lender(a), Lender(b));
}

Grid<etvo::seriesTg> combine(Operation operation, const Grid<etvo::seriesTg>& a,
                             const Grid<etvo::seriesTg>& b) {
    return result_of<etvo::seriesTg>(operation, Lender(a), Lender(b));
}

}  // namespace detail
}  // namespace dioid
