//! All designs that a question allows: which amounts there are, and what they cost.

use super::piece::{Knob, Piece};
use super::trials::Found;
use super::{Design, Sizing};
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, gathered};
use crate::graph::fraction::{gcd, lcm, narrowed, product};
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Remedy, Result, Subject};

/// The most steps of a knob. Floating point counts that far without loss.
const MOST_STEPS: i64 = 1 << 48;

/// How the amounts and their costs, which are whole numbers, translate for the user.
pub struct Space {
    is_of_buffers: bool,
    /// For each knob: the user's place, its tokens or capacity at the amount 0, and the step.
    places: Vec<(usize, i64, i64)>,
    /// What the amounts 0 cost, and what one unit of the knobs' costs does.
    base_cost: Fraction,
    unit_cost: Fraction,
}

impl Space {
    /// With it comes the whole graph, which has a place for the room of each capacity.
    pub fn new(graph: &EventGraph, sizing: &Sizing) -> Result<(Self, Piece)> {
        let stated_rooms = graph.stated_rooms()?;
        let (varied, is_of_buffers) = (varied(graph, sizing, &stated_rooms)?, sizing.is_of_buffers);
        let mut own = graph.copy()?;
        if is_of_buffers {
            varied.iter().for_each(|&place| own.unbound(place));
        }
        let mut whole = own.with_rooms()?.copy()?;
        let rooms = std::mem::take(&mut whole.rooms);
        let (mut knobs, mut places) = (Vec::new(), Vec::new());
        knobs
            .try_reserve(varied.len())
            .and(places.try_reserve(varied.len()))
            .map_err(Fault::from)?;
        for &index in &varied {
            let place = graph.place_at(index);
            let weights = [&place.produce, &place.consume].map(|weights| weights.as_slice().values);
            let step =
                weights.into_iter().flatten().fold(0, |step, &own| gcd(step, own.into())) as i64;
            let most = MOST_STEPS.min((i64::MAX - place.tokens) / step / 2);
            let free = Knob {
                place: index,
                room: None,
                step,
                least: 0,
                most,
                is_capped: false,
                cost: 1,
                is_monotone: true,
            };
            knobs.push(match place.capacity {
                _ if is_of_buffers => Knob {
                    place: stated_rooms[index]
                        .map_or_else(|| whole.add_room(index, place.tokens), Ok)?,
                    least: (place.tokens == 0).into(),
                    ..free
                },
                Some(capacity) => {
                    let room = rooms.binary_search(&index).map(|at| graph.place_count() + at);
                    let most = (capacity - narrowed(place.gain_in_loop()?)?) / step;
                    let room = room.ok().map(|room| (room, capacity));
                    Knob {
                        room,
                        most: most.min(MOST_STEPS),
                        is_capped: true,
                        is_monotone: false,
                        ..free
                    }
                }
                None => Knob { is_monotone: place.max_time.is_none(), ..free },
            });
            places.push((index, if is_of_buffers { place.tokens } else { 0 }, step));
        }
        let base_cost = Fraction::whole(places.iter().map(|place| i128::from(place.1)).sum());
        let costs =
            varied.iter().map(|&place| graph.place_at(place).cost.filter(|_| !is_of_buffers));
        let unit_cost = set_costs(&mut knobs, costs).map_err(|_| {
            Error::overflow("overflow: the costs have no common unit that fits in 64 bits")
                .advising("round them to a few decimals")
        })?;
        let whole = Piece::new(whole, knobs, graph.firings_per_iteration()?)?;
        Ok((Self { is_of_buffers, places, base_cost, unit_cost }, whole))
    }

    pub fn price(&self, cost: i128) -> Result<Fraction> {
        self.unit_cost.scaled(cost, 1)? + self.base_cost
    }

    pub fn design(&self, found: &Found, bound: i128) -> Result<Design> {
        let sizes = self.places.iter().zip(&found.amounts);
        Ok(Design {
            cost: self.price(found.cost)?,
            lower_bound: self.price(bound.min(found.cost))?,
            is_optimal: bound >= found.cost,
            cycle_time: found.cycle_time,
            places: collected(
                sizes.map(|(&(place, base, step), amount)| (place, base + step * amount)),
            )?,
            is_of_buffers: self.is_of_buffers,
        })
    }
}

/// In order.
fn varied(graph: &EventGraph, sizing: &Sizing, rooms: &[Option<usize>]) -> Result<Vec<usize>> {
    if let Some(flaw) = graph.cost_flaw.as_deref().filter(|_| !sizing.is_of_buffers) {
        return Err(flaw.clone());
    }
    let is_loop = |place: usize| graph.records[place].from == graph.records[place].to;
    let mut is_room = filled(false, graph.place_count())?;
    rooms.iter().flatten().for_each(|&room| is_room[room] = true);
    let mut places = match &sizing.varied {
        Some(places) => collected(places.iter().copied()),
        None => collected((0..graph.place_count()).filter(|&place| match sizing.is_of_buffers {
            true => !is_loop(place) && !is_room[place],
            false => graph.costs.get(place).is_some_and(Option::is_some),
        })),
    }?;
    places.sort_unstable();
    for (at, &index) in places.iter().enumerate() {
        let place = graph.existing_place(index)?;
        if places.get(at + 1) == Some(&index) {
            return Err(place.refused("is listed twice"));
        } else if sizing.is_of_buffers && (is_loop(index) || is_room[index]) {
            let flaw = if is_room[index] {
                "holds the room of a buffer"
            } else {
                "leads from a transition to itself"
            };
            return Err(place
                .refused(&format!("{flaw}, and so is no buffer"))
                .advising("leave it out, or size its tokens"));
        }
    }
    match places.is_empty() {
        true if sizing.varied.is_some() => Err(Error::model("the list of places to vary is empty")),
        true if sizing.is_of_buffers => {
            Err(Error::model("the graph has no buffer: no place joins two different transitions"))
        }
        true => Err(Error::model("no place has a cost, so there is nothing to choose")
            .with_remedy(Remedy::NameVaried)
            .about(Subject::Model)),
        false => Ok(places),
    }
}

/// Gives each knob the cost of a step as a whole number, and tells what 1 stands for. A token costs 1 unless it says.
fn set_costs(
    knobs: &mut [Knob],
    costs: impl Iterator<Item = Option<Fraction>>,
) -> Outcome<Fraction> {
    let steps = knobs.iter().zip(costs);
    let costs =
        gathered(steps.map(|(knob, cost)| cost.unwrap_or(1.into()).scaled(knob.step.into(), 1)))?;
    let scale = costs.iter().try_fold(1, |scale, cost| lcm(scale, cost.denominator()))?;
    let costs = gathered(costs.iter().map(|cost| cost.ticks(scale)))?;
    let common = costs.iter().fold(0, |common, &cost| gcd(common, cost)).max(1);
    let mut total = 0i128;
    for (knob, cost) in knobs.iter_mut().zip(costs) {
        knob.cost = narrowed(cost / common)?;
        total = total.saturating_add(product(cost / common, knob.most.into())?);
    }
    // No sum of costs can then overflow.
    product(total, 4)?;
    Ok(Fraction::reduced(common, scale))
}
