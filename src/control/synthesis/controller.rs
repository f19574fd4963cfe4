//! The controllers of the literature, by name, for the plant x = Ax ⊕ Bu ⊕ Rw, y = Cx.
//!
//! They are those of Hardouin, Cottenceau, Shang and Raisch, *Control and State Estimation for Max-Plus Linear Systems*.
//! A precompensator P sets the transfer HP. A loop round it leaves that transfer as it is exactly if the loop's own is
//! below P \ P, which is its own star. So each feedback is the greatest for which that holds.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use super::feedback::{feedback, precompensator};
use super::observer::observer_of;
use crate::error::attempt;
use crate::graph::StateSpace;
use crate::{Entry, Error, MatrixOf, Result, Series};

/// How the inputs u follow from the requests v. It prints, and is read, as a name such as `state-feedback`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Law {
    /// u = Pv.
    Precompensator,
    /// u = v ⊕ Fy.
    OutputFeedback,
    /// u = P(v ⊕ Fy).
    PrecompensatedFeedback,
    /// u = P(v ⊕ Kx).
    StateFeedback,
    /// No control, but the estimate x̂ = Ax̂ ⊕ Bu ⊕ Ly.
    Observer,
    /// u = P(v ⊕ Kx̂).
    ObserverBased,
}

impl Law {
    /// Each of them.
    pub const ALL: &[Self] = &[
        Self::Precompensator,
        Self::OutputFeedback,
        Self::PrecompensatedFeedback,
        Self::StateFeedback,
        Self::Observer,
        Self::ObserverBased,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Precompensator => "precompensator",
            Self::OutputFeedback => "output-feedback",
            Self::PrecompensatedFeedback => "precompensated-feedback",
            Self::StateFeedback => "state-feedback",
            Self::Observer => "observer",
            Self::ObserverBased => "observer-based",
        }
    }

    pub(crate) fn has_observer(self) -> bool {
        matches!(self, Self::Observer | Self::ObserverBased)
    }

    /// Refuses what it would have no use for.
    pub(crate) fn check(self, has_reference: bool, has_disturbances: bool) -> Result<()> {
        match self {
            Self::Observer if has_reference => {
                Err(Error::model("an observer holds nothing back, so it has no reference")
                    .advising("leave that out, or ask for observer-based"))
            }
            Self::Observer | Self::ObserverBased => Ok(()),
            _ if has_disturbances => {
                Err(Error::model(format_args!("{self} does not depend on what is disturbed"))
                    .advising("leave that out, or ask for observer or observer-based"))
            }
            _ => Ok(()),
        }
    }
}

impl Display for Law {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A blank or `_` may stand for the hyphen.
impl FromStr for Law {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_lowercase().replace([' ', '_'], "-");
        Self::ALL.iter().copied().find(|law| law.name() == name).ok_or_else(|| {
            let names = Vec::from_iter(Self::ALL.iter().map(|law| law.name()));
            Error::model(format_args!("there is no controller \"{text}\""))
                .advising(format_args!("name one of {}", names.join(", ")))
        })
    }
}

/// The series of u = P(v ⊕ Fy ⊕ Kx), and of an observer. With an observer, K reads its estimate in place of x.
///
/// For one of your own, start from `Controller::default()`, which has no part.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Controller<T: Entry = Series> {
    /// P, with a row and a column for each input.
    pub precompensator: Option<MatrixOf<T>>,
    /// F, with a row for each input and a column for each output.
    pub feedback: Option<MatrixOf<T>>,
    /// K, with a row for each input and a column for each transition.
    pub state_feedback: Option<MatrixOf<T>>,
    /// L, with a row for each transition and a column for each output.
    pub observer: Option<MatrixOf<T>>,
}

impl<T: Entry> Default for Controller<T> {
    fn default() -> Self {
        Self::of([None, None, None, None])
    }
}

/// A plant, of which a law works out only what it needs.
pub(crate) struct Givens<'a, T> {
    pub transfer: &'a dyn Fn() -> Result<MatrixOf<T>>,
    pub matrices: &'a dyn Fn() -> Result<[MatrixOf<T>; 3]>,
    pub reference: Option<&'a MatrixOf<T>>,
    pub disturbances: Option<&'a MatrixOf<T>>,
}

impl<T: Entry> Controller<T> {
    /// The causal controller of this law that holds the inputs back the longest, with a transfer no slower than the
    /// reference. That is the plant's own by default. The `disturbances` are R, by default the identity.
    ///
    /// # Errors
    ///
    /// Those of [`feedback`](super::feedback::feedback) and [`precompensator`](super::feedback::precompensator), and
    /// [`Error::Model`] for an argument that the law has no use for.
    pub fn greatest(
        law: Law,
        StateSpace { a, b, c }: &StateSpace<T>,
        reference: Option<&MatrixOf<T>>,
        disturbances: Option<&MatrixOf<T>>,
    ) -> Result<Self> {
        let (transfer, matrices) =
            (&|| a.response(b, c, None), &|| Ok([a.copy()?, b.copy()?, c.copy()?]));
        Self::from_givens(law, &Givens { transfer, matrices, reference, disturbances })
    }

    pub(crate) fn from_givens(law: Law, plant: &Givens<'_, T>) -> Result<Self> {
        law.check(plant.reference.is_some(), plant.disturbances.is_some())?;
        attempt(law.name(), || {
            let mut parts = Self::default();
            if law.has_observer() {
                let [a, b, c] = (plant.matrices)()?;
                let everywhere = MatrixOf::identity(a.rows())?;
                parts.observer =
                    Some(observer_of([&a, &b, &c], plant.disturbances.unwrap_or(&everywhere))?);
            }
            if law == Law::Observer {
                return Ok(parts);
            }
            let transfer = (plant.transfer)()?;
            let reference = plant.reference.unwrap_or(&transfer);
            if law == Law::OutputFeedback {
                return Ok(Self { feedback: Some(feedback(&transfer, reference)?), ..parts });
            }
            let filter = precompensator(&transfer, reference)?;
            let gain = |response: &MatrixOf<T>| {
                filter.left_residual(&filter)?.right_residual(response)?.causal_part()
            };
            match law {
                Law::PrecompensatedFeedback => {
                    parts.feedback = Some(gain(&transfer.otimes(&filter)?)?)
                }
                Law::StateFeedback | Law::ObserverBased => {
                    let [a, b, _] = (plant.matrices)()?;
                    parts.state_feedback = Some(gain(&a.solve(&b.otimes(&filter)?)?)?);
                }
                _ => {}
            }
            Ok(Self { precompensator: Some(filter), ..parts })
        })
    }

    /// From P, F, K and L.
    pub(crate) fn of(
        [precompensator, feedback, state_feedback, observer]: [Option<MatrixOf<T>>; 4],
    ) -> Self {
        Self { precompensator, feedback, state_feedback, observer }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn into_parts(self) -> [Option<MatrixOf<T>>; 4] {
        [self.precompensator, self.feedback, self.state_feedback, self.observer]
    }
}
