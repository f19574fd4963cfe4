/* Calls every function of dioid.h on counters and matrices. */
#include "c_check.h"

static void monomials(void) {
    const dioid_monomial a = {5, 2};
    const dioid_monomial b = {3, 7};
    const dioid_monomial early = {-2, 4};
    const dioid_monomial epsilon = {4, DIOID_NEG_INFINITY};
    dioid_monomial m = {0, 0};
    dioid_order order = DIOID_EQUAL;
    dioid_polynomial* p = NULL;
    dioid_series* s = series_of("eps");
    OK(dioid_polynomial_new(NULL, 0, &p));

    OK(dioid_monomial_parse("g2.d+inf", &m));
    CHECK(m.gamma == 2 && m.delta == DIOID_INFINITY);
    FAILS(dioid_monomial_parse("g0.d1+g1.d2", &m), DIOID_CONVERSION, "monomial");
    PRINTS(monomial, epsilon, "g+inf.d-inf");
    OK(dioid_monomial_compare(a, b, &order));
    CHECK(order == DIOID_LESS);
    GIVES(polynomial, dioid_monomial_oplus(b, early, p), p, "g-2.d4+g3.d7");
    GIVES(monomial, dioid_monomial_inf(b, early, &m), m, "g3.d4");
    GIVES(monomial, dioid_monomial_otimes(a, b, &m), m, "g8.d9");
    GIVES(monomial, dioid_monomial_residual(a, b, &m), m, "g2.d-5");
    GIVES(monomial, dioid_monomial_dual_residual(b, a, &m), m, "g-2.d5");
    GIVES(monomial, dioid_monomial_hadamard_prod(a, b, &m), m, "g8.d2");
    GIVES(monomial, dioid_monomial_hadamard_res(b, a, &m), m, "g-2.d+inf");
    GIVES(monomial, dioid_monomial_hadamard_dualres(a, b, &m), m, "g2.d2");
    GIVES(monomial, dioid_monomial_causal_part(early, &m), m, "g0.d4");
    GIVES(series, dioid_monomial_star(a, s), s, "(g0.d0).[g5.d2]*");
    FAILS(dioid_monomial_hadamard_dualres(b, a, &m), DIOID_DUAL_RESIDUAL_UNDEFINED, "undefined");
    FAILS(dioid_monomial_star(early, s), DIOID_NON_CAUSAL_STAR, "star");
    PRINTS(monomial, m, "g0.d4");
    dioid_polynomial_free(p);
    dioid_series_free(s);
}

static void polynomials(void) {
    const dioid_monomial unsorted[] = {{3, 4}, {-1, 2}, {4, 1}};
    const dioid_monomial shift = {1, 1};
    dioid_polynomial* a = NULL;
    dioid_polynomial* b = NULL;
    dioid_polynomial* x = NULL;
    dioid_series* s = NULL;
    dioid_terms terms = {NULL, 0};
    dioid_order order = DIOID_EQUAL;
    OK(dioid_polynomial_new(unsorted, 3, &a));
    OK(dioid_polynomial_parse("g1.d3+g2.d6", &b));
    GIVES(polynomial, dioid_polynomial_clone(a, &x), x, "g-1.d2+g3.d4");
    OK(dioid_polynomial_terms(a, &terms));
    CHECK(terms.count == 2 && terms.items[1].gamma == 3 && terms.items[1].delta == 4);
    OK(dioid_polynomial_compare(a, b, &order));
    CHECK(order == DIOID_INCOMPARABLE);
    GIVES(polynomial, dioid_polynomial_oplus(a, b, x), x, "g-1.d2+g1.d3+g2.d6");
    GIVES(polynomial, dioid_polynomial_inf(a, b, x), x, "g1.d2+g3.d4");
    GIVES(polynomial, dioid_polynomial_otimes(a, b, x), x, "g0.d5+g1.d8+g5.d10");
    GIVES(polynomial, dioid_polynomial_residual(a, b, x), x, "g-2.d-4+g1.d-2");
    GIVES(polynomial, dioid_polynomial_dual_residual(a, shift, x), x, "g-2.d1+g2.d3");
    GIVES(polynomial, dioid_polynomial_hadamard_prod(a, b, x), x, "g0.d2+g4.d3+g5.d4");
    GIVES(polynomial, dioid_polynomial_hadamard_res(a, b, x), x, "g-2.d2+g2.d4");
    GIVES(polynomial, dioid_polynomial_hadamard_dualres(a, b, x), x, "g-2.d2+g1.d4");
    GIVES(polynomial, dioid_polynomial_causal_part(a, x), x, "g0.d2+g3.d4");
    GIVES(polynomial, dioid_polynomial_otimes(x, x, x), x, "g0.d4+g3.d6+g6.d8");
    dioid_polynomial_free(x);

    GIVES(series, dioid_series_from_polynomial(b, &s), s, "g1.d3+g2.d6");
    GIVES(polynomial, dioid_polynomial_from_series(s, &x), x, "g1.d3+g2.d6");
    GIVES(series, dioid_polynomial_star(b, s), s, "(g0.d0).[g1.d3]*");
    FAILS(dioid_polynomial_from_series(s, &x), DIOID_CONVERSION, "polynomial");
    dioid_polynomial_free(a);
    dioid_polynomial_free(b);
    dioid_polynomial_free(x);
    dioid_series_free(s);
}

