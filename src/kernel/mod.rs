//! The algorithms on one or two counters, which serve monomials, polynomials and series alike.

pub mod canonical;
mod convolution;
mod cursor;
pub mod curve;
pub mod lookup;
pub mod operation;
mod pointwise;
mod portions;
pub mod widths;

#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
