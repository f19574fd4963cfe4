/* Threads compute with one series and one matrix at once, and each has its own error message. */
#include <pthread.h>

#include "c_check.h"

enum { THREADS = 4, ROUNDS = 300 };

static dioid_series* shared_series;
static dioid_series* expected;
static dioid_matrix* shared_matrix;

static void* work(void* argument) {
    const size_t row = *(const size_t*)argument;
    char own_index[32];
    dioid_series* result = series_of("eps");
    dioid_matrix* star = NULL;
    dioid_order order = DIOID_LESS;
    CHECK(strcmp(dioid_last_error(), "") == 0);
    CHECK(snprintf(own_index, sizeof own_index, "(%zu, 0)", row) > 0);
    OK(dioid_matrix_epsilon(0, 0, &star));
    for (int round = 0; round < ROUNDS; round++) {
        CHECK(dioid_matrix_get(shared_matrix, row, 0, result) == DIOID_INDEX);
        OK(dioid_matrix_star(shared_matrix, star));
        OK(dioid_matrix_get(star, 0, 0, result));
        OK(dioid_series_hadamard_prod(result, shared_series, result));
        CHECK(dioid_series_compare(result, expected, &order) == DIOID_OK && order == DIOID_EQUAL);
        CHECK(strstr(dioid_last_error(), own_index) != NULL);
    }
    dioid_series_free(result);
    dioid_matrix_free(star);
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    size_t rows[THREADS];
    shared_series = series_of("g1.d3.[g1.d3]*");
    expected = series_of("g1.d0+(g2.d3).[g2.d3]*");
    OK(dioid_matrix_epsilon(1, 1, &shared_matrix));
    OK(dioid_matrix_set(shared_matrix, 0, 0, shared_series));
    FAILS(dioid_series_star(NULL, expected), DIOID_NULL_ARGUMENT, "NULL");
    for (size_t index = 0; index < THREADS; index++) {
        rows[index] = index + 1;
        CHECK(pthread_create(&threads[index], NULL, work, &rows[index]) == 0);
    }
    for (size_t index = 0; index < THREADS; index++) CHECK(pthread_join(threads[index], NULL) == 0);
    CHECK(strstr(dioid_last_error(), "NULL") != NULL);
    dioid_series_free(shared_series);
    dioid_series_free(expected);
    dioid_matrix_free(shared_matrix);
    return 0;
}
