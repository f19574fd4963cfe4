//! The grammar of expressions and of the calculator's statements.
//!
//! ```text
//! statement = [ name [ "(" integer "," integer ")" ] "=" ] sum
//!           | ( "MakePovEd" | "MakePovTg" ) "(" name "," integer "," integer "," integer ")"
//! sum       = meet { ( "+" | "⊕" ) meet }
//! meet      = hadamard { "∧" hadamard }
//! hadamard  = quotient { ( "⊙" | "⊙♯" | "⊙♭" ) quotient }
//! quotient  = product { ( "/" | "\" ) product }
//! product   = factor { [ "." | "⊗" ] factor }
//! factor    = "[" sum "]" ( "*" | "^+" ) | primary [ "*" | "^+" | "^" integer ]
//! primary   = symbol | integer symbol | number | "e" | "eps" | "T" | "(" sum ")" | "{" sum "}" | matrix
//!           | name | name "(" span "," span ")" | name "(" sum { "," sum } ")"
//!           | ( "M" | "E" | "T" ) "{" sum "}"
//! span      = integer | [ integer ] ":" [ integer ]
//! ```
//!
//! `M{…}` and its like are how ETVO states the type of a series. They count as brackets.
//! A word such as γδ⁴ is a name if a variable has it, and otherwise a row of symbols.

mod matrices;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashSet;
use std::mem::replace;

use self::matrices::{RAGGED, has_indices, table};
use super::expression::{Expression, Form, Statement};
use super::mistake::{Cause, Mistake, Parsed, Position};
use super::numbers::number;
use super::symbols::{push, reserved, spelled};
use super::tokens::{
    NOT_WHOLE, expected, exponent, index, lowered_word, raised_plus, raised_sign, require, sign,
    skip_layout, skip_spaces, starts_coefficient, starts_factor, superscript, word,
};
use crate::INFINITY;
use crate::base::corner::Corner;
use crate::base::memory;
use crate::kernel::operation::Operation;
use crate::variant::Kind;

/// The deepest nesting of brackets. It bounds the recursion of parser and evaluator alike.
pub const DEEPEST: usize = 100;
/// So many fit on the smallest stack that a thread has. Each takes some kilobytes, and more without optimisation.
pub const SHALLOW: usize = 4;
const STARS: [char; 2] = ['*', '∗'];

/// Tells whether a variable has this name.
pub type Defined<'a> = &'a dyn Fn(&str) -> bool;

/// The whole text as one expression.
pub fn expression<'a>(
    text: &'a str,
    is_defined: Defined<'_>,
    deepest: usize,
) -> Parsed<Expression<'a>> {
    let mut parser = Parser::new(text, is_defined, deepest);
    let parsed = parser.sum()?;
    parser.takes([';']);
    skip_spaces(&mut parser.input);
    if parser.input.is_empty() { Ok(parsed) } else { Err(parser.unexpected()) }
}

/// The statements of one line, which `;` separates.
pub fn statements<'a>(
    line: &'a str,
    is_defined: Defined<'_>,
    deepest: usize,
) -> Parsed<Vec<Statement<'a>>> {
    let (mut parser, mut statements) = (Parser::new(line, is_defined, deepest), Vec::new());
    loop {
        while parser.takes([';']) {}
        if parser.input.is_empty() {
            return Ok(statements);
        }
        push(&mut statements, parser.statement()?, parser.input)?;
        if !parser.input.is_empty() && !parser.input.starts_with(';') {
            return Err(parser.unexpected());
        }
    }
}

struct Parser<'a, 'b> {
    text: &'a str,
    /// What is left of it.
    input: &'a str,
    /// How many more brackets may open.
    room: usize,
    is_defined: Defined<'b>,
    /// The names that earlier statements of the line will define.
    assigned: HashSet<&'a str>,
    is_latex: OnceCell<bool>,
    /// Where a mere blank has stood for a product, within the innermost brackets.
    blank: Option<Position>,
}

/// The factors so far. The last one is kept apart, so that a single one needs no list.
#[derive(Default)]
struct Factors<'a> {
    earlier: Vec<Expression<'a>>,
    last: Option<Expression<'a>>,
}

