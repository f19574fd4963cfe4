// Not for users: the operations that the classes ask of the Rust library.
#ifndef DIOID_DETAIL_OPERATION_H
#define DIOID_DETAIL_OPERATION_H

#include <cstdint>

namespace dioid {
namespace detail {

// The bridge checks these numbers against its own when it is compiled.
enum class Operation : std::uint8_t {
    oplus,
    inf,
    otimes,
    left_residual,
    right_residual,
    dual_product,
    dual_residual,
    hadamard_prod,
    hadamard_res,
    hadamard_dualres,
    star,
    causal_part,
    solve,
    transpose,
    slowest_first,
    scaled_left,
    scaled_right,
};

/// The library's way into the private parts of the classes.
struct Access;

}  // namespace detail
}  // namespace dioid

#endif
