//! The smallest parts of the grammar, and how a problem is located.

use winnow::Parser;
use winnow::ascii::digit1;
use winnow::combinator::alt;
use winnow::error::EmptyError;
use winnow::token::{one_of, take_while};

use crate::Error;
use crate::base::fault::Fault;
use crate::base::word::{INFINITY, NEG_INFINITY, Word};

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

/// A place in a text: how many bytes before its end.
#[derive(Clone, Copy)]
pub struct Position(usize);

/// What is wrong, and where.
pub struct Problem {
    pub position: Position,
    pub cause: Cause,
}

pub enum Cause {
    Text(String),
    Operation(Error),
}

pub type Parsed<T> = Result<T, Problem>;

impl Position {
    pub fn of(input: &str) -> Self {
        Self(input.len())
    }

    pub fn problem(self, message: impl Into<String>) -> Problem {
        Problem { position: self, cause: Cause::Text(message.into()) }
    }

    pub fn blame(self, error: Error) -> Problem {
        Problem { position: self, cause: Cause::Operation(error) }
    }

    /// For the memory or the time that reading takes.
    pub fn refuse(self, fault: Fault) -> Problem {
        self.blame(fault.during("parse"))
    }

    /// The line and the column in characters, both from 1.
    pub fn within(self, text: &str) -> (usize, usize) {
        let before = &text[..text.len() - self.0];
        let line = before.rsplit('\n').next().unwrap_or_default();
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }
}

impl Problem {
    pub fn expected(input: &str, what: &str) -> Self {
        Position::of(input).problem(match input.chars().next() {
            Some(found) => format!("expected {what}, found {found:?}"),
            None => format!("expected {what}, found the end of the text"),
        })
    }

    pub fn into_error(self, text: &str) -> Error {
        let (line, column) = self.position.within(text);
        match self.cause {
            Cause::Text(message) => Error::Syntax { line, column, message },
            Cause::Operation(error) => error,
        }
    }
}

/// Takes what the parser matches, if it does.
fn take<'a, T>(input: &mut &'a str, mut parser: impl Parser<&'a str, T, EmptyError>) -> Option<T> {
    let (rest, output) = parser.parse_peek(input).ok()?;
    *input = rest;
    Some(output)
}

/// Editors also leave byte-order marks, zero-width spaces and DOS's end-of-file mark.
#[inline]
pub fn skip_spaces(input: &mut &str) {
    let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
    if !input.as_bytes().first().is_some_and(u8::is_ascii_graphic) {
        *input = input.trim_start_matches(is_space);
    }
}

/// Skips spaces, and then takes one of the signs if it is there.
pub fn sign<const N: usize>(input: &mut &str, signs: [char; N]) -> bool {
    skip_spaces(input);
    take(input, one_of(signs)).is_some()
}

pub fn require(input: &mut &str, wanted: char) -> Parsed<()> {
    if sign(input, [wanted]) {
        Ok(())
    } else {
        Err(Problem::expected(input, &format!("{wanted:?}")))
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// A name, or nothing.
pub fn word<'a>(input: &mut &'a str) -> &'a str {
    let name =
        (one_of(|c: char| c.is_alphabetic() || c == '_'), take_while(0.., is_in_word)).take();
    take(input, alt(("pr+", "?=", "⊤", name))).unwrap_or_default()
}

/// Whether an exponent, or a malformed one, follows a letter. `d+inf(a, b)` is a sum.
pub fn starts_exponent(mut rest: &str) -> bool {
    let rest = &mut rest;
    if !sign(rest, ['+']) && sign(rest, MINUS_SIGNS) {
        return true;
    }
    skip_spaces(rest);
    if take(rest, digit1).is_some() {
        return !rest.starts_with(is_in_word);
    }
    take(rest, alt(("inf", "∞"))).is_some() && !rest.starts_with(is_in_word) && !sign(rest, ['('])
}

/// `[ "+" | "-" ] ( digits | "inf" )`.
pub fn exponent(input: &mut &str) -> Parsed<i64> {
    skip_spaces(input);
    let start = Position::of(input);
    let negative = !sign(input, ['+']) && sign(input, MINUS_SIGNS);
    skip_spaces(input);
    if take(input, alt(("inf", "∞"))).is_some() {
        return Ok(if negative { NEG_INFINITY } else { INFINITY });
    }
    let digits = take(input, digit1).ok_or_else(|| Problem::expected(input, "an exponent"))?;
    let value = digits.parse::<i64>().ok().map(|size| if negative { -size } else { size });
    value
        .filter(|value| value.is_finite())
        .ok_or_else(|| start.problem("the exponent does not fit in 64 bits"))
}

pub fn index(input: &mut &str) -> Parsed<usize> {
    skip_spaces(input);
    let start = Position::of(input);
    let digits = take(input, digit1).ok_or_else(|| Problem::expected(input, "a whole number"))?;
    digits.parse().map_err(|_| start.problem("the number is too large"))
}
