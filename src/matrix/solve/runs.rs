//! Splits the right side of x = Ax ⊕ b into runs, and shares them among vector lanes and threads.

use std::mem::take;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::level::Date;
use super::net::{Net, SMALL};
use super::simulation::{Input, Simulation};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, push, with_capacity};
use crate::base::vectors::vectorized;
use crate::base::{sort, stop, threads};
use crate::counter::Sealed;
use crate::kernel::curve::Curve;
use crate::kernel::operation::Operation;
use crate::kernel::widths::on_either_width;
use crate::matrix::row::{Row, Tally, empty_rows, refusal};
use crate::{INFINITY, NEG_INFINITY, Result, Series};

/// At 32 bits, the dates of one transition in all lanes fill a line of the cache.
pub const LANES: usize = 16;

/// A run takes finite terms. Since A*·(q·f) = (A*·q)·f, what makes an input infinite is factored out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Factor {
    /// e.
    None,
    /// r*, for this period.
    Powers(i64, i64),
    /// A monomial whose exponents are 0 or infinite.
    Term(i64, i64),
}

/// The terms of one column of b that share a factor.
struct Run {
    column: usize,
    factor: Factor,
    /// Each with its transition, by increasing event.
    inputs: Vec<(usize, Corner)>,
    /// A series for each transition, once the run is done.
    firings: Vec<Series>,
}

pub struct Runs {
    net: Net,
    transitions: usize,
    /// Sorted by where their first input is. The lanes of a batch share one layout, which suits
    /// them best if their inputs are close.
    runs: Vec<Run>,
    /// The runs in a batch: `LANES`, or 1 once a full batch could not be run.
    lanes: usize,
    /// The corners of all `firings`.
    stored: AtomicUsize,
}

/// Why runs are left unfinished.
pub enum Setback {
    /// They need more rounds.
    Impatient,
    /// They cannot be run.
    Unable,
    /// The result itself cannot be had.
    Fatal(Fault),
}

impl From<Fault> for Setback {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::TooMuchWork => Self::Impatient,
            Fault::Overflow | Fault::TooMuchStored | Fault::OutOfMemory => Self::Unable,
            _ => Self::Fatal(fault),
        }
    }
}

impl Runs {
    pub fn new(a: &[Row<&Series>], b: &[Row<Series>]) -> Outcome<Self> {
        let (net, mut runs) = (Net::new(a)?, split(b)?);
        if runs.len() > LANES {
            let positions = net.positions()?;
            sort::by_key(&mut runs, |run| (positions[run.inputs[0].0], run.column, run.factor))?;
        }
        Ok(Self { net, transitions: a.len(), runs, lanes: LANES, stored: AtomicUsize::new(0) })
    }

    /// The most inputs of one run, each of which may take a level.
    pub fn most_inputs(&self) -> usize {
        self.runs.iter().map(|run| run.inputs.len()).max().unwrap_or(0)
    }

    /// About how many nanoseconds the unfinished runs take for one round.
    pub fn cost_of_a_round(&self) -> usize {
        let unfinished = self.runs.iter().filter(|run| run.is_unfinished()).count();
        self.net.size().saturating_mul(1 + unfinished / LANES)
    }

    /// Tries the unfinished runs with so many rounds each, until one needs more.
    pub fn advance(&mut self, rounds: usize, room: usize) -> Result<(), Setback> {
        let shared = Shared {
            net: &self.net,
            transitions: self.transitions,
            rounds,
            room,
            stored: &self.stored,
        };
        let is_long = self.net.size() > 1 << 14;
        let unfinished =
            self.runs.chunks_mut(self.lanes).filter(|batch| batch.iter().any(Run::is_unfinished));
        let mut batches = collected(unfinished)?;
        // Fresh memory costs as much as the run that fills it.
        let spare = Mutex::new(Vec::new());
        let outcome = threads::for_each(&mut batches, is_long, |_, batch| {
            let mut dates = spare.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_default();
            shared.run_batch(batch, &mut dates)?;
            Ok(spare.lock().map_or(Ok(()), |mut spare| push(&mut spare, dates))?)
        });
        drop(spare);
        match outcome {
            Err(Setback::Unable) if self.lanes > 1 && self.runs.len() > 2 => {
                self.lanes = 1;
                self.advance(rounds, room)
            }
            outcome => outcome,
        }
    }

    /// The solution, once all runs are done.
    pub fn into_rows(mut self, tally: &mut Tally) -> Result<Vec<Row<Series>>> {
        sort::by_key(&mut self.runs, |run| (run.column, run.factor)).map_err(refusal)?;
        let columns = self.runs.chunk_by(|a, b| a.column == b.column).count();
        let mut x = empty_rows(self.transitions)?;
        for (transition, row) in x.iter_mut().enumerate() {
            row.try_reserve_exact(columns).map_err(refusal)?;
            for run in &mut self.runs {
                tally.add(row, run.column, take(&mut run.firings[transition]))?;
            }
        }
        Ok(x)
    }
}

impl Run {
    fn is_unfinished(&self) -> bool {
        self.firings.is_empty()
    }

    /// Each lane counts events from its own first one, so that all start together.
    fn start(&self) -> i64 {
        self.inputs[0].1.g
    }
}

