//! MinMaxGD's dual product, its residual, and its ordering of a diagonal.

use std::cmp::Reverse;

use crate::Matrix;
use crate::base::corner::Corner;
use crate::base::memory::collected;
use crate::counter::Sealed;
use crate::matrix::product::meet_of;
use crate::{Counter, Monomial, Result, Series};

impl Series {
    /// ⊗, except that ⊤ absorbs even ε.
    pub(super) fn dual_product(&self, other: &Self) -> Result<Self> {
        if self.is_top() || other.is_top() { Ok(Self::top()) } else { self.otimes(other) }
    }

    /// The first term of q, as the toolboxes split a series.
    fn leading_term(&self) -> Monomial {
        let term = self.pattern().next().or(self.transient().next_back());
        term.unwrap_or(Monomial::EPSILON)
    }

    /// The lowest slope γ/δ among the terms and the period, which wins a tie. It is given with
    /// δ > 0, beside the γ exponent that it came from.
    fn lowest_slope(&self) -> (Corner, Reverse<i64>) {
        let curve = self.curve();
        let period = curve.is_periodic().then_some(curve.period);
        let mut lowest = (Corner::new(1, 0), Reverse(i64::MIN));
        for term in period.iter().chain(curve.corners).filter(|term| term.d != 0) {
            let slope =
                if term.d < 0 { Corner::new(term.g.saturating_neg(), -term.d) } else { *term };
            if slope.is_slower_than(lowest.0) {
                lowest = (slope, Reverse(term.g));
            }
        }
        lowest
    }
}

impl Matrix {
    /// The product with ∧ for the sum.
    pub(super) fn dual_product(&self, other: &Self) -> Result<Self> {
        self.require(self.columns() == other.rows(), other, "odot")?;
        Self::tabulate("odot", (self.rows(), other.columns()), |i, j| {
            meet_of((0..self.columns()).map(|k| self.at(i, k).dual_product(other.at(k, j))))
        })
    }

    /// The least X whose dual product by `a`, a matrix of monomials, is above this matrix.
    pub(super) fn dual_left_residual(&self, a: &Self) -> Result<Self> {
        self.require(self.rows() == a.rows(), a, "Duallfrac")?;
        Self::tabulate("Duallfrac", (a.columns(), self.columns()), |i, j| {
            (0..a.rows()).try_fold(Series::epsilon(), |sum, k| {
                sum.oplus(&self.at(k, j).dual_residual(a.at(k, i).leading_term())?)
            })
        })
    }

    /// The permutation P for which the diagonal of P·A·Pᵀ has its slowest loops first.
    pub(super) fn slowest_first(&self) -> Result<Self> {
        self.require(self.rows() == self.columns(), self, "permutation")?;
        let mut order: Vec<_> =
            collected((0..self.rows()).map(|i| (self.at(i, i).lowest_slope(), i)))
                .map_err(|fault| fault.during("permutation"))?;
        order.sort_by(|((a, tokens_a), _), ((b, tokens_b), _)| {
            b.height_of(*a).cmp(&0).then(tokens_a.cmp(tokens_b))
        });
        Self::build("permutation", self.shape(), |i, row, tally| {
            tally.add(row, order[i].1, Series::e())
        })
    }
}
