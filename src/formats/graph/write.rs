//! Writes a graph in our own format.

use std::fmt::{self, Display, Formatter};

use crate::Result;
use crate::graph::{EventGraph, Fraction, Phases};
use crate::text::output::text_of;

impl EventGraph {
    /// The text of a TOML file that reads back as this graph. It needs the feature `formats`.
    pub fn to_toml(&self) -> Result<String> {
        text_of(Toml(self))
    }
}

struct Toml<'a>(&'a EventGraph);

impl Display for Toml<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let graph = self.0;
        for (key, stated) in ["inputs", "outputs"].iter().zip(&graph.stated) {
            if let Some(ends) = stated {
                writeln!(
                    f,
                    "{key} = {}",
                    List(ends.iter().map(|&end| Quoted(graph.name_of(end))))
                )?;
            }
        }
        // Transitions are numbered as they are first named, so they are listed if the places would
        // name them in another order, or not all.
        let mut ends = graph.joints().iter().flat_map(|joint| [joint.from(), joint.to()]);
        if ends.try_fold(0, |named, end| (end <= named).then(|| named.max(end + 1)))
            != Some(graph.transition_count())
        {
            writeln!(
                f,
                "transitions = {}",
                List((0..graph.transition_count()).map(|each| Quoted(graph.name_of(each))))
            )?;
        }
        writeln!(f, "places = [")?;
        for place in graph.places() {
            write!(f, "  {{ from = {}, to = {}", Quoted(place.from), Quoted(place.to))?;
            field(f, "tokens", &Phases::from(place.tokens), 0)?;
            field(f, "time", &place.time, Fraction::ZERO)?;
            field(f, "produce", &place.produce, 1)?;
            field(f, "consume", &place.consume, 1)?;
            place.name.map(|name| write!(f, ", name = {}", Quoted(name))).transpose()?;
            writeln!(f, " }},")?;
        }
        writeln!(f, "]")
    }
}

fn field<T: Copy + Eq + Into<Fraction>>(
    f: &mut Formatter<'_>,
    key: &str,
    phases: &Phases<T>,
    usual: T,
) -> fmt::Result {
    let [once, cycle] = [phases.once(), phases.repeated()]
        .map(|values| List(values.iter().map(|&value| Number(value.into()))));
    match phases.constant() {
        Some(value) if value == usual => Ok(()),
        Some(value) => write!(f, ", {key} = {}", Number(value.into())),
        None if phases.once().is_empty() => write!(f, ", {key} = {cycle}"),
        None => write!(f, ", {key} = {{ once = {once}, cycle = {cycle} }}"),
    }
}

struct List<I>(I);

impl<I: Iterator<Item: Display> + Clone> Display for List<I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (index, item) in self.0.clone().enumerate() {
            write!(f, "{}{item}", if index == 0 { "" } else { ", " })?;
        }
        f.write_str("]")
    }
}

struct Quoted<'a>(&'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0.replace('\\', "\\\\").replace('"', "\\\""))
    }
}

/// In quotes where TOML has no such number.
struct Number(Fraction);

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0.decimals().filter(|_| i64::try_from(self.0.numerator()).is_ok()) {
            Some(_) => write!(f, "{:#}", self.0),
            None => write!(f, "\"{}\"", self.0),
        }
    }
}
