//! The product of numeric matrices.
//!
//! If the right factor is mostly ε, the product of all sparse matrices serves. Otherwise each row of it is added to a
//! whole row of the result at once. Whole numbers below 2⁵² add exactly as floats, which have vector instructions for
//! the maximum, and −∞ for ε.

use std::ops::Add;

use super::number::Ticks;
use crate::base::fault::Outcome;
use crate::base::memory::{filled, with_capacity};
use crate::base::vectors::vectorized;
use crate::base::{stop, threads};
use crate::matrix::row::{Row, Tally, empty_rows};
use crate::{MatrixOf, Result};

/// A step of the sparse product takes about as long as so many of the dense one.
const SPARSE_STEP: usize = 32;

pub fn product(a: &MatrixOf<Ticks>, b: &MatrixOf<Ticks>) -> Result<MatrixOf<Ticks>> {
    a.require(a.columns() == b.rows(), b, "otimes")?;
    let (left, right) = (a.lists()?, b.lists()?);
    let stored: usize = right.iter().map(Vec::len).sum();
    let all = left.iter().chain(&*right).flatten();
    let largest = all.map(|(_, ticks)| ticks.0.abs()).max().unwrap_or(0);
    if largest == Ticks::TOP.0 || stored * SPARSE_STEP <= b.rows().saturating_mul(b.columns()) {
        return a.otimes(b);
    }
    let filled_rows = left.iter().filter(|row| !row.is_empty()).count();
    Tally::new().allow::<Ticks>(filled_rows.saturating_mul(b.columns()))?;
    let rows = match largest < 1 << 52 {
        true => dense::<f64>(&left, &right, b.columns()),
        false => dense::<i128>(&left, &right, b.columns()),
    };
    Ok(MatrixOf::of(rows?, b.columns()))
}

trait Lane: Copy + PartialOrd + Add<Output = Self> + Send + Sync {
    const EPSILON: Self;
    fn of(ticks: Ticks) -> Self;
    /// `None` for ε, whatever was added to it.
    fn ticks(self) -> Option<i128>;
}

impl Lane for f64 {
    const EPSILON: Self = Self::NEG_INFINITY;

    fn of(ticks: Ticks) -> Self {
        ticks.0 as i64 as Self
    }

    fn ticks(self) -> Option<i128> {
        self.is_finite().then_some((self as i64).into())
    }
}

impl Lane for i128 {
    const EPSILON: Self = Ticks::EPSILON.0;

    fn of(ticks: Ticks) -> Self {
        ticks.0
    }

    fn ticks(self) -> Option<i128> {
        (self > <Self as Lane>::EPSILON / 2).then_some(self)
    }
}

fn dense<L: Lane>(
    left: &[Row<Ticks>],
    right: &[Row<Ticks>],
    columns: usize,
) -> Result<Vec<Row<Ticks>>> {
    let mut table = filled(L::EPSILON, right.len() * columns)?;
    for (lanes, row) in table.chunks_mut(columns).zip(right) {
        row.iter().for_each(|&(column, ticks)| lanes[column] = L::of(ticks));
    }
    let mut rows = empty_rows(left.len())?;
    threads::for_each(&mut rows, false, |index, row| {
        if !left[index].is_empty() {
            *row = dense_row(&left[index], &table, columns)?;
        }
        stop::check()
    })?;
    Ok(rows)
}

fn dense_row<L: Lane>(factors: &Row<Ticks>, table: &[L], columns: usize) -> Outcome<Row<Ticks>> {
    let mut sums = filled(L::EPSILON, columns)?;
    vectorized(
        #[inline(always)]
        || {
            for &(index, factor) in factors {
                let factor = L::of(factor);
                for (sum, &entry) in sums.iter_mut().zip(&table[index * columns..][..columns]) {
                    let term = factor + entry;
                    *sum = if term > *sum { term } else { *sum };
                }
            }
        },
    );
    let mut row = with_capacity(sums.iter().filter_map(|sum| sum.ticks()).count())?;
    for (column, sum) in sums.into_iter().enumerate() {
        if let Some(ticks) = sum.ticks() {
            row.push((column, Ticks::finite(ticks)?));
        }
    }
    Ok(row)
}
