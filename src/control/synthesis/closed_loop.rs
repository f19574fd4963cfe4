//! A graph together with its controller.

use super::controller::{Controller, Givens, Law};
use super::wiring::Wiring;
use crate::base::memory::collected;
use crate::error::attempt;
use crate::graph::structure::paths::reached;
use crate::graph::{EventGraph, Fraction, StateSpace};
use crate::{Entry, ErrorKind, Matrix, MatrixOf, Result};

/// A plant with a controller of any kind.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Controlled {
    /// The plant's places and transitions, then the controller's. A precompensator puts a new input `request for NAME`
    /// before each of the plant's, and an observer adds a transition `estimate of NAME` for each.
    pub graph: EventGraph,
    /// Its series.
    pub controller: Controller,
    /// The terms that the graph lacks, because it would have come to a halt, and whatever can make its outputs late in a
    /// run that starts at 0.
    pub notes: Vec<String>,
}

/// A plant with its output feedback.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClosedLoop {
    /// The plant's places and transitions, then the controller's. It has the same inputs and outputs.
    pub graph: EventGraph,
    /// The feedback that the controller realises.
    pub feedback: Matrix,
    /// As in [`Controlled`].
    pub notes: Vec<String>,
}

/// [`Controller::greatest`] for a graph without weights, and the graph with it. By default all transitions are
/// `disturbed`. The series count in the graph's [`time_unit`](EventGraph::time_unit).
///
/// ```
/// use dioid::control::{Law, control};
/// use dioid::graph::{EventGraph, Place};
///
/// let mut press = EventGraph::new();
/// press.add_place(Place::new("part", "press"))?;
/// press.add_place(Place::new("press", "press").with_tokens(1).with_time(5))?;
/// press.add_place(Place::new("press", "out").with_time(4))?;
/// let controlled = control(&press, Law::ObserverBased, None, Some(&["press"]))?;
/// assert_eq!(controlled.graph.transfer()?, press.transfer()?);
/// assert!(controlled.graph.transition("estimate of press").is_some());
/// # Ok::<(), dioid::Error>(())
/// ```
pub fn control(
    plant: &EventGraph,
    law: Law,
    reference: Option<&Matrix>,
    disturbed: Option<&[&str]>,
) -> Result<Controlled> {
    let disturbed = disturbed.map(|names| plant.numbers_of(names)).transpose()?;
    let disturbances =
        disturbed.map(|each| entrances(plant.transition_count(), each)).transpose()?;
    let matrices = &|| plant.matrices().map(|StateSpace { a, b, c }| [a, b, c]);
    let givens = Givens {
        transfer: &|| plant.transfer(),
        matrices,
        reference,
        disturbances: disturbances.as_ref(),
    };
    let controller = Controller::from_givens(law, &givens)?;
    let mut controlled = controller.attach(plant)?;
    controlled.notes.extend(controller.head_start());
    Ok(Controlled { controller, ..controlled })
}

/// R, for disturbances that enter at these of so many transitions.
pub(crate) fn entrances<T: Entry>(count: usize, disturbed: Vec<usize>) -> Result<MatrixOf<T>> {
    MatrixOf::identity(count)?.submatrix(0..count, disturbed)
}

/// Realises a causal feedback, with a row for each input and a column for each output, as places and
/// transitions. [`Controller::attach`] does so for the other kinds.
pub fn close_loop(plant: &EventGraph, feedback: &Matrix) -> Result<ClosedLoop> {
    let controller = Controller { feedback: Some(feedback.copy()?), ..Controller::default() };
    let Controlled { graph, controller, notes } = controller.attach(plant)?;
    let feedback = controller.feedback.map_or_else(|| feedback.copy(), Ok)?;
    Ok(ClosedLoop { graph, feedback, notes })
}

impl<T: Entry> Controller<T> {
    /// The note for a precompensator that lets an input go before its request.
    pub(crate) fn head_start(&self) -> Option<String> {
        let filter = self.precompensator.as_ref()?;
        let mut diagonal =
            (0..filter.rows().min(filter.columns())).map(|index| filter.at(index, index));
        diagonal.any(|entry| T::one().is_below(entry) == Ok(false)).then(|| {
            "the reference asks for outputs earlier than the plant can give them, so the precompensator lets inputs \
             go before they are requested; it is met only if those can go as early as they need"
                .into()
        })
    }
}

impl Controller {
    /// Realises these causal series as places and transitions. They count in the graph's
    /// [`time_unit`](EventGraph::time_unit), and a note says so unless that is 1.
    ///
    /// A term that would bring the graph to a halt is dropped, from the series that come back too.
    pub fn attach(&self, plant: &EventGraph) -> Result<Controlled> {
        let mut controlled = self.wired(plant, false)?;
        if plant.time_unit() != 1.into() {
            controlled.notes.push(format!(
                "in the controller, d1 stands for a time of {:#}",
                plant.time_unit()
            ));
        }
        Ok(controlled)
    }

    /// With `own_time`, the notes show terms in the graph's own time.
    pub(crate) fn wired(&self, plant: &EventGraph, own_time: bool) -> Result<Controlled> {
        attempt("feedback", || {
            let (Wiring { graph, mut notes, .. }, controller) = Wiring::of(plant, self, own_time)?;
            let has_loop = self.feedback.is_some() || self.state_feedback.is_some();
            let is_late =
                match (has_loop && !plant.is_weighted()).then(|| delays_the_start(plant, &graph)) {
                    Some(Err(error))
                        if matches!(error.kind(), ErrorKind::Stopped | ErrorKind::OutOfMemory) =>
                    {
                        return Err(error);
                    }
                    Some(outcome) => outcome.unwrap_or_else(|error| error.is_for_size()),
                    None => false,
                };
            notes.extend(is_late.then(|| {
                "tokens that are in the plant at the start bring outputs about, and the series count \
                 those as made long ago; in a run that starts at 0, the feedback waits for them and \
                 can make later outputs late"
                    .into()
            }));
            Ok(Controlled { graph, controller, notes })
        })
    }
}

/// Whether a start at 0 makes an output later than both the inputs and the plant's own start do. It cannot if the first
/// firing of each transition waits for an input.
fn delays_the_start(plant: &EventGraph, closed: &EventGraph) -> Result<bool> {
    let places = plant.records().iter().zip(plant.places());
    let waiting =
        places.filter(|(_, place)| place.tokens == 0 && place.time.at(0) >= Fraction::ZERO);
    let waiting = collected(waiting.map(|(record, _)| record.ends()))?;
    if !reached(plant.transition_count(), waiting.iter().copied(), plant.inputs()?)?
        .contains(&false)
    {
        return Ok(false);
    }
    let start = |graph: &EventGraph| graph.response_to(&collected(0..graph.transition_count())?);
    let expected = closed.response_to(&closed.inputs()?)?.oplus(&start(plant)?)?;
    Ok(start(closed)?.oplus(&expected)? != expected)
}
