//! Sizes *groups* of knobs apart, each on a piece of the graph round it.
//!
//! Each group needs at least what its piece does, so their least costs add up to a lower bound. If their designs
//! together meet the target, they are the cheapest. If not, the groups on the circuit that fails become one, whose piece
//! has that circuit. Without weights the first groups are the blocks, which no circuit leaves, so none is merged unless
//! maximum times tie them. With weights, a circuit of firings can go through many blocks, but seldom does.

use super::blocks::first_pieces;
use super::demand::{Clause, Target};
use super::draft::draft;
use super::mending::Mending;
use super::piece::Piece;
use super::search::Search;
use super::shifts::settled;
use super::trials::{Found, Trials};
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::structure::paths::{indices, successors};

/// The steps that each search and each mending gets in the first round. Short turns keep a good design at hand.
const FIRST_TURN: u64 = 64;
/// Most questions are settled in so many rounds, which therefore polish no design.
const PLAIN_ROUNDS: usize = 3;
/// With so many knobs in one group even a first turn can take long, so a draft comes before it.
const MANY_KNOBS: usize = 256;

struct Group {
    /// By their numbers in the whole, in order.
    knobs: Vec<usize>,
    places: Vec<usize>,
    search: Search,
}

pub struct Groups {
    whole: Trials,
    /// Those that have been merged into others are `None`.
    groups: Vec<Option<Group>>,
    group_of: Vec<Option<usize>>,
    /// The places that leave each transition.
    leaving: Lists<u32>,
    /// The clauses of [`settled`].
    settled: Vec<Vec<Clause>>,
    /// The bound before the last merges, which a stop can leave half done.
    proved: i128,
}

impl Groups {
    pub fn new(whole: Piece) -> Result<Self> {
        let graph = &whole.graph;
        let places = graph.records.iter().enumerate().map(|(place, record)| (record.from(), place));
        let is_fixed_loop = |&(from, place): &(usize, usize)| {
            graph.records[place].to() == from && whole.knob_of(place).is_none()
        };
        let loops = successors(graph.transition_count(), places.clone().filter(is_fixed_loop))?;
        let (leaving, first) =
            (successors(graph.transition_count(), places)?, first_pieces(&whole)?);
        let (group_of, settled) = (filled(None, whole.knobs.len())?, settled(&whole)?);
        let whole = Trials::new(whole, Target::Any);
        let mut all = Self { whole, groups: Vec::new(), group_of, leaving, settled, proved: 0 };
        for mut places in first {
            stop::check()?;
            let piece = &all.whole.piece;
            let knobs =
                collected(places.iter().filter_map(|&place| Some(piece.knob_of(place)?.0)))?;
            // With weights a loop paces the circuits through it. With fine times it often spares adding those up.
            if piece.graph.is_weighted() || !piece.graph.has_tick() {
                let ends = all.ends(&places)?;
                let beside = ends.into_iter().flat_map(|end| indices(loops.of(end)));
                places = collected(places.into_iter().chain(beside))?;
            }
            if !knobs.is_empty() {
                all.add(knobs, places, Vec::new())?;
            }
        }
        Ok(all)
    }

    fn ends(&self, places: &[usize]) -> Outcome<Vec<usize>> {
        let records = &self.whole.piece.graph.records;
        ordered(places.iter().flat_map(|&place| <[usize; 2]>::from(records[place].ends())))
    }