static void latex(void) {
    dioid_series* s = NULL;
    char* text = NULL;
    OK(dioid_series_parse("(5\\delta^2)(2\\delta^1)^*", &s));
    OK(dioid_series_print_latex(s, false, &text));
    CHECK(text && strcmp(text, "\\gamma^{5}\\delta^{2}(\\gamma^{2}\\delta)^{*}") == 0);
    dioid_string_free(text);
    dioid_series_free(s);
}

static void reading_a_series(void) {
    const dioid_monomial q[] = {{1, 3}, {2, 5}};
    const dioid_monomial p = {-1, 0};
    const dioid_monomial backwards = {2, -4};
    dioid_monomial r = {2, 4};
    dioid_series* s = NULL;
    dioid_terms terms = {NULL, 0};
    dioid_throughput rate = {0, 0};
    int64_t number = 0;
    FAILS(dioid_series_new(&p, 1, q, 2, backwards, &s), DIOID_NEGATIVE_PERIOD, "period");
    FAILS(dioid_series_parse("g1.d-", &s), DIOID_SYNTAX, "column 6");
    FAILS(dioid_series_parse("g1.\xff", &s), DIOID_SYNTAX, "column 4");
    CHECK(s == NULL);
    GIVES(series, dioid_series_new(&p, 1, q, 2, r, &s), s, "g-1.d0+(g1.d3).[g1.d2]*");
    OK(dioid_series_transient(s, &terms));
    CHECK(terms.count == 1 && terms.items[0].gamma == -1);
    OK(dioid_series_pattern(s, &terms));
    CHECK(terms.count == 1 && terms.items[0].delta == 3);
    GIVES(monomial, dioid_series_period(s, &r), r, "g1.d2");
    OK(dioid_series_value_at(s, 100, &number));
    CHECK(number == 50);
    OK(dioid_series_date_of(s, 50, &number));
    CHECK(number == 101);
    OK(dioid_series_throughput(s, &rate));
    CHECK(rate.events == 1 && rate.time == 2);
    dioid_series_free(s);
}

