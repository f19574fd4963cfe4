//! Checks a problem file, and turns it into series.

use std::fmt::Display;

use toml::Spanned;

use super::problem_file::{self as file, Due, File, Place};
use super::source::{FileError, Reading, Source};
use crate::control::{Problem, Subsystem};
use crate::graph::{self, EventGraph, StateSpace};
use crate::{Calculator, Counter, Error, INFINITY, Monomial, NEG_INFINITY, Polynomial, Series};

pub struct Model {
    pub resource: String,
    pub capacity: i64,
    pub recovery: i64,
    pub problem: Problem,
    /// The time of the update, and the problem from then on.
    pub update: Option<(i64, Problem)>,
    reader: Reader,
    names: Vec<Spanned<String>>,
}

impl Model {
    pub fn read(mut source: Source, iteration_limit: usize) -> Reading<Self> {
        let File { resource, subsystems, update } = File::parse(&mut source)?;
        let reader = Reader(source);
        let capacity = reader.number(Some(&resource.capacity), 1, "capacity")?;
        let recovery = reader.number(resource.recovery.as_ref(), 0, "recovery")?;
        let mut problem = Problem::new(Monomial::new(capacity, recovery).into());
        problem.iteration_limit = iteration_limit;
        for subsystem in &subsystems {
            let name = reader.name(&subsystem.name)?;
            if problem.subsystems.iter().any(|earlier| earlier.name == name) {
                return Err(reader.blame(&subsystem.name, "another subsystem has this name"));
            }
            let transfer = reader.closed_loop(subsystem, &problem.resource)?;
            problem.subsystems.push(Subsystem::new(
                name,
                transfer,
                reader.reference(&subsystem.due)?,
            ));
        }
        let update = update.map(|update| reader.updated(&update, problem.clone())).transpose()?;
        let resource = resource.name.map_or(Ok("resource".into()), |name| reader.name(&name))?;
        let names = subsystems.into_iter().map(|subsystem| subsystem.name).collect();
        Ok(Self { resource, capacity, recovery, problem, update, reader, names })
    }

    /// Points at the subsystem that the error is about, if it names one.
    #[must_use]
    pub fn blame(&self, error: Error) -> FileError {
        if let Error::Infeasible { subsystem, .. } | Error::NotSettled { subsystem, .. } = &error
            && let Some(name) = self.names.iter().find(|name| name.get_ref().trim() == subsystem)
        {
            return self.reader.blame(name, error);
        }
        error.into()
    }
}

struct Reader(Source);

impl Reader {
    fn blame<T>(&self, value: &Spanned<T>, message: impl Display) -> FileError {
        self.0.at_offset(value.span().start, message)
    }

    /// A missing number is 0.
    fn number(&self, value: Option<&Spanned<i64>>, least: i64, what: &str) -> Reading<i64> {
        let Some(value) = value else { return Ok(0) };
        match *value.get_ref() {
            INFINITY => Err(self.blame(value, format_args!("{what} is too large"))),
            number if number < least => {
                Err(self.blame(value, format_args!("{what} must be at least {least}")))
            }
            number => Ok(number),
        }
    }

    fn name(&self, name: &Spanned<String>) -> Reading<String> {
        let text = name.get_ref().trim();
        if text.is_empty() || text.contains(char::is_control) {
            return Err(self.blame(name, "a name must be one line of visible text"));
        }
        Ok(text.to_owned())
    }

    fn series<T>(&self, text: &str, quoted: &Spanned<T>) -> Reading<Series> {
        Calculator::new().series(text).map_err(|error| {
            // The caret goes inside the quotes when the text stands there as it is.
            let start = self.0.text[quoted.span()].find(text).filter(|_| error.line == 1);
            let inside: usize = text.chars().take(error.column - 1).map(char::len_utf8).sum();
            self.0.at_offset(
                quoted.span().start + start.map_or(0, |start| start + inside),
                error.message,
            )
        })
    }

