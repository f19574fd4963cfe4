//! Makes a design that fails into a good one, a try at a time, so that there is one at hand in case of a stop.

use super::judge::Verdict;
use super::trials::Trials;
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled};

/// It raises the amounts on each circuit that fails, by ever larger steps. Once the design meets the target, it lowers
/// one amount after another by bisection.
pub struct Mending {
    pub amounts: Vec<i64>,
    floors: Vec<i64>,
    stage: Stage,
}

enum Stage {
    /// How often each amount has been raised.
    Raising(Vec<u8>),
    /// The knobs that are yet to be lowered, the next one last. With them comes an amount that is too small for that
    /// one, if it has been tried.
    Lowering(Vec<usize>, Option<i64>),
}

impl Mending {
    /// No amount is lowered below its floor.
    pub fn new(amounts: Vec<i64>, floors: Vec<i64>) -> Outcome<Self> {
        Ok(Self { stage: Stage::Raising(filled(0, amounts.len())?), amounts, floors })
    }

    pub fn is_raising(&self) -> bool {
        matches!(self.stage, Stage::Raising(_))
    }

    pub fn is_over(&self) -> bool {
        matches!(&self.stage, Stage::Lowering(knobs, _) if knobs.is_empty())
    }

    /// Tries one design. While it raises, it gives the failure.
    pub fn step(&mut self, trials: &mut Trials) -> Result<Option<Verdict>> {
        let Self { amounts, floors, stage } = self;
        match stage {
            Stage::Raising(raises) => {
                let (failure, knobs) = (trials.failure(amounts)?, &trials.piece.knobs);
                let Some(failure) = failure else {
                    let mut order =
                        collected((0..knobs.len()).filter(|&knob| amounts[knob] > floors[knob]))?;
                    order.sort_unstable_by_key(|&knob| {
                        i128::from(knobs[knob].cost) * i128::from(amounts[knob] - floors[knob])
                    });
                    *stage = Stage::Lowering(order, None);
                    return Ok(None);
                };
                let mut open = collected(
                    trials.remedies(&failure).filter(|&knob| amounts[knob] < knobs[knob].most),
                )?;
                open.sort_unstable();
                open.dedup();
                for &knob in &open {
                    let more = (1 + amounts[knob] / 8) << raises[knob];
                    amounts[knob] = (amounts[knob] + more).min(knobs[knob].most);
                    raises[knob] = (raises[knob] + 1).min(3);
                }
                if open.is_empty() {
                    *stage = Stage::Lowering(Vec::new(), None);
                }
                Ok(Some(failure))
            }
            Stage::Lowering(knobs, lacking) => {
                let Some(&knob) = knobs.last() else { return Ok(None) };
                let enough = amounts[knob];
                // Most amounts are either needed whole or not at all.
                amounts[knob] = match *lacking {
                    None => enough - 1,
                    Some(low) if low < floors[knob] => floors[knob],
                    Some(low) => low + (enough - low) / 2,
                };
                *lacking = match trials.failure(amounts)? {
                    Some(_) => Some(std::mem::replace(&mut amounts[knob], enough)),
                    None => lacking.or(Some(floors[knob] - 1)),
                };
                if lacking.take_if(|low| *low + 1 == amounts[knob]).is_some() {
                    knobs.pop();
                }
                Ok(None)
            }
        }
    }
}
