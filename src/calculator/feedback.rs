//! The feedback of a graph with or without weights, for a reference that may be a formula.

use super::Calculator;
use super::graph::transfer_of;
use super::item::Item;
use super::value::Value;
use crate::graph::EventGraph;
use crate::text::mistake::Mistake;
use crate::{Entry, Error, Result, control};

/// The slowest transfer that is allowed.
#[derive(Clone, Copy)]
pub enum Reference<'a> {
    /// The plant's own.
    Transfer,
    /// In which `H` is that, and `A`, `B` and `C` are the plant's matrices. The function says how to report a
    /// mistake in it.
    Formula(&'a str, fn(&str, Mistake) -> Error),
    #[cfg_attr(not(feature = "python"), expect(dead_code))]
    Value(&'a Value),
}

pub struct Controller {
    /// A row for each input, and a column for each output.
    pub feedback: Value,
    /// The plant with the controller. With weights there is only the series.
    pub graph: Option<EventGraph>,
}

/// What the user should hear, whether or not there is an answer.
#[derive(Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

/// [`control::feedback`] for any two values. It is a scalar if the plant is.
pub fn gain(plant: &Value, reference: &Value) -> Result<Value> {
    fn of<T: Entry>(plant: &Item<T>, reference: &Item<T>) -> Result<Item<T>> {
        let gain = Item::Matrix(control::feedback(&*plant.as_matrix()?, &*reference.as_matrix()?)?);
        if plant.shape().is_some() { Ok(gain) } else { gain.into_scalar().map(Item::Scalar) }
    }
    match (plant, reference) {
        (Value::Plain(plant), Value::Plain(reference)) => of(plant, reference).map(Value::Plain),
        _ => of(&*plant.variant()?, &*reference.variant()?).map(Value::Variant),
    }
}

pub fn controller(
    graph: &EventGraph,
    reference: Reference<'_>,
    remarks: &mut Remarks,
) -> Result<Controller> {
    let ticks = graph.time_unit().denominator();
    if (ticks != 1 || graph.unit().is_some()) && !matches!(reference, Reference::Transfer) {
        remarks.notes.push(format!(
            "in the reference, as in all series of this graph, a time of 1{} is written d{ticks}",
            graph.unit().map_or(String::new(), |unit| format!(" {unit}"))
        ));
    }
    let plant = transfer_of(graph)?;
    let evaluated;
    let reference = match reference {
        Reference::Transfer => &plant,
        Reference::Value(value) => value,
        Reference::Formula(text, report) => {
            let mut calculator = Calculator::with_graph(graph)?;
            calculator.variables.insert("H".into(), plant.copy()?);
            evaluated = calculator.evaluated(text).map_err(|mistake| report(text, mistake))?;
            remarks.warnings.extend(calculator.markers.take_warning());
            &evaluated
        }
    };
    if let Some((rows, columns)) =
        plant.shape().filter(|&shape| shape != reference.shape().unwrap_or((1, 1)))
    {
        return Err(Error::model(format_args!(
            "the reference must be a {rows}x{columns} matrix, with a row for each output and a column for each input, as [g1.d9]*.H is"
        )));
    }
    let feedback = gain(&plant, reference)?;
    if graph.is_weighted() {
        return Ok(Controller { feedback, graph: None });
    }
    let mut closed = control::close_loop(graph, &*feedback.plain()?.as_matrix()?)?;
    remarks.notes.append(&mut closed.notes);
    Ok(Controller { feedback: closed.feedback.into(), graph: Some(closed.graph) })
}