    fn add(&mut self, knobs: Vec<usize>, places: Vec<usize>, merged: Vec<Group>) -> Result<()> {
        let (whole, knobs) = (&self.whole.piece, ordered(knobs)?);
        let own = knobs.iter().map(|&knob| &whole.knobs[knob]);
        let own = own.flat_map(|knob| knob.room.map(|room| room.0).into_iter().chain([knob.place]));
        let places = ordered(places.into_iter().chain(own))?;
        let bound = merged.iter().map(|group| group.search.bound).sum();
        let mut search = Search::new(whole.extract(&places, &knobs)?, self.whole.target, bound)?;
        let number = |knob: usize| knobs.binary_search(&knob);
        let mut learn = |clause: &Clause, knob_of: &dyn Fn(usize) -> usize| {
            let rows =
                clause.iter().map(|row| row.renumbered(|own| number(knob_of(own)).unwrap_or(0)));
            search.learn(gathered(rows)?)
        };
        for group in merged {
            let knob_of = |own: usize| group.knobs[own];
            group.search.knowledge()?.iter().try_for_each(|clause| learn(clause, &knob_of))?;
        }
        let is_within = |clause: &&Clause| clause.iter().all(|row| number(row.terms[0].0).is_ok());
        let mut settled = knobs.iter().flat_map(|&knob| &self.settled[knob]).filter(is_within);
        settled.try_for_each(|clause| learn(clause, &|knob| knob))?;
        knobs.iter().for_each(|&knob| self.group_of[knob] = Some(self.groups.len()));
        Ok(push(&mut self.groups, Some(Group { knobs, places, search }))?)
    }

    pub fn best(&self) -> Option<&Found> {
        self.whole.best.as_ref()
    }

    /// No design that meets the target costs less.
    pub fn bound(&self) -> i128 {
        let lone =
            self.whole.piece.knobs.iter().zip(&self.group_of).filter(|each| each.1.is_none());
        let lone = lone.map(|(knob, _)| i128::from(knob.cost) * i128::from(knob.least));
        let bounds = lone.chain(self.searches().map(|search| search.bound));
        bounds.fold(0, i128::saturating_add).max(self.proved)
    }

    fn searches(&self) -> impl Iterator<Item = &Search> {
        self.groups.iter().flatten().map(|group| &group.search)
    }

    /// Finds the cheapest design, if any costs less than `too_dear`. The target may be no slower than the one before.
    pub fn solve(
        &mut self,
        target: Target,
        too_dear: i128,
        report: &mut dyn FnMut(&Self),
    ) -> Result<()> {
        self.whole.aim(target);
        self.groups.iter_mut().flatten().for_each(|group| group.search.trials.aim(target));
        let (mut raising, mut lowering) = (None, None::<Mending>);
        if self.best().is_none()
            && self.groups.iter().flatten().any(|own| own.knobs.len() >= MANY_KNOBS)
        {
            raising = Some(self.drafted()?);
            report(self);
        }
        let mut turn = FIRST_TURN;
        for round in 0.. {
            let before = self.steps();
            self.groups.iter_mut().flatten().try_for_each(|group| group.search.advance(turn))?;
            let mut spent = self.steps() - before;
            self.proved = self.bound();
            if self.proved >= too_dear {
                self.whole.best = None;
                break;
            } else if self.proved < self.whole.best_cost() {
                let before = self.whole.count;
                let raised = self.combine(&mut raising, turn)?;
                spent += self.whole.count - before;
                lowering = lowering.filter(|own| round > PLAIN_ROUNDS && !own.is_over()).or(raised);
            }
            if self.bound() >= self.whole.best_cost() {
                return self.drop_spare();
            }
            if let Some(lowering) = lowering.as_mut().filter(|_| round >= PLAIN_ROUNDS) {
                (0..spent.min(turn)).try_for_each(|_| lowering.step(&mut self.whole).map(drop))?;
            }
            report(self);
            turn += turn / 8;
        }
        Ok(())
    }

    fn steps(&self) -> u64 {
        self.searches().map(Search::steps).sum()
    }

    fn gather(&self, amount: fn(&Search, usize) -> i64) -> Outcome<Vec<i64>> {
        let mut amounts = collected(self.whole.piece.knobs.iter().map(|knob| knob.least))?;
        for Group { knobs, search, .. } in self.groups.iter().flatten() {
            knobs.iter().enumerate().for_each(|(own, &knob)| amounts[knob] = amount(search, own));
        }
        Ok(amounts)
    }

