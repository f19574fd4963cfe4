// dioid::graph::EventGraph, apart from its series.
#include <limits>
#include <locale>
#include <sstream>

#include "graph_access.h"

namespace dioid {
namespace graph {

namespace {

using detail::check;

template <class Function, class... Arguments>
std::string text_of(Function function, const Arguments&... arguments) {
    return own(dioid_string_free, function, arguments...).get();
}

template <class Item, class Convert>
auto converted(const Item* items, std::size_t count, Convert convert)
    -> std::vector<decltype(convert(*items))> {
    std::vector<decltype(convert(*items))> results;
    results.reserve(count);
    for (std::size_t index = 0; index < count; index++) results.push_back(convert(items[index]));
    return results;
}

Fraction from_c(dioid_fraction a) { return {a.numerator, a.denominator}; }
dioid_fraction to_c(Fraction a) { return {a.numerator, a.denominator}; }

std::vector<dioid_fraction> all_to_c(const std::vector<Fraction>& all) {
    return converted(all.data(), all.size(), to_c);
}

std::vector<std::size_t> list_of(dioid_indices list) {
    return {list.items, list.items + list.count};
}

template <class T>
const std::vector<T>& values_of(const Phases<T>& phases) {
    if (phases.values.empty())
        throw etvo::etvoException(detail::first_new_number + DIOID_MODEL,
                                  "a list of phases needs at least one value");
    return phases.values;
}

dioid_weights weights_to_c(const Phases<std::int64_t>& weights) {
    return {values_of(weights).data(), weights.values.size(), weights.once};
}

Phases<std::int64_t> weights_from_c(dioid_weights weights) {
    return {std::vector<std::int64_t>(weights.values, weights.values + weights.count),
            weights.once};
}

/// What a C function writes to an array.
template <class Item, class Function>
std::vector<Item> filled(Function function, const dioid_graph* graph, std::size_t count) {
    std::vector<Item> items(count);
    check(function(graph, items.data(), count));
    return items;
}

/// The inputs or the outputs.
template <class Function>
std::vector<std::size_t> ends(Function function, const dioid_graph* graph, std::size_t room) {
    std::vector<std::size_t> all(room);
    all.resize(ask<std::size_t>(function, graph, all.data(), room));
    return all;
}

Dates dates_of(const Owned<dioid_table>& table, std::size_t transitions) {
    Dates dates;
    for (std::size_t transition = 0; transition < transitions; transition++) {
        const auto firings = ask<dioid_firings>(dioid_table_firings, table.get(), transition);
        dates.push_back(converted(firings.dates, firings.count, from_c));
    }
    return dates;
}

struct LentDates {
    explicit LentDates(const NamedDates& named) {
        lists.reserve(named.size());
        for (const auto& each : named) {
            lists.push_back(all_to_c(each.second));
            views.push_back({c_string(each.first), lists.back().data(), lists.back().size()});
        }
    }

