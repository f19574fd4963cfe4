//! `.teg` and DIMACS: a header with two counts, and four numbers for each place.

use crate::base::fault::Fault;
use crate::formats::source::Source;
use crate::formats::value::number::{POINT, count, number};
use crate::graph::model::names::Names;
use crate::graph::{EventGraph, Fraction, Place};
use crate::{Error, Result};

pub const TEG_WORD: &str = "TimedEventGraph";

/// The words of a text. `#` starts a comment.
struct Words<'a> {
    source: &'a Source,
    rest: &'a str,
    /// The last word, or the end of the line or text where there was none.
    last: &'a str,
    /// What a line should look like.
    form: &'static str,
    /// Whether a line end is a blank like any other.
    flows: bool,
}

impl<'a> Words<'a> {
    fn next(&mut self, crosses_lines: bool) -> Option<&'a str> {
        let is_blank = |c: char| c.is_whitespace() || c == ':';
        loop {
            self.rest =
                self.rest.trim_start_matches(|c| is_blank(c) && (crosses_lines || c != '\n'));
            if !self.rest.starts_with('#') {
                break;
            }
            self.skip_line();
        }
        (self.last, self.rest) =
            self.rest.split_at(self.rest.find(is_blank).unwrap_or(self.rest.len()));
        Some(self.last).filter(|word| !word.is_empty())
    }

    fn has_more(&self) -> bool {
        matches!(self.rest.as_bytes(), [b'\n', b'0'..=b'9', ..])
            || Self { ..*self }.next(true).is_some()
    }

    /// The first word of the next line that has one. Nearly all are `a`.
    fn line_start(&mut self) -> Option<&'a str> {
        if !self.rest.starts_with("\na ") {
            return self.next(true);
        }
        (self.last, self.rest) = self.rest[1..].split_at(1);
        Some(self.last)
    }

    fn skip_line(&mut self) {
        self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
    }

    /// The usual word, a few digits after blanks, which it reads in one pass.
    #[inline(always)]
    fn digits(&mut self) -> Option<i64> {
        let bytes = self.rest.as_bytes();
        let start = bytes
            .iter()
            .position(|&byte| !(matches!(byte, b' ' | b':') || self.flows && byte == b'\n'))?;
        let (mut value, mut end) = (0, start);
        while let Some(digit @ b'0'..=b'9') = bytes.get(end).filter(|_| end < start + 18) {
            (value, end) = (10 * value + i64::from(digit - b'0'), end + 1);
        }
        (end > start && matches!(bytes.get(end)?, b' ' | b':' | b'\n')).then(|| {
            (self.last, self.rest) = (&self.rest[start..end], &self.rest[end..]);
            value
        })
    }

    #[cold]
    fn blame(&self, error: Error) -> Error {
        error.at(self.source.offset_of(self.last))
    }

    fn refuse(&self, cause: impl std::fmt::Display) -> Error {
        self.blame(Error::model(cause))
    }

    fn refuse_line(&self, cause: impl std::fmt::Display) -> Error {
        self.refuse(cause).advising(format_args!("write {}", self.form))
    }

    #[cold]
    fn spelled_number(&mut self, what: &str) -> Result<Fraction> {
        let Some(word) = self.next(self.flows) else {
            return Err(self.refuse_line(format_args!("{what} is missing")));
        };
        number(word, POINT).map_err(|error| self.blame(error.within(what)))
    }

    #[inline(always)]
    fn count(&mut self, what: &str) -> Result<i64> {
        self.digits().map_or_else(
            || count(self.spelled_number(what)?, what).map_err(|error| self.blame(error)),
            Ok,
        )
    }

    /// The graph with its transitions, and the number of places that are to come.
    fn header(&mut self, first: usize) -> Result<(EventGraph, i64)> {
        let transitions = usize::try_from(self.count("the number of transitions")?)
            .map_err(|_| Fault::GraphTooLarge)?;
        let places = self.count("the number of places")?;
        Ok((EventGraph::of(Names::numbered(first..transitions.saturating_add(first))?), places))
    }

    #[inline(always)]
    fn transition(&mut self, graph: &EventGraph, first: i64) -> Result<usize> {
        let (number, total) = (self.count("a transition")?, graph.transition_count());
        usize::try_from(number - first).ok().filter(|&index| index < total).ok_or_else(|| {
            self.refuse(format_args!(
                "there is no transition {number}: the header has {total}, numbered from {first}"
            ))
        })
    }

    fn place(&mut self, graph: &mut EventGraph, first: i64) -> Result<()> {
        let ends = [self.transition(graph, first)?, self.transition(graph, first)?];
        const TOKENS: &str = "the number of tokens";
        let joined = match self.digits() {
            Some(time) => graph.join_plainly(ends, self.count(TOKENS)?, time),
            None => {
                let place = Place::new("", "").with_time(self.spelled_number("the time")?);
                graph.join(ends, &place.with_tokens(self.count(TOKENS)?)).map(drop)
            }
        };
        joined.map_err(|error| self.blame(error))
    }

    fn end_line(&mut self) -> Result<()> {
        match self.rest.starts_with('\n') || self.next(false).is_none() {
            true => Ok(()),
            false => Err(self.refuse_line("the line should end here")),
        }
    }

    fn check_count(&self, graph: &EventGraph, stated: i64) -> Result<()> {
        match graph.place_count() {
            found if found as i64 == stated => Ok(()),
            found => Err(Error::model(format_args!(
                "the header announces {stated} places, but the file has {found}"
            ))
            .advising("correct the header, or see whether the file was cut short")
            .at(self.source.end())),
        }
    }
}

pub fn read_teg(source: &mut Source) -> Result<EventGraph> {
    let form = "TimedEventGraph TRANSITIONS PLACES";
    let mut words = Words { source, rest: &source.text, last: &source.text, form, flows: true };
    if !words.next(true).is_some_and(|word| word.eq_ignore_ascii_case(TEG_WORD)) {
        return Err(words.refuse(format_args!("a .teg file starts with {form}")));
    }
    let (mut graph, places) = words.header(0)?;
    words.form = "FROM TO: TIME TOKENS";
    while words.has_more() {
        words.place(&mut graph, 0)?;
    }
    words.check_count(&graph, places).map(|()| graph)
}

pub fn read_dimacs(source: &mut Source) -> Result<EventGraph> {
    let form = "p NAME NODES ARCS";
    let mut words = Words { source, rest: &source.text, last: &source.text, form, flows: false };
    let mut read = None;
    while let Some(word) = words.line_start() {
        match (word, &mut read) {
            ("a" | "A", Some((graph, _))) => words.place(graph, 1)?,
            ("p" | "P", None) => {
                words.next(false);
                read = Some(words.header(1)?);
                words.form = "a FROM TO TIME TOKENS";
            }
            _ if word.starts_with(['c', 'C']) => words.skip_line(),
            _ => {
                return Err(words
                    .refuse(format_args!("write {} here, or start a comment with c", words.form)));
            }
        }
        words.end_line()?;
    }
    let (graph, places) =
        read.ok_or_else(|| words.refuse(format_args!("the line {form} is missing")))?;
    words.check_count(&graph, places).map(|()| graph)
}
