//! Output feedback, and its realisation as places.

use crate::base::fault::Outcome;
use crate::base::memory::collected;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::structure::paths::reached;
use crate::{
    Counter, Entry, Error, INFINITY, Matrix, MatrixOf, Monomial, Polynomial, Result, Series,
};

/// The greatest causal feedback F with which the plant H is no slower than the reference G: the causal
/// part of H \ G / H. It holds the inputs back, u = v ⊕ Fy, as long as any feedback can.
///
/// With G = H the transfer stays as it is. The result is that of Cottenceau, Hardouin, Boimond and
/// Ferrier.
///
/// # Errors
///
/// [`Error::Model`] if the closed loop H(FH)* would be slower than G. That cannot happen for a
/// reference of the form M*H or HM*.
///
/// ```
/// use dioid::{Matrix, Series, control};
///
/// let plant = Matrix::from_rows([["d7.[g1.d3]*".parse::<Series>()?]])?;
/// assert_eq!(control::feedback(&plant, &plant)?[(0, 0)].to_string(), "(g3.d2).[g1.d3]*");
/// # Ok::<(), dioid::Error>(())
/// ```
pub fn feedback<T: Entry>(plant: &MatrixOf<T>, reference: &MatrixOf<T>) -> Result<MatrixOf<T>> {
    plant.require(plant.shape() == reference.shape(), reference, "feedback")?;
    attempt("feedback", || {
        let is_met = |transfer: &MatrixOf<T>| {
            transfer.compare(reference).map(|order| order.is_some_and(|order| order.is_le()))
        };
        if !is_met(plant)? {
            return Err(Error::model(
                "the reference asks for outputs earlier than the plant can give them, and a feedback \
                 can only delay").advising("make it no faster than the transfer H, as [g1.d5]*.H is"));
        }
        let gain = reference.left_residual(plant)?.right_residual(plant)?.causal_part()?;
        if plant != reference && !is_met(&plant.otimes(&gain.otimes(plant)?.star()?)?)? {
            return Err(Error::model(
                "the feedback H\\G/H would make the closed loop slower than this reference G, since its \
                 delays add up at each turn of the loop").advising("write the reference as [M]*.H or H.[M]*"));
        }
        Ok(gain)
    })
}

/// A plant with its controller.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClosedLoop {
    /// The plant's places and transitions, then the controller's. It has the same inputs and outputs.
    pub graph: EventGraph,
    /// The feedback that the controller realises.
    pub feedback: Matrix,
    /// The terms that were dropped, because the graph would have come to a halt, and whether the
    /// controller can make outputs late in a run that starts at 0.
    pub notes: Vec<String>,
}

/// Realises a causal feedback, with a row for each input and a column for each output, as places and
/// transitions.
pub fn close_loop(plant: &EventGraph, feedback: &Matrix) -> Result<ClosedLoop> {
    attempt("feedback", || {
        let (inputs, outputs) = (plant.inputs()?, plant.outputs()?);
        let mut closed = ClosedLoop {
            graph: plant.copy()?,
            feedback: Matrix::epsilon(inputs.len(), outputs.len())?,
            notes: Vec::new(),
        };
        feedback.require(
            feedback.shape() == closed.feedback.shape(),
            &closed.feedback,
            "feedback",
        )?;
        closed.graph.notes.clear();
        for (row, column, series) in feedback.entries() {
            let (output, input) = (outputs[column], inputs[row]);
            let (from, to) = (plant.name_of(output), plant.name_of(input));
            let mut drop_term = |term: &str, reason: &str| {
                closed.notes.push(format!(
                    "the feedback from {from} to {to} loses its term {term}, which would {reason}"
                ));
            };
            let mut series = series.clone();
            let terms = collected(series.transient().chain(series.pattern()))?;
            if let Some((last, finite)) =
                terms.split_last().filter(|(last, _)| last.delta() == INFINITY)
            {
                drop_term(&format!("g{}.d+inf", last.gamma()), "stop the input for ever");
                series = finite.iter().copied().collect::<Polynomial>().into();
            }
            let first = series.transient().chain(series.pattern()).next();
            if let Some(first) = first.filter(|first| first.gamma() == 0)
                && leads_without_tokens(closed.graph.with_rooms()?, input, output)?
            {
                drop_term(&format!("g0.d{}", first.delta()), "close a circuit with no token");
                series = series.inf(&Series::from(Monomial::new(1, INFINITY)))?;
            }
            closed.graph.add_series(from, to, &series, &format!("control of {to}"))?;
            closed.feedback.set(row, column, series)?;
        }
        closed.graph.stated = [Some(inputs), Some(outputs)];
        if !plant.is_weighted() && delays_the_start(plant, &closed.feedback)? {
            closed.notes.push(
                "tokens that are in the plant at the start bring outputs about, and the series count \
                 those as made long ago; in a run that starts at 0, the feedback waits for them and \
                 can make later outputs late".into(),
            );
        }
        Ok(closed)
    })
}

/// The outputs answer a start at 0 with w. The closed loop
/// adds (HF)*w to what the inputs cause, which stays hidden if one turn of the loop does.
fn delays_the_start(plant: &EventGraph, feedback: &Matrix) -> Result<bool> {
    let impulses = |rows: usize| {
        let mut column = Matrix::epsilon(rows, 1)?;
        (0..rows).try_for_each(|row| column.set(row, 0, Series::e())).map(|()| column)
    };
    let (start, h) = (plant.response_to_start()?, plant.transfer()?);
    let turn = |outputs: &Matrix| h.otimes(&feedback.otimes(outputs)?);
    let expected = turn(&h.otimes(&impulses(h.columns())?)?)?.oplus(&start)?;
    Ok(turn(&start)?.oplus(&expected)? != expected)
}

fn leads_without_tokens(graph: &EventGraph, from: usize, to: usize) -> Outcome<bool> {
    let empty = graph.records().iter().filter(|record| record.tokens == 0);
    Ok(reached(graph.transition_count(), empty.map(|record| record.ends()), [from])?[to])
}
