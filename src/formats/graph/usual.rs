//! Reads runs of the usual place straight from the text, several times as fast as the general readers.
//!
//! A usual place has two plain names, perhaps whole tokens and whole times, and nothing else. Whatever departs from
//! that is left to the general reader, so this has no rule and no error of its own. So is the last of a run, since what
//! follows may change its meaning: a last row can have totals, and a table can go on.

use super::place::Key;
use crate::Result;
use crate::base::memory::push;
use crate::graph::EventGraph;
use crate::graph::model::editing::PlainPlace;

/// So many places are added at once.
const BATCH: usize = 128;
const LONGEST_NAME: usize = 256;
/// A longer number may have been rounded by a spreadsheet.
const MOST_DIGITS: usize = 12;

/// The bytes that a plain name lacks. With 0xc2 start the control characters beyond ASCII, and some errors of
/// spreadsheets have a colon.
const IS_ODD: [bool; 256] = {
    let (mut is_odd, mut byte) = ([false; 256], 0);
    while byte < is_odd.len() {
        is_odd[byte] = matches!(byte as u8, ..b' ' | b'"' | b'\\' | b':' | 0x7f | 0xc2);
        byte += 1;
    }
    is_odd
};

/// How each place is written.
#[derive(Clone, Copy)]
pub enum Form<'f> {
    /// A line with a cell for each of these columns. One that has no key must be empty.
    Row { delimiter: u8, columns: &'f [Option<Key>] },
    /// `{ from = "a", to = "b" },`
    Braces,
    /// This heading, and a line for each key.
    Section(&'f str),
}

/// Adds the usual places that the text starts with, and moves past them. Tells whether one has a time.
pub fn add_run(graph: &mut EventGraph, text: &mut &str, form: Form<'_>) -> Result<bool> {
    let (mut reader, mut batch, mut has_time) = (Reader { text, offset: 0 }, Vec::new(), false);
    let (mut held, mut taken) = (reader.place(form), 0);
    while let Some(place) = held {
        let end = reader.offset;
        held = reader.place(form);
        if held.is_some() {
            (has_time, taken) = (has_time || place.time != 0 || place.max_time > Some(0), end);
            push(&mut batch, place)?;
        }
        if batch.len() == BATCH || held.is_none() {
            graph.add_plain_places(&batch)?;
            batch.clear();
        }
    }
    *text = &text[taken..];
    Ok(has_time)
}

struct Reader<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Reader<'a> {
    #[inline]
    fn place(&mut self, form: Form<'_>) -> Option<PlainPlace<'a>> {
        let mut place = PlainPlace { names: ["", ""], tokens: 0, time: 0, max_time: None };
        match form {
            Form::Row { delimiter, columns } => self.row(&mut place, delimiter, columns)?,
            Form::Braces => {
                self.pass(b"{")?;
                self.pairs(&mut place, b',')?;
                self.pass(b"},")?;
                self.skip(b" \n\t");
            }
            Form::Section(heading) => {
                self.pass(heading.as_bytes())?;
                self.pass(b"\n")?;
                self.pairs(&mut place, b'\n')?;
                self.skip(b"\n");
            }
        }
        Some(place).filter(|place| {
            !place.names.contains(&"") && place.max_time.is_none_or(|most| most >= place.time)
        })
    }

    /// It must have a number, or it might be the header once more.
    #[inline]
    fn row(
        &mut self,
        place: &mut PlainPlace<'a>,
        delimiter: u8,
        columns: &[Option<Key>],
    ) -> Option<()> {
        let mut has_number = false;
        for (index, column) in columns.iter().enumerate() {
            let end = if index + 1 < columns.len() { delimiter } else { b'\n' };
            if self.pass(&[end]).is_none() {
                let key = (*column)?;
                self.value(place, key, Some(delimiter))?;
                self.pass(&[end])?;
                has_number |= matches!(key, Key::Tokens | Key::Time);
            }
        }
        has_number.then_some(())
    }

    #[inline]
    fn pairs(&mut self, place: &mut PlainPlace<'a>, separator: u8) -> Option<()> {
        let mut given = 0u8;
        loop {
            self.skip(b" ");
            let is_next = |key: &Key| self.pass(key.name().as_bytes()).is_some();
            // "to" is the start of "tokens".
            let Some(key) = [Key::From, Key::Tokens, Key::To, Key::Time, Key::MaxTime]
                .into_iter()
                .find(is_next)
            else {
                return Some(());
            };
            let before = given;
            given |= 1 << key as u8;
            self.skip(b" ");
            self.pass(b"=").filter(|()| given != before)?;
            self.skip(b" ");
            self.value(place, key, None)?;
            self.skip(b" ");
            if self.pass(&[separator]).is_none() {
                return (separator != b'\n').then_some(());
            }
        }
    }

    /// Only in a row may a name stand without quotes, up to the delimiter.
    #[inline(always)]
    fn value(&mut self, place: &mut PlainPlace<'a>, key: Key, delimiter: Option<u8>) -> Option<()> {
        match key {
            Key::From => place.names[0] = self.name(delimiter)?,
            Key::To => place.names[1] = self.name(delimiter)?,
            Key::Tokens => place.tokens = self.whole_number()?,
            Key::Time => place.time = self.whole_number()?,
            Key::MaxTime => place.max_time = Some(self.whole_number()?),
            _ => return None,
        }
        Some(())
    }

    #[inline(always)]
    fn name(&mut self, delimiter: Option<u8>) -> Option<&'a str> {
        let is_quoted = self.pass(b"\"").is_some();
        let end = if is_quoted { b'"' } else { delimiter? };
        let ends = |&byte: &u8| byte == end || IS_ODD[usize::from(byte)];
        let name =
            &self.text[self.offset..][..self.rest().iter().take(LONGEST_NAME).position(ends)?];
        self.offset += name.len();
        if is_quoted {
            self.pass(b"\"")?;
        }
        (name.starts_with(char::is_alphanumeric) && name.ends_with(char::is_alphanumeric))
            .then_some(name)
    }

    #[inline]
    fn whole_number(&mut self) -> Option<i64> {
        let (rest, mut value, mut length) = (self.rest(), 0, 0);
        while let Some(digit @ b'0'..=b'9') = rest.get(length).filter(|_| length < MOST_DIGITS) {
            (value, length) = (10 * value + i64::from(digit - b'0'), length + 1);
        }
        self.offset += length;
        (length == 1 || length > 1 && rest[0] != b'0').then_some(value)
    }

    #[inline(always)]
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    #[inline(always)]
    fn pass(&mut self, wanted: &[u8]) -> Option<()> {
        self.rest().starts_with(wanted).then(|| self.offset += wanted.len())
    }

    #[inline(always)]
    fn skip(&mut self, blanks: &[u8]) {
        self.offset +=
            self.rest().iter().take_while(|byte| blanks.iter().any(|blank| blank == *byte)).count();
    }
}
