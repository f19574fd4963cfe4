//! Event-variant series E\[\[δ\]\], for weighted graphs, and time-variant series T\[\[γ\]\], for
//! periodic holding times.
//!
//! E\[\[δ\]\] adds to γ and δ the operators μₘ, which multiplies a counter by m, and β_b, which
//! divides it by b and rounds down. T\[\[γ\]\] adds Δ_ω, which rounds a date up to a multiple of ω.
//! Neither is commutative. [`VariantSeries`] is either one.
//!
//! ```
//! use dioid::variant::VariantSeries;
//!
//! // Parts are taken in pairs, and each pair becomes three after a time of 5.
//! let machine: VariantSeries = "m3.d5.b2".parse()?;
//! let parts = "g0.d0+g1.d4+g4.d+inf".parse()?;
//! assert_eq!(machine.apply(&parts)?.to_string(), "g0.d9+g6.d+inf");
//! # Ok::<(), dioid::Error>(())
//! ```
//!
//! The algebra is that of Cottenceau, Hardouin, Trunk and Raisch.

pub(crate) mod allowance;
pub(crate) mod columns;
mod cores;
mod expansion;
mod form;
mod mirror;
mod operations;
mod operators;
mod order;
pub(crate) mod outline;
pub(crate) mod periodic;
mod positions;
pub(crate) mod runs;
pub(crate) mod stairs;
mod views;

use std::sync::Arc;

use self::allowance::Allowance;
use self::columns::Columns;
pub use self::form::Form;
use self::mirror::Mirror;
pub use self::outline::Side;
pub use self::periodic::{Operator, Term};
use self::runs::Run;
use crate::base::memory::{gathered, probe};
use crate::counter::Sealed;
use crate::error::{EVENT_VARIANT, TIME_VARIANT};
use crate::matrix::dioid::Dioid;
use crate::matrix::row::refusal;
use crate::{Counter, Error, Monomial, Result, Series};

/// What the operators of a series act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Kind {
    /// The values of counters: E\[\[δ\]\].
    Event,
    /// The dates of events: T\[\[γ\]\].
    Time,
}

/// An ultimately periodic series in E\[\[δ\]\] or in T\[\[γ\]\]. An ordinary series is in both.
///
/// `==` is equality as operators, and `<=` is the dioid's partial order.
/// A [`MatrixOf`](crate::MatrixOf) can hold it.
///
/// # Errors
///
/// An operation on an event-variant and a time-variant series gives [`Error::Conversion`]. One that
/// is past the [limit](crate::set_corner_limit) gives [`Error::LimitReached`].
#[derive(Clone)]
pub struct VariantSeries {
    /// `None` exactly for an ordinary series.
    kind: Option<Kind>,
    /// Copies share it, so a copy cannot run out of memory.
    stored: Arc<Stored>,
}

struct Stored {
    columns: Columns,
    /// The impulse response, if the columns are those of the [mirror] image and so do not hold it.
    behind_mirror: Option<Series>,
}

/// What the `Arc` allocates: the value and its two counts.
type ArcBlock = (Stored, [usize; 2]);

impl VariantSeries {
    /// ε, which goes with every gain.
    #[must_use]
    pub fn epsilon() -> Self {
        Self::ordinary(Series::epsilon())
    }

    /// The identity e.
    #[must_use]
    pub fn e() -> Self {
        Self::ordinary(Series::e())
    }

    /// ⊤, which goes with every gain.
    #[must_use]
    pub fn top() -> Self {
        Self::ordinary(Series::top())
    }

    /// Whether it is ε.
    #[must_use]
    pub fn is_epsilon(&self) -> bool {
        self.impulse_response().is_epsilon()
    }

    /// Whether it is ⊤.
    #[must_use]
    pub fn is_top(&self) -> bool {
        self.impulse_response().is_top()
    }

    /// `None` for an ordinary series.
    #[must_use]
    pub fn kind(&self) -> Option<Kind> {
        self.kind
    }

    /// The least (m, b) for which b more events at the input always give m more at the output. For
    /// a time-variant series it is (ω, ω), the period of its holding times.
    #[must_use]
    pub fn gain(&self) -> (i64, i64) {
        let Columns { rise, span, .. } = *self.stored();
        if self.is_mirrored() { (span, rise) } else { (rise, span) }
    }

    /// The output for the impulse e. An ordinary series is its own.
    #[must_use]
    pub fn impulse_response(&self) -> &Series {
        self.stored.behind_mirror.as_ref().unwrap_or_else(|| self.stored().response())
    }

