//! A place, as users state it.

use std::fmt;

use super::phases::Phases;
use crate::graph::fraction::Fraction;
use crate::{Error, Result, Subject};

/// A place joins two transitions. Each firing of the first puts tokens in it, which stay for the
/// holding time and leave in the order that they came. Each firing of the second takes some.
///
/// ```
/// use dioid::graph::Place;
///
/// let oven = Place::new("load", "unload").with_time(45).with_name("baking");
/// let trays = Place::new("unload", "pack").with_weights(12, 5);
/// assert_eq!(format!("{oven}, {trays}"), "baking, unload -> pack");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place<'a> {
    /// What results and errors call it. Without one, it goes by its two transitions.
    pub name: Option<&'a str>,
    /// The transition that fills it.
    pub from: &'a str,
    /// The transition that empties it.
    pub to: &'a str,
    /// The tokens that it has at the start. They are ready at once.
    pub tokens: i64,
    /// The holding time, for each firing of `from`.
    pub time: Phases<Fraction>,
    /// The tokens that each firing of `from` gives.
    pub produce: Phases<i64>,
    /// The tokens that each firing of `to` takes.
    pub consume: Phases<i64>,
    /// The most tokens that it holds. Room is claimed when `from` fires, and is free again when `to` fires.
    pub capacity: Option<i64>,
    /// The longest that a token may stay. Those at the start have no limit.
    pub max_time: Option<Fraction>,
    /// The price of one token, for [sizing](crate::graph::EventGraph::size).
    pub cost: Option<Fraction>,
}

impl<'a> Place<'a> {
    /// A place with no token, the time 0 and the weights 1.
    #[must_use]
    pub fn new(from: &'a str, to: &'a str) -> Self {
        let (time, produce, consume) = (Fraction::ZERO.into(), 1.into(), 1.into());
        Self {
            name: None,
            from,
            to,
            tokens: 0,
            time,
            produce,
            consume,
            capacity: None,
            max_time: None,
            cost: None,
        }
    }

    /// The same place, with this name.
    #[must_use]
    pub fn with_name(self, name: &'a str) -> Self {
        Self { name: Some(name), ..self }
    }

    /// The same place, with so many tokens.
    #[must_use]
    pub fn with_tokens(self, tokens: i64) -> Self {
        Self { tokens, ..self }
    }

    /// The same place, with this holding time.
    #[must_use]
    pub fn with_time(self, time: impl Into<Fraction>) -> Self {
        Self { time: time.into().into(), ..self }
    }

    /// The same place, in which a token may stay for at most this time.
    #[must_use]
    pub fn with_max_time(self, max_time: impl Into<Fraction>) -> Self {
        Self { max_time: Some(max_time.into()), ..self }
    }

    /// The same place, with these weights.
    #[must_use]
    pub fn with_weights(self, produce: i64, consume: i64) -> Self {
        Self { produce: produce.into(), consume: consume.into(), ..self }
    }

    /// The same place, which holds at most so many tokens.
    #[must_use]
    pub fn with_capacity(self, capacity: i64) -> Self {
        Self { capacity: Some(capacity), ..self }
    }

    /// The same place, in which a token has this price.
    #[must_use]
    pub fn with_cost(self, cost: impl Into<Fraction>) -> Self {
        Self { cost: Some(cost.into()), ..self }
    }

    /// Whether it has a weight other than 1, or phases.
    #[must_use]
    pub fn is_weighted(&self) -> bool {
        let is_plain = self.produce.constant() == Some(1) && self.consume.constant() == Some(1);
        !is_plain || self.time.constant().is_none()
    }

    /// Each holding time, and the maximum.
    pub(crate) fn all_times(&self) -> impl Iterator<Item = &Fraction> {
        self.time.as_slice().values.iter().chain(&self.max_time)
    }

    /// The error for a place that has this flaw.
    pub(crate) fn refused(&self, flaw: &str) -> Error {
        Error::model(format_args!("the place {self} {flaw}"))
            .about(Subject::Place(self.to_string()))
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.tokens < 0 {
            return Err(self.refused("has a negative number of tokens"));
        }
        if self.cost.is_some_and(|cost| cost < Fraction::ZERO) {
            return Err(self.refused("has a negative cost"));
        }
        for weights in [self.produce.as_slice(), self.consume.as_slice()] {
            if weights.values.iter().any(|&weight| weight < 0) {
                return Err(self.refused("has a negative weight"));
            }
            if weights.total() == 0 {
                let advice = "at least one phase that repeats must move a token";
                return Err(self.refused("has the weight 0").advising(advice));
            }
        }
        if let Some(most) = self.max_time
            && self.all_times().any(|&time| time > most)
        {
            let advice = "raise it, or leave it out for no limit";
            return Err(self.refused("has a max_time below its time").advising(advice));
        }
        self.capacity.map_or(Ok(()), |capacity| self.check_capacity(capacity))
    }
}

/// Its name, or else `from -> to`.
impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name {
            Some(name) => f.write_str(name),
            None => write!(f, "{} -> {}", self.from, self.to),
        }
    }
}
