//! The smallest parts of the grammar: spaces, signs, words and numbers.

use winnow::Parser;
use winnow::ascii::digit1;
use winnow::combinator::alt;
use winnow::error::EmptyError;
use winnow::token::{one_of, take_while};

use super::mistake::{Mistake, Parsed, Position};
use crate::base::word::{INFINITY, NEG_INFINITY, Word};

pub const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
/// What LaTeX's `\\` is read as.
pub const END_OF_ROW: char = '⏎';

pub fn expected(input: &str, what: &str) -> Mistake {
    Position::of(input).mistake(match (command(input), input.chars().next()) {
        (Some((name, _)), _) => format!("expected {what}, found \\{name}"),
        (_, Some(found)) => format!("expected {what}, found {found:?}"),
        _ => format!("expected {what}, found the end of the text"),
    })
}

/// Takes what the parser matches, if it does.
fn take<'a, T>(input: &mut &'a str, mut parser: impl Parser<&'a str, T, EmptyError>) -> Option<T> {
    let (rest, output) = parser.parse_peek(input).ok()?;
    *input = rest;
    Some(output)
}

/// The name of the LaTeX command that the text starts with, and the rest.
fn command(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('\\')?;
    let letters = text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
    Some(text.split_at(letters.max(text.chars().next()?.len_utf8())))
}

/// Editors also leave byte-order marks, zero-width spaces and DOS's end-of-file mark. What only
/// arranges a formula in LaTeX counts as space too. But its `\ ` is left before an operand, where it
/// may be the sign of a residual.
#[inline]
pub fn skip_spaces(input: &mut &str) {
    let is_plain = |byte: &u8| byte.is_ascii_graphic() && !matches!(byte, b'\\' | b'$' | b'~');
    if !input.as_bytes().first().is_some_and(is_plain)
        && let Some(backslash) = skip_layout(input).filter(|_| starts_operand(input))
    {
        *input = backslash;
    }
}

/// Skips every kind of space, and gives the text from the first `\ ` among them.
pub fn skip_layout<'a>(input: &mut &'a str) -> Option<&'a str> {
    #[rustfmt::skip]
    const LAYOUT: &[&str] = &[
        ",", ";", ":", "!", " ", "quad", "qquad", "(", ")", "[", "]", "displaystyle", "nonumber",
        "left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr",
        "mathrm", "mathbf", "text",
    ];
    let is_space =
        |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}' | '$' | '~');
    *input = input.trim_start_matches(is_space);
    let mut backslash = None;
    while let Some((name, rest)) = command(input).filter(|(name, _)| LAYOUT.contains(name)) {
        backslash = backslash.or((name == " ").then_some(*input));
        *input = rest.trim_start_matches(is_space);
    }
    backslash
}

fn starts_operand(text: &str) -> bool {
    let is_number = |c: char| c.is_ascii_digit() || c == '∞' || MINUS_SIGNS.contains(&c);
    let unsigned = text.strip_prefix('+').unwrap_or(text);
    starts_factor(text) || first_sign(unsigned).is_some_and(|(c, _)| is_number(c))
}

/// Whether a factor starts here. A number does not count.
pub fn starts_factor(text: &str) -> bool {
    let starts =
        |(c, _): (char, &str)| c.is_alphabetic() || matches!(c, '_' | '(' | '[' | '{' | '⊤' | '∇');
    first_sign(text).is_some_and(starts) || text.starts_with("\\begin")
}

/// The first character and the rest. A LaTeX command is the sign that it prints, and so is a
/// look-alike that a PDF file gives.
#[inline]
pub fn first_sign(text: &str) -> Option<(char, &str)> {
    let mut characters = text.chars();
    let sign = match characters.next()? {
        '\\' => return command(text).map(|(name, rest)| (printed_by(name), rest)),
        '𝛾' => 'γ',
        '𝛿' => 'δ',
        '𝜇' | 'µ' => 'μ',
        '𝛽' => 'β',
        '∆' => 'Δ',
        '𝜀' | '𝜖' | 'ϵ' => 'ε',
        '𝑒' => 'e',
        '⋆' => '∗',
        '⋅' => '·',
        other => other,
    };
    Some((sign, characters.as_str()))
}

