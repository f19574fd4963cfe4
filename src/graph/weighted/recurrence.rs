//! Finds the cycle time of a strongly connected part by running it until its state comes back.
//!
//! If after n iterations every date in the state has moved by the same c, it will do so for ever, and
//! the cycle time is c / n. Each state is compared with one saved state, which is renewed after
//! 1, 2, 4, … iterations, as in Brent's method. The cost is that of the firings until the dates
//! repeat, and the memory is that of the tokens, however long an iteration is.
//!
//! Each date in the new state was held up by one date in the saved one. Followed back, those causes
//! close a circuit on which nothing ever waits, so it is critical.

use super::trails::Trails;
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::collected;
use crate::graph::fraction::Fraction;
use crate::graph::simulation::run::Run;
use crate::graph::structure::balance::Rhythm;
use crate::graph::structure::components::Part;

pub struct Recurrence<'a> {
    run: Run<'a>,
    rhythms: &'a [Rhythm],
    saved: Vec<(i64, i128)>,
    /// The iterations since the state was saved, and after how many it will be saved anew.
    age: u64,
    lifetime: u64,
    trails: Trails,
}

impl<'a> Recurrence<'a> {
    /// It runs a little way beyond the opening. Most graphs with long iterations have found their
    /// rhythm by then, and need one iteration instead of two.
    pub fn new(part: Part<'a>, rhythms: &'a [Rhythm], opening: &[u64]) -> Result<Self> {
        let mut run = Run::new(part, 0)?;
        let warm =
            rhythms.iter().zip(opening).map(|(rhythm, opening)| opening + rhythm.firings() / 32);
        run.reach(&collected(warm)?, |_| Ok(()))?;
        let trails = Trails::new(0, part.places().len())?;
        let mut recurrence = Self { run, rhythms, saved: Vec::new(), age: 0, lifetime: 1, trails };
        recurrence.save()?;
        Ok(recurrence)
    }

    fn save(&mut self) -> Outcome<()> {
        let state = self.run.state().zip(0..).map(|((count, date, mark), index)| {
            *mark = index;
            (count, date)
        });
        (self.saved, self.age) = (collected(state)?, 0);
        self.trails = Trails::new(self.saved.len(), self.trails.places())?;
        Ok(())
    }

    /// Runs one more iteration. Gives the cycle time in ticks and critical places, once they show.
    pub fn advance(&mut self) -> Result<Option<(Fraction, Vec<usize>)>> {
        let targets =
            self.run.fired.iter().zip(self.rhythms).map(|(fired, rhythm)| fired + rhythm.firings());
        self.run.reach(&collected(targets)?, |firing| {
            if let Some(cause) = firing.cause {
                firing.stamp.mark = self.trails.extended(firing.stamp.mark, cause as u32)?;
            }
            Ok(())
        })?;
        self.age += 1;
        let state = collected(self.run.state().map(|(count, date, mark)| (count, date, *mark)))?;
        let shift = state[0].1 - self.saved[0].1;
        let moved_back = state.iter().map(|&(count, date, _)| (count, date - shift));
        if !moved_back.eq(self.saved.iter().copied()) {
            if self.age == self.lifetime {
                self.lifetime *= 2;
                self.save()?;
            }
            return Ok(None);
        }
        // After as many steps back as there are items, a chain of causes is on its circuit.
        let origin = |item: usize| self.trails.origin(state[item].2);
        let start = (0..state.len()).fold(0, |item, _| origin(item));
        let items = std::iter::successors(Some(start), |&item| {
            Some(origin(item)).filter(|&next| next != start)
        });
        let causes = items.flat_map(|item| self.trails.backwards(state[item].2));
        let mut places = collected(causes.map(|cause| self.run.place(cause as usize)))?;
        places.reverse();
        Ok(Some((Fraction::reduced(shift, self.age.into()), places)))
    }
}
