// The series of a dioid::graph::EventGraph, and its controllers.
#include "handles.h"

namespace dioid {

namespace {

using detail::check;
using etvo::matrix;
using etvo::series;
using etvo::seriesEd;
using graph::lent;
using graph::taken;

/// The matrix that a C function writes to its last argument.
template <class Series, class Function, class... Arguments>
matrix<Series> matrix_of(Function function, const Arguments&... arguments) {
    const auto result = lent(matrix<Series>(0, 0));
    check(function(arguments..., result.get()));
    return taken(result);
}

template <class Series, class Function>
graph::StateSpace<Series> matrices_of(Function function, const dioid_graph* graph) {
    const matrix<Series> empty(0, 0);
    const auto a = lent(empty);
    const auto b = lent(empty);
    const auto c = lent(empty);
    check(function(graph, a.get(), b.get(), c.get()));
    return {taken(a), taken(b), taken(c)};
}

template <class Series, class Function>
matrix<Series> observer_of(Function function, const graph::StateSpace<Series>& plant,
                           const matrix<Series>& r) {
    return matrix_of<Series>(function, lent(plant.a).get(), lent(plant.b).get(),
                             lent(plant.c).get(), lent(r).get());
}

}  // namespace

namespace graph {

StateSpace<series> EventGraph::matrices() const {
    return matrices_of<series>(dioid_graph_matrices, handle_);
}
StateSpace<seriesEd> EventGraph::variant_matrices() const {
    return matrices_of<seriesEd>(dioid_graph_variant_matrices, handle_);
}

matrix<series> EventGraph::transfer() const {
    return matrix_of<series>(dioid_graph_transfer, handle_);
}
matrix<seriesEd> EventGraph::variant_transfer() const {
    return matrix_of<seriesEd>(dioid_graph_variant_transfer, handle_);
}

series EventGraph::transfer_between(const std::string& from, const std::string& to) const {
    const auto entry = own(dioid_series_free, dioid_series_epsilon);
    check(dioid_graph_transfer_between(handle_, c_string(from), c_string(to), entry.get()));
    return series_of<series>(dioid_matrix_set, entry);
}

seriesEd EventGraph::variant_transfer_between(const std::string& from,
                                              const std::string& to) const {
    const auto entry = own(dioid_variant_free, dioid_variant_parse, "eps");
    check(dioid_graph_variant_transfer_between(handle_, c_string(from), c_string(to), entry.get()));
    return series_of<seriesEd>(dioid_variant_matrix_set, entry);
}

void EventGraph::add_series(const std::string& from, const std::string& to,
                            const etvo::series& series, const std::string& name) {
    check(dioid_graph_add_series(handle_, c_string(from), c_string(to), lent(series).get(),
                                 c_string(name)));
}

}  // namespace graph

namespace control {

matrix<series> feedback(const matrix<series>& plant, const matrix<series>& reference) {
    return matrix_of<series>(dioid_matrix_feedback, lent(plant).get(), lent(reference).get());
}
matrix<seriesEd> feedback(const matrix<seriesEd>& plant, const matrix<seriesEd>& reference) {
    return matrix_of<seriesEd>(dioid_variant_matrix_feedback, lent(plant).get(),
                               lent(reference).get());
}

matrix<series> observer(const graph::StateSpace<series>& plant, const matrix<series>& r) {
    return observer_of(dioid_matrix_observer, plant, r);
}
matrix<seriesEd> observer(const graph::StateSpace<seriesEd>& plant, const matrix<seriesEd>& r) {
    return observer_of(dioid_variant_matrix_observer, plant, r);
}

ClosedLoop close_loop(const graph::EventGraph& plant, const matrix<series>& feedback) {
    const auto gain = lent(feedback);
    graph::EventGraph closed = graph::Access::owning(
        graph::ask<dioid_graph*>(dioid_graph_close_loop, graph::Access::handle(plant), gain.get()));
    return {std::move(closed), taken(gain)};
}

}  // namespace control
}  // namespace dioid
