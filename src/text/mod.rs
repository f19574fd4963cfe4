//! Prints and parses text, in the notation of ETVO and in that of the papers.

pub mod expression;
pub mod latex;
pub mod mistake;
mod numbers;
pub mod output;
mod padding;
pub mod parse;
mod print;
pub mod print_variant;
pub mod scene;
mod symbols;
pub mod tokens;
