//! Sizes *groups* of knobs apart, each on a piece of the graph round it.
//!
//! Each group needs at least what its piece does, so their least costs add up to a lower bound. If their designs
//! together meet the target, they are the cheapest. If not, the groups on the circuit that fails become one, whose piece
//! has that circuit. Without weights the first groups are the blocks, which no circuit leaves, so none is merged unless
//! maximum times tie them. With weights, a circuit of firings can go through many blocks, but seldom does.

use super::demand::Target;
use super::piece::Piece;
use super::search::Search;
use super::trials::{Found, Trials};
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::{Lists, strong_components};
use crate::graph::EventGraph;
use crate::graph::structure::blocks::blocks;
use crate::graph::structure::paths::{indices, successors};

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
    /// The designs of the whole that it will have solved before it trims one again.
    next_trim: u64,
}

impl Groups {
    pub fn new(whole: Piece) -> Result<Self> {
        let graph = &whole.graph;
        let places = graph.records.iter().enumerate().map(|(place, record)| (record.from(), place));
        let (leaving, first) =
            (successors(graph.transition_count(), places)?, first_pieces(&whole)?);
        let group_of = filled(None, whole.knobs.len())?;
        let whole = Trials::new(whole, Target::Any);
        let mut all = Self { whole, groups: Vec::new(), group_of, leaving, next_trim: 64 };
        for mut places in first {
            stop::check()?;
            let piece = &all.whole.piece;
            let knobs =
                collected(places.iter().filter_map(|&place| Some(piece.knob_of(place)?.0)))?;
            if piece.graph.is_weighted() {
                let loops = all.within(&places, |from, to| from == to)?;
                let fixed = loops.into_iter().filter(|&place| piece.knob_of(place).is_none());
                places = collected(places.into_iter().chain(fixed))?;
            }
            if !knobs.is_empty() {
                all.add(knobs, places, Vec::new())?;
            }
        }
        Ok(all)
    }

    /// Of the places that leave a transition of these places, those whose ends pass the test.
    fn within(&self, places: &[usize], test: impl Fn(usize, usize) -> bool) -> Outcome<Vec<usize>> {
        let records = &self.whole.piece.graph.records;
        let ends = self.ends(places)?;
        let leaving = ends.iter().flat_map(|&end| indices(self.leaving.of(end)));
        collected(leaving.filter(|&place| test(records[place].from(), records[place].to())))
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
        for group in merged {
            let number = |own: usize| knobs.partition_point(|&knob| knob < group.knobs[own]);
            for mut clause in group.search.knowledge()? {
                clause
                    .iter_mut()
                    .try_for_each(|row| row.renumbered(number).map(|new| *row = new))?;
                search.learn(clause)?;
            }
        }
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
        lone.chain(self.searches().map(|search| search.bound)).fold(0, i128::saturating_add)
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
        // Short turns keep a good design at hand, in case of a stop.
        let mut turn = 64;
        loop {
            self.groups.iter_mut().flatten().try_for_each(|group| group.search.advance(turn))?;
            turn += turn / 8;
            if self.bound() >= too_dear {
                self.whole.best = None;
                return Ok(());
            } else if self.bound() < self.whole.best_cost() {
                self.combine()?;
            }
            if self.bound() >= self.whole.best_cost() {
                return self.drop_spare();
            }
            report(self);
        }
    }

    fn gather(&self, amount: fn(&Search, usize) -> i64) -> Outcome<Vec<i64>> {
        let mut amounts = collected(self.whole.piece.knobs.iter().map(|knob| knob.least))?;
        for Group { knobs, search, .. } in self.groups.iter().flatten() {
            knobs.iter().enumerate().for_each(|(own, &knob)| amounts[knob] = amount(search, own));
        }
        Ok(amounts)
    }

    /// Tries the designs of the groups together. While that fails, it raises the amounts on the circuit that is to
    /// blame, which shows further groups to merge, and ends in a design.
    fn combine(&mut self) -> Result<()> {
        let start = self.gather(Search::amount)?;
        let (mut amounts, mut raises) =
            (collected(start.iter().copied())?, filled(0, start.len())?);
        let (first_new, mut tries) = (self.groups.len(), 0);
        while let Some(failure) = self.whole.failure(&amounts)? {
            let count = self.whole.piece.graph.place_count();
            self.merge(ordered(failure.arcs().map(|arc| arc % count))?, first_new)?;
            let knobs = &self.whole.piece.knobs;
            let open =
                self.whole.remedies(&failure).filter(|&knob| amounts[knob] < knobs[knob].most);
            let open = ordered(open)?;
            if open.is_empty() {
                return Ok(());
            }
            for knob in open {
                let more = (1 + amounts[knob] / 8).saturating_mul(1 << raises[knob]);
                amounts[knob] = amounts[knob].saturating_add(more).min(knobs[knob].most);
                raises[knob] = (raises[knob] + 1).min(3);
            }
            tries += 1;
            if tries == 32 && self.whole.best.is_none() {
                self.double_all(collected(amounts.iter().copied())?)?;
            }
        }
        if tries > 0 && self.whole.count >= self.next_trim {
            let (before, floors) = (self.whole.count, self.gather(Search::floor)?);
            self.whole.trim(&mut amounts, &floors)?;
            self.next_trim = 2 * self.whole.count - before;
        }
        Ok(())
    }

