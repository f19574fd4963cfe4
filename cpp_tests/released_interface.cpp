// The released C++ interface of dioid/, spelled out so that a change to it no longer compiles. Add
// to this file, but never change a line. The toolboxes' classes are held by their own tests.
#include <cstddef>
#include <cstdint>
#include <map>
#include <ostream>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "check.h"
#include "dioid/control.h"
#include "dioid/graph.h"
#include "dioid/plant.h"
#include "dioid/settings.h"
#include "dioid/stopper.h"

using namespace dioid::control;
using namespace dioid::graph;
using std::int64_t;
using std::size_t;
using std::string;
using std::vector;
using Text = const string&;
using Matrix = etvo::matrix<etvo::series>;
using VariantMatrix = etvo::matrix<etvo::seriesEd>;

/// The name has this type, and is not overloaded, so that a program may take its address.
#define HAS(name, ...) static_assert(std::is_same<decltype(&name), __VA_ARGS__>::value, #name)
#define FIELD(Class, name, ...) HAS(Class::name, __VA_ARGS__ Class::*)
#define GIVES(call, ...) static_assert(std::is_same<decltype(call), __VA_ARGS__>::value, #call)
#define MADE(...) static_assert(std::is_constructible<__VA_ARGS__>::value, #__VA_ARGS__)

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names and types.
HAS(dioid::corner_limit, size_t (*)());
HAS(dioid::set_corner_limit, void (*)(size_t));
HAS(dioid::threads, size_t (*)());
HAS(dioid::set_threads, void (*)(size_t));
HAS(dioid::throw_on_undefined_dual_residual, void (*)(bool));
MADE(dioid::Stopper);
MADE(dioid::Stopper, double);
GIVES(dioid::Stopper().cancel(), void);
GIVES(dioid::Stopper().run(dioid::threads), size_t);

static_assert(std::is_convertible<int, Fraction>::value, "from a whole number");
static_assert(std::is_convertible<double, Fraction>::value, "from a decimal");
MADE(Fraction, int, int);
FIELD(Fraction, numerator, int64_t);
FIELD(Fraction, denominator, int64_t);
HAS(Fraction::parse, Fraction (*)(Text));
HAS(Fraction::exists, bool (Fraction::*)() const);
HAS(Fraction::to_double, double (Fraction::*)() const);
HAS(Fraction::toString, string (Fraction::*)() const);
GIVES(Fraction() == 1, bool);
GIVES(Fraction() != 1, bool);
GIVES(std::declval<std::ostream&>() << Fraction(), std::ostream&);

MADE(Phases<Fraction>, double);
MADE(Phases<int64_t>, std::initializer_list<int64_t>);
MADE(Phases<int64_t>, vector<int64_t>, size_t);
FIELD(Phases<int64_t>, values, vector<int64_t>);
FIELD(Phases<int64_t>, once, size_t);
MADE(Place, string, string);
MADE(Place, string, string, int, Phases<Fraction>);
FIELD(Place, from, string);
FIELD(Place, to, string);
FIELD(Place, tokens, int64_t);
FIELD(Place, time, Phases<Fraction>);
FIELD(Place, produce, Phases<int64_t>);
FIELD(Place, consume, Phases<int64_t>);
FIELD(Place, name, string);

FIELD(Component, transitions, vector<size_t>);
FIELD(Component, own_cycle_time, Fraction);
FIELD(Component, cycle_time, Fraction);
FIELD(Analysis, cycle_time, Fraction);
FIELD(Analysis, throughput, Fraction);
FIELD(Analysis, critical_circuit, vector<size_t>);
FIELD(Analysis, critical_places, vector<size_t>);
FIELD(Analysis, components, vector<Component>);
FIELD(Timetable, period, Fraction);
FIELD(Timetable, dates, vector<vector<Fraction>>);
FIELD(Timetable, first_firings, vector<std::uint64_t>);
FIELD(StateSpace<etvo::series>, a, Matrix);
FIELD(StateSpace<etvo::series>, b, Matrix);
FIELD(StateSpace<etvo::series>, c, Matrix);
GIVES(NamedDates(), std::map<string, vector<Fraction>>);