    std::vector<std::vector<dioid_fraction>> lists;
    std::vector<dioid_dates> views;
};

}  // namespace

Fraction Fraction::parse(const std::string& text) {
    return from_c(ask<dioid_fraction>(dioid_fraction_parse, c_string(text)));
}
Fraction Fraction::from_decimal(double value) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(std::numeric_limits<double>::digits10);
    text << value;
    return parse(text.str());
}
std::string Fraction::toString() const { return text_of(dioid_fraction_print, to_c(*this)); }

EventGraph::EventGraph() : handle_(ask<dioid_graph*>(dioid_graph_new)) {}
EventGraph::EventGraph(std::initializer_list<Place> places) : EventGraph() {
    for (const Place& each : places) add_place(each);
}
EventGraph::EventGraph(const EventGraph& other)
    : handle_(ask<dioid_graph*>(dioid_graph_clone, other.handle_)) {}
EventGraph::~EventGraph() { dioid_graph_free(handle_); }

EventGraph EventGraph::read(const std::string& path, const std::string& format,
                            const std::string& encoding) {
    return EventGraph(
        ask<dioid_graph*>(dioid_graph_read, c_string(path), c_string(format), c_string(encoding)));
}

EventGraph EventGraph::parse(const std::string& contents, const std::string& format,
                             const std::string& encoding) {
    return EventGraph(ask<dioid_graph*>(dioid_graph_parse, contents.data(), contents.size(),
                                        c_string(format), c_string(encoding)));
}

std::vector<std::string> EventGraph::notes() const {
    return lines_of(text_of(dioid_graph_notes, handle_));
}

std::string EventGraph::to_toml() const { return text_of(dioid_graph_print, handle_); }
std::string EventGraph::to_svg() const { return text_of(dioid_graph_to_svg, handle_); }
std::string EventGraph::to_dot() const { return text_of(dioid_graph_to_dot, handle_); }

std::size_t EventGraph::add_transition(const std::string& name) {
    check(dioid_graph_add_transition(handle_, c_string(name)));
    return transition(name);
}

std::size_t EventGraph::add_place(const Place& place) {
    const std::vector<dioid_fraction> times = all_to_c(values_of(place.time));
    const dioid_place data{place.name.empty() ? nullptr : c_string(place.name),
                           c_string(place.from),
                           c_string(place.to),
                           place.tokens,
                           {times.data(), times.size(), place.time.once},
                           weights_to_c(place.produce),
                           weights_to_c(place.consume)};
    check(dioid_graph_add_place(handle_, &data));
    return place_count() - 1;
}

std::size_t EventGraph::transition_count() const {
    return ask<std::size_t>(dioid_graph_transition_count, handle_);
}
std::size_t EventGraph::place_count() const {
    return ask<std::size_t>(dioid_graph_place_count, handle_);
}
std::size_t EventGraph::transition(const std::string& name) const {
    return ask<std::size_t>(dioid_graph_transition, handle_, c_string(name));
}
std::string EventGraph::name(std::size_t transition) const {
    return text_of(dioid_graph_name, handle_, transition);
}

Place EventGraph::place(std::size_t index) const {
    const auto data = own(dioid_place_free, dioid_graph_place, handle_, index);
    Place place(data->from, data->to, data->tokens);
    place.time =
        Phases<Fraction>(converted(data->time.values, data->time.count, from_c), data->time.once);
    place.produce = weights_from_c(data->produce);
    place.consume = weights_from_c(data->consume);
    if (data->name != nullptr) place.name = data->name;
    return place;
}

bool EventGraph::is_weighted() const { return ask<bool>(dioid_graph_is_weighted, handle_); }
Fraction EventGraph::time_unit() const {
    return from_c(ask<dioid_fraction>(dioid_graph_time_unit, handle_));
}

std::vector<std::size_t> EventGraph::inputs() const {
    return ends(dioid_graph_inputs, handle_, transition_count());
}
std::vector<std::size_t> EventGraph::outputs() const {
    return ends(dioid_graph_outputs, handle_, transition_count());
}
void EventGraph::set_inputs(const std::vector<std::string>& names) {
    check(dioid_graph_set_inputs(handle_, converted(names.data(), names.size(), c_string).data(),
                                 names.size()));
}
void EventGraph::set_outputs(const std::vector<std::string>& names) {
    check(dioid_graph_set_outputs(handle_, converted(names.data(), names.size(), c_string).data(),
                                  names.size()));
}

Analysis EventGraph::analyze() const {
    const auto found = own(dioid_analysis_free, dioid_graph_analyze, handle_);
    Analysis analysis{from_c(ask<dioid_fraction>(dioid_analysis_cycle_time, found.get())),
                      from_c(ask<dioid_fraction>(dioid_analysis_throughput, found.get())),
                      list_of(ask<dioid_indices>(dioid_analysis_critical_circuit, found.get())),
                      list_of(ask<dioid_indices>(dioid_analysis_critical_places, found.get())),
                      {}};
    const auto count = ask<std::size_t>(dioid_analysis_component_count, found.get());
    for (std::size_t index = 0; index < count; index++) {
        const auto each = ask<dioid_component>(dioid_analysis_component, found.get(), index);
        analysis.components.push_back(
            {list_of(each.transitions), from_c(each.own_cycle_time), from_c(each.cycle_time)});
    }
    return analysis;
}

Fraction EventGraph::cycle_time() const {
    const auto found = own(dioid_analysis_free, dioid_graph_analyze, handle_);
    return from_c(ask<dioid_fraction>(dioid_analysis_cycle_time, found.get()));
}

std::vector<std::uint64_t> EventGraph::firings_per_iteration() const {
    return filled<std::uint64_t>(dioid_graph_firings_per_iteration, handle_, transition_count());
}

std::vector<Fraction> EventGraph::slack() const {
    const auto all = filled<dioid_fraction>(dioid_graph_slack, handle_, place_count());
    return converted(all.data(), all.size(), from_c);
}

std::vector<std::int64_t> EventGraph::token_bounds() const {
    return filled<std::int64_t>(dioid_graph_token_bounds, handle_, place_count());
}

Timetable EventGraph::timetable() const {
    dioid_fraction period{};
    const auto table = own(dioid_table_free, dioid_graph_timetable, handle_, &period);
    Timetable timetable{from_c(period), dates_of(table, transition_count()), {}};
    for (std::size_t transition = 0; transition < timetable.dates.size(); transition++)
        timetable.first_firings.push_back(
            ask<dioid_firings>(dioid_table_firings, table.get(), transition).first);
    return timetable;
}

Dates EventGraph::simulate(const NamedDates& inputs, std::size_t firings) const {
    const LentDates lent(inputs);
    return dates_of(own(dioid_table_free, dioid_graph_simulate, handle_, lent.views.data(),
                        lent.views.size(), firings),
                    transition_count());
}

Dates EventGraph::just_in_time(const NamedDates& due) const {
    const LentDates lent(due);
    return dates_of(own(dioid_table_free, dioid_graph_just_in_time, handle_, lent.views.data(),
                        lent.views.size()),
                    transition_count());
}

}  // namespace graph
}  // namespace dioid
