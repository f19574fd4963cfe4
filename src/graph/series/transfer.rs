//! The series from the inputs of a graph to its outputs.

use super::matrices::StateSpace;
use super::peeling;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::model::record::PlaceRecord;
use crate::graph::structure::paths::reached;
use crate::matrix::dioid::Dioid;
use crate::variant::VariantSeries;
use crate::{Error, Matrix, MatrixOf, Remedy, Result, Series};

/// In all these series, δ¹ stands for the [`time_unit`](Self::time_unit).
impl EventGraph {
    /// H = CA*B for a graph without weights: a row for each output, and a column for each input.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Place};
    ///
    /// let mut line = EventGraph::new();
    /// line.add_place(Place::new("u", "machine"))?;
    /// line.add_place(Place::new("machine", "machine").with_tokens(2).with_time(5))?;
    /// line.add_place(Place::new("machine", "y").with_time(5))?;
    /// assert_eq!(line.transfer()?[(0, 0)].to_string(), "(g0.d5).[g2.d5]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn transfer(&self) -> Result<Matrix> {
        attempt("transfer", || self.plain_series(&self.inputs()?, &self.outputs()?))
    }

    /// [`Self::transfer`] for any graph.
    pub fn variant_transfer(&self) -> Result<MatrixOf<VariantSeries>> {
        attempt("transfer", || self.variant_series(&self.inputs()?, &self.outputs()?))
    }

    /// The series from one transition to another, in a graph without weights.
    pub fn transfer_between(&self, from: &str, to: &str) -> Result<Series> {
        attempt("transfer", || {
            self.plain_series(&[self.find(from)?], &[self.find(to)?])?.at(0, 0).copy()
        })
    }

    /// [`Self::transfer_between`] for any graph.
    pub fn variant_transfer_between(&self, from: &str, to: &str) -> Result<VariantSeries> {
        attempt("transfer", || {
            self.variant_series(&[self.find(from)?], &[self.find(to)?])?.at(0, 0).copy()
        })
    }

    /// A column with the answer of each target to a start at 0, which is an impulse at every transition.
    pub(crate) fn response_to_start(&self, targets: &[usize]) -> Result<Matrix> {
        let start = self.transition_count();
        let impulses =
            (0..start as u32).map(|to| PlaceRecord { from: start as u32, to, tokens: 0, time: 0 });
        let places = self.leading_to(&[start], targets)?.0.arcs().chain(impulses);
        peeling::transfer(
            start + 1,
            places,
            [&[start], targets],
            targets.len() <= self.inputs()?.len(),
        )
    }

    /// The graph with rooms, and whether each transition leads to an output.
    fn leading_to(&self, inputs: &[usize], outputs: &[usize]) -> Result<(&Self, Vec<bool>)> {
        require_ends(inputs, outputs)?;
        let graph = self.in_common_ticks()?;
        graph.require_series()?;
        graph.require_live()?;
        let backwards = graph.arcs().map(|record| (record.to(), record.from()));
        Ok((graph, reached(graph.transition_count(), backwards, outputs.iter().copied())?))
    }

    fn plain_series(&self, inputs: &[usize], outputs: &[usize]) -> Result<Matrix> {
        let (graph, matters) = self.leading_to(inputs, outputs)?;
        (0..graph.weights.len())
            .filter(|&place| matters[graph.records[place].to()])
            .try_for_each(|place| graph.require_plain(place))?;
        peeling::transfer(
            matters.len(),
            graph.arcs(),
            [inputs, outputs],
            outputs.len() < inputs.len(),
        )
        .map_err(|error| self.blame_fine_time(error))
    }

    fn variant_series(
        &self,
        inputs: &[usize],
        outputs: &[usize],
    ) -> Result<MatrixOf<VariantSeries>> {
        let (graph, matters) = self.leading_to(inputs, outputs)?;
        // A transition that leads to no output gets no row, since its series could be long.
        graph
            .matrices_between(Self::operator, inputs, outputs, |to| matters[to])
            .and_then(|StateSpace { a, b, c }| a.response(&b, &c, None))
            .map_err(|error| self.blame_fine_time(error))
    }
}

fn require_ends(inputs: &[usize], outputs: &[usize]) -> Result<()> {
    let (lacking, has, remedy) = match (inputs, outputs) {
        ([], []) => {
            ("input and no output", "places before and after it", Remedy::NameInputsAndOutputs)
        }
        ([], _) => ("input", "a place before it", Remedy::NameInputs),
        (_, []) => ("output", "a place after it", Remedy::NameOutputs),
        _ => return Ok(()),
    };
    let cause = format!("the graph has no {lacking}, since every transition has {has}");
    Err(Error::model(cause).with_remedy(remedy))
}
