//! Numbers that need not be whole: the entries of numeric matrices, and delays such as `d2.5`.

use super::expression::Form;
use super::mistake::{Parsed, Position};
use super::tokens::{
    MINUS_SIGNS, require, sign, skip_spaces, starts_coefficient, takes_minus, word,
};
use crate::base::corner::Corner;
use crate::graph::Fraction;

fn after_digits(text: &str) -> Option<&str> {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    (length > 0).then(|| &text[length..])
}

/// What follows the decimals or the denominator that the text starts with. In `d2.3δ^4`, the 3 may as well count
/// events, so it is neither.
fn after_fraction(text: &str) -> Option<&str> {
    text.strip_prefix(['.', '/'])
        .filter(|digits| !starts_coefficient(digits))
        .and_then(after_digits)
}

/// Takes the digits of `input` up to `rest`.
fn value<'a>(input: &mut &'a str, rest: &'a str, is_negative: bool) -> Parsed<Fraction> {
    let (position, digits) = (Position::of(input), &input[..input.len() - rest.len()]);
    let size = digits.parse::<Fraction>().map_err(|error| position.mistake(error.to_string()))?;
    *input = rest;
    Ok(if is_negative { -size } else { size })
}

/// The exponent after a δ, if it has decimals or a denominator: `2.5`, `^2.5` or `^{1/3}`.
#[inline]
pub fn fractional_exponent(input: &mut &str) -> Parsed<Option<Fraction>> {
    if after_digits(input).is_some_and(|rest| after_fraction(rest).is_none()) {
        return Ok(None);
    }
    let rest = &mut { *input };
    let is_raised = sign(rest, ['^']);
    let brackets =
        [('{', '}'), ('(', ')')].into_iter().find(|pair| is_raised && sign(rest, [pair.0]));
    let is_negative = takes_minus(rest);
    let Some(end) = after_digits(rest).and_then(after_fraction) else { return Ok(None) };
    let time = value(rest, end, is_negative)?;
    brackets.map(|pair| require(rest, pair.1)).transpose()?;
    *input = rest;
    Ok(Some(time))
}

/// `3`, `-2.5`, `1/3`, or `-inf` and `∞`, which are ε and ⊤.
pub fn number<'a>(input: &mut &'a str) -> Parsed<Option<Form<'a>>> {
    let rest = &mut { *input };
    let is_negative = takes_minus(rest);
    skip_spaces(rest);
    let form = match after_digits(rest) {
        Some(end) => Form::Number(value(rest, after_fraction(end).unwrap_or(end), is_negative)?),
        None if sign(rest, ['∞']) || matches!(word(rest), "inf" | "Inf") => {
            Form::Term(if is_negative { Corner::EPSILON } else { Corner::TOP })
        }
        None => return Ok(None),
    };
    *input = rest;
    Ok(Some(form))
}

/// A whole entry of a numeric matrix, in any way that programs print one: `.5`, `2.`, `+3`, `1e-3`, `-Inf` or `eps`.
pub fn table_entry(text: &str) -> Option<Form<'static>> {
    // A long text is a formula, such as a printed series.
    let text = Some(text).filter(|text| text.len() < 100)?.replace(MINUS_SIGNS, "-");
    Some(Form::Term(match text.as_str() {
        "eps" | "ε" | "." | "·" | "-inf" | "-Inf" | "-∞" => Corner::EPSILON,
        "T" | "⊤" | "inf" | "Inf" | "∞" | "+inf" | "+Inf" | "+∞" => Corner::TOP,
        "e" => Corner::E,
        _ if text.starts_with(char::is_alphabetic) => return None,
        _ => return text.parse().ok().map(Form::Number),
    }))
}