/// What all batches of one turn read.
struct Shared<'a> {
    net: &'a Net,
    transitions: usize,
    rounds: usize,
    room: usize,
    stored: &'a AtomicUsize,
}

impl Shared<'_> {
    /// Runs a batch on 32 bits if its dates fit, else on 64 in half as many lanes.
    fn run_batch(
        &self,
        batch: &mut [Run],
        (narrow, wide): &mut (Vec<i32>, Vec<i64>),
    ) -> Result<(), Setback> {
        let dates = batch.iter().flat_map(|run| &run.inputs).map(|input| input.1.d.abs());
        let may_fit = dates.fold(self.net.delays, i64::max) <= i32::SMALL;
        let is_few = batch.len() <= 2;
        if may_fit {
            let outcome = match is_few {
                true => batch.chunks_mut(1).try_for_each(|run| self.run::<i32, 1>(run, narrow)),
                false => self.run::<i32, LANES>(batch, narrow),
            };
            match outcome {
                Err(Setback::Unable) => *narrow = Vec::new(),
                outcome => return outcome,
            }
        }
        match is_few {
            true => batch.chunks_mut(1).try_for_each(|run| self.run::<i64, 1>(run, wide)),
            false => batch
                .chunks_mut(LANES / 2)
                .try_for_each(|half| self.run::<i64, { LANES / 2 }>(half, wide)),
        }
    }

    fn run<D: Date, const L: usize>(
        &self,
        batch: &mut [Run],
        dates: &mut Vec<D>,
    ) -> Result<(), Setback> {
        if !batch.iter().any(Run::is_unfinished) {
            return Ok(());
        }
        // A spare lane repeats another, since an empty one would never share the period.
        let mut inputs = collected(batch.iter().cycle().zip(0..L).flat_map(|(run, lane)| {
            run.inputs.iter().map(move |&(transition, term)| Input {
                event: term.g - run.start(),
                transition,
                lane,
                date: term.d,
            })
        }))?;
        let arcs = self
            .net
            .arcs(inputs.iter().map(|input| (input.transition, input.event)), self.rounds)?;
        inputs.iter_mut().for_each(|input| input.event -= arcs.first[input.transition]);
        sort::by_key(&mut inputs, |input| input.event)?;
        let simulation = vectorized(
            #[inline(always)]
            || Simulation::<D, L>::run(&arcs, &inputs, self.rounds, dates),
        )?;
        self.collect(&simulation, batch).map_err(Setback::Fatal)
    }

    fn collect<D: Date, const L: usize>(
        &self,
        simulation: &Simulation<D, L>,
        batch: &mut [Run],
    ) -> Outcome<()> {
        let mut corners = Vec::new();
        for run in &mut *batch {
            run.firings = with_capacity(self.transitions)?;
        }
        for transition in 0..self.transitions {
            stop::check()?;
            let mut stored = 0;
            for (lane, run) in batch.iter_mut().enumerate() {
                let firings =
                    Series(simulation.firings(transition, lane, run.start(), &mut corners)?);
                let firings = run.factor.times(firings)?;
                stored += Tally::weight(&firings);
                run.firings.push(firings);
            }
            if self.stored.fetch_add(stored, Ordering::Relaxed) + stored > self.room {
                return Err(Fault::TooMuchStored);
            }
        }
        Ok(())
    }
}

impl Factor {
    fn times(self, series: Series) -> Outcome<Series> {
        let product = |factor: Curve| on_either_width(Operation::Product, [series.curve(), factor]);
        match self {
            Self::None => Ok(series),
            Self::Powers(g, d) => {
                product(Curve { corners: &[Corner::E], start: 0, period: Corner::new(g, d) })
                    .map(Series)
            }
            Self::Term(g, d) => product(Curve::monomial(&Corner::new(g, d))).map(Series),
        }
    }
}

/// It is an overflow unless the finite exponents are small.
fn split(b: &[Row<Series>]) -> Outcome<Vec<Run>> {
    let mut terms = Vec::new();
    for (transition, row) in b.iter().enumerate() {
        stop::check_at(transition)?;
        for (column, entry) in row {
            let entry = entry.curve();
            for (index, &Corner { g, d }) in entry.corners.iter().enumerate() {
                let (g, infinite_g) = if g == NEG_INFINITY { (0, g) } else { (g, 0) };
                let (d, infinite_d) = if d == INFINITY { (0, d) } else { (d, 0) };
                let factor = match (infinite_g, infinite_d) {
                    _ if g.abs().max(d.abs()) > SMALL => return Err(Fault::Overflow),
                    _ if index >= entry.start => Factor::Powers(entry.period.g, entry.period.d),
                    (0, 0) => Factor::None,
                    _ => Factor::Term(infinite_g, infinite_d),
                };
                push(&mut terms, (*column, factor, transition, Corner::new(g, d)))?;
            }
        }
    }
    sort::by_key(&mut terms, |&(column, factor, at, term)| (column, factor, term.g, at))?;
    let mut runs = Vec::new();
    for group in terms.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let inputs = collected(group.iter().map(|&(.., transition, term)| (transition, term)))?;
        let (column, factor, ..) = group[0];
        push(&mut runs, Run { column, factor, inputs, firings: Vec::new() })?;
    }
    Ok(runs)
}
