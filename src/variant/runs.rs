//! Monotone functions on the integers that repeat, stored by their runs of equal values.
//!
//! A clock of 86,400 seconds or a batch of 5,000 parts has that many phases, but tells few apart.

use crate::Result;
use crate::base::memory::push;
use crate::base::word::Integer;
use crate::matrix::row::refusal;

/// The value of all arguments after the run before, up to `last`.
#[derive(Clone, PartialEq, Eq)]
pub struct Run<T> {
    pub last: i64,
    pub value: T,
}

/// A function whose value at k + `span` is that at k, moved by `rise` positions.
#[derive(Clone, PartialEq, Eq)]
pub struct Runs<T> {
    pub rise: i64,
    pub span: i64,
    /// Those that end in 0..`span`. So the first one holds the argument 0.
    pub runs: Vec<Run<T>>,
}

/// How many neighbours of an argument, on each side, are known to share its value.
#[derive(Clone, Copy)]
pub struct Extent {
    pub before: i64,
    pub after: i64,
}

/// Where an argument falls: in which run, and how many spans later.
#[derive(Clone, Copy)]
pub struct Cell {
    pub index: usize,
    pub laps: i64,
    pub extent: Extent,
}

impl Extent {
    pub const UNKNOWN: Self = Self { before: 0, after: 0 };
    pub const ALL: Self = Self { before: i64::MAX, after: i64::MAX };

    pub fn shared_with(self, other: Self) -> Self {
        Self { before: self.before.min(other.before), after: self.after.min(other.after) }
    }
}

impl Cell {
    /// The cell of k, where each argument has a run of its own.
    #[inline]
    pub fn alone(k: i64, span: i64) -> Self {
        let (index, laps) = (k.rem_euclid(span) as usize, k.div_euclid(span));
        Self { index, laps, extent: Extent::UNKNOWN }
    }

    /// The cell of k, where these are the runs of each span.
    #[inline]
    pub fn among<T>(runs: &[Run<T>], span: i64, k: i64) -> Self {
        let (mut laps, mut phase) =
            if (0..span).contains(&k) { (0, k) } else { (k.div_euclid(span), k.rem_euclid(span)) };
        let mut index = runs.partition_point(|run| run.last < phase);
        if index == runs.len() {
            (index, laps, phase) = (0, laps + 1, phase - span);
        }
        let (first, last) = (first_of(runs, span, index), runs[index].last);
        Self { index, laps, extent: Extent { before: phase - first, after: last - phase } }
    }
}

fn first_of<T>(runs: &[Run<T>], span: i64, index: usize) -> i64 {
    index.checked_sub(1).map_or(runs[runs.len() - 1].last - span, |before| runs[before].last) + 1
}

impl<T> Runs<T> {
    /// From the runs over 0..`span`. `is_moved(x, by, y)` tells whether y is x, moved by so much.
    pub fn new(
        (rise, span): (i64, i64),
        mut runs: Vec<Run<T>>,
        is_moved: impl Fn(&T, i64, &T) -> bool,
    ) -> Self {
        if matches!(&runs[..], [first, .., last] if is_moved(&first.value, rise, &last.value)) {
            runs.pop();
        }
        let mut function = Self { rise, span, runs };
        function.shorten_period(is_moved);
        function
    }

    fn shorten_period(&mut self, is_moved: impl Fn(&T, i64, &T) -> bool) {
        for parts in prime_factors((self.runs.len() as i64).gcd(self.span).gcd(self.rise)) {
            let (rise, span) = (self.rise / parts, self.span / parts);
            let length = self.runs.len() / parts as usize;
            let repeats = |(early, late): (&Run<T>, &Run<T>)| {
                early.last + span == late.last && is_moved(&early.value, rise, &late.value)
            };
            if self.runs.iter().zip(&self.runs[length..]).all(repeats) {
                self.runs.truncate(length);
                (self.rise, self.span) = (rise, span);
            }
        }
    }

    #[inline]
    pub fn cell(&self, k: i64) -> Cell {
        Cell::among(&self.runs, self.span, k)
    }

    /// The first argument of a run. That of run 0 may be negative.
    pub fn first(&self, index: usize) -> i64 {
        first_of(&self.runs, self.span, index)
    }
}

/// The runs of a monotone function over 0..`length`, which is not empty.
///
/// Between two equal values all are equal, so it halves only the gaps whose ends differ. It asks once
/// for each extent at most, and for each run at most the logarithm of the length.
pub fn runs_of<T: PartialEq>(
    length: i64,
    mut value_at: impl FnMut(i64) -> Result<(T, Extent)>,
) -> Result<Vec<Run<T>>> {
    let mut probe = |k: i64| {
        let (value, Extent { before, after }) = value_at(k)?;
        Result::<_>::Ok((k - before.min(k), Run { last: k + after.min(length - 1 - k), value }))
    };
    let (mut done, mut waiting, mut current) = (Vec::new(), Vec::new(), probe(0)?.1);
    while current.last < length - 1 {
        let (first, next) = waiting.pop().map_or_else(|| probe(length - 1), Ok)?;
        if next.value == current.value {
            current.last = next.last;
        } else if first <= current.last + 1 {
            push(&mut done, std::mem::replace(&mut current, next)).map_err(refusal)?;
        } else {
            waiting.try_reserve(2).map_err(refusal)?;
            waiting.extend([(first, next), probe(current.last.midpoint(first))?]);
        }
    }
    done.try_reserve_exact(1).map_err(refusal)?;
    done.push(current);
    Ok(done)
}

/// With their multiplicities. The number is at most the length of a list.
pub fn prime_factors(mut number: i64) -> impl Iterator<Item = i64> {
    let mut factor = 2;
    std::iter::from_fn(move || {
        let divisor = (factor..=number.isqrt()).find(|factor| number % factor == 0);
        factor = divisor.or((number > 1).then_some(number))?;
        number /= factor;
        Some(factor)
    })
}
