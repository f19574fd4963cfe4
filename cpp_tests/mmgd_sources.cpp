// A program in MinMaxGD's style: it includes the library's sources, and has a second unit.
// NOLINTBEGIN(bugprone-suspicious-include)
// clang-format off
#include "../include/lminmaxgd.h"
#include "../src/gd.cpp"
#include "../src/poly.cpp"
#include "../src/serie.cpp"
#include "../src/smatrix.cpp"
#include "../src/tools.cpp"
// clang-format on
// NOLINTEND(bugprone-suspicious-include)
#include "check.h"

using namespace mmgd;

const gd* e_of_the_second_unit();

int main() {
    CHECK(e_of_the_second_unit() == &e);
    const string from_std = test::text(MAX(1, 2) + MIN(4, 8));
    CHECK(from_std == "6");

    // With the sources, the friends are also found by their qualified names.
    gd a(1, 2);
    gd b(3, 7);
    CHECK_TEXT(mmgd::oplus(a, b), " g^1 d^2+ g^3 d^7");
    CHECK_TEXT(mmgd::otimes(a, b), " g^4 d^9");
    serie loop = star(a);
    CHECK_TEXT(loop, "( g^0 d^0)[ g^1 d^2]*");
    CHECK_TEXT(star(oplus(a, b)), "( g^0 d^0+ g^1 d^2+ g^2 d^4)[ g^3 d^7]*");
    CHECK_TEXT(r_T(1, loop), " g^0 d^0+( g^1 d^1)[ g^0 d^0]*");
    CHECK_TEXT(r_T_res(1, loop), " g^0 d^0+( g^1 d^2147483647)[ g^0 d^2147483647]*");

    gd terms[] = {gd(3, 4), gd(1, 2), gd(4, 4), gd(1, 5)};
    CHECK(mycompgd(terms[3], terms[1]) && compgd(&terms[0], &terms[1]) == 1 &&
          compgd(&terms[1], &terms[0]) == -1);
    CHECK(poly::partitionner(terms, 0, 3, 0, compgd) == 2 && terms[2] == gd(3, 4));
    qsort_gd(terms, 0, 3, compgd);
    CHECK(terms[0] == gd(1, 5) && terms[1] == gd(1, 2));
    poly::swapgd(terms[0], terms[3]);
    CHECK(terms[0] == gd(4, 4));
    const int count = 4;
    sort_gd(terms, &count);
    CHECK(terms[0] == gd(1, 5) && terms[3] == gd(4, 4));
    return test::status();
}
