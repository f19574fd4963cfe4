// Timed event graphs: how fast they can run, what holds them back, and their controllers.
#ifndef DIOID_GRAPH_H
#define DIOID_GRAPH_H

#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "etvo.h"

struct dioid_design;
struct dioid_graph;

namespace dioid {
namespace graph {

struct Access;

/// An exact time or rate. A result is in lowest terms, and has the denominator 0 where there is
/// none, such as the cycle time of a graph with no circuit. It has +, -, *, / and the comparisons,
/// in which "none" comes after every number.
struct Fraction {
    Fraction() = default;
    template <class Whole, class = typename std::enable_if<std::is_integral<Whole>::value>::type>
    Fraction(Whole above, std::int64_t below = 1)
        : numerator(static_cast<std::int64_t>(above)), denominator(below) {
        if (above > 0 && numerator < 0) detail::throw_overflow("Fraction");
    }
    /// A double stands for its first 15 digits. So 0.1 is a tenth, but a third is Fraction(1, 3).
    template <class Real,
              typename std::enable_if<std::is_floating_point<Real>::value, int>::type = 0>
    Fraction(Real value) : Fraction(from_decimal(static_cast<double>(value))) {}
    /// Reads "3", "-2.5", "1e-3" or "143/3".
    static Fraction parse(const std::string& text);

    bool exists() const { return denominator != 0; }
    double to_double() const {
        return static_cast<double>(numerator) / static_cast<double>(denominator);
    }
    /// "143/3", "2" or "none".
    DIOID_FOR_DEBUGGER std::string toString() const;

    std::int64_t numerator = 0;
    std::int64_t denominator = 1;

private:
    static Fraction from_decimal(double value);
};

inline bool operator==(Fraction a, Fraction b) { return a.toString() == b.toString(); }
inline bool operator!=(Fraction a, Fraction b) { return !(a == b); }
inline std::ostream& operator<<(std::ostream& out, Fraction a) { return out << a.toString(); }

/// A value for each firing of a transition: always the same, or several in turn. So {5, 2} is 5 and
/// then 2, and not a fraction.
template <class T>
struct Phases {
    template <class Value,
              class = typename std::enable_if<std::is_convertible<Value, T>::value &&
                                              (std::is_class<T>::value ||
                                               !std::is_floating_point<Value>::value)>::type>
    Phases(Value value) : values{T(value)} {}
    Phases(std::initializer_list<T> cycle) : values(cycle) {}
    Phases(std::vector<T> all, std::size_t only_once = 0)
        : values(std::move(all)), once(only_once) {}

    std::vector<T> values;
    /// How many of the first values come only once. The others repeat.
    std::size_t once = 0;
};

/// A place joins two transitions. Each firing of the first puts tokens in it, which stay for the
/// holding time. Each firing of the second takes some.
struct Place {
    Place(std::string source, std::string target, std::int64_t marking = 0,
          Phases<Fraction> holding = 0)
        : from(std::move(source)),
          to(std::move(target)),
          tokens(marking),
          time(std::move(holding)) {}
    /// The third argument is the tokens, which are whole. The time is the fourth.
    template <class Real,
              class = typename std::enable_if<std::is_floating_point<Real>::value>::type>
    Place(std::string, std::string, Real tokens, Phases<Fraction> = 0) = delete;

    std::string from;
    std::string to;
    /// The tokens at the start.
    std::int64_t tokens;
    Phases<Fraction> time;
    /// The tokens that each firing of `from` gives.
    Phases<std::int64_t> produce = 1;
    /// The tokens that each firing of `to` takes.
    Phases<std::int64_t> consume = 1;
    /// What results and errors call it. It may be empty.
    std::string name;
};

/// Transitions that all lead to one another, and so keep one pace.
struct Component {
    std::vector<std::size_t> transitions;
    /// The time that it would take for its share of one iteration, if it never lacked input.
    Fraction own_cycle_time;
    /// The time that it does take: the greatest own one of itself and all components upstream.
    Fraction cycle_time;
};

/// How fast a graph can run, and what holds it back.
struct Analysis {
    /// The time of one iteration in the long run. There is none if there is no circuit.
    Fraction cycle_time;
    /// The iterations per unit of time. There is none if nothing bounds them.
    Fraction throughput;
    /// The transitions of a circuit that sets the cycle time, in the direction of the places.
    std::vector<std::size_t> critical_circuit;
    std::vector<std::size_t> critical_places;
    /// The components that have a circuit, upstream ones first.
    std::vector<Component> components;
};

/// All circuits that set the cycle time.
struct CriticalGraph {
    /// All three in increasing order.
    std::vector<std::size_t> transitions;
    std::vector<std::size_t> places;
    /// The places whose capacity is on such a circuit.
    std::vector<std::size_t> capacities;
    /// False if only one such circuit could be found.
    bool is_complete;
};

/// All periods at which the whole graph can run: those from the least to the greatest.
struct Periods {
    /// A place of a circuit. It counts with its time, unless one of the two others is set.
    struct Step {
        std::size_t place;
        bool is_max_time;
        bool is_capacity;
    };
    /// How often every transition can fire: INT64_MAX if no limit must break. If that is not exact,
    /// it is at least so often.
    struct Firings {
        std::int64_t count;
        bool is_exact;
    };

