//! The period and the timetable that `analyze` and `simulate` are given.

use std::path::PathBuf;

use super::input::Input;
use super::messages::note;
use crate::Result;
use crate::formats::graph::dates::{Dates, Lists, TIMETABLE};
use crate::formats::value::time::unit_key;
use crate::graph::{EventGraph, Fraction};

#[derive(clap::Args)]
pub struct Given {
    /// The period at which the plant is to run, such as 60 or "1 h"
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub period: Option<String>,
    /// A timetable for that period: a table with the columns transition and date
    #[arg(long, value_name = "FILE.csv", requires = "period")]
    pub check: Option<PathBuf>,
}

impl Given {
    /// The period, and the timetable if there is one.
    pub fn read<'a>(
        &self,
        graph: &'a EventGraph,
        input: &Input,
    ) -> Result<(Option<Fraction>, Option<Lists<'a>>)> {
        // Each has a reader of its own, since a plain period may come with dates that have units.
        let [for_period, mut dates] = [(); 2].map(|()| Dates::new(graph, Vec::new(), unit_key));
        let period = self.period.as_ref().map(|text| for_period.length(text));
        let period = period.transpose().map_err(|error| error.within("--period"))?;
        if let Some(path) = &self.check {
            dates.add_timetable(&input.table(path, &TIMETABLE)?)?.iter().for_each(note);
        }
        let (lists, assumed) = dates.into_lists()?;
        assumed.or(for_period.into_lists()?.1).iter().for_each(note);
        Ok((period, self.check.is_some().then_some(lists)))
    }
}
