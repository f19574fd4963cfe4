//! The dioid's operations, on the columns of the core.

use std::convert::identity;

use super::VariantSeries;
use super::phases::{Phases, times};
use crate::base::corner::Corner;
use crate::base::word::Integer;
use crate::counter::Sealed;
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::matrix::entry::Solver;
use crate::{Counter, Entry, Error, Matrix, Result, Series};

impl VariantSeries {
    /// The output for this input.
    pub fn apply(&self, input: &Series) -> Result<Series> {
        let input = Self::try_from(input.clone())?;
        self.with(self, "apply", |phases| self.output(phases, &self.leaders(), &input.responses[0]))
    }

    /// The output for the impulse e. An ordinary series is its own.
    #[must_use]
    pub fn impulse_response(&self) -> &Series {
        &self.responses[0]
    }

    /// The sum a ⊕ b. It is [`Error::Gain`] unless the gains are the same fraction.
    ///
    /// ```
    /// # use dioid::variant::VariantSeries;
    /// let (a, b): (VariantSeries, VariantSeries) = ("m2.b2.g1".parse()?, "g1.m2.b2".parse()?);
    /// assert_eq!(a.oplus(&b)?, VariantSeries::e());
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn oplus(&self, other: &Self) -> Result<Self> {
        self.bound(other, Operation::Sum)
    }

