// What ETVO's parser refuses, and its calculator.
#include "check.h"
#include "parsersEtvo.h"

using etvo::etvoException;
using etvo::parser;

int main() {
    CHECK_THROWS(parser::parsePoly("g1..d2"), etvoException, error.Num() == 14);
    CHECK_THROWS(parser::parsePoly("[g1.d2]*"), etvoException, error.Num() == 14);

    std::stringbuf typed("sA=g1.d4\r\nsA+\n% a comment\n[sA]*\nquit\r\nsA\n");
    std::stringbuf shown;
    std::streambuf* const keyboard = std::cin.rdbuf(&typed);
    std::streambuf* const screen = std::cout.rdbuf(&shown);
    parser::runCalculatorEtvo();
    std::cin.rdbuf(keyboard);
    std::cout.rdbuf(screen);
    CHECK_TEXT(
        shown.str().substr(shown.str().find("->")),
        "->sA=g1.d4\n->error: column 4: expected a term such as g1.d2, eps or T, or a bracket, "
        "found the end of the text\n->->(g0.d0).[g1.d4]*\n->");
    return test::status();
}
