// Not for users: the operations that the classes ask of the Rust library.
#ifndef DIOID_DETAIL_OPERATION_H
#define DIOID_DETAIL_OPERATION_H

#include <cstdint>

namespace dioid {
namespace detail {

// Written from the list in src/kernel/operation.rs by: DIOID_BLESS=1 cargo test header
enum class Operation : std::uint8_t {
    oplus = 0,
    inf = 1,
    otimes = 2,
    left_residual = 3,
    right_residual = 4,
    dual_residual = 5,
    hadamard_prod = 6,
    hadamard_res = 7,
    hadamard_dualres = 8,
    star = 9,
    causal_part = 10,
    solve = 11,
    transpose = 12,
    dual_product = 128,
    slowest_first = 129,
    scaled_left = 130,
    scaled_right = 131,
};

/// The library's way into the private parts of the classes.
struct Access;

}  // namespace detail
}  // namespace dioid

#endif
