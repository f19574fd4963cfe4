//! Keys with their values, lists, and tables between braces.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};

use super::scanner::Scanner;
use crate::base::fault::Fault;
use crate::base::memory::push;
use crate::base::stop;
use crate::formats::value::{
    Content, DEEPEST, Entry, LONGEST_TEXT, List, Origin, Rest, Table, Value, Visit, check_length,
};
use crate::{Error, Result};

/// The items of a list that are held.
const HELD: usize = 4;
/// A table with more keys than this is searched by their hashes.
const FEW_KEYS: usize = 16;

/// Is offered each item of a list at the top of the file, with that list's key, and tells whether it takes it.
pub type Taker<'t, 'a> = &'t mut dyn FnMut(&str, Offer<'_, 'a>) -> Result<bool>;

pub enum Offer<'o, 'a> {
    Item(&'o Value<'a>),
    /// The text from an item on, and the heading of that if it has one. A taker that can read items by itself moves
    /// past them, but leaves the last.
    Text(&'o mut &'a str, Option<&'a str>),
}

pub struct Parser<'a> {
    pub scanner: Scanner<'a>,
    /// How many lists and tables are open.
    pub depth: usize,
    is_between_braces: bool,
    /// For the large tables: from the hash of a table's position and a key, to the index of the entry.
    indices: HashMap<u64, usize>,
    hasher: DefaultHashBuilder,
}

#[derive(Clone)]
pub struct Key<'a> {
    pub name: Cow<'a, str>,
    pub position: usize,
}

impl Key<'_> {
    #[cold]
    pub fn given_twice(&self) -> Error {
        Error::model(format_args!("\"{}\" is given twice", self.name))
            .advising("keep one. Several tables of a kind take double brackets, as in [[resource]]")
            .at(self.position)
    }
}

pub fn empty_table<'a>(origin: Origin, position: usize) -> Value<'a> {
    Value::new(Content::Table(Table { entries: Vec::new(), origin }), position)
}