MADE(EventGraph, std::initializer_list<Place>);
static_assert(std::is_copy_assignable<EventGraph>::value, "a graph is a value");
GIVES(EventGraph::read(""), EventGraph);
GIVES(EventGraph::parse(""), EventGraph);
HAS(EventGraph::read, EventGraph (*)(Text, Text, Text));
HAS(EventGraph::parse, EventGraph (*)(Text, Text, Text));
HAS(EventGraph::notes, vector<string> (EventGraph::*)() const);
HAS(EventGraph::to_toml, string (EventGraph::*)() const);
HAS(EventGraph::to_svg, string (EventGraph::*)() const);
HAS(EventGraph::to_dot, string (EventGraph::*)() const);
HAS(EventGraph::add_transition, size_t (EventGraph::*)(Text));
HAS(EventGraph::add_place, size_t (EventGraph::*)(const Place&));
HAS(EventGraph::add_series, void (EventGraph::*)(Text, Text, const etvo::series&, Text));
HAS(EventGraph::transition_count, size_t (EventGraph::*)() const);
HAS(EventGraph::place_count, size_t (EventGraph::*)() const);
HAS(EventGraph::transition, size_t (EventGraph::*)(Text) const);
HAS(EventGraph::name, string (EventGraph::*)(size_t) const);
HAS(EventGraph::place, Place (EventGraph::*)(size_t) const);
HAS(EventGraph::is_weighted, bool (EventGraph::*)() const);
HAS(EventGraph::inputs, vector<size_t> (EventGraph::*)() const);
HAS(EventGraph::outputs, vector<size_t> (EventGraph::*)() const);
HAS(EventGraph::set_inputs, void (EventGraph::*)(const vector<string>&));
HAS(EventGraph::set_outputs, void (EventGraph::*)(const vector<string>&));
HAS(EventGraph::analyze, Analysis (EventGraph::*)() const);
HAS(EventGraph::cycle_time, Fraction (EventGraph::*)() const);
HAS(EventGraph::firings_per_iteration, vector<std::uint64_t> (EventGraph::*)() const);
HAS(EventGraph::slack, vector<Fraction> (EventGraph::*)() const);
HAS(EventGraph::token_bounds, vector<int64_t> (EventGraph::*)() const);
HAS(EventGraph::timetable, Timetable (EventGraph::*)() const);
HAS(EventGraph::simulate, Dates (EventGraph::*)(const NamedDates&, size_t) const);
HAS(EventGraph::just_in_time, Dates (EventGraph::*)(const NamedDates&) const);
HAS(EventGraph::time_unit, Fraction (EventGraph::*)() const);
HAS(EventGraph::matrices, StateSpace<etvo::series> (EventGraph::*)() const);
HAS(EventGraph::transfer, Matrix (EventGraph::*)() const);
HAS(EventGraph::transfer_between, etvo::series (EventGraph::*)(Text, Text) const);
HAS(EventGraph::variant_matrices, StateSpace<etvo::seriesEd> (EventGraph::*)() const);
HAS(EventGraph::variant_transfer, VariantMatrix (EventGraph::*)() const);
HAS(EventGraph::variant_transfer_between, etvo::seriesEd (EventGraph::*)(Text, Text) const);

GIVES(feedback(Matrix(), Matrix()), Matrix);
GIVES(feedback(VariantMatrix(), VariantMatrix()), VariantMatrix);
GIVES(observer(EventGraph().matrices(), Matrix()), Matrix);
GIVES(observer(EventGraph().variant_matrices(), VariantMatrix()), VariantMatrix);
HAS(close_loop, ClosedLoop (*)(const EventGraph&, const Matrix&));
FIELD(ClosedLoop, graph, EventGraph);
FIELD(ClosedLoop, feedback, Matrix);

FIELD(Subsystem, name, string);
FIELD(Subsystem, transfer, etvo::series);
FIELD(Subsystem, reference, etvo::series);
FIELD(Plan, input, etvo::series);
FIELD(Plan, output, etvo::series);
FIELD(Plan, reference, etvo::series);
FIELD(Plan, relaxed, bool);
MADE(Problem, etvo::series);
MADE(Problem, etvo::series, vector<Subsystem>);
FIELD(Problem, resource, etvo::series);
FIELD(Problem, subsystems, vector<Subsystem>);
FIELD(Problem, iteration_limit, size_t);
HAS(Problem::solve, vector<Plan> (Problem::*)() const);
HAS(Problem::update, vector<Plan> (Problem::*)(const vector<Plan>&, long) const);

