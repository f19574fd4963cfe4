//! The operations that monomials, polynomials and series share.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use crate::kernel::curve::{Curve, Staircase};
use crate::kernel::lookup;
use crate::kernel::operation::Operation;
use crate::kernel::widths::precedes;
use crate::{Monomial, Result, Series, Throughput};

/// What the library alone may ask of a counter. The trait is private, so that other crates can
/// neither implement it nor call it through a bound on [`Counter`].
pub(crate) trait Sealed {
    fn curve(&self) -> Curve<'_>;

    /// Wraps a result that is known to be of this kind.
    fn wrap(staircase: Staircase) -> Self;
}

/// The wider of two kinds of counter: [`Monomial`] < [`Polynomial`](crate::Polynomial) < [`Series`].
pub type Wider<A, B> = <A as Counter>::With<B>;

/// A non-decreasing staircase from times to counts: a [`Monomial`], a
/// [`Polynomial`](crate::Polynomial) or a [`Series`].
///
/// Operands may be of different kinds, and the result is of the wider one. The kinds also compare
/// with one another: `a <= b` is the dioid's partial order a ⪯ b, that is a(t) ≥ b(t) at all times.
///
/// # Errors
///
/// Any operation can return [`Overflow`](crate::Error::Overflow),
/// [`LimitReached`](crate::Error::LimitReached) or [`OutOfMemory`](crate::Error::OutOfMemory).
/// Under a [`Stopper`](crate::Stopper) it can be stopped. A method names the errors that it adds.
///
/// # Sealed
///
/// Every counter is canonical, so another crate can neither add a kind nor reach the corners of one.
///
/// ```compile_fail,E0624
/// fn corners_of<C: dioid::Counter>(counter: &C) -> usize {
///     counter.curve().corners.len()
/// }
/// ```
///
/// ```compile_fail,E0624
/// fn forged<C: dioid::Counter>() -> C {
///     C::wrap(unimplemented!())
/// }
/// ```
///
/// ```compile_fail,E0277
/// # use std::fmt;
/// #[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd)]
/// struct Mine;
/// # impl fmt::Display for Mine { fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { Ok(()) } }
/// # impl From<Mine> for dioid::Series { fn from(_: Mine) -> Self { Self::e() } }
/// impl dioid::Counter for Mine {
///     type With<B: dioid::Counter> = Self;
///     type Sum = Self;
/// }
/// ```
#[allow(private_bounds, reason = "that is the seal")]
pub trait Counter:
    Sealed + Clone + Debug + Display + Eq + Hash + PartialOrd + Into<Series>
{
    /// The wider of this kind and `B`.
    type With<B: Counter>: Counter;
    /// The narrowest kind that holds sums of this kind.
    type Sum: Counter;

    /// The Hadamard product: (a ⊙ b)(t) = a(t) + b(t), where +∞ − ∞ = +∞.
    ///
    /// The time is linear in the corners read and written.
    ///
    /// ```
    /// use dioid::{Counter, Polynomial, Series};
    ///
    /// let s: Series = "g1.d2+(g3.d4).[g2.d5]*".parse()?;
    /// let p: Polynomial = "g3.d4+g4.d+inf".parse()?;
    /// assert_eq!(s.hadamard_prod(&p)?.to_string(), "g4.d2+g6.d4+(g9.d9).[g2.d5]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn hadamard_prod<B: Counter>(&self, other: &B) -> Result<Wider<Self, B>> {
        apply(Operation::HadamardProduct, self, other)
    }

    /// The residual y ⊙♯ a: the greatest x with a ⊙ x ⪯ y.
    ///
    /// At time t it is the maximum over i ≤ t of y(i) − a(i), where ∞ − ∞ = −∞. The time is linear
    /// in the corners read and written; a long plateau is skipped by arithmetic.
    ///
    /// ```
    /// use dioid::{Counter, Polynomial};
    ///
    /// let y: Polynomial = "g1.d1+g3.d4+g5.d+inf".parse()?;
    /// let a: Polynomial = "g0.d0+g1.d2+g2.d6+g3.d+inf".parse()?;
    /// assert_eq!(y.hadamard_res(&a)?.to_string(), "g1.d1+g2.d4+g3.d+inf");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn hadamard_res<B: Counter>(&self, a: &B) -> Result<Wider<Self, B>> {
        apply(Operation::HadamardResidual, self, a)
    }

    /// The dual residual y ⊙♭ a: the least x with a ⊙ x ⪰ y.
    ///
    /// At time t it is the minimum over i ≥ t of y(i) − a(i), where ∞ − ∞ = +∞. The time is linear
    /// in the corners read and written; a long plateau is skipped by arithmetic.
    ///
    /// # Errors
    ///
    /// [`DualResidualUndefined`](crate::Error::DualResidualUndefined) if at some time a is
    /// infinite and y is not +∞.
    ///
    /// ```
    /// use dioid::{Counter, Error, Monomial};
    ///
    /// let y = Monomial::new(5, 2);
    /// assert_eq!(y.hadamard_dualres(&Monomial::new(3, 2))?, Monomial::new(2, 2));
    /// assert_eq!(y.hadamard_dualres(&Monomial::new(3, 1)), Err(Error::DualResidualUndefined));
    /// # Ok::<(), Error>(())
    /// ```
    fn hadamard_dualres<B: Counter>(&self, a: &B) -> Result<Wider<Self, B>> {
        apply(Operation::HadamardDualResidual, self, a)
    }

    /// The sum: (a ⊕ b)(t) = min(a(t), b(t)).
    ///
    /// The time is linear in the corners read and written.
    ///
    /// ```
    /// use dioid::{Counter, Monomial};
    ///
    /// let p = Monomial::new(0, 1).oplus(&Monomial::new(3, 4))?;
    /// assert_eq!(p.to_string(), "g0.d1+g3.d4");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn oplus<B: Counter>(&self, other: &B) -> Result<<Wider<Self, B> as Counter>::Sum> {
        apply(Operation::Sum, self, other)
    }

    /// The greatest lower bound: (a ∧ b)(t) = max(a(t), b(t)).
    ///
    /// The time is linear in the corners read and written.
    ///
    /// ```
    /// use dioid::{Counter, Monomial, Series};
    ///
    /// let s: Series = "[g1.d2]*".parse()?;
    /// assert_eq!(s.inf(&Monomial::new(1, 5))?.to_string(), "g1.d2+g2.d4+g3.d5");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn inf<B: Counter>(&self, other: &B) -> Result<Wider<Self, B>> {
        apply(Operation::Meet, self, other)
    }

    /// The product: (a ⊗ b)(t) is the minimum over u of a(u) + b(t − u). ε absorbs, even ⊤.
    ///
    /// It takes one merge for each corner of one operand that can show in the result.
    ///
    /// ```
    /// use dioid::{Counter, Series};
    ///
    /// let (a, b): (Series, Series) = ("[g2.d3]*".parse()?, "[g3.d4]*".parse()?);
    /// assert_eq!(a.otimes(&b)?.to_string(), "g0.d0+(g2.d3+g3.d4).[g2.d3]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn otimes<B: Counter>(&self, other: &B) -> Result<Wider<Self, B>> {
        apply(Operation::Product, self, other)
    }

    /// The residual a / b: the greatest x with x ⊗ b ⪯ a. The toolboxes call it `frac`.
    ///
    /// At time t it is the maximum over u of a(t + u) − b(u), where ∞ − ∞ = −∞. It takes one merge
    /// for each corner of b that can show in the result.
    ///
    /// # Errors
    ///
    /// [`NoFirstCorner`](crate::Error::NoFirstCorner) if a starts with a plateau at −∞, b is
    /// periodic, and the result is neither ε nor ⊤.
    ///
    /// ```
    /// use dioid::{Counter, Series};
    ///
    /// let due: Series = "g0.d19+g1.d27+g2.d+inf".parse()?;
    /// let plant: Series = "g0.d6.[g1.d10]*".parse()?;
    /// assert_eq!(due.residual(&plant)?.to_string(), "g0.d11+g1.d21+g2.d+inf");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn residual<B: Counter>(&self, divisor: &B) -> Result<Wider<Self, B>> {
        apply(Operation::RESIDUAL, self, divisor)
    }

    /// MinMaxGD's dual residual by a monomial γⁿδᵗ: the product by γ⁻ⁿδ⁻ᵗ.
    ///
    /// For a finite monomial m it is the least x with m ⊗ x ⪰ a. Dividing by ε gives ⊤, unless a is
    /// ε. Dividing by any other monomial with an infinite exponent gives ε.
    ///
    /// ```
    /// use dioid::{Counter, Monomial};
    ///
    /// assert_eq!(Monomial::new(5, 9).dual_residual(Monomial::new(1, 2))?, Monomial::new(4, 7));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn dual_residual(&self, divisor: Monomial) -> Result<Self> {
        apply(Operation::DualResidual, self, &divisor)
    }

    /// The Kleene star a* = e ⊕ a ⊕ a² ⊕ …. Terms below e drop out, and ⊤* = ⊤.
    ///
    /// It takes one product by m* for each term m that the others do not generate.
    ///
    /// # Errors
    ///
    /// [`NonCausalStar`](crate::Error::NonCausalStar) if a γ exponent is negative.
    ///
    /// ```
    /// use dioid::{Counter, Polynomial};
    ///
    /// let p: Polynomial = "g1.d4+g2.d9".parse()?;
    /// assert_eq!(p.star()?.to_string(), "(g0.d0+g1.d4).[g2.d9]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn star(&self) -> Result<Series> {
        Operation::Star.apply_to(self.curve()).map(Series)
    }

    /// The causal projection max(0, a(max(t, 0))): the greatest counter below this one with no
    /// negative exponent. The toolboxes call it `prcaus`.
    ///
    /// ```
    /// use dioid::{Counter, Polynomial};
    ///
    /// let p: Polynomial = "g-3.d-1+g-1.d2+g3.d4".parse()?;
    /// assert_eq!(p.causal_part()?.to_string(), "g0.d2+g3.d4");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn causal_part(&self) -> Result<Self> {
        Operation::CausalPart.apply_to(self.curve()).map(Self::wrap)
    }

    /// The dioid's partial order, or `None` if neither is below the other. Unlike `partial_cmp`, it
    /// reports a stop or a lack of memory.
    ///
    /// ```
    /// use dioid::{Counter, Monomial, Series};
    ///
    /// let s: Series = "[g1.d2]*".parse()?;
    /// assert_eq!(s.compare(&Monomial::new(3, 5))?, Some(std::cmp::Ordering::Greater));
    /// assert_eq!(s.compare(&Monomial::new(3, 7))?, None);
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn compare<B: Counter>(&self, other: &B) -> Result<Option<Ordering>> {
        let below =
            |a: &Curve, b: &Curve| precedes(*a, *b).map_err(|fault| fault.during("compare"));
        ordering(&self.curve(), &other.curve(), below)
    }

    /// The count at `time`, in logarithmic time. At ±∞ it is the limit.
    ///
    /// ```
    /// use dioid::{Counter, Series};
    ///
    /// let s: Series = "(g0.d1+g1.d3).[g2.d5]*".parse()?;
    /// assert_eq!(s.value_at(1_000_000)?, 400_000);
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn value_at(&self, time: i64) -> Result<i64> {
        lookup::value_at(self.curve(), time).map_err(|fault| fault.during("value_at"))
    }

    /// The date of the event with this number, in logarithmic time: the greatest δ exponent among
    /// the terms whose γ exponent is at most `event`, or −∞ if there is none.
    ///
    /// ```
    /// use dioid::{Counter, Series};
    ///
    /// let s: Series = "(g0.d1+g1.d3).[g2.d5]*".parse()?;
    /// assert_eq!((s.date_of(0)?, s.date_of(3)?), (1, 8));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn date_of(&self, event: i64) -> Result<i64> {
        lookup::date_of(self.curve(), event).map_err(|fault| fault.during("date_of"))
    }

    /// The number of events per unit of time in the long run.
    ///
    /// ```
    /// use dioid::{Counter, Series};
    ///
    /// let s: Series = "[g4.d6]*".parse()?;
    /// assert_eq!(s.throughput().to_string(), "2/3");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    #[must_use]
    fn throughput(&self) -> Throughput {
        Throughput::of(self.curve().period)
    }

    /// The corners in increasing order. Those of a periodic series go on until one no longer fits
    /// in 64 bits, which is an error and the last item.
    ///
    /// ```
    /// use dioid::{Counter, Monomial, Series};
    ///
    /// let s: Series = "g0.d1.[g2.d5]*".parse()?;
    /// assert_eq!(s.corners().nth(2), Some(Ok(Monomial::new(4, 11))));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    fn corners(&self) -> impl Iterator<Item = Result<Monomial>> {
        let (curve, mut indices, mut failed) = (self.curve(), 0..usize::MAX, false);
        std::iter::from_fn(move || {
            let corner = lookup::nth_corner(curve, indices.next().filter(|_| !failed)?)?;
            failed = corner.is_err();
            Some(corner.map(Monomial).map_err(|fault| fault.during("corners")))
        })
    }

    /// Whether this is ε.
    #[must_use]
    fn is_epsilon(&self) -> bool {
        self.curve().is_epsilon()
    }

    /// Whether this is ⊤.
    #[must_use]
    fn is_top(&self) -> bool {
        self.curve().is_top()
    }
}

#[inline]
fn apply<R: Counter>(operation: Operation, a: &impl Counter, b: &impl Counter) -> Result<R> {
    operation.apply(a.curve(), b.curve()).map(R::wrap)
}

/// How two canonical values stand in the partial order that `precedes` decides.
pub(crate) fn ordering<T: PartialEq>(
    a: &T,
    b: &T,
    precedes: impl Fn(&T, &T) -> Result<bool>,
) -> Result<Option<Ordering>> {
    Ok(if a == b {
        Some(Ordering::Equal)
    } else if precedes(a, b)? {
        Some(Ordering::Less)
    } else {
        precedes(b, a)?.then_some(Ordering::Greater)
    })
}
