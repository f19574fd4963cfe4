// ETVO's writer of scenes for the ray tracer POV-Ray.
#ifndef DIOID_ETVO_POVRAY_H
#define DIOID_ETVO_POVRAY_H

#include <sstream>
#include <string>

#include "dioid/detail/linking.h"
#include "dioid/detail/scene.h"
#include "dioid/detail/strstream.h"

namespace graphicPR {

/// Collects a scene, in which z points up. Set the bounds and the camera, then call Pov_StartEd,
/// AxisEd, the toPov of what is to be drawn, Pov_End and SaveToFile. For Tg, it is Pov_StartTg and
/// AxisTg.
class PovRay {
    using Kind = dioid::detail::Kind;
    using Shape = dioid::detail::Shape;

public:
    class Point {
    public:
        Point(float along = 0, float across = 0, float up = 0) : x(along), y(across), z(up) {}
        /// As POV-Ray has it, with the height in the middle.
        std::string ToString() const { return vector_text("<", x, z, y); }

        float x, y, z;
    };

    class Color {
    public:
        Color(float red = 1, float green = 0, float blue = 0) : r(red), g(green), b(blue) {}
        std::string ToString() const { return vector_text("rgb<", r, g, b); }

        float r, g, b;
    };

    PovRay(const std::string& path) : fileNamePovRay(path) {}  // NOLINT(modernize-pass-by-value)

    /// The camera, the lights and the colours.
    void Pov_StartEd() { start(Kind::event); }
    void Pov_StartTg() { start(Kind::time); }
    /// The axes, with their names, numbers and grids.
    void AxisEd() { add(scene_axes(Kind::event, bounds())); }
    void AxisTg() { add(scene_axes(Kind::time, bounds())); }
    /// Ends the text, so that ss.str() is a C string.
    void Pov_End() { ss << '\0'; }
    /// Throws etvoException 1023 if the file cannot be written.
    void SaveToFile() {
        dioid::detail::save_scene(fileNamePovRay.c_str(), dioid::detail::written_to(ss));
    }

    void Box(Point from, Point to, Color color) { add(Shape::box, from, to, 0, color); }
    void Sphere(Point centre, float radius, Color color) {
        add(Shape::sphere, centre, centre, radius, color);
    }
    void Cylinder(Point from, Point to, float radius, Color color) {
        add(Shape::cylinder, from, to, radius, color);
    }
    /// An upright rectangle, and a level one, by two opposite corners.
    void FaceXY(Point from, Point to) { add(Shape::wall, from, to, 0, CSurface); }
    void FaceZ(Point from, Point to) { add(Shape::floor, from, to, 0, CSurface); }

    /// What the toPov methods call.
    void add_term(Kind kind, dioid::detail::TermView term, Color color) {
        add(scene_term(kind, term, bounds(), {color.r, color.g, color.b}));
    }

    Point LocationCamera{-10, -10, 10};
    Point CameraLookAt{2, 2, 2};
    /// As in ETVO, it has no effect.
    Color CSurface;
    int xmin = 0;
    int ymax = 10;
    int zmin = 0;
    int xmax = 10;
    int zmax = 10;
    int ymin = 0;
    std::string fileNamePovRay;
    /// The scene so far. A program may add its own text.
    dioid::detail::SceneStream ss;

private:
    static std::string vector_text(const char* open, float first, float second, float third) {
        std::ostringstream text;
        text.imbue(std::locale::classic());
        text << open << first << ',' << second << ',' << third << '>';
        return text.str();
    }
    static dioid::detail::Triple triple(Point point) { return {point.x, point.y, point.z}; }

    dioid::detail::Bounds bounds() const { return {{xmin, ymin, zmin}, {xmax, ymax, zmax}}; }
    void start(Kind kind) {
        add(scene_start(kind, bounds(), triple(LocationCamera), triple(CameraLookAt)));
    }
    void add(Shape shape, Point from, Point to, float radius, Color color) {
        add(scene_shape(shape, triple(from), triple(to), radius, {color.r, color.g, color.b}));
    }
    void add(const dioid::detail::Text& text) {
        ss.write(text.data(), static_cast<std::streamsize>(text.size()));
    }
};

}  // namespace graphicPR

#endif
