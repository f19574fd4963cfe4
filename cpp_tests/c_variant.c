/* Calls every function of dioid.h on variant series and their matrices. */
#include "c_check.h"

#define CREATES(call, result, expected) \
    (GIVES(variant, call, result, expected), dioid_variant_free(result))

static dioid_variant* variant_of(const char* text) {
    dioid_variant* variant = NULL;
    OK(dioid_variant_parse(text, &variant));
    return variant;
}

static void operators(void) {
    const int64_t numbers[] = {2, 1, 0};
    dioid_series* s = series_of("g1.d2");
    dioid_variant* x = NULL;
    CREATES(dioid_variant_from_series(s, &x), x, "g1.d2");
    CREATES(dioid_variant_mu(3, &x), x, "(m3.d0)");
    CREATES(dioid_variant_beta(2, &x), x, "(b2.d0)");
    CREATES(dioid_variant_synchronize(4, &x), x, "(D4.g0)");
    CREATES(dioid_variant_mu_cyclic(numbers, 2, &x), x, "((m3.b2.g1+g2.m3.b2).d0)");
    CREATES(dioid_variant_beta_cyclic(numbers, 2, &x), x, "((m2.b3.g1+g1.m2.b3).d0)");
    CREATES(dioid_variant_delay_cyclic(numbers, 3, &x), x, "(d2.D3.d-2.g0)");
    FAILS(dioid_variant_mu(0, &x), DIOID_INVALID_OPERATOR, "at least 1");
    FAILS(dioid_variant_mu_cyclic(NULL, 0, &x), DIOID_INVALID_OPERATOR, "at least 1");
    dioid_series_free(s);
}

static void operations(void) {
    dioid_variant* a = variant_of("m2.[g1.d3]*");
    dioid_variant* b = variant_of("g1.m2.d4");
    dioid_variant* time_variant = variant_of("g1.D3.d1");
    dioid_variant* x = NULL;
    dioid_series* s = series_of("g1.d5");
    dioid_matrix* core = NULL;
    dioid_gain gain = {0, 0};
    dioid_order order = DIOID_EQUAL;
    OK(dioid_matrix_epsilon(0, 0, &core));
    GIVES(matrix, dioid_variant_core(b, core), core, "[0,0]=g1.d4\n[1,0]=g0.d4");
    CREATES(dioid_variant_from_core(core, false, &x), x, "(g1.m2.d4)");
    FAILS(dioid_variant_from_core(core, true, &x), DIOID_SHAPE, "2x1");
    GIVES(variant, dioid_variant_clone(a, &x), x, "[g2.d3]*.(m2.d0)");
    check_printed(dioid_variant_print_left(a, printed_text()), printed_text(), "[g2.d3]*.(m2.d0)",
                  __LINE__);
    check_printed(dioid_variant_print_right(a, printed_text()), printed_text(), "(m2.d0).[g1.d3]*",
                  __LINE__);
    CHECK(dioid_variant_gain(a, &gain) == DIOID_OK && gain.outputs == 2 && gain.inputs == 1);
    CHECK(dioid_variant_compare(a, b, &order) == DIOID_OK && order == DIOID_INCOMPARABLE);
    GIVES(series, dioid_variant_apply(b, s, s), s, "g3.d9");
    GIVES(series, dioid_variant_impulse_response(a, s), s, "(g0.d0).[g2.d3]*");
    GIVES(variant, dioid_variant_oplus(a, b, x), x, "((m2.d0+g1.m2.d4))+[g2.d3]*.(g4.m2.d6)");
    GIVES(variant, dioid_variant_inf(a, b, x), x, "(g1.m2.d0+g2.m2.d3+g4.m2.d4)");
    GIVES(variant, dioid_variant_otimes(b, b, x), x, "(g3.m4.d8)");
    GIVES(variant, dioid_variant_right_residual(b, b, x), x, "(g-1.m2.b2.g1.d0)");
    GIVES(variant, dioid_variant_left_residual(a, b, x), x, "(g0.d-4).[g1.d3]*");
    GIVES(variant, dioid_variant_causal_part(x, x), x, "(g2.d2).[g1.d3]*");
    GIVES(variant, dioid_variant_star(time_variant, x), x, "((d0.g0))+[d3.g1]*.(d3.D3.d-2.g1)");
    FAILS(dioid_variant_star(a, x), DIOID_GAIN, "2/1 and 1/1");
    FAILS(dioid_variant_otimes(a, time_variant, x), DIOID_CONVERSION, "E[[d]]");
    dioid_variant_free(a);
    dioid_variant_free(b);
    dioid_variant_free(time_variant);
    dioid_variant_free(x);
    dioid_series_free(s);
    dioid_matrix_free(core);
}

static void matrices(void) {
    dioid_variant* up = variant_of("m2.d1");
    dioid_variant* down = variant_of("g1.b2");
    dioid_variant_matrix* a = NULL;
    dioid_variant_matrix* x = NULL;
    size_t count = 0;
    bool equal = false;
    OK(dioid_variant_matrix_epsilon(2, 2, &a));
    OK(dioid_variant_matrix_set(a, 1, 0, up));
    OK(dioid_variant_matrix_set(a, 0, 1, down));
    GIVES(variant_matrix, dioid_variant_matrix_clone(a, &x), x, "[0,1]=(g1.b2.d0)\n[1,0]=(m2.d1)");
    CHECK(dioid_variant_matrix_rows(a, &count) == DIOID_OK && count == 2);
    CHECK(dioid_variant_matrix_columns(a, &count) == DIOID_OK && count == 2);
    GIVES(variant_matrix, dioid_variant_matrix_transpose(a, x), x,
          "[0,1]=(m2.d1)\n[1,0]=(g1.b2.d0)");
    FAILS(dioid_variant_matrix_oplus(a, x, x), DIOID_GAIN, "1/2 and 2/1");
    GIVES(variant_matrix, dioid_variant_matrix_otimes(a, a, x), x,
          "[0,0]=g1.d1\n[1,1]=(g2.m2.b2.d1)");
    GIVES(variant_matrix, dioid_variant_matrix_left_residual(x, a, x), x,
          "[0,1]=(g1.b2.d0)\n[1,0]=(m2.d1)");
    OK(dioid_variant_matrix_right_residual(a, a, x));
    OK(dioid_variant_matrix_otimes(x, a, x));
    CHECK(dioid_variant_matrix_equal(a, x, &equal) == DIOID_OK && equal);
    OK(dioid_variant_matrix_solve(a, a, x));
    GIVES(variant, dioid_variant_matrix_get(x, 0, 0, up), up, "(g1.d1).[g1.d1]*");
    OK(dioid_variant_matrix_star(a, x));
    dioid_order order = DIOID_EQUAL;
    CHECK(dioid_variant_matrix_compare(a, x, &order) == DIOID_OK && order == DIOID_LESS);
    OK(dioid_variant_matrix_inf(x, a, x));
    OK(dioid_variant_matrix_causal_part(x, x));
    CHECK(dioid_variant_matrix_equal(a, x, &equal) == DIOID_OK && equal);
    dioid_variant_matrix_free(a);
    dioid_variant_matrix_free(x);
    dioid_variant_free(up);
    dioid_variant_free(down);
}

int main(void) {
    operators();
    operations();
    matrices();
    return 0;
}
