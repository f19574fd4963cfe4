// Not for users: the parts of a POV-Ray scene, as the library writes them.
#ifndef DIOID_DETAIL_SCENE_H
#define DIOID_DETAIL_SCENE_H

#include "periodic.h"

namespace dioid {
namespace detail {

/// A point or a colour.
struct Triple {
    float first;
    float second;
    float third;
};

/// The part of space that is drawn: x, y and z, from and to.
struct Bounds {
    int low[3];
    int high[3];
};

enum class Shape : std::uint8_t { box, sphere, cylinder, wall, floor };

Text scene_start(Kind kind, const Bounds& bounds, Triple camera, Triple target);
Text scene_axes(Kind kind, const Bounds& bounds);
/// A sphere ignores `to`, and only it and a cylinder have a radius.
Text scene_shape(Shape shape, Triple from, Triple to, float radius, Triple colour);
Text scene_term(Kind kind, TermView term, const Bounds& bounds, Triple colour);
/// Leaves out zero bytes. Throws etvoException 1023 if the file cannot be written.
void save_scene(const char* path, Span<char> text);

}  // namespace detail
}  // namespace dioid

#endif
