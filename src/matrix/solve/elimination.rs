//! Solves x = Ax ⊕ b by Gaussian elimination, which works for any entries.

use std::collections::BTreeSet;
use std::mem::take;

use crate::Result;
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::matrix::row::{Row, Tally, empty_rows, find};

/// The equations that are left, and for each unknown those of them in which it appears.
struct System<T> {
    a: Vec<Row<T>>,
    b: Vec<Row<T>>,
    users: Vec<BTreeSet<usize>>,
}

/// The least solution. The tally already counts `b`.
pub(super) fn eliminate<T: Dioid + Clone>(
    a: &[Row<&T>],
    b: Vec<Row<T>>,
    tally: &mut Tally,
) -> Result<Vec<Row<T>>> {
    let size = a.len();
    let mut system = System { a: empty_rows(size)?, b, users: vec![BTreeSet::new(); size] };
    for (i, row) in a.iter().enumerate() {
        for &(j, entry) in row {
            tally.add(&mut system.a[i], j, entry.clone())?;
            system.users[j].insert(i);
        }
    }
    // The unknown that makes the fewest new entries goes first, which keeps the rows sparse.
    // But one with a huge loop waits: small loops often hide it, while two huge ones have a huge star.
    let mut order: Vec<usize> = (0..size).collect();
    for step in 0..size {
        let cost = |place: &usize| {
            let (k, row) = (order[*place], &system.a[order[*place]]);
            (
                find(row, k).map_or(0, |index| row[index].1.scale()),
                row.len() * system.users[k].len(),
            )
        };
        let cheapest = (step..size).min_by_key(cost).unwrap_or(step);
        order.swap(step, cheapest);
        system.substitute(order[step], tally)?;
    }
    let System { a, b: mut x, .. } = system;
    for &k in order.iter().rev() {
        let mut row = take(&mut x[k]);
        for (j, factor) in &a[k] {
            tally.add_multiple(&mut row, factor, &x[*j])?;
        }
        x[k] = row;
    }
    tally.release_rows(&a);
    Ok(x)
}

impl<T: Dioid + Clone> System<T> {
    /// Solves equation k for its own unknown, and puts that into the other equations.
    fn substitute(&mut self, k: usize, tally: &mut Tally) -> Result<()> {
        for (j, _) in &self.a[k] {
            self.users[*j].remove(&k);
        }
        let own_loop = remove(&mut self.a[k], k, tally);
        let mut pivot = [take(&mut self.a[k]), take(&mut self.b[k])];
        if let Some(own_loop) = own_loop {
            let (star, unscaled) =
                (own_loop.operate(Operation::Star, &own_loop)?, take(&mut pivot));
            for (row, source) in pivot.iter_mut().zip(&unscaled) {
                tally.add_multiple(row, &star, source)?;
            }
            tally.release_rows(&unscaled);
        }
        let [a, b] = pivot;
        for i in take(&mut self.users[k]) {
            let Some(factor) = remove(&mut self.a[i], k, tally) else { continue };
            tally.add_multiple(&mut self.a[i], &factor, &a)?;
            tally.add_multiple(&mut self.b[i], &factor, &b)?;
            for (j, _) in &a {
                self.users[*j].insert(i);
            }
        }
        (self.a[k], self.b[k]) = (a, b);
        Ok(())
    }
}

fn remove<T: Dioid + Clone>(row: &mut Row<T>, column: usize, tally: &mut Tally) -> Option<T> {
    let (_, entry) = row.remove(find(row, column).ok()?);
    tally.release(&entry);
    Some(entry)
}
