//! Values, whether they come from a file, a spreadsheet or a program: cells, and lists and tables of them.

mod calendar;
pub mod cell;
pub mod clock;
pub mod fields;
pub mod float;
pub mod number;
mod parsing;
mod printing;
pub mod time;

use std::borrow::Cow;
use std::fmt::Display;

use self::cell::Cell;
use self::number::{DecimalMark, POINT, count};
use self::time::Time;
use crate::base::limit::graph_limit;
use crate::base::memory::push;
use crate::base::stop;
use crate::graph::Fraction;
use crate::{Error, Limit, Result};

/// The most lists and tables within one another. A model needs six.
pub const DEEPEST: usize = 16;
/// The most bytes of a name, a key or a cell. Readers and messages copy those freely.
pub const LONGEST_TEXT: usize = 1 << 20;

/// Refuses one more for a list that has so many.
#[inline]
pub fn check_length(length: usize, items: &str) -> Result<()> {
    let most = graph_limit();
    if length < most {
        return Ok(());
    }
    Err(Error::past(
        Limit::Graph,
        most,
        format_args!("there are more than the limit of {most} {items}"),
    ))
}

#[derive(Clone, Default)]
pub struct Value<'a> {
    pub content: Content<'a>,
    /// What its errors are marked with: its offset in a text, its column in a row, or its number in a program's value.
    pub position: usize,
    /// A cell as it stands in a TOML file.
    pub written: &'a str,
}

#[derive(Clone)]
pub enum Content<'a> {
    Cell(Cell<'a>),
    List(List<'a>),
    Table(Table<'a>),
}

#[derive(Clone, Default)]
pub struct List<'a> {
    pub items: Vec<Value<'a>>,
    pub rest: Option<Rest<'a>>,
}

pub type Visit<'v, 'a> = &'v mut dyn FnMut(&Value<'a>) -> Result<()>;

/// The later items of a long list. They are not held, but read from the text at each visit.
#[derive(Clone, Copy)]
pub struct Rest<'a> {
    pub text: &'a str,
    pub offset: usize,
    pub read: for<'t> fn(&'t str, usize, Visit<'_, 't>) -> Result<()>,
}

#[derive(Clone, Default)]
pub struct Table<'a> {
    pub entries: Vec<Entry<'a>>,
    /// What the TOML reader must remember of it, to find a key that is given twice.
    pub origin: Origin,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Origin {
    /// Between braces, so that nothing may be added later.
    #[default]
    Whole,
    Heading,
    DottedKey,
    /// Only the heading of a table within it has named it.
    Implied,
}

#[derive(Clone)]
pub struct Entry<'a> {
    pub key: Cow<'a, str>,
    pub position: usize,
    pub value: Value<'a>,
}

impl Default for Content<'_> {
    fn default() -> Self {
        Self::Cell(Cell::Empty)
    }
}

impl<'a> Value<'a> {
    pub fn new(content: Content<'a>, position: usize) -> Self {
        Self { content, position, written: "" }
    }

    pub fn of(cell: Cell<'a>) -> Self {
        Self::new(Content::Cell(cell), 0)
    }

    pub fn list(items: Vec<Self>) -> Self {
        Self::new(Content::List(List { items, rest: None }), 0)
    }

    pub fn table(entries: Vec<Entry<'a>>) -> Self {
        Self::new(Content::Table(Table { entries, origin: Origin::Whole }), 0)
    }

    #[cold]
    pub fn refuse(&self, cause: impl Display) -> Error {
        Error::model(cause).at(self.position)
    }