    pub(crate) fn stored(&self) -> &Columns {
        &self.stored.columns
    }

    pub(crate) fn is_mirrored(&self) -> bool {
        self.stored.behind_mirror.is_some()
    }

    fn ordinary(series: Series) -> Self {
        let stored = Stored { columns: Columns::ordinary(series), behind_mirror: None };
        Self { kind: None, stored: Arc::new(stored) }
    }

    /// The series that has these columns, or whose mirror image has.
    fn new(allowance: &mut Allowance, columns: Columns, mirrored: bool) -> Result<Self> {
        let kind = (columns.rise > 1 || columns.span > 1).then_some(allowance.kind);
        let behind_mirror = match kind {
            Some(_) if mirrored => Some(Mirror::new(allowance, &columns)?.column(allowance, 0)?),
            _ => None,
        };
        probe::<ArcBlock>().map_err(refusal)?;
        Ok(Self { kind, stored: Arc::new(Stored { columns, behind_mirror }) })
    }

    /// The same operators, around what a function makes of the delays. It must keep their order. A series whose times
    /// depend on the date is refused.
    pub(crate) fn retimed(&self, retime: impl Fn(&Series) -> Result<Series>) -> Result<Self> {
        self.require(Kind::Event)?;
        let Stored { columns, behind_mirror } = &*self.stored;
        let run = |run: &Run<Series>| retime(&run.value).map(|value| Run { last: run.last, value });
        let columns = Columns { runs: gathered(columns.runs.iter().map(run))?, ..*columns };
        let behind_mirror = behind_mirror.as_ref().map(&retime).transpose()?;
        probe::<ArcBlock>().map_err(refusal)?;
        Ok(Self { kind: self.kind, stored: Arc::new(Stored { columns, behind_mirror }) })
    }

    /// Refuses a series of the other kind.
    pub(crate) fn require(&self, kind: Kind) -> Result<()> {
        let expected = if kind == Kind::Event { EVENT_VARIANT } else { TIME_VARIANT };
        let fits = self.kind.is_none_or(|own| own == kind);
        if fits { Ok(()) } else { Err(Error::Conversion { expected }) }
    }

    /// Runs an operation on this series and another, in the kind of both.
    fn with<T>(
        &self,
        other: &Self,
        name: &'static str,
        run: impl FnOnce(&mut Allowance) -> Result<T>,
    ) -> Result<T> {
        let kind = self.kind.or(other.kind).unwrap_or(Kind::Event);
        other.require(kind)?;
        Allowance::run(kind, name, run)
    }

    /// The response to uᵏ, for any k.
    pub(crate) fn response(&self, allowance: &mut Allowance, k: i64) -> Result<Series> {
        if self.is_mirrored() {
            Mirror::new(allowance, self.stored())?.column(allowance, k)
        } else {
            self.stored().column(allowance, k)?.0.copy()
        }
    }
}

/// ε.
impl Default for VariantSeries {
    fn default() -> Self {
        Self::epsilon()
    }
}

/// A γ exponent of −∞ makes it ⊤.
impl From<Monomial> for VariantSeries {
    fn from(monomial: Monomial) -> Self {
        let series = Series::from(monomial);
        if series.curve().has_plateau() { Self::top() } else { Self::ordinary(series) }
    }
}

/// Refuses a series that starts at −∞, unless it is ⊤.
impl TryFrom<Series> for VariantSeries {
    type Error = Error;

    fn try_from(series: Series) -> Result<Self> {
        require_first_value(&series)?;
        probe::<ArcBlock>().and(probe::<Run<Series>>()).map_err(refusal)?;
        Ok(Self::ordinary(series))
    }
}

fn require_first_value(series: &Series) -> Result<()> {
    if series.curve().has_plateau() && !series.is_top() {
        return Err(Error::Conversion { expected: "series with a finite first value" });
    }
    Ok(())
}

/// Refuses a series that is not ordinary. [`VariantSeries::impulse_response`] projects one.
impl TryFrom<VariantSeries> for Series {
    type Error = Error;

    fn try_from(series: VariantSeries) -> Result<Self> {
        match series.kind {
            None => match Arc::try_unwrap(series.stored) {
                Ok(mut stored) => Ok(stored.columns.runs.swap_remove(0).value),
                Err(shared) => shared.columns.response().copy(),
            },
            Some(_) => Err(Error::Conversion { expected: "series in g and d alone" }),
        }
    }
}
