// What is too large is refused under a 2 GB cap, from C++ and from C, and the next call works.
#ifndef _WIN32
#include <sys/resource.h>
#endif

#include <climits>

#include "check.h"
#include "dioid.h"
#include "etvo.h"

using etvo::etvoException;
using etvo::gd;
using etvo::series;

#define CHECK_REFUSED(call, cause) CHECK_THROWS(call, etvoException, test::mentions(error, cause))

namespace {

series loop(long g, long d) { return series(gd(g, d)).star(); }

void overflows() {
    const long huge = LONG_MAX / 9 * 5;
    const series high = gd(huge, huge);
    const series low = gd(-huge, -huge);
    CHECK_REFUSED(gd(huge, 0) * gd(huge, 0), "overflow");
    CHECK_REFUSED(high * high, "overflow");
    CHECK_REFUSED(high.frac(low), "overflow");
    CHECK_REFUSED(hadamard_prod(high, high), "overflow");
    CHECK_REFUSED(hadamard_res(high, gd(-huge, 0)), "overflow");
    CHECK_REFUSED(hadamard_dualres(low, high), "overflow");
    CHECK_REFUSED(loop(1, huge) + loop(1, huge / 2) * gd(-5, 0), "overflow");
    CHECK_REFUSED((gd(4, huge) + gd(5, huge + huge / 4)).star(), "overflow");
#if LONG_MAX > INT_MAX
    CHECK_REFUSED(series(gd(0, LONG_MAX)), "overflow");
#endif
    CHECK(high * low == series::E());
}

void long_results() {
    const series a = loop(1, 1000000007);
    const series b = loop(1, 998244353);
    CHECK_REFUSED(hadamard_prod(a, b), "limit");
    CHECK_TEXT(a + b, "(g0.d0).[g1.d1000000007]* ");
    CHECK_REFUSED(loop(1, 2) + loop(1, 1) * gd(-300000000, 0), "limit");
    CHECK_REFUSED(loop(1, 1) * (gd(0, 0) + gd(500000000, 1000000000)), "limit");
    CHECK_REFUSED((gd(100003, 100003) + gd(100019, 100019)).star(), "limit");
    CHECK_TEXT(a * b, "(g0.d0).[g1.d1000000007]* ");

    const std::size_t limit = dioid::corner_limit();
    dioid::set_corner_limit(100);
    CHECK_REFUSED(hadamard_prod(loop(1, 97), loop(1, 89)), "limit of 100");
    dioid::set_corner_limit(limit);
    CHECK(hadamard_prod(loop(1, 97), loop(1, 89)).getQ().size() == 185);
}

void large_inputs() {
    CHECK_REFUSED(etvo::matrix<series>(20000000, 1), "16777216 rows or columns");
    CHECK_REFUSED(etvo::matrix<series>(1, 100000).lfrac(etvo::matrix<series>(1, 100000)), "limit");
    dioid_matrix* matrix = nullptr;
    dioid_series* parsed = nullptr;
    CHECK(dioid_matrix_identity(SIZE_MAX, &matrix) == DIOID_LIMIT_REACHED && matrix == nullptr);
    CHECK(dioid_series_parse(std::string(10000, '[').c_str(), &parsed) == DIOID_SYNTAX);
}

/// Entries that share one large value are not copied on their way to the library.
void shared_entries() {
    const etvo::seriesEd batch = etvo::en(4096);
    etvo::matrix<etvo::seriesEd> full(100, 100);
    for (unsigned index = 0; index < 100 * 100; index++) full(index / 100, index % 100) = batch;
    CHECK_THROWS(full * etvo::matrix<etvo::seriesEd>(1, 1), etvoException, error.Num() == 100);
    CHECK((full * etvo::matrix<etvo::seriesEd>(100, 1))(0, 0).isEpsilon());
}

/// With the limit out of the way, it is the cap that refuses.
void no_memory() {
    dioid::set_corner_limit(SIZE_MAX);
    CHECK_REFUSED(hadamard_prod(loop(1, 1000000007), loop(1, 998244353)), "out of memory");
    CHECK(etvo::matrix<series>(4000000000U, 4000000000U)(7, 3999999999U).isEpsilon());
    CHECK_TEXT(loop(1, 2) * loop(1, 3), "(g0.d0).[g1.d3]* ");
}

}  // namespace

int main(int argc, char** /*argv*/) {
    // An argument lifts the cap, for the sanitizers and for systems that have none.
    const bool capped = argc == 1;
#ifndef _WIN32
    const rlimit cap = {2000000000, 2000000000};
    CHECK(!capped || setrlimit(RLIMIT_AS, &cap) == 0);
#endif
    overflows();
    long_results();
    large_inputs();
    shared_entries();
    if (capped) no_memory();
    return test::status();
}
