// Costs and designs in C++.
#include "check.h"
#include "dioid/graph.h"
#include "dioid/stopper.h"

namespace {

using dioid::graph::Design;
using dioid::graph::EventGraph;
using dioid::graph::Fraction;
using dioid::graph::Place;
using Sizes = std::map<std::size_t, std::int64_t>;

EventGraph cell() {
    return {{"drill", "drill", 1, 3}, {"drill", "unload", 0, 13}, {"unload", "drill", 9}};
}

void tokens() {
    EventGraph graph = cell();
    CHECK_THROWS(graph.size_tokens(), etvo::etvoException, test::mentions(error, "has a cost"));
    CHECK((graph.size_tokens(7, {2}).sizes() == Sizes{{2, 2}}));
    graph.set_cost(2, 2.5);
    graph.set_place(2, graph.place(2));
    CHECK(graph.cost(2) == Fraction(5, 2) && !graph.cost(0).exists());

    const Design design = graph.size_tokens(5);
    CHECK(design.is_optimal() && design.cost() == 7.5 && design.lower_bound() == 7.5);
    CHECK(design.cycle_time() == Fraction(13, 3) && graph.size_tokens().cycle_time() == 3);
    CHECK(graph.with_design(design).place(2).tokens == 3 && graph.place(2).tokens == 9);
    CHECK_THROWS(graph.size_tokens(2), etvo::etvoException, test::mentions(error, "best is 3"));
}

void buffers() {
    const EventGraph graph = cell();
    CHECK((graph.size_buffers().sizes() == Sizes{{1, 5}, {2, 9}}));
    CHECK(graph.with_design(graph.size_buffers(7, {1})).capacity(1) == 2);
    CHECK_THROWS(graph.size_buffers(7, {3}), etvo::etvoException,
                 test::mentions(error, "no place number 3"));
}

/// Its first design of buffers comes long before the proof.
EventGraph tangle() {
    const std::int64_t rates[] = {2, 3, 5, 7};
    EventGraph graph;
    for (int j = 0; j < 60; j++) {
        graph.add_place({std::to_string(j), std::to_string(j), 1, 210 / rates[j % 4]});
        for (int i = j < 3 ? 0 : j - 3; i < j; i++) {
            Place place(std::to_string(i), std::to_string(j), 0, 50 + (37 * i + 11 * j) % 100);
            place.produce = rates[j % 4];
            place.consume = rates[i % 4];
            graph.add_place(place);
        }
    }
    return graph;
}

void a_stopped_search_gives_its_best_design() {
    const EventGraph graph = tangle();
    for (int milliseconds = 2;; milliseconds += milliseconds / 2) {
        try {
            const dioid::Stopper stopper(milliseconds / 1000.0);
            const Design design = stopper.run([&] { return graph.size_buffers(); });
            CHECK(!design.is_optimal() && design.lower_bound() < design.cost());
            CHECK(stopper.run([&] { return graph.with_design(design); }).cycle_time() == 210);
            return;
        } catch (const etvo::etvoException& error) {
            if (!test::mentions(error, "time limit")) throw;
        }
    }
}

}  // namespace

int main() {
    tokens();
    buffers();
    a_stopped_search_gives_its_best_design();
    return test::status();
}
