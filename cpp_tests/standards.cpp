// Every header, and the comparisons that C++20 would find ambiguous if it could reverse them.
#include "check.h"
#include "dioid.h"
#include "dioid/control.h"
#include "dioid/graph.h"
#include "dioid/plant.h"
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
    equal_both_ways(etvo::Fminp(), etvo::Fminp());
    equal_both_ways(etvo::Fmaxp(), etvo::Fper());
    equal_both_ways(etvo::gNg(1), etvo::gNg(1));
    equal_both_ways(etvo::T_op(), etvo::T_op());
    equal_both_ways(etvo::Ed(), etvo::Ed());
    equal_both_ways(etvo::polyTg(), etvo::polyTg());
    equal_both_ways(etvo::eg(1), etvo::eg(1));
    CHECK(etvo::eg(1) == etvo::Ed(1, 0) && etvo::tg(1) != etvo::polyTg() &&
          etvo::E_op() == etvo::gNg(0));
    CHECK(mmgd::poly(m) == m && etvo::poly(n) == n && etvo::series(n) == n);
    CHECK(etvo::series(n) == etvo::poly(n) && !(etvo::series(n) != etvo::poly(n)));
    return test::status();
}
