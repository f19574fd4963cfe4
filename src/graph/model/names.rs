//! Millions of names, in one block of text.

use std::fmt::Write;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::push;
use crate::base::stop;

/// A list of texts.
#[derive(Clone, Debug, Default)]
pub struct Texts {
    block: String,
    ends: Vec<usize>,
}

impl Texts {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        Some(&self.block[index.checked_sub(1).map_or(0, |before| self.ends[before])..end])
    }

    /// Adds a text at this index, with empty ones before it if need be.
    pub fn put(&mut self, index: usize, text: &str) -> Outcome<()> {
        self.block.try_reserve(text.len())?;
        self.ends.try_reserve(index + 1 - self.len())?;
        self.ends.resize(index, self.block.len());
        self.block.push_str(text);
        push(&mut self.ends, self.block.len())
    }

    /// [`Self::put`] at any index. It costs a step for each later text.
    pub fn replace(&mut self, index: usize, text: &str) -> Outcome<()> {
        let Some(old) = self.get(index).map(str::len) else {
            return if text.is_empty() { Ok(()) } else { self.put(index, text) };
        };
        self.block.try_reserve(text.len())?;
        self.block.replace_range(self.ends[index] - old..self.ends[index], text);
        if old != text.len() {
            self.ends[index..].iter_mut().for_each(|end| *end = *end - old + text.len());
        }
        Ok(())
    }
}

/// Distinct texts, numbered as they come.
#[derive(Clone, Default)]
pub struct Names {
    pub texts: Texts,
    /// A graph may start with the numbers from this one on as names, which need no entry in the table.
    first_number: usize,
    table: HashTable<(Key, u32)>,
    hasher: DefaultHashBuilder,
}

/// The length of a name, and the name itself if it is short, or else its hash. In a large graph each
/// look at the block of text would miss the cache.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    length: u8,
    bytes: [u8; Key::SHORT],
}

impl Key {
    const SHORT: usize = 11;

    fn new(name: &str, hasher: &DefaultHashBuilder) -> Self {
        let mut bytes = [0; Self::SHORT];
        match bytes.get_mut(..name.len()) {
            Some(start) => start.copy_from_slice(name.as_bytes()),
            None => bytes[..8].copy_from_slice(&hasher.hash_one(name).to_le_bytes()),
        }
        Self { length: name.len().try_into().unwrap_or(u8::MAX), bytes }
    }
}

impl Names {
    pub fn numbered(numbers: Range<usize>) -> Outcome<Self> {
        if numbers.len() > graph_limit() {
            return Err(Fault::GraphTooLarge);
        }
        let mut texts = Texts::default();
        texts.block.try_reserve(numbers.len() * (numbers.end.max(1).ilog10() as usize + 1))?;
        texts.ends.try_reserve(numbers.len())?;
        // All but the last digit, which would take long to print each time.
        let mut tens = String::new();
        for number in numbers.clone() {
            stop::check_at(number)?;
            if number >= 10 && (number % 10 == 0 || tens.is_empty()) {
                tens.clear();
                write!(tens, "{}", number / 10).map_err(|_| Fault::OutOfMemory)?;
            }
            texts.block.push_str(&tens);
            texts.block.push(char::from(b'0' + (number % 10) as u8));
            texts.ends.push(texts.block.len());
        }
        Ok(Self { texts, first_number: numbers.start, ..Self::default() })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        let is_it = |index: usize| self.texts.get(index) == Some(name);
        let key = Key::new(name, &self.hasher);
        let found = self.table.find(self.hasher.hash_one(key), |entry| {
            entry.0 == key && (name.len() <= Key::SHORT || is_it(entry.1 as usize))
        });
        found.map(|entry| entry.1 as usize).or_else(|| {
            name.parse::<usize>().ok()?.checked_sub(self.first_number).filter(|&index| is_it(index))
        })
    }

    /// The name must be new.
    pub fn add(&mut self, name: &str) -> Outcome<usize> {
        let (index, key) = (self.texts.len(), Key::new(name, &self.hasher));
        let hash = |entry: &(Key, u32)| self.hasher.hash_one(entry.0);
        if index >= graph_limit() {
            return Err(Fault::GraphTooLarge);
        }
        self.table.try_reserve(1, hash).map_err(|_| Fault::OutOfMemory)?;
        self.texts.put(index, name)?;
        self.table.insert_unique(self.hasher.hash_one(key), (key, index as u32), hash);
        Ok(index)
    }
}
