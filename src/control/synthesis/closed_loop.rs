//! A graph together with its controller.

use super::controller::{Controller, Givens, Law};
use super::wiring::Wiring;
use crate::base::memory::{collected, filled};
use crate::error::attempt;
use crate::graph::structure::paths::reached;
use crate::graph::{EventGraph, Fraction, StateSpace};
use crate::{Entry, ErrorKind, Matrix, MatrixOf, Result, Series};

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
/// `disturbed`, but for outputs that lead nowhere. The series count in the graph's [`time_unit`](EventGraph::time_unit).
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
    let disturbances = match disturbed {
        Some(names) => Some(entrances(plant.transition_count(), plant.numbers_of(names)?)?),
        None => usual_entrances(plant, law)?,
    };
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

/// R, if the law has a use for one and none is named. An output that leads nowhere is a reading, y = Cx, and no state.
/// Were it disturbed, a late output would tell nothing about the plant.
pub(crate) fn usual_entrances<T: Entry>(
    plant: &EventGraph,
    law: Law,
) -> Result<Option<MatrixOf<T>>> {
    if !law.has_observer() {
        return Ok(None);
    }
    let mut is_state = filled(true, plant.transition_count())?;
    plant.outputs()?.into_iter().for_each(|output| is_state[output] = false);
    plant.with_rooms()?.arcs().for_each(|arc| is_state[arc.from()] = true);
    entrances(is_state.len(), collected((0..is_state.len()).filter(|&each| is_state[each]))?)
        .map(Some)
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
            let (Wiring { graph, mut notes, estimates, .. }, controller) =
                Wiring::of(plant, self, own_time)?;
            if plant.is_weighted() || waits_for_inputs(plant)? {
                return Ok(Controlled { graph, controller, notes });
            }
            let catch = |effect: &str| {
                format!(
                    "tokens that are in the plant at the start bring outputs about, and the series count those as made \
                     long ago; in a run that starts at 0, {effect}"
                )
            };
            if (self.feedback.is_some() || self.state_feedback.is_some())
                && may_be(delays_outputs(plant, &controller))?
            {
                notes.push(catch("the feedback waits for them and can make later outputs late"));
            }
            if self.observer.is_some() && may_be(delays_estimates(plant, &graph, &estimates))? {
                notes.push(catch(
                    "the observer takes them for late ones, and its estimates can be late too",
                ));
            }
            Ok(Controlled { graph, controller, notes })
        })
    }
}

/// Whether the first firing of each transition waits for an input. A start at 0 then adds nothing to the inputs.
fn waits_for_inputs(plant: &EventGraph) -> Result<bool> {
    let places = plant.records().iter().zip(plant.places());
    let waiting =
        places.filter(|(_, place)| place.tokens == 0 && place.time.at(0) >= Fraction::ZERO);
    let waiting = collected(waiting.map(|(record, _)| record.ends()))?;
    Ok(!reached(plant.transition_count(), waiting.iter().copied(), plant.inputs()?)?
        .contains(&false))
}

/// A check that is too large to make counts as yes. A graph that has no series will say so when it is asked.
fn may_be(check: Result<bool>) -> Result<bool> {
    check.or_else(|error| match error.kind() {
        ErrorKind::Stopped | ErrorKind::OutOfMemory => Err(error),
        _ => Ok(error.is_for_size()),
    })
}

/// Whether a start at 0 makes an output later than both the requests and the plant's own start do. What the feedback
/// makes of that start stays hidden in all turns of the loop if it does in the first. The closed graph would tell too,
/// but it can be far larger than the plant.
fn delays_outputs(plant: &EventGraph, controller: &Controller) -> Result<bool> {
    let (start, mut transfer) = (plant.response_to_start(&plant.outputs()?)?, plant.transfer()?);
    if let Some(filter) = &controller.precompensator {
        transfer = transfer.otimes(filter)?;
    }
    let mut requests = Matrix::from_rows((0..transfer.columns()).map(|_| [Series::e()]))?;
    let mut held = Matrix::epsilon(transfer.columns(), 1)?;
    if let Some(gain) = &controller.feedback {
        requests = requests.oplus(&gain.otimes(&transfer.otimes(&requests)?)?)?;
        held = gain.otimes(&start)?;
    }
    if let Some(gain) = &controller.state_feedback {
        let states = plant.response_to_start(&collected(0..plant.transition_count())?)?;
        held = held.oplus(&gain.otimes(&states)?)?;
    }
    let expected = transfer.otimes(&requests)?.oplus(&start)?;
    Ok(transfer.otimes(&held)?.oplus(&expected)? != expected)
}

/// Whether it makes an estimate later than its transition.
fn delays_estimates(plant: &EventGraph, closed: &EventGraph, estimates: &[usize]) -> Result<bool> {
    let dates = closed.response_to_start(&collected(0..plant.transition_count())?)?;
    Ok(closed.response_to_start(estimates)?.oplus(&dates)? != dates)
}
