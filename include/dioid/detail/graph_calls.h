// Not for users: the methods of dioid/graph.h, which array.h says must be inline.
#ifndef DIOID_DETAIL_GRAPH_CALLS_H
#define DIOID_DETAIL_GRAPH_CALLS_H

#include <limits>
#include <memory>
#include <set>
#include <sstream>

#include "c_calls.h"
#include "dioid/graph.h"

namespace dioid {

struct graph::Access {
    static const dioid_graph* handle(const EventGraph& graph) { return graph.handle_; }
    static EventGraph owning(dioid_graph* handle) { return EventGraph(handle); }
};

namespace detail {

template <class Item, class Convert>
auto converted(const Item* items, std::size_t count, Convert convert)
    -> std::vector<decltype(convert(*items))> {
    std::vector<decltype(convert(*items))> results;
    results.reserve(count);
    for (std::size_t index = 0; index < count; index++) results.push_back(convert(items[index]));
    return results;
}

inline graph::Fraction from_c(dioid_fraction a) { return {a.numerator, a.denominator}; }
inline dioid_fraction to_c(graph::Fraction a) { return {a.numerator, a.denominator}; }

template <class Function>
graph::Fraction computed(Function function, graph::Fraction a, graph::Fraction b) {
    return from_c(ask<dioid_fraction>(function, to_c(a), to_c(b)));
}

inline std::vector<dioid_fraction> all_to_c(const std::vector<graph::Fraction>& all) {
    return converted(all.data(), all.size(), to_c);
}

inline std::vector<std::size_t> list_of(dioid_indices list) {
    return {list.items, list.items + list.count};
}

template <class T>
const std::vector<T>& values_of(const graph::Phases<T>& phases) {
    if (phases.values.empty())
        throw_failure(DIOID_MODEL, "a list of phases needs at least one value");
    return phases.values;
}

inline dioid_weights weights_to_c(const graph::Phases<std::int64_t>& weights) {
    return {values_of(weights).data(), weights.values.size(), weights.once};
}

inline graph::Phases<std::int64_t> weights_from_c(dioid_weights weights) {
    return {std::vector<std::int64_t>(weights.values, weights.values + weights.count),
            weights.once};
}

/// What a C function writes to an array.
template <class Item, class Function>
std::vector<Item> array_from(Function function, const dioid_graph* handle, std::size_t count) {
    std::vector<Item> items(count);
    check(function(handle, items.data(), count));
    return items;
}

/// The inputs or the outputs.
template <class Function>
std::vector<std::size_t> ends_from(Function function, const dioid_graph* handle, std::size_t room) {
    std::vector<std::size_t> all(room);
    all.resize(ask<std::size_t>(function, handle, all.data(), room));
    return all;
}

inline graph::Dates dates_of(const Owned<dioid_table>& table, std::size_t transitions) {
    graph::Dates dates;
    for (std::size_t transition = 0; transition < transitions; transition++) {
        const auto firings = ask<dioid_firings>(dioid_table_firings, table.get(), transition);
        dates.push_back(converted(firings.dates, firings.count, from_c));
    }
    return dates;
}

inline graph::Timetable timetable_of(const Owned<dioid_table>& table, dioid_fraction period,
                                     std::size_t transitions) {
    graph::Timetable timetable{from_c(period), dates_of(table, transitions), {}};
    for (std::size_t transition = 0; transition < transitions; transition++)
        timetable.first_firings.push_back(
            ask<dioid_firings>(dioid_table_firings, table.get(), transition).first);
    return timetable;
}

struct LentPlace {
    explicit LentPlace(const graph::Place& place)
        : times(all_to_c(values_of(place.time))),
          view{place.name.empty() ? nullptr : c_string(place.name),
               c_string(place.from),
               c_string(place.to),
               place.tokens,
               {times.data(), times.size(), place.time.once},
               weights_to_c(place.produce),
               weights_to_c(place.consume)} {}

    std::vector<dioid_fraction> times;
    dioid_place view;
};

struct LentDates {
    explicit LentDates(const graph::NamedDates& named) {
        lists.reserve(named.size());
        for (const auto& each : named) {
            lists.push_back(all_to_c(each.second));
            views.push_back({c_string(each.first), lists.back().data(), lists.back().size()});
        }
    }