GIVES(Stretch(), std::pair<int64_t, int64_t>);
MADE(Resource, string, int);
MADE(Resource, string, int, int);
FIELD(Resource, name, string);
FIELD(Resource, capacity, int64_t);
FIELD(Resource, recovery, int64_t);
FIELD(Resource, outages, vector<Stretch>);
FIELD(Use, resource, string);
FIELD(Use, take, string);
FIELD(Use, release, string);
MADE(Instants, string, vector<int64_t>);
MADE(Instants, string, vector<int64_t>, int);
FIELD(Instants, transition, string);
FIELD(Instants, dates, vector<int64_t>);
FIELD(Instants, every, int64_t);
MADE(Hours, string, vector<Stretch>);
MADE(Hours, string, vector<Stretch>, int);
FIELD(Hours, transition, string);
FIELD(Hours, open, vector<Stretch>);
FIELD(Hours, every, int64_t);
MADE(Process, string, EventGraph);
MADE(Process, string, EventGraph, vector<Use>);
FIELD(Process, name, string);
FIELD(Process, graph, EventGraph);
FIELD(Process, uses, vector<Use>);
FIELD(Process, instants, vector<Instants>);
FIELD(Process, hours, vector<Hours>);
FIELD(Process, due, std::map<string, vector<int64_t>>);
FIELD(Process, due_series, std::map<string, etvo::series>);
FIELD(Plant, resources, vector<Resource>);
FIELD(Plant, processes, vector<Process>);
FIELD(Plant, iteration_limit, size_t);
HAS(Plant::schedule, Schedule (Plant::*)() const);
HAS(Plant::schedule_from, Schedule (Plant::*)(int64_t) const);
HAS(Plant::update, Schedule (Plant::*)(const Schedule&, int64_t) const);
HAS(Schedule::count, int64_t (Schedule::*)(size_t) const);
HAS(Schedule::date, int64_t (Schedule::*)(size_t, Text, int64_t) const);
HAS(Schedule::due, int64_t (Schedule::*)(size_t, Text, int64_t) const);
HAS(Schedule::series, etvo::series (Schedule::*)(size_t, Text) const);
HAS(Schedule::relaxed, int64_t (Schedule::*)(size_t) const);
HAS(Schedule::load, double (Schedule::*)(size_t) const);
HAS(Schedule::warnings, vector<string> (Schedule::*)() const);

HAS(EventGraph::set_cost, void (EventGraph::*)(size_t, Fraction));
HAS(EventGraph::cost, Fraction (EventGraph::*)(size_t) const);
HAS(EventGraph::size_tokens, Design (EventGraph::*)(Fraction, const vector<size_t>&) const);
HAS(EventGraph::size_buffers, Design (EventGraph::*)(Fraction, const vector<size_t>&) const);
GIVES(EventGraph().size_tokens(), Design);
GIVES(EventGraph().size_buffers(), Design);
HAS(EventGraph::with_design, EventGraph (EventGraph::*)(const Design&) const);
HAS(Design::cost, Fraction (Design::*)() const);
HAS(Design::lower_bound, Fraction (Design::*)() const);
HAS(Design::is_optimal, bool (Design::*)() const);
HAS(Design::cycle_time, Fraction (Design::*)() const);
HAS(Design::sizes, std::map<size_t, int64_t> (Design::*)() const);
// NOLINTEND(bugprone-macro-parentheses)

// A program may have its own operators for a fraction.
bool operator<(const Fraction& a, const Fraction& b) { return a.to_double() < b.to_double(); }
double operator+(Fraction a, Fraction b) { return a.to_double() + b.to_double(); }
GIVES(Fraction() < Fraction(), bool);
GIVES(Fraction() + 1, double);

// A program may list all fields of an aggregate, or bind them, so none may be added. One that is
// would fail here with -Wmissing-field-initializers.
int main() {
    const Component component{{0}, 1, 2};
    const Analysis analysis{2, Fraction(1, 2), {0}, {1}, {component}};
    const Timetable timetable{2, {{0}}, {0}};
    const Use use{"oven", "load", "unload"};
    const Subsystem subsystem{"job", etvo::series(), etvo::series()};
    const ClosedLoop closed{EventGraph(), Matrix()};
    CHECK(analysis.components[0].cycle_time == timetable.period && use.take == "load");
    CHECK(subsystem.name == "job" && closed.graph.place_count() == 0);
    return test::status();
}
