// Not for users: <strstream>, which ETVO's headers include, without its warnings of deprecation.
#ifndef DIOID_DETAIL_STRSTREAM_H
#define DIOID_DETAIL_STRSTREAM_H

#ifdef __GNUC__
#pragma GCC system_header
#endif

#include <sstream>
#include <string>

// C++26 has removed it, though g++ keeps it.
#if __cplusplus <= 202302L || defined(__GLIBCXX__)

#pragma push_macro("__DEPRECATED")
#undef __DEPRECATED
#include <strstream>
#pragma pop_macro("__DEPRECATED")

namespace dioid {
namespace detail {

#ifdef _MSC_VER
#pragma warning(push)
#pragma warning(disable : 4996)
#endif
using SceneStream = std::strstream;
#ifdef _MSC_VER
#pragma warning(pop)
#endif

inline std::string written_to(SceneStream& stream) {
    const auto length = static_cast<std::size_t>(stream.pcount());
    std::string text = length > 0 ? std::string(stream.str(), length) : std::string();
    stream.freeze(false);  // Or the stream would neither grow nor free its text.
    return text;
}

}  // namespace detail
}  // namespace dioid

#else

namespace dioid {
namespace detail {

using SceneStream = std::stringstream;

inline std::string written_to(SceneStream& stream) { return stream.str(); }

}  // namespace detail
}  // namespace dioid

#endif
#endif
