// The matrices of a dioid::graph::EventGraph, and its controllers.
#include "dioid/graph.h"
#include "grids.h"
#include "variant_grids.h"

namespace dioid {
namespace detail {

namespace {

using etvo::matrix;

Owned<dioid_matrix> object_of(const matrix<etvo::series>& m) {
    auto object = own(dioid_matrix_free, dioid_matrix_epsilon, 0U, 0U);
    check(bridge::put_matrix(GridLender(MatrixAccess::entries(m)).view(), *object));
    return object;
}

Owned<dioid_variant_matrix> object_of(const matrix<etvo::seriesEd>& m) {
    auto object = own(dioid_variant_matrix_free, dioid_variant_matrix_epsilon, 0U, 0U);
    check(bridge::put_variant_matrix(VariantLender(MatrixAccess::entries(m)).view(), *object));
    return object;
}

matrix<etvo::series> matrix_in(const Owned<dioid_matrix>& object) {
    bridge::MatrixResult answer{0, 0, {}};
    check(bridge::take_matrix(*object, answer));
    matrix<etvo::series> result(0, 0);
    adopt_entries(MatrixAccess::entries(result), answer);
    return result;
}

matrix<etvo::seriesEd> matrix_in(const Owned<dioid_variant_matrix>& object) {
    bridge::VariantMatrixResult answer{0, 0, {}};
    check(bridge::take_variant_matrix(*object, answer));
    matrix<etvo::seriesEd> result(0, 0);
    MatrixAccess::entries(result) = adopted<etvo::seriesEd>(answer);
    return result;
}

/// A series crosses the bridge as the only entry of a matrix.
template <class Series, class Setter, class Object>
Series only_entry(Setter set, const Object* entry) {
    const auto alone = object_of(matrix<Series>(1, 1));
    check(set(alone.get(), 0, 0, entry));
    return matrix_in(alone)(0, 0);
}

/// The matrix that a C function writes to its last argument.
template <class Series, class Function, class... Arguments>
matrix<Series> matrix_of(Function function, const Arguments&... arguments) {
    const auto result = object_of(matrix<Series>(0, 0));
    check(function(arguments..., result.get()));
    return matrix_in(result);
}

template <class Series, class Function>
graph::StateSpace<Series> matrices_of(Function function, const dioid_graph* graph) {
    const matrix<Series> empty(0, 0);
    const auto a = object_of(empty);
    const auto b = object_of(empty);
    const auto c = object_of(empty);
    check(function(graph, a.get(), b.get(), c.get()));
    return {matrix_in(a), matrix_in(b), matrix_in(c)};
}

template <class Series, class Function>
matrix<Series> observer_of(Function function, const graph::StateSpace<Series>& plant,
                           const matrix<Series>& r) {
    return matrix_of<Series>(function, object_of(plant.a).get(), object_of(plant.b).get(),
                             object_of(plant.c).get(), object_of(r).get());
}

}  // namespace

void put(const etvo::series& series, dioid_series* object) {
    matrix<etvo::series> alone(1, 1);
    alone(0, 0) = series;
    check(dioid_matrix_get(object_of(alone).get(), 0, 0, object));
}

void take(const dioid_series* object, etvo::series& series) {
    series = only_entry<etvo::series>(dioid_matrix_set, object);
}

void take(const dioid_variant* object, etvo::seriesEd& series) {
    series = only_entry<etvo::seriesEd>(dioid_variant_matrix_set, object);
}

}  // namespace detail

namespace graph {

StateSpace<etvo::series> EventGraph::matrices() const {
    return detail::matrices_of<etvo::series>(dioid_graph_matrices, handle_);
}
StateSpace<etvo::seriesEd> EventGraph::variant_matrices() const {
    return detail::matrices_of<etvo::seriesEd>(dioid_graph_variant_matrices, handle_);
}

etvo::matrix<etvo::series> EventGraph::transfer() const {
    return detail::matrix_of<etvo::series>(dioid_graph_transfer, handle_);
}
etvo::matrix<etvo::seriesEd> EventGraph::variant_transfer() const {
    return detail::matrix_of<etvo::seriesEd>(dioid_graph_variant_transfer, handle_);
}

}  // namespace graph

namespace control {

etvo::matrix<etvo::series> feedback(const etvo::matrix<etvo::series>& plant,
                                    const etvo::matrix<etvo::series>& reference) {
    return detail::matrix_of<etvo::series>(dioid_matrix_feedback, detail::object_of(plant).get(),
                                           detail::object_of(reference).get());
}
etvo::matrix<etvo::seriesEd> feedback(const etvo::matrix<etvo::seriesEd>& plant,
                                      const etvo::matrix<etvo::seriesEd>& reference) {
    return detail::matrix_of<etvo::seriesEd>(dioid_variant_matrix_feedback,
                                             detail::object_of(plant).get(),
                                             detail::object_of(reference).get());
}

etvo::matrix<etvo::series> observer(const graph::StateSpace<etvo::series>& plant,
                                    const etvo::matrix<etvo::series>& r) {
    return detail::observer_of(dioid_matrix_observer, plant, r);
}
etvo::matrix<etvo::seriesEd> observer(const graph::StateSpace<etvo::seriesEd>& plant,
                                      const etvo::matrix<etvo::seriesEd>& r) {
    return detail::observer_of(dioid_variant_matrix_observer, plant, r);
}

ClosedLoop close_loop(const graph::EventGraph& plant, const etvo::matrix<etvo::series>& feedback) {
    const auto gain = detail::object_of(feedback);
    graph::EventGraph closed = graph::Access::owning(detail::ask<dioid_graph*>(
        dioid_graph_close_loop, graph::Access::handle(plant), gain.get()));
    return {std::move(closed), detail::matrix_in(gain)};
}

}  // namespace control
}  // namespace dioid