    /// There is none if there is no common period.
    Fraction least;
    /// There is none if no period is too long, or there is no common one.
    Fraction greatest;
    /// The circuits that set the two. With no common period, they are in conflict.
    std::vector<Step> least_circuit;
    std::vector<Step> greatest_circuit;
    /// With no common period it may still run for ever, its components at different paces.
    bool runs_for_ever;
    /// If both are false, any finite number of firings is possible.
    bool breaks_a_limit;
};

/// For each transition, the dates of some of its firings.
using Dates = std::vector<std::vector<Fraction>>;
/// Dates for some transitions, by name, the earliest first.
using NamedDates = std::map<std::string, std::vector<Fraction>>;

/// Dates that can be repeated for ever at the pace of the cycle time.
struct Timetable {
    Fraction period;
    /// The dates of one iteration.
    Dates dates;
    /// The number of the firing that has each first date: 0, unless some phases come only once.
    std::vector<std::uint64_t> first_firings;
};

/// The equations x = Ax + Bu and y = Cx, in which x has a counter for each transition.
template <class Series>
struct StateSpace {
    etvo::matrix<Series> a;
    etvo::matrix<Series> b;
    etvo::matrix<Series> c;
};

/// A choice of tokens or capacities that meets a target.
class Design {
public:
    /// That of all tokens in the places that vary, or the sum of their capacities.
    Fraction cost() const;
    /// No design that meets the target costs less.
    Fraction lower_bound() const;
    /// Whether it is proved to be the cheapest. It is not if the search was cut short.
    bool is_optimal() const;
    /// That of the graph with this design. There is none if it has no circuit.
    Fraction cycle_time() const;
    /// The tokens or the capacity of each place that varies, by its number.
    std::map<std::size_t, std::int64_t> sizes() const;

private:
    friend class EventGraph;
    explicit Design(std::shared_ptr<const dioid_design> handle) : handle_(std::move(handle)) {}

