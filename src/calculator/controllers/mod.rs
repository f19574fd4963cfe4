//! The controllers for values of any kind: a graph or its matrices, with weights or without, in ticks or in the
//! model's own time, and a reference that may be a formula.

#[cfg(feature = "python")]
pub mod gains;
mod kind;
mod plant;
mod problem;

use self::plant::Plant;
use self::problem::Problem;
use super::value::Value;
use crate::control::Law;
use crate::control::synthesis::closed_loop::entrances;
use crate::graph::EventGraph;
use crate::text::mistake::Mistake;
use crate::{Error, Result, Series};

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "python"), expect(dead_code))]
pub enum System<'a> {
    /// And whether its series are in its own time. If that is not said, each given one counts ticks unless it has a unit.
    Graph(&'a EventGraph, Option<bool>),
    Matrices([&'a Value; 3]),
}

/// The slowest transfer that is allowed.
#[derive(Clone, Copy)]
pub enum Reference<'a> {
    /// In which `H` is the plant's transfer, and `A`, `B` and `C` are its matrices. The function says how to report a
    /// mistake in it.
    Formula(&'a str, fn(&str, Mistake) -> Error),
    #[cfg_attr(not(feature = "python"), expect(dead_code))]
    Value(&'a Value),
}

/// P, F, K and L.
pub type Parts<T> = [Option<T>; 4];

#[cfg_attr(not(feature = "python"), expect(dead_code))]
pub enum Wish<'a> {
    /// The graph can be far larger than the series, and so is made only on demand.
    Greatest {
        law: Law,
        disturbances: Option<&'a Value>,
        has_graph: bool,
    },
    Own(Parts<&'a Value>),
}

pub struct Answer {
    pub series: Parts<Value>,
    /// The plant with the controller. With weights there are only the series.
    pub graph: Option<EventGraph>,
}

/// What the user should hear, whether or not there is an answer.
#[derive(Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// Whether any series counts in the ticks of a graph.
    pub counts_ticks: bool,
}

/// R, for these of so many transitions.
pub fn disturbances(count: usize, disturbed: Vec<usize>) -> Result<Value> {
    entrances::<Series>(count, disturbed).map(Value::from)
}

pub fn controller(
    system: System<'_>,
    wish: &Wish<'_>,
    reference: Option<Reference<'_>>,
    remarks: &mut Remarks,
) -> Result<Answer> {
    let plant = Plant::new(system);
    let mut given = match *wish {
        Wish::Greatest { law, disturbances, .. } => {
            law.check(reference.is_some(), disturbances.is_some())?;
            Vec::new()
        }
        Wish::Own(parts) => Vec::from_iter(parts.into_iter().flatten()),
    };
    let evaluated;
    let reference = match reference {
        Some(Reference::Formula(text, report)) => {
            evaluated = plant.formula(text, report, remarks)?;
            Some(&evaluated)
        }
        Some(Reference::Value(value)) => Some(value),
        None => None,
    };
    given.extend(reference);
    if let System::Graph(_, own_time) = system {
        let is_bare = given.is_empty() || given.iter().any(|value| value.scale().is_none());
        remarks.counts_ticks = own_time != Some(true) && is_bare;
    }
    reference.map(|reference| plant.require_shape(reference)).transpose()?;
    if let Wish::Greatest { disturbances, .. } = *wish {
        given.extend(disturbances);
    }
    let scale = plant.shared_scale(&given)?;
    Problem { plant, reference, scale }.solve(wish, &given, remarks)
}
