//! The bridge to the parser and the calculator.

use super::packed::Packed;
use crate::ffi::status::{Failure, Status, guard, set};
use crate::text::output::Text;
use crate::{Calculator, Polynomial};

pub fn parse_polynomial(text: &[u8], result: &mut Packed) -> u8 {
    set(result, || {
        let polynomial: Polynomial = String::from_utf8_lossy(text).parse()?;
        Packed::new(polynomial.0, "parse")
    })
}

pub fn new_calculator() -> Box<Calculator> {
    Box::default()
}

pub fn calculator_help() -> &'static str {
    Calculator::HELP
}

/// `printed` also keeps what the statements before an error gave.
pub fn run_line(calculator: &mut Calculator, line: &[u8], printed: &mut String) -> u8 {
    guard(|| {
        calculator.run(&String::from_utf8_lossy(line), &mut Text(printed)).map_err(|error| {
            Failure::Other(Status::Syntax, format!("column {}: {}", error.column, error.message))
        })
    }) as u8
}
