//! Seeded property tests: each fast routine against its naive twin, and the algebraic laws.
//!
//! `PROPTEST_CASES` and `PROPTEST_RNG_SEED` give a longer or a different run.

mod control;
mod definitions;
mod generate;
mod graphs;
mod laws;
mod long_periods;
mod long_series;
mod matrices;
mod naive;
mod notation;
mod numeric;
mod own_time;
mod paper;
mod plants;
mod symmetries;
mod values;
mod variant;

use proptest::test_runner::{Config, RngSeed};

fn config(cases: u32) -> Config {
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    config.max_global_rejects = config.cases.max(1024);
    config
}