    /// Tries the designs of the groups together. If that fails, it goes on raising some design, which shows further
    /// groups to merge. It gives the mending once that has met the target.
    fn combine(&mut self, raising: &mut Option<Mending>, turn: u64) -> Result<Option<Mending>> {
        let (together, first_new) = (self.gather(Search::amount)?, self.groups.len());
        let Some(failure) = self.whole.failure(&together)? else { return Ok(None) };
        self.merge(failure.arcs(), first_new)?;
        if self.groups.len() == first_new && self.searches().all(Search::is_over) {
            // A piece without weights takes a circuit of negative time for a limit, and the whole for a deadlock.
            self.merge(0..self.whole.piece.graph.place_count(), first_new)?;
        }
        let mending = match raising {
            Some(mending) => mending,
            None => raising.insert(Mending::new(together, self.gather(Search::floor)?)?),
        };
        for _ in 0..turn {
            if !mending.is_raising() {
                return Ok(raising.take());
            } else if let Some(failure) = mending.step(&mut self.whole)? {
                self.merge(failure.arcs(), first_new)?;
            }
        }
        if self.best().is_none() { self.drafted().map(Some) } else { Ok(None) }
    }

    fn drafted(&mut self) -> Result<Mending> {
        let start = self.gather(Search::amount)?;
        let mut mending =
            Mending::new(draft(&mut self.whole, start)?, self.gather(Search::floor)?)?;
        mending.step(&mut self.whole)?;
        Ok(mending)
    }

    /// Makes one group of those on a circuit that fails, unless one of them is new or still has work of its own.
    fn merge(&mut self, arcs: impl Iterator<Item = usize>, first_new: usize) -> Result<()> {
        let piece = &self.whole.piece;
        let circuit = ordered(arcs.map(|arc| arc % piece.graph.place_count()))?;
        let mut knobs = ordered(circuit.iter().filter_map(|&place| Some(piece.knob_of(place)?.0)))?;
        let numbers = ordered(knobs.iter().filter_map(|&knob| self.group_of[knob]))?;
        let has_all =
            |group: &Group| circuit.iter().all(|own| group.places.binary_search(own).is_ok());
        let mut groups = numbers.iter().filter_map(|&number| self.groups[number].as_ref());
        if numbers.last() >= Some(&first_new)
            || groups.any(|own| !own.search.is_over() || has_all(own))
        {
            return Ok(());
        }
        let merged = collected(numbers.iter().filter_map(|&number| self.groups[number].take()))?;
        let places =
            collected(merged.iter().flat_map(|group| &group.places).copied().chain(circuit))?;
        knobs = ordered(merged.iter().flat_map(|group| &group.knobs).copied().chain(knobs))?;
        let ends = self.ends(&places)?;
        let leaving = ends.iter().flat_map(|&end| indices(self.leaving.of(end)));
        let places = collected(leaving.filter(|&place| {
            ends.binary_search(&piece.graph.records[place].to()).is_ok()
                && piece.knob_of(place).is_none_or(|(knob, _)| knobs.binary_search(&knob).is_ok())
        }))?;
        self.add(knobs, places, merged)
    }

    /// Tokens that cost nothing are still not handed out where they are of no use.
    fn drop_spare(&mut self) -> Result<()> {
        let Some(Found { amounts, .. }) = self.best() else { return Ok(()) };
        let amounts = collected(amounts.iter().copied())?;
        let mut floors = self.gather(Search::floor)?;
        for ((floor, &amount), knob) in floors.iter_mut().zip(&amounts).zip(&self.whole.piece.knobs)
        {
            *floor = if knob.cost == 0 { *floor } else { amount };
        }
        let mut mending = Mending::new(amounts, floors)?;
        while !mending.is_over() {
            mending.step(&mut self.whole)?;
        }
        Ok(())
    }
}

fn ordered(numbers: impl IntoIterator<Item = usize>) -> Outcome<Vec<usize>> {
    let mut numbers = collected(numbers)?;
    numbers.sort_unstable();
    numbers.dedup();
    Ok(numbers)
}
