// Not for users: turns the status of a call into the exception that a toolbox would throw.
#ifndef DIOID_DETAIL_STATUS_H
#define DIOID_DETAIL_STATUS_H

#include "../../dioid.h"

namespace dioid {
namespace detail {

[[noreturn]] void throw_failure(int status, const char* message);
/// With the message of the call that has just failed.
[[noreturn]] void throw_last_failure(int status);

inline void check(int status) {
    if (status != DIOID_OK) throw_last_failure(status);
}

}  // namespace detail
}  // namespace dioid

#endif
