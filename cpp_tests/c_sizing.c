/* Costs and designs, from C. */
#include "c_check.h"

static const dioid_fraction none = {0, 0};

static dioid_fraction whole(int64_t value) {
    const dioid_fraction fraction = {value, 1};
    return fraction;
}

/* A drill that takes 3, and pallets that take 13 to come back to it. */
static dioid_graph* cell(void) {
    dioid_graph* graph = NULL;
    OK(dioid_graph_new(&graph));
    OK(dioid_graph_connect(graph, "drill", "drill", 1, whole(3)));
    OK(dioid_graph_connect(graph, "drill", "unload", 0, whole(13)));
    OK(dioid_graph_connect(graph, "unload", "drill", 9, whole(0)));
    return graph;
}

/* Checks a proved design of one place, and frees it. */
static void check_design(dioid_design* design, size_t place, int64_t size, const char* cost,
                         const char* cycle_time) {
    dioid_fraction figure = none;
    bool is_optimal = false;
    size_t number = 0;
    int64_t own = 0;
    GIVES(fraction, dioid_design_cost(design, &figure), figure, cost);
    GIVES(fraction, dioid_design_lower_bound(design, &figure), figure, cost);
    GIVES(fraction, dioid_design_cycle_time(design, &figure), figure, cycle_time);
    OK(dioid_design_is_optimal(design, &is_optimal));
    OK(dioid_design_place_count(design, &number));
    CHECK(is_optimal && number == 1);
    OK(dioid_design_places(design, &number, 1));
    OK(dioid_design_sizes(design, &own, 1));
    CHECK(number == place && own == size);
    FAILS(dioid_design_sizes(design, &own, 0), DIOID_INVALID_ARGUMENT, "needs 1");
    dioid_design_free(design);
}

static void tokens(void) {
    dioid_graph* graph = cell();
    dioid_design* design = NULL;
    dioid_fraction cost = none;
    const size_t pallets = 2;
    FAILS(dioid_graph_size_tokens(graph, none, NULL, 0, &design), DIOID_MODEL,
          "dioid_graph_set_cost");
    OK(dioid_graph_size_tokens(graph, none, &pallets, 1, &design));
    check_design(design, pallets, 5, "5", "3");

    OK(dioid_graph_set_cost(graph, pallets, whole(40)));
    GIVES(fraction, dioid_graph_cost(graph, pallets, &cost), cost, "40");
    OK(dioid_graph_size_tokens(graph, whole(5), NULL, 0, &design));
    check_design(design, pallets, 3, "120", "13/3");
    OK(dioid_graph_set_cost(graph, pallets, none));
    GIVES(fraction, dioid_graph_cost(graph, pallets, &cost), cost, "none");
    dioid_graph_free(graph);
}

static void buffers(void) {
    dioid_graph *graph = cell(), *sized = NULL, *empty = NULL;
    dioid_design* design = NULL;
    const size_t belt = 1;
    int64_t capacity = 0;
    OK(dioid_graph_size_buffers(graph, whole(7), &belt, 1, &design));
    OK(dioid_graph_with_design(graph, design, &sized));
    OK(dioid_graph_capacity(sized, belt, &capacity));
    CHECK(capacity == 2);
    OK(dioid_graph_new(&empty));
    FAILS(dioid_graph_with_design(empty, design, &sized), DIOID_MODEL, "no place number 1");
    check_design(design, belt, 2, "2", "13/2");
    dioid_graph_free(graph);
    dioid_graph_free(sized);
    dioid_graph_free(empty);
}

static void refusals(void) {
    dioid_graph* graph = cell();
    dioid_design* design = NULL;
    dioid_stopper* stopper = NULL;
    dioid_fraction cost = none;
    const size_t places[] = {2, 3};
    FAILS(dioid_graph_set_cost(graph, 3, whole(1)), DIOID_INDEX, "no place number 3");
    FAILS(dioid_graph_cost(graph, 3, &cost), DIOID_INDEX, "no place number 3");
    FAILS(dioid_graph_set_cost(graph, 2, whole(-1)), DIOID_MODEL, "negative cost");
    FAILS(dioid_graph_size_tokens(graph, none, places, 2, &design), DIOID_INDEX, "number 3");
    FAILS(dioid_graph_size_tokens(graph, whole(2), places, 1, &design), DIOID_MODEL, "best is 3");
    FAILS(dioid_graph_size_buffers(graph, whole(0), NULL, 0, &design), DIOID_MODEL, "above 0");

    OK(dioid_stopper_with_time_limit(0, &stopper));
    OK(dioid_stopper_enter(stopper));
    FAILS(dioid_graph_size_tokens(graph, none, places, 1, &design), DIOID_TIME_LIMIT, "size");
    dioid_stopper_leave();
    CHECK(design == NULL);
    dioid_stopper_free(stopper);
    dioid_graph_free(graph);
}

int main(void) {
    tokens();
    buffers();
    refusals();
    return 0;
}
