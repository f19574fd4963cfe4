//! Controllers, and schedules that are stated in series. `python/dioid/_control.py` gives their parts names.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyString;

use super::call::compute;
use super::classes::{Element, Object, computed, explained, object, value_of};
use super::errors::warn;
use super::graph::Graph;
use super::numbers::Count;
use super::units::is_own_time;
use super::values::Purpose;
use crate::Result;
use crate::calculator::controllers::{self, Parts, Reference, Remarks, System, Wish, gains};
use crate::calculator::graph::graph_of;
use crate::calculator::scale::Scale;
use crate::calculator::value::Value;
use crate::control::{DEFAULT_ITERATION_LIMIT, Law, Problem, Subsystem};
use crate::formats::value::number::POINT;
use crate::graph::series::matrices::exponent;

type Operand<'py> = PyRef<'py, Element>;
type Any<'py> = Bound<'py, PyAny>;

/// The greatest causal feedback with which a transfer is no slower than the reference, by default itself.
///
/// >>> print(feedback(Series("d7.[g1.d3]*")))
/// (g3.d2).[g1.d3]*
#[pyfunction]
#[pyo3(signature = (transfer, reference = None))]
pub fn feedback<'py>(transfer: Operand<'py>, reference: Option<Operand<'py>>) -> Object<'py> {
    let (plant, reference) = (&transfer.0, &reference.as_ref().unwrap_or(&transfer).0);
    computed(transfer.py(), || gains::gain(plant, reference))
}

/// The greatest gain L of the observer x̂ = Ax̂ ⊕ Bu ⊕ Ly, for the plant x = Ax ⊕ Bu ⊕ Rw, y = Cx.
///
/// The estimate is never later than the state, whatever the disturbances w.
///
/// >>> one = Matrix.identity(1)
/// >>> print(observer(Matrix([["g1.d5"]]), one, one, one))
/// [0,0]=(g0.d0).[g1.d5]*
#[pyfunction]
pub fn observer<'py>(
    a: Operand<'py>,
    b: Operand<'py>,
    c: Operand<'py>,
    r: Operand<'py>,
) -> Object<'py> {
    let parts = [&a.0, &b.0, &c.0, &r.0];
    computed(a.py(), || gains::observer(parts))
}

