//! Firing by firing: the token game, and the dates that it gives.

pub mod dates;
pub mod replan;
pub mod run;