impl<'a> Factors<'a> {
    fn add(&mut self, next: Expression<'a>, input: &str) -> Parsed<()> {
        match (self.last.as_mut().map(|last| &mut last.form), &next.form) {
            // `gN.dT` is one term, so that a long printed series is a flat list.
            (Some(Form::Term(term @ Corner { d: 0, .. })), &Form::Term(Corner { g: 0, d })) => {
                term.d = d
            }
            (Some(last @ &mut Form::Term(Corner { g, d: 0 })), &Form::Timed(0, time)) => {
                *last = Form::Timed(g, time)
            }
            _ => self
                .last
                .replace(next)
                .map_or(Ok(()), |last| push(&mut self.earlier, last, input))?,
        }
        Ok(())
    }
}

impl<'a, 'b> Parser<'a, 'b> {
    fn new(input: &'a str, is_defined: Defined<'b>, room: usize) -> Self {
        Self {
            text: input,
            input,
            room,
            is_defined,
            assigned: HashSet::new(),
            is_latex: OnceCell::new(),
            blank: None,
        }
    }

    fn takes<const N: usize>(&mut self, signs: [char; N]) -> bool {
        sign(&mut self.input, signs)
    }

    fn unexpected(&self) -> Mistake {
        if self.is_at_fraction() {
            Position::of(self.input).mistake(NOT_WHOLE)
        } else if self.input.starts_with('\\') && !is_latex(&self.text.replacen('\\', "", 1)) {
            expected(self.input, "'+', '.', or a \\ with a blank after it for a residual")
        } else {
            expected(self.input, "'+' or '.'")
        }
    }

