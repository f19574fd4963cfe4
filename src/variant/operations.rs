//! The dioid's operations.

use super::allowance::Allowance;
use super::columns::Columns;
use super::{VariantSeries, expansion};
use crate::base::word::Integer;
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::matrix::entry::Solver;
use crate::matrix::row::{Row, Tally};
use crate::matrix::solve::elimination::Equations;
use crate::{Entry, Error, Result, Series};

impl VariantSeries {
    /// The output for this input.
    pub fn apply(&self, input: &Series) -> Result<Series> {
        let input = Self::try_from(input.copy()?)?;
        self.with(self, "apply", |allowance| match self.is_mirrored() {
            true => self.compute(allowance, Operation::Product, &input)?.impulse_response().copy(),
            false => self.stored().output(allowance, input.impulse_response()),
        })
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
        self.operate(Operation::Sum, other)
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
        self.operate(Operation::Meet, other)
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
        self.operate(Operation::Product, other)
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
        self.operate(Operation::LeftResidual, a)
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
        self.operate(Operation::RightResidual, a)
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
        self.operate(Operation::Star, self)
    }

    /// Whether variant series have this operation.
    pub(crate) fn has(operation: Operation) -> bool {
        use Operation as O;
        let of_a_dioid = [O::Sum, O::Meet, O::Product, O::LeftResidual, O::RightResidual, O::Star];
        of_a_dioid.contains(&operation)
            || [O::CausalPart, O::Solve, O::Transpose].contains(&operation)
    }

    fn compute(
        &self,
        allowance: &mut Allowance,
        operation: Operation,
        other: &Self,
    ) -> Result<Self> {
        match operation {
            _ if !Self::has(operation) => {
                Err(Error::Conversion { expected: "series in g and d alone" })
            }
            Operation::Transpose => Ok(self.clone()),
            Operation::Sum | Operation::Meet => self.bound(allowance, operation, other),
            _ if self.kind.or(other.kind).is_none() => {
                let [a, b] = [self, other].map(Self::impulse_response);
                allowance.apply(operation, a, b)?.try_into()
            }
            Operation::CausalPart => self.causal(allowance),
            Operation::Solve => {
                let star = self.compute(allowance, Operation::Star, self)?;
                star.compute(allowance, Operation::Product, other)
            }
            Operation::Star => {
                self.require_gain_of(&Self::e(), "star")?;
                let powers =
                    self.in_either_view(&Self::e(), allowance, &|allowance, [a, _], mirrored| {
                        a.powers(allowance)
                            .and_then(|powers| Self::new(allowance, powers, mirrored))
                    })?;
                powers.bound(allowance, Operation::Sum, &Self::e())
            }
            _ => self.in_either_view(other, allowance, &|allowance, [a, b], mirrored| {
                let columns = match (operation, mirrored) {
                    (Operation::Product, false) => a.product(allowance, b),
                    (Operation::Product, true) => b.product(allowance, a),
                    (Operation::LeftResidual, false) | (Operation::RightResidual, true) => {
                        a.left_residual(allowance, b)
                    }
                    _ => a.right_residual(allowance, b),
                }?;
                Self::new(allowance, columns, mirrored)
            }),
        }
    }

    pub(super) fn require_gain_of(&self, other: &Self, operation: &'static str) -> Result<()> {
        let (left, right) = (self.gain(), other.gain());
        if i128::from(left.0) * i128::from(right.1) == i128::from(right.0) * i128::from(left.1) {
            Ok(())
        } else {
            Err(Error::Gain { operation, left, right })
        }
    }

    fn bound(&self, allowance: &mut Allowance, operation: Operation, other: &Self) -> Result<Self> {
        let of_ordered = |lower: &Self, upper: &Self| {
            Ok(if operation == Operation::Sum { upper } else { lower }.clone())
        };
        let orders = [(self, other), (other, self)];
        if let Some((lower, upper)) = orders.iter().find(|(a, b)| a.is_epsilon() || b.is_top()) {
            return of_ordered(lower, upper);
        }
        self.require_gain_of(other, operation.name())?;
        if self.has_long_common_period(other) {
            for (lower, upper) in orders {
                if lower.is_within(allowance, upper)? {
                    return of_ordered(lower, upper);
                }
            }
        }
        let bound = |allowance: &mut Allowance, [a, b]: [&Columns; 2], mirrored| {
            a.bound(allowance, operation, b)
                .and_then(|columns| Self::new(allowance, columns, mirrored))
        };
        match self.shared_view(other) {
            Some(mirrored) => bound(allowance, [self.stored(), other.stored()], mirrored),
            None => self.in_either_view(other, allowance, &bound),
        }
    }

    /// Whether comparing the two costs far less than a visit of their common period.
    fn has_long_common_period(&self, other: &Self) -> bool {
        let (a, b) = (self.gain().1, other.gain().1);
        a.max(b) / a.gcd(b) > 16
    }

    /// The second operand, or for an operation that has none, the first again.
    fn second<'a>(&'a self, operation: Operation, other: &'a Self) -> &'a Self {
        if operation.operands() == 1 { self } else { other }
    }
}

impl Entry for VariantSeries {}

impl Solver for VariantSeries {
    fn solve_connected(
        equations: Equations<'_, Self>,
        tally: &mut Tally,
    ) -> Result<Option<Vec<Row<Self>>>> {
        expansion::solve(equations, tally)
    }
}

impl Dioid for VariantSeries {
    fn makes_batches(&self) -> bool {
        let (given, taken) = self.gain();
        given < taken
    }

    fn zero() -> Self {
        Self::epsilon()
    }

    fn one() -> Self {
        Self::e()
    }

    fn greatest() -> Result<Self> {
        Series::greatest()?.try_into()
    }

    fn is_zero(&self) -> bool {
        self.is_epsilon()
    }

    fn size(&self) -> usize {
        const CORNERS_PER_HEADER: usize = 2;
        let response = if self.is_mirrored() { self.impulse_response().size() } else { 0 };
        CORNERS_PER_HEADER + self.stored().size() + response
    }

    fn operate(&self, operation: Operation, other: &Self) -> Result<Self> {
        let other = self.second(operation, other);
        self.with(other, operation.name(), |allowance| self.compute(allowance, operation, other))
    }

    fn operate_within(&self, time: &mut usize, operation: Operation, other: &Self) -> Result<Self> {
        let other = self.second(operation, other);
        self.with(other, operation.name(), |allowance| {
            let (work, lent) = (allowance.work(), *time / Allowance::NANOSECONDS);
            let result = allowance.lend(lent, |allowance| {
                allowance.spend(Allowance::OVERHEAD)?;
                self.compute(allowance, operation, other)
            })?;
            *time -= (work - allowance.work()) * Allowance::NANOSECONDS;
            Ok(result)
        })
    }

    fn copy(&self) -> Result<Self> {
        Ok(self.clone())
    }

    fn is_below(&self, other: &Self) -> Result<bool> {
        self.precedes(other)
    }
}
