// The failures that only the library itself meets.
#ifndef DIOID_FAILURE_H
#define DIOID_FAILURE_H

#include <cstdint>

#include "dioid/detail/status.h"

namespace dioid {
namespace detail {

/// What a function of the bridge writes to its last argument.
template <class Result, class Function, class... Arguments>
Result answer_of(Function function, const Arguments&... arguments) {
    Result result{};
    check(function(arguments..., result));
    return result;
}

/// Returns only when the failure is an undefined dual residual, and top is to stand for it.
void throw_unless_top(std::uint8_t status);

[[noreturn]] void throw_null(const char* function);
[[noreturn]] void throw_not_a_polynomial();

}  // namespace detail
}  // namespace dioid

#endif
