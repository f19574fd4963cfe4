//! Mends what TOML refuses but a pasted text often has.

use crate::base::fault::Outcome;

pub fn mended(text: &str) -> Outcome<String> {
    let mut mended = String::new();
    mended.try_reserve_exact(text.len() + 1)?;
    text.lines().for_each(|line| mended.extend(mended_line(line).chain(['\n'])));
    Ok(mended)
}

/// Outside strings and comments: a plain minus for a typeset one, and a space for an unusual space
/// or a `;`. Each character stays in its column.
fn mended_line(line: &str) -> impl Iterator<Item = char> {
    let (mut closing, mut escaped) = (None, false);
    let mend = move |c: char| {
        let was_escaped = std::mem::replace(&mut escaped, false);
        match (closing, c) {
            (Some('"'), '\\') => escaped = !was_escaped,
            (Some(quote), _) if quote == c && !was_escaped => closing = None,
            (Some(_), _) => {}
            (None, '"' | '\'') => closing = Some(c),
            (None, '#') => closing = Some('\n'),
            (None, '−' | '–') => return '-',
            (None, ';' | '\u{feff}' | '\u{200b}' | '\u{1a}') => return ' ',
            (None, _) if c.is_whitespace() => return ' ',
            (None, _) => {}
        }
        c
    };
    line.chars().map(mend)
}

/// With one space for each run of blanks and line breaks.
pub fn one_line(text: &str) -> String {
    Vec::from_iter(
        text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty()),
    )
    .join(" ")
}
