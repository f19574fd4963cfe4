// The train station, in C++.
#include "dioid/control.h"

#include "check.h"
#include "parsersEtvo.h"

using dioid::control::Plan;
using dioid::control::Problem;
using etvo::etvoException;
using etvo::gd;
using etvo::parser;
using etvo::series;

namespace {

series read(const char* text) { return parser::parsePoly(text); }

void train_station() {
    Problem problem(
        gd(2, 3),
        {
            {"express", read("d6") * star(read("g1.d5")), read("d19+g1.d27+g2.d59+g4.d+inf")},
            {"local", read("d4") * star(read("g2.d7")), read("d24+g1.d40+g2.d52+g3.d+inf")},
            {"freight", read("d7+g1.d9") * star(read("g2.d10")), read("d47+g2.d+inf")},
        });
    const std::vector<Plan> plans = problem.solve();
    CHECK_TEXT(plans.at(0).input, "g0.d13+g1.d21+g2.d48+g3.d53+(g4.d+inf)");
    CHECK_TEXT(plans.at(1).input, "g0.d14+g1.d36+g2.d46+(g3.d+inf)");
    CHECK_TEXT(plans.at(2).input, "g0.d28+g1.d38+(g2.d+inf)");
    CHECK_TEXT(plans.at(2).output, "g0.d35+g1.d45+(g2.d+inf)");

    problem.subsystems[0].reference = read("d19+g1.d27+g2.d59+g5.d+inf");
    const std::vector<Plan> updated = problem.update(plans, 30);
    CHECK_TEXT(updated.at(0).input, "g0.d13+g1.d21+g2.d43+g3.d48+g4.d53+(g5.d+inf)");
    CHECK_TEXT(updated.at(1).input, "g0.d14+g1.d36+g2.d41+(g3.d+inf)");
    CHECK_TEXT(updated.at(2).input, "g0.d28+g1.d57+(g2.d+inf)");
    CHECK_TEXT(updated.at(2).reference, "g0.d47+g1.d64+(g2.d+inf)");
    CHECK(!updated[0].relaxed && !updated[1].relaxed && updated[2].relaxed);
    CHECK_THROWS(problem.update({}, 30), etvoException, test::mentions(error, "3x1 and 0x1"));

    // Only a resource that is more than units with a recovery needs iterations.
    problem.iteration_limit = 1;
    CHECK(problem.solve().size() == 3);
    problem.resource = read("g2.d3+g5.d9");
    CHECK_THROWS(problem.solve(), etvoException,
                 error.Num() == 1015 && test::mentions(error, "local"));
    problem.subsystems[0].reference = star(read("g1.d1"));
    CHECK_THROWS(problem.solve(), etvoException,
                 error.Num() == 1014 && test::mentions(error, "express"));
}

}  // namespace

int main() {
    train_station();
    return test::status();
}
