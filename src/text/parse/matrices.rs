//! The grammar of matrices: in brackets, in LaTeX, and their parts.

use std::borrow::Cow;

use super::Parser;
use crate::base::corner::Corner;
use crate::base::memory::boxed;
use crate::text::expression::{Expression, Form};
use crate::text::mistake::{Parsed, Position};
use crate::text::numbers::table_entry;
use crate::text::symbols::push;
use crate::text::tokens::{END_OF_ROW, expected, index, require, sign, skip_spaces};

pub type Rows<'a> = Vec<Vec<Expression<'a>>>;

impl<'a> Parser<'a, '_> {
    /// What follows the `[` of `[a, b; c, d]` or of `[[a, b], [c, d]]`, or of a star.
    pub(super) fn rows_in_brackets(&mut self) -> Parsed<Rows<'a>> {
        let (mut rows, mut row, mut blank) = (Vec::new(), Vec::new(), None);
        loop {
            let (entry, own_blank) = self.nested_with_blank()?;
            blank = blank.or(own_blank);
            push(&mut row, entry, self.input)?;
            if self.takes([';']) {
                push(&mut rows, std::mem::take(&mut row), self.input)?;
            } else if !self.takes([',']) {
                break;
            }
        }
        require(&mut self.input, ']')?;
        if let Some(blank) = blank.filter(|_| rows.len() + row.len() > 1) {
            return Err(blank.mistake("write a comma between two entries, or a.b for a product"));
        }
        let is_row =
            |entry: &Expression<'_>| matches!(&entry.form, Form::Matrix(own) if own.len() == 1);
        if rows.is_empty() && row.len() > 1 && row.iter().all(is_row) {
            for entry in row {
                let Form::Matrix(mut own) = entry.form else { continue };
                push(&mut rows, own.remove(0), self.input)?;
            }
            return Ok(rows);
        }
        push(&mut rows, row, self.input).map(|()| rows)
    }

    /// `\begin{pmatrix} a & b \\ c & d \end{pmatrix}`.
    pub(super) fn rows_in_latex(&mut self) -> Parsed<Rows<'a>> {
        if !takes_command(&mut self.input, "\\begin") {
            return Err(Position::of(self.input)
                .mistake("a matrix starts with \\begin{pmatrix} or \\begin{bmatrix}"));
        }
        // An array says how its columns are aligned.
        if let Some(rest) = self.input.strip_prefix('{') {
            let rest = rest.trim_start_matches(['c', 'l', 'r', '|', ' ']);
            self.input = rest.strip_prefix('}').unwrap_or(self.input);
        }
        let (mut rows, mut is_open) = (Rows::new(), true);
        while !takes_command(&mut self.input, "\\end") {
            if !is_open {
                return Err(expected(self.input, "&, \\\\ or \\end{pmatrix}"));
            }
            let (position, mut row) = (Position::of(self.input), Vec::new());
            while row.is_empty() || self.takes(['&']) {
                // Papers print a dot for an entry that is ε.
                let dot = Expression { position, form: Form::Term(Corner::EPSILON) };
                let entry = if self.takes(['·', '.']) { dot } else { self.nested()? };
                push(&mut row, entry, self.input)?;
            }
            if rows.last().is_some_and(|above| above.len() != row.len()) {
                return Err(position.mistake(RAGGED));
            }
            push(&mut rows, row, self.input)?;
            is_open = self.takes([END_OF_ROW]);
        }
        Ok(rows)
    }

    /// `0, 1` for an entry, or `0:2, :` for a part.
    pub(super) fn indices(&mut self, name: Cow<'a, str>) -> Parsed<Form<'a>> {
        let position = Position::of(self.input);
        let rows = span(&mut self.input)?;
        require(&mut self.input, ',')?;
        Ok(match (rows, span(&mut self.input)?) {
            (Span::One(row), Span::One(column)) => Form::Indexed(name, row, column),
            (rows, columns) => {
                let spans = boxed([rows, columns].map(Span::ends));
                Form::Part(name, spans.map_err(|fault| position.refuse(fault))?)
            }
        })
    }
}

/// What follows the `[` of a matrix that has only numbers, which blanks may part as well as commas. `[e eps]` is
/// none, since it starts a star.
pub fn table<'a>(input: &mut &'a str) -> Parsed<Option<Rows<'a>>> {
    let (rest, mut rows, mut row, mut has_number) =
        (&mut { *input }, Vec::new(), Vec::new(), false);
    loop {
        skip_spaces(rest);
        let position = Position::of(rest);
        let ends = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | ']');
        let (entry, after) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
        let Some(form) = table_entry(entry) else { return Ok(None) };
        has_number |= entry
            .contains(|c: char| !c.is_ascii_alphabetic() && !matches!(c, '.' | '·' | 'ε' | '⊤'));
        *rest = after;
        push(&mut row, Expression { position, form }, rest)?;
        let is_last = sign(rest, [']']);
        if is_last || sign(rest, [';']) {
            push(&mut rows, std::mem::take(&mut row), rest)?;
        } else {
            sign(rest, [',']);
        }
        if is_last {
            return Ok(has_number.then(|| *input = rest).map(|()| rows));
        }
    }
}

pub const RAGGED: &str = "this row has another number of entries than the one above";

enum Span {
    One(usize),
    Range(usize, Option<usize>),
}

impl Span {
    fn ends(self) -> (usize, Option<usize>) {
        match self {
            Self::One(index) => (index, Some(index.saturating_add(1))),
            Self::Range(start, end) => (start, end),
        }
    }
}

fn span(input: &mut &str) -> Parsed<Span> {
    let start = if sign(&mut { *input }, [':']) { 0 } else { index(input)? };
    if !sign(input, [':']) {
        return Ok(Span::One(start));
    }
    let is_open = sign(&mut { *input }, [',', ')']);
    Ok(Span::Range(start, (!is_open).then(|| index(input)).transpose()?))
}

/// Whether two indices and a closing bracket follow.
pub fn has_indices(mut rest: &str) -> bool {
    let rest = &mut rest;
    span(rest).is_ok() && sign(rest, [',']) && span(rest).is_ok() && sign(rest, [')'])
}

fn takes_command(input: &mut &str, command: &str) -> bool {
    skip_spaces(input);
    let kinds = ["{pmatrix}", "{bmatrix}", "{matrix}", "{array}"];
    let rest = input
        .strip_prefix(command)
        .and_then(|rest| kinds.iter().find_map(|kind| rest.strip_prefix(kind)));
    rest.map(|rest| *input = rest).is_some()
}
