//! Numbers as people and spreadsheets write them, and as people like to read them.

use crate::graph::{Fraction, Phases};
use crate::{Error, Result};

/// `1,234` and `1.234` can each mean two things. Asked about such a number, this tells which decimal mark its
/// source uses, if that is known.
pub type DecimalMark<'a> = &'a dyn Fn(&str) -> Option<char>;

/// That of a format that writes decimals with a point. There `1,234` stays ambiguous.
pub const POINT: DecimalMark<'_> = &|text| text.contains('.').then_some('.');

/// In bytes, and for a time too.
pub const LONGEST_NUMBER: usize = 1 << 12;

/// Reads decimal commas, and digits in groups.
#[inline]
pub fn number(text: &str, decimal_mark: DecimalMark<'_>) -> Result<Fraction> {
    text.parse::<i64>().map(Fraction::from).or_else(|_| spelled(text, decimal_mark))
}

fn spelled(text: &str, decimal_mark: DecimalMark<'_>) -> Result<Fraction> {
    if text.len() > LONGEST_NUMBER {
        return Err(not_a_number(text));
    }
    let plain = plain(text);
    let mark = match marks(&plain) {
        Marks::Decimal(mark) => mark,
        Marks::None => '.',
        Marks::Either(mark) => decimal_mark(text).ok_or_else(|| {
            let (decimal, whole) = (plain.replace(mark, "."), plain.replace(mark, ""));
            Error::model(format_args!("\"{text}\" can mean {decimal} or {whole}"))
                .advising(format_args!("write {decimal}0 or {whole}"))
        })?,
    };
    let (whole, decimals) = plain.split_at(plain.find(mark).unwrap_or(plain.len()));
    let mut groups = whole.trim_start_matches(['-', '+']).split([',', '.', ' ']);
    let is_grouped = !whole.contains('/') && groups.clone().count() > 1;
    if is_grouped
        && !(groups.next().is_some_and(|first| (1..=3).contains(&first.len()))
            && groups.all(|group| group.len() == 3))
    {
        return Err(not_a_number(text));
    }
    let whole = if is_grouped { whole.replace([',', '.', ' '], "") } else { whole.to_owned() };
    (whole + &decimals.replacen(mark, ".", 1)).parse().map_err(|_| not_a_number(text))
}

fn not_a_number(text: &str) -> Error {
    let shown: String = text.chars().take(60).collect();
    let size = if text.trim().parse::<f64>().is_ok()
        || text.bytes().filter(u8::is_ascii_digit).count() > 30
    {
        " of at most 38 digits"
    } else {
        ""
    };
    Error::model(format_args!("\"{shown}\" is not a number{size}"))
        .advising("write one such as 3, 2.5 or 1/3")
}

/// In ASCII, with a space for each unmistakable mark between groups of digits.
fn plain(text: &str) -> String {
    let ascii = |c: char| match c {
        '−' | '–' => '-',
        '\'' | '’' | '_' => ' ',
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    text.trim().trim_start_matches('\'').chars().map(ascii).collect()
}

enum Marks {
    None,
    Decimal(char),
    /// This mark stands once, where it could also group digits.
    Either(char),
}

fn marks(plain: &str) -> Marks {
    let digits = plain.trim_start_matches(['-', '+']);
    let Some((before, after)) = digits.rsplit_once([',', '.']) else { return Marks::None };
    let mark = char::from(digits.as_bytes()[before.len()]);
    let is_group = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if before.contains(mark) {
        Marks::Decimal(if mark == ',' { '.' } else { ',' })
    } else if after.len() == 3
        && (1..=3).contains(&before.len())
        && !before.starts_with('0')
        && is_group(before)
        && is_group(after)
    {
        Marks::Either(mark)
    } else {
        Marks::Decimal(mark)
    }
}

/// The decimal mark, if this is a number that shows it.
pub fn decimal_mark_in(text: &str) -> Option<char> {
    let Marks::Decimal(mark) = marks(&plain(text)) else { return None };
    spelled(text, &|_| None).is_ok().then_some(mark)
}

/// A number of tokens, or a weight.
#[inline]
pub fn count(value: Fraction, what: &str) -> Result<i64> {
    match i64::try_from(value.numerator()) {
        Ok(count @ 0..) if value.denominator() == 1 => Ok(count),
        _ => {
            let cause = format!("{what} must be a whole number from 0 to 2^63 - 1, not {value:#}");
            Err(if value > i64::MAX.into() { Error::overflow(cause) } else { Error::model(cause) })
        }
    }
}

/// `143/3 (about 47.6667)`, or a decimal where that is exact.
pub fn readable(value: Fraction) -> String {
    match value.decimals() {
        Some(0..=6) => format!("{value:#}"),
        _ => format!("{value} (about {})", about(value)),
    }
}

/// To six digits.
pub fn about(value: Fraction) -> f64 {
    format!("{:.5e}", value.to_f64()).parse().unwrap_or(0.0)
}

/// `3`, `1,0,2` or `5;1,0`, and only the first values of a long list.
pub fn phases_text<T: Copy>(phases: &Phases<T>, show: impl Fn(T) -> String) -> String {
    const MOST: usize = 8;
    let list = |values: &[T]| {
        let shown = values.iter().take(MOST).map(|&value| show(value));
        Vec::from_iter(shown.chain((values.len() > MOST).then(|| "…".into()))).join(",")
    };
    match phases.once() {
        [] => list(phases.repeated()),
        once => format!("{};{}", list(once), list(phases.repeated())),
    }
}
