//! A problem file for programs in Rust, C and C++.

use std::fmt::{self, Debug, Formatter};
use std::path::Path;

use super::files;
use super::solved::{Request, SolvedProblem};
use super::statement::Statement;
#[cfg(doc)]
use crate::Error;
use crate::control::{DEFAULT_ITERATION_LIMIT, Plant, Schedule};
use crate::error::Wording;
use crate::formats::source::Decoder;
use crate::formats::table::headings::Headings;
use crate::{INFINITY, NEG_INFINITY, Result};

/// A problem file that has been read and scheduled. It needs the feature `formats`, and `cli` for a workbook.
///
/// Its dates are whole numbers of a *tick*, which depends on the times in the file.
///
/// ```
/// let file = dioid::PlantFile::read("examples/oven.toml")?;
/// assert_eq!(file.plant().processes[0].name, "bread");
/// let start = file.schedules()[0].jobs[0].date("input", 0)?;
/// assert_eq!(start.map(|ticks| file.date_text(ticks)).as_deref(), Some("06:10"));
/// # Ok::<(), dioid::Error>(())
/// ```
pub struct PlantFile {
    /// Without its stages and its notes.
    problem: SolvedProblem,
    schedules: Vec<Schedule>,
    notes: Vec<String>,
}

impl PlantFile {
    /// Reads a problem, and schedules it. The path `-` is standard input.
    ///
    /// # Errors
    ///
    /// [`Error::File`] with the line and the cause, or an error of [`Plant::schedule`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_with(path, None, None)
    }

    /// The same with a table of orders, beside which the problem may be a table of routes. The encoding is a name such
    /// as `cp1251`, and is otherwise detected.
    pub fn read_with(
        path: impl AsRef<Path>,
        orders: Option<&Path>,
        encoding: Option<&str>,
    ) -> Result<Self> {
        let (decoder, headings) =
            (Decoder::new(encoding, Wording::default())?, Headings::default());
        let (mut source, orders) = files::open(path.as_ref(), orders, decoder, &headings)?;
        let mut notes = std::mem::take(&mut source.notes);
        let request = Request {
            orders: orders.as_ref().zip(Some(&headings)),
            news: None,
            not_before: None,
            iteration_limit: DEFAULT_ITERATION_LIMIT,
        };
        let mut problem =
            SolvedProblem::new(&Statement { source, additions: Vec::new() }, &request)?;
        notes.append(&mut problem.notes);
        notes.extend(problem.warnings().cloned());
        let schedules = problem.stages.drain(..).map(|stage| stage.schedule).collect();
        Ok(Self { problem, schedules, notes })
    }

    /// As it is after the last update.
    #[must_use]
    pub fn plant(&self) -> &Plant {
        &self.problem.plant
    }

    /// The first schedule, and the one after each update.
    #[must_use]
    pub fn schedules(&self) -> &[Schedule] {
        &self.schedules
    }

    /// A date of the plant or of a schedule as the file would write it, such as `2026-03-02 08:30`, or else `+inf`
    /// or `-inf`.
    #[must_use]
    pub fn date_text(&self, ticks: i64) -> String {
        match ticks {
            INFINITY => "+inf".into(),
            NEG_INFINITY => "-inf".into(),
            _ => self.problem.clock.show(ticks).to_string(),
        }
    }

    /// What had to be guessed or left out, and what looks like a slip.
    #[must_use]
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl Debug for PlantFile {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("PlantFile").field("plant", self.plant()).finish_non_exhaustive()
    }
}