    std::shared_ptr<const dioid_design> handle_;
};

/// Named transitions, joined by places. Both are counted from 0, as they are added.
///
/// A failure is an etvo::etvoException: number 1021 if the graph is not valid or does not suit the
/// question, 1022 for a deadlock, whose circuit the message names, 1023 for a bad file, 1002 for
/// numbers that are too large, and 1003 past a limit.
class EventGraph {
public:
    EventGraph();
    EventGraph(std::initializer_list<Place> places);
    EventGraph(const EventGraph& other);
    /// Leaves `other` an empty graph.
    // NOLINTNEXTLINE(performance-noexcept-move-constructor): it makes that empty graph.
    EventGraph(EventGraph&& other) : EventGraph() { std::swap(handle_, other.handle_); }
    EventGraph& operator=(EventGraph other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~EventGraph();

    /// The format is "toml", "csv", "teg", "dimacs", "json" or "xml", and the encoding a name such
    /// as "cp1251". Each is detected if it is empty.
    static EventGraph read(const std::string& path, const std::string& format = "",
                           const std::string& encoding = "");
    /// Likewise, from the contents of a file.
    static EventGraph parse(const std::string& contents, const std::string& format = "",
                            const std::string& encoding = "");
    /// What had to be guessed or left out when the graph was made.
    std::vector<std::string> notes() const;
    std::string to_toml() const;
    /// The net with its critical circuit.
    std::string to_svg() const;
    std::string to_dot() const;

    /// Adds a transition if it is new, and gives its number.
    std::size_t add_transition(const std::string& name);
    /// Adds the place, and its transitions if they are new. Gives its number.
    std::size_t add_place(const Place& place);
    /// Replaces a place, but for its capacity, its maximum time and its cost. New transitions are
    /// added, and those that it leaves stay.
    void set_place(std::size_t index, const Place& place);
    /// The most tokens that a place holds, or INT64_MAX for no limit. Room is claimed when `from`
    /// fires, and is free again when `to` fires.
    void set_capacity(std::size_t index, std::int64_t capacity);
    /// The longest that a token may stay in a place, or Fraction(0, 0) for no limit. The tokens at
    /// the start have no limit.
    void set_max_time(std::size_t index, Fraction max_time);
    /// What a token in a place costs, or Fraction(0, 0) for no cost.
    void set_cost(std::size_t index, Fraction cost);
    /// Adds places whose transfer is a causal series, which counts in the present time_unit(). If
    /// it repeats, that takes a new transition, which gets the name.
    void add_series(const std::string& from, const std::string& to, const etvo::series& series,
                    const std::string& name);

    std::size_t transition_count() const;
    std::size_t place_count() const;
    std::size_t transition(const std::string& name) const;
    std::string name(std::size_t transition) const;
    Place place(std::size_t index) const;
    std::int64_t capacity(std::size_t index) const;
    Fraction max_time(std::size_t index) const;
    Fraction cost(std::size_t index) const;
    bool is_weighted() const;
    /// What the times count, such as "min", if the file has times such as "25 min". Otherwise "".
    std::string unit() const;

    /// Unless they were set, the inputs have no place before them, and the outputs none after them.
    std::vector<std::size_t> inputs() const;
    std::vector<std::size_t> outputs() const;
    void set_inputs(const std::vector<std::string>& names);
    void set_outputs(const std::vector<std::string>& names);

    Analysis analyze() const;
    Fraction cycle_time() const;
    CriticalGraph critical_graph() const;
    /// For each transition, its share of the least number of firings that restores the marking.
    std::vector<std::uint64_t> firings_per_iteration() const;
    /// For each place, how much its time may grow before the cycle time does. There is none for a
    /// place on no circuit.
    std::vector<Fraction> slack() const;
    /// For each place, the most tokens that it can hold, or INT64_MAX if it is on no circuit.
    std::vector<std::int64_t> token_bounds() const;

    /// Those that keep all maximum times.
    Periods periods() const;
    Periods::Firings firings_possible() const;
    /// For each place that has a maximum time, how far it may shrink before no period is left.
    std::vector<Fraction> max_time_slack() const;

    /// The cheapest tokens that give at most this cycle time, or with Fraction(0, 0) the best that
    /// any give. If no `places` are listed, those vary that have a cost. A token in one that has
    /// none costs 1. If a Stopper or a limit ends the search once it has any design, this gives the
    /// best so far, and does not throw.
    Design size_tokens(Fraction cycle_time = Fraction(0, 0),
                       const std::vector<std::size_t>& places = {}) const;
    /// Likewise the capacities with the least sum. If no `places` are listed, all vary that join
    /// two different transitions.
    Design size_buffers(Fraction cycle_time = Fraction(0, 0),
                        const std::vector<std::size_t>& places = {}) const;
    /// A copy with the tokens or the capacities of a design. In a graph from an SDF3 file, each
    /// capacity is one more place, which holds the room until the actor ends.
    EventGraph with_design(const Design& design) const;

    Timetable timetable() const;
    Timetable timetable_at(Fraction period) const;
    /// The earliest dates of the first firings. A transition in `inputs` fires once for each of its
    /// dates, and not before it.
    Dates simulate(const NamedDates& inputs, std::size_t firings) const;
    /// The latest dates that meet the due dates. Those of the inputs are the just-in-time input.
    Dates just_in_time(const NamedDates& due) const;

    /// The time that d1 stands for in the series: 1/10 if the times have one decimal, and so on.
    Fraction time_unit() const;
    /// These three are for a graph without weights.
    StateSpace<etvo::series> matrices() const;
    /// CA*B: a row for each output, and a column for each input.
    etvo::matrix<etvo::series> transfer() const;
    etvo::series transfer_between(const std::string& from, const std::string& to) const;
    /// The same three, for any graph.
    StateSpace<etvo::seriesEd> variant_matrices() const;
    etvo::matrix<etvo::seriesEd> variant_transfer() const;
    etvo::seriesEd variant_transfer_between(const std::string& from, const std::string& to) const;

private:
    friend struct Access;
    explicit EventGraph(dioid_graph* handle) : handle_(handle) {}

    dioid_graph* handle_ = nullptr;
};

}  // namespace graph

namespace control {

/// The greatest causal feedback with which the plant is no slower than the reference.
etvo::matrix<etvo::series> feedback(const etvo::matrix<etvo::series>& plant,
                                    const etvo::matrix<etvo::series>& reference);
etvo::matrix<etvo::seriesEd> feedback(const etvo::matrix<etvo::seriesEd>& plant,
                                      const etvo::matrix<etvo::seriesEd>& reference);

/// The greatest causal gain of an observer for x = Ax + Bu + Rw, y = Cx, whose estimate is never
/// later than x, whatever the disturbances w.
etvo::matrix<etvo::series> observer(const graph::StateSpace<etvo::series>& plant,
                                    const etvo::matrix<etvo::series>& r);
etvo::matrix<etvo::seriesEd> observer(const graph::StateSpace<etvo::seriesEd>& plant,
                                      const etvo::matrix<etvo::seriesEd>& r);

/// A plant with its controller.
struct ClosedLoop {
    /// Its notes name the terms of the feedback that were dropped, since they would deadlock it.
    graph::EventGraph graph;
    /// The feedback that the controller realises.
    etvo::matrix<etvo::series> feedback;
};

/// Realises a causal feedback as places and transitions.
ClosedLoop close_loop(const graph::EventGraph& plant, const etvo::matrix<etvo::series>& feedback);

}  // namespace control
}  // namespace dioid

#include "detail/graph_calls.h"
#include "detail/sizing_calls.h"

#endif
