//! How wide a text is. The reader's program chooses the font, so this follows a wide one, DejaVu Sans.

/// In pixels, at the size of the page's text.
pub fn width_of(text: &str) -> f64 {
    let width = |letter: char| match letter {
        'i' | 'j' | 'l' | 'I' | 'J' | ' ' | '.' | ',' | '\'' => 4.25,
        'f' | 'r' | 't' | '-' | '/' | ':' | ';' | '(' | ')' | '[' | ']' => 5.5,
        'm' | 'M' | 'W' | '%' | '@' | '…' => 13.0,
        'w' => 11.0,
        'a'..='z' | '0'..='9' | '_' | 'E' | 'F' | 'L' | 'P' | 'S' | 'T' | 'Y' => 8.25,
        'A'..='Z' => 10.25,
        ..'\u{2e80}' => 11.0,
        _ => 13.5,
    };
    text.chars().map(width).sum()
}
