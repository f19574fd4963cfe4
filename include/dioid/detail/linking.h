// Not for users: what the headers tell the compiler and the linker.
#ifndef DIOID_DETAIL_LINKING_H
#define DIOID_DETAIL_LINKING_H

#include <cstddef>  // It tells which standard library this is.

// Marks a class that the library throws. Under -fvisibility=hidden a program would have its own
// copy of the type, which libc++ does not catch.
#if defined(__GNUC__) && !defined(_WIN32)
#define DIOID_VISIBLE __attribute__((visibility("default")))
#else
#define DIOID_VISIBLE
#endif

// Marks an inline function that a debugger can call, even if the program never does.
#if defined(__GNUC__) && !defined(DIOID_INSIDE_LIBRARY)
#define DIOID_FOR_DEBUGGER __attribute__((used))
#else
#define DIOID_FOR_DEBUGGER
#endif

#if defined(_LIBCPP_VERSION)
#define DIOID_LINK_CHECK library_built_with_libcxx
#elif defined(__GLIBCXX__)
#define DIOID_LINK_CHECK library_built_with_libstdcxx
#else
#define DIOID_LINK_CHECK library_built_with_this_standard_library
#endif

namespace dioid {
namespace detail {
// Raise the number when a class changes its layout. Objects from older headers then do not link.
inline namespace layout_2 {

/// Streams and exceptions pass between a program and the library, so both need the same standard
/// library, and the same version of these headers. Each unit calls this function, which only such
/// a library defines: with any other the link fails, where the program would have crashed.
bool DIOID_LINK_CHECK() noexcept;
#ifndef DIOID_INSIDE_LIBRARY
static const bool link_is_checked = DIOID_LINK_CHECK();
#endif

struct Unpacked {
    void* pointer;
};
static_assert(
    alignof(Unpacked) == alignof(void*),
    "-fpack-struct or #pragma pack would give dioid's classes another layout than the library has");

}  // namespace layout_2
}  // namespace detail
}  // namespace dioid

#endif