/// The table itself, or the last one of a list, unless nothing may be added to that.
pub fn open_table<'v, 'a>(value: &'v mut Value<'a>) -> Option<&'v mut Table<'a>> {
    match &mut value.content {
        Content::Table(table) if table.origin != Origin::Whole => Some(table),
        Content::List(list) => list.items.last_mut().and_then(open_table),
        _ => None,
    }
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, offset: usize) -> Self {
        let (indices, hasher) = Default::default();
        Self {
            scanner: Scanner::new(text, offset),
            depth: 0,
            is_between_braces: false,
            indices,
            hasher,
        }
    }

    /// The next part of a key, and whether a dot and another part follow.
    #[inline]
    pub fn key(&mut self) -> Result<(Key<'a>, bool)> {
        self.scanner.skip_blanks();
        let key = Key { position: self.scanner.offset, name: self.scanner.key()? };
        self.scanner.check_length(key.name.len(), LONGEST_TEXT)?;
        self.scanner.skip_blanks();
        Ok((key, self.scanner.takes(b'.')))
    }

    pub fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        match self.depth {
            ..=DEEPEST => Ok(()),
            _ => Err(self
                .scanner
                .refuse(format_args!("lists and tables stand more than {DEEPEST} deep"))),
        }
    }

    /// A table is known by the position of its first key.
    fn hash(&self, entries: &[Entry<'a>], name: &str) -> u64 {
        self.hasher.hash_one((entries[0].position, name))
    }

    #[inline]
    pub fn find(&self, table: &Table<'a>, name: &str) -> Option<usize> {
        let search = |entries: &[Entry<'a>]| entries.iter().position(|entry| entry.key == name);
        if table.entries.len() <= FEW_KEYS {
            return search(&table.entries);
        }
        match self.indices.get(&self.hash(&table.entries, name)) {
            None => search(&table.entries[..FEW_KEYS]),
            Some(&index) if table.entries.get(index).is_some_and(|entry| entry.key == name) => {
                Some(index)
            }
            Some(_) => search(&table.entries),
        }
    }

    /// The key must be new. Gives its index.
    #[inline]
    pub fn insert(
        &mut self,
        table: &mut Table<'a>,
        key: Key<'a>,
        value: Value<'a>,
    ) -> Result<usize> {
        let index = table.entries.len();
        if index >= FEW_KEYS {
            stop::check_at(index)?;
            self.indices.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
            self.indices.insert(self.hash(&table.entries, &key.name), index);
        }
        push(&mut table.entries, Entry { key: key.name, position: key.position, value })?;
        Ok(index)
    }

    /// Reads `key = value` into the table.
    pub fn assignment(
        &mut self,
        mut table: &mut Table<'a>,
        mut taker: Option<Taker<'_, 'a>>,
    ) -> Result<()> {
        let outer = self.depth;
        let key = loop {
            let (key, is_dotted) = self.key()?;
            if !is_dotted {
                break key;
            }
            self.descend()?;
            let index = match self.find(table, &key.name) {
                Some(index) => index,
                None => {
                    self.insert(table, key.clone(), empty_table(Origin::DottedKey, key.position))?
                }
            };
            let value = &mut table.entries[index].value;
            match value.content {
                Content::Table(Table { origin: Origin::Heading, .. }) => {
                    return Err(key.given_twice());
                }
                Content::List(_) => self
                    .scanner
                    .tolerate("a dotted key into a list", "read as one of its last table"),
                _ => {}
            }
            (table, taker) = (open_table(value).ok_or_else(|| key.given_twice())?, None);
        };
        self.equals_sign(&key)?;
        if self.find(table, &key.name).is_some() {
            return Err(key.given_twice());
        }
        let value = match taker {
            Some(taker) if self.scanner.peek() == Some(b'[') => {
                self.list(&mut |offer| taker(&key.name, offer))?
            }
            _ => self.value()?,
        };
        self.depth = outer;
        self.insert(table, key, value).map(drop)
    }

    #[inline]
    fn equals_sign(&mut self, key: &Key<'a>) -> Result<()> {
        self.skip_break();
        if !self.scanner.takes(b'=') {
            let is_decimals = key.name.bytes().all(|byte| byte.is_ascii_digit());
            return Err(match is_decimals {
                true => Error::model("write decimals with a point, as in 7.5").at(key.position),
                false => self
                    .scanner
                    .refuse("an equals sign is missing here")
                    .advising("write a line as key = value, and a comment after #"),
            });
        }
        self.scanner.skip_blanks();
        self.skip_break();
        Ok(())
    }

    #[inline]
    fn skip_break(&mut self) {
        if self.scanner.peek() == Some(b'\n') && self.is_between_braces {
            self.scanner.tolerate("a line break beside =", "read as a blank");
            self.scanner.skip_lines();
        }
    }

    #[inline]
    fn value(&mut self) -> Result<Value<'a>> {
        match self.scanner.peek() {
            Some(b'[') => self.list(&mut |_| Ok(false)),
            Some(b'{') => self.table(),
            _ => self.scanner.cell(),
        }
    }

    /// What stands up to the closing bracket. `item` reads one part of it.
    #[inline]
    fn separated(
        &mut self,
        closing: u8,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.descend()?;
        for count in 1.. {
            stop::check_at(count)?;
            // A graph may have twice as many places as any other list has items.
            if count % 1024 == 1 {
                check_length(count / 2, "items").map_err(|error| error.at(self.scanner.offset))?;
            }
            self.scanner.skip_lines();
            if self.scanner.peek().is_none_or(|next| next == closing) {
                break;
            }
            item(self)?;
            self.scanner.skip_lines();
            if !self.scanner.takes(b',') {
                break;
            }
        }
        if !self.scanner.takes(closing) {
            let closing = char::from(closing);
            return Err(self.scanner.refuse(format_args!(
                "a comma or {closing} is missing here, or a text lacks its quotes"
            )));
        }
        self.depth -= 1;
        Ok(())
    }

    fn table(&mut self) -> Result<Value<'a>> {
        let (position, mut table) = (self.scanner.offset, Table::default());
        self.scanner.offset += 1;
        let outer = std::mem::replace(&mut self.is_between_braces, true);
        self.separated(b'}', |parser| parser.assignment(&mut table, None))?;
        self.is_between_braces = outer;
        Ok(Value::new(Content::Table(table), position))
    }

    fn list(&mut self, takes: &mut dyn FnMut(Offer<'_, 'a>) -> Result<bool>) -> Result<Value<'a>> {
        let (position, mut list) = (self.scanner.offset, List::default());
        self.scanner.offset += 1;
        self.separated(b']', |parser| {
            if list.items.is_empty() {
                parser.scanner.lend_rest(|text| takes(Offer::Text(text, None)))?;
            }
            let item = parser.value()?;
            if list.items.len() == HELD {
                list.rest.get_or_insert(Rest {
                    text: parser.scanner.text,
                    offset: item.position,
                    read: read_rest,
                });
            } else if !takes(Offer::Item(&item))? {
                push(&mut list.items, item)?;
            }
            Ok(())
        })?;
        Ok(Value::new(Content::List(list), position))
    }
}

fn read_rest<'a>(text: &'a str, offset: usize, visit: Visit<'_, 'a>) -> Result<()> {
    let mut parser = Parser::new(text, offset);
    parser.scanner.notes = None;
    parser.separated(b']', |parser| visit(&parser.value()?))
}
