//! Puts a question to the search: one target, or ever faster ones for a trade-off.

use super::demand::Target;
use super::floor::{Floor, bound_amounts, floor};
use super::groups::Groups;
use super::space::Space;
use super::{Design, Progress, Sizing, TradeOff, Watch};
use crate::base::memory::push;
use crate::graph::{EventGraph, Fraction};
use crate::{Error, ErrorKind, Remedy, Result, Subject};

pub struct Sizer<'a> {
    graph: &'a EventGraph,
    space: Space,
    groups: Groups,
    watch: Watch<'a>,
    /// The one that was given, or else the floor.
    target: Fraction,
    is_target_given: bool,
    /// No trade-off goes below this cycle time.
    end: Fraction,
    /// Whether some design is known to meet each target from the floor up.
    is_reachable: bool,
    /// Why the last search gave a design that it had not proved.
    interruption: Option<Error>,
}

impl<'a> Sizer<'a> {
    pub fn new(graph: &'a EventGraph, sizing: &Sizing, watch: Watch<'a>) -> Result<Self> {
        if sizing.cycle_time.is_some_and(|target| target <= Fraction::ZERO) {
            return Err(Error::model("the target must be a cycle time above 0"));
        }
        let (space, mut whole) = Space::new(graph, sizing)?;
        let (floor, is_monotone) = (floor(&whole)?, whole.is_monotone());
        let target = match (sizing.cycle_time, &floor) {
            (Some(target), Some(floor)) if target < floor.cycle_time => {
                if is_monotone {
                    return Err(out_of_reach(graph, target, floor));
                }
                let unaimed = Sizing { cycle_time: None, ..sizing.clone() };
                let fastest = Sizer::new(graph, &unaimed, watch)?.design(&unaimed)?;
                return Err(match fastest.cycle_time == Some(floor.cycle_time) {
                    true => out_of_reach(graph, target, floor),
                    false => out_of_reach(graph, target, &floor_of(graph, &fastest)?),
                });
            }
            (Some(target), _) => target,
            (None, Some(floor)) if floor.cycle_time == Fraction::ZERO => 1.into(),
            (None, Some(floor)) => floor.cycle_time,
            (None, None) => {
                let cause = "nothing bounds the cycle time, since each circuit that takes time can be given more";
                return Err(Error::model(cause)
                    .with_remedy(Remedy::GiveTarget)
                    .about(Subject::Model));
            }
        };
        let floor = floor.map(|floor| floor.cycle_time);
        let is_reachable = is_monotone && floor != Some(Fraction::ZERO);
        if let Some(floor) = floor.filter(|_| !is_reachable && graph.has_maxima()) {
            bound_amounts(&mut whole, floor);
        }
        // Tokens that are free could make a design faster without end.
        let is_endless = whole.knobs.iter().any(|knob| knob.cost == 0);
        Ok(Self {
            graph,
            space,
            groups: Groups::new(whole)?,
            watch,
            target,
            is_target_given: sizing.cycle_time.is_some(),
            end: floor.unwrap_or(if is_endless { target } else { Fraction::ZERO }),
            is_reachable,
            interruption: None,
        })
    }

    pub fn design(mut self, sizing: &Sizing) -> Result<Design> {
        if let Some(design) = self.cheapest(Target::AtMost(self.target), i128::MAX)? {
            return Ok(design);
        }
        // Only where more tokens can do harm. The trade-off then tells which design is the fastest.
        let mut anew = Self::new(self.graph, sizing, self.watch)?;
        let fastest = anew.trade_off()?.designs.pop();
        anew.interruption.map_or(fastest.ok_or_else(no_design), Err)
    }

