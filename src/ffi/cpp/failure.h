// Turns the status of a call into the exception that a toolbox would throw.
#ifndef DIOID_FAILURE_H
#define DIOID_FAILURE_H

#include <cstdint>

#include "dioid.h"

namespace dioid {
namespace detail {

/// A failure that ETVO has no number for gets this one plus its status.
constexpr unsigned first_new_number = 1000;

[[noreturn]] void throw_failure(std::uint8_t status);

inline void check(std::uint8_t status) {
    if (status != DIOID_OK) throw_failure(status);
}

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