    fn statement(&mut self) -> Parsed<Statement<'a>> {
        let name = assigned_name(self.input);
        // The target must be read as a name, even if it could be a row of symbols.
        let is_new = !name.is_empty() && {
            let room = self.assigned.try_reserve(1);
            room.map_err(|error| Position::of(self.input).refuse(error.into()))?;
            self.assigned.insert(name)
        };
        let first = self.sum()?;
        if !self.takes(['=']) {
            return Ok(Statement { target: None, value: first });
        }
        // On the right of its first assignment, the word is not yet a variable.
        if is_new {
            self.assigned.remove(name);
        }
        let value = self.sum()?;
        self.assigned.extend(is_new.then_some(name));
        Ok(Statement { target: Some(first), value })
    }

    fn sum(&mut self) -> Parsed<Expression<'a>> {
        let terms = self.operands(|parser| Ok(parser.takes(['+', '⊕'])), Self::meet)?;
        self.joined(terms, |terms| Form::Chain(Operation::Sum, terms))
    }

    fn meet(&mut self) -> Parsed<Expression<'a>> {
        let bounds = self.operands(|parser| Ok(parser.takes(['∧'])), Self::hadamard)?;
        self.joined(bounds, |bounds| Form::Chain(Operation::Meet, bounds))
    }

    fn hadamard(&mut self) -> Parsed<Expression<'a>> {
        let mut operations = Vec::new();
        let between = |parser: &mut Self| {
            let input = &mut parser.input;
            let operation = match sign(input, ['⊙']) {
                false => return Ok(false),
                _ if raised_sign(input, ['♯', '#']) => Operation::HadamardResidual,
                _ if raised_sign(input, ['♭']) => Operation::HadamardDualResidual,
                _ => Operation::HadamardProduct,
            };
            push(&mut operations, operation, input).map(|()| true)
        };
        let operands = self.operands(between, Self::quotient)?;
        self.joined(operands, |operands| Form::Mixed(operands, operations))
    }

    fn quotient(&mut self) -> Parsed<Expression<'a>> {
        let mut operations = Vec::new();
        let between = |parser: &mut Self| {
            let operation = if parser.takes_backslash()? || parser.takes(['∖']) {
                Operation::LeftResidual
            } else if !parser.is_at_fraction() && parser.takes(['/']) {
                Operation::RightResidual
            } else {
                return Ok(false);
            };
            push(&mut operations, operation, parser.input).map(|()| true)
        };
        let operands = self.operands(between, Self::product)?;
        self.joined(operands, |operands| Form::Mixed(operands, operations))
    }

    /// The `\` of a residual. It is refused wherever it could also be LaTeX's space.
    fn takes_backslash(&mut self) -> Parsed<bool> {
        skip_spaces(&mut self.input);
        let Some(rest) = self.input.strip_prefix("\\ ") else { return Ok(false) };
        let before = &self.text[..self.text.len() - self.input.len()];
        if !before.ends_with(' ') || *self.is_latex.get_or_init(|| is_latex(self.text)) {
            return Err(Position::of(self.input).mistake(
                "write a residual as a \\ b with both blanks, or in LaTeX as \\backslash; a space in LaTeX is \\,",
            ));
        }
        self.input = rest;
        Ok(true)
    }

    /// As in `d1/2` or `d2,5`.
    fn is_at_fraction(&self) -> bool {
        let rest = self.input.strip_prefix([',', '/']);
        rest.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    }

    /// All operands but the last, and the last.
    fn operands(
        &mut self,
        mut between: impl FnMut(&mut Self) -> Parsed<bool>,
        operand: impl Fn(&mut Self) -> Parsed<Expression<'a>>,
    ) -> Parsed<(Vec<Expression<'a>>, Expression<'a>)> {
        let (mut earlier, mut last) = (Vec::new(), operand(self)?);
        while between(self)? {
            push(&mut earlier, replace(&mut last, operand(self)?), self.input)?;
        }
        Ok((earlier, last))
    }

    fn joined(
        &self,
        (mut parts, last): (Vec<Expression<'a>>, Expression<'a>),
        join: impl FnOnce(Vec<Expression<'a>>) -> Form<'a>,
    ) -> Parsed<Expression<'a>> {
        let Some(position) = parts.first().map(|first| first.position) else { return Ok(last) };
        push(&mut parts, last, self.input)?;
        Ok(Expression { position, form: join(parts) })
    }

    fn product(&mut self) -> Parsed<Expression<'a>> {
        let mut factors = Factors::default();
        loop {
            let start = self.input;
            let last = self.factor(&mut factors)?;
            factors.add(last, self.input)?;
            self.skip_full_stop();
            if is_at_decimals(self.input) {
                self.blank = self.blank.or(Some(Position::of(self.input)));
            }
            // Two lines are not a product: more likely a + is missing.
            let goes_on = self.takes(['.', '⊗', '·'])
                || self.starts_factor() && {
                    let read = &start[..start.len() - self.input.len()];
                    let gap = &read[read.trim_end().len()..];
                    self.blank =
                        self.blank.or((!gap.is_empty()).then_some(Position::of(self.input)));
                    !gap.contains(['\n', '\r'])
                };
            if !goes_on && let Some(last) = factors.last {
                let parts = (factors.earlier, last);
                return self.joined(parts, |all| Form::Chain(Operation::Product, all));
            }
        }
    }

    /// A formula that is pasted from a paper may end with the mark of its sentence.
    fn skip_full_stop(&mut self) {
        let rest = &mut { self.input };
        if sign(rest, ['.', ',']) {
            skip_spaces(rest);
            if rest.is_empty() && (self.text.contains('\\') || !self.text.is_ascii()) {
                self.input = rest;
            }
        }
    }

    /// Whether a factor follows with no sign before it. A number does not count.
    /// In `1δ² 3δ⁴`, it is more likely that a ⊕ was lost.
    fn starts_factor(&mut self) -> bool {
        skip_spaces(&mut self.input);
        starts_factor(self.input)
    }

    /// What is within brackets, and the closing one.
    fn inside(&mut self, close: char) -> Parsed<Expression<'a>> {
        self.nested().and_then(|inside| require(&mut self.input, close).map(|()| inside))
    }

    fn nested(&mut self) -> Parsed<Expression<'a>> {
        self.nested_with_blank().map(|(inner, _)| inner)
    }

    fn nested_with_blank(&mut self) -> Parsed<(Expression<'a>, Option<Position>)> {
        let too_deep = Mistake { position: Position::of(self.input), cause: Cause::TooDeep };
        self.room = self.room.checked_sub(1).ok_or(too_deep)?;
        let (outer, inner) = (self.blank.take(), self.sum()?);
        self.room += 1;
        Ok((inner, replace(&mut self.blank, outer)))
    }

    /// The last factor of a word, after adding its others to `earlier`.
    fn factor(&mut self, earlier: &mut Factors<'a>) -> Parsed<Expression<'a>> {
        skip_spaces(&mut self.input);
        // With no operand before it, a `\ ` is LaTeX's space.
        if self.input.starts_with('\\') {
            skip_layout(&mut self.input);
        }
        let position = Position::of(self.input);
        let boxed = |inner| memory::boxed(inner).map_err(|fault| position.refuse(fault));
        let close =
            [('(', ')'), ('{', '}'), ('[', ']')].into_iter().find(|pair| self.takes([pair.0]));
        let inner = match close {
            Some(('[', _)) => match self.matrix_or_repeat(position)? {
                matrix @ Form::Matrix(_) => Expression { position, form: matrix },
                form => return Ok(Expression { position, form }),
            },
            Some((_, close)) => self.inside(close)?,
            None => self.primary(earlier)?,
        };
        // A shortcut for printed series: no star or power follows.
        if matches!(self.input.as_bytes().first(), None | Some(b'+' | b'.' | b')')) {
            return Ok(inner);
        }
        skip_spaces(&mut self.input);
        let (mark, is_typed_star) = (Position::of(self.input), self.input.starts_with('*'));
        let form = if raised_sign(&mut self.input, STARS) {
            if is_typed_star && close.is_none() && self.starts_factor() {
                return Err(
                    mark.mistake("* is the star; write a.b for a product, or (a)*.b for a star")
                );
            }
            Form::Star(boxed(inner)?)
        } else if raised_plus(&mut self.input) {
            Form::Plus(boxed(inner)?)
        } else {
            match superscript(&mut self.input)? {
                None => return Ok(inner),
                Some(power) if (0..INFINITY).contains(&power) => {
                    Form::Power(boxed(inner)?, power as u64)
                }
                Some(_) => return Err(mark.mistake("a power must be finite, and at least 0")),
            }
        };
        Ok(Expression { position, form })
    }

    /// What follows a `[`: a matrix, or one formula that a star or a raised plus repeats.
    fn matrix_or_repeat(&mut self, position: Position) -> Parsed<Form<'a>> {
        if let Some(rows) = table(&mut self.input)? {
            let odd = rows.iter().find(|row| row.len() != rows[0].len());
            return odd
                .map_or(Ok(()), |row| Err(row[0].position.mistake(RAGGED)))
                .map(|()| Form::Matrix(rows));
        }
        let mut rows = self.rows_in_brackets()?;
        if rows.len() > 1 || rows[0].len() > 1 {
            return Ok(Form::Matrix(rows));
        }
        let (inner, is_plus) = (rows[0].remove(0), raised_plus(&mut self.input));
        if !is_plus && !raised_sign(&mut self.input, STARS) {
            match inner.form {
                matrix @ Form::Matrix(_) => return Ok(matrix),
                _ => require(&mut self.input, '*')?,
            }
        }
        let inner = memory::boxed(inner).map_err(|fault| position.refuse(fault))?;
        Ok(if is_plus { Form::Plus(inner) } else { Form::Star(inner) })
    }

    fn is_variable(&self, name: &str) -> bool {
        self.assigned.contains(name) || (self.is_defined)(name)
    }

    fn primary(&mut self, earlier: &mut Factors<'a>) -> Parsed<Expression<'a>> {
        let (start, position) = (self.input, Position::of(self.input));
        let at_start = |form| Expression { position, form };
        if let Some(form) = reserved(&mut self.input)? {
            return Ok(at_start(form));
        }
        if starts_coefficient(start) {
            let number = exponent(&mut self.input)?;
            let is_date = sign(&mut { self.input }, ['γ']);
            let term = if is_date { Corner::new(0, number) } else { Corner::new(number, 0) };
            earlier.add(at_start(Form::Term(term)), start)?;
            skip_spaces(&mut self.input);
            return self
                .symbols(earlier)?
                .ok_or_else(|| expected(self.input, "a power of δ after the number"));
        }
        if start.starts_with("\\begin") {
            return self.rows_in_latex().map(Form::Matrix).map(at_start);
        }
        let name = word(&mut { start });
        let is_name = matches!(name, "e" | "ε") || self.is_variable(name);
        if (name.is_empty() || !is_name)
            && let Some(last) = self.symbols(earlier)?
        {
            return Ok(last);
        }
        self.input = &start[name.len()..];
        let lowered = (name.ends_with('_') && !is_name).then(|| lowered_word(&mut self.input));
        let name =
            lowered.flatten().map_or(name.into(), |lowered| Cow::from(format!("{name}{lowered}")));
        Ok(at_start(match &*name {
            "" => match number(&mut self.input)? {
                Some(Form::Number(_)) if is_at_decimals(self.input) || self.starts_factor() => {
                    return Err(no_term(start));
                }
                number => number.ok_or_else(|| no_term(start))?,
            },
            "M" | "E" | "T" if self.takes(['{']) => return self.inside('}'),
            _ if self.takes(['(']) => self.arguments(name)?,
            "e" => Form::Term(Corner::E),
            "eps" | "ε" => Form::Term(Corner::EPSILON),
            "T" => Form::Term(Corner::TOP),
            _ => Form::Name(name),
        }))
    }

    /// The last symbol of a word that is made of them, after adding its others to `earlier`.
    fn symbols(&mut self, earlier: &mut Factors<'a>) -> Parsed<Option<Expression<'a>>> {
        let mut symbols = spelled(&mut self.input)?;
        let last = symbols.pop();
        symbols.into_iter().try_for_each(|each| earlier.add(each, self.input)).map(|()| last)
    }

    /// What follows `name(`.
    fn arguments(&mut self, name: Cow<'a, str>) -> Parsed<Form<'a>> {
        skip_spaces(&mut self.input);
        let is_number =
            self.input.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | ':'));
        let is_matrix = matches!(&*name, "eps" | "ε") || self.is_variable(&name);
        let form = if is_number
            && !starts_coefficient(self.input)
            && (is_matrix || has_indices(self.input))
        {
            self.indices(name)?
        } else if matches!(&*name, "MakePovEd" | "MakePovTg") {
            self.picture(if name == "MakePovEd" { Kind::Event } else { Kind::Time })?
        } else {
            let mut arguments = Vec::new();
            while arguments.is_empty() || self.takes([',']) {
                push(&mut arguments, self.nested()?, self.input)?;
            }
            Form::Call(name, arguments)
        };
        require(&mut self.input, ')').map(|()| form)
    }

    fn picture(&mut self, kind: Kind) -> Parsed<Form<'a>> {
        let (name, mut ends) = (word(&mut self.input), [0; 3]);
        if name.is_empty() {
            return Err(expected(self.input, "the name of a variable"));
        }
        for end in &mut ends {
            require(&mut self.input, ',')?;
            let position = Position::of(self.input);
            let number = i32::try_from(index(&mut self.input)?).ok().filter(|&number| number > 0);
            *end =
                number.ok_or_else(|| position.mistake("an axis ends between 1 and 2147483647"))?;
        }
        Ok(Form::Picture(kind, name, ends))
    }
}