static void series(void) {
    const dioid_monomial shift = {1, 1};
    dioid_series* a = series_of("g-1.d0.[g1.d2]*");
    dioid_series* b = series_of("[g1.d4]*");
    dioid_series* x = NULL;
    dioid_order order = DIOID_LESS;
    OK(dioid_series_clone(a, &x));
    OK(dioid_series_compare(a, x, &order));
    CHECK(order == DIOID_EQUAL);
    GIVES(series, dioid_series_oplus(a, b, x), x, "g-1.d0+g0.d2+(g1.d4).[g1.d4]*");
    OK(dioid_series_compare(x, a, &order));
    CHECK(order == DIOID_GREATER);
    GIVES(series, dioid_series_inf(a, b, x), x, "g0.d0+(g1.d4).[g1.d2]*");
    GIVES(series, dioid_series_otimes(a, b, x), x, "(g-1.d0).[g1.d4]*");
    GIVES(series, dioid_series_residual(b, a, x), x, "(g1.d0).[g1.d4]*");
    GIVES(series, dioid_series_dual_residual(b, shift, x), x, "(g-1.d-1).[g1.d4]*");
    GIVES(series, dioid_series_hadamard_prod(a, b, x), x, "(g-1.d0+g1.d2).[g3.d4]*");
    GIVES(series, dioid_series_hadamard_res(a, b, x), x, "(g-1.d2).[g1.d4]*");
    GIVES(series, dioid_series_hadamard_dualres(x, x, x), x, "g0.d+inf");
    GIVES(series, dioid_series_causal_part(a, x), x, "(g0.d2).[g1.d2]*");
    GIVES(series, dioid_series_star(x, x), x, "g0.d+inf");
    dioid_series_free(a);
    dioid_series_free(b);
    dioid_series_free(x);
}

static void set(dioid_matrix* m, size_t row, size_t column, const char* text) {
    dioid_series* entry = series_of(text);
    OK(dioid_matrix_set(m, row, column, entry));
    dioid_series_free(entry);
}

static void matrices(void) {
    dioid_matrix* a = NULL;
    dioid_matrix* b = NULL;
    dioid_matrix* unit = NULL;
    dioid_matrix* x = NULL;
    dioid_series* entry = series_of("eps");
    size_t count = 0;
    bool equal = false;
    OK(dioid_matrix_epsilon(2, 2, &a));
    OK(dioid_matrix_epsilon(2, 1, &b));
    OK(dioid_matrix_identity(2, &unit));
    set(a, 1, 0, "d3");
    set(a, 0, 1, "g2.d1");
    set(b, 0, 0, "g-1.d5");
    GIVES(matrix, dioid_matrix_clone(a, &x), x, "[0,1]=g2.d1\n[1,0]=g0.d3");
    CHECK(dioid_matrix_equal(a, x, &equal) == DIOID_OK && equal);
    CHECK(dioid_matrix_equal(a, unit, &equal) == DIOID_OK && !equal);
    dioid_order order = DIOID_EQUAL;
    CHECK(dioid_matrix_compare(a, unit, &order) == DIOID_OK && order == DIOID_INCOMPARABLE);
    CHECK(dioid_matrix_rows(b, &count) == DIOID_OK && count == 2);
    CHECK(dioid_matrix_columns(b, &count) == DIOID_OK && count == 1);
    GIVES(matrix, dioid_matrix_oplus(a, unit, x), x,
          "[0,0]=g0.d0\n[0,1]=g2.d1\n[1,0]=g0.d3\n[1,1]=g0.d0");
    GIVES(matrix, dioid_matrix_inf(x, unit, x), x, "[0,0]=g0.d0\n[1,1]=g0.d0");
    GIVES(matrix, dioid_matrix_otimes(a, b, x), x, "[1,0]=g-1.d8");
    GIVES(matrix, dioid_matrix_left_residual(b, a, x), x, "[1,0]=g-3.d4");
    GIVES(matrix, dioid_matrix_right_residual(unit, a, x), x, "[0,1]=g0.d-3\n[1,0]=g-2.d-1");
    GIVES(matrix, dioid_matrix_solve(a, b, x), x,
          "[0,0]=(g-1.d5).[g2.d4]*\n[1,0]=(g-1.d8).[g2.d4]*");
    GIVES(matrix, dioid_matrix_transpose(a, x), x, "[0,1]=g0.d3\n[1,0]=g2.d1");
    GIVES(matrix, dioid_matrix_causal_part(b, x), x, "[0,0]=g0.d5");
    GIVES(matrix, dioid_matrix_hadamard_prod(b, b, x), x, "[0,0]=g-2.d5");
    GIVES(matrix, dioid_matrix_hadamard_res(b, b, x), x, "[0,0]=g0.d+inf\n[1,0]=T");
    GIVES(matrix, dioid_matrix_hadamard_dualres(b, b, x), x, "[0,0]=g0.d5");
    OK(dioid_matrix_star(a, x));
    FAILS(dioid_matrix_otimes(b, a, x), DIOID_SHAPE, "2x1 and 2x2");
    FAILS(dioid_matrix_get(x, 2, 0, entry), DIOID_INDEX, "(2, 0)");
    FAILS(dioid_matrix_set(x, 0, 2, entry), DIOID_INDEX, "(0, 2)");
    GIVES(series, dioid_matrix_get(x, 0, 1, entry), entry, "(g2.d1).[g2.d4]*");
    dioid_matrix_free(a);
    dioid_matrix_free(b);
    dioid_matrix_free(unit);
    dioid_matrix_free(x);
    dioid_series_free(entry);
}

