//! The dioid's operations, on the responses of a series to an impulse at each position.

use std::borrow::Cow;

use super::allowance::{Allowance, lcm, times};
use super::runs::{Extent, Run, Runs, runs_of};
use crate::base::corner::Corner;
use crate::base::fault::Fault;
use crate::base::limit::LONGEST_PERIOD;
use crate::base::word::Integer;
use crate::counter::Sealed;
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::matrix::row::{Tally, refusal};
use crate::{Counter, Matrix, Result, Series};

/// Column k is the response to the input uᵏ, where the unit u is γ, or δ⁻¹ for dates. Each column is
/// above the next in the dioid.
pub type Columns = Runs<Series>;

impl Columns {
    pub fn ordinary(series: Series) -> Self {
        Self { rise: 1, span: 1, runs: vec![Run { last: 0, value: series }] }
    }

    /// The canonical series with this rise and span, and these columns. Each column comes with the
    /// neighbours that are known to equal it, and bisection finds the rest of its run.
    pub fn tabulated(
        allowance: &mut Allowance,
        gain: (i64, i64),
        mut column: impl FnMut(&mut Allowance, i64) -> Result<(Series, Extent)>,
    ) -> Result<Self> {
        let runs = runs_of(gain.1, |k| {
            let (column, extent) = column(allowance, k)?;
            allowance.keep(Tally::weight(&column)).map(|()| (column, extent))
        })?;
        let mut columns = Self::new(gain, runs, |x, by, y| allowance.is_shifted(x, by, y));
        let first = &columns.runs[0].value;
        let ignores_input = allowance.is_shifted(first, 1, first);
        if ignores_input && (gain.0 == gain.1 || first.is_epsilon() || first.is_top()) {
            return Ok(Self::ordinary(columns.runs.swap_remove(0).value));
        }
        if columns.rise.max(columns.span) > LONGEST_PERIOD {
            return Err(refusal(Fault::PeriodTooLong));
        }
        Ok(columns)
    }

    /// Column 0. All columns share its throughput, and its last time or, for dates, its first event.
    pub fn response(&self) -> &Series {
        &self.runs[0].value
    }

    pub fn size(&self) -> usize {
        self.runs.iter().map(|run| Tally::weight(&run.value)).sum()
    }

    /// Column k, for any k.
    pub fn column(&self, allowance: &mut Allowance, k: i64) -> Result<(Cow<'_, Series>, Extent)> {
        let cell = self.cell(k);
        let stored = &self.runs[cell.index].value;
        let column = match i128::from(cell.laps) * i128::from(self.rise) {
            0 => Cow::Borrowed(stored),
            by => Cow::Owned(allowance.shifted(stored, by)?),
        };
        Ok((column, cell.extent))
    }

    /// The least period that all columns share. They are periodic.
    pub fn left_period(&self) -> Result<Corner> {
        self.runs.iter().try_fold(self.response().curve().period, |period, run| {
            let own = run.value.curve().period.g;
            repeated(period, own / own.gcd(period.g))
        })
    }

    /// The least multiple of that period which the series also has at its input, as counted there.
    pub fn right_period(&self, allowance: &Allowance) -> Result<Corner> {
        let (kind, period) = (allowance.kind, self.left_period()?);
        let period = repeated(period, self.rise / self.rise.gcd(kind.varying(period)))?;
        Ok(kind.corner(times(kind.varying(period) / self.rise, self.span)?, kind.fixed(period)))
    }

    /// The output for an input. Each term of the input adds a copy of the column at its position.
    pub fn output(&self, allowance: &mut Allowance, input: &Series) -> Result<Series> {
        if self.runs.len() == 1 {
            let terms =
                allowance.rescaled(input, (self.runs[0].last, self.span), (0, self.rise))?;
            return allowance.apply(Operation::Product, self.response(), &terms);
        }
        let groups = allowance.split(input, (self.span, self.rise), |n| self.cell(n))?;
        allowance.joined(Operation::Sum, &groups, &|allowance, (index, terms)| {
            allowance.apply(Operation::Product, &self.runs[*index].value, terms)
        })
    }

