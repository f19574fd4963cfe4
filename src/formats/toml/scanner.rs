//! The smallest parts of a TOML text: blanks, marks, keys and cells.

use std::borrow::Cow;
use std::fmt::Display;

use toml_parser::decoder::ScalarKind;
use toml_parser::{ParseError, Raw, Span};

use crate::formats::value::cell::Cell;
use crate::formats::value::float::typed;
use crate::formats::value::number::{POINT, number};
use crate::formats::value::{Content, LONGEST_TEXT, Value};
use crate::graph::Fraction;
use crate::{Error, Result};

const MOST_NOTES: usize = 5;
/// The most bytes of a text that must be copied to be read. It may be a long series.
const LONGEST_ESCAPED: usize = 1 << 26;
const DASHES: [char; 2] = ['−', '–'];

pub struct Scanner<'a> {
    pub text: &'a str,
    pub offset: usize,
    /// `None` where the text is read a second time.
    pub notes: Option<Vec<String>>,
    departures: usize,
}

/// TOML has none of these, but a pasted text does.
fn is_odd_blank(c: char) -> bool {
    matches!(c, ';' | '\u{feff}' | '\u{200b}' | '\u{1a}') || c.is_whitespace() && c != '\n'
}

fn ends_word(c: char) -> bool {
    matches!(c, ',' | '=' | '[' | ']' | '{' | '}' | '#' | '"' | '\'' | '\n') || is_odd_blank(c)
}

