//! Plants, against the fixed point of the Hadamard residual and against a token game.

mod endless;
mod finite;
mod generate;
pub mod judge;
mod second_day;
