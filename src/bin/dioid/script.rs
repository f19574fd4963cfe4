//! Runs a script line by line, so that each result appears as soon as it is known.

use std::io::Write;

use dioid::Calculator;
use dioid::formats::source::Source;

use crate::failure::Outcome;
use crate::progress;

/// The words that a line of ETVO's calculator can be, beside statements.
pub enum Keyword {
    Quit,
    Clear,
    Help,
}

pub fn keyword(line: &str) -> Option<Keyword> {
    match line.split('%').next()?.trim().trim_end_matches(';').trim_end() {
        "quit" | "exit" => Some(Keyword::Quit),
        "cls" => Some(Keyword::Clear),
        "help" => Some(Keyword::Help),
        _ => None,
    }
}

pub fn run(calculator: &mut Calculator, source: &Source, out: &mut impl Write) -> Outcome {
    for (line, number) in source.text.lines().zip(1..) {
        match keyword(line) {
            Some(Keyword::Quit) => break,
            Some(Keyword::Clear) => {}
            Some(Keyword::Help) => out.write_all(Calculator::HELP.as_bytes())?,
            None => {
                let (task, mut printed) =
                    (format!("{}, line {number}", source.name), String::new());
                let outcome = progress::during(&task, || calculator.run(line, &mut printed));
                out.write_all(printed.as_bytes())?;
                outcome.map_err(|error| source.located(number, error.column, error.message))?;
            }
        }
    }
    Ok(out.flush()?)
}
