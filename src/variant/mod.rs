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

mod cores;
mod form;
mod operations;
mod operators;
mod order;
pub(crate) mod periodic;
pub(crate) mod phases;

use std::sync::Arc;

pub use self::form::{Form, Side, Term};
pub use self::periodic::Operator;
use self::phases::Phases;
use crate::base::fault::Fault;
use crate::base::limit::LONGEST_PERIOD;
use crate::base::word::Integer;
use crate::counter::Sealed;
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
/// It is always canonical, so `==` is equality as operators, and `<=` is the dioid's partial order.
/// A [`MatrixOf`](crate::MatrixOf) can hold it.
///
/// # Errors
///
/// An operation on an event-variant and a time-variant series gives [`Error::Conversion`]. One whose
/// core would be past the [limit](crate::set_corner_limit) gives [`Error::LimitReached`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct VariantSeries {
    /// `None` exactly for an ordinary series.
    kind: Option<Kind>,
    /// The rows m of the core.
    rise: i64,
    /// The b columns of the greatest core, each with the row of γⁱμₘ multiplied in. That makes
    /// column k the response to the input uᵏ, where the unit u is γ, or δ⁻¹ for dates. Copies share
    /// them, so a copy cannot run out of memory.
    responses: Arc<Vec<Series>>,
}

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
        self.responses[0].is_epsilon()
    }

    /// Whether it is ⊤.
    #[must_use]
    pub fn is_top(&self) -> bool {
        self.responses[0].is_top()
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
        (self.rise, self.span())
    }

    pub(crate) fn columns(&self) -> &[Series] {
        &self.responses
    }

    fn span(&self) -> i64 {
        self.responses.len() as i64
    }

    /// For each column, the first that equals it. A long batch or period has only a few different
    /// ones, side by side.
    fn leaders(&self) -> Vec<usize> {
        let mut leader = 0;
        let lead = |(index, column)| {
            if self.responses.get(leader) != Some(column) {
                leader = index;
            }
            leader
        };
        self.responses.iter().enumerate().map(lead).collect()
    }

    fn ordinary(series: Series) -> Self {
        Self { kind: None, rise: 1, responses: Arc::new(vec![series]) }
    }

    /// The canonical series with these responses: the one with the fewest.
    fn new(phases: &Phases, mut rise: i64, mut responses: Vec<Series>) -> Result<Self> {
        if responses[0].is_epsilon() || responses[0].is_top() {
            return Ok(Self::ordinary(responses.swap_remove(0)));
        }
        for parts in prime_factors(rise.gcd(responses.len() as i64)) {
            let length = responses.len() / parts as usize;
            let mut pairs = responses.iter().zip(&responses[length..]);
            if pairs.all(|(early, late)| phases.is_shifted(early, rise / parts, late)) {
                responses.truncate(length);
                rise /= parts;
            }
        }
        if rise > LONGEST_PERIOD {
            return Err(refusal(Fault::PeriodTooLong));
        }
        let kind = (rise > 1 || responses.len() > 1).then_some(phases.kind);
        Ok(Self { kind, rise, responses: Arc::new(responses) })
    }

    /// Refuses a series of the other kind.
    pub(crate) fn require(&self, kind: Kind) -> Result<()> {
        match (self.kind, kind) {
            (Some(Kind::Time), Kind::Event) => {
                Err(Error::Conversion { expected: "series in E[[d]]" })
            }
            (Some(Kind::Event), Kind::Time) => {
                Err(Error::Conversion { expected: "series in T[[g]]" })
            }
            _ => Ok(()),
        }
    }

    /// Runs an operation on this series and another, in the kind of both.
    fn with<T>(
        &self,
        other: &Self,
        name: &'static str,
        run: impl FnOnce(&mut Phases) -> Result<T>,
    ) -> Result<T> {
        let kind = self.kind.or(other.kind).unwrap_or(Kind::Event);
        other.require(kind)?;
        Phases::run(kind, name, run)
    }

    /// The response to uᵏ, for any k.
    pub(crate) fn response(&self, phases: &mut Phases, k: i64) -> Result<Series> {
        let laps = i128::from(k.div_euclid(self.span()));
        phases.shifted(
            &self.responses[k.rem_euclid(self.span()) as usize],
            laps * i128::from(self.rise),
        )
    }
}

/// With their multiplicities. The number is at most the length of a list.
fn prime_factors(mut number: i64) -> impl Iterator<Item = i64> {
    let mut factor = 2;
    std::iter::from_fn(move || {
        factor = (factor..=number).find(|factor| number % factor == 0)?;
        number /= factor;
        Some(factor)
    })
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
        Series::from(monomial).try_into().unwrap_or_else(|_| Self::top())
    }
}

/// Refuses a series that starts at −∞, unless it is ⊤.
impl TryFrom<Series> for VariantSeries {
    type Error = Error;

    fn try_from(series: Series) -> Result<Self> {
        if series.curve().has_plateau() && !series.is_top() {
            return Err(Error::Conversion { expected: "series with a finite first value" });
        }
        Ok(Self::ordinary(series))
    }
}

/// Refuses a series that is not ordinary. [`VariantSeries::impulse_response`] projects one.
impl TryFrom<VariantSeries> for Series {
    type Error = Error;

    fn try_from(series: VariantSeries) -> Result<Self> {
        match series.kind {
            None => Ok(Arc::unwrap_or_clone(series.responses).swap_remove(0)),
            Some(_) => Err(Error::Conversion { expected: "series in g and d alone" }),
        }
    }
}
