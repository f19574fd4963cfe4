// ETVO's parsers and its calculator.
#include "calculated.h"
#include "check.h"
#include "parsersEtvo.h"

using etvo::etvoException;
using etvo::gd;
using etvo::parser;
using etvo::series;

namespace {

void infinite_exponents() {
    CHECK_TEXT(parser::parsePoly("g0.d30+g1.d2147483647"), "g0.d30+g1.d+inf");
    CHECK_TEXT(parser::parsePoly("g0.d1+g2147483647.d5+g3.d-2147483647"), "g0.d1");
    CHECK_TEXT(parser::parsePoly("g-2147483647.d2147483647"), "T");
    CHECK_TEXT(parser::parsePoly("g1.d2147483646"), "g1.d2147483646");
    CHECK(parser::parseSeries("d2147483647.d1.g2") == gd(2, infinit));
    CHECK(parser::parsePolyEd("m2.d2147483647") == etvo::Ed(etvo::E_op::Mu(2), infinit));
    CHECK(parser::parseSeriesEd("g1.d2147483647") == parser::parseSeriesEd("g1.d+inf"));
    CHECK(parser::parsePolyTg("D2.g1+d9.g2147483647") == parser::parsePolyTg("D2.g1"));
    CHECK(parser::parseSeriesTg("g1.d2147483647") == parser::parseSeriesTg("g1.d+inf"));
    CHECK_TEXT(calculated("frac(g0.d30+g1.d33+g2.d2147483647, d5.[g2.d7]*)\n"),
               "->g0.d25+g1.d28+g2.d+inf\n->");
}

void series_read_back() {
    const series values[] = {series(), series::Top(), series::E(), gd(1, 2) + gd(3, infinit),
                             series(gd(-1, 0), gd(5, 2) + gd(6, 3), gd(2, 4))};
    for (const series& s : values) {
        CHECK(parser::parseSeries(s.ToString()) == s);
        CHECK(parser::parseSeries(test::text<mmgd::serie>(s)) == s);
    }
    CHECK_THROWS(parser::parseSeries("m2"), etvoException, error.Num() == 14);
}

}  // namespace

int main() {
    infinite_exponents();
    series_read_back();

    CHECK_THROWS(parser::parsePoly("g1..d2"), etvoException, error.Num() == 14);
    CHECK_THROWS(parser::parsePoly("[g1.d2]*"), etvoException, error.Num() == 14);

    CHECK_TEXT(
        calculated("sA=g1.d4\r\nsA+\n% a comment\n[sA]*\nquit\r\nsA\n"),
        "->sA=g1.d4\n->error: column 4: expected a term such as g1.d2, eps or T, or a bracket, "
        "found the end of the text\n->->(g0.d0).[g1.d4]*\n->");
    return test::status();
}
