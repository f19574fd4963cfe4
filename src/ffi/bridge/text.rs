//! The bridge to the parser and the calculator.

use super::packed::Packed;
use crate::calculator::value::Value;
use crate::ffi::status::{CPP_FUNCTIONS, Failure, Status, guard, set};
use crate::text::output::Text;
use crate::{Calculator, Polynomial, Result};

fn like_etvo(mut calculator: Calculator) -> Calculator {
    calculator.markers.are_infinite = true;
    calculator
}

pub fn value_of(text: &[u8]) -> Result<Value> {
    like_etvo(Calculator::for_series()).value(&String::from_utf8_lossy(text))
}

pub fn parse_counter(text: &[u8], as_series: bool, result: &mut Packed) -> u8 {
    set(result, || {
        let series = value_of(text)?.into_series()?;
        Packed::new(if as_series { series.0 } else { Polynomial::try_from(series)?.0 }, "parse")
    })
}

pub fn new_calculator() -> Box<Calculator> {
    let save = |name: &str, text: &str| {
        std::fs::write(name, text).map_err(|error| format!("cannot write {name}: {error}"))
    };
    Box::new(Calculator { save: Some(save), ..like_etvo(Calculator::new()) })
}

pub fn calculator_help() -> &'static str {
    Calculator::HELP
}

/// `printed` also keeps what the statements before an error gave.
pub fn run_line(calculator: &mut Calculator, line: &[u8], printed: &mut String) -> u8 {
    guard(|| {
        calculator.run(&String::from_utf8_lossy(line), &mut Text(printed)).map_err(|error| {
            let (column, error) = (error.column, error.into_error());
            Failure::Other(
                Status::Syntax,
                format!("column {column}: {}", error.worded(CPP_FUNCTIONS)),
            )
        })
    }) as u8
}
