//! A workbook stores a date or a duration as a number of days, and only its format tells which it is.

use std::collections::HashMap;

use super::archive::{Archive, Step};
use crate::Result;
use crate::base::fault::Fault;
use crate::base::memory::push;
use crate::formats::value::time::unit_called;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Number,
    /// The format `0`.
    Whole,
    /// A number with a unit after it, as from `0 "min"`. With the seconds of that.
    Counted(i64),
    /// `[h]:mm`, whose hours go on past 24.
    Elapsed,
    /// A time of day, perhaps with a day, but with no year.
    Clock,
    Date,
}

impl Style {
    /// Those that are known by their number alone. From 27 on, they are East Asian and Thai.
    fn built_in(number: u32) -> Self {
        match number {
            1 => Self::Whole,
            46 | 79 => Self::Elapsed,
            18..=21 | 32 | 33 | 45 | 47 | 75 | 76 | 78 | 80 => Self::Clock,
            14..=17 | 22 | 27..=36 | 50..=58 | 71..=81 => Self::Date,
            _ => Self::Number,
        }
    }

    fn of_code(code: &str) -> Self {
        let (mut rest, mut letters, mut literal) = (code.chars(), String::new(), String::new());
        while let Some(next) = rest.next() {
            match next {
                ';' => break,
                '"' => literal.extend(rest.by_ref().take_while(|&c| c != '"')),
                '\\' => literal.extend(rest.next()),
                '_' | '*' => drop(rest.next()),
                '[' => {
                    let inside = String::from_iter(rest.by_ref().take_while(|&c| c != ']'));
                    if !inside.is_empty()
                        && inside.chars().all(|c| "hms".contains(c.to_ascii_lowercase()))
                    {
                        return Self::Elapsed;
                    }
                }
                other => letters.push(other.to_ascii_lowercase()),
            }
        }
        match unit_called(&literal) {
            _ if letters.contains('y') => Self::Date,
            _ if letters.contains(['h', 's']) => Self::Clock,
            _ if letters.contains(['d', 'm']) => Self::Date,
            Some(unit) => Self::Counted(unit),
            None if code == "0" => Self::Whole,
            None => Self::Number,
        }
    }
}

/// In the order in which cells refer to them.
pub fn styles(archive: &mut Archive<'_>, path: &str) -> Result<Vec<Style>> {
    let (mut codes, mut styles, mut is_in_list) = (HashMap::new(), Vec::new(), false);
    archive.walk(path, &mut |step| {
        match step {
            Step::Open("numFmt", tag) => {
                let [number, code] = tag.get(["numFmtId", "formatCode"]);
                codes.try_reserve(1).map_err(Fault::from)?;
                codes.extend(number.parse::<u32>().map(|number| (number, Style::of_code(&code))));
            }
            Step::Open("cellXfs", _) => is_in_list = true,
            Step::Open("xf", tag) if is_in_list => {
                let number = tag.get(["numFmtId"])[0].parse().unwrap_or(0);
                push(&mut styles, codes.get(&number).copied().unwrap_or(Style::built_in(number)))?;
            }
            Step::Close("cellXfs") => return Ok(false),
            _ => {}
        }
        Ok(true)
    })?;
    Ok(styles)
}
