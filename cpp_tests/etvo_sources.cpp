// A program of one file includes ETVO's sources, and counts on the names that they leak.
// NOLINTBEGIN(bugprone-suspicious-include)
#include "etvo.cpp"
#include "parsersEtvo.cpp"
// NOLINTEND(bugprone-suspicious-include)

#include "check.h"

int main() {
    vector<long> delays = {3, 1, 2};
    sort(delays.begin(), delays.end());
    CHECK_TEXT(etvo::series(etvo::gd(MIN(1, 2), MAX(2, delays[2]))), "(g1.d3)");
    CHECK_TEXT(mmgd::otimes(mmgd::e, mmgd::epsilon), " g^2147483647 d^-2147483647");
    CHECK_TEXT(mmgd::eps, "eps");
    return test::status();
}
