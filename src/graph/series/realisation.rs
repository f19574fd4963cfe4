//! From a series back to places and transitions.

use crate::error::attempt;
use crate::graph::{EventGraph, Place};
use crate::{Error, INFINITY, Monomial, NEG_INFINITY, Result, Series};

impl EventGraph {
    /// Adds places from one transition to another whose transfer is this series, in the graph's
    /// [`time_unit`](Self::time_unit).
    ///
    /// For p ⊕ q·r*, each term of p becomes a place. `from` also leads to a new transition, which has
    /// the loop r, and each term of q becomes a place from there. It is called `name`, with a number
    /// after it if that is taken.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] if a term has a negative number of tokens or an infinite exponent.
    pub fn add_series(&mut self, from: &str, to: &str, series: &Series, name: &str) -> Result<()> {
        let is_place = |term: &Monomial| {
            (0..INFINITY).contains(&term.gamma())
                && term.delta() != INFINITY
                && term.delta() != NEG_INFINITY
        };
        if let Some(term) = series.transient().chain(series.pattern()).find(|term| !is_place(term))
        {
            let (gamma, delta) = (term.gamma(), term.delta());
            return Err(Error::model(format_args!(
                "no place can hold {gamma} tokens for a time of {delta}"
            ))
            .advising("take the causal part of the series, without its infinite terms"));
        }
        attempt("realisation", || {
            self.add_transition(from)?;
            self.add_transition(to)?;
            series.transient().try_for_each(|term| self.add_term(from, to, term))?;
            let Some(period) = series.period() else {
                return series.pattern().try_for_each(|term| self.add_term(from, to, term));
            };
            let name = self.unused_name(name);
            // After q, the loop would also pace the tokens that q has at the start, which the
            // series leaves free.
            self.add_term(from, &name, Monomial::E)?;
            self.add_term(&name, &name, period)?;
            series.pattern().try_for_each(|term| self.add_term(&name, to, term))
        })
    }

    fn add_term(&mut self, from: &str, to: &str, term: Monomial) -> Result<()> {
        let time = self.time_unit().scaled(term.delta().into(), 1)?;
        self.add_place(Place::new(from, to).with_tokens(term.gamma()).with_time(time)).map(drop)
    }
}
