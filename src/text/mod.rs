//! Prints and parses text in ETVO's notation.

mod padding;
pub mod parse;
mod print;
pub mod print_variant;
pub mod tokens;
