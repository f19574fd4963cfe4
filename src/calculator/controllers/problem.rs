//! Finds a controller in one tick, and makes places of it.

use super::kind::Kind;
use super::plant::Plant;
use super::{Answer, Parts, Remarks, System, Wish};
use crate::calculator::graph::{graph_of, transfer_of};
use crate::calculator::scale::Scale;
use crate::calculator::value::Value;
use crate::control::synthesis::closed_loop::usual_entrances;
use crate::control::synthesis::controller::Givens;
use crate::control::{Controller, Law};
use crate::graph::EventGraph;
use crate::variant::VariantSeries;
use crate::{Entry, Error, ErrorKind, Matrix, MatrixOf, Result, Series};

/// All that is given, and the tick in which it is worked out.
pub struct Problem<'a> {
    pub plant: Plant<'a>,
    pub reference: Option<&'a Value>,
    pub scale: Option<Scale>,
}

impl Problem<'_> {
    /// The series are ordinary if the plant and all that is `given` are.
    pub fn solve(
        &self,
        wish: &Wish<'_>,
        given: &[&Value],
        remarks: &mut Remarks,
    ) -> Result<Answer> {
        let (law, r, has_graph) = match *wish {
            Wish::Own(parts) => return self.own(parts, remarks),
            Wish::Greatest { law, disturbances, has_graph } => (law, disturbances, has_graph),
        };
        let is_plain = self.plant.is_plain();
        let found = if is_plain && given.iter().all(|value| value.is_ordinary()) {
            self.greatest(law, r, remarks)?
        } else {
            let found: Controller<VariantSeries> = self.greatest(law, r, remarks)?;
            let Some(ordinary) = as_ordinary(&found).filter(|_| is_plain) else {
                return Ok(self.answer(found, None));
            };
            ordinary
        };
        // Output feedback is given as far as it can become places, and the others as their formulas have them.
        let is_realised =
            law == Law::OutputFeedback && matches!(self.plant.system, System::Graph(..));
        let graph = match (has_graph || is_realised).then(|| self.graph()) {
            Some(Err(error)) if error.kind() == ErrorKind::Model => {
                remarks.notes.push(format!("there is no controlled graph: {error}"));
                None
            }
            graph => graph.transpose()?,
        };
        let Some(graph) = graph else { return Ok(self.answer(found, None)) };
        let closed =
            widened(&found, graph.transition_count())?.wired(&graph, self.scale.is_some())?;
        remarks.notes.extend(closed.notes);
        let graph = has_graph.then(|| self.with_own_tick(closed.graph)).transpose()?;
        Ok(self.answer(if is_realised { closed.controller } else { found }, graph))
    }

    fn given<T: Kind>(&self, value: Option<&Value>) -> Result<Option<MatrixOf<T>>> {
        value.map(|value| self.in_ticks(&self.plant.meant(value, self.scale)?)).transpose()
    }

    fn in_ticks<T: Kind>(&self, value: &Value) -> Result<MatrixOf<T>> {
        T::matrix(&*value.in_ticks(self.scale.unwrap_or(Scale::WHOLE))?)
    }

    fn greatest<T: Kind>(
        &self,
        law: Law,
        r: Option<&Value>,
        remarks: &mut Remarks,
    ) -> Result<Controller<T>> {
        let (reference, own_time) = (self.given(self.reference)?, self.scale.is_some());
        let r = match self.plant.system {
            System::Graph(graph, _) if r.is_none() => usual_entrances(graph, law)?,
            _ => self.given(r)?,
        };
        let givens = Givens {
            transfer: &|| self.in_ticks(&self.plant.transfer(own_time)?),
            matrices: &|| {
                let [a, b, c] = self.plant.matrices(own_time)?;
                Ok([self.in_ticks(&a)?, self.in_ticks(&b)?, self.in_ticks(&c)?])
            },
            reference: reference.as_ref(),
            disturbances: r.as_ref(),
        };
        let found = Controller::from_givens(law, &givens)?;
        remarks.warnings.extend(found.head_start());
        Ok(found)
    }

    /// The plant, counted in the tick of the problem.
    fn graph(&self) -> Result<EventGraph> {
        match self.plant.system {
            System::Graph(graph, _) => {
                graph.with_ticks(self.scale.unwrap_or(Scale::of(graph)).ticks)
            }
            System::Matrices(all) => graph_of(all, self.scale, Default::default()),
        }
    }

    fn own(&self, parts: Parts<&Value>, remarks: &mut Remarks) -> Result<Answer> {
        let [p, f, k, l] = parts.map(|part| {
            self.given::<Series>(part).map_err(|error| match error {
                Error::Conversion { .. } => {
                    Error::model("only series in g and d alone can be made into places")
                        .advising("add places with weights to the graph yourself")
                }
                error => error,
            })
        });
        let mut closed =
            Controller::of([p?, f?, k?, l?]).wired(&self.graph()?, self.scale.is_some())?;
        remarks.notes.append(&mut closed.notes);
        if let Some(reference) = self.reference {
            let reference = self.plant.meant(reference, self.scale)?;
            let order = transfer_of(&closed.graph, self.scale.is_some())?.compare(&reference)?;
            if !order.is_some_and(|order| order.is_le()) {
                return Err(Error::model(
                    "with this controller, the plant is slower than the reference",
                )
                .advising("hold the inputs back less, or leave out the reference"));
            }
        }
        Ok(self.answer(closed.controller, Some(self.with_own_tick(closed.graph)?)))
    }

    /// It may have been built in a finer one than its times need.
    fn with_own_tick(&self, graph: EventGraph) -> Result<EventGraph> {
        if self.scale.is_some() { graph.with_ticks(1) } else { Ok(graph) }
    }

    fn answer<T: Entry>(&self, found: Controller<T>, graph: Option<EventGraph>) -> Answer
    where
        Value: From<MatrixOf<T>>,
    {
        let series =
            found.into_parts().map(|part| part.map(|own| Value::from(own).timed(self.scale)));
        Answer { series, graph }
    }
}

/// The graph of some matrices has more transitions than they have states. K and L are ε at those.
fn widened(controller: &Controller, count: usize) -> Result<Controller> {
    let padded = |gain: &Matrix| {
        Matrix::from_blocks([[
            Some(gain),
            Some(&Matrix::epsilon(gain.rows(), count - gain.columns())?),
        ]])
    };
    Ok(Controller {
        state_feedback: controller.state_feedback.as_ref().map(padded).transpose()?,
        observer: controller
            .observer
            .as_ref()
            .map(|gain| padded(&gain.transpose()?)?.transpose())
            .transpose()?,
        ..controller.clone()
    })
}

fn as_ordinary(controller: &Controller<VariantSeries>) -> Option<Controller> {
    let ordinary =
        |part: MatrixOf<VariantSeries>| part.map("conversion", |entry| entry.clone().try_into());
    let [p, f, k, l] =
        controller.clone().into_parts().map(|part| part.map(ordinary).transpose().ok());
    Some(Controller::of([p?, f?, k?, l?]))
}
