//! What one more token, or a shorter time, would gain in each place of the critical graph.
//!
//! An answer comes from solving the [changed graph](super::changes), but most places need no solve of their own:
//!
//! - A step that some critical circuit avoids gains nothing. Its token can only do harm, and only if the place has a
//!   capacity or a maximum.
//! - [Twins](crate::graph::structure::twins) lie on the same circuits, and so share their answers. One circuit passes
//!   only one of them: that through a place and its own room. But only the slowest of those can take over, so that
//!   place alone is solved by itself.

use hashbrown::HashSet;

use super::changes::{Change, Point};
use super::together::JointGain;
use crate::Result;
use crate::base::fault::Fault;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::error::attempt;
use crate::graph::structure::breakers::on_all_circuits;
use crate::graph::structure::twins::signatures;
use crate::graph::{EventGraph, Fraction, Step};

/// What would make a graph faster.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gains {
    /// One for each place, capacity and maximum of the [critical graph](EventGraph::critical_graph), in that order.
    /// There is none unless the cycle time is positive.
    pub places: Vec<Gain>,
    /// If one more token helps nowhere: some tokens that help together. If none are found, and no single cut helps
    /// either, some cuts that do.
    pub together: Option<JointGain>,
}

/// What a change in one place of the critical graph would gain, with all others as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gain {
    /// The place, and how the critical circuits pass it.
    pub step: Step,
    /// With one more token, or for a [`Step::Capacity`] with room for one more. A token takes up room, and waits under
    /// the maximum, so it may be longer than now. It is `None` if the place is full, or the graph could not run.
    pub cycle_time_with_token: Option<Fraction>,
    /// How much of its time can be cut before another circuit takes over, or no time is left. With phases, each is cut,
    /// and one that reaches 0 may end the cut too. For a [`Step::MaxTime`], it is how far the maximum can be raised.
    pub cut: Fraction,
    /// Up to there, the cycle time falls in proportion to the cut.
    pub cycle_time_with_cut: Fraction,
}

