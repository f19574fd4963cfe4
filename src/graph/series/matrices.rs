//! From a graph to its matrices: a series for each place.

use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, gathered, push};
use crate::base::{sort, stop};
use crate::counter::Sealed;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::{lcm, narrowed};
use crate::graph::model::phases::Flow;
use crate::kernel::operation::Operation;
use crate::variant::periodic::check_table;
use crate::variant::{Kind, Operator, Term, VariantSeries};
use crate::{Entry, INFINITY, MatrixOf, Monomial, NEG_INFINITY, Result, Series};

/// The equations x = Ax ⊕ Bu and y = Cx of a graph, in which x has a counter for each transition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StateSpace<T: Entry> {
    /// Entry (i, j) is the sum of the places from transition j to transition i. A maximum time T counts as a
    /// place that leads back, with the time −T.
    pub a: MatrixOf<T>,
    /// A column for each input, with e in the row of its transition.
    pub b: MatrixOf<T>,
    /// A row for each output, with e in the column of its transition.
    pub c: MatrixOf<T>,
}

/// The series of one place.
type Conversion<T> = fn(&EventGraph, usize) -> Result<T>;

/// In all these series, δ¹ stands for the [`time_unit`](Self::time_unit).
impl EventGraph {
    /// The matrices of a graph without weights.
    pub fn matrices(&self) -> Result<StateSpace<Series>> {
        attempt("matrices", || self.all_matrices(Self::monomial))
    }

    /// The matrices of any graph.
    pub fn variant_matrices(&self) -> Result<StateSpace<VariantSeries>> {
        attempt("matrices", || self.all_matrices(Self::operator))
    }

    fn all_matrices<T: Entry>(&self, convert: Conversion<T>) -> Result<StateSpace<T>> {
        let graph = self.in_common_ticks()?;
        graph.require_series()?;
        let matrices = graph.matrices_between(convert, &self.inputs()?, &self.outputs()?, |_| true);
        matrices.map_err(|error| self.blame_fine_time(error))
    }

    /// A maximum on a place with tokens would be a term with a negative γ exponent, whose star is no series.
    pub(super) fn require_series(&self) -> Result<()> {
        let has_tokens =
            |&place: &usize| self.max_time(place).is_some() && self.records[place].tokens > 0;
        match (0..self.maxima.len()).find(has_tokens) {
            Some(place) => Err(self
                .place_at(place)
                .refused("has both tokens and a max_time, which no series can state, since a firing then waits for a later one")
                .advising("take that maximum out, or ask for the periods or for dates instead")),
            None if self.has_maxima() => self.solution().map(drop),
            None => Ok(()),
        }
    }

    pub(super) fn matrices_between<T: Entry>(
        &self,
        convert: Conversion<T>,
        inputs: &[usize],
        outputs: &[usize],
        has_row: impl Fn(usize) -> bool,
    ) -> Result<StateSpace<T>> {
        let numbered = |ends: &[usize]| collected(ends.iter().copied().zip(0..));
        self.state_space(
            convert,
            [&numbered(inputs)?, &numbered(outputs)?],
            (outputs.len(), inputs.len()),
            has_row,
        )
    }

    /// Each input and each output comes with its column or row, in a transfer of this shape.
    pub(super) fn state_space<T: Entry>(
        &self,
        convert: Conversion<T>,
        [inputs, outputs]: [&[(usize, usize)]; 2],
        (rows, columns): (usize, usize),
        has_row: impl Fn(usize) -> bool,
    ) -> Result<StateSpace<T>> {
        let size = self.transition_count();
        let mut places = collected(self.arc_numbers().filter(|&arc| has_row(self.arc(arc).to())))?;
        sort::by_key(&mut places, |&arc| (self.arc(arc).to, self.arc(arc).from))?;
        let mut a = MatrixOf::<T>::epsilon(size, size)?;
        for place in places {
            stop::check_at(place)?;
            let (column, row) = self.arc(place).ends();
            let (known, own) = (a.at(row, column), convert(self, place)?);
            let sum = if known.is_zero() { own } else { known.operate(Operation::Sum, &own)? };
            a.set(row, column, sum)?;
        }
        let (mut b, mut c) = (MatrixOf::epsilon(size, columns)?, MatrixOf::epsilon(rows, size)?);
        inputs.iter().try_for_each(|&(input, column)| b.set(input, column, T::one()))?;
        outputs.iter().try_for_each(|&(output, row)| c.set(row, output, T::one()))?;
        Ok(StateSpace { a, b, c })
    }

