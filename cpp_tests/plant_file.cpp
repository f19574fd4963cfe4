// Problem files in C++. It runs in examples/.
#include "check.h"
#include "dioid/plant.h"

namespace {

using dioid::control::PlantFile;
using Names = std::vector<std::string>;

void dates() {
    const PlantFile file = PlantFile::read("oven.toml");
    CHECK(file.processes() == Names({"bread", "cake"}) && file.resources() == Names({"oven"}));
    CHECK(file.notes().size() == 1 && file.notes()[0].find("priority") != std::string::npos);
    CHECK(file.date_text(file.schedule(0).date(1, "output", 0)) == "08:40");
    CHECK(file.date_text(file.schedule(0).date(1, "output", 1)) == "+inf");
}

void updates_and_orders() {
    const PlantFile station = PlantFile::read("train-station.toml");
    CHECK(station.schedule_count() == 2);
    CHECK(station.schedule(1).count(0) == station.schedule(0).count(0) + 1);
    CHECK(!PlantFile::read("foundry.toml", "foundry-orders.csv", "utf-8")
               .schedule(0)
               .id(0, 0)
               .empty());
    CHECK_THROWS(PlantFile::read("oven.toml", "absent.csv"), etvo::etvoException,
                 test::mentions(error, "absent.csv"));
}

}  // namespace

int main() {
    dates();
    updates_and_orders();
    return test::status();
}