    /// The greatest lower bound a ∧ b. It is [`Error::Gain`] unless the gains are the same fraction.
    ///
    /// ```
    /// # use dioid::variant::VariantSeries;
    /// let (a, b): (VariantSeries, VariantSeries) = ("m2.b2.g1".parse()?, "g1.m2.b2".parse()?);
    /// assert_eq!(a.inf(&b)?.to_string(), "g1.d0");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn inf(&self, other: &Self) -> Result<Self> {
        self.bound(other, Operation::Meet)
    }

    /// The product a ⊗ b, which applies b and then a.
    ///
    /// ```
    /// # use dioid::variant::VariantSeries;
    /// let (double, halve) = (VariantSeries::mu(2)?, VariantSeries::beta(2)?);
    /// assert_eq!(halve.otimes(&double)?, VariantSeries::e());
    /// assert_eq!(double.otimes(&halve)?.to_string(), "(m2.b2.d0)");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn otimes(&self, other: &Self) -> Result<Self> {
        self.with(other, "otimes", |phases| {
            let (common, leaders) = (self.span().gcd(other.rise), self.leaders());
            let responses =
                phases.list(times(other.span(), self.span() / common)?, |phases, k| {
                    let middle = other.response(phases, k)?;
                    self.output(phases, &leaders, &middle)
                })?;
            Self::new(phases, times(self.rise, other.rise / common)?, responses)
        })
    }

    /// a \ y, where y is this series: the greatest x with a ⊗ x ⪯ y.
    ///
    /// ```
    /// # use dioid::variant::VariantSeries;
    /// let x = VariantSeries::e().left_residual(&VariantSeries::mu(3)?)?;
    /// assert_eq!(x.to_string(), "(b3.g2.d0)");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn left_residual(&self, a: &Self) -> Result<Self> {
        self.with(a, "left_residual", |phases| {
            let (common, mut leaders) = (self.rise.gcd(a.rise), a.leaders());
            leaders.dedup();
            let responses = phases.list(times(self.span(), a.rise / common)?, |phases, k| {
                // The term at position j + b·q is allowed when a's column j, q laps on, is below y.
                let (y, mut allowed) = (self.response(phases, k)?, None);
                for &j in &leaders {
                    let quotient = phases.apply(Operation::RESIDUAL, &y, &a.responses[j])?;
                    let terms = phases.rescaled(&quotient, (0, a.rise), (j as i64, a.span()))?;
                    phases.join(Operation::Sum, &mut allowed, terms)?;
                }
                Ok(allowed.unwrap_or_default())
            })?;
            Self::new(phases, times(a.span(), self.rise / common)?, responses)
        })
    }

    /// y / a, where y is this series: the greatest x with x ⊗ a ⪯ y.
    ///
    /// ```
    /// # use dioid::variant::VariantSeries;
    /// let x = VariantSeries::e().right_residual(&VariantSeries::mu(3)?)?;
    /// assert_eq!(x.to_string(), "(b3.d0)");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn right_residual(&self, a: &Self) -> Result<Self> {
        self.with(a, "right_residual", |phases| {
            let inputs = times(self.span(), a.span() / self.span().gcd(a.span()))?;
            let (span, rise) =
                (times(a.rise, inputs / a.span())?, times(self.rise, inputs / self.span())?);
            let (middles, outputs) = (a.extended(phases, inputs)?, self.extended(phases, inputs)?);
            // Of the inputs that a does not tell apart, the last has the least output.
            let mut pairs: Vec<_> = middles.iter().zip(&outputs).rev().collect();
            pairs.dedup_by_key(|pair| pair.0);
            let responses = phases.list(span, |phases, j| {
                // Each term that a puts out bounds the columns of x at its position and after it.
                let mut bound = None;
                for &(middle, y) in pairs.iter().rev() {
                    let reaching = phases.rescaled(middle, (j, span), (0, rise))?;
                    let quotient = phases.apply(Operation::RESIDUAL, y, &reaching)?;
                    phases.join(Operation::Meet, &mut bound, quotient)?;
                }
                Ok(bound.unwrap_or_default())
            })?;
            Self::new(phases, rise, responses)
        })
    }

    /// The Kleene star e ⊕ a ⊕ a² ⊕ …. It is [`Error::Gain`] unless the gain is 1.
    ///
    /// ```
    /// # use dioid::variant::VariantSeries;
    /// let a: VariantSeries = "g1.D3.d1".parse()?;
    /// assert_eq!(a.star()?.to_string(), "((d0.g0))+[d3.g1]*.(d3.D3.d-2.g1)");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn star(&self) -> Result<Self> {
        if self.kind.is_none() {
            return self.responses[0].star().map(Self::ordinary);
        }
        self.with(self, "star", |phases| {
            self.require_gain_of(&Self::e(), "star")?;
            // Column k of the star is uᵏ, plus the star's response to column k of a.
            let size = self.responses.len();
            let (mut core, mut units) = (Matrix::epsilon(size, size)?, Matrix::epsilon(size, 1)?);
            for (k, column) in self.responses.iter().enumerate() {
                for (phase, terms) in phases.split(column, self.rise, self.rise, identity)? {
                    core.set(k, phase, terms)?;
                }
                units.set(k, 0, phases.shifted(&Series::from_corner(Corner::E), k as i128)?)?;
            }
            let star = core.solve(&units)?;
            let responses =
                phases.list(self.rise, |phases, k| phases.shifted(star.at(k as usize, 0), 0))?;
            Self::new(phases, self.rise, responses)
        })
    }

    fn output(&self, phases: &mut Phases, leaders: &[usize], input: &Series) -> Result<Series> {
        let mut sum = None;
        for (phase, terms) in phases.split(input, self.span(), self.rise, |phase| leaders[phase])? {
            let product = phases.apply(Operation::Product, &self.responses[phase], &terms)?;
            phases.join(Operation::Sum, &mut sum, product)?;
        }
        Ok(sum.unwrap_or_default())
    }

    pub(super) fn extended(&self, phases: &mut Phases, span: i64) -> Result<Vec<Series>> {
        phases.list(span, |phases, k| self.response(phases, k))
    }

    pub(super) fn require_gain_of(&self, other: &Self, operation: &'static str) -> Result<()> {
        let (left, right) = (self.gain(), other.gain());
        if i128::from(left.0) * i128::from(right.1) == i128::from(right.0) * i128::from(left.1) {
            Ok(())
        } else {
            Err(Error::Gain { operation, left, right })
        }
    }

    fn bound(&self, other: &Self, operation: Operation) -> Result<Self> {
        for (a, b) in [(self, other), (other, self)] {
            if a.is_epsilon() || a.is_top() {
                let absorbs = a.is_top() == (operation == Operation::Sum);
                return Ok(if absorbs { a } else { b }.clone());
            }
        }
        self.with(other, operation.name(), |phases| {
            self.require_gain_of(other, operation.name())?;
            let laps = other.span() / self.span().gcd(other.span());
            let responses = phases.list(times(self.span(), laps)?, |phases, k| {
                let (a, b) = (self.response(phases, k)?, other.response(phases, k)?);
                phases.apply(operation, &a, &b)
            })?;
            Self::new(phases, times(self.rise, laps)?, responses)
        })
    }

    /// The method for an operation that variant series have.
    pub(crate) fn method(operation: Operation) -> Option<Method> {
        Some(match operation {
            Operation::Sum => Self::oplus,
            Operation::Meet => Self::inf,
            Operation::Product => Self::otimes,
            Operation::LeftResidual => Self::left_residual,
            Operation::RightResidual => Self::right_residual,
            Operation::Star => |a, _| a.star(),
            Operation::CausalPart => |a, _| a.causal_part(),
            Operation::Solve => |a, b| a.star()?.otimes(b),
            Operation::Transpose => |a, _| Ok(a.clone()),
            _ => return None,
        })
    }
}

type Method = fn(&VariantSeries, &VariantSeries) -> Result<VariantSeries>;

impl Entry for VariantSeries {}

impl Solver for VariantSeries {}

impl Dioid for VariantSeries {
    fn zero() -> Self {
        Self::epsilon()
    }

    fn one() -> Self {
        Self::e()
    }

    fn greatest() -> Self {
        Self::top()
    }

    fn is_zero(&self) -> bool {
        self.is_epsilon()
    }

    fn size(&self) -> usize {
        const CORNERS_PER_HEADER: usize = 4;
        let columns =
            self.responses.iter().map(|response| response.curve().len() + CORNERS_PER_HEADER);
        CORNERS_PER_HEADER + columns.sum::<usize>()
    }

    fn operate(&self, operation: Operation, other: &Self) -> Result<Self> {
        let method = Self::method(operation);
        method.ok_or(Error::Conversion { expected: "series in g and d alone" })?(self, other)
    }

    fn is_below(&self, other: &Self) -> Result<bool> {
        self.precedes(other)
    }
}
