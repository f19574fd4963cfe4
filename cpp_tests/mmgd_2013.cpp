// The MinMaxGD of 2013 has no namespace, and says `infinity`. Built with -DDIOID_MINMAXGD_2013.
#include <limits>

#include "check.h"
#include "serie.h"
#include "smatrix.h"
#include "tools.h"
#include "vars.h"

int main() {
    poly lasting(1, infinity);
    serie s(epsilon, lasting, e);
    CHECK_TEXT(s, "( g^1 d^2147483647)[ g^0 d^0]*");
    smatrix a(s);
    CHECK(otimes(a, a)(0, 0).getq().getpol(0) == gd(2, infinity));
    CHECK(gd(infinity, _infinity) == epsilon && lcm(4, 6) == 12);
    CHECK(std::numeric_limits<double>::infinity() > infinity);
    return test::status();
}
