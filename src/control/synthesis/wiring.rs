//! Adds the series of a controller to a plant, as places and transitions.

use super::controller::Controller;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered};
use crate::graph::structure::paths::reached;
use crate::graph::{EventGraph, Fraction, Place};
use crate::{Counter, Error, INFINITY, Matrix, Monomial, Polynomial, Result, Series};

/// A graph in the making, and the terms that it has had to do without.
pub struct Wiring {
    pub graph: EventGraph,
    pub notes: Vec<String>,
    /// Those of the observer, one for each transition of the plant.
    pub estimates: Vec<usize>,
    /// What the notes show for δ¹.
    shown_tick: Fraction,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Precompensator,
    Feedback,
    StateFeedback,
    Observer,
}

impl Part {
    /// What it is called, and what its rows and its columns stand for.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::Precompensator => ["precompensator", "input", "input"],
            Self::Feedback => ["feedback", "input", "output"],
            Self::StateFeedback => ["state feedback", "input", "transition"],
            Self::Observer => ["observer", "transition", "output"],
        }
    }
}

impl Wiring {
    /// With the controller as far as it has become places.
    pub fn of(
        plant: &EventGraph,
        controller: &Controller,
        own_time: bool,
    ) -> Result<(Self, Controller)> {
        let shown_tick = if own_time { plant.time_unit() } else { 1.into() };
        let (mut wiring, mut realised) = (
            Self { graph: plant.copy()?, notes: Vec::new(), estimates: Vec::new(), shown_tick },
            Controller::default(),
        );
        wiring.graph.notes.clear();
        let (inputs, outputs) = (plant.inputs()?, plant.outputs()?);
        let (mut states, mut commands) =
            (collected(0..plant.transition_count())?, collected(inputs.iter().copied())?);
        // The parts that can close a circuit come last, so that they see all others.
        if let Some(gain) = &controller.observer {
            (states, commands) = wiring.add_model(plant, &inputs)?;
            wiring.estimates = collected(states.iter().copied())?;
            realised.observer = Some(wiring.connect(Part::Observer, gain, [&outputs, &states])?);
        }
        let mut requests = collected(commands.iter().copied())?;
        if let Some(gain) = &controller.precompensator {
            requests = gathered(
                inputs.iter().map(|&input| wiring.add("request for", plant.name_of(input))),
            )?;
            realised.precompensator =
                Some(wiring.connect(Part::Precompensator, gain, [&requests, &commands])?);
        }
        if let Some(gain) = &controller.feedback {
            realised.feedback =
                Some(wiring.connect(Part::Feedback, gain, [&outputs, &requests])?);
        }
        if let Some(gain) = &controller.state_feedback {
            realised.state_feedback =
                Some(wiring.connect(Part::StateFeedback, gain, [&states, &requests])?);
        }
        wiring.graph.stated = [Some(requests), Some(outputs)];
        Ok((wiring, realised))
    }

    fn add(&mut self, role: &str, name: &str) -> Result<usize> {
        self.graph.add_transition(&self.graph.unused_name(&format!("{role} {name}")))
    }

    /// A copy of the plant, which gets the same inputs. It gives the copies of the transitions, and those at which the
    /// inputs now enter. An input that waits for other transitions gets a new one, which does not.
    fn add_model(
        &mut self,
        plant: &EventGraph,
        inputs: &[usize],
    ) -> Result<(Vec<usize>, Vec<usize>)> {
        let estimates = gathered(plant.names().map(|name| self.add("estimate of", name)))?;
        let mut waits = filled(false, estimates.len())?;
        plant.with_rooms()?.arcs().for_each(|arc| waits[arc.to()] = true);
        for (record, place) in plant.records().iter().zip(plant.places()) {
            let ends = [estimates[record.from()], estimates[record.to()]];
            self.graph.join(ends, &Place { name: None, cost: None, ..place })?;
        }
        let commands = gathered(inputs.iter().map(|&input| {
            let command =
                if waits[input] { self.add("command for", plant.name_of(input))? } else { input };
            for target in [input, estimates[input]].into_iter().filter(|&target| target != command)
            {
                self.graph.join([command, target], &Place::new("", ""))?;
            }
            Result::<_>::Ok(command)
        }))?;
        Ok((estimates, commands))
    }

    /// Gives what has become places.
    fn connect(
        &mut self,
        part: Part,
        gain: &Matrix,
        [sources, targets]: [&[usize]; 2],
    ) -> Result<Matrix> {
        let mut realised = Matrix::epsilon(targets.len(), sources.len())?;
        if gain.shape() != realised.shape() {
            let ([name, row, column], (rows, columns)) = (part.words(), realised.shape());
            gain.require(part != Part::Feedback, &realised, "feedback")?;
            return Err(Error::model(format_args!(
                "the {name} must be a {rows}x{columns} matrix, with a row for each {row} and a column for each {column}"
            )));
        }
        for (row, column, series) in gain.entries() {
            let ends = [sources[column], targets[row]];
            let series = self.without_halts(part, series, ends)?;
            let [from, to] = ends.map(|each| self.graph.name_of(each).to_owned());
            let name = match part {
                Part::Feedback => format!("control of {to}"),
                _ => format!("from {from} to {to}"),
            };
            self.graph.add_series(&from, &to, &series, &name)?;
            realised.set(row, column, series)?;
        }
        Ok(realised)
    }

    /// Drops the terms with which the graph would come to a halt.
    fn without_halts(
        &mut self,
        part: Part,
        series: &Series,
        [from, to]: [usize; 2],
    ) -> Result<Series> {
        let mut drop_term = |term: &str, reason: &str| {
            let ([name, ..], [from, to]) =
                (part.words(), [from, to].map(|each| self.graph.name_of(each)));
            self.notes.push(format!(
                "in the graph, the {name} from {from} to {to} loses its term {term}, which would {reason}"
            ));
        };
        let mut series = series.clone();
        let terms = collected(series.transient().chain(series.pattern()))?;
        if let Some((last, finite)) =
            terms.split_last().filter(|(last, _)| last.delta() == INFINITY)
        {
            let reason = if part == Part::Observer {
                "stop the estimate for ever"
            } else {
                "stop the input for ever"
            };
            drop_term(&last.to_string(), reason);
            series = finite.iter().copied().collect::<Polynomial>().into();
        }
        let first = series.transient().chain(series.pattern()).next();
        if let Some(first) = first.filter(|first| first.gamma() == 0)
            && matches!(part, Part::Feedback | Part::StateFeedback)
            && leads_without_tokens(self.graph.with_rooms()?, to, from)?
        {
            // Every greatest state feedback has e from an input to itself, which says nothing.
            if part == Part::Feedback || first != Monomial::E {
                drop_term(
                    &format!("g0.d{:#}", (self.shown_tick * first.delta())?),
                    "close a circuit with no token",
                );
            }
            series = series.inf(&Series::from(Monomial::new(1, INFINITY)))?;
        }
        Ok(series)
    }
}

fn leads_without_tokens(graph: &EventGraph, from: usize, to: usize) -> Outcome<bool> {
    let empty = graph.records().iter().filter(|record| record.tokens == 0);
    Ok(reached(graph.transition_count(), empty.map(|record| record.ends()), [from])?[to])
}
