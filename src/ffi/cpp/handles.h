// Moves ETVO's series and matrices into the objects of the C interface, and back.
#ifndef DIOID_HANDLES_H
#define DIOID_HANDLES_H

#include "graph_access.h"
#include "grids.h"
#include "variant_grids.h"

namespace dioid {
namespace graph {

inline Owned<dioid_matrix> lent(const etvo::matrix<etvo::series>& m) {
    auto handle = own(dioid_matrix_free, dioid_matrix_epsilon, 0U, 0U);
    detail::check(
        bridge::put_matrix(detail::GridLender(detail::MatrixAccess::entries(m)).view(), *handle));
    return handle;
}

inline Owned<dioid_variant_matrix> lent(const etvo::matrix<etvo::seriesEd>& m) {
    auto handle = own(dioid_variant_matrix_free, dioid_variant_matrix_epsilon, 0U, 0U);
    detail::check(bridge::put_variant_matrix(
        detail::VariantLender(detail::MatrixAccess::entries(m)).view(), *handle));
    return handle;
}

inline etvo::matrix<etvo::series> taken(const Owned<dioid_matrix>& handle) {
    bridge::MatrixResult answer{0, 0, {}};
    detail::check(bridge::take_matrix(*handle, answer));
    etvo::matrix<etvo::series> result(0, 0);
    detail::adopt(detail::MatrixAccess::entries(result), answer);
    return result;
}

inline etvo::matrix<etvo::seriesEd> taken(const Owned<dioid_variant_matrix>& handle) {
    bridge::VariantMatrixResult answer{0, 0, {}};
    detail::check(bridge::take_variant_matrix(*handle, answer));
    etvo::matrix<etvo::seriesEd> result(0, 0);
    detail::MatrixAccess::entries(result) = detail::adopted<etvo::seriesEd>(answer);
    return result;
}

/// A series crosses the bridge as the only entry of a matrix.
template <class Series, class Setter, class Handle>
Series series_of(Setter set, const Owned<Handle>& entry) {
    const auto alone = lent(etvo::matrix<Series>(1, 1));
    detail::check(set(alone.get(), 0, 0, entry.get()));
    return taken(alone)(0, 0);
}

inline Owned<dioid_series> lent(const etvo::series& s) {
    etvo::matrix<etvo::series> alone(1, 1);
    alone(0, 0) = s;
    auto entry = own(dioid_series_free, dioid_series_epsilon);
    detail::check(dioid_matrix_get(lent(alone).get(), 0, 0, entry.get()));
    return entry;
}

}  // namespace graph
}  // namespace dioid

#endif