impl EventGraph {
    /// What one more token or a shorter time would gain, for each place of the critical graph.
    ///
    /// It solves the graph some ten times for each place that all critical circuits pass. Places in series count as
    /// one.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Place};
    ///
    /// let mut cell = EventGraph::new();
    /// cell.add_place(Place::new("drill", "drill").with_tokens(2).with_time(12).with_name("pallets"))?;
    /// cell.add_place(Place::new("drill", "drill").with_tokens(1).with_time(5))?;
    ///
    /// // A third pallet gives 5, and so does a trip of 10.
    /// let pallets = cell.gains()?.places[0];
    /// assert_eq!(pallets.cycle_time_with_token, Some(5.into()));
    /// assert_eq!((pallets.cut, pallets.cycle_time_with_cut), (2.into(), 5.into()));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn gains(&self) -> Result<Gains> {
        attempt("gains", || {
            let Some(cycle_time) = self.cycle_time()?.filter(|&time| time > Fraction::ZERO) else {
                return Ok(Gains::default());
            };
            let places = self.single_gains(cycle_time)?;
            let together = self.joint_gain(&places, cycle_time)?;
            Ok(Gains { places, together })
        })
    }

    fn single_gains(&self, cycle_time: Fraction) -> Result<Vec<Gain>> {
        let (steps, start) = (self.critical_steps()?.0, Point { cut: Fraction::ZERO, cycle_time });
        let mut gains = collected(steps.iter().map(|&step| Gain {
            step,
            cycle_time_with_token: Some(cycle_time),
            cut: Fraction::ZERO,
            cycle_time_with_cut: cycle_time,
        }))?;
        let may_help = self.may_help(&steps)?;
        for group in self.sharing_answers(&steps)? {
            let longest = group.iter().copied().max_by_key(|&index| self.cuttable(steps[index]));
            let Some(chosen) = longest else { continue };
            let may_harm = group.iter().any(|&index| self.may_harm(steps[index]));
            if !may_help[chosen] && !may_harm {
                continue;
            }
            let with_token = self.cycle_time_with(&[Change::adding(steps[chosen], 1)])?;
            let bend =
                if may_help[chosen] { self.first_bend(&[steps[chosen]], start)? } else { start };
            for index in group {
                stop::check_at(index)?;
                let own = start.towards(bend, self.cuttable(steps[index]).unwrap_or(bend.cut))?;
                gains[index] = Gain {
                    step: steps[index],
                    cycle_time_with_token: with_token,
                    cut: own.cut,
                    cycle_time_with_cut: own.cycle_time,
                };
            }
        }
        Ok(gains)
    }

    fn joint_gain(&self, gains: &[Gain], now: Fraction) -> Result<Option<JointGain>> {
        let mut harmful = HashSet::new();
        for gain in gains {
            match gain.cycle_time_with_token {
                Some(time) if time < now => return Ok(None),
                Some(time) if time == now => {}
                _ => {
                    harmful.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
                    harmful.insert(gain.step);
                }
            }
        }
        match self.tokens_together(&harmful, now)? {
            None if gains.iter().all(|gain| gain.cut == Fraction::ZERO) => self.cuts_together(now),
            tokens => Ok(tokens),
        }
    }

    /// False for each of the critical steps that some critical circuit is known to avoid.
    fn may_help(&self, steps: &[Step]) -> Result<Vec<bool>> {
        let graph = self.with_rooms()?;
        let solution = graph.solution()?;
        let [(number, pace)] = &solution.critical[..] else {
            return Ok(filled(false, steps.len())?);
        };
        let circuit = graph.steps(&pace.places)?;
        let mut is_on = filled([false; 3], self.place_count())?;
        circuit.iter().for_each(|&step| is_on[step.place()][step.rank()] = true);
        // With weights, a circuit of critical places need not be a critical circuit.
        if !solution.partition.part(graph, *number).is_weighted() {
            let ring = collected(circuit.iter().map(|&step| self.ends_along(step).0))?;
            let others = steps.iter().filter(|&&step| !is_on[step.place()][step.rank()]);
            let others = collected(others.map(|&step| self.ends_along(step)))?;
            let on_all = on_all_circuits(self.transition_count(), &ring, &others)?;
            circuit
                .iter()
                .zip(on_all)
                .for_each(|(&step, on)| is_on[step.place()][step.rank()] = on);
        }
        Ok(collected(steps.iter().map(|&step| is_on[step.place()][step.rank()]))?)
    }

    /// The indices of the steps, in groups that have the same answers.
    fn sharing_answers(&self, steps: &[Step]) -> Result<Vec<Vec<usize>>> {
        let (part_of, hub) =
            (&self.with_rooms()?.solution()?.partition.part_of, self.transition_count());
        let is_inner =
            |place: usize| part_of[self.records[place].from()] == part_of[self.records[place].to()];
        // A token moves from one twin to the next by one firing of all between them, which weights forbid. So the
        // transitions that have any count as one. With weights, a circuit may also go through a room and then onward.
        let mut nodes = collected(0..hub)?;
        for place in (0..self.place_count()).filter(|&place| self.is_weighted() && is_inner(place))
        {
            if self.weights_of(place).is_some() || self.capacity(place).is_some() {
                let (from, to) = self.records[place].ends();
                (nodes[from], nodes[to]) = (hub, hub);
            }
        }
        let edges = collected(self.records.iter().enumerate().map(|(place, record)| {
            if is_inner(place) { [nodes[record.from()], nodes[record.to()]] } else { [hub; 2] }
        }))?;
        let signatures = signatures(hub + 1, &edges)?;
        let mut keyed = Vec::new();
        for (index, &step) in steps.iter().enumerate() {
            stop::check_at(index)?;
            let place = self.place_at(step.place());
            // A circuit that goes back through such a place may choose its room or its maximum.
            let has_rival = step.rank() > 0 && place.capacity.is_some() && place.max_time.is_some();
            let is_full = place.capacity == Some(place.tokens);
            let key = (signatures[step.place()], step.rank(), is_full, has_rival.then_some(index));
            let own_circuit = place.capacity.map(|room| place.time.at(0) / room).transpose()?;
            push(&mut keyed, (key, own_circuit, index))?;
        }
        keyed.sort_unstable();
        let mut groups = Vec::new();
        for twins in keyed.chunk_by(|one, other| one.0 == other.0) {
            let is_slowest_apart = twins[twins.len() - 1].1.is_some();
            let (most, slowest) = twins.split_at(twins.len() - usize::from(is_slowest_apart));
            for group in [most, slowest].into_iter().filter(|group| !group.is_empty()) {
                push(&mut groups, collected(group.iter().map(|each| each.2))?)?;
            }
        }
        Ok(groups)
    }
}
