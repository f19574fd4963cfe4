//! A last row of totals, which is no part of the table.

use super::rows::Header;
use super::sheet::{Kind, Sheet, plain_heading};
use crate::formats::value::Value;
use crate::graph::Fraction;

const LABELS: [&str; 20] = [
    "total",
    "totals",
    "grand total",
    "sum",
    "summe",
    "gesamt",
    "gesamtergebnis",
    "ergebnis",
    "somme",
    "total général",
    "suma",
    "totale",
    "totaal",
    "summa",
    "razem",
    "итого",
    "всего",
    "合计",
    "总计",
    "合計",
];

impl Sheet<'_> {
    /// Whether this is the last row, and has totals. `has_failed` says that it is no valid row of the table.
    pub(super) fn is_totals(&self, row: usize, cells: &[Value<'_>], has_failed: bool) -> bool {
        let is_name = |cell: &Value<'_>| self.kind_at(cell.position) == Some(Kind::Name);
        // A transition or a subsystem may be called "total", so such a row must fail first.
        if !has_failed && cells.iter().any(is_name) {
            return false;
        }
        let is_label = |cell: &Value<'_>| {
            cell.text()
                .is_some_and(|text| text.len() < 30 && LABELS.contains(&&plain_heading(text)[..]))
        };
        let has_label = cells.iter().any(is_label);
        (has_label || has_failed)
            && cells.iter().all(|cell| !is_name(cell) || is_label(cell))
            && self.is_last(row)
            && (has_label || self.adds_up(row, cells))
    }

    fn is_last(&self, row: usize) -> bool {
        let (from_here, mut is_last) =
            (Header { row, delimiter: self.header.delimiter, ..Header::default() }, true);
        let visited = self.rows.visit(&from_here, |_, cells| {
            is_last = self.is_comment(cells);
            Ok(is_last)
        });
        visited.is_ok() && is_last
    }

    /// Whether the row has numbers, and each is the sum of those above it.
    fn adds_up(&self, row: usize, cells: &[Value<'_>]) -> bool {
        let value_of =
            |cell: &Value<'_>| cell.time(&|text| self.decimal_mark(text)).map(|time| time.value);
        let is_sum = |total: &Value<'_>| {
            let mut sum = Fraction::ZERO;
            let visited = self.rows.visit(&self.header, |above, cells| {
                let cell = cells.iter().find(|cell| cell.position == total.position && above < row);
                sum = (sum + cell.map_or(Ok(Fraction::ZERO), value_of)?)?;
                Ok(above < row)
            });
            let is_near = |total: Fraction| {
                (total.to_f64() - sum.to_f64()).abs() <= 1e-9 * sum.to_f64().abs()
            };
            visited.is_ok() && value_of(total).is_ok_and(is_near)
        };
        let mut numbers = cells
            .iter()
            .filter(|cell| self.kind_at(cell.position) == Some(Kind::Number))
            .peekable();
        numbers.peek().is_some() && numbers.all(is_sum)
    }
}