    /// Finds some design in a few tries.
    fn double_all(&mut self, mut amounts: Vec<i64>) -> Result<()> {
        let mut has_grown = self.whole.piece.is_monotone();
        while std::mem::take(&mut has_grown) && self.whole.failure(&amounts)?.is_some() {
            for (amount, knob) in amounts.iter_mut().zip(&self.whole.piece.knobs) {
                has_grown |= *amount < knob.most;
                *amount = (2 * *amount + 1).min(knob.most);
            }
        }
        Ok(())
    }

    /// Makes one group of those on a circuit, unless one of them is new or still has work of its own.
    fn merge(&mut self, circuit: Vec<usize>, first_new: usize) -> Result<()> {
        let piece = &self.whole.piece;
        let mut knobs = ordered(circuit.iter().filter_map(|&place| Some(piece.knob_of(place)?.0)))?;
        let numbers = ordered(knobs.iter().filter_map(|&knob| self.group_of[knob]))?;
        let is_ready = |&number: &usize| {
            number < first_new && self.groups[number].iter().all(|group| group.search.is_over())
        };
        if !numbers.iter().all(is_ready) {
            return Ok(());
        }
        let merged = collected(numbers.iter().filter_map(|&number| self.groups[number].take()))?;
        let places =
            collected(merged.iter().flat_map(|group| &group.places).copied().chain(circuit))?;
        knobs = ordered(merged.iter().flat_map(|group| &group.knobs).copied().chain(knobs))?;
        let ends = self.ends(&places)?;
        let mut places = self.within(&places, |_, to| ends.binary_search(&to).is_ok())?;
        places.retain(|&place| {
            piece.knob_of(place).is_none_or(|(knob, _)| knobs.binary_search(&knob).is_ok())
        });
        self.add(knobs, places, merged)
    }

    /// Tokens that cost nothing are still not handed out where they are of no use.
    fn drop_spare(&mut self) -> Result<()> {
        let Some(Found { amounts, .. }) = self.best() else { return Ok(()) };
        let mut amounts = collected(amounts.iter().copied())?;
        let mut floors = self.gather(Search::floor)?;
        for ((floor, &amount), knob) in floors.iter_mut().zip(&amounts).zip(&self.whole.piece.knobs)
        {
            *floor = if knob.cost == 0 { *floor } else { amount };
        }
        self.whole.trim(&mut amounts, &floors)
    }
}

fn ordered(numbers: impl IntoIterator<Item = usize>) -> Outcome<Vec<usize>> {
    let mut numbers = collected(numbers)?;
    numbers.sort_unstable();
    numbers.dedup();
    Ok(numbers)
}

/// The blocks of the places without weights, and each other place that has a knob with those beside it.
fn first_pieces(whole: &Piece) -> Outcome<Vec<Vec<usize>>> {
    let graph = &whole.graph;
    let is_plain = |place: usize| graph.weights_of(place).is_none();
    let is_lone = |knob: &&super::piece::Knob| !is_plain(knob.place);
    let mut pieces = plain_blocks(graph, |place| {
        is_plain(place)
            && whole.knob_of(place).is_none_or(|(knob, _)| !is_lone(&&whole.knobs[knob]))
    })?;
    let unordered = |place: usize| {
        let (from, to) = graph.records[place].ends();
        (from.min(to), from.max(to))
    };
    let fixed = (0..graph.place_count()).filter(|&place| whole.knob_of(place).is_none());
    let mut fixed = collected(fixed.filter(|_| graph.is_weighted()))?;
    fixed.sort_unstable_by_key(|&place| unordered(place));
    for knob in whole.knobs.iter().filter(is_lone) {
        let ends = unordered(knob.place);
        let beside = &fixed[fixed.partition_point(|&place| unordered(place) < ends)..];
        let beside = beside.iter().copied().take_while(|&place| unordered(place) == ends);
        push(&mut pieces, collected(beside.chain([knob.place]))?)?;
    }
    Ok(pieces)
}

/// The places of each block that the circuits of these places make.
fn plain_blocks(graph: &EventGraph, counts: impl Fn(usize) -> bool) -> Outcome<Vec<Vec<usize>>> {
    let arcs = graph.arc_numbers().filter(|arc| counts(arc % graph.place_count()));
    let ends = collected(arcs.map(|arc| graph.arc(arc).ends()))?;
    let onward = successors(graph.transition_count(), ends.iter().copied())?;
    let (count, part_of) = strong_components(onward.nodes(), |node| indices(onward.of(node)))?;
    let (mut sizes, mut parts) = (filled(0, count)?, filled(Vec::new(), count)?);
    let local = collected(part_of.iter().map(|&part| {
        sizes[part] += 1;
        sizes[part] - 1
    }))?;
    for (place, record) in graph.records.iter().enumerate().filter(|each| counts(each.0)) {
        if part_of[record.from()] == part_of[record.to()] {
            push(&mut parts[part_of[record.from()]], place)?;
        }
    }
    let mut all = Vec::new();
    for (places, size) in parts.iter().zip(sizes).filter(|each| !each.0.is_empty()) {
        let records = places.iter().map(|&place| &graph.records[place]);
        let ends = collected(records.map(|record| [local[record.from()], local[record.to()]]))?;
        for block in blocks(size as usize, &ends)? {
            push(&mut all, collected(block.arcs.iter().map(|arc| places[arc.0]))?)?;
        }
    }
    Ok(all)
}
