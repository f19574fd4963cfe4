//! The readers that only the command has, for the targets in `fuzz/`.

use crate::Result;
use crate::formats::plant::orders;
use crate::formats::plant::solved::{Request, SolvedProblem};
use crate::formats::plant::statement::Statement;
use crate::formats::report::schedule::Schedules;
use crate::formats::report::{Report, Style};
use crate::formats::source::{Decoder, Source};
use crate::formats::table::rows_in;

/// The first jobs of a problem with a table of orders, as CSV.
pub fn schedule(problem: &str, orders: Option<&[u8]>) -> Result<Vec<u8>> {
    let decoder = Decoder::new(None, Default::default())?;
    let orders = orders
        .map(|bytes| rows_in("orders", bytes.into(), decoder, &orders::COLUMNS))
        .transpose()?;
    let statement =
        Statement { source: Source::new(Some("problem"), problem), additions: Vec::new() };
    let headings = Default::default();
    let request = Request {
        orders: orders.as_ref().zip(Some(&headings)),
        news: None,
        not_before: None,
        iteration_limit: 20,
    };
    Schedules::new(&SolvedProblem::new(&statement, &request)?, Some(5), false)?.printed(Style::Csv)
}
