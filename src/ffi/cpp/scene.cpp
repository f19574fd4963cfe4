#include "dioid/detail/scene.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <iterator>

#include "variant_access.h"

namespace dioid {
namespace detail {

namespace {

std::array<float, 3> array_of(Triple triple) { return {triple.first, triple.second, triple.third}; }

bridge::StageData stage_of(Kind kind, const Bounds& bounds) {
    return {is_time(kind),
            {bounds.low[0], bounds.low[1], bounds.low[2]},
            {bounds.high[0], bounds.high[1], bounds.high[2]}};
}

template <class Function, class... Arguments>
Text scene_part(Function function, const Arguments&... arguments) {
    return copy_of(answer_of<rust::String>(function, arguments...));
}

}  // namespace

Text scene_start(Kind kind, const Bounds& bounds, Triple camera, Triple target) {
    return scene_part(bridge::scene_start, stage_of(kind, bounds), array_of(camera),
                      array_of(target));
}

Text scene_axes(Kind kind, const Bounds& bounds) {
    return scene_part(bridge::scene_axes, stage_of(kind, bounds));
}

Text scene_shape(Shape shape, Triple from, Triple to, float radius, Triple colour) {
    return scene_part(bridge::scene_shape, static_cast<std::uint8_t>(shape), array_of(from),
                      array_of(to), radius, array_of(colour));
}

Text scene_term(Kind kind, TermView term, const Bounds& bounds, Triple colour) {
    return scene_part(bridge::scene_term, stage_of(kind, bounds), data_of(term), array_of(colour));
}

void save_scene(const char* path, Span<char> text) {
    std::ofstream file(path);
    std::remove_copy(text.begin(), text.end(), std::ostream_iterator<char>(file), '\0');
    file.close();
    if (!file) {
        const std::string cause = std::strerror(errno);
        throw_failure(DIOID_FILE, ("cannot write " + std::string(path) + ": " + cause).c_str());
    }
}

}  // namespace detail
}  // namespace dioid