    /// The sum or the meet of two series of one gain.
    pub fn bound(
        &self,
        allowance: &mut Allowance,
        operation: Operation,
        other: &Self,
    ) -> Result<Self> {
        let laps = other.span / self.span.gcd(other.span);
        Self::tabulated(
            allowance,
            (times(self.rise, laps)?, times(self.span, laps)?),
            |allowance, k| {
                let ((a, around_a), (b, around_b)) =
                    (self.column(allowance, k)?, other.column(allowance, k)?);
                Ok((allowance.apply(operation, &a, &b)?, around_a.shared_with(around_b)))
            },
        )
    }

    pub fn product(&self, allowance: &mut Allowance, other: &Self) -> Result<Self> {
        let common = self.span.gcd(other.rise);
        let gain = (times(self.rise, other.rise / common)?, times(other.span, self.span / common)?);
        Self::tabulated(allowance, gain, |allowance, k| {
            let (middle, extent) = other.column(allowance, k)?;
            Ok((self.output(allowance, &middle)?, extent))
        })
    }

    /// a \ y. A term at position j + b·q is allowed when a's column j, q laps on, is below y.
    pub fn left_residual(&self, allowance: &mut Allowance, a: &Self) -> Result<Self> {
        let common = self.rise.gcd(a.rise);
        let gain = (times(a.span, self.rise / common)?, times(self.span, a.rise / common)?);
        Self::tabulated(allowance, gain, |allowance, k| {
            let (y, extent) = self.column(allowance, k)?;
            // Counted in whole laps, most columns of a allow the same. The first of them then counts.
            let allowed = runs_of(a.runs.len() as i64, |back| {
                let column = &a.runs[a.runs.len() - 1 - back as usize].value;
                let quotient = allowance.apply(Operation::RESIDUAL, &y, column)?;
                Ok((allowance.rescaled(&quotient, (0, a.rise), (0, a.span))?, Extent::UNKNOWN))
            })?;
            let sum = allowance.joined(Operation::Sum, &allowed, &|allowance, run| {
                allowance.shifted(&run.value, a.first(a.runs.len() - 1 - run.last as usize).into())
            })?;
            Ok((sum, extent))
        })
    }

    /// y / a. Each term that a puts out bounds the columns of x at its position and after it.
    pub fn right_residual(&self, allowance: &mut Allowance, a: &Self) -> Result<Self> {
        let inputs = lcm(self.span, a.span)?;
        let (rise, span) = (times(self.rise, inputs / self.span)?, times(a.rise, inputs / a.span)?);
        Self::tabulated(allowance, (rise, span), |allowance, j| {
            let reaching = runs_of(inputs, |k| {
                let (middle, extent) = a.column(allowance, k)?;
                Ok((allowance.rescaled(&middle, (j, span), (0, rise))?, extent))
            })?;
            // Of the inputs that reach column j alike, the last has the least output.
            let meet = allowance.joined(Operation::Meet, &reaching, &|allowance, run| {
                let (y, _) = self.column(allowance, run.last)?;
                allowance.apply(Operation::RESIDUAL, &y, &run.value)
            })?;
            Ok((meet, Extent::UNKNOWN))
        })
    }

    /// a ⊕ a² ⊕ …, for the gain 1. Its column k is that of a, plus its own response to that. So the
    /// columns solve a system with one unknown for each run.
    pub fn powers(&self, allowance: &mut Allowance) -> Result<Self> {
        let size = self.runs.len();
        let (mut system, mut first) = (Matrix::epsilon(size, size)?, Matrix::epsilon(size, 1)?);
        for (row, run) in self.runs.iter().enumerate() {
            for (index, terms) in
                allowance.split(&run.value, (self.span, self.rise), |n| self.cell(n))?
            {
                allowance.spend(4 * Allowance::OVERHEAD)?;
                system.set(row, index, terms)?;
            }
            first.set(row, 0, run.value.copy()?)?;
        }
        let solution = allowance.solve(&system, &first)?;
        Self::tabulated(allowance, (self.rise, self.span), |allowance, k| {
            let cell = self.cell(k);
            let by = i128::from(cell.laps) * i128::from(self.rise);
            Ok((allowance.shifted(solution.at(cell.index, 0), by)?, cell.extent))
        })
    }
}

fn repeated(period: Corner, laps: i64) -> Result<Corner> {
    Ok(Corner::new(times(period.g, laps)?, times(period.d, laps)?))
}
