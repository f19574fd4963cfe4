//! One net of the editor, and the event graph that behaves as it does.

use crate::graph::{EventGraph, Fraction, Place};
use crate::{Error, Result};

/// A transition of the net is two of the graph if it has a delay: it takes its tokens when it is enabled, and
/// gives when it fires. Both are the same otherwise.
#[derive(Clone, Copy)]
pub struct Transition {
    enabled: usize,
    fires: usize,
}

/// A place, and the arcs that have come to it so far, each with its weight.
#[derive(Default)]
pub struct Slot {
    /// Where it stands in the file.
    pub offset: usize,
    pub name: String,
    pub tokens: i64,
    pub capacity: Option<i64>,
    pub time: Fraction,
    pub givers: Vec<(Transition, i64)>,
    pub takers: Vec<(Transition, i64)>,
}

impl Transition {
    pub fn new(graph: &mut EventGraph, fires: usize, delay: Fraction) -> Result<Self> {
        if delay == Fraction::ZERO {
            return Ok(Self { enabled: fires, fires });
        }
        let name = graph.name_of(fires).to_owned();
        let enabled = graph.add_transition(&graph.unused_name(&format!("{name} enabled")))?;
        let (waiting, idle) = (format!("delay of {name}"), format!("{name} idle"));
        graph.join([enabled, fires], &Place::new("", "").with_name(&waiting).with_time(delay))?;
        // The wait starts again after each firing.
        graph.join([fires, enabled], &Place::new("", "").with_name(&idle).with_tokens(1))?;
        Ok(Self { enabled, fires })
    }
}

impl Slot {
    /// False if it is left out, since nothing can depend on it.
    pub fn add_to(&self, graph: &mut EventGraph) -> Result<bool> {
        let Self { name, tokens, capacity, time, .. } = self;
        let ((giver, produce), (taker, consume)) = match (&self.givers[..], &self.takers[..]) {
            (&[giver], &[taker]) => (giver, taker),
            ([_, ..], []) if capacity.is_some() => {
                return Err(Error::model(format_args!("the place {name} has a capacity and no arc out, so the net stops for good once it is full"))
                    .advising("take its capacity away"));
            }
            // What arrives there is an output.
            (&[giver], []) => {
                let end = graph.add_transition(&graph.unused_name(name))?;
                (giver, (Transition { enabled: end, fires: end }, 1))
            }
            (_, []) => return Ok(false),
            (givers, takers) => {
                return Err(Error::model(format_args!(
                    "this net is not an event graph: the place {name} has {} arcs in and {} out, and must have one of each",
                    givers.len(),
                    takers.len()
                )));
            }
        };
        let ends = [giver.fires, taker.fires].map(|end| graph.name_of(end).to_owned());
        let mut place = Place::new(&ends[0], &ends[1])
            .with_name(name)
            .with_tokens(*tokens)
            .with_time(*time)
            .with_weights(produce, consume);
        capacity.map(|capacity| place.check_capacity(capacity)).transpose()?;
        let has_delay = giver.enabled != giver.fires || taker.enabled != taker.fires;
        place.capacity = capacity.filter(|_| !has_delay);
        graph.join([giver.fires, taker.enabled], &place)?;
        // Room is needed to be enabled, and is free only after the firing.
        if let Some(capacity) = capacity.filter(|_| has_delay && giver.fires != taker.fires) {
            graph.join([taker.fires, giver.enabled], &place.room(capacity, &place.room_name()))?;
        }
        Ok(true)
    }
}
