//! A table with a row for each step of each product. It becomes the text of the problem file that says the same, so
//! that all else, such as updates and pickles, needs to know of no other kind of problem.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::{self, Write};
use std::path::Path;

use super::quantities::pieces;
use crate::Result;
use crate::base::memory::push;
use crate::formats::source::Source;
use crate::formats::table::column::{Column, ColumnUnit};
use crate::formats::table::headings::Headings;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::sheet::Sheet;
use crate::formats::toml::write::Toml;
use crate::formats::value::cell::Cell;
use crate::formats::value::check_length;
use crate::formats::value::time::{Form, Time, lacks_unit};
use crate::graph::Fraction;
use crate::text::output::written;

const PRODUCT: usize = 0;
const STEP: usize = 1;
const MACHINE: usize = 2;
const TIME: usize = 3;
const LOT: usize = 4;
pub const COLUMNS: [Column; 5] = [
    Column::of_names(&["product", "subsystem"]).required(),
    Column::of_numbers(&["step"]).required(),
    Column::of_names(&["machine", "resource"]).required(),
    Column::of_numbers(&["time", "duration"]).required(),
    Column::of_numbers(&["lot", "lot size"]),
];

/// Whether a file with this name is a table, and not TOML.
pub fn is_table(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["csv", "tsv", "tab", "xlsx"].iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// Names in the order in which they come.
#[derive(Default)]
struct Names {
    all: Vec<String>,
    by_lowercase: HashMap<String, usize>,
}

impl Names {
    /// A slip in the letter case would make a second machine, which then works beside the first.
    fn number(&mut self, row: &Row<'_, '_>, column: usize) -> Result<usize> {
        let (cell, name) = (row.required(column)?, row.name(column)?.unwrap_or_default());
        let number = *self.by_lowercase.entry(name.to_lowercase()).or_insert(self.all.len());
        match self.all.get(number) {
            None => push(&mut self.all, name.into())?,
            Some(known) if *known == name => {}
            Some(known) => {
                let error = cell.refuse(format_args!("\"{name}\" is \"{known}\" in a row above"));
                return Err(error.advising("spell them alike, or give them different names"));
            }
        }
        Ok(number)
    }
}

#[derive(Default)]
struct Route {
    /// The machine and the time of each.
    steps: BTreeMap<Fraction, (usize, Time)>,
    lot: Option<i64>,
}

#[derive(Default)]
struct Routes {
    products: Names,
    machines: Names,
    routes: Vec<Route>,
}

fn is_unitless(time: Time) -> bool {
    matches!(time.form, Form::Plain) && time.value != Fraction::ZERO
}

fn time_in(row: &Row<'_, '_>, unit: ColumnUnit) -> Result<Time> {
    let cell = row.required(TIME)?;
    let time = row.time(TIME, cell)?;
    match time.form {
        Form::Calendar(_) => Err(cell
            .refuse(format_args!("{time} is a date"))
            .advising("write how long the step takes, such as 90 min")),
        _ if time.value < Fraction::ZERO => Err(cell.refuse("time must be at least 0")),
        _ => unit.given_to(time),
    }
}

impl Routes {
    fn add(&mut self, row: &Row<'_, '_>, time: Time) -> Result<()> {
        let product = self.products.number(row, PRODUCT)?;
        (product == self.routes.len())
            .then(|| push(&mut self.routes, Route::default()))
            .transpose()?;
        let (route, name) = (&mut self.routes[product], &self.products.all[product]);
        let cell = row.required(STEP)?;
        let step = cell.number(row.decimal_mark).map_err(|error| error.within("step"))?;
        if route.steps.insert(step, (self.machines.number(row, MACHINE)?, time)).is_some() {
            let error = cell.refuse(format_args!("\"{name}\" has a step {step:#} already"));
            return Err(error.advising("give each step its own number, and one machine"));
        }
        let Some(cell) = row.get(LOT) else { return Ok(()) };
        let lot = pieces(cell, "lot", row.decimal_mark)?;
        match route.lot.replace(lot).filter(|&other| other != lot) {
            Some(other) => Err(cell
                .refuse(format_args!("\"{name}\" has a lot of {other} in a row above"))
                .advising("give all its steps the same")),
            None => Ok(()),
        }
    }

    fn write(&self, out: &mut dyn Write) -> fmt::Result {
        for machine in &self.machines.all {
            writeln!(out, "[[resource]]\nname = {}\ncapacity = 1\n", quoted(machine))?;
        }
        let mut all = self.products.all.iter().zip(&self.routes);
        all.try_for_each(|(name, route)| self.write_route(out, name, route))
    }

    /// A step takes its machine at a transition of that name, so that results have a column for each machine.
    fn write_route(&self, out: &mut dyn Write, name: &str, route: &Route) -> fmt::Result {
        writeln!(out, "[[subsystem]]\nname = {}\nplaces = [", quoted(name))?;
        let (mut taken, mut uses) = (HashSet::new(), Vec::<[String; 3]>::new());
        for (step, &(machine, time)) in &route.steps {
            let machine = &self.machines.all[machine];
            let [take, release] = [machine.clone(), format!("{machine} done")].map(|mut name| {
                while !taken.insert(name.clone()) {
                    name = format!("{name} (step {step:#})");
                }
                quoted(&name)
            });
            if let Some([.., before]) = uses.last() {
                writeln!(out, "  {{ from = {before}, to = {take} }},")?;
            }
            // An error shows this line, if the orders turn out to have units.
            let (cell, hint) = match is_unitless(time) {
                true => (
                    Cell::Number(time.value),
                    " # in the table, a heading \"time (min)\" gives a unit",
                ),
                false => (Cell::Time(time), ""),
            };
            writeln!(out, "  {{ from = {take}, to = {release}, time = {} }},{hint}", Toml(&cell))?;
            uses.push([quoted(machine), take, release]);
        }
        writeln!(out, "]\nuses = [")?;
        for [machine, take, release] in &uses {
            writeln!(out, "  {{ resource = {machine}, take = {take}, release = {release} }},")?;
        }
        writeln!(out, "]\ninput = {}\noutput = {}", uses[0][1], uses[uses.len() - 1][2])?;
        writeln!(out, "lot = {}\n", route.lot.unwrap_or(1))
    }
}

fn quoted(name: &str) -> String {
    Toml(&Cell::text(name)).to_string()
}

/// The problem file, with the notes on the table.
pub fn read(rows: &Rows, headings: &Headings) -> Result<Source> {
    let columns = headings.of(COLUMNS);
    let (sheet, mut routes) = (Sheet::open(rows, &columns)?, Routes::default());
    let (mut count, mut has_units, mut unitless) = (0, false, None);
    let notes = sheet.read(|row| {
        check_length(count, "steps")?;
        let time = time_in(row, sheet.unit_of(TIME))?;
        (count, has_units) = (count + 1, has_units || !matches!(time.form, Form::Plain));
        unitless =
            unitless.or(is_unitless(time).then_some((row.number, row.required(TIME)?.position)));
        routes.add(row, time)
    });
    let notes = notes.map_err(|error| error.during("read"))?;
    if count == 0 {
        return Err(sheet.lacks("step"));
    } else if let Some((row, column)) = unitless.filter(|_| has_units) {
        let error = lacks_unit(|unit| format!("a heading \"time ({unit})\""));
        return Err(rows.blame(row, error.at(column)));
    }
    let name = rows.name().map(|name| format!("{name} as TOML"));
    Ok(Source { name, text: written(|out| routes.write(out))?, notes })
}