fn values_of<const N: usize>(given: &[Any<'_>; N]) -> PyResult<[Value; N]> {
    let mut values = given.each_ref().map(|_| Value::UNUSED);
    values
        .iter_mut()
        .zip(given)
        .try_for_each(|(value, given)| value_of(given).map(|own| *value = own))?;
    Ok(values)
}

/// R, for these of so many transitions.
#[pyfunction]
pub fn disturbances(py: Python<'_>, count: usize, disturbed: Vec<usize>) -> Object<'_> {
    computed(py, || controllers::disturbances(count, disturbed))
}

/// The plant is a graph or three matrices. The wish is the name of a law, or P, F, K and L. It gives those, and the
/// controlled graph.
#[pyfunction]
pub fn controller<'py>(
    plant: &Any<'py>,
    wish: &Any<'py>,
    reference: Option<Any<'py>>,
    r: Option<Any<'py>>,
    own_time: Option<bool>,
    has_graph: bool,
) -> Object<'py> {
    let (py, graph) = (plant.py(), plant.extract::<PyRef<'_, Graph>>().ok());
    let matrices;
    let system = match &graph {
        Some(graph) => System::Graph(&graph.0, own_time),
        None => {
            matrices = values_of(&plant.extract()?)?;
            System::Matrices(matrices.each_ref())
        }
    };
    let (r, mut own): (_, Parts<Value>) =
        (r.as_ref().map(value_of).transpose()?, Default::default());
    let wish = match wish.cast::<PyString>() {
        Ok(law) => Wish::Greatest {
            law: law.to_cow()?.parse::<Law>()?,
            disturbances: r.as_ref(),
            has_graph,
        },
        Err(_) => {
            for (part, given) in own.iter_mut().zip(wish.extract::<Parts<Any<'_>>>()?) {
                *part = given.as_ref().map(value_of).transpose()?;
            }
            Wish::Own(own.each_ref().map(Option::as_ref))
        }
    };
    let text = reference.as_ref().and_then(|text| text.extract::<String>().ok());
    let value = reference.as_ref().filter(|_| text.is_none()).map(value_of).transpose()?;
    let formula = text.as_deref().map(|text| {
        Reference::Formula(text, |text, mistake| explained(text, mistake.into_error(text)))
    });
    let (reference, mut remarks) =
        (formula.or(value.as_ref().map(Reference::Value)), Remarks::default());
    let found = compute(py, || controllers::controller(system, &wish, reference, &mut remarks));
    if let Some(graph) = graph.as_ref().filter(|_| remarks.counts_ticks) {
        is_own_time(py, &graph.0, own_time)?;
    }
    warn(py, remarks.notes.into_iter().chain(remarks.warnings).collect(), 1)?;
    let found = found?;
    let series = found.series.into_iter().map(|part| part.map(|part| object(py, part)).transpose());
    (series.collect::<PyResult<Vec<_>>>()?, found.graph.map(Graph)).into_bound_py_any(py)
}

/// With the names of the states, the inputs and the outputs, where there are any.
#[pyfunction]
pub fn graph_of_matrices(
    py: Python<'_>,
    matrices: [Any<'_>; 3],
    names: [Option<Vec<String>>; 3],
) -> PyResult<Graph> {
    let matrices = values_of(&matrices)?;
    compute(py, || {
        graph_of(matrices.each_ref(), Value::shared_scale(&matrices)?, names)?.with_ticks(1)
    })
    .map(Graph)
}

/// A plan for each subsystem, which is a name, a transfer and a reference. An update has the inputs so far, and a time.
#[pyfunction]
pub fn plans<'py>(
    resource: &Any<'py>,
    subsystems: Vec<(String, [Any<'py>; 2])>,
    iteration_limit: Option<Count>,
    update: Option<(Vec<Any<'py>>, Any<'py>)>,
) -> Object<'py> {
    let (py, resource) = (resource.py(), value_of(resource)?);
    let parts = subsystems.iter().map(|each| values_of(&each.1)).collect::<PyResult<Vec<_>>>()?;
    let inputs =
        update.iter().flat_map(|update| &update.0).map(value_of).collect::<PyResult<Vec<_>>>()?;
    let time = update
        .map(|update| PyResult::Ok(Purpose::Graph.only_cell(&update.1)?.to_number(POINT)?))
        .transpose()?;
    let mut scale = Value::shared_scale(parts.iter().flatten().chain(&inputs).chain([&resource]))?;
    if let Some(time) = time.filter(|time| time.denominator() > 1) {
        scale = Some(
            scale
                .unwrap_or(Scale::WHOLE)
                .shared_with(Scale { ticks: time.denominator(), unit: None })?,
        );
    }
    let (names, ticks) =
        (Vec::from_iter(subsystems.into_iter().map(|each| each.0)), scale.unwrap_or(Scale::WHOLE));
    let plans = compute(py, || {
        let series = |value: &Value| value.in_ticks(ticks)?.copy()?.into_series();
        let mut problem = Problem::new(series(&resource)?);
        problem.iteration_limit = iteration_limit.map_or(DEFAULT_ITERATION_LIMIT, |limit| limit.0);
        for (name, [transfer, reference]) in names.into_iter().zip(&parts) {
            problem.subsystems.push(Subsystem::new(name, series(transfer)?, series(reference)?));
        }
        let Some(time) = time else { return problem.solve() };
        let inputs = inputs.iter().map(series).collect::<Result<Vec<_>>>()?;
        problem.update_inputs(&Vec::from_iter(&inputs), exponent(time.ticks(ticks.ticks)?)?)
    })?;
    let shown = |series| object(py, Value::from(series).timed(scale));
    let plans = plans.into_iter().map(|plan| {
        Ok((shown(plan.input)?, shown(plan.output)?, shown(plan.reference)?, plan.relaxed))
    });
    plans.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
}
