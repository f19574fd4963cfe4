// Plants in C++, which call each C function for them.
#include "dioid/plant.h"

#include "check.h"

namespace {

using dioid::control::Plant;
using dioid::control::Process;
using dioid::control::Schedule;
using etvo::etvoException;

Process baking(const char* name, int carrying, int in_oven, std::vector<std::int64_t> due) {
    Process process(
        name, {{"pick", "drop", 0, carrying}, {"drop", "bake"}, {"bake", "baked", 0, in_oven}},
        {{"robot", "pick", "drop"}, {"oven", "bake", "baked"}});
    process.due["baked"] = std::move(due);
    return process;
}

Plant bakery() {
    Plant plant;
    plant.resources = {{"robot", 1, 1}, {"oven", 1, 1}};
    plant.processes = {baking("A", 3, 5, {30, 20}), baking("B", 4, 2, {21, 30})};
    return plant;
}

void two_resources() {
    Plant plant = bakery();
    const Schedule first = plant.schedule();
    CHECK(first.count(1) == 2 && first.date(1, "pick", 0) == 7 && first.date(1, "bake", 1) == 22);
    CHECK(first.date(1, "pick", 2) == INT64_MAX && first.due(0, "baked", 0) == 20);
    CHECK_TEXT(first.series(0, "pick"), "g0.d12+g1.d22+(g2.d+inf)");
    CHECK(first.load(1) == 18.0 / 19.0 && first.warnings().empty());

    plant.processes[0].due["baked"] = {16, 30};
    const Schedule second = plant.update(first, 10);
    CHECK(second.date(1, "bake", 0) == 12 && second.date(0, "baked", 0) == 20 &&
          second.relaxed(0) == 1);
    CHECK(plant.schedule_from(100).relaxed(1) == 2);
    CHECK_THROWS(first.count(2), etvoException, test::mentions(error, "process number 2"));
}

void calendars() {
    Plant plant = bakery();
    plant.resources.emplace_back("spare\ncrane", 1);
    plant.resources[1].outages = {{24, 40}};
    plant.processes[0].hours = {{"pick", {{0, 2}}, 10}};
    CHECK(plant.schedule().date(0, "pick", 1) == 12 && plant.schedule().date(0, "bake", 1) == 18);
    CHECK(plant.schedule().warnings().size() == 1);
    plant.processes[1].instants = {{"bake", {3}}};
    CHECK_THROWS(plant.schedule(), etvoException,
                 error.Num() == 1014 && test::mentions(error, "\"bake\" run out"));
    plant.processes[0].uses.push_back({"oven", "pick", "baked"});
    CHECK_THROWS(plant.schedule(), etvoException,
                 error.Num() == 1021 && test::mentions(error, "twice"));
}

void orders() {
    Plant plant = bakery();
    plant.processes[0].add_order(1000, "hotel");
    plant.processes[0].add_order(-1000, "school");
    const auto first = plant.schedule();
    const std::int64_t last = first.count(0) - 1;
    CHECK(first.id(0, 0) == "school" && first.id(0, 1).empty() && first.id(0, last) == "hotel");
    plant.processes[0].add_order(500, "rush");
    const auto second = plant.update(first, 0);
    CHECK(second.id(0, 0) == "school" && second.id(0, last) == "rush");
    CHECK(second.id(0, last + 1) == "hotel" && second.due(0, "baked", last + 1) == 1000);
}

void endless_jobs() {
    Plant plant = bakery();
    plant.processes[0].due_series["baked"] = etvo::series(etvo::gd(1, 10)).star();
    CHECK_THROWS(plant.schedule(), etvoException, test::mentions(error, "keep one"));
    plant.processes[0].due.clear();
    CHECK(plant.schedule().count(0) == INT64_MAX && plant.schedule().date(0, "bake", 1000) == 9995);
}

}  // namespace

int main() {
    two_resources();
    calendars();
    orders();
    endless_jobs();
    return test::status();
}
