//! The grammar of expressions and of the calculator's statements.
//!
//! ```text
//! statement = [ name [ "(" integer "," integer ")" ] "=" ] sum
//! sum       = product { "+" product }
//! product   = factor { "." factor }
//! factor    = "g" exponent | "d" exponent | "e" | "eps" | "T" | "(" sum ")" | "[" sum "]" "*"
//!           | name | name "(" integer "," integer ")" | name "(" sum { "," sum } ")"
//!           | ( "m" | "b" | "N" | "D" ) integer | ( "m" | "b" | "d" ) "<" integer { "," integer } ">"
//!           | "D(d" integer ")" integer | name "{" sum "}"
//! ```
//!
//! Spaces may stand between any two symbols, and the signs of print (γ δ ε ⊤ ⊕ ⊗ · − ∞) are read
//! as their plain forms.

use std::mem::replace;

use super::tokens::{
    Parsed, Position, Problem, exponent, index, require, sign, skip_spaces, starts_exponent, word,
};
use crate::Result;
use crate::base::corner::Corner;
use crate::base::word::Word;
use crate::base::{memory, stop};
use crate::variant::VariantSeries;

/// The deepest nesting of brackets. It bounds the recursion of parser and evaluator alike.
const MAX_DEPTH: usize = 100;

pub struct Expression<'a> {
    pub position: Position,
    pub form: Form<'a>,
}

pub enum Form<'a> {
    Term(Corner),
    /// Such as `m3`.
    Operator(fn(i64) -> Result<VariantSeries>, i64),
    /// Such as `m<1,0,2>`.
    Cyclic(fn(&[i64]) -> Result<VariantSeries>, Vec<i64>),
    Sum(Vec<Expression<'a>>),
    Product(Vec<Expression<'a>>),
    Star(Box<Expression<'a>>),
    Name(&'a str),
    /// An entry of a matrix, or `eps(rows, columns)`.
    Indexed(&'a str, usize, usize),
    Call(&'a str, Vec<Expression<'a>>),
}

pub struct Statement<'a> {
    pub target: Option<Expression<'a>>,
    pub value: Expression<'a>,
}

/// The whole text as one expression.
pub fn expression(mut text: &str) -> Parsed<Expression<'_>> {
    let parsed = sum(&mut text, 0)?;
    sign(&mut text, [';']);
    skip_spaces(&mut text);
    if text.is_empty() { Ok(parsed) } else { Err(Problem::expected(text, "'+' or '.'")) }
}

/// The statements of one line, which `;` separates.
pub fn statements(mut line: &str) -> Parsed<Vec<Statement<'_>>> {
    let (input, mut statements) = (&mut line, Vec::new());
    loop {
        while sign(input, [';']) {}
        if input.is_empty() {
            return Ok(statements);
        }
        let first = sum(input, 0)?;
        let statement = if sign(input, ['=']) {
            Statement { target: Some(first), value: sum(input, 0)? }
        } else {
            Statement { target: None, value: first }
        };
        push(&mut statements, statement, input)?;
        if !input.is_empty() && !input.starts_with(';') {
            return Err(Problem::expected(input, "'+' or '.'"));
        }
    }
}

fn sum<'a>(input: &mut &'a str, depth: usize) -> Parsed<Expression<'a>> {
    let (mut terms, mut last) = (Vec::new(), product(input, depth)?);
    while sign(input, ['+', '⊕']) {
        push(&mut terms, replace(&mut last, product(input, depth)?), input)?;
    }
    joined(terms, last, Form::Sum, input)
}

fn product<'a>(input: &mut &'a str, depth: usize) -> Parsed<Expression<'a>> {
    let (mut factors, mut last) = (Vec::new(), factor(input, depth)?);
    while sign(input, ['.', '⊗', '·']) {
        let next = factor(input, depth)?;
        match (&mut last.form, &next.form) {
            // `gN.dT` is one term, so that a long printed series is a flat list.
            (Form::Term(term @ Corner { d: 0, .. }), &Form::Term(Corner { g: 0, d })) => term.d = d,
            _ => push(&mut factors, replace(&mut last, next), input)?,
        }
    }
    joined(factors, last, Form::Product, input)
}

fn push<T>(list: &mut Vec<T>, item: T, input: &str) -> Parsed<()> {
    stop::check_at(list.len())
        .and_then(|()| memory::push(list, item))
        .map_err(|fault| Position::of(input).refuse(fault))
}

fn joined<'a>(
    mut parts: Vec<Expression<'a>>,
    last: Expression<'a>,
    join: fn(Vec<Expression<'a>>) -> Form<'a>,
    input: &str,
) -> Parsed<Expression<'a>> {
    let Some(position) = parts.first().map(|first| first.position) else { return Ok(last) };
    push(&mut parts, last, input)?;
    Ok(Expression { position, form: join(parts) })
}

