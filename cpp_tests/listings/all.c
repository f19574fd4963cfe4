/* Section 4 of the paper, in C. */
#include <stdio.h>
#include <stdlib.h>

#include "dioid.h"

static const char* const names[] = {"res_odot", "res_odot_sharp", "res_odot_flat"};

static void check(dioid_status status) {
    if (status == DIOID_OK) return;
    (void)fprintf(stderr, "%s\n", dioid_last_error());
    exit(EXIT_FAILURE);
}

static void show(const char* name, char* text) {
    printf("%s = %s\n", name, text);
    dioid_string_free(text);
}

static void show_monomial(const char* name, dioid_monomial value) {
    char* text = NULL;
    check(dioid_monomial_print(value, &text));
    show(name, text);
}

static void show_polynomial(const char* name, const dioid_polynomial* value) {
    char* text = NULL;
    check(dioid_polynomial_print(value, &text));
    show(name, text);
}

static void show_series(const char* name, const dioid_series* value) {
    char* text = NULL;
    check(dioid_series_print(value, &text));
    show(name, text);
}

static void monomials(void) {
    const dioid_monomial a = {5, 2};
    const dioid_monomial b = {3, 2};
    dioid_monomial result;
    show_monomial("r_1", a);
    show_monomial("r_2", b);
    check(dioid_monomial_hadamard_prod(a, b, &result));
    show_monomial(names[0], result);
    check(dioid_monomial_hadamard_res(a, b, &result));
    show_monomial(names[1], result);
    check(dioid_monomial_hadamard_dualres(a, b, &result));
    show_monomial(names[2], result);
}

static void polynomials(void) {
    const dioid_monomial terms[] = {{-3, -1}, {-1, 2}, {3, 4}};
    dioid_polynomial* a = NULL;
    dioid_polynomial* b = NULL;
    dioid_polynomial* result = NULL;
    check(dioid_polynomial_new(terms, 3, &a));
    check(dioid_polynomial_parse("g-1.d1+g0.d3+g2.d4", &b));
    check(dioid_polynomial_new(NULL, 0, &result));
    show_polynomial("p_1", a);
    show_polynomial("p_2", b);
    check(dioid_polynomial_hadamard_prod(a, b, result));
    show_polynomial(names[0], result);
    check(dioid_polynomial_hadamard_res(a, b, result));
    show_polynomial(names[1], result);
    check(dioid_polynomial_hadamard_dualres(a, b, result));
    show_polynomial(names[2], result);
    dioid_polynomial_free(a);
    dioid_polynomial_free(b);
    dioid_polynomial_free(result);
}

static void series(void) {
    const dioid_monomial p = {-1, 0};
    const dioid_monomial q = {5, 2};
    const dioid_monomial r = {2, 1};
    dioid_series* a = NULL;
    dioid_series* b = NULL;
    dioid_series* result = NULL;
    check(dioid_series_new(&p, 1, &q, 1, r, &a));
    check(dioid_series_parse("g-1.d-5+(g3.d0).[g1.d2]*", &b));
    check(dioid_series_epsilon(&result));
    show_series("s_1", a);
    show_series("s_2", b);
    check(dioid_series_hadamard_prod(a, b, result));
    show_series(names[0], result);
    check(dioid_series_hadamard_res(a, b, result));
    show_series(names[1], result);
    check(dioid_series_hadamard_dualres(a, b, result));
    show_series(names[2], result);
    dioid_series_free(a);
    dioid_series_free(b);
    dioid_series_free(result);
}

int main(void) {
    monomials();
    polynomials();
    series();
    return EXIT_SUCCESS;
}
