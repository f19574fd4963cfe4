//! The crate `toml`, which builds a tree, is the reader's naive twin.

use toml::de::{DeTable, DeValue};

use super::read;
use super::values::Offer;
use super::write::Toml;
use crate::formats::value::cell::Cell;
use crate::formats::value::{Content, Value};
use crate::graph::Fraction;

fn table(entries: impl Iterator<Item = (String, String)>) -> String {
    format!("{:?}", std::collections::BTreeMap::from_iter(entries))
}

fn ours(value: &Value<'_>) -> String {
    match &value.content {
        Content::Cell(Cell::Text(_)) if !value.written.starts_with(['"', '\'']) => "bare".into(),
        Content::Cell(cell) => cell.to_string(),
        Content::List(_) => format!("{:?}", value.map(|item| Ok(ours(item))).unwrap()),
        Content::Table(own) => {
            table(own.entries.iter().map(|entry| (entry.key.to_string(), ours(&entry.value))))
        }
    }
}

fn theirs(value: &DeValue<'_>) -> String {
    match value {
        DeValue::String(text) => text.to_string(),
        DeValue::Integer(whole) => i128::from_str_radix(whole.as_str(), whole.radix())
            .map_or("bare".into(), |whole| whole.to_string()),
        DeValue::Float(number) => number
            .as_str()
            .parse::<Fraction>()
            .map_or("bare".into(), |number| format!("{number:#}")),
        DeValue::Boolean(truth) => truth.to_string(),
        DeValue::Datetime(_) => "bare".into(),
        DeValue::Array(items) => {
            format!("{:?}", Vec::from_iter(items.iter().map(|item| theirs(item.get_ref()))))
        }
        DeValue::Table(own) => table(
            own.iter().map(|(key, value)| (key.get_ref().to_string(), theirs(value.get_ref()))),
        ),
    }
}

const KEYS: [&str; 9] = ["a", "b", "c", "a.b", "b . c", "a.b.c", "\"a\"", "'b'.a", "1-x"];
const CELLS: [&str; 26] = [
    "0",
    "12",
    "-3",
    "+4",
    "1_000",
    "0x10",
    "0o17",
    "0b101",
    "2.5",
    "0.125",
    "-1e-3",
    "1.234",
    "inf",
    "true",
    "007",
    ".5",
    "1/3",
    "\"x\"",
    "''",
    "\"\\u00e9\\\"\"",
    "'c:\\d'",
    "\"\"\"\ntwo\\\n  lines\"\"\"",
    "2026-03-02 08:30",
    "2026-03-02T08:30:00+01:00",
    "08:30:00",
    "123456789012345678901",
];

fn value(draw: &mut fastrand::Rng, depth: usize) -> String {
    let separator = [", ", ",\n", " , # c\n"][draw.usize(..3)];
    match draw.usize(..if depth < 3 { 6 } else { 4 }) {
        4 => format!(
            "[{}]",
            Vec::from_iter((0..draw.usize(..8)).map(|_| value(draw, depth + 1))).join(separator)
        ),
        5 => format!(
            "{{{}}}",
            Vec::from_iter((0..draw.usize(..3)).map(|_| assignment(draw, depth + 1)))
                .join(separator)
        ),
        _ => CELLS[draw.usize(..CELLS.len())].into(),
    }
}

fn assignment(draw: &mut fastrand::Rng, depth: usize) -> String {
    format!("{} = {}", KEYS[draw.usize(..KEYS.len())], value(draw, depth))
}

#[test]
fn valid_toml_is_read_as_toml_says_and_all_else_is_refused_or_noted() {
    let (mut draw, mut valid) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..30_000 {
        let lines = (0..draw.usize(1..6)).map(|_| match draw.usize(..5) {
            0 => format!("[{}]\n", KEYS[draw.usize(..KEYS.len())]),
            1 => format!("[[{}]] # c\n", KEYS[draw.usize(..KEYS.len())]),
            _ => assignment(&mut draw, 0) + "\n",
        });
        let text = String::from_iter(lines);
        let (own, twin) = (read(&text, &mut |_, _| Ok(false)), DeTable::parse(&text));
        match twin {
            Ok(twin) => {
                let own = own.unwrap_or_else(|error| panic!("{text}{error}"));
                assert_eq!(ours(&own.root), theirs(&DeValue::Table(twin.into_inner())), "{text}");
                // The twin lets this one pass too.
                assert!(
                    own.notes.iter().all(|note| note.contains("a dotted key into a list")),
                    "{text}"
                );
                valid += 1;
            }
            Err(_) => assert!(own.ok().is_none_or(|own| !own.notes.is_empty()), "{text}"),
        }
    }
    assert!((5_000..25_000).contains(&valid), "{valid}");
}

#[test]
fn a_large_table_finds_a_key_that_is_given_twice() {
    let text = String::from_iter((0..100).map(|key| format!("t.k{key} = {key}\n")));
    assert!(read(&text, &mut |_, _| Ok(false)).is_ok());
    for key in [0, 15, 16, 99] {
        assert!(read(&format!("{text}t.k{key} = 0"), &mut |_, _| Ok(false)).is_err(), "{key}");
    }
}

#[test]
fn items_are_offered_whole_and_in_order() {
    let (text, mut seen) = ("a = [1, [2]]\n[[b]]\nx = 3\n[b.y]\nz = 4\n[[c]]\n[[b]]", Vec::new());
    let mut take = |key: &str, offer: Offer<'_, '_>| {
        let Offer::Item(item) = offer else { return Ok(false) };
        seen.push(format!("{key} {}", Toml(item)));
        Ok(true)
    };
    let root = read(text, &mut take).unwrap().root;
    assert_eq!(Toml(&root).to_string(), "{ a = [], b = [], c = [] }");
    assert_eq!(seen, ["a 1", "a [2]", "b { x = 3, y = { z = 4 } }", "c {  }", "b {  }"]);
}
