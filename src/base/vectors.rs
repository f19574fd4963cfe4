//! Runs a loop with the widest vector instructions that the processor has.

use std::sync::LazyLock;

use pulp::Arch;

static INSTRUCTIONS: LazyLock<Arch> = LazyLock::new(|| match std::env::var_os("DIOID_SCALAR") {
    Some(_) => Arch::Scalar,
    None => Arch::new(),
});

/// The work is compiled once for each set of instructions, so it and all that it calls in its inner
/// loop must be `#[inline(always)]`. With `DIOID_SCALAR` in the environment, the plain one runs.
#[inline(always)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    INSTRUCTIONS.dispatch(work)
}
