//! Solves x = Ax ⊕ b by Gaussian elimination, which works for any entries.
//!
//! It takes a linear number of operations on a line, a ring or a tree, and a cubic one at worst.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

use crate::Result;
use crate::base::memory::{collected, filled, push, with_capacity};
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::matrix::row::{Row, Tally, empty_rows, find, refusal};

/// x = Ax ⊕ b.
pub struct Equations<'a, T> {
    pub a: &'a [Row<&'a T>],
    pub b: &'a [Row<T>],
    /// For each row of x. One that is not wanted may be left empty, and can be far longer than the others.
    pub wanted: &'a [bool],
}

impl<T> Clone for Equations<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Equations<'_, T> {}

/// The unknown of the least cost goes first. The fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// Through single parts, a way from batch to batch is an ordinary series. Through a batch, one from part to part
    /// has a column for each position.
    makes_batches: bool,
    /// Wanted unknowns that go last need none of the others.
    goes_last: bool,
    /// Small loops often hide a huge one, while two huge ones have a huge star.
    loop_scale: u32,
    new_entries: usize,
}

struct System<T> {
    a: Vec<Row<T>>,
    b: Vec<Row<T>>,
    is_solved: Vec<bool>,
    goes_last: Vec<bool>,
    /// For each unknown, the equations in which it has appeared, and how many of them are unsolved.
    users: Vec<(Vec<usize>, usize)>,
    /// An unknown is queued again whenever its cost changes.
    queue: BinaryHeap<Reverse<(Cost, usize)>>,
}

pub fn eliminate<T: Dioid>(equations: Equations<'_, T>, tally: &mut Tally) -> Result<Vec<Row<T>>> {
    let mut system = System::new(equations, tally)?;
    let mut order = with_capacity(system.a.len()).map_err(refusal)?;
    while let Some(Reverse((cost, k))) = system.queue.pop() {
        if !system.is_solved[k] && cost == system.cost(k) {
            system.substitute(k, tally)?;
            order.push(k);
        }
    }
    let System { a, b: mut x, .. } = system;
    let mut is_needed = collected(equations.wanted.iter().copied()).map_err(refusal)?;
    for &k in &order {
        if is_needed[k] {
            a[k].iter().for_each(|&(j, _)| is_needed[j] = true);
        }
    }
    for &k in order.iter().rev() {
        let mut row = take(&mut x[k]);
        if !is_needed[k] {
            tally.release_rows(&[row]);
            continue;
        }
        for (j, factor) in &a[k] {
            tally.add_multiple(&mut row, factor, &x[*j])?;
        }
        x[k] = row;
    }
    tally.release_rows(&a);
    Ok(x)
}

impl<T: Dioid> System<T> {
    fn new(Equations { a, b, wanted }: Equations<'_, T>, tally: &mut Tally) -> Result<Self> {
        let size = a.len();
        // They may end up with an entry for each pair.
        let are_few = wanted.iter().filter(|&&is_wanted| is_wanted).count() <= size.isqrt();
        let mut system = Self {
            a: empty_rows(size)?,
            b: empty_rows(size)?,
            is_solved: filled(false, size).map_err(refusal)?,
            goes_last: collected(wanted.iter().map(|&is_wanted| is_wanted && are_few))
                .map_err(refusal)?,
            users: filled((Vec::new(), 0), size).map_err(refusal)?,
            queue: BinaryHeap::new(),
        };
        for i in 0..size {
            for &(j, entry) in &a[i] {
                system.note_use(i, j)?;
                tally.add(&mut system.a[i], j, entry.copy()?)?;
            }
            tally.add_copies(&mut system.b[i], &b[i])?;
        }
        (0..size).try_for_each(|k| system.enqueue(k))?;
        Ok(system)
    }

    fn cost(&self, k: usize) -> Cost {
        let row = &self.a[k];
        Cost {
            makes_batches: row.iter().any(|(_, entry)| entry.makes_batches()),
            goes_last: self.goes_last[k],
            loop_scale: find(row, k).map_or(0, |index| row[index].1.scale()),
            new_entries: row.len() * self.users[k].1,
        }
    }

    fn enqueue(&mut self, k: usize) -> Result<()> {
        self.queue.try_reserve(1).map_err(refusal)?;
        self.queue.push(Reverse((self.cost(k), k)));
        Ok(())
    }

    /// Called before unknown j is put into equation i.
    fn note_use(&mut self, i: usize, j: usize) -> Result<()> {
        if find(&self.a[i], j).is_err() {
            push(&mut self.users[j].0, i).map_err(refusal)?;
            self.users[j].1 += 1;
        }
        Ok(())
    }

    /// Solves equation k for its own unknown, and puts that into the other equations.
    fn substitute(&mut self, k: usize, tally: &mut Tally) -> Result<()> {
        self.is_solved[k] = true;
        let own_loop = remove(&mut self.a[k], k, tally);
        let mut pivot = [take(&mut self.a[k]), take(&mut self.b[k])];
        if let Some(own_loop) = own_loop {
            let star = tally.operate(Operation::Star, &own_loop, &own_loop)?;
            let unscaled = take(&mut pivot);
            for (row, source) in pivot.iter_mut().zip(&unscaled) {
                tally.add_multiple(row, &star, source)?;
            }
            tally.release_rows(&unscaled);
        }
        let [a, b] = pivot;
        for i in take(&mut self.users[k].0) {
            if self.is_solved[i] {
                continue;
            }
            let Some(factor) = remove(&mut self.a[i], k, tally) else { continue };
            a.iter().try_for_each(|(j, _)| self.note_use(i, *j))?;
            tally.add_multiple(&mut self.a[i], &factor, &a)?;
            tally.add_multiple(&mut self.b[i], &factor, &b)?;
            self.enqueue(i)?;
        }
        for (j, _) in &a {
            self.users[*j].1 -= 1;
            self.enqueue(*j)?;
        }
        (self.a[k], self.b[k]) = (a, b);
        Ok(())
    }
}

fn remove<T: Dioid>(row: &mut Row<T>, column: usize, tally: &mut Tally) -> Option<T> {
    let (_, entry) = row.remove(find(row, column).ok()?);
    tally.release(&entry);
    Some(entry)
}
