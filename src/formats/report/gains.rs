//! What one more token or a shorter time would gain.

use std::io::{self, Write};

use super::Report;
use super::places::{step_keys, step_row, time_or};
use super::table::{Field, Record, Table};
use crate::Result;
use crate::graph::{Change, EventGraph, Fraction, Gain, Gains, JointGain, Step};

const KEYS: [&str; 3] = ["cycle_time_with_token", "cut", "cycle_time_with_cut"];
/// The most changes that text lists.
const MOST_CHANGES: usize = 20;

pub struct Prospects<'a> {
    graph: &'a EventGraph,
    now: Fraction,
    pub gains: Gains,
}

impl Report for Prospects<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let gains = &self.gains.places;
        if gains.is_empty() {
            return writeln!(out, "There is nothing to gain, since no circuit takes any time");
        }
        writeln!(
            out,
            "Gains from one more token, or from a cut in the time until another circuit takes over"
        )?;
        let keys = [&["place"][..], &KEYS].concat();
        Table::of(&keys, gains.iter().map(|gain| self.text_row(gain))).text(out)?;
        if gains.iter().any(|gain| matches!(gain.step, Step::Capacity(_))) {
            writeln!(out, "A token of room is a capacity that is greater by 1")?;
        }
        if gains.iter().any(|gain| matches!(gain.step, Step::MaxTime(_))) {
            writeln!(out, "The cut of a maximum is how far it is raised")?;
        }
        self.write_together(out)
    }

    fn tables(&self) -> Vec<Table<'_>> {
        let together = self.gains.together.iter().map(|joint| self.together(joint));
        [self.singles()].into_iter().chain(together).collect()
    }

    fn record(&self) -> Result<Record<'_>> {
        let together = self.gains.together.as_ref().map_or(Field::Absent(""), |joint| {
            Field::Record(vec![
                ("cycle_time", self.time(joint.cycle_time)),
                ("changes", Field::Table(self.together(joint))),
            ])
        });
        Ok(vec![("gains", Field::Table(self.singles())), ("together", together)])
    }
}

impl<'a> Prospects<'a> {
    pub fn new(graph: &'a EventGraph) -> Result<Self> {
        Ok(Self { graph, gains: graph.gains()?, now: graph.cycle_time()?.unwrap_or_default() })
    }

    fn time<'f>(&self, time: Fraction) -> Field<'f> {
        Field::Cell(self.graph.shown(time))
    }

    fn name(&self, step: Step) -> String {
        let place = self.graph.place_at(step.place());
        match step {
            Step::Time(_) => place.to_string(),
            Step::Capacity(_) => place.room_name(),
            Step::MaxTime(_) => format!("maximum of {place}"),
        }
    }

    fn text_row(&self, gain: &Gain) -> Vec<Field<'_>> {
        let with_token = match gain.cycle_time_with_token {
            Some(time) if time > self.now => {
                Field::text(format!("{} (worse)", self.graph.shown(time)))
            }
            time => time_or(self.graph, time, "impossible"),
        };
        let name = Field::text(self.name(gain.step));
        vec![name, with_token, self.time(gain.cut), self.time(gain.cycle_time_with_cut)]
    }

    fn write_together(&self, out: &mut dyn Write) -> io::Result<()> {
        let (gains, now) = (&self.gains.places, self.now);
        let helps = |gain: &Gain| gain.cycle_time_with_token.is_some_and(|time| time < now);
        let verdict = match gains.iter().any(|gain| gain.cut > Fraction::ZERO) {
            true => "No single token helps",
            false => "No single change helps",
        };
        let Some(JointGain { changes, cycle_time }) = &self.gains.together else {
            return match gains.iter().any(helps) {
                true => Ok(()),
                false => writeln!(out, "\n{verdict}, and no tokens were found that help together"),
            };
        };
        let these = if changes.len() == 1 { "This gives" } else { "Together, these give" };
        writeln!(out, "\n{verdict}. {these} the cycle time {}:", self.graph.readable(*cycle_time))?;
        for change in changes.iter().take(MOST_CHANGES) {
            writeln!(out, "  {}", self.change_text(change))?;
        }
        match changes.len().saturating_sub(MOST_CHANGES) {
            0 => Ok(()),
            more => writeln!(out, "  and {more} more; --format json lists all"),
        }
    }

    fn change_text(&self, change: &Change) -> String {
        let (place, cut) = (self.graph.place_at(change.step.place()), self.graph.shown(change.cut));
        match (change.step, change.tokens) {
            (Step::MaxTime(_), _) => format!("raise the max_time of {place} by {cut}"),
            (Step::Capacity(_), more) => format!("raise the capacity of {place} by {more}"),
            (_, 0) => format!("cut the time of {place} by {cut}"),
            (_, 1) => format!("add 1 token to {place}"),
            (_, more) => format!("add {more} tokens to {place}"),
        }
    }

    fn singles(&self) -> Table<'_> {
        let rows = self.gains.places.iter().map(|gain| {
            let mut fields = step_row(self.graph, gain.step);
            let times =
                [gain.cycle_time_with_token, Some(gain.cut), Some(gain.cycle_time_with_cut)];
            fields.extend(times.map(|time| time_or(self.graph, time, "")));
            fields
        });
        Table::of(&[&step_keys(self.graph)[..], &KEYS].concat(), rows).titled("gains")
    }

    fn together<'s>(&'s self, joint: &'s JointGain) -> Table<'s> {
        let rows = joint.changes.iter().map(|change| {
            let mut fields = step_row(self.graph, change.step);
            fields.push(Field::Count(change.tokens.unsigned_abs()));
            fields.extend([change.cut, joint.cycle_time].map(|time| self.time(time)));
            fields
        });
        let keys = ["more_tokens", "cut", "cycle_time_together"];
        Table::of(&[&step_keys(self.graph)[..], &keys].concat(), rows).titled("together")
    }
}