/// As in `.5`, which is more likely meant as a number than as a product.
fn is_at_decimals(text: &str) -> bool {
    text.strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

fn is_latex(text: &str) -> bool {
    text.contains('$') || text.split('\\').skip(1).any(|rest| !rest.starts_with(' '))
}

/// The name before the `=` of a statement, which may stand in brackets, or nothing.
fn assigned_name(mut rest: &str) -> &str {
    let rest = &mut rest;
    let name = loop {
        while sign(rest, ['(']) {}
        match word(rest) {
            "M" | "E" | "T" if sign(rest, ['{']) => {}
            name => break name,
        }
    };
    while sign(rest, [')', '}']) {}
    if sign(rest, ['=']) { name } else { "" }
}

pub fn number_alone(number: impl std::fmt::Display) -> String {
    format!(
        "a number alone is no term; write g{number} for events, d{number} for time, or a count before δ as in {number}δ^2"
    )
}

fn no_term(input: &str) -> Mistake {
    match exponent(&mut { input }) {
        Ok(number) if input.starts_with(|c: char| c.is_ascii_digit()) => {
            Position::of(input).mistake(number_alone(number))
        }
        Err(mistake) if input.starts_with(|c: char| c.is_ascii_digit()) => mistake,
        _ => expected(input, "a term such as g1.d2, eps or T, or a bracket"),
    }
}
