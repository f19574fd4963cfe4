//! The transfer of a graph without weights, at about the cost of its answer.
//!
//! A path either touches a critical circuit or avoids it. Those of the first kind are [soon found](super::paths). The
//! rest is the transfer of a smaller graph, so the circuits are peeled off, the slowest first, until no path is
//! left. Where all that is made passes the bottleneck, as in a line, that takes one round.
//!
//! A graph with many bottlenecks side by side takes many rounds, and solving its matrices may be quicker. So that
//! gets a turn whenever the work has grown fourfold.

use super::matrices::{StateSpace, exponent};
use super::paths::{Search, Stages};
use super::routes::Routes;
use crate::base::corner::Corner;
use crate::base::memory::{collected, filled};
use crate::base::sort;
use crate::graph::EventGraph;
use crate::graph::analysis::solution::Solution;
use crate::graph::fraction::Fraction;
use crate::graph::model::record::PlaceRecord;
use crate::matrix::solve::runs::LANES;
use crate::{Counter, Matrix, Monomial, Polynomial, Result, Series};

/// About the nanoseconds that a round takes for a place or a transition, and a search for a step.
const PER_ITEM: usize = 400;
const PER_STEP: usize = 12;
/// The dates of most well-knit graphs repeat within so many events, each a nanosecond for a place.
const USUAL_EVENTS: usize = 1 << 12;

/// The transfer along these places, with a column for each input and a row for each output. Its cost grows with
/// the number of inputs, or else, `backwards`, of outputs.
pub fn transfer(
    count: usize,
    places: impl Iterator<Item = PlaceRecord> + Clone,
    [inputs, outputs]: [&[usize]; 2],
    backwards: bool,
) -> Result<Matrix> {
    let (sources, sinks) = if backwards { (outputs, inputs) } else { (inputs, outputs) };
    let turned = |place: PlaceRecord| {
        if backwards { PlaceRecord { from: place.to, to: place.from, ..place } } else { place }
    };
    let numbered = |ends: &[usize]| collected(ends.iter().copied().zip(0..));
    let routes = Routes::new(count, places.map(turned), [&numbered(sources)?, &numbered(sinks)?])?;
    let shape = (sinks.len(), sources.len());
    let mut peeling = Peeling { sum: Matrix::epsilon(shape.0, shape.1)?, spent: 0, next_turn: 0 };
    let transfer = match peeling.run(&routes) {
        Err(error) if error.is_for_size() => {
            drop(peeling);
            solved(&routes, shape, None)
        }
        outcome => outcome.map(|()| peeling.sum),
    }?;
    if backwards { transfer.transpose() } else { Ok(transfer) }
}

/// CA*B. With `patience`, it gives up after about so many nanoseconds.
fn solved(routes: &Routes, shape: (usize, usize), patience: Option<usize>) -> Result<Matrix> {
    let ends = [&routes.sources[..], &routes.sinks[..]];
    let StateSpace { a, b, c } =
        routes.graph.state_space(EventGraph::monomial, ends, shape, |_| true)?;
    a.response(&b, &c, patience)
}

struct Peeling {
    sum: Matrix,
    /// In nanoseconds, as estimated from sizes.
    spent: usize,
    next_turn: usize,
}

impl Peeling {
    fn run(&mut self, all: &Routes) -> Result<()> {
        let mut rest = self.peel(all)?;
        while let Some(routes) = rest.filter(|routes| !routes.sources.is_empty()) {
            rest = self.peel(&routes)?;
        }
        Ok(())
    }

    /// Adds the paths that touch a critical circuit, and gives the others if it has not added those too.
    fn peel(&mut self, routes: &Routes) -> Result<Option<Routes>> {
        let (period, is_touched) = bottleneck(&routes.graph)?;
        let (stages, rest) =
            (Stages::new(routes, &is_touched, period)?, routes.avoiding(&is_touched)?);
        // If this round leaves little, the matrices could not gain much.
        let leaves_much = 2 * rest.size() > routes.size();
        self.spent += PER_ITEM * routes.size();
        if !leaves_much {
            self.next_turn = self.next_turn.max(4 * PER_ITEM * routes.size());
        }
        for &(source, column) in &routes.sources {
            let Some(mut search) = Search::new(&stages, source)? else { continue };
            self.spent += PER_STEP * routes.graph.transition_count();
            while let Some(steps) = search.advance()? {
                self.spent += PER_STEP * steps;
                if self.spent > self.next_turn && self.solves(routes, leaves_much)? {
                    return Ok(None);
                }
            }
            self.add(column, search.terms, period)?;
        }
        Ok(Some(rest))
    }

