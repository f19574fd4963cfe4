//! The product of two long polynomials: the sums of two corners that no other such sum hides.
//!
//! The γ axis is cut into bands that hold about equally many sums. Each band is searched by itself
//! ([`search`]), so threads can share them. The exponents are first moved to 0 and divided by their
//! common factors, and the axes change places if δ is the denser. At worst every pair is looked at,
//! in vector lanes ([`table`]) or one by one ([`sieve`]).

mod band;
mod hulls;
mod search;
mod sieve;
mod table;

use std::sync::atomic::{AtomicUsize, Ordering};

use self::band::{Band, TICKS_PER_STEP};
use self::search::Operands;
use self::sieve::Sieve;
use self::table::{AnyCells, Table};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::Budget;
use crate::base::word::{Wide, Word};
use crate::base::{memory, stop, threads};
use crate::kernel::canonical::Builder;
use crate::kernel::curve::Staircase;
use crate::kernel::pointwise::bounds::sum;
use crate::kernel::portions::{mapped, portions};

/// There is one band for this many corners of the operands. Narrower bands prune better, but
/// leave less work to each visit of a row.
const CORNERS_PER_BAND: usize = 256;

/// The corners of a ⊗ b before `window.g` and later than `window.d`. Only the window may have an
/// infinite exponent.
pub fn product<W: Word>(
    a: &[Corner<W>],
    b: &[Corner<W>],
    window: Corner<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Staircase::EPSILON);
    }
    budget.spend(a.len() + b.len())?;
    let unit = common_factors([a, b])?;
    let reduced = |x: Corner<W>| match unit {
        _ if unit == Corner::new(W::ONE, W::ONE) => x,
        _ => Corner::new(x.g / unit.g, x.d / unit.d),
    };
    let span = |x: &[Corner<W>]| reduced(x[x.len() - 1] - x[0]);
    for (x, y) in [(a, b), (b, a)] {
        // The heights of the search must fit in 128 bits.
        if span(x).g.max(span(x).d) > W::from(1 << 61) {
            let (early, late) = x.split_at(x.len() / 2);
            let early = product(early, y, window, budget)?;
            return sum(early.curve(), product(late, y, window, budget)?.curve(), budget);
        }
    }
    let narrow = |x: W| Into::<Wide>::into(x).as_i64();
    let narrowed = |x: Corner<W>| Corner::new(narrow(x.g), narrow(x.d));
    let from_zero = |x: &[Corner<W>]| mapped(x, |at| narrowed(reduced(at - x[0])));

    let (origin, size) = (a[0] + b[0], span(a) + span(b));
    let last = a[a.len() - 1] + b[b.len() - 1];
    let window = Corner::new(
        (window.g.clamp(origin.g, last.g + W::ONE) - origin.g).ceil_div(unit.g),
        (window.d.clamp(origin.d - W::ONE, last.d) - origin.d).floor_div(unit.d),
    );
    let corners =
        on_denser_axis([from_zero(a)?, from_zero(b)?], narrowed(size), narrowed(window), budget)?;
    let restored =
        |at: Corner| origin + Corner::new(unit.g * W::from(at.g), unit.d * W::from(at.d));
    let result = Staircase::polynomial(mapped(&corners, restored)?);
    result.curve().check_range()?;
    Ok(result)
}

/// The greatest common divisor of all steps along each axis.
fn common_factors<W: Word>(lists: [&[Corner<W>]; 2]) -> Outcome<Corner<W>> {
    let common = |factor: W, step: W| if factor == W::ONE { factor } else { step.gcd(factor) };
    let mut unit = Corner::<W>::E;
    for list in lists {
        for portion in portions(list) {
            for step in portion?.iter().map(|&corner| corner - list[0]) {
                unit = Corner::new(common(unit.g, step.g), common(unit.d, step.d));
            }
        }
    }
    Ok(Corner::new(unit.g.max(W::ONE), unit.d.max(W::ONE)))
}

/// The product of two lists that start at e, and whose last corners add up to `size`.
fn on_denser_axis(
    mut lists: [Vec<Corner>; 2],
    size: Corner,
    mut window: Corner,
    budget: &mut Budget,
) -> Outcome<Vec<Corner>> {
    let [a, b] = &lists;
    let cells = |axis: fn(Corner) -> i64| {
        cells(a, axis(b[b.len() - 1])).min(cells(b, axis(a[a.len() - 1])))
    };
    let flips = cells(|at| at.d) < cells(|at| at.g);
    if flips {
        for list in &mut lists {
            let last = list[list.len() - 1];
            flip(list, last)?;
        }
        window = Corner::new(size.d - window.d, size.g - window.g);
    }
    let mut corners = by_bands(&lists[0], &lists[1], window, budget)?;
    if flips {
        flip(&mut corners, Corner::new(size.d, size.g))?;
    }
    Ok(corners)
}

