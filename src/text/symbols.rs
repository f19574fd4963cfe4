//! A letter with its number: `g2` as ETVO writes it, and γ² or μ₃ as the papers do.

use super::expression::{Expression, Form, Letter};
use super::mistake::{Parsed, Position};
use super::numbers::fractional_exponent;
use super::tokens::{
    exponent, first_sign, require, sign, starts_coefficient, starts_exponent, subscript,
    superscript, word,
};
use crate::base::corner::Corner;
use crate::base::word::Word;
use crate::base::{memory, stop};
use crate::kernel::operation::Operation;

/// Adds to a list of the parser. A lack of memory, or a stop, is reported where the `input` starts.
pub fn push<T>(list: &mut Vec<T>, item: T, input: &str) -> Parsed<()> {
    stop::check_at(list.len())
        .and_then(|()| memory::push(list, item))
        .map_err(|fault| Position::of(input).refuse(fault))
}

fn form_of(letter: char) -> Option<fn(i64) -> Form<'static>> {
    Some(match letter {
        'g' | 'γ' => |events| Form::Term(Corner::new(events, 0)),
        'd' | 'δ' => |time| Form::Term(Corner::new(0, time)),
        'm' | 'μ' => |number| Form::Operator(Letter::Mu, number),
        'b' | 'β' => |number| Form::Operator(Letter::Beta, number),
        'N' | '∇' => |number| Form::Operator(Letter::Nabla, number),
        'D' | 'Δ' => |number| Form::Operator(Letter::Delta, number),
        _ => return None,
    })
}

/// A delay that is not whole, if the letter is a δ.
fn timed(letter: char, rest: &mut &str) -> Parsed<Option<Form<'static>>> {
    let time = matches!(letter, 'd' | 'δ').then(|| fractional_exponent(rest)).transpose()?;
    Ok(time.flatten().map(|time| Form::Timed(0, time)))
}

/// A symbol of ETVO, which no variable can hide. Without its number, or with more letters after
/// that, the letter starts a word.
pub fn reserved<'a>(input: &mut &'a str) -> Parsed<Option<Form<'a>>> {
    let mut characters = input.chars();
    let (letter, rest) = (characters.next().unwrap_or_default(), &mut characters.as_str());
    let Some(form) = form_of(letter) else { return Ok(None) };
    if let Some(form) = timed(letter, rest)? {
        *input = rest;
        return Ok(Some(form));
    }
    let is_list = sign(&mut { *rest }, ['<']);
    let form = match letter {
        'm' | 'μ' if is_list => Form::Cyclic(Letter::Mu, list(rest)?),
        'b' | 'β' if is_list => Form::Cyclic(Letter::Beta, list(rest)?),
        'd' | 'δ' if is_list => Form::Cyclic(Letter::Delta, list(rest)?),
        'D' | 'Δ' if rest.strip_prefix("(d").is_some_and(starts_exponent) => centred(rest)?,
        _ if starts_exponent(rest) => form(exponent(rest)?),
        _ => return Ok(None),
    };
    *input = rest;
    Ok(Some(form))
}

/// Symbols that stand side by side, or none unless they use up the word that the text starts with.
pub fn spelled<'a>(input: &mut &'a str) -> Parsed<Vec<Expression<'a>>> {
    let (length, rest, mut symbols) = (word(&mut { *input }).len(), &mut { *input }, Vec::new());
    while symbols.is_empty() || input.len() - rest.len() < length {
        let position = Position::of(rest);
        let Some(form) = symbol(rest)? else { return Ok(Vec::new()) };
        push(&mut symbols, Expression { position, form }, rest)?;
    }
    *input = rest;
    Ok(symbols)
}

/// Only γ and δ may lack their number. So a slip such as `dd` stays an undefined name.
fn symbol<'a>(input: &mut &'a str) -> Parsed<Option<Form<'a>>> {
    let Some((letter, mut rest)) = first_sign(input) else { return Ok(None) };
    let (is_command, rest) = (input.starts_with('\\'), &mut rest);
    if let Some(form) = timed(letter, rest)? {
        *input = rest;
        return Ok(Some(form));
    }
    let form = match (letter, form_of(letter)) {
        ('e', _) if input.starts_with('𝑒') || sign(&mut { *rest }, ['δ', 'γ']) => {
            Some(Form::Term(Corner::E))
        }
        ('ε', _) => Some(Form::Term(Corner::EPSILON)),
        ('⊤', _) => Some(Form::Term(Corner::TOP)),
        (_, None) => None,
        (_, Some(form)) if !is_command && has_flat_exponent(rest) => Some(form(exponent(rest)?)),
        ('γ' | 'δ', Some(form)) => Some(form(superscript(rest)?.unwrap_or(1))),
        ('g' | 'd', Some(form)) => superscript(rest)?.map(form),
        (_, Some(form)) if !letter.is_ascii() => subscript(rest)?.map(form),
        _ => None,
    };
    *input = rest;
    Ok(form)
}

/// A formula that is pasted from a PDF file has its exponents on the line, as in `γ2δ7` or `γ 2δ 7`.
fn has_flat_exponent(rest: &str) -> bool {
    let unsigned = &mut { rest };
    let starts_sum = sign(unsigned, ['+']) && !sign(unsigned, ['∞']);
    rest.starts_with(|c: char| c.is_ascii_digit())
        || starts_exponent(rest)
        || starts_coefficient(rest) && !starts_sum
}

/// What follows the D of ETVO's `D(d2)3`, which is D3 delayed by two of its periods.
fn centred<'a>(input: &mut &'a str) -> Parsed<Form<'a>> {
    let position = Position::of(input);
    *input = &input["(d".len()..];
    let laps = exponent(input)?;
    require(input, ')')?;
    let period = exponent(input)?;
    let delay = laps.checked_mul(period).filter(|delay| laps.is_finite() && delay.is_finite());
    let delay = delay.ok_or_else(|| position.mistake("the delay does not fit in 64 bits"))?;
    let factors = [Form::Operator(Letter::Delta, period), Form::Term(Corner::new(0, delay))];
    Ok(Form::Chain(Operation::Product, factors.map(|form| Expression { position, form }).into()))
}

fn list(input: &mut &str) -> Parsed<Vec<i64>> {
    require(input, '<')?;
    let mut numbers = Vec::new();
    while numbers.is_empty() || sign(input, [',']) {
        push(&mut numbers, exponent(input)?, input)?;
    }
    require(input, '>').map(|()| numbers)
}