    fn add(&mut self, column: usize, mut terms: Vec<(u32, Corner)>, period: Corner) -> Result<()> {
        sort::by_key(&mut terms, |term| (term.0, term.1.g))?;
        for terms in terms.chunk_by(|a, b| a.0 == b.0) {
            let (row, paths) = (
                terms[0].0 as usize,
                Polynomial::from_corners(collected(terms.iter().map(|term| term.1))?)?,
            );
            let series =
                Series::new(&Monomial::EPSILON.into(), &paths, Monomial::new(period.g, period.d))?;
            let sum = self.sum.at(row, column).oplus(&series)?;
            self.spent += PER_ITEM + PER_STEP * (sum.transient().len() + sum.pattern().len());
            self.sum.set(row, column, sum)?;
        }
        Ok(())
    }

    /// Gives the matrices their turn. They take several sources at the price of one, and so get longer for those.
    #[cold]
    fn solves(&mut self, routes: &Routes, is_favoured: bool) -> Result<bool> {
        self.next_turn = 4 * self.spent;
        let lanes = routes.sources.len().min(LANES);
        let patience = match is_favoured {
            false => self.spent / LANES * lanes,
            true => (self.spent / 2 + self.spent / 8 * lanes).max(USUAL_EVENTS * routes.size()),
        };
        match solved(routes, self.sum.shape(), Some(patience)) {
            Ok(rest) => self.sum = self.sum.oplus(&rest)?,
            Err(error) if error.is_for_size() => return Ok(false),
            Err(error) => return Err(error),
        }
        Ok(true)
    }
}

/// The tokens and the time of a critical circuit, and transitions that lie on such a one. If no circuit takes any
/// time, that is all of them, since each repeats its last date.
fn bottleneck(graph: &EventGraph) -> Result<(Corner, Vec<bool>)> {
    let (solution, count) = (Solution::of_arcs(graph)?, graph.transition_count());
    let Some(cycle_time) = solution.cycle_time.filter(|&time| time > Fraction::ZERO) else {
        return Ok((Corner::new(1, 0), filled(true, count)?));
    };
    let is_critical = |place: &&PlaceRecord| {
        place.from == place.to
            && place.tokens > 0
            && Fraction::reduced(place.time, place.tokens.into()) == cycle_time
    };
    let loops = graph.records.iter().filter(is_critical);
    // The fewer tokens it has, the fewer paths are left uncovered.
    let (circuit, tokens) = match loops.clone().map(|place| place.tokens).min() {
        Some(tokens) => (&[][..], tokens),
        None => {
            let circuit = &solution.critical[0].1.places[..];
            (
                circuit,
                exponent(
                    circuit.iter().map(|&place| i128::from(graph.records[place].tokens)).sum(),
                )?,
            )
        }
    };
    let mut is_touched = filled(false, count)?;
    let alike = loops.filter(|place| place.tokens == tokens);
    circuit
        .iter()
        .map(|&place| &graph.records[place])
        .chain(alike)
        .for_each(|place| is_touched[place.from()] = true);
    Ok((Corner::new(tokens, exponent((cycle_time * tokens)?.numerator())?), is_touched))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The matrices would often come first, so here they never get a turn.
    #[test]
    fn peeling_alone_gives_what_the_matrices_give() {
        let mut draw = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let (count, stretch) = (draw.u32(1..9), draw.choice([1, 1, 5, 30]).unwrap());
            let places = Vec::from_iter((0..draw.u32(0..3 * count)).map(|_| {
                let (from, to, scale) =
                    (draw.u32(..count), draw.u32(..count), if draw.bool() { stretch } else { 1 });
                let tokens = draw.i64(i64::from(from >= to)..=3 * scale);
                PlaceRecord { from, to, tokens, time: draw.i64(-3..12 * scale).into() }
            }));
            let [sources, sinks] = [(); 2]
                .map(|()| Vec::from_iter((0..count as usize).filter(|_| draw.bool()).zip(0..)));
            let routes =
                Routes::new(count as usize, places.into_iter(), [&sources, &sinks]).unwrap();
            let sum = Matrix::epsilon(sinks.len(), sources.len()).unwrap();
            let mut peeling = Peeling { sum, spent: 0, next_turn: usize::MAX };
            peeling.run(&routes).unwrap();
            assert_eq!(peeling.sum, solved(&routes, peeling.sum.shape(), None).unwrap());
        }
    }
}
