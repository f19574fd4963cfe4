//! Timed event graphs: how fast they can run, what holds them back, and their transfer series.
//!
//! ```
//! use dioid::graph::{EventGraph, Place};
//!
//! // Two pallets go round: 3 minutes at a drill that takes one at a time, and 4 on the way back.
//! let mut cell = EventGraph::new();
//! cell.add_place(Place::new("start", "end").with_time(3))?;
//! cell.add_place(Place::new("end", "start").with_tokens(1).with_name("drill"))?;
//! cell.add_place(Place::new("end", "start").with_tokens(2).with_time(4).with_name("pallets"))?;
//!
//! let analysis = cell.analyze()?;
//! assert_eq!(analysis.cycle_time, Some("7/2".parse()?));
//! assert_eq!(analysis.critical_places, [0, 2]);
//! # Ok::<(), dioid::Error>(())
//! ```
//!
//! Transitions and places are numbered from 0, in the order in which they are added.

mod analysis;
pub(crate) mod fraction;
mod limits;
pub(crate) mod model;
pub(crate) mod numeric;
mod ratio;
pub(crate) mod series;
mod simulation;
pub(crate) mod sizing;
pub(crate) mod structure;
mod timetable;
mod weighted;

use std::sync::{Arc, OnceLock};

pub use self::analysis::changes::Change;
pub use self::analysis::critical::CriticalGraph;
pub use self::analysis::gains::{Gain, Gains};
pub use self::analysis::periods::{Circuit, FiringsPossible, Periods};
use self::analysis::solution::Solution;
pub use self::analysis::together::JointGain;
pub use self::analysis::{Analysis, Component};
pub use self::fraction::Fraction;
pub use self::model::arcs::Step;
use self::model::names::{Names, Texts};
pub use self::model::phases::Phases;
pub use self::model::place::Place;
use self::model::record::{PlaceRecord, Weights};
use self::model::unit::Unit;
pub use self::numeric::NumericMatrix;
pub use self::numeric::eigen::Eigen;
pub use self::numeric::number::Number;
pub use self::series::matrices::StateSpace;
pub use self::simulation::replan::Replan;
pub use self::sizing::{Design, Sizing, TradeOff};
pub use self::timetable::Timetable;
pub use self::timetable::check::Buffer;
pub use self::timetable::delay::{LateFiring, Lateness};

/// A timed event graph, with or without weights: named transitions, joined by [`Place`]s.
///
/// The first question about its pace solves it, and later ones start from that, until a place or a
/// transition changes.
///
/// # Errors
///
/// A question about a graph whose weights do not balance gives [`Error::Model`](crate::Error::Model), and
/// one about a graph that comes to a halt gives [`Error::Deadlock`](crate::Error::Deadlock). If it cannot keep its
/// maximum times for ever, a question about the long run is an `Error::Model` too, and [`Self::periods`] says why.
#[derive(Clone)]
pub struct EventGraph {
    transitions: Names,
    records: Vec<PlaceRecord>,
    /// These five lists end after the last place that has a name, weights, a capacity, a maximum time, or a cost.
    place_names: Texts,
    weights: Vec<Option<Box<Weights>>>,
    capacities: Vec<Option<i64>>,
    maxima: Vec<Option<Fraction>>,
    costs: Vec<Option<Fraction>>,
    /// Why the costs of its table cannot be used. Only sizing needs them, so the table opens all the same.
    pub(crate) cost_flaw: Option<Box<crate::Error>>,
    /// In a graph from an SDF3 file: how long each actor works, and so keeps the room of what it has taken.
    pub(crate) durations: Vec<Phases<Fraction>>,
    /// In a graph that stands for one with capacities: the places whose room its last places are.
    rooms: Vec<usize>,
    pub(crate) unit: Option<Unit>,
    /// The seconds of its plain numbers, if only a heading says. They print without it, but dates are converted to it.
    pub(crate) heading_unit: Option<i64>,
    /// Times are stored in ticks, so many to the unit.
    scale: i128,
    /// The times of all places, if they have no common tick that fits. The ticks are then 0.
    fine_times: Vec<Phases<Fraction>>,
    /// The inputs and the outputs, where the model states them.
    pub(crate) stated: [Option<Vec<usize>>; 2],
    pub(crate) notes: Vec<String>,
    known: Known,
}

/// What has been worked out since the last change.
#[derive(Clone, Default)]
struct Known {
    with_rooms: OnceLock<Arc<EventGraph>>,
    solution: OnceLock<Arc<Solution>>,
}