    pub(super) fn require_plain(&self, place: usize) -> Result<()> {
        match self.weights_of(place) {
            Some(_) => Err(self
                .place_at(place)
                .refused("has weights or phases, so ask for variant series")),
            None => Ok(()),
        }
    }

    /// γᵗᵒᵏᵉⁿˢ δᵗⁱᵐᵉ.
    pub(super) fn monomial(&self, place: usize) -> Result<Series> {
        self.require_plain(place)?;
        let record = self.arc(place);
        let term = Monomial::new(exponent(record.tokens.into())?, exponent(record.time)?);
        Ok(Series(term.curve().to_staircase()?))
    }

    /// β γᵗᵒᵏᵉⁿˢ δᵗⁱᵐᵉ μ, with the weights in β and μ.
    pub(super) fn operator(&self, place: usize) -> Result<VariantSeries> {
        if place >= self.place_count() {
            return self.monomial(place)?.try_into();
        }
        let (produce, consume, time) = (self.produce(place), self.consume(place), self.time(place));
        if produce.once + consume.once + time.once > 0 {
            return Err(self
                .place_at(place)
                .refused("has phases that come only once, which no series can state"));
        }
        let (given, delay) = match (produce.values, time.values) {
            (&[weight], &[time]) => (VariantSeries::mu(weight)?, exponent(time)?),
            _ => (self.given_in_phases(place)?, 0),
        };
        let held =
            VariantSeries::from(Monomial::new(exponent(self.records[place].tokens.into())?, delay));
        let taken = match consume.values {
            &[weight] => VariantSeries::beta(weight)?,
            weights => VariantSeries::beta_cyclic(weights)?,
        };
        taken.otimes(&held.otimes(&given)?)
    }

    /// The giving end of a place with phases, as a term for each holding time t. Tokens leave in order, so
    /// if n firings had happened t ago, the ready tokens end before the next firing from n on that gives
    /// any and holds them for t or longer.
    fn given_in_phases(&self, place: usize) -> Result<VariantSeries> {
        let (produce, time, flow) =
            (self.produce(place), self.time(place), Flow::new(self.produce(place))?);
        let phases = narrowed(lcm(produce.values.len() as i128, time.values.len() as i128)?)?;
        check_table(phases)?;
        let (phases, gives) = (phases as u64, |firing: u64| produce.at(firing) > 0);
        let mut times =
            collected((0..phases).filter(|&firing| gives(firing)).map(|firing| time.at(firing)))?;
        times.sort_unstable();
        times.dedup();
        check_table((phases as i64).saturating_mul(times.len() as i64))?;
        let mut terms = Vec::new();
        for least in times {
            stop::check()?;
            let mut next = 0;
            let values = gathered((0..phases).map(|fired| {
                while next < fired || !gives(next) || time.at(next) < least {
                    next += 1;
                }
                narrowed(flow.of(next))
            }))?;
            let operator = Operator::new(values, narrowed(flow.of(phases))?)?;
            push(&mut terms, Term { operator, exponent: exponent(least)? })?;
        }
        VariantSeries::from_terms(Kind::Event, &terms)
    }
}

#[inline]
pub fn exponent(value: i128) -> Outcome<i64> {
    Some(narrowed(value)?)
        .filter(|&value| value != INFINITY && value != NEG_INFINITY)
        .ok_or(Fault::Overflow)
}