fn factor<'a>(input: &mut &'a str, depth: usize) -> Parsed<Expression<'a>> {
    skip_spaces(input);
    let (start, position) = (*input, Position::of(input));
    let inner = |input: &mut &'a str| match depth {
        MAX_DEPTH => {
            Err(position.problem(format!("brackets are nested more than {MAX_DEPTH} deep")))
        }
        _ => sum(input, depth + 1),
    };
    if sign(input, ['(']) {
        return inner(input).and_then(|inside| require(input, ')').map(|()| inside));
    }
    if sign(input, ['[']) {
        let form =
            Form::Star(memory::boxed(inner(input)?).map_err(|fault| position.refuse(fault))?);
        require(input, ']')?;
        require(input, '*')?;
        return Ok(Expression { position, form });
    }
    if let Some(form) = operator(input)? {
        return Ok(Expression { position, form });
    }
    let form = match word(input) {
        "" => return Err(Problem::expected(start, "a term such as g1.d2, eps or T, or a bracket")),
        "M" | "E" | "T" if sign(input, ['{']) => {
            return inner(input).and_then(|inside| require(input, '}').map(|()| inside));
        }
        name if sign(input, ['(']) => {
            skip_spaces(input);
            let form = if input.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
                let row = index(input)?;
                require(input, ',')?;
                Form::Indexed(name, row, index(input)?)
            } else {
                let mut arguments = Vec::new();
                while arguments.is_empty() || sign(input, [',']) {
                    push(&mut arguments, inner(input)?, input)?;
                }
                Form::Call(name, arguments)
            };
            require(input, ')')?;
            form
        }
        "e" => Form::Term(Corner::E),
        "eps" | "ε" => Form::Term(Corner::EPSILON),
        "T" | "⊤" => Form::Term(Corner::TOP),
        name => Form::Name(name),
    };
    Ok(Expression { position, form })
}

/// A letter with its exponent. Without one, or with more letters after it, the letter starts a name.
fn operator<'a>(input: &mut &'a str) -> Parsed<Option<Form<'a>>> {
    let mut characters = input.chars();
    let (letter, rest) = (characters.next(), &mut characters.as_str());
    let is_list = sign(&mut { *rest }, ['<']);
    let form = match letter {
        Some('m' | 'μ') if is_list => Form::Cyclic(VariantSeries::mu_cyclic, list(rest)?),
        Some('b' | 'β') if is_list => Form::Cyclic(VariantSeries::beta_cyclic, list(rest)?),
        Some('d' | 'δ') if is_list => Form::Cyclic(VariantSeries::delay_cyclic, list(rest)?),
        Some('D' | 'Δ') if rest.strip_prefix("(d").is_some_and(starts_exponent) => centred(rest)?,
        _ if !starts_exponent(rest) => return Ok(None),
        Some('g' | 'γ') => Form::Term(Corner::new(exponent(rest)?, 0)),
        Some('d' | 'δ') => Form::Term(Corner::new(0, exponent(rest)?)),
        Some('m' | 'μ') => Form::Operator(VariantSeries::mu, exponent(rest)?),
        Some('b' | 'β') => Form::Operator(VariantSeries::beta, exponent(rest)?),
        Some('N' | '∇') => Form::Operator(VariantSeries::nabla, exponent(rest)?),
        Some('D' | 'Δ') => Form::Operator(VariantSeries::synchronize, exponent(rest)?),
        _ => return Ok(None),
    };
    *input = rest;
    Ok(Some(form))
}

/// What follows the D of ETVO's `D(d2)3`, which is D3 delayed by two of its periods.
fn centred<'a>(input: &mut &'a str) -> Parsed<Form<'a>> {
    let position = Position::of(input);
    *input = &input["(d".len()..];
    let laps = exponent(input)?;
    require(input, ')')?;
    let period = exponent(input)?;
    let delay = laps.checked_mul(period).filter(|delay| laps.is_finite() && delay.is_finite());
    let delay = delay.ok_or_else(|| position.problem("the delay does not fit in 64 bits"))?;
    let factors =
        [Form::Operator(VariantSeries::synchronize, period), Form::Term(Corner::new(0, delay))];
    Ok(Form::Product(factors.map(|form| Expression { position, form }).into()))
}

fn list(input: &mut &str) -> Parsed<Vec<i64>> {
    require(input, '<')?;
    let mut numbers = Vec::new();
    while numbers.is_empty() || sign(input, [',']) {
        push(&mut numbers, exponent(input)?, input)?;
    }
    require(input, '>').map(|()| numbers)
}
