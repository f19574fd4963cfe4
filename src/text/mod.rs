//! Prints and parses text in ETVO's notation.

pub mod output;
mod padding;
pub mod parse;
mod print;
pub mod print_variant;
pub mod tokens;
