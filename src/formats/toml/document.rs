//! A whole TOML text: its lines, and the headings that say which table they belong to.

use super::values::{Key, Offer, Parser, Taker, empty_table, open_table};
use crate::Result;
use crate::base::memory::push;
use crate::base::stop;
use crate::formats::value::{Content, List, Origin, Table, Value};

pub struct Document<'a> {
    /// Without the items that were taken.
    pub root: Value<'a>,
    pub notes: Vec<String>,
}

/// The taker is offered each item of the lists at the top, in the order of the file, once it is complete.
pub fn read<'a>(text: &'a str, taker: Taker<'_, 'a>) -> Result<Document<'a>> {
    let (mut parser, mut root) = (Parser::new(text, 0), Table::default());
    parser.lines(&mut root, Some(&mut *taker))?;
    // The list at the top whose last table is still being read.
    let mut growing = None;
    for count in 1.. {
        stop::check_at(count)?;
        let Some(mut heading) = parser.heading()? else { break };
        if let (true, [key]) = (heading.is_item, &heading.keys[..]) {
            let next = parser.find(&root, &key.name).unwrap_or(root.entries.len());
            let before = growing.replace(next);
            offer_last(&mut root, before, taker)?;
            if before == growing {
                heading = parser.offer_text(heading, taker)?;
            }
        }
        let table = parser.open(&mut root, heading)?;
        parser.lines(table, None)?;
    }
    offer_last(&mut root, growing, taker)?;
    Ok(Document {
        root: Value::new(Content::Table(root), 0),
        notes: parser.scanner.notes.unwrap_or_default(),
    })
}

fn offer_last<'a>(root: &mut Table<'a>, list: Option<usize>, taker: Taker<'_, 'a>) -> Result<()> {
    if let Some(entry) = list.map(|index| &mut root.entries[index])
        && let Content::List(List { items, .. }) = &mut entry.value.content
        && let Some(last) = items.last()
        && taker(&entry.key, Offer::Item(last))?
    {
        items.pop();
    }
    Ok(())
}

struct Heading<'a> {
    position: usize,
    keys: Vec<Key<'a>>,
    /// Whether it has double brackets, and so adds a table to a list.
    is_item: bool,
}

impl<'a> Parser<'a> {
    /// Reads up to the next heading or the end.
    fn lines(&mut self, table: &mut Table<'a>, mut taker: Option<Taker<'_, 'a>>) -> Result<()> {
        self.scanner.skip_lines();
        while self.scanner.peek().is_some_and(|next| next != b'[') {
            self.assignment(table, taker.as_mut().map(|taker| &mut **taker as Taker<'_, 'a>))?;
            self.scanner.skip_blanks();
            match self.scanner.peek() {
                None | Some(b'\n') => self.scanner.skip_lines(),
                Some(b',') => {
                    return Err(self.scanner.refuse("the line should end here").advising(
                        "write decimals with a point, as in 7.5, and a list between [ and ]",
                    ));
                }
                _ => return Err(self.scanner.refuse("the line should end here").advising(
                    "write a text between straight quotes, as in \"90 min\", and a comment after #",
                )),
            }
        }
        Ok(())
    }

    fn heading(&mut self) -> Result<Option<Heading<'a>>> {
        let position = self.scanner.offset;
        if !self.scanner.takes(b'[') {
            return Ok(None);
        }
        let mut heading =
            Heading { position, keys: Vec::new(), is_item: self.second_bracket(b'[') };
        self.depth = 0;
        loop {
            self.descend()?;
            let (key, is_dotted) = self.key()?;
            push(&mut heading.keys, key)?;
            if !is_dotted {
                break;
            }
        }
        if !self.scanner.takes(b']') || heading.is_item && !self.second_bracket(b']') {
            return Err(self
                .scanner
                .refuse("write a heading as [resource] or [[subsystem]], on a line of its own"));
        }
        self.scanner.skip_blanks();
        if self.scanner.peek().is_some_and(|next| next != b'\n') {
            self.scanner.tolerate("what follows this heading", "read as a line of its own");
        }
        Ok(Some(heading))
    }

    /// Offers the text from a heading on. Gives the heading at which the taker stops, which is written alike.
    fn offer_text(&mut self, heading: Heading<'a>, taker: Taker<'_, 'a>) -> Result<Heading<'a>> {
        let end = std::mem::replace(&mut self.scanner.offset, heading.position);
        let written = &self.scanner.text[heading.position..end];
        self.scanner
            .lend_rest(|text| taker(&heading.keys[0].name, Offer::Text(text, Some(written))))?;
        if self.scanner.offset == heading.position {
            self.scanner.offset = end;
            return Ok(heading);
        }
        Ok(self.heading()?.unwrap_or(heading))
    }

    fn second_bracket(&mut self, bracket: u8) -> bool {
        let start = self.scanner.offset;
        self.scanner.skip_blanks();
        if self.scanner.offset > start && self.scanner.peek() == Some(bracket) {
            self.scanner.tolerate("a blank between two brackets", "left out");
        }
        self.scanner.takes(bracket)
    }

    /// The table that a heading names. It is made if need be, and so are those around it.
    fn open<'t>(
        &mut self,
        mut table: &'t mut Table<'a>,
        heading: Heading<'a>,
    ) -> Result<&'t mut Table<'a>> {
        let Heading { position, keys, is_item } = heading;
        let mut keys = keys.into_iter();
        while let Some(key) = keys.next() {
            let (is_last, known) = (keys.len() == 0, self.find(table, &key.name));
            let named = key.clone();
            let index = match known {
                Some(index) => index,
                None if is_last && is_item => {
                    self.insert(table, key, Value { position, ..Value::list(Vec::new()) })?
                }
                None => self.insert(table, key, empty_table(Origin::Implied, position))?,
            };
            let value = &mut table.entries[index].value;
            match &mut value.content {
                _ if !is_last => {}
                Content::List(List { items, rest: None }) if is_item => {
                    if self.scanner.text[..value.position]
                        .trim_end_matches([' ', '\t'])
                        .ends_with('=')
                    {
                        self.scanner.tolerate(
                            "a heading for a list that is already closed",
                            "read as one more item",
                        );
                    }
                    push(items, empty_table(Origin::Heading, position))?;
                }
                Content::Table(Table { origin: origin @ Origin::Implied, .. }) if !is_item => {
                    *origin = Origin::Heading
                }
                _ => return Err(named.given_twice()),
            }
            table = open_table(value).ok_or_else(|| named.given_twice())?;
        }
        Ok(table)
    }
}
