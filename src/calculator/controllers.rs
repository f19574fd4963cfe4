//! The controllers for values of any kind: a graph or its matrices, with weights or without, in ticks or in the
//! model's own time, and a reference that may be a formula.

use std::cell::OnceCell;

use super::Calculator;
use super::graph::{graph_of, matrices_of, transfer_of};
use super::scale::Scale;
use super::value::Value;
use crate::control::synthesis::closed_loop::entrances;
use crate::control::synthesis::controller::Givens;
use crate::control::{Controller, Law};
use crate::graph::EventGraph;
use crate::text::mistake::Mistake;
use crate::variant::VariantSeries;
use crate::{Entry, Error, ErrorKind, Matrix, MatrixOf, Result, Series};

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "python"), expect(dead_code))]
pub enum System<'a> {
    /// And whether its series are in its own time. They are anyway if a given one is.
    Graph(&'a EventGraph, bool),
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
    /// With R, unless all transitions are disturbed.
    Greatest(Law, Option<&'a Value>),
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
    /// Whether the series count in the ticks of a graph.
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
    let mut given = match wish {
        Wish::Greatest(law, r) => {
            law.check(reference.is_some(), r.is_some()).map(|()| Vec::from_iter(*r))?
        }
        Wish::Own(parts) => Vec::from_iter(parts.iter().copied().flatten()),
    };
    if let Some(Reference::Value(value)) = reference {
        given.push(value);
    }
    let mut plant = Plant::new(system, given.iter().any(|value| value.scale().is_some()));
    let evaluated;
    let reference = match reference {
        Some(Reference::Formula(text, report)) => {
            evaluated = plant.formula(text, report, remarks)?;
            given.push(&evaluated);
            Some(&evaluated)
        }
        Some(Reference::Value(value)) => Some(value),
        None => None,
    };
    remarks.counts_ticks = matches!(plant.system, System::Graph(_, false));
    reference.map(|reference| plant.require_shape(reference)).transpose()?;
    let scale = plant.shared_scale(&given)?;
    let problem = Problem { plant, reference, scale };
    match *wish {
        Wish::Own(parts) => problem.own(parts, remarks),
        Wish::Greatest(law, r) => {
            if problem.plant.is_plain()
                && given.iter().all(|value| matches!(value.bare(), Value::Plain(_)))
            {
                problem.with_graph(law, problem.greatest(law, r, remarks)?, remarks)
            } else {
                let found: Controller<VariantSeries> = problem.greatest(law, r, remarks)?;
                match found.as_ordinary().filter(|_| problem.plant.is_plain()) {
                    Some(ordinary) => problem.with_graph(law, ordinary, remarks),
                    None => Ok(problem.answer(found, None)),
                }
            }
        }
    }
}

impl Controller<VariantSeries> {
    fn as_ordinary(&self) -> Option<Controller> {
        let parts = self.clone().into_parts().map(|part| {
            part.map(|part| part.map("conversion", |entry| entry.clone().try_into())).transpose()
        });
        let [p, f, k, l] = parts;
        Some(Controller::of([p.ok()?, f.ok()?, k.ok()?, l.ok()?]))
    }
}

/// An entry of either kind of series.
trait Kind: Entry {
    fn matrix(value: &Value) -> Result<MatrixOf<Self>>;
}

impl Kind for Series {
    fn matrix(value: &Value) -> Result<Matrix> {
        value.plain()?.as_matrix()?.copy()
    }
}

impl Kind for VariantSeries {
    fn matrix(value: &Value) -> Result<MatrixOf<Self>> {
        value.variant()?.as_matrix()?.copy()
    }
}

/// A system, with the transfer once that is known.
struct Plant<'a> {
    system: System<'a>,
    transfer: OnceCell<Value>,
}

impl<'a> Plant<'a> {
    fn new(system: System<'a>, is_timed: bool) -> Self {
        let system = match system {
            System::Graph(graph, own_time) => System::Graph(graph, own_time || is_timed),
            matrices => matrices,
        };
        Self { system, transfer: OnceCell::new() }
    }

    fn is_plain(&self) -> bool {
        match self.system {
            System::Graph(graph, _) => !graph.is_weighted(),
            System::Matrices(all) => {
                all.iter().all(|value| matches!(value.bare(), Value::Plain(_)))
            }
        }
    }

    fn matrices(&self) -> Result<[Value; 3]> {
        match self.system {
            System::Graph(graph, own_time) => matrices_of(graph, own_time),
            System::Matrices([a, b, c]) => Ok([a.copy()?, b.copy()?, c.copy()?]),
        }
    }

    fn transfer(&self) -> Result<&Value> {
        if let Some(known) = self.transfer.get() {
            return Ok(known);
        }
        let transfer = match self.system {
            System::Graph(graph, own_time) => transfer_of(graph, own_time),
            System::Matrices([a, b, c]) => a.response(b, c),
        }?;
        Ok(self.transfer.get_or_init(|| transfer))
    }

    /// A formula with a time such as `d2.5` cannot be meant in ticks.
    fn formula(
        &mut self,
        text: &str,
        report: fn(&str, Mistake) -> Error,
        remarks: &mut Remarks,
    ) -> Result<Value> {
        let mut calculator = Calculator::with_matrices(self.matrices()?);
        calculator.variables.insert("H".into(), self.transfer()?.copy()?);
        let value = calculator.evaluated(text).map_err(|mistake| report(text, mistake))?;
        if value.scale().is_some() && matches!(self.system, System::Graph(_, false)) {
            *self = Self::new(self.system, true);
            return self.formula(text, report, remarks);
        }
        remarks.warnings.extend(calculator.markers.take_warning());
        Ok(value)
    }