fn printed_by(command: &str) -> char {
    match command {
        "gamma" => 'γ',
        "delta" => 'δ',
        "mu" => 'μ',
        "beta" => 'β',
        "nabla" => '∇',
        "Delta" => 'Δ',
        "varepsilon" | "epsilon" => 'ε',
        "top" => '⊤',
        "infty" => '∞',
        "oplus" => '⊕',
        "otimes" => '⊗',
        "cdot" => '·',
        "wedge" | "land" => '∧',
        "backslash" | "setminus" => '∖',
        "odot" => '⊙',
        "sharp" | "#" => '♯',
        "flat" => '♭',
        "ast" | "star" => '∗',
        "\\" => END_OF_ROW,
        _ => '\\',
    }
}

/// Skips spaces, and then takes one of the signs if it is there.
#[inline]
pub fn sign<const N: usize>(input: &mut &str, signs: [char; N]) -> bool {
    skip_spaces(input);
    let found = first_sign(input).filter(|(sign, _)| signs.contains(sign));
    found.map(|(_, rest)| *input = rest).is_some()
}

/// Takes one of the signs, on the line or after `^`, as in `*`, `^*` and `^{*}`.
pub fn raised_sign<const N: usize>(input: &mut &str, signs: [char; N]) -> bool {
    let rest = &mut { *input };
    let is_in_braces = sign(rest, ['^']) && sign(rest, ['{']);
    let is_there = sign(rest, signs) && (!is_in_braces || sign(rest, ['}']));
    if is_there {
        *input = rest;
    }
    is_there
}

/// Takes the plus of `a^+`, `a^{+}` or `a⁺`, unless it is the sign of an exponent.
pub fn raised_plus(input: &mut &str) -> bool {
    let rest = &mut { *input };
    let is_there = sign(rest, ['⁺']) || sign(&mut { *rest }, ['^']) && raised_sign(rest, ['+']);
    let is_number = |mut rest: &str| {
        skip_spaces(&mut rest);
        rest.starts_with(char::is_numeric) || sign(&mut { rest }, ['∞']) || rest.starts_with("inf")
    };
    let is_there = is_there && !is_number(rest);
    if is_there {
        *input = rest;
    }
    is_there
}

/// What the braces of `s_{1}` or `G_{\mathrm{ref}}` hold.
pub fn lowered_word<'a>(input: &mut &'a str) -> Option<&'a str> {
    let rest = &mut input.strip_prefix('{')?;
    let is_twice = sign(rest, ['{']);
    let word = take(rest, take_while(1.., is_in_word))?;
    (sign(rest, ['}']) && (!is_twice || sign(rest, ['}']))).then(|| *input = rest).map(|()| word)
}

pub fn require(input: &mut &str, wanted: char) -> Parsed<()> {
    if sign(input, [wanted]) { Ok(()) } else { Err(expected(input, &format!("{wanted:?}"))) }
}

pub fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// A name, or nothing. Two of ETVO's functions have signs in theirs.
pub fn word<'a>(input: &mut &'a str) -> &'a str {
    let name =
        (one_of(|c: char| c.is_alphabetic() || c == '_'), take_while(0.., is_in_word)).take();
    take(input, alt(("pr+", "?=", name))).unwrap_or_default()
}

/// Whether a number follows, and then a letter: the paper's nδᵗ, or the tγⁿ of a dater.
pub fn starts_coefficient(mut rest: &str) -> bool {
    let rest = &mut rest;
    let _ = sign(rest, ['+']) || sign(rest, MINUS_SIGNS);
    let has_number = sign(rest, ['∞']) || take(rest, digit1).is_some();
    has_number && sign(rest, ['δ', 'd', 'γ'])
}