    /// Blames this value for an error.
    #[inline]
    pub fn check<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at(self.position))
    }

    pub fn is_list(&self) -> bool {
        matches!(self.content, Content::List(_))
    }

    pub fn text(&self) -> Option<&str> {
        if let Content::Cell(Cell::Text(text)) = &self.content { Some(text) } else { None }
    }

    pub fn entries(&self) -> Option<&[Entry<'a>]> {
        if let Content::Table(table) = &self.content { Some(&table.entries) } else { None }
    }

    /// The first items of a list, which are at least three if it has so many, or else the value itself.
    pub fn first_items(&self) -> &[Self] {
        if let Content::List(list) = &self.content {
            &list.items
        } else {
            std::slice::from_ref(self)
        }
    }

    /// Visits the items of a list, or else the value itself.
    pub fn for_each(&self, mut visit: impl FnMut(&Self) -> Result<()>) -> Result<()> {
        for (count, item) in self.first_items().iter().enumerate() {
            stop::check_at(count)?;
            visit(item)?;
        }
        match &self.content {
            Content::List(List { rest: Some(rest), .. }) => {
                (rest.read)(rest.text, rest.offset, &mut visit)
            }
            _ => Ok(()),
        }
    }

    /// What [`Self::for_each`] visits, converted.
    pub fn map<T>(&self, mut convert: impl FnMut(&Self) -> Result<T>) -> Result<Vec<T>> {
        let mut all = Vec::new();
        self.for_each(|item| {
            self.check(check_length(all.len(), "items"))?;
            Ok(push(&mut all, convert(item)?)?)
        })?;
        Ok(all)
    }

    #[inline]
    pub fn cell(&self, wanted: &str) -> Result<&Cell<'a>> {
        match &self.content {
            Content::Cell(cell) => Ok(cell),
            _ => Err(self.refuse(format_args!("write {wanted} here, and not a list or a table"))),
        }
    }

    #[inline]
    pub fn name(&self) -> Result<Cow<'_, str>> {
        let name = match (self.cell("a name")?, self.written) {
            (Cell::Text(text), _) if text.len() > LONGEST_TEXT => "".into(),
            (cell, "") => self.check(cell.to_name())?,
            (Cell::Text(text), written) => without_margins(text, written).into(),
            (Cell::Number(number), written) if number.denominator() == 1 => written.into(),
            _ => "".into(),
        };
        if name.trim().is_empty() || name.contains(char::is_control) {
            return Err(
                self.refuse("a name must be one line of visible text in quotes, as in \"oven\"")
            );
        }
        Ok(name)
    }

    #[inline]
    pub fn number(&self, mark: DecimalMark<'_>) -> Result<Fraction> {
        self.check(self.cell("a number")?.to_number(mark))
    }

    /// A whole number of at least `least`.
    pub fn count(&self, what: &str, least: i64) -> Result<i64> {
        let wrong = |_| self.refuse(format_args!("write {what} as a whole number, such as 2"));
        match self.number(POINT).map_err(wrong)? {
            value if value < least.into() => {
                Err(self.refuse(format_args!("{what} must be at least {least}")))
            }
            value if value >= i64::MAX.into() => {
                Err(self.refuse(format_args!("{what} is too large")))
            }
            value => self.check(count(value, what)),
        }
    }

    pub fn time(&self, mark: DecimalMark<'_>) -> Result<Time> {
        self.check(self.cell("a time")?.to_time(mark))
    }

    /// The way from a program's value to the one within it at this position, such as `due[2]`.
    pub fn path_to(&self, position: usize) -> Option<String> {
        match &self.content {
            _ if self.position == position => Some(String::new()),
            Content::Cell(_) => None,
            Content::List(list) => list.items.iter().enumerate().find_map(|(index, item)| {
                item.path_to(position).map(|rest| format!("[{index}]{rest}"))
            }),
            Content::Table(table) => table.entries.iter().find_map(|entry| {
                entry.value.path_to(position).map(|rest| format!(".{}{rest}", entry.key))
            }),
        }
    }
}

/// A text of a TOML file, without the blanks around it unless they were written as escapes.
#[inline]
fn without_margins<'t>(text: &'t str, written: &str) -> &'t str {
    if text.trim().len() == text.len() {
        return text;
    }
    let inside = written.trim_matches('"');
    let text = if inside.starts_with("\\u") { text } else { text.trim_start() };
    if inside.rfind("\\u").is_some_and(|escape| escape + 6 == inside.len()) {
        text
    } else {
        text.trim_end()
    }
}

impl<'a> Entry<'a> {
    pub fn new(key: impl Into<Cow<'a, str>>, value: Value<'a>) -> Self {
        Self { key: key.into(), position: value.position, value }
    }
}
