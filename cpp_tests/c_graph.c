/* Event graphs in C. The C++ classes call the same functions, and graph.cpp tests the rest. */
#include "c_check.h"

static dioid_fraction whole(int64_t number) {
    const dioid_fraction fraction = {number, 1};
    return fraction;
}

static bool is(dioid_fraction fraction, int64_t numerator, int64_t denominator) {
    return fraction.numerator == numerator && fraction.denominator == denominator;
}

static void analysis_of_a_file(void) {
    dioid_graph* graph = NULL;
    dioid_analysis* analysis = NULL;
    dioid_fraction fraction;
    dioid_indices circuit;
    dioid_component component;
    dioid_fraction slack[7];
    OK(dioid_graph_read("workshop.toml", "", "", &graph));
    OK(dioid_graph_analyze(graph, &analysis));
    OK(dioid_graph_slack(graph, slack, 7));
    CHECK(slack[0].denominator == 0 && is(slack[3], 3, 2));
    FAILS(dioid_graph_slack(graph, slack, 6), DIOID_INVALID_ARGUMENT, "needs 7");
    dioid_graph_free(graph);

    OK(dioid_analysis_cycle_time(analysis, &fraction));
    PRINTS(fraction, fraction, "13/2");
    OK(dioid_analysis_critical_circuit(analysis, &circuit));
    CHECK(circuit.count == 3 && circuit.items[0] == 1 && circuit.items[2] == 3);
    OK(dioid_analysis_component(analysis, 0, &component));
    CHECK(component.transitions.count == 3 && is(component.own_cycle_time, 13, 2));
    FAILS(dioid_analysis_component(analysis, 1, &component), DIOID_INDEX, "component number 1");
    dioid_analysis_free(analysis);
}

static void dates_of_a_press(void) {
    const dioid_fraction arrivals[] = {{0, 1}, {1, 2}, {20, 1}};
    const dioid_dates parts = {"part", arrivals, 3};
    dioid_graph* graph = NULL;
    dioid_table* table = NULL;
    dioid_firings firings;
    OK(dioid_graph_new(&graph));
    OK(dioid_graph_connect(graph, "part", "press", 0, whole(0)));
    OK(dioid_graph_connect(graph, "press", "press", 1, whole(4)));
    OK(dioid_graph_simulate(graph, &parts, 1, 10, &table));
    OK(dioid_table_firings(table, 1, &firings));
    CHECK(firings.count == 3 && is(firings.dates[1], 4, 1) && is(firings.dates[2], 20, 1));
    FAILS(dioid_table_firings(table, 2, &firings), DIOID_INDEX, "transition number 2");
    dioid_table_free(table);

    FAILS(dioid_graph_connect(graph, "press", "out", -1, whole(0)), DIOID_MODEL, "negative");
    OK(dioid_graph_connect(graph, "press", "part", 0, whole(0)));
    FAILS(dioid_graph_simulate(graph, NULL, 0, 10, &table), DIOID_DEADLOCK, "part -> press");
    dioid_graph_free(graph);
}

static void a_place_with_phases(void) {
    const int64_t batches[] = {1, 2, 4};
    const dioid_fraction undefined = {1, 0};
    dioid_graph* graph = NULL;
    dioid_place place = {"tray", "fill", "bake", 0, {NULL, 0, 0}, {NULL, 0, 0}, {batches, 3, 1}};
    dioid_place* copy = NULL;
    uint64_t firings[2];
    OK(dioid_graph_new(&graph));
    OK(dioid_graph_add_place(graph, &place));
    OK(dioid_graph_firings_per_iteration(graph, firings, 2));
    CHECK(firings[0] == 6 && firings[1] == 2);
    OK(dioid_graph_place(graph, 0, &copy));
    place.consume.once = 3;
    FAILS(dioid_graph_add_place(graph, &place), DIOID_MODEL, "repeat");
    FAILS(dioid_graph_connect(graph, "a", "b", 0, undefined), DIOID_MODEL, "denominator");
    dioid_graph_free(graph);
    CHECK(strcmp(copy->name, "tray") == 0 && copy->consume.once == 1 &&
          copy->consume.values[2] == 4);
    dioid_place_free(copy);
}