/// Whether an exponent, or a malformed one, follows a letter. `d+inf(a, b)` is a sum, and so is `γ + 2δ`.
pub fn starts_exponent(mut rest: &str) -> bool {
    let rest = &mut rest;
    let has_plus = sign(rest, ['+']);
    if !has_plus && sign(rest, MINUS_SIGNS) {
        return true;
    }
    skip_spaces(rest);
    let number = *rest;
    if take(rest, digit1).is_some() {
        return !(rest.starts_with(is_in_word) || has_plus && starts_coefficient(number));
    }
    let is_infinite =
        sign(rest, ['∞']) || take(rest, "inf").is_some() && !sign(&mut { *rest }, ['(']);
    is_infinite && !rest.starts_with(is_in_word)
}

/// Takes a sign, if there is one, and says whether it is a minus.
pub fn takes_minus(input: &mut &str) -> bool {
    !sign(input, ['+']) && sign(input, MINUS_SIGNS)
}

/// `[ "+" | "-" ] ( digits | "inf" )`.
pub fn exponent(input: &mut &str) -> Parsed<i64> {
    skip_spaces(input);
    let start = Position::of(input);
    let negative = takes_minus(input);
    if sign(input, ['∞']) || take(input, "inf").is_some() {
        return Ok(if negative { NEG_INFINITY } else { INFINITY });
    }
    let digits = take(input, digit1).ok_or_else(|| expected(input, "an exponent"))?;
    if input.strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
        return Err(start.mistake(NOT_WHOLE));
    }
    let value = digits.parse::<i64>().ok().map(|size| if negative { -size } else { size });
    value.filter(|value| value.is_finite()).ok_or_else(|| start.mistake(TOO_LARGE))
}

pub const NOT_WHOLE: &str =
    "exponents are whole numbers; count in a finer unit, such as tenths, and write 25 for 2.5";
const TOO_LARGE: &str = "the exponent does not fit in 64 bits";

/// A number in raised digits, or after `^`.
pub fn superscript(input: &mut &str) -> Parsed<Option<i64>> {
    script(input, '^', ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'])
}

/// A number in lowered digits, or after `_`.
pub fn subscript(input: &mut &str) -> Parsed<Option<i64>> {
    script(input, '_', ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'])
}

fn script(input: &mut &str, mark: char, digits: [char; 10]) -> Parsed<Option<i64>> {
    let rest = &mut { *input };
    if raised_sign(&mut { *input }, ['*', '∗']) || raised_plus(&mut { *input }) {
        return Ok(None);
    }
    let value = if sign(rest, [mark]) {
        let brackets = [('{', '}'), ('(', ')')].into_iter().find(|pair| sign(rest, [pair.0]));
        let value = exponent(rest)?;
        if rest.starts_with(['/', ',']) && brackets.is_some() {
            return Err(Position::of(input).mistake(NOT_WHOLE));
        }
        brackets.map(|pair| require(rest, pair.1)).transpose()?;
        value
    } else if rest.starts_with(digits) || rest.starts_with(['⁺', '⁻']) {
        small_number(rest, digits)?
    } else {
        return Ok(None);
    };
    *input = rest;
    Ok(Some(value))
}

fn small_number(input: &mut &str, digits: [char; 10]) -> Parsed<i64> {
    let start = Position::of(input);
    let negative = !sign(input, ['⁺']) && sign(input, ['⁻']);
    if sign(input, ['∞']) {
        return Ok(if negative { NEG_INFINITY } else { INFINITY });
    }
    let text =
        take(input, take_while(1.., digits)).ok_or_else(|| expected(input, "an exponent"))?;
    let mut values = text.chars().filter_map(|c| digits.iter().position(|&digit| digit == c));
    let size = values.try_fold(0i64, |size, digit| size.checked_mul(10)?.checked_add(digit as i64));
    let value = size.map(|size| if negative { -size } else { size });
    value.filter(|value| value.is_finite()).ok_or_else(|| start.mistake(TOO_LARGE))
}

pub fn index(input: &mut &str) -> Parsed<usize> {
    skip_spaces(input);
    let start = Position::of(input);
    let digits = take(input, digit1).ok_or_else(|| expected(input, "a whole number"))?;
    digits.parse().map_err(|_| start.mistake("the number is too large"))
}
