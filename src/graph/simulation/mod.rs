//! Firing by firing: the token game, and the dates that it gives.

mod dates;
pub mod run;