    std::vector<std::vector<dioid_fraction>> lists;
    std::vector<dioid_dates> views;
};

}  // namespace detail

namespace graph {

inline Fraction Fraction::parse(const std::string& text) {
    return detail::from_c(
        detail::ask<dioid_fraction>(dioid_fraction_parse, detail::c_string(text)));
}
inline Fraction Fraction::from_decimal(double value) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(std::numeric_limits<double>::digits10);
    text << value;
    return parse(text.str());
}
inline std::string Fraction::toString() const {
    return detail::text_from(dioid_fraction_print, detail::to_c(*this));
}

// These are templates, so that a program's own operators go first.
template <class = void>
bool operator<(Fraction a, Fraction b) {
    return dioid_fraction_compare(detail::to_c(a), detail::to_c(b)) < 0;
}
template <class = void>
bool operator>(Fraction a, Fraction b) {
    return dioid_fraction_compare(detail::to_c(a), detail::to_c(b)) > 0;
}
template <class = void>
bool operator<=(Fraction a, Fraction b) {
    return dioid_fraction_compare(detail::to_c(a), detail::to_c(b)) <= 0;
}
template <class = void>
bool operator>=(Fraction a, Fraction b) {
    return dioid_fraction_compare(detail::to_c(a), detail::to_c(b)) >= 0;
}
template <class = void>
Fraction operator+(Fraction a, Fraction b) {
    return detail::computed(dioid_fraction_add, a, b);
}
template <class = void>
Fraction operator-(Fraction a, Fraction b) {
    return detail::computed(dioid_fraction_subtract, a, b);
}
template <class = void>
Fraction operator*(Fraction a, Fraction b) {
    return detail::computed(dioid_fraction_multiply, a, b);
}
template <class = void>
Fraction operator/(Fraction a, Fraction b) {
    return detail::computed(dioid_fraction_divide, a, b);
}

inline EventGraph::EventGraph() : handle_(detail::ask<dioid_graph*>(dioid_graph_new)) {}
inline EventGraph::EventGraph(std::initializer_list<Place> places) : EventGraph() {
    for (const Place& each : places) add_place(each);
}
inline EventGraph::EventGraph(const EventGraph& other)
    : handle_(detail::ask<dioid_graph*>(dioid_graph_clone, other.handle_)) {}
inline EventGraph::~EventGraph() { dioid_graph_free(handle_); }

inline EventGraph EventGraph::read(const std::string& path, const std::string& format,
                                   const std::string& encoding) {
    return EventGraph(detail::ask<dioid_graph*>(dioid_graph_read, detail::c_string(path),
                                                detail::c_string(format),
                                                detail::c_string(encoding)));
}

inline EventGraph EventGraph::parse(const std::string& contents, const std::string& format,
                                    const std::string& encoding) {
    return EventGraph(detail::ask<dioid_graph*>(dioid_graph_parse, contents.data(), contents.size(),
                                                detail::c_string(format),
                                                detail::c_string(encoding)));
}

inline std::vector<std::string> EventGraph::notes() const {
    return detail::lines_of(detail::text_from(dioid_graph_notes, handle_));
}

inline std::string EventGraph::to_toml() const {
    return detail::text_from(dioid_graph_print, handle_);
}
inline std::string EventGraph::to_svg() const {
    return detail::text_from(dioid_graph_to_svg, handle_);
}
inline std::string EventGraph::to_dot() const {
    return detail::text_from(dioid_graph_to_dot, handle_);
}

inline std::size_t EventGraph::add_transition(const std::string& name) {
    detail::check(dioid_graph_add_transition(handle_, detail::c_string(name)));
    return transition(name);
}

inline std::size_t EventGraph::add_place(const Place& place) {
    const detail::LentPlace lent(place);
    detail::check(dioid_graph_add_place(handle_, &lent.view));
    return place_count() - 1;
}

inline void EventGraph::set_place(std::size_t index, const Place& place) {
    const detail::LentPlace lent(place);
    detail::check(dioid_graph_set_place(handle_, index, &lent.view));
}

inline std::size_t EventGraph::transition_count() const {
    return detail::ask<std::size_t>(dioid_graph_transition_count, handle_);
}
inline std::size_t EventGraph::place_count() const {
    return detail::ask<std::size_t>(dioid_graph_place_count, handle_);
}
inline std::size_t EventGraph::transition(const std::string& name) const {
    return detail::ask<std::size_t>(dioid_graph_transition, handle_, detail::c_string(name));
}
inline std::string EventGraph::name(std::size_t transition) const {
    return detail::text_from(dioid_graph_name, handle_, transition);
}

inline Place EventGraph::place(std::size_t index) const {
    const auto data = detail::own(dioid_place_free, dioid_graph_place, handle_, index);
    Place place(data->from, data->to, data->tokens);
    place.time = Phases<Fraction>(
        detail::converted(data->time.values, data->time.count, detail::from_c), data->time.once);
    place.produce = detail::weights_from_c(data->produce);
    place.consume = detail::weights_from_c(data->consume);
    if (data->name != nullptr) place.name = data->name;
    return place;
}

inline bool EventGraph::is_weighted() const {
    return detail::ask<bool>(dioid_graph_is_weighted, handle_);
}
inline std::int64_t EventGraph::capacity(std::size_t index) const {
    return detail::ask<std::int64_t>(dioid_graph_capacity, handle_, index);
}
inline void EventGraph::set_capacity(std::size_t index, std::int64_t capacity) {
    detail::check(dioid_graph_set_capacity(handle_, index, capacity));
}
inline Fraction EventGraph::max_time(std::size_t index) const {
    return detail::from_c(detail::ask<dioid_fraction>(dioid_graph_max_time, handle_, index));
}
inline void EventGraph::set_max_time(std::size_t index, Fraction max_time) {
    detail::check(dioid_graph_set_max_time(handle_, index, detail::to_c(max_time)));
}
inline std::string EventGraph::unit() const { return detail::text_from(dioid_graph_unit, handle_); }
inline Fraction EventGraph::time_unit() const {
    return detail::from_c(detail::ask<dioid_fraction>(dioid_graph_time_unit, handle_));
}

inline std::vector<std::size_t> EventGraph::inputs() const {
    return detail::ends_from(dioid_graph_inputs, handle_, transition_count());
}
inline std::vector<std::size_t> EventGraph::outputs() const {
    return detail::ends_from(dioid_graph_outputs, handle_, transition_count());
}
inline void EventGraph::set_inputs(const std::vector<std::string>& names) {
    detail::check(dioid_graph_set_inputs(
        handle_, detail::converted(names.data(), names.size(), detail::c_string).data(),
        names.size()));
}
inline void EventGraph::set_outputs(const std::vector<std::string>& names) {
    detail::check(dioid_graph_set_outputs(
        handle_, detail::converted(names.data(), names.size(), detail::c_string).data(),
        names.size()));
}

inline Analysis EventGraph::analyze() const {
    const auto found = detail::own(dioid_analysis_free, dioid_graph_analyze, handle_);
    Analysis analysis{
        detail::from_c(detail::ask<dioid_fraction>(dioid_analysis_cycle_time, found.get())),
        detail::from_c(detail::ask<dioid_fraction>(dioid_analysis_throughput, found.get())),
        detail::list_of(detail::ask<dioid_indices>(dioid_analysis_critical_circuit, found.get())),
        detail::list_of(detail::ask<dioid_indices>(dioid_analysis_critical_places, found.get())),
        {}};
    const auto count = detail::ask<std::size_t>(dioid_analysis_component_count, found.get());
    for (std::size_t index = 0; index < count; index++) {
        const auto each =
            detail::ask<dioid_component>(dioid_analysis_component, found.get(), index);
        analysis.components.push_back({detail::list_of(each.transitions),
                                       detail::from_c(each.own_cycle_time),
                                       detail::from_c(each.cycle_time)});
    }
    return analysis;
}

inline Fraction EventGraph::cycle_time() const {
    const auto found = detail::own(dioid_analysis_free, dioid_graph_analyze, handle_);
    return detail::from_c(detail::ask<dioid_fraction>(dioid_analysis_cycle_time, found.get()));
}

inline CriticalGraph EventGraph::critical_graph() const {
    const std::size_t count = place_count();
    const std::unique_ptr<bool[]> marks(new bool[2 * count]);
    const bool is_complete = detail::ask<bool>(dioid_graph_critical_graph, handle_, marks.get(),
                                               marks.get() + count, count);
    CriticalGraph critical{{}, {}, {}, is_complete};
    std::set<std::size_t> transitions;
    for (std::size_t index = 0; index < count; index++) {
        if (marks[index]) critical.places.push_back(index);
        if (marks[count + index]) critical.capacities.push_back(index);
        if (!marks[index] && !marks[count + index]) continue;
        const Place own = place(index);
        transitions.insert({transition(own.from), transition(own.to)});
    }
    critical.transitions.assign(transitions.begin(), transitions.end());
    return critical;
}

inline std::vector<std::uint64_t> EventGraph::firings_per_iteration() const {
    return detail::array_from<std::uint64_t>(dioid_graph_firings_per_iteration, handle_,
                                             transition_count());
}

inline std::vector<Fraction> EventGraph::slack() const {
    const auto all = detail::array_from<dioid_fraction>(dioid_graph_slack, handle_, place_count());
    return detail::converted(all.data(), all.size(), detail::from_c);
}

inline std::vector<std::int64_t> EventGraph::token_bounds() const {
    return detail::array_from<std::int64_t>(dioid_graph_token_bounds, handle_, place_count());
}

inline Timetable EventGraph::timetable() const {
    dioid_fraction period{};
    const auto table = detail::own(dioid_table_free, dioid_graph_timetable, handle_, &period);
    return detail::timetable_of(table, period, transition_count());
}

inline Timetable EventGraph::timetable_at(Fraction period) const {
    const auto table =
        detail::own(dioid_table_free, dioid_graph_timetable_at, handle_, detail::to_c(period));
    return detail::timetable_of(table, detail::to_c(period), transition_count());
}

inline Periods EventGraph::periods() const {
    const auto circuit = [this](bool of_greatest) -> std::vector<Periods::Step> {
        std::vector<dioid_step> steps(2 * place_count());
        const auto count = detail::ask<std::size_t>(dioid_graph_period_circuit, handle_,
                                                    of_greatest, steps.data(), steps.size());
        return detail::converted(steps.data(), count, [](dioid_step step) {
            return Periods::Step{step.place, step.is_max_time, step.is_capacity};
        });
    };
    const auto found = detail::ask<dioid_periods>(dioid_graph_periods, handle_);
    return {detail::from_c(found.least),
            detail::from_c(found.greatest),
            circuit(false),
            circuit(true),
            found.runs_for_ever,
            found.breaks_a_limit};
}

inline Periods::Firings EventGraph::firings_possible() const {
    const auto found = detail::ask<dioid_firings_possible>(dioid_graph_firings_possible, handle_);
    return {found.count, found.is_exact};
}

inline std::vector<Fraction> EventGraph::max_time_slack() const {
    const auto all =
        detail::array_from<dioid_fraction>(dioid_graph_max_time_slack, handle_, place_count());
    return detail::converted(all.data(), all.size(), detail::from_c);
}

inline Dates EventGraph::simulate(const NamedDates& inputs, std::size_t firings) const {
    const detail::LentDates lent(inputs);
    return detail::dates_of(detail::own(dioid_table_free, dioid_graph_simulate, handle_,
                                        lent.views.data(), lent.views.size(), firings),
                            transition_count());
}

inline Dates EventGraph::just_in_time(const NamedDates& due) const {
    const detail::LentDates lent(due);
    return detail::dates_of(detail::own(dioid_table_free, dioid_graph_just_in_time, handle_,
                                        lent.views.data(), lent.views.size()),
                            transition_count());
}

inline void EventGraph::add_series(const std::string& from, const std::string& to,
                                   const etvo::series& series, const std::string& name) {
    detail::check(dioid_graph_add_series(handle_, detail::c_string(from), detail::c_string(to),
                                         detail::lent(series).get(), detail::c_string(name)));
}

inline etvo::series EventGraph::transfer_between(const std::string& from,
                                                 const std::string& to) const {
    return detail::series_from(dioid_graph_transfer_between, handle_, detail::c_string(from),
                               detail::c_string(to));
}

inline etvo::seriesEd EventGraph::variant_transfer_between(const std::string& from,
                                                           const std::string& to) const {
    const auto object = detail::own(dioid_variant_free, dioid_variant_parse, "eps");
    detail::check(dioid_graph_variant_transfer_between(handle_, detail::c_string(from),
                                                       detail::c_string(to), object.get()));
    etvo::seriesEd series;
    detail::take(object.get(), series);
    return series;
}

}  // namespace graph
}  // namespace dioid

#endif
