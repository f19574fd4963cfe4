/* The train station, in C. */
#include "c_check.h"

static void add(dioid_problem* problem, const char* name, const char* transfer, const char* due) {
    dioid_series* g = series_of(transfer);
    dioid_series* z = series_of(due);
    OK(dioid_problem_add(problem, name, g, z));
    dioid_series_free(g);
    dioid_series_free(z);
}

static void check_inputs(const dioid_schedule* schedule, const char* const* expected) {
    dioid_series* input = series_of("eps");
    for (size_t index = 0; index < 3; index++) {
        OK(dioid_schedule_input(schedule, index, input));
        PRINTS(series, input, expected[index]);
    }
    FAILS(dioid_schedule_input(schedule, 3, input), DIOID_INDEX, "3");
    dioid_series_free(input);
}

int main(void) {
    const char* const planned[] = {"g0.d13+g1.d21+g2.d48+g3.d53+g4.d+inf",
                                   "g0.d14+g1.d36+g2.d46+g3.d+inf", "g0.d28+g1.d38+g2.d+inf"};
    const char* const replanned[] = {"g0.d13+g1.d21+g2.d43+g3.d48+g4.d53+g5.d+inf",
                                     "g0.d14+g1.d36+g2.d41+g3.d+inf", "g0.d28+g1.d57+g2.d+inf"};
    dioid_series* s = series_of("g2.d3");
    dioid_series* more = series_of("d19+g1.d27+g2.d59+g5.d+inf");
    dioid_problem* problem = NULL;
    dioid_schedule* first = NULL;
    dioid_schedule* second = NULL;
    bool relaxed = true;
    OK(dioid_problem_new(s, &problem));
    add(problem, "express", "d6.[g1.d5]*", "d19+g1.d27+g2.d59+g4.d+inf");
    add(problem, "local", "d4.[g2.d7]*", "d24+g1.d40+g2.d52+g3.d+inf");
    add(problem, "freight", "(d7+g1.d9).[g2.d10]*", "d47+g2.d+inf");
    OK(dioid_problem_solve(problem, &first));
    check_inputs(first, planned);

    OK(dioid_problem_set_reference(problem, 0, more));
    OK(dioid_problem_update(problem, first, 30, &second));
    check_inputs(second, replanned);
    CHECK(dioid_schedule_relaxed(second, 0, &relaxed) == DIOID_OK && !relaxed);
    CHECK(dioid_schedule_relaxed(second, 2, &relaxed) == DIOID_OK && relaxed);
    OK(dioid_schedule_reference(second, 2, s));
    PRINTS(series, s, "g0.d47+g1.d64+g2.d+inf");
    OK(dioid_schedule_output(second, 2, s));
    PRINTS(series, s, "g0.d35+g1.d64+g2.d+inf");

    add(problem, "shuttle", "d1", "d5");
    FAILS(dioid_problem_solve(problem, &first), DIOID_INFEASIBLE, "shuttle");
    FAILS(dioid_problem_set_reference(problem, 4, more), DIOID_INDEX, "4");
    dioid_problem_free(problem);

    /* Only a resource that is more than units with a recovery needs iterations. */
    dioid_series_free(s);
    s = series_of("g1.d3+g5.d19");
    OK(dioid_problem_new(s, &problem));
    add(problem, "express", "d6", "d19+g1.d+inf");
    add(problem, "local", "d4", "d20+g1.d+inf");
    OK(dioid_problem_set_iteration_limit(problem, 1));
    FAILS(dioid_problem_solve(problem, &first), DIOID_NOT_SETTLED, "local");
    dioid_schedule_free(first);
    dioid_schedule_free(second);
    dioid_problem_free(problem);
    dioid_series_free(s);
    dioid_series_free(more);
    return 0;
}
