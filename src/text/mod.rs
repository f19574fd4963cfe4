//! Text in ETVO's notation, and the language of its calculator.

pub mod calculator;
mod from_str;
mod parse;
mod print;
pub mod print_variant;
mod tokens;
