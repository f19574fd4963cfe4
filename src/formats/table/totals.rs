//! A last row of totals, which is no part of the table.

use std::borrow::Cow;

use super::column::Kind;
use super::rows::Header;
use super::sheet::{LastRow, Sheet};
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

fn is_label(cell: &Value<'_>) -> bool {
    let text = cell.text().unwrap_or_default().trim_end_matches([':', ' ']);
    let text = if text.is_ascii() || text.len() > 30 {
        Cow::Borrowed(text)
    } else {
        text.to_lowercase().into()
    };
    LABELS.iter().any(|label| label.eq_ignore_ascii_case(&text))
}

impl Sheet<'_> {
    pub(super) fn last_row(&self, row: usize, cells: &[Value<'_>]) -> Option<LastRow> {
        let is_name = |cell: &&Value<'_>| self.kind_at(cell.position) == Some(Kind::Name);
        let is_odd = || self.lacks_required(cells) || cells.iter().any(is_label);
        if !cells.iter().filter(is_name).all(is_label) || !is_odd() || !self.is_last(row) {
            return None;
        }
        match (cells.iter().find(|cell| is_label(cell)), self.lacks_required(cells)) {
            // A transition, a subsystem or a customer may be called "total".
            (Some(label), _) if self.is_above(row, label) => None,
            (Some(_), true) => Some(LastRow::Totals),
            (Some(label), false) if !is_name(&label) && self.adds_up(row, cells) => {
                Some(LastRow::Totals)
            }
            (Some(_), false) => Some(LastRow::Labelled),
            (None, is_lacking) => {
                (is_lacking && self.adds_up(row, cells)).then_some(LastRow::Totals)
            }
        }
    }

    fn is_above(&self, row: usize, label: &Value<'_>) -> bool {
        let mut is_found = false;
        let _ = self.rows.visit(&self.header, |above, cells| {
            is_found = above < row && cells.iter().any(|cell| cell.text() == label.text());
            Ok(above < row && !is_found)
        });
        is_found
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
        // Other columns may have counts, unless there is nothing else.
        let is_number = |cell: &&Value<'_>| self.kind_at(cell.position) == Some(Kind::Number);
        let has_numbers = cells.iter().any(|cell| is_number(&cell));
        let mut numbers = cells
            .iter()
            .filter(|cell| is_number(cell) || !has_numbers && !is_label(cell))
            .peekable();
        numbers.peek().is_some() && numbers.all(is_sum)
    }
}
