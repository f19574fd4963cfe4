// The operations of etvo::matrix on variant polynomials and series.
#include "etvo.h"
#include "variant_grids.h"

namespace dioid {
namespace detail {

namespace {

/// ETVO's matrices pass on what the operation on their entries throws.
GainError gain_error_of(Operation operation, const VariantLender& a, const VariantLender& b) {
    if (operation == Operation::inf) return GainError::of_cores;
    const bool of_series = operation == Operation::star || (a.has_periodic() && b.has_periodic());
    return of_series ? GainError::of_series : GainError::of_functions;
}

template <class T>
Grid<T> result_of(Operation operation, const Grid<T>& left, const Grid<T>& right) {
    const VariantLender a(left);
    const VariantLender b(right);
    bridge::VariantMatrixResult answer{0, 0, {}};
    check(bridge::variant_matrix(operation, a.view(), b.view(), answer),
          gain_error_of(operation, a, b));
    return adopted<T>(answer);
}

/// A star, or the solution of x = a.x + b, can be periodic.
template <class T>
Grid<T> polynomials(Grid<T> result) {
    result.for_each([](std::size_t, std::size_t, const T& entry) {
        if (entry.value().is_periodic()) throw_not_a_polynomial();
    });
    return result;
}

}  // namespace

Grid<etvo::polyEd> combine(Operation operation, const Grid<etvo::polyEd>& a,
                           const Grid<etvo::polyEd>& b) {
    return polynomials(result_of(operation, a, b));
}

Grid<etvo::seriesEd> combine(Operation operation, const Grid<etvo::seriesEd>& a,
                             const Grid<etvo::seriesEd>& b) {
    return result_of(operation, a, b);
}

Grid<etvo::polyTg> combine(Operation operation, const Grid<etvo::polyTg>& a,
                           const Grid<etvo::polyTg>& b) {
    return polynomials(result_of(operation, a, b));
}

Grid<etvo::seriesTg> combine(Operation operation, const Grid<etvo::seriesTg>& a,
                             const Grid<etvo::seriesTg>& b) {
    return result_of(operation, a, b);
}

}  // namespace detail
}  // namespace dioid
