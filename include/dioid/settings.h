// What a C++ program can adjust. Each setting holds for every thread.
#ifndef DIOID_SETTINGS_H
#define DIOID_SETTINGS_H

#include <cstddef>

namespace dioid {

/// The most corners that a result may have: 16777216 at start-up.
std::size_t corner_limit();
/// Bounds the memory and the work of every operation.
void set_corner_limit(std::size_t corners);

/// The most threads that one operation uses: at start-up, one for each core.
std::size_t threads();
/// 0 is one for each core. No result depends on their number.
void set_threads(std::size_t count);

/// By default an undefined dual residual gives top and a line on standard error, as in the
/// toolboxes. With `true` it throws an etvo::etvoException instead.
void throw_on_undefined_dual_residual(bool enabled);

}  // namespace dioid

#endif
