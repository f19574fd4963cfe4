//! The grammar of expressions.
//!
//! ```text
//! sum      = product { "+" product }
//! product  = factor { "." factor }
//! factor   = "g" exponent | "d" exponent | "e" | "eps" | "T" | "(" sum ")" | "[" sum "]" "*"
//! exponent = [ "+" | "-" ] ( digits | "inf" )
//! ```
//!
//! Spaces may stand between any two symbols, and the signs of print (γ δ ε ⊤ ⊕ ⊗ · − ∞) are read
//! as their plain forms.

use winnow::ascii::digit1;
use winnow::combinator::{alt, opt};
use winnow::error::ParserError;
use winnow::token::{one_of, take_while};
use winnow::{Parser, Result};

use crate::Error;
use crate::corner::Corner;
use crate::word::{INFINITY, NEG_INFINITY, Word};

/// The deepest nesting of brackets. It bounds the recursion of parser and evaluator alike.
const MAX_DEPTH: usize = 100;

pub enum Expression {
    Term(Corner),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    Star(Box<Expression>),
}

/// What is wrong, and how many bytes before the end of the text.
#[derive(Debug)]
struct Problem {
    remaining: usize,
    message: String,
}

impl Problem {
    fn at(input: &str, message: impl Into<String>) -> Self {
        Self { remaining: input.len(), message: message.into() }
    }

    fn expected(input: &str, what: &str) -> Self {
        match input.chars().next() {
            Some(found) => Self::at(input, format!("expected {what}, found {found:?}")),
            None => Self::at(input, format!("expected {what}, found the end of the text")),
        }
    }

    fn within(self, text: &str) -> Error {
        let before = &text[..text.len() - self.remaining];
        let line = before.rsplit('\n').next().unwrap_or_default();
        Error::Syntax {
            line: before.matches('\n').count() + 1,
            column: line.chars().count() + 1,
            message: self.message,
        }
    }
}

/// A parser that only declines leaves the message to its caller.
impl ParserError<&str> for Problem {
    type Inner = Self;

    fn from_input(input: &&str) -> Self {
        Self::at(input, String::new())
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

/// The whole text as one expression.
pub fn expression(text: &str) -> crate::Result<Expression> {
    let text = text.trim_start_matches('\u{feff}');
    let input = &mut { text };
    sum(input, 0)
        .and_then(|parsed| {
            if input.is_empty() { Ok(parsed) } else { Err(Problem::expected(input, "'+' or '.'")) }
        })
        .map_err(|problem| problem.within(text))
}

/// Skips spaces, and then takes one of the signs if it is there.
fn sign<const N: usize>(input: &mut &str, signs: [char; N]) -> Result<bool, Problem> {
    *input = input.trim_start();
    Ok(opt(one_of(signs)).parse_next(input)?.is_some())
}

fn require(input: &mut &str, wanted: char) -> Result<(), Problem> {
    if sign(input, [wanted])? {
        Ok(())
    } else {
        Err(Problem::expected(input, &format!("{wanted:?}")))
    }
}

fn sum(input: &mut &str, depth: usize) -> Result<Expression, Problem> {
    let mut terms = vec![product(input, depth)?];
    while sign(input, ['+', '⊕'])? {
        terms.push(product(input, depth)?);
    }
    Ok(joined(terms, Expression::Sum))
}

fn product(input: &mut &str, depth: usize) -> Result<Expression, Problem> {
    let mut factors = vec![factor(input, depth)?];
    while sign(input, ['.', '⊗', '·'])? {
        match (factors.last_mut(), factor(input, depth)?) {
            // `gN.dT` is one term, so that a long printed series is a flat list.
            (
                Some(Expression::Term(term @ Corner { d: 0, .. })),
                Expression::Term(Corner { g: 0, d }),
            ) => term.d = d,
            (_, next) => factors.push(next),
        }
    }
    Ok(joined(factors, Expression::Product))
}

fn joined(parts: Vec<Expression>, join: fn(Vec<Expression>) -> Expression) -> Expression {
    <[Expression; 1]>::try_from(parts).map_or_else(join, |[only]| only)
}

fn factor(input: &mut &str, depth: usize) -> Result<Expression, Problem> {
    *input = input.trim_start();
    let start = *input;
    if depth == MAX_DEPTH && start.starts_with(['(', '[']) {
        return Err(Problem::at(start, format!("brackets are nested more than {MAX_DEPTH} deep")));
    }
    if sign(input, ['('])? {
        let inner = sum(input, depth + 1)?;
        require(input, ')')?;
        return Ok(inner);
    }
    if sign(input, ['['])? {
        let inner = sum(input, depth + 1)?;
        require(input, ']')?;
        require(input, '*')?;
        return Ok(Expression::Star(Box::new(inner)));
    }
    let term = match take_while(0.., |c: char| c.is_alphabetic() || c == '⊤').parse_next(input)? {
        "g" | "γ" => Corner::new(exponent(input)?, 0),
        "d" | "δ" => Corner::new(0, exponent(input)?),
        "e" => Corner::E,
        "eps" | "ε" => Corner::EPSILON,
        "T" | "⊤" => Corner::TOP,
        _ => return Err(Problem::expected(start, "a term such as g1.d2, eps or T, or a bracket")),
    };
    Ok(Expression::Term(term))
}

fn exponent(input: &mut &str) -> Result<i64, Problem> {
    *input = input.trim_start();
    let start = *input;
    let negative = !sign(input, ['+'])? && sign(input, ['-', '−', '–'])?;
    *input = input.trim_start();
    if opt(alt(("inf", "∞"))).parse_next(input)?.is_some() {
        return Ok(if negative { NEG_INFINITY } else { INFINITY });
    }
    let digits =
        opt(digit1).parse_next(input)?.ok_or_else(|| Problem::expected(input, "an exponent"))?;
    let magnitude = digits.parse::<i64>().ok();
    let value = magnitude.map(|magnitude| if negative { -magnitude } else { magnitude });
    value
        .filter(|value| value.is_finite())
        .ok_or_else(|| Problem::at(start, "the exponent does not fit in 64 bits"))
}
