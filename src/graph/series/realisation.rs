//! From series back to places and transitions.

use crate::base::memory::collected;
use crate::base::word::Word;
use crate::error::attempt;
use crate::graph::{EventGraph, Place, StateSpace};
use crate::{Error, INFINITY, Matrix, Monomial, NEG_INFINITY, Result, Series};

impl EventGraph {
    /// A graph with the transfer of x = Ax ⊕ Bu, y = Cx. Its transitions are `x0`, `x1`, …, then the inputs `u0`, …,
    /// the outputs `y0`, …, and one more for each entry that repeats.
    ///
    /// # Errors
    ///
    /// [`Error::Shape`] if the matrices do not fit, and those of [`Self::add_series`].
    ///
    /// ```
    /// use dioid::graph::{EventGraph, StateSpace};
    /// use dioid::{Matrix, Monomial};
    ///
    /// let [a, b, c] = [(1, 5), (0, 1), (0, 4)].map(|(g, d)| Matrix::from_rows([[Monomial::new(g, d)]]));
    /// let press = EventGraph::from_matrices(&StateSpace { a: a?, b: b?, c: c? })?;
    /// assert_eq!(press.transfer_between("u0", "y0")?.to_string(), "(g0.d5).[g1.d5]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn from_matrices(StateSpace { a, b, c }: &StateSpace<Series>) -> Result<Self> {
        let mut graph = Self::new();
        graph.add_matrices([a, b, c], Default::default()).map(|()| graph)
    }

    /// The graph must be empty. The states, the inputs and the outputs may have names.
    pub(crate) fn add_matrices(
        &mut self,
        [a, b, c]: [&Matrix; 3],
        names: [Option<Vec<String>>; 3],
    ) -> Result<()> {
        a.require(a.rows() == a.columns() && b.rows() == a.rows(), b, "from_matrices")?;
        c.require(c.columns() == a.rows(), a, "from_matrices")?;
        attempt("from_matrices", || {
            let kinds = [
                ("x", "states", a.rows()),
                ("u", "inputs", b.columns()),
                ("y", "outputs", c.rows()),
            ];
            let mut firsts = [0; 3];
            for (((letter, kind, count), names), first) in
                kinds.into_iter().zip(names).zip(&mut firsts)
            {
                *first = self.transition_count();
                if let Some(names) = names.as_ref().filter(|names| names.len() != count) {
                    let given = names.len();
                    return Err(Error::model(format_args!(
                        "there are {given} names for {count} {kind}"
                    )));
                }
                for index in 0..count {
                    let name = names
                        .as_ref()
                        .map_or(format!("{letter}{index}"), |names| names[index].clone());
                    if self.add_transition(&name)? != *first + index {
                        return Err(Error::model(format_args!(
                            "the name \"{name}\" is given twice"
                        )));
                    }
                }
            }
            let ([states, inputs, outputs], end) = (firsts, self.transition_count());
            for (matrix, sources, targets) in
                [(a, states, states), (b, inputs, states), (c, states, outputs)]
            {
                for (row, column, series) in matrix.entries() {
                    let [from, to] =
                        [sources + column, targets + row].map(|each| self.name_of(each).to_owned());
                    self.add_series(&from, &to, series, &format!("from {from} to {to}"))
                        .map_err(|error| error.within(format_args!("from {from} to {to}")))?;
                }
            }
            for (stated, ends) in self.stated.iter_mut().zip([inputs..outputs, outputs..end]) {
                *stated = Some(collected(ends)?).filter(|ends| !ends.is_empty());
            }
            Ok(())
        })
    }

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
            let cause = match (term.gamma(), term.delta()) {
                (gamma, delta) if gamma.is_finite() && delta.is_finite() => {
                    format!("no place can hold {gamma} tokens for a time of {delta}")
                }
                _ => format!("no place can stand for the term {term}"),
            };
            return Err(Error::model(cause)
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