    /// `None` if there is no design that costs less than `too_dear`.
    fn cheapest(&mut self, target: Target, too_dear: i128) -> Result<Option<Design>> {
        let Self { space, groups, watch, .. } = self;
        let cycle_time = if let Target::Below(last) = target { Some(last) } else { None };
        let outcome = groups.solve(target, too_dear, &mut |groups| {
            let cost = groups.best().and_then(|best| space.price(best.cost).ok());
            let lower_bound = space.price(groups.bound()).unwrap_or_default();
            watch(Progress { cost, lower_bound, cycle_time });
        });
        match (outcome, groups.best()) {
            (Ok(()), Some(best)) => space.design(best, best.cost).map(Some),
            (Ok(()), None) if self.is_reachable && too_dear == i128::MAX => {
                let cause =
                    "overflow: the target needs more tokens in one place than can be counted";
                Err(Error::overflow(cause).advising("choose a longer cycle time"))
            }
            (Ok(()), None) => Ok(None),
            (Err(error), Some(best)) if is_interruption(&error) => {
                self.interruption = Some(error);
                space.design(best, groups.bound()).map(Some)
            }
            (Err(error), _) => Err(error),
        }
    }

    /// Each step finds the cheapest design that is faster than the last, which it beats if it costs the same.
    pub fn trade_off(&mut self) -> Result<TradeOff> {
        let (mut designs, mut target, mut too_dear) =
            (Vec::<Design>::new(), Target::Any, i128::MAX);
        while self.interruption.is_none() {
            let design = match self.cheapest(target, too_dear) {
                Ok(Some(design)) => design,
                Ok(None) if too_dear < i128::MAX => break,
                Ok(None) => return self.exhausted(designs),
                Err(error) if is_interruption(&error) && !designs.is_empty() => {
                    self.interruption = Some(error);
                    break;
                }
                Err(error) => return Err(error),
            };
            let (cost, cycle_time) = (design.cost, design.cycle_time);
            (self.watch)(Progress { cost: None, lower_bound: design.lower_bound, cycle_time });
            designs.pop_if(|slower| slower.cost == cost);
            push(&mut designs, design)?;
            match cycle_time.filter(|&time| time > self.end) {
                Some(time) => target = Target::Below(time),
                None if cycle_time > Some(self.target) && self.interruption.is_none() => {
                    return self.exhausted(designs);
                }
                None => break,
            }
            if cycle_time <= Some(self.target) {
                too_dear = self.groups.best().map_or(0, |best| best.cost) + 1;
            }
        }
        if self.interruption.is_some() {
            // A faster design may yet have the same cost.
            let bound = self.space.price(self.groups.bound())?;
            designs.iter_mut().for_each(|design| design.is_optimal &= design.cost < bound);
        }
        Ok(TradeOff { designs, is_complete: self.interruption.is_none() })
    }

    /// No design is faster than the last of these, and that has not met the target.
    fn exhausted(&self, designs: Vec<Design>) -> Result<TradeOff> {
        let fastest = designs.last().ok_or_else(no_design)?;
        if !self.is_target_given {
            return Ok(TradeOff { designs, is_complete: true });
        }
        Err(out_of_reach(self.graph, self.target, &floor_of(self.graph, fastest)?))
    }
}

/// For a design that no other beats.
fn floor_of(graph: &EventGraph, fastest: &Design) -> Result<Floor> {
    let transitions = graph.with_design(fastest)?.critical_circuit()?.transitions;
    Ok(Floor { cycle_time: fastest.cycle_time.unwrap_or_default(), transitions })
}

fn is_interruption(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Stopped | ErrorKind::Limit | ErrorKind::OutOfMemory)
}

fn no_design() -> Error {
    Error::model("no choice of tokens lets the graph run: each has a deadlock, or no period")
        .advising("raise a capacity or a max_time, or let other places vary")
        .about(Subject::Model)
}

fn out_of_reach(graph: &EventGraph, target: Fraction, floor: &Floor) -> Error {
    Error::model(format_args!(
        "the cycle time {} is out of reach: the best is {}, since nothing that may vary makes the circuit {} faster",
        graph.time_text(target),
        graph.time_text(floor.cycle_time),
        graph.way(&floor.transitions)
    ))
    .advising("choose a longer one, or shorten a time on that circuit, or let its tokens vary")
    .about(graph.subject(&floor.transitions))
}