    fn require_shape(&self, reference: &Value) -> Result<()> {
        let [(rows, columns), given] =
            [self.transfer()?, reference].map(|value| value.shape().unwrap_or((1, 1)));
        if given == (rows, columns) {
            return Ok(());
        }
        Err(Error::model(format_args!(
            "the reference must be a {rows}x{columns} matrix, with a row for each output and a column for each input, as [g1.d9]*.H is"
        )))
    }

    /// A tick that suits it and these values, unless all is in ticks already.
    fn shared_scale(&self, given: &[&Value]) -> Result<Option<Scale>> {
        let (graph, others) = match self.system {
            System::Matrices(all) => {
                return Value::shared_scale(all.into_iter().chain(given.iter().copied()));
            }
            System::Graph(_, false) => return Ok(None),
            System::Graph(graph, true) => (graph, Value::shared_scale(given.iter().copied())?),
        };
        let shared = Scale::of(graph).shared_with(others.unwrap_or(Scale::WHOLE))?;
        match shared.unit.filter(|_| graph.unit.is_none()) {
            Some(unit) => Err(Error::model(format_args!(
                "a series counts in {}, while the times of the graph are plain numbers",
                unit.name
            ))
            .advising("give the graph a unit, or the series none")),
            None => Ok(Some(shared)),
        }
    }
}

/// All that is given, and the tick in which it is worked out.
struct Problem<'a> {
    plant: Plant<'a>,
    reference: Option<&'a Value>,
    scale: Option<Scale>,
}

impl Problem<'_> {
    fn in_ticks<T: Kind>(&self, value: &Value) -> Result<MatrixOf<T>> {
        T::matrix(&*value.in_ticks(self.scale.unwrap_or(Scale::WHOLE))?)
    }

    fn greatest<T: Kind>(
        &self,
        law: Law,
        r: Option<&Value>,
        remarks: &mut Remarks,
    ) -> Result<Controller<T>> {
        let [reference, r] =
            [self.reference, r].map(|value| value.map(|own| self.in_ticks(own)).transpose());
        let (reference, r) = (reference?, r?);
        let givens = Givens {
            transfer: &|| self.in_ticks(self.plant.transfer()?),
            matrices: &|| {
                let [a, b, c] = self.plant.matrices()?;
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

    fn with_graph(&self, law: Law, found: Controller, remarks: &mut Remarks) -> Result<Answer> {
        let is_given = matches!(self.plant.system, System::Graph(..));
        let graph = match self.graph() {
            Err(error) if !is_given && error.kind() == ErrorKind::Model => {
                remarks.notes.push(format!("there is no controlled graph: {error}"));
                return Ok(self.answer(found, None));
            }
            graph => graph?,
        };
        let closed =
            widened(&found, graph.transition_count())?.wired(&graph, self.scale.is_some())?;
        remarks.notes.extend(closed.notes);
        // Output feedback is given as far as it has become places, and the others as their formulas have them.
        let series = if is_given && law == Law::OutputFeedback { closed.controller } else { found };
        Ok(self.answer(series, Some(self.with_own_tick(closed.graph)?)))
    }

    fn own(&self, parts: Parts<&Value>, remarks: &mut Remarks) -> Result<Answer> {
        let [p, f, k, l] =
            parts.map(|part| part.map(|own| self.in_ticks::<Series>(own)).transpose());
        let mut closed =
            Controller::of([p?, f?, k?, l?]).wired(&self.graph()?, self.scale.is_some())?;
        remarks.notes.append(&mut closed.notes);
        if let Some(reference) = self.reference {
            let order = transfer_of(&closed.graph, self.scale.is_some())?.compare(reference)?;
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

/// A rule that takes matrices of either kind of series.
#[cfg(feature = "python")]
type Rule<T, const N: usize> = fn([&MatrixOf<T>; N]) -> Result<MatrixOf<T>>;

/// What the rule makes of these values, in a tick and a kind that suit them all.
#[cfg(feature = "python")]
fn by_rule<const N: usize>(
    values: [&Value; N],
    plain: Rule<Series, N>,
    variant: Rule<VariantSeries, N>,
) -> Result<Value> {
    fn of<T: Kind, const N: usize>(
        values: [&Value; N],
        scale: Scale,
        rule: Rule<T, N>,
    ) -> Result<MatrixOf<T>> {
        let matrices = values
            .iter()
            .map(|value| T::matrix(&*value.in_ticks(scale)?))
            .collect::<Result<Vec<_>>>()?;
        rule(std::array::from_fn(|index| &matrices[index]))
    }
    let scale = Value::shared_scale(values)?;
    let result = match values.iter().all(|value| matches!(value.bare(), Value::Plain(_))) {
        true => Value::from(of(values, scale.unwrap_or(Scale::WHOLE), plain)?),
        false => of(values, scale.unwrap_or(Scale::WHOLE), variant)?.into(),
    };
    Ok(result.timed(scale))
}

/// [`control::feedback`](crate::control::feedback) for any two values. It is a scalar if the plant is.
#[cfg(feature = "python")]
pub fn gain(plant: &Value, reference: &Value) -> Result<Value> {
    use crate::control::feedback;
    let gain = by_rule([plant, reference], |[h, g]| feedback(h, g), |[h, g]| feedback(h, g))?;
    if plant.shape().is_some() { Ok(gain) } else { gain.get(0, 0) }
}

/// [`control::observer`](crate::control::observer) for any A, B, C and R.
#[cfg(feature = "python")]
pub fn observer(parts: [&Value; 4]) -> Result<Value> {
    use crate::control::observer_of;
    by_rule(
        parts,
        |[a, b, c, r]| observer_of([a, b, c], r),
        |[a, b, c, r]| observer_of([a, b, c], r),
    )
}