    fn reference(&self, due: &Spanned<Due>) -> Reading<Series> {
        let dates = match due.get_ref() {
            Due::Series(text) => {
                let series = self.series(text, due)?;
                return match series.value_at(NEG_INFINITY)? {
                    0 if series.throughput().time() == 0 => Err(self.blame(due, "this asks for endlessly many firings by its last date: end it with their number, as in +g2.d+inf")),
                    0 => Ok(series),
                    _ => Err(self.blame(due, "due dates must start with the first firing, at g0")),
                };
            }
            Due::Dates(dates) => dates,
        };
        if !dates.is_sorted() {
            return Err(self.blame(due, "due dates must be in order, the earliest first"));
        }
        if dates.contains(&INFINITY) || dates.contains(&NEG_INFINITY) {
            return Err(self.blame(due, "a due date is too large"));
        }
        let terms = (0..)
            .zip(dates.iter().chain([&INFINITY]))
            .map(|(event, &date)| Monomial::new(event, date));
        Ok(terms.collect::<Polynomial>().into())
    }

    /// H·(β·H)*. A transfer that includes the resource's loop already is left as it is.
    fn closed_loop(&self, subsystem: &file::Subsystem, resource: &Series) -> Reading<Series> {
        let name = &subsystem.name;
        let names_ends = subsystem.input.is_some() || subsystem.output.is_some();
        let open = match (&subsystem.transfer, &subsystem.places) {
            (Some(transfer), None) if !names_ends => self.series(transfer.get_ref(), transfer)?,
            (None, Some(places)) => self.transfer_of(subsystem, places)?,
            _ => {
                return Err(self.blame(
                    name,
                    "give either `transfer`, or `places` with their `input` and `output`",
                ));
            }
        };
        if open.value_at(NEG_INFINITY)? != 0 || open.date_of(0)? < 0 {
            let rule = "the first output must wait for the first input: a path without tokens \
                        must lead from input to output, so that the transfer starts at g0";
            return Err(self.blame(name, rule));
        }
        if open.throughput().events() == 0 {
            return Err(
                self.blame(name, "the subsystem gets stuck: it has a circuit without a token")
            );
        }
        let closed = resource.otimes(&open).and_then(|round| round.star()?.otimes(&open));
        closed.map_err(|error| self.blame(name, error))
    }

    fn transfer_of(
        &self,
        subsystem: &file::Subsystem,
        places: &Spanned<Vec<Place>>,
    ) -> Reading<Series> {
        let mut graph = EventGraph::default();
        for place in places.get_ref() {
            let tokens = self.number(place.tokens.as_ref(), 0, "tokens")?;
            let time = self.number(place.time.as_ref(), 0, "time")?;
            let (from, to) = (self.name(&place.from)?, self.name(&place.to)?);
            graph.add_place(graph::Place::new(&from, &to).with_tokens(tokens).with_time(time))?;
        }
        let find = |name: &Option<String>, role: &str| {
            let name = name.as_deref().map_or(role, str::trim);
            let missing = || {
                self.blame(
                    places,
                    format_args!("no place touches the {role} transition, \"{name}\""),
                )
            };
            graph.transition(name).ok_or_else(missing)
        };
        let (input, output) =
            (find(&subsystem.input, "input")?, find(&subsystem.output, "output")?);
        graph.stated = [Some(vec![input]), Some(vec![output])];
        // `transfer` would refuse a circuit with neither tokens nor time, which these files may have.
        let solve = |StateSpace { a, b, .. }| a.solve(&b)?.get(output, 0).cloned();
        graph.matrices().and_then(solve).map_err(|error| self.blame(places, error))
    }

    fn updated(&self, update: &file::Update, mut problem: Problem) -> Reading<(i64, Problem)> {
        for (name, due) in &update.due {
            let subsystem = problem
                .subsystems
                .iter_mut()
                .find(|subsystem| subsystem.name == name.get_ref().trim());
            subsystem.ok_or_else(|| self.blame(name, "no subsystem has this name"))?.reference =
                self.reference(due)?;
        }
        Ok((self.number(Some(&update.time), NEG_INFINITY + 1, "time")?, problem))
    }
}