static void a_place_with_a_capacity(void) {
    dioid_graph* graph = NULL;
    dioid_analysis* analysis = NULL;
    dioid_indices full;
    int64_t capacity = 0;
    OK(dioid_graph_new(&graph));
    OK(dioid_graph_connect(graph, "load", "unload", 0, whole(10)));
    OK(dioid_graph_set_capacity(graph, 0, 2));
    OK(dioid_graph_analyze(graph, &analysis));
    OK(dioid_analysis_critical_capacities(analysis, &full));
    CHECK(full.count == 1 && full.items[0] == 0);
    OK(dioid_graph_set_capacity(graph, 0, DIOID_INFINITY));
    OK(dioid_graph_capacity(graph, 0, &capacity));
    CHECK(capacity == DIOID_INFINITY);
    FAILS(dioid_graph_set_capacity(graph, 1, 2), DIOID_INDEX, "place number 1");
    dioid_analysis_free(analysis);
    dioid_graph_free(graph);
}

static void places_with_maxima(void) {
    const dioid_fraction none = {0, 0};
    dioid_graph* graph = NULL;
    dioid_table* table = NULL;
    dioid_periods periods;
    dioid_firings_possible possible;
    dioid_fraction times[2];
    dioid_step steps[4];
    size_t count = 0;
    OK(dioid_graph_new(&graph));
    OK(dioid_graph_connect(graph, "in", "out", 0, whole(3)));
    OK(dioid_graph_connect(graph, "out", "in", 1, whole(1)));
    OK(dioid_graph_set_max_time(graph, 0, whole(5)));
    OK(dioid_graph_set_max_time(graph, 1, whole(2)));
    FAILS(dioid_graph_set_max_time(graph, 0, whole(2)), DIOID_MODEL, "below its time");
    OK(dioid_graph_periods(graph, &periods));
    CHECK(periods.least.numerator == 4 && periods.greatest.numerator == 7 && periods.runs_for_ever);
    OK(dioid_graph_period_circuit(graph, true, steps, 4, &count));
    CHECK(count == 2 && steps[0].is_max_time && steps[1].place == 1);
    OK(dioid_graph_firings_possible(graph, &possible));
    CHECK(possible.count == DIOID_INFINITY);
    OK(dioid_graph_max_time_slack(graph, times, 2));
    CHECK(times[0].numerator == 2 && times[1].numerator == 1);
    FAILS(dioid_graph_timetable_at(graph, whole(8), &table), DIOID_MODEL, "at most 7");
    OK(dioid_graph_set_max_time(graph, 1, none));
    OK(dioid_graph_max_time(graph, 1, times));
    CHECK(times[0].denominator == 0);
    OK(dioid_graph_timetable_at(graph, whole(8), &table));
    dioid_table_free(table);
    dioid_graph_free(graph);
}

static void optional_arguments(void) {
    const char* text = "from,to,time,tokens\na,a,3,1\n";
    dioid_graph *read = NULL, *parsed = NULL;
    OK(dioid_graph_read("workshop.toml", NULL, NULL, &read));
    OK(dioid_graph_parse(text, strlen(text), NULL, "utf-8", &parsed));
    FAILS(dioid_graph_read("workshop.toml", "dimacs", NULL, &read), DIOID_FILE, "workshop.toml");
    dioid_graph_free(read);
    dioid_graph_free(parsed);
}

int main(void) {
    a_place_with_a_capacity();
    places_with_maxima();
    optional_arguments();
    dioid_graph* graph = NULL;
    analysis_of_a_file();
    dates_of_a_press();
    a_place_with_phases();
    FAILS(dioid_graph_parse("p x 2 1\na 1 3 4 5", 17, "", "", &graph), DIOID_FILE, ":2");
    CHECK(graph == NULL);
    return 0;
}
