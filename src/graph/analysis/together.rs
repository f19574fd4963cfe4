//! The changes that help only together.
//!
//! Each critical circuit must get faster, so the changes must break all circuits of the critical graph. Without weights
//! or limits, one token in each place of such a set is enough, and each is needed. Otherwise the changed graph may be
//! as slow as before. Its critical circuits then get more, and in the end solves tell what can be taken back.

use hashbrown::{HashMap, HashSet};

use super::changes::{Change, Point};
use crate::Result;
use crate::base::fault::Fault;
use crate::base::memory::{collected, filled};
use crate::graph::structure::breakers::breaking_set;
use crate::graph::{EventGraph, Fraction, Step};

/// Changes that make a graph faster only if all are made. Another set may be smaller, or gain more.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JointGain {
    /// In the order of the places. Either all add tokens, of which not one can be spared, or all have the same cut.
    pub changes: Vec<Change>,
    /// The cycle time with them.
    pub cycle_time: Fraction,
}

/// Doubling stops here, far below the most that a place holds.
const MOST_TOKENS: i64 = 1 << 48;

/// The change that follows on another, if the step has any more to give.
type Grow<'g> = &'g dyn Fn(Change) -> Option<Change>;

impl EventGraph {
    /// Tokens that help together, but none in the steps where a token is `harmful`.
    pub(super) fn tokens_together(
        &self,
        harmful: &HashSet<Step>,
        now: Fraction,
    ) -> Result<Option<JointGain>> {
        let doubled = |Change { step, tokens, .. }| {
            let is_open = !matches!(step, Step::MaxTime(_)) && !harmful.contains(&step);
            (is_open && tokens < MOST_TOKENS).then(|| Change::adding(step, (2 * tokens).max(1)))
        };
        self.helping_set(&doubled, now)
    }

    /// Times that help if all are cut alike.
    pub(super) fn cuts_together(&self, now: Fraction) -> Result<Option<JointGain>> {
        let whole = now.rounded_up(self.scale)?;
        let all_of_it = |Change { step, cut, .. }| {
            let most = self.cuttable(step).unwrap_or(whole);
            (cut < most).then_some(Change::cutting(step, most))
        };
        let Some(found) = self.helping_set(&all_of_it, now)? else { return Ok(None) };
        let steps = collected(found.changes.iter().map(|change| change.step))?;
        let Point { cut, cycle_time } =
            self.first_bend(&steps, Point { cut: Fraction::ZERO, cycle_time: now })?;
        let changes = collected(steps.iter().map(|&step| Change::cutting(step, cut)))?;
        Ok(Some(JointGain { changes, cycle_time }))
    }

    fn helping_set(&self, grow: Grow<'_>, now: Fraction) -> Result<Option<JointGain>> {
        let (mut made, mut latest) = (HashMap::<Step, Change>::new(), None);
        loop {
            let (graph, is_first) = (latest.as_ref().unwrap_or(self), latest.is_none());
            let next = |step| grow(made.get(&step).copied().unwrap_or(Change::adding(step, 0)));
            let mut steps = graph.critical_steps()?.0;
            steps.sort_by_cached_key(|&step| (next(step).is_some(), self.appeal(step)));
            let arcs = collected(steps.iter().map(|&step| self.ends_along(step)))?;
            let set = breaking_set(self.transition_count(), &arcs)?;
            let more = collected(set.iter().filter_map(|&index| next(steps[index])))?;
            if more.is_empty() || more.len() < set.len() && !self.is_weighted() {
                return Ok(None);
            }
            made.try_reserve(more.len()).map_err(|_| Fault::OutOfMemory)?;
            made.extend(more.into_iter().map(|change| (change.step, change)));
            let mut changes = collected(made.values().copied())?;
            changes.sort_by_key(|change| (change.step.place(), change.step.rank()));
            let Some(graph) = self.changed(&changes)? else { return Ok(None) };
            match graph.cycle_time()? {
                Some(time) if time == now => latest = Some(graph),
                Some(cycle_time) if cycle_time < now => {
                    let found = JointGain { changes, cycle_time };
                    let is_least = is_first && !self.is_weighted();
                    return if is_least { Ok(found) } else { self.pruned(found, now) }.map(Some);
                }
                _ => return Ok(None),
            }
        }
    }

    /// People add tokens where they have put a price or some tokens, and seldom in a place without a name.
    fn appeal(&self, step: Step) -> [bool; 4] {
        let place = self.place_at(step.place());
        let is_room = matches!(step, Step::Capacity(_));
        [
            !self.may_harm(step),
            place.cost.is_some(),
            is_room || place.tokens > 0,
            place.name.is_some(),
        ]
    }

    /// Takes back changes and tokens for as long as the rest still helps.
    fn pruned(&self, mut found: JointGain, now: Fraction) -> Result<JointGain> {
        let part_of = &self.with_rooms()?.solution()?.partition.part_of;
        let part = |change: &Change| part_of[self.ends_along(change.step).0];
        let mut counts = filled(0usize, part_of.len())?;
        found.changes.iter().for_each(|change| counts[part(change)] += 1);
        // Less of one change can make another one spare, where a token takes up room.
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for index in 0..found.changes.len() {
                let own = found.changes[index];
                // A component that is critical needs its only change, so that costs no solve.
                let mut too_few = if counts[part(&own)] == 1 { 0 } else { -1 };
                let amount =
                    |change: Change| change.tokens + i64::from(change.cut > Fraction::ZERO);
                let mut enough = amount(own);
                while too_few + 1 < enough {
                    let fewer = if too_few < 0 { 0 } else { i64::midpoint(too_few, enough) };
                    let before = std::mem::replace(
                        &mut found.changes[index],
                        Change::adding(own.step, fewer),
                    );
                    match self.cycle_time_with(&found.changes)?.filter(|&time| time < now) {
                        Some(time) => (found.cycle_time, enough, is_settled) = (time, fewer, false),
                        None => (found.changes[index], too_few) = (before, fewer),
                    }
                }
            }
        }
        found.changes.retain(|&change| change != Change::adding(change.step, 0));
        Ok(found)
    }
}
