//! Names for the sheets of a workbook, which a spreadsheet refuses as a whole if one is wrong.

use std::collections::HashMap;

/// In units of UTF-16.
const LONGEST: usize = 31;

/// The names so far, whatever their letter case, each with the last number that was put after it.
pub struct SheetNames(HashMap<String, usize>);

fn cut(title: &str, room: usize) -> String {
    let mut length = 0;
    let fitting = title.chars().take_while(|c| {
        length += c.len_utf16();
        length <= room
    });
    let is_banned = |c: char| c.is_control() || "[]:*?/\\\u{fffe}\u{ffff}".contains(c);
    // `_x0041_` would be read as an escape.
    let name =
        String::from_iter(fitting.map(|c| if is_banned(c) { '-' } else { c })).replace("_x", "-x");
    match name.trim_matches(['\'', ' ']) {
        "" => "sheet".into(),
        name => name.into(),
    }
}

impl SheetNames {
    pub fn new() -> Self {
        // Excel keeps this one for itself.
        Self([("HISTORY".into(), 1)].into())
    }

    /// A valid name that is like the title, and that no sheet has yet.
    pub fn add(&mut self, title: &str) -> String {
        let key = |name: &str| name.to_lowercase().to_uppercase();
        let mut name = cut(title, LONGEST);
        let first = key(&name);
        while self.0.contains_key(&key(&name)) {
            let number = self.0.entry(first.clone()).and_modify(|last| *last += 1).or_default();
            let suffix = format!(" {number}");
            name = cut(title, LONGEST - suffix.len()) + &suffix;
        }
        self.0.insert(key(&name), 1);
        name
    }
}
