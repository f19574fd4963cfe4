// What a C++ program can adjust. Each setting holds for every thread.
#ifndef DIOID_SETTINGS_H
#define DIOID_SETTINGS_H

#include <cstddef>

namespace dioid {

/// The most corners that a result may have: 16777216 at start-up.
std::size_t corner_limit();
/// Bounds the memory and the work of every operation.
void set_corner_limit(std::size_t corners);

/// By default an undefined dual residual gives top and a line on standard error, as in the
/// toolboxes. With `true` it throws an etvo::etvoException instead.
void throw_on_undefined_dual_residual(bool enabled);

}  // namespace dioid

#endif