/// The cells that these rows visit in a table that reaches to `span`.
fn cells(rows: &[Corner], span: i64) -> i128 {
    rows.len() as i128 * (i128::from(span) + 1)
}

/// Swaps the axes and reverses both, which keeps what hides what.
fn flip(corners: &mut [Corner], size: Corner) -> Outcome<()> {
    corners.iter_mut().for_each(|at| *at = Corner::new(size.d - at.d, size.g - at.g));
    stop::check()?;
    corners.reverse();
    stop::check()
}

fn by_bands(
    a: &[Corner],
    b: &[Corner],
    window: Corner,
    budget: &mut Budget,
) -> Outcome<Vec<Corner>> {
    let span = |x: &[Corner]| x[x.len() - 1].g;
    let (rows, columns) = if cells(a, span(b)) <= cells(b, span(a)) { (a, b) } else { (b, a) };
    let cells = AnyCells::if_dense(rows, columns)?;
    let operands = match cells {
        None if rows.len() > columns.len() => Operands::new(columns, rows)?,
        _ => Operands::new(rows, columns)?,
    };
    let edges = edges(a, b, window.g)?;
    // Reading a wider table would cost more than filling it.
    let widest = (CORNERS_PER_BAND * a.len().min(b.len()) / 16).clamp(1 << 13, 1 << 20) as i64;
    let (room, work) = (budget.room(), budget.work());
    let searched = |index: usize| {
        let band = Band::new(edges[index]..edges[index + 1], window.d, room)?;
        match cells.as_ref().filter(|_| band.width() <= widest) {
            Some(AnyCells::Narrow(cells)) => operands.search(Table::new(cells, &band)?, band),
            Some(AnyCells::Wide(cells)) => operands.search(Table::new(cells, &band)?, band),
            None => operands.search(Sieve::new(&band)?, band),
        }
    };

    // Threads only work ahead, while the limits seem to allow it. The bands are then charged in
    // order, so that a refusal is the same with any number of threads.
    let mut bands = memory::collected((1..edges.len()).map(|_| None))?;
    let (steps, corners) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let ahead = threads::for_each(&mut bands, false, |index, slot| {
        if steps.load(Ordering::Relaxed) > work || corners.load(Ordering::Relaxed) > room {
            return Err(Fault::LimitReached);
        }
        let band: &Band = slot.insert(searched(index)?);
        steps.fetch_add(band.ticks / TICKS_PER_STEP, Ordering::Relaxed);
        corners.fetch_add(band.front.len(), Ordering::Relaxed);
        Ok(())
    });
    ahead.or_else(|fault| if fault.is_exhaustion() { Ok(()) } else { Err(fault) })?;

    let (mut out, mut latest) = (Builder::new(corners.into_inner(), budget)?, window.d);
    for (index, band) in bands.into_iter().enumerate() {
        let Band { front, ticks, .. } = band.map_or_else(|| searched(index), Ok)?;
        budget.spend(ticks / TICKS_PER_STEP + front.len())?;
        out.extend(&front[front.partition_point(|corner| corner.d <= latest)..])?;
        latest = latest.max(front[front.len() - 1].d);
    }
    Ok(out.corners)
}

/// The edges of the bands from 0 to `end`: quantiles of an evenly spread sample of the sums.
fn edges(a: &[Corner], b: &[Corner], end: i64) -> Outcome<Vec<i64>> {
    const SAMPLES_PER_BAND: usize = 4;
    /// 2⁶⁴/ρ and 2⁶⁴/ρ², where ρ³ = ρ + 1. Their multiples fill the square evenly.
    const STRIDES: [u64; 2] = [0xC13F_A9A9_02A6_328F, 0x91E1_0DA5_C79E_7B1C];
    let pick = |list: &[Corner], fraction: u64| {
        list[((u128::from(fraction) * list.len() as u128) >> 64) as usize].g
    };
    let count = (a.len() + b.len()) / CORNERS_PER_BAND * SAMPLES_PER_BAND;
    let sample = |k: u64| pick(a, k.wrapping_mul(STRIDES[0])) + pick(b, k.wrapping_mul(STRIDES[1]));
    let mut sums = memory::collected((0..=count as u64).map(sample))?;
    stop::check()?;
    sums.sort_unstable();
    let starts = sums.into_iter().step_by(SAMPLES_PER_BAND).take_while(|&start| start < end);
    let mut edges = memory::collected(starts.chain([end]))?;
    edges.dedup();
    Ok(edges)
}
