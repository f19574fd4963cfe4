//! Solves the graph of one design exactly, and says what any design must do to avoid its fault.

use super::demand::{Clause, Row, Target};
use super::needs::Needs;
use super::piece::Piece;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered};
use crate::graph::analysis::solution::Solution;
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Result};

#[derive(Clone)]
pub struct Verdict {
    /// For an iteration of the whole graph. It is `None` if there is no circuit.
    pub cycle_time: Option<Fraction>,
    /// The arcs of the circuit that sets it, or that comes to a halt.
    arcs: Vec<usize>,
    flaw: Option<Flaw>,
}

#[derive(Clone)]
enum Flaw {
    Deadlock,
    /// The arcs of a circuit that allows no period as long as the cycle time.
    Ceiling(Vec<usize>),
}

impl Verdict {
    pub fn of(piece: &mut Piece, amounts: &[i64]) -> Result<Self> {
        piece.set(amounts);
        let graph = &piece.graph;
        let solution = match graph.solved() {
            Err(Error::Deadlock { circuit, .. }) => {
                let arcs = halted(graph, &gathered(circuit.iter().map(|name| graph.find(name)))?)?;
                return Ok(Self { cycle_time: None, arcs, flaw: Some(Flaw::Deadlock) });
            }
            solution => solution?,
        };
        // A piece is connected, so one factor serves all its transitions.
        let cycle_time = solution
            .cycle_time
            .map(|time| time.scaled(piece.firings[0].into(), solution.firings[0].into()));
        let copy = |arcs: &[usize]| collected(arcs.iter().copied());
        Ok(match conflict(solution) {
            Some((floor, time, ceiling)) => Self {
                cycle_time: Some(time),
                arcs: copy(floor)?,
                flaw: Some(Flaw::Ceiling(copy(ceiling)?)),
            },
            None => Self {
                cycle_time: cycle_time.transpose()?,
                arcs: copy(solution.critical.first().map_or(&[], |(_, pace)| &pace.places))?,
                flaw: None,
            },
        })
    }

    pub fn meets(&self, target: Target) -> bool {
        self.flaw.is_none() && target.admits(self.cycle_time)
    }

    /// The arcs that make the design fail, whatever the others have.
    pub fn arcs(&self) -> impl Iterator<Item = usize> + Clone {
        let ceiling = if let Some(Flaw::Ceiling(arcs)) = &self.flaw { &arcs[..] } else { &[] };
        self.arcs.iter().chain(ceiling).copied()
    }

    /// For a design that misses the target: clauses that it breaks, and that all which meet the target keep.
    pub fn clauses(
        &self,
        (piece, needs): (&Piece, &Needs),
        amounts: &[i64],
        target: Target,
    ) -> Outcome<Vec<Clause>> {
        let more = |row: Row| Row { least: row.sum(amounts) + 1, ..row };
        if piece.graph.is_weighted() {
            // The circuit gets no faster unless one of its places gains tokens.
            let mut terms = collected(self.arcs().filter_map(|arc| piece.knob_of(arc)))?;
            terms.sort_unstable();
            terms.dedup();
            let rows = terms.into_iter().map(|term| Row::new([term].into_iter(), 0).map(more));
            return Ok(vec![gathered(rows)?]);
        }
        let missed = |arcs: &[usize]| {
            needs.need(arcs, target).map(|row| row.filter(|row| !row.holds(amounts)))
        };
        let faster = missed(&self.arcs)?.map_or_else(|| needs.row(&self.arcs, 0).map(more), Ok)?;
        let floor = self.cycle_time.filter(|&floor| target.admits(Some(floor)));
        let (Some(Flaw::Ceiling(ceiling)), Some(floor)) = (&self.flaw, floor) else {
            return Ok(vec![vec![faster]]);
        };
        if let Some(row) = missed(ceiling)? {
            return Ok(vec![vec![row]]);
        }
        // Either the period is below that floor, or the other circuit allows that much.
        let either = vec![faster, needs.need_at(ceiling, floor)?];
        // Free tokens could shorten the period without end. A row stops that, but otherwise only slows the search.
        let has_free = piece.knobs.iter().any(|knob| knob.cost == 0);
        let agreement = if has_free { needs.agreement(&self.arcs, ceiling)? } else { None };
        collected(agreement.map(|row| vec![row]).into_iter().chain([either]))
    }
}

/// If there is no common period: the arcs of a floor, its period, and the arcs of a ceiling below it.
pub fn conflict(solution: &Solution) -> Option<(&[usize], Fraction, &[usize])> {
    let limits = solution.limits.as_ref()?;
    let (floor, time) =
        (&limits.spans[limits.floor].floor, solution.parts[limits.floor].cycle_time);
    let ceiling = limits.spans[limits.ceiling?].ceiling.as_ref()?;
    (ceiling.spacing < Some(time)).then_some((floor, time, &ceiling.arcs))
}

/// The places of a deadlock along these transitions. With weights they are all that may have a part in it.
fn halted(graph: &EventGraph, circuit: &[usize]) -> Outcome<Vec<usize>> {
    let mut places = collected(graph.lacking_along(circuit))?;
    if graph.is_weighted() {
        let mut is_passed = filled(false, graph.transition_count())?;
        circuit.iter().for_each(|&transition| is_passed[transition] = true);
        let ends = graph.records.iter().map(|record| record.ends()).enumerate();
        let loops = ends.filter(|&(_, (from, to))| from == to && is_passed[from]);
        return collected(places.into_iter().chain(loops.map(|(place, _)| place)));
    }
    // Of parallel places the slowest, since a circuit whose time is negative is no deadlock.
    places.sort_unstable_by_key(|&place| {
        (graph.records[place].from(), -graph.place_at(place).time.at(0))
    });
    places.dedup_by_key(|place| graph.records[*place].from());
    Ok(places)
}
