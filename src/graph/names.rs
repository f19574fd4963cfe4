//! Millions of names, in one block of text.

use std::fmt::Write;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::push;

/// A list of texts.
#[derive(Clone, Default)]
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
}

/// Distinct texts, numbered as they come.
#[derive(Clone, Default)]
pub struct Names {
    pub texts: Texts,
    /// The first names are these numbers, and need no entry in the table.
    numbers: Range<usize>,
    /// The hash stands beside the number, so that a search seldom reads another name.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Names {
    #[cfg_attr(not(feature = "formats"), expect(dead_code))]
    pub fn numbered(numbers: Range<usize>) -> Outcome<Self> {
        if numbers.len() > graph_limit() {
            return Err(Fault::GraphTooLarge);
        }
        let mut texts = Texts::default();
        texts.block.try_reserve(numbers.len() * (numbers.end.max(1).ilog10() as usize + 1))?;
        texts.ends.try_reserve(numbers.len())?;
        for number in numbers.clone() {
            write!(texts.block, "{number}").map_err(|_| Fault::OutOfMemory)?;
            texts.ends.push(texts.block.len());
        }
        Ok(Self { texts, numbers, ..Self::default() })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        let is_it = |index: usize| self.texts.get(index) == Some(name);
        let hash = self.hasher.hash_one(name) as u32;
        let found =
            self.table.find(spread(hash), |entry| entry.0 == hash && is_it(entry.1 as usize));
        found.map(|entry| entry.1 as usize).or_else(|| {
            name.parse::<usize>()
                .ok()?
                .checked_sub(self.numbers.start)
                .filter(|&index| is_it(index))
        })
    }

    /// The name must be new.
    pub fn add(&mut self, name: &str) -> Outcome<usize> {
        let (index, hash) = (self.texts.len(), self.hasher.hash_one(name) as u32);
        if index >= graph_limit() {
            return Err(Fault::GraphTooLarge);
        }
        self.table.try_reserve(1, |entry| spread(entry.0)).map_err(|_| Fault::OutOfMemory)?;
        self.texts.put(index, name)?;
        self.table.insert_unique(spread(hash), (hash, index as u32), |entry| spread(entry.0));
        Ok(index)
    }
}

/// `; did you mean "…"?` if one of the known names is near, and otherwise nothing.
pub fn suggestion<'a>(slip: &str, known: impl Iterator<Item = &'a str>) -> String {
    const LONGEST: usize = 200;
    let slip = slip.to_lowercase();
    let allowed = slip.chars().count().div_ceil(3);
    let alike = known
        .filter(|name| slip.len() <= LONGEST && name.len().abs_diff(slip.len()) <= 2 * allowed);
    let distances = alike.map(|name| (strsim::osa_distance(&slip, &name.to_lowercase()), name));
    let nearest = distances.min_by_key(|each| each.0).filter(|each| each.0 <= allowed);
    nearest.map_or(String::new(), |(_, name)| format!("; did you mean \"{name}\"?"))
}
