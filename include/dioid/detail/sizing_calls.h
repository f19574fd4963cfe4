// Not for users: the methods of dioid/graph.h that size a graph.
#ifndef DIOID_DETAIL_SIZING_CALLS_H
#define DIOID_DETAIL_SIZING_CALLS_H

#include "graph_calls.h"

namespace dioid {
namespace graph {

inline Fraction Design::cost() const {
    return detail::from_c(detail::ask<dioid_fraction>(dioid_design_cost, handle_.get()));
}
inline Fraction Design::lower_bound() const {
    return detail::from_c(detail::ask<dioid_fraction>(dioid_design_lower_bound, handle_.get()));
}
inline bool Design::is_optimal() const {
    return detail::ask<bool>(dioid_design_is_optimal, handle_.get());
}
inline Fraction Design::cycle_time() const {
    return detail::from_c(detail::ask<dioid_fraction>(dioid_design_cycle_time, handle_.get()));
}

inline std::map<std::size_t, std::int64_t> Design::sizes() const {
    const auto count = detail::ask<std::size_t>(dioid_design_place_count, handle_.get());
    std::vector<std::size_t> places(count);
    std::vector<std::int64_t> amounts(count);
    detail::check(dioid_design_places(handle_.get(), places.data(), count));
    detail::check(dioid_design_sizes(handle_.get(), amounts.data(), count));
    std::map<std::size_t, std::int64_t> all;
    for (std::size_t index = 0; index < count; index++) all[places[index]] = amounts[index];
    return all;
}

inline Fraction EventGraph::cost(std::size_t index) const {
    return detail::from_c(detail::ask<dioid_fraction>(dioid_graph_cost, handle_, index));
}
inline void EventGraph::set_cost(std::size_t index, Fraction cost) {
    detail::check(dioid_graph_set_cost(handle_, index, detail::to_c(cost)));
}

inline Design EventGraph::size_tokens(Fraction cycle_time,
                                      const std::vector<std::size_t>& places) const {
    return Design(detail::own(dioid_design_free, dioid_graph_size_tokens, handle_,
                              detail::to_c(cycle_time), places.data(), places.size()));
}

inline Design EventGraph::size_buffers(Fraction cycle_time,
                                       const std::vector<std::size_t>& places) const {
    return Design(detail::own(dioid_design_free, dioid_graph_size_buffers, handle_,
                              detail::to_c(cycle_time), places.data(), places.size()));
}

inline EventGraph EventGraph::with_design(const Design& design) const {
    return EventGraph(
        detail::ask<dioid_graph*>(dioid_graph_with_design, handle_, design.handle_.get()));
}

}  // namespace graph
}  // namespace dioid

#endif
