//! Millions of names, in one block of text.

use std::fmt::Write;
use std::hash::{BuildHasher, Hash, Hasher};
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

/// A short name after its length, or else the hash of the name. In a large graph each
/// look at the block of text would miss the cache.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Key([u32; 3]);

impl Hash for Key {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.into_iter().for_each(|part| state.write_u32(part));
    }
}

impl Key {
    const SHORT: usize = 11;

    #[inline]
    fn new(name: &str, hasher: &DefaultHashBuilder) -> Self {
        let bits = match name.len() {
            length @ ..=Self::SHORT => {
                name.bytes().fold(length as u128, |bits, byte| bits << 8 | u128::from(byte))
            }
            _ => u128::from(u32::MAX) << 64 | u128::from(hasher.hash_one(name)),
        };
        Self([0, 32, 64].map(|shift| (bits >> shift) as u32))
    }
}

#[derive(Clone, Copy)]
struct Keyed<'a> {
    name: &'a str,
    key: Key,
    hash: u64,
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
        self.find_as(self.keyed(name))
    }

    /// The name must be new.
    pub fn add(&mut self, name: &str) -> Outcome<usize> {
        self.add_as(self.keyed(name))
    }

    /// The number of each name. A look into a large table waits for memory. So all are made before any name is
    /// added, in a loop that is short enough for the processor to wait for many at once.
    #[cfg(feature = "formats")]
    pub fn find_or_add<'a>(&mut self, names: impl Iterator<Item = &'a str>) -> Outcome<Vec<usize>> {
        use crate::base::memory::{collected, gathered};
        let keyed = collected(names.map(|name| self.keyed(name)))?;
        let buckets =
            collected(keyed.iter().map(|own| self.table.find(own.hash, |_| true).copied()))?;
        gathered(keyed.into_iter().zip(buckets).map(|(own, first)| {
            let first = first.filter(|entry| self.is_entry_of(entry, &own));
            let known = first.map(|entry| entry.1 as usize).or_else(|| self.find_as(own));
            known.map_or_else(|| self.add_as(own), Ok)
        }))
    }

    #[inline]
    fn keyed<'a>(&self, name: &'a str) -> Keyed<'a> {
        let key = Key::new(name, &self.hasher);
        Keyed { name, key, hash: self.hasher.hash_one(key) }
    }

    #[inline]
    fn is_entry_of(&self, &(key, index): &(Key, u32), own: &Keyed<'_>) -> bool {
        key == own.key
            && (own.name.len() <= Key::SHORT || self.texts.get(index as usize) == Some(own.name))
    }

    fn find_as(&self, own: Keyed<'_>) -> Option<usize> {
        let found = self.table.find(own.hash, |entry| self.is_entry_of(entry, &own));
        found.map(|entry| entry.1 as usize).or_else(|| {
            let index = own.name.parse::<usize>().ok()?.checked_sub(self.first_number)?;
            (self.texts.get(index) == Some(own.name)).then_some(index)
        })
    }

    fn add_as(&mut self, own: Keyed<'_>) -> Outcome<usize> {
        let index = self.texts.len();
        let hash = |entry: &(Key, u32)| self.hasher.hash_one(entry.0);
        if index >= graph_limit() {
            return Err(Fault::GraphTooLarge);
        }
        self.table.try_reserve(1, hash).map_err(|_| Fault::OutOfMemory)?;
        self.texts.put(index, own.name)?;
        self.table.insert_unique(own.hash, (own.key, index as u32), hash);
        Ok(index)
    }
}
