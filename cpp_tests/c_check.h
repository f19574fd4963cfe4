/* The assertions of the C tests. The first failure ends the test. */
#ifndef DIOID_TESTS_C_CHECK_H
#define DIOID_TESTS_C_CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dioid.h"

static inline void check_at(bool holds, const char* what, int line) {
    if (holds) return;
    (void)fprintf(stderr, "line %d: %s (last error: %s)\n", line, what, dioid_last_error());
    abort();
}

#define CHECK(condition) check_at(condition, #condition, __LINE__)
#define OK(call) CHECK((call) == DIOID_OK)
#define FAILS(call, status, words) \
    CHECK((call) == (status) && strstr(dioid_last_error(), words) != NULL)

/* Compares what a _print function has left in *text, and frees it. */
static inline void check_printed(dioid_status status, char** text, const char* expected, int line) {
    check_at(status == DIOID_OK, "print", line);
    check_at(strcmp(*text, expected) == 0, *text, line);
    dioid_string_free(*text);
}

#define PRINTS(type, value, expected) \
    check_printed(dioid_##type##_print(value, printed_text()), printed_text(), expected, __LINE__)
#define GIVES(type, call, result, expected) (OK(call), PRINTS(type, result, expected))

/* For one thread only. */
static inline char** printed_text(void) {
    static char* text;
    return &text;
}

static inline dioid_series* series_of(const char* text) {
    dioid_series* series = NULL;
    OK(dioid_series_parse(text, &series));
    return series;
}

#endif
