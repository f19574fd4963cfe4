// Event graphs in C++: the workshop of the tutorial, and a weighted one.
#include "dioid/graph.h"

#include "check.h"

namespace {

using dioid::graph::EventGraph;
using dioid::graph::Fraction;
using dioid::graph::Place;
using Fractions = std::vector<Fraction>;
using Numbers = std::vector<std::size_t>;

EventGraph workshop() {
    return {{"order", "drill", 0, 1}, {"drill", "drill", 1, 4},  {"drill", "paint", 0, 4},
            {"paint", "paint", 1, 5}, {"paint", "unload", 0, 7}, {"unload", "drill", 2, 2},
            {"unload", "ship", 0, 1}};
}

void structure() {
    EventGraph graph = workshop();
    CHECK(graph.transition_count() == 5 && graph.place_count() == 7 && !graph.is_weighted());
    CHECK(graph.transition("paint") == 2 && graph.name(4) == "ship");
    CHECK(graph.add_transition("drill") == 1 && graph.place(5).tokens == 2);
    CHECK(graph.inputs() == Numbers{0} && graph.outputs() == Numbers{4});
    graph.set_inputs({"drill"});
    graph.set_outputs({"paint", "unload"});
    const EventGraph copy = EventGraph::parse(graph.to_toml());
    CHECK(copy.inputs() == Numbers{1} && copy.outputs() == (Numbers{2, 3}));
    CHECK(copy.to_svg().find("unload") != std::string::npos);
    CHECK(copy.to_dot().find("digraph") == 0);
    EventGraph moved = std::move(graph);
    graph = moved;
    moved.add_place({"ship", "order", 3, Fraction::parse("2.5")});
    CHECK(graph.place_count() == 7 && moved.time_unit() == Fraction(1, 10));
    CHECK(Place("a", "b", 1, 2.5).time.values == Fractions{Fraction(5, 2)});
    CHECK(Fraction(0.1 + 0.2) == Fraction(3, 10) && Fraction(-1e-3) == Fraction(-1, 1000));
    static_assert(!std::is_constructible<Place, std::string, std::string, double>::value, "tokens");
    CHECK_THROWS(EventGraph({Place("a", "a", 1)}).transfer(), etvo::etvoException,
                 test::mentions(error, "no input"));
    CHECK_THROWS(graph.transition("pain"), etvo::etvoException,
                 error.Num() == 1021 && test::mentions(error, "paint"));
    CHECK_THROWS(graph.place(7), etvo::etvoException, test::mentions(error, "7"));
}

void changes() {
    EventGraph graph = workshop();
    Place pallets = graph.place(5);
    pallets.tokens = 3;
    CHECK(graph.cycle_time() == Fraction(13, 2));
    graph.set_place(5, pallets);
    CHECK(graph.cycle_time() == 5 && graph.place_count() == 7);
    graph.set_place(1, {"drill", "drill", 1, 5});
    const dioid::graph::CriticalGraph critical = graph.critical_graph();
    CHECK(critical.places == (Numbers{1, 3}) && critical.transitions == (Numbers{1, 2}) &&
          critical.is_complete);
    CHECK_THROWS(graph.set_place(7, pallets), etvo::etvoException, test::mentions(error, "7"));
    CHECK_THROWS(graph.simulate({}, SIZE_MAX), etvo::etvoException,
                 error.Num() == 1003 && test::mentions(error, "dioid::set_corner_limit"));
}

void capacities() {
    EventGraph belt{{"load", "unload", 0, 10}};
    CHECK(belt.capacity(0) == INT64_MAX && !belt.cycle_time().exists() && belt.unit().empty());
    belt.set_capacity(0, 2);
    belt.set_place(0, {"load", "unload", 1, 8});
    CHECK(belt.capacity(0) == 2 && belt.cycle_time() == 4);
    CHECK(belt.critical_graph().capacities == Numbers{0} &&
          belt.critical_graph().transitions == (Numbers{0, 1}));
    CHECK_THROWS(belt.set_capacity(0, 0), etvo::etvoException, test::mentions(error, "capacity"));
    const EventGraph timed = EventGraph::parse("from,to,tokens,time\na,a,1,1 h 30 min");
    CHECK(timed.unit() == "min" && timed.cycle_time() == 90);
}

void maxima() {
    EventGraph bath{{"in", "out", 0, 2}, {"out", "in", 1, 1}};
    bath.set_max_time(0, 5);
    bath.set_place(0, {"in", "out", 0, 3});
    CHECK(bath.max_time(0) == 5 && !bath.max_time(1).exists() && !bath.periods().greatest.exists());
    bath.set_max_time(1, 2.5);
    const dioid::graph::Periods periods = bath.periods();
    CHECK(periods.least == 4 && periods.greatest == 7.5 && periods.runs_for_ever);
    CHECK(!periods.least_circuit[0].is_max_time && periods.greatest_circuit[0].is_max_time);
    CHECK(bath.max_time_slack()[1] == 1.5 && bath.timetable_at(7).dates[1][0] == 4.5);
    bath.add_place({"in", "in", 1, 8});
    CHECK(bath.periods().breaks_a_limit && bath.firings_possible().count == 1);
    CHECK_THROWS(bath.cycle_time(), etvo::etvoException, test::mentions(error, "break a limit"));
}

void fractions() {
    const Fraction third(1, 3);
    const Fraction none(0, 0);
    CHECK((third + 2.5) * 6 - 1 == 16 && 1 / third == 3);
    CHECK(third < Fraction(-1, -2) && 1 > third && third <= third && !(third >= 1));
    CHECK(Fraction(INT64_MAX - 1, INT64_MAX) > Fraction(INT64_MAX - 2, INT64_MAX - 1));
    CHECK(INT64_MAX < none && !(none < none));
    CHECK_THROWS(Fraction(INT64_MAX) + 1, etvo::etvoException, error.Num() == 1002);
    CHECK_THROWS(third / 0, etvo::etvoException, test::mentions(error, "divided by 0"));
}

void answers() {
    const EventGraph graph = workshop();
    const dioid::graph::Analysis analysis = graph.analyze();
    CHECK_TEXT(analysis.cycle_time, "13/2");
    CHECK(analysis.throughput == Fraction(2, 13) && graph.cycle_time().to_double() == 6.5);
    CHECK(analysis.critical_circuit == (Numbers{1, 2, 3}));
    CHECK(analysis.critical_places == (Numbers{2, 4, 5}));
    CHECK(analysis.components.size() == 1 && analysis.components[0].cycle_time == Fraction(13, 2));
    CHECK(!graph.slack()[0].exists() && graph.slack()[3] == Fraction(3, 2));
    CHECK(graph.token_bounds()[0] == INT64_MAX && graph.token_bounds()[2] == 2);
    CHECK(graph.timetable().dates[4] == Fractions{13});
    CHECK(graph.simulate({}, 4)[4] == (Fractions{13, 18, 26, 31}));
    CHECK(graph.simulate({{"order", {0, 20}}}, 4)[4] == (Fractions{13, 33}));
    CHECK(graph.just_in_time({{"ship", {30, 32, 34, 60}}})[0] == (Fractions{8, 16, 21, 47}));
    CHECK(!EventGraph().cycle_time().exists());
    CHECK_THROWS((EventGraph{{"a", "b"}, {"b", "a"}}.analyze()), etvo::etvoException,
                 error.Num() == 1022 && test::mentions(error, "a -> b"));
}

void control() {
    EventGraph graph = workshop();
    etvo::matrix<etvo::series> h = graph.transfer();
    const dioid::graph::StateSpace<etvo::series> space = graph.matrices();
    CHECK(h == space.c * space.a.star() * space.b);
    CHECK(h(0, 0) == graph.transfer_between("order", "ship"));
    etvo::matrix<etvo::series> f = dioid::control::feedback(h, h);
    CHECK(test::text(f(0, 0)).find("(g2.d0+g3.d5).[g2.d13]*") != std::string::npos);
    const dioid::control::ClosedLoop closed = dioid::control::close_loop(graph, f);
    CHECK(closed.graph.transfer() == h && closed.feedback == f && closed.graph.notes().empty());
    CHECK(closed.graph.token_bounds()[0] == 2);
    CHECK(space.c * dioid::control::observer(space, space.b) * h == h);
    graph.add_series("x", "y", h(0, 0), "loop");
    CHECK(graph.transfer_between("x", "y") == h(0, 0));
}

void weights() {
    Place batch("fill", "bake", 0, 3);
    batch.consume = {2, 4};
    EventGraph graph{batch, {"bake", "bake", 1, {5, Fraction(7)}}, {"bake", "out"}};
    CHECK(graph.is_weighted() && graph.cycle_time() == 12);
    CHECK(graph.firings_per_iteration() == (std::vector<std::uint64_t>{6, 2, 2}));
    CHECK(graph.place(0).consume.values == (std::vector<std::int64_t>{2, 4}));
    etvo::matrix<etvo::seriesEd> h = graph.variant_transfer();
    const dioid::graph::StateSpace<etvo::seriesEd> space = graph.variant_matrices();
    CHECK(h == space.c * space.a.star() * space.b);
    CHECK(h(0, 0) == graph.variant_transfer_between("fill", "out"));
    CHECK(h * (dioid::control::feedback(h, h) * h).star() == h);
    CHECK(space.c * dioid::control::observer(space, space.b) * h == h);
    CHECK_THROWS(graph.transfer(), etvo::etvoException, test::mentions(error, "weights"));
}

void files() {
    const std::string table = "From;To;Tokens;Time\n\xcf\xe5\xf7\xfc;\xcf\xe5\xf7\xfc;2;4,5";
    const EventGraph oven = EventGraph::parse(table, "csv", "cp1251");
    CHECK(oven.name(0) == "\xd0\x9f\xd0\xb5\xd1\x87\xd1\x8c" &&
          oven.cycle_time() == Fraction(9, 4));
    CHECK(EventGraph::parse(table).notes().size() == 1);
    CHECK(EventGraph::read("bakery.toml").cycle_time() == 107);
    CHECK_THROWS(EventGraph::read("no such file.toml"), etvo::etvoException,
                 error.Num() == 1023 && test::mentions(error, "no such file.toml"));
}

}  // namespace

int main() {
    structure();
    changes();
    capacities();
    maxima();
    fractions();
    answers();
    control();
    weights();
    files();
    return test::status();
}
