/* A valid argument of each type, for the test that null_arguments.py writes. */
#ifndef DIOID_TESTS_C_SAMPLES_H
#define DIOID_TESTS_C_SAMPLES_H

#include "c_check.h"

typedef struct samples {
    bool a_bool;
    char* a_char;
    size_t a_size_t;
    int64_t a_int64_t;
    double a_double;
    dioid_order a_order;
    dioid_terms a_terms;
    dioid_throughput a_throughput;
    dioid_monomial a_monomial;
    dioid_polynomial* a_polynomial;
    dioid_series* a_series;
    dioid_matrix* a_matrix;
    dioid_problem* a_problem;
    dioid_schedule* a_schedule;
    dioid_stopper* a_stopper;
    dioid_gain a_gain;
    dioid_variant* a_variant;
    dioid_variant_matrix* a_variant_matrix;
    uint64_t a_uint64_t;
    const char* a_name;
    dioid_fraction a_fraction;
    dioid_indices a_indices;
    dioid_place a_place;
    dioid_place* a_new_place;
    dioid_component a_component;
    dioid_periods a_periods;
    dioid_step a_step;
    dioid_firings_possible a_firings_possible;
    dioid_dates a_dates;
    dioid_firings a_firings;
    dioid_graph* a_graph;
    dioid_analysis* a_analysis;
    dioid_design* a_design;
    dioid_table* a_table;
    dioid_plant* a_plant;
    dioid_plant_file* a_plant_file;
    dioid_jobs* a_jobs;
} samples;

static inline samples make_samples(void) {
    const dioid_fraction target = {1, 1};
    samples x = {0};
    x.a_size_t = 1;
    x.a_series = series_of("g1.d2");
    OK(dioid_polynomial_from_series(x.a_series, &x.a_polynomial));
    OK(dioid_matrix_identity(2, &x.a_matrix));
    OK(dioid_problem_new(x.a_series, &x.a_problem));
    OK(dioid_problem_solve(x.a_problem, &x.a_schedule));
    OK(dioid_stopper_new(&x.a_stopper));
    OK(dioid_variant_mu(2, &x.a_variant));
    OK(dioid_variant_matrix_epsilon(2, 2, &x.a_variant_matrix));
    x.a_name = "e";
    x.a_fraction.denominator = 1;
    OK(dioid_graph_new(&x.a_graph));
    OK(dioid_graph_connect(x.a_graph, "e", "e", 1, x.a_fraction));
    OK(dioid_graph_analyze(x.a_graph, &x.a_analysis));
    OK(dioid_graph_simulate(x.a_graph, NULL, 0, 1, &x.a_table));
    OK(dioid_graph_set_cost(x.a_graph, 0, x.a_fraction));
    OK(dioid_graph_size_tokens(x.a_graph, target, NULL, 0, &x.a_design));
    OK(dioid_plant_new(&x.a_plant));
    OK(dioid_plant_schedule(x.a_plant, 0, &x.a_jobs));
    OK(dioid_plant_file_read("oven.toml", NULL, NULL, &x.a_plant_file));
    return x;
}

static inline void free_samples(samples x) {
    PRINTS(series, x.a_series, "g1.d2");
    dioid_polynomial_free(x.a_polynomial);
    dioid_series_free(x.a_series);
    dioid_problem_free(x.a_problem);
    dioid_schedule_free(x.a_schedule);
    dioid_stopper_free(x.a_stopper);
    dioid_variant_free(x.a_variant);
    dioid_variant_matrix_free(x.a_variant_matrix);
    dioid_matrix_free(x.a_matrix);
    dioid_graph_free(x.a_graph);
    dioid_analysis_free(x.a_analysis);
    dioid_design_free(x.a_design);
    dioid_table_free(x.a_table);
    dioid_plant_free(x.a_plant);
    dioid_plant_file_free(x.a_plant_file);
    dioid_jobs_free(x.a_jobs);
}

#endif
