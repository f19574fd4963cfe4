// Every header, and the comparisons that C++20 would find ambiguous if it could reverse them.
#include "check.h"
#include "dioid.h"
#include "dioid/control.h"
#include "etvo.h"
#include "lminmaxgd.h"
#include "parsersEtvo.h"

namespace {

template <class A, class B>
void equal_both_ways(A&& a, B&& b) {
    CHECK(a == b);
    CHECK(b == a);
}

}  // namespace

int main() {
    mmgd::gd m(1, 2);
    const etvo::gd n = m;
    equal_both_ways(m, m);
    equal_both_ways(n, n);
    equal_both_ways(m, n);
    CHECK(!(m != n) && !(n != m));
    equal_both_ways(mmgd::poly(m), mmgd::poly(m));
    equal_both_ways(etvo::poly(n), etvo::poly(n));
    equal_both_ways(etvo::poly(n), mmgd::poly(m));
    equal_both_ways(mmgd::serie(m), mmgd::serie(m));
    equal_both_ways(etvo::series(n), etvo::series(n));
    equal_both_ways(etvo::series(n), mmgd::serie(m));
    equal_both_ways(mmgd::smatrix(m), mmgd::smatrix(m));
    equal_both_ways(etvo::matrix<etvo::series>(2, 2), etvo::matrix<etvo::series>(2, 2));
    CHECK(mmgd::poly(m) == m && etvo::poly(n) == n && etvo::series(n) == n);
    CHECK(etvo::series(n) == etvo::poly(n) && !(etvo::series(n) != etvo::poly(n)));
    return test::status();
}