static void matrices_read_back(void) {
    const char* text = "[0,1]=g1.d2\n[2,0]=(g0.d1).[g1.d2147483647]*";
    dioid_matrix *m = NULL, *wide = NULL, *none = NULL;
    size_t rows = 0, columns = 0;
    GIVES(matrix, dioid_matrix_parse(text, 0, 0, &m), m, text);
    OK(dioid_matrix_rows(m, &rows));
    OK(dioid_matrix_columns(m, &columns));
    CHECK(rows == 3 && columns == 2);
    GIVES(matrix, dioid_matrix_parse("\r\n[1, 1] = e\r\n[0,0]=eps\r\n", 0, 7, &wide), wide,
          "[1,1]=g0.d0");
    OK(dioid_matrix_columns(wide, &columns));
    GIVES(matrix, dioid_matrix_parse("eps", 4, 5, &none), none, "eps");
    OK(dioid_matrix_rows(none, &rows));
    CHECK(rows == 4 && columns == 7);

    FAILS(dioid_matrix_parse(text, 2, 2, &m), DIOID_INDEX, "2");
    FAILS(dioid_matrix_parse("[0,0]=e\n[0,0]=e", 0, 0, &m), DIOID_SYNTAX,
          "line 2, column 1: the entry [0,0] is given twice");
    FAILS(dioid_matrix_parse("[0,0]=e\n[0,1]=g1.", 0, 0, &m), DIOID_SYNTAX, "line 2, column 10");
    FAILS(dioid_matrix_parse("\n", 2, 2, &m), DIOID_SYNTAX, "empty");
    FAILS(dioid_matrix_parse("g1.d2", 0, 0, &m), DIOID_SYNTAX, "line 1, column 1");
    FAILS(dioid_matrix_parse("[0,0]=m2", 0, 0, &m), DIOID_CONVERSION, "");
    FAILS(dioid_matrix_parse("[4000000000,0]=e", 0, 0, &m), DIOID_LIMIT_REACHED, "");
    dioid_matrix_free(m);
    dioid_matrix_free(wide);
    dioid_matrix_free(none);

    dioid_variant_matrix* batches = NULL;
    text = "[0,1]=(m3.b2.d1)";
    GIVES(variant_matrix, dioid_variant_matrix_parse(text, 2, 2, &batches), batches, text);
    dioid_variant_matrix_free(batches);
}

static void settings(void) {
    const size_t limit = dioid_corner_limit();
    dioid_series* a = series_of("[g1.d97]*");
    dioid_series* b = series_of("[g1.d89]*");
    CHECK(strcmp(dioid_version(), DIOID_VERSION) == 0);
    dioid_set_corner_limit(100);
    FAILS(dioid_series_hadamard_prod(a, b, a), DIOID_LIMIT_REACHED, "limit of 100");
    PRINTS(series, a, "(g0.d0).[g1.d97]*");
    dioid_set_corner_limit(limit);
    OK(dioid_series_hadamard_prod(a, b, a));
    dioid_series_free(a);
    dioid_series_free(b);
}

int main(void) {
    monomials();
    polynomials();
    latex();
    reading_a_series();
    series();
    matrices();
    matrices_read_back();
    settings();
    return 0;
}
