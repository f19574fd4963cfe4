// Scenes for POV-Ray. It leaves them in files, which other tests render.
#include <algorithm>
#include <array>
#include <fstream>

#include "calculated.h"
#include "check.h"
#include "parsersEtvo.h"

using namespace etvo;
using graphicPR::PovRay;

namespace {

std::string contents(const char* path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

/// Whether a box of the scene holds the point.
bool holds(const std::string& scene, double x, double y, double z) {
    std::istringstream lines(scene);
    for (std::string line; std::getline(lines, line);) {
        if (line.compare(0, 6, "box { ") != 0) continue;
        std::replace_if(
            line.begin(), line.end(), [](char c) { return c != '-' && (c < '0' || c > '9'); }, ' ');
        std::array<double, 6> ends{};
        std::istringstream numbers(line);
        for (double& end : ends) numbers >> end;
        const auto is_within = [&](std::size_t axis, double value) {
            return (ends[axis] - value) * (ends[axis + 3] - value) < 0;
        };
        if (is_within(0, x) && is_within(1, z) && is_within(2, y)) return true;
    }
    return false;
}

template <class Polynomial>
std::string scene_of(const Polynomial& p, const char* path, bool of_dates) {
    PovRay scene(path);
    scene.xmin = scene.ymin = scene.zmin = -2;
    scene.xmax = scene.ymax = scene.zmax = 7;
    scene.LocationCamera = PovRay::Point(of_dates ? -12 : 18, -18, 14);
    of_dates ? scene.Pov_StartTg() : scene.Pov_StartEd();
    of_dates ? scene.AxisTg() : scene.AxisEd();
    p.toPov(scene, PovRay::Color(0, 0.5F, 0));
    scene.Pov_End();
    scene.SaveToFile();
    return contents(path);
}

/// Each unit cube is filled exactly if a term reaches it.
void solids_are_the_terms(test::Draws& draw) {
    const auto batch = static_cast<unsigned>(draw(1, 4));
    polyEd events;
    polyTg dates;
    for (int term = 0; term < 3; term++) {
        events.add(Ed(draw(-3, 6), 2 * batch, batch, draw(-3, 3), draw(-3, 9)));
        dates.add(Tg(draw(-3, 3), batch, draw(-3, 3), draw(-3, 8)));
    }
    const std::string of_events = scene_of(events, "events.pov", false);
    const std::string of_dates = scene_of(dates, "dates.pov", true);
    for (int cube = 0; cube < 60; cube++) {
        const int x = draw(-2, 6), y = draw(-2, 6), z = draw(-2, 6);
        bool by_event = false, by_date = false;
        for (const Ed& m : events.getTerms())
            by_event = by_event || (m.getE_op().Fw(x + 1) <= y && z < m.getD());
        for (const Tg& m : dates.getTerms())
            by_date = by_date || (m.getG() <= y && z < m.getT_op().Rw(x));
        CHECK(holds(of_events, x + 0.5, y + 0.5, z + 0.5) == by_event);
        CHECK(holds(of_dates, x + 0.5, y + 0.5, z + 0.5) == by_date);
    }
}

void shapes() {
    using Point = PovRay::Point;
    PovRay scene("shapes.pov");
    scene.Pov_StartEd();
    Ed(1, infinit).toPov(scene, PovRay::Color());
    parser::parsePolyTg("g1.d+inf").toPov(scene, PovRay::Color());
    scene.Box(Point(), Point(1, 2, 3), PovRay::Color(0, 0, 1));
    scene.Sphere(Point(1, 2, 3), 0.5F, PovRay::Color());
    scene.Cylinder(Point(), Point(), 1, PovRay::Color());
    scene.Cylinder(Point(), Point(4, 0, 0), 0.25F, PovRay::Color());
    scene.FaceXY(Point(), Point(1, 1, 1));
    scene.FaceZ(Point(), Point(1, 1, 0));
    scene.ss << "sphere { " << Point(1, 2, 3).ToString() << ", 1 pigment { mainColor } }\n";
    scene.Pov_End();
    scene.SaveToFile();
    const std::string text = contents("shapes.pov");
    CHECK(text.find("box { <0, 0, 0>, <1, 3, 2> pigment { rgb <0, 0, 1> } }") != std::string::npos);
    CHECK(text.find("sphere { <1,3,2>, 1") != std::string::npos && text.back() == '\n');

    CHECK_THROWS(scene.Sphere(Point(), NAN, PovRay::Color()), etvoException, error.Num() == 1020);
    scene.xmax = 2000000000;
    CHECK_THROWS(Ed().toPov(scene, PovRay::Color()), etvoException, error.Num() == 1003);
    CHECK_THROWS(PovRay("no/folder.pov").SaveToFile(), etvoException,
                 error.Num() == 1023 && test::mentions(error, "no/folder.pov"));
}

void from_the_calculator() {
    const std::string printed = calculated(
        "sEd=m3.b2.d2.[g2.d3]*\nsTg=D4.[g1.d3]*\nMakePovEd(sEd,8,12,9)\nMakePovTg(sTg, 9, 4, "
        "20)\n");
    CHECK(printed.find("error") == std::string::npos);
    CHECK(holds(contents("sEd.pov"), 0.5, 3.5, 4.5) && !holds(contents("sEd.pov"), 0.5, 2.5, 4.5));
    CHECK(holds(contents("sTg.pov"), 1.5, 0.5, 3.5) && !holds(contents("sTg.pov"), 1.5, 0.5, 4.5));
}

#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#endif
/// Programs have <strstream> from ETVO's header for scenes.
void old_streams() {
    char room[16] = {};
    std::ostrstream(room, sizeof room).flush() << gd(1, 2) << std::ends;
    CHECK(std::string(room) == "g1.d2");
}

}  // namespace

int main() {
    test::Draws draw;
    for (int round = 0; round < 30; round++) solids_are_the_terms(draw);
    shapes();
    old_streams();
    from_the_calculator();
    return test::status();
}
