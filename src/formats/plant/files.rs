//! Opens the files of a problem: TOML or a table of routes, and perhaps a table of orders.

use std::path::Path;

use super::{orders, routes};
use crate::formats::source::{Decoder, Source};
use crate::formats::table;
use crate::formats::table::headings::Headings;
use crate::formats::table::rows::Rows;
use crate::{Error, Result};

/// The problem as TOML, with the notes on its file, and the orders.
pub fn open(
    problem: &Path,
    orders: Option<&Path>,
    decoder: Decoder,
    headings: &Headings,
) -> Result<(Source, Option<Rows>)> {
    let (of_routes, of_orders) = (headings.of(routes::COLUMNS), headings.of(orders::COLUMNS));
    let text = (!routes::is_table(problem)).then(|| decoder.read(problem)).transpose()?;
    let steps = text.is_none().then(|| table::open(problem, decoder, &of_routes)).transpose()?;
    let orders = orders.map(|path| table::open(path, decoder, &of_orders)).transpose()?;
    let tables = [(&steps, &of_routes[..]), (&orders, &of_orders[..])];
    let tables = tables.iter().filter_map(|&(rows, columns)| Some((rows.as_ref()?, columns)));
    headings.check(&Vec::from_iter(tables))?;
    let read = steps.map(|rows| routes::read(&rows, headings)).transpose()?;
    match text.or(read.filter(|_| orders.is_some())) {
        Some(source) => Ok((source, orders)),
        None => Err(Error::model("a table of routes has no due dates")
            .advising("give a table of orders with it")),
    }
}