/// Whether it starts like this pattern, in which 0 is any digit.
fn has_shape(text: &str, shape: &str) -> bool {
    let fits =
        |(own, wanted): (u8, u8)| if wanted == b'0' { own.is_ascii_digit() } else { own == wanted };
    text.len() >= shape.len() && text.bytes().zip(shape.bytes()).all(fits)
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, offset: usize) -> Self {
        Self { text, offset, notes: Some(Vec::new()), departures: 0 }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Lets another reader move past a part of the text.
    pub fn lend_rest<T>(&mut self, read: impl FnOnce(&mut &'a str) -> T) -> T {
        let mut rest = self.rest();
        let result = read(&mut rest);
        self.offset = self.text.len() - rest.len();
        result
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    /// Passes this mark, if it comes next.
    #[inline]
    pub fn takes(&mut self, mark: u8) -> bool {
        let is_next = self.peek() == Some(mark);
        self.offset += usize::from(is_next);
        is_next
    }

    #[cold]
    pub fn refuse(&self, cause: impl Display) -> Error {
        Error::model(cause).at(self.offset)
    }

    /// Notes what is not valid TOML here.
    #[cold]
    pub fn tolerate(&mut self, what: impl Display, reading: impl Display) {
        if let Some(notes) = self.notes.as_mut().filter(|_| self.departures < MOST_NOTES) {
            let line = self.text[..self.offset].matches('\n').count() + 1;
            let note = format!("line {line}: {what} is not valid TOML, and is {reading}");
            notes.extend((notes.last() != Some(&note)).then_some(note));
            self.departures += 1;
        }
    }

    /// Passes blanks and a comment, up to the end of the line.
    #[inline]
    pub fn skip_blanks(&mut self) {
        while let Some(byte) = self.peek() {
            match byte {
                b' ' | b'\t' => self.offset += 1,
                b'#' => return self.skip_comment(),
                b';' | 0x0b..=0x1a | 0x80.. if self.skips_odd_blank() => {}
                _ => return,
            }
        }
    }

    fn skip_comment(&mut self) {
        let comment = self.rest().split('\n').next().unwrap_or_default();
        if comment.bytes().any(|byte| byte.is_ascii_control() && byte != b'\t') {
            self.tolerate("a control character in a comment", "left out");
        }
        self.offset += comment.len();
    }

    #[cold]
    fn skips_odd_blank(&mut self) -> bool {
        let Some(blank) = self.rest().chars().next().filter(|&c| is_odd_blank(c)) else {
            return false;
        };
        self.tolerate(format_args!("the character {blank:?}"), "read as a blank");
        self.offset += blank.len_utf8();
        true
    }

    /// Passes blanks, comments and the ends of lines.
    #[inline]
    pub fn skip_lines(&mut self) {
        if self.offset == 0 {
            self.start_line();
        }
        self.skip_blanks();
        while self.takes(b'\n') {
            self.start_line();
            self.skip_blanks();
        }
    }

    /// In many files that look like TOML, a semicolon starts a comment.
    #[inline]
    fn start_line(&mut self) {
        self.offset += self.rest().bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        if self.peek() == Some(b';') {
            self.tolerate("a line that starts with ;", "left out as a comment");
            self.skip_comment();
        }
    }

    /// What stands without quotes, with a plain minus for a typeset one.
    fn word(&mut self, ends: impl Fn(char) -> bool) -> Result<Cow<'a, str>> {
        let rest = self.rest();
        let word = &rest[..rest.find(ends).unwrap_or(rest.len())];
        self.check_length(word.len(), LONGEST_TEXT)?;
        let has_dash = !word.is_ascii() && word.contains(DASHES);
        if has_dash {
            self.tolerate("a typeset dash", "read as a minus");
        }
        self.offset += word.len();
        Ok(if has_dash { word.replace(DASHES, "-").into() } else { word.into() })
    }

    #[inline]
    pub fn check_length(&self, length: usize, most: usize) -> Result<()> {
        match length <= most {
            true => Ok(()),
            false => Err(self
                .refuse(format_args!("this text is longer than the limit of {} MiB", most >> 20))),
        }
    }

    /// One part of a dotted key.
    #[inline]
    pub fn key(&mut self) -> Result<Cow<'a, str>> {
        if matches!(self.peek(), Some(b'"' | b'\'')) {
            return self.string();
        }
        let (rest, start) = (self.rest(), self.offset);
        let is_bare = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-');
        let length = rest.bytes().position(|byte| !is_bare(byte)).unwrap_or(rest.len());
        if length > 0 && matches!(rest.as_bytes().get(length), Some(b' ' | b'=' | b']' | b'.')) {
            self.offset += length;
            return Ok(rest[..length].into());
        }
        match self.word(|c| c == '.' || ends_word(c))? {
            key if key.is_empty() => {
                Err(self.refuse("write a key here, as in key = value, or a comment after #"))
            }
            key if key.bytes().all(is_bare) => Ok(key),
            _ => Err(Error::model(
                "a key with other signs than letters, digits, _ and - stands in straight quotes",
            )
            .at(start)),
        }
    }

    /// A text in any of the four kinds of quotes.
    #[inline]
    fn string(&mut self) -> Result<Cow<'a, str>> {
        let (rest, quote) = (&self.rest()[1..], self.text.as_bytes()[self.offset]);
        match rest
            .bytes()
            .position(|byte| byte == quote || byte == b'\\' || byte.is_ascii_control())
        {
            Some(length @ 1..) if rest.as_bytes()[length] == quote => {
                self.offset += length + 2;
                Ok(rest[..length].into())
            }
            _ => self.escaped_string(),
        }
    }

    fn escaped_string(&mut self) -> Result<Cow<'a, str>> {
        let (rest, mut text, mut flaw) = (self.rest(), Cow::Borrowed(""), None::<ParseError>);
        let token = toml_parser::Source::new(rest).lex().next();
        let Some((span, encoding)) = token.map(|token| (token.span(), token.kind().encoding()))
        else {
            return Ok(text);
        };
        self.check_length(span.end(), LONGEST_ESCAPED)?;
        let _ = Raw::new_unchecked(&rest[..span.end()], encoding, span)
            .decode_scalar(&mut text, &mut flaw);
        if flaw.is_some() {
            return Err(self.refuse(
                "this text lacks its closing quote, or has a backslash that must be doubled",
            ));
        }
        self.offset += span.end();
        Ok(text)
    }

    /// A value that is neither a list nor a table.
    #[inline]
    pub fn cell(&mut self) -> Result<Value<'a>> {
        let position = self.offset;
        let cell = match self.peek() {
            Some(b'"' | b'\'') => Cell::Text(self.string()?),
            _ => self
                .usual_number()
                .map_or_else(|| self.bare_cell(), |number| Ok(Cell::Number(number)))?,
        };
        Ok(Value {
            content: Content::Cell(cell),
            position,
            written: &self.text[position..self.offset],
        })
    }

    /// A few digits with at most one point, which it reads in one pass.
    #[inline]
    fn usual_number(&mut self) -> Option<Fraction> {
        let bytes = self.rest().as_bytes();
        let (mut value, mut scale, mut point) = (0i64, 1i64, None);
        for (index, &byte) in bytes.iter().take(13).enumerate() {
            match byte {
                b'0'..=b'9' if index != 1 || bytes[0] != b'0' => {
                    value = 10 * value + i64::from(byte - b'0');
                    scale *= if point.is_some() { 10 } else { 1 };
                }
                b'.' if index > 0 && point.is_none() => point = Some(index),
                b' ' | b',' | b'\n' | b']' | b'}' if index > point.map_or(0, |point| point + 1) => {
                    self.offset += index;
                    return Some(Fraction::reduced(value.into(), scale.into()));
                }
                _ => break,
            }
        }
        None
    }

    /// A date stays text until it is needed, and so does a number that is too large, or `inf`.
    fn bare_cell(&mut self) -> Result<Cell<'a>> {
        let start = self.offset;
        let mut word = self.word(ends_word)?;
        if word.len() == 10 && has_shape(&word, "0000-00-00") && has_shape(self.rest(), " 00:") {
            self.offset += 1;
            let clock = self.word(ends_word)?;
            word = match (&word, &clock) {
                (Cow::Borrowed(_), Cow::Borrowed(_)) => self.text[start..self.offset].into(),
                _ => format!("{word} {clock}").into(),
            };
        }
        if has_shape(&word, "0000-00-00") || has_shape(&word, "00:00") {
            return Ok(Cell::Text(word));
        }
        let (mut digits, mut flaw) = (Cow::Borrowed(""), None::<ParseError>);
        let raw = Raw::new_unchecked(&word, None, Span::new_unchecked(0, word.len()));
        let valid = match (raw.decode_scalar(&mut digits, &mut flaw), flaw) {
            (ScalarKind::Boolean(truth), None) => return Ok(Cell::Truth(truth)),
            (ScalarKind::Integer(radix), None) => i128::from_str_radix(&digits, radix.value())
                .ok()
                .and_then(|whole| whole.to_string().parse().ok()),
            (ScalarKind::Float, None) => digits.parse().ok().map(typed),
            _ => return self.invalid_number(&word, start),
        };
        Ok(valid.map_or(Cell::Text(word), Cell::Number))
    }

    #[cold]
    fn invalid_number(&mut self, word: &str, start: usize) -> Result<Cell<'a>> {
        let value = number(&word.replace('_', ""), POINT).map_err(|_| {
            Error::model("write a number as 3 or 2.5, and anything else between straight quotes, as in \"oven\", \"90 min\" or \"08:30\"").at(start)
        })?;
        self.tolerate(
            format_args!("{word} without quotes"),
            format_args!("read as {value:#} where a number is needed"),
        );
        Ok(Cell::Number(value))
    }
}
