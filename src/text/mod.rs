//! Printing and parsing, in ETVO's notation.

mod parse;
mod print;
mod value;
