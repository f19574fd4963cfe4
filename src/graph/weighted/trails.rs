//! The places that chains of causes have passed, during a run.

use std::iter::successors;

use hashbrown::HashMap;

use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, filled, push};

#[derive(Clone, Copy)]
struct Step {
    parent: u32,
    cause: u32,
    origin: u32,
    depth: u32,
    /// An ancestor, so chosen that any other is a logarithmic number of leaps away (Myers, 1983).
    leap: u32,
    /// The last step before it that has the same cause.
    twin: Option<u32>,
}

#[derive(Clone, Copy)]
struct Cause {
    /// The last trail that came to the place, and the one that left.
    latest: (u32, u32),
    /// The last of its steps, and their number.
    step: Option<u32>,
    steps: u32,
}

/// A *trail* is an item of the saved state, and the places that a chain of causes has passed since,
/// each once. Chains soon merge, so even a billion firings make few trails.
pub struct Trails {
    /// A trail is its last step. The first ones are the empty trails, and their own parents.
    steps: Vec<Step>,
    known: HashMap<(u32, u32), u32>,
    causes: Vec<Cause>,
}

impl Trails {
    pub fn new(origins: usize, places: usize) -> Outcome<Self> {
        let empty =
            |origin| Step { parent: origin, cause: 0, origin, depth: 0, leap: origin, twin: None };
        let causes = filled(Cause { latest: (u32::MAX, 0), step: None, steps: 0 }, places)?;
        Ok(Self {
            steps: collected((0..origins as u32).map(empty))?,
            known: HashMap::new(),
            causes,
        })
    }

    pub fn places(&self) -> usize {
        self.causes.len()
    }

    pub fn origin(&self, trail: u32) -> usize {
        self.step(trail).origin as usize
    }

    fn step(&self, trail: u32) -> Step {
        self.steps[trail as usize]
    }

    pub fn backwards(&self, mut trail: u32) -> impl Iterator<Item = u32> {
        std::iter::from_fn(move || {
            let Step { parent, cause, .. } = self.step(trail);
            (std::mem::replace(&mut trail, parent) != parent).then_some(cause)
        })
    }

    #[inline]
    pub fn extended(&mut self, trail: u32, cause: u32) -> Outcome<u32> {
        if self.causes[cause as usize].latest.0 != trail {
            let known = self.known.get(&(trail, cause)).copied();
            self.causes[cause as usize].latest =
                (trail, known.map_or_else(|| self.learn(trail, cause), Ok)?);
        }
        Ok(self.causes[cause as usize].latest.1)
    }

    /// It goes through the trail or through the steps of the place, whichever is less work.
    fn has_passed(&self, trail: u32, cause: u32) -> bool {
        const PER_LEAP: u32 = 16;
        let Cause { step, steps, .. } = self.causes[cause as usize];
        if self.step(trail).depth / PER_LEAP < steps {
            return self.backwards(trail).any(|passed| passed == cause);
        }
        successors(step, |&step| self.step(step).twin)
            .any(|step| self.ancestor(trail, self.step(step).depth) == step)
    }

    fn ancestor(&self, mut trail: u32, depth: u32) -> u32 {
        while self.step(trail).depth > depth {
            let Step { parent, leap, .. } = self.step(trail);
            trail = if self.step(leap).depth >= depth { leap } else { parent };
        }
        trail
    }

    fn learn(&mut self, trail: u32, cause: u32) -> Outcome<u32> {
        if self.known.len() >= graph_limit() {
            return Err(Fault::IterationTooLong);
        }
        let mut longer = trail;
        if !self.has_passed(trail, cause) {
            longer = self.steps.len() as u32;
            let Step { origin, depth, leap, .. } = self.step(trail);
            let (near, far) = (self.step(leap), self.step(self.step(leap).leap));
            let leap = if depth - near.depth == near.depth - far.depth { near.leap } else { trail };
            let own = &mut self.causes[cause as usize];
            own.steps += 1;
            push(
                &mut self.steps,
                Step {
                    parent: trail,
                    cause,
                    origin,
                    depth: depth + 1,
                    leap,
                    twin: own.step.replace(longer),
                },
            )?;
        }
        self.known.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        self.known.insert((trail, cause), longer);
        Ok(longer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_trail_has_each_of_its_places_once() {
        let (mut draw, mut trails) = (fastrand::Rng::with_seed(1), Trails::new(3, 2000).unwrap());
        let mut chains = [0, 1, 2].map(|origin| (origin, Vec::new()));
        for _ in 0..6000 {
            let (own, cause) = (draw.usize(..3), draw.u32(..2000));
            if draw.u8(..) == 0 {
                chains[own] = chains[draw.usize(..3)].clone();
            }
            let (trail, places) = &mut chains[own];
            *trail = trails.extended(*trail, cause).unwrap();
            places.extend((!places.contains(&cause)).then_some(cause));
        }
        for (trail, places) in chains {
            assert!(places.len() > 500 && trails.backwards(trail).eq(places.into_iter().rev()));
        }
    }
}
