//! Text in ETVO's notation, and the language of its calculator.

pub mod calculator;
mod from_str;
mod parse;
mod print;
mod tokens;
