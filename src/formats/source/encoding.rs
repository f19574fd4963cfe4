//! Decodes text as people save it.

use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::base::fault::{Fault, Outcome};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self> {
        let label = label.trim().to_lowercase().replace('_', "-");
        let usual = match &label[..] {
            "latin-1" | "ansi" => "latin1",
            "utf-8-sig" => "utf-8",
            "utf16" => "utf-16",
            "cp932" => "sjis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "macroman" | "mac-roman" => "macintosh",
            other => other,
        };
        let known = encoding_rs::Encoding::for_label_no_replacement(usual.as_bytes());
        known.map(Self).ok_or_else(|| {
            Error::file(format_args!("no encoding is called \"{label}\""))
                .advising("try utf-8, utf-16, cp1252, cp1251, gbk or shift_jis")
        })
    }
}

/// What to make of a few letters outside ASCII that stand alone, as in a Latin alphabet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Accents {
    /// They tell the code page.
    Guessed,
    /// They are Windows-1252, so that the names in a script or a problem file do not hang on a guess.
    Western,
}

pub enum Decoding {
    Sure,
    Guessed(&'static str),
    /// Some bytes mean nothing in this encoding, and have become U+FFFD.
    Damaged(&'static str),
}

/// A byte-order mark decides, then the user's choice, then what XML declares, then the bytes.
pub fn decoded(
    mut bytes: Vec<u8>,
    chosen: Option<Encoding>,
    accents: Accents,
) -> Outcome<(String, Decoding)> {
    let marked = encoding_rs::Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |marked| marked.1));
    let known = marked
        .map(|marked| marked.0)
        .or(chosen.map(|chosen| chosen.0))
        .or_else(|| wide(&bytes))
        .or_else(|| declared(&bytes));
    if known.is_none_or(|known| known == UTF_8) {
        match String::from_utf8(bytes) {
            Ok(text) => return Ok((text, Decoding::Sure)),
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let mut text = String::new();
    if let Some(known) = known.filter(|&known| known != UTF_8 || chosen.is_some()) {
        let is_whole = append(&mut text, known, &bytes)?;
        return Ok((text, if is_whole { Decoding::Sure } else { Decoding::Damaged(known.name()) }));
    }
    if let Some(guess) = code_page(&bytes, accents).filter(|_| known.is_none()) {
        append(&mut text, guess, &bytes)?;
        return Ok((text, Decoding::Guessed(guess.name())));
    }
    // Only what is not UTF-8 is taken as Latin-1, so that one old comment does not spoil a pasted γ.
    for chunk in bytes.utf8_chunks() {
        text.try_reserve(chunk.valid().len())?;
        text.push_str(chunk.valid());
        append(&mut text, WINDOWS_1252, chunk.invalid())?;
    }
    Ok((text, Decoding::Guessed(WINDOWS_1252.name())))
}

/// False if some bytes mean nothing.
fn append(
    text: &mut String,
    encoding: &'static encoding_rs::Encoding,
    bytes: &[u8],
) -> Outcome<bool> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut piece, mut is_whole) = (String::new(), true);
    let mut pieces = bytes.chunks(1 << 16).peekable();
    while let Some(bytes) = pieces.next() {
        piece.clear();
        piece
            .try_reserve(decoder.max_utf8_buffer_length(bytes.len()).ok_or(Fault::OutOfMemory)?)?;
        is_whole &= !decoder.decode_to_string(bytes, &mut piece, pieces.peek().is_none()).2;
        text.try_reserve(piece.len())?;
        text.push_str(&piece);
    }
    Ok(is_whole)
}

/// As in `<?xml version="1.0" encoding="ISO-8859-2"?>`. UTF-8 is left out, since editors often leave that standing.
fn declared(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let inside = bytes[..bytes.len().min(200)]
        .trim_ascii_start()
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let label =
        std::str::from_utf8(inside).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    label
        .parse()
        .ok()
        .map(|Encoding(known)| known)
        .filter(|&known| known.is_ascii_compatible() && known != UTF_8)
}

/// Without a mark, UTF-16 shows by the zero in most of its ASCII characters.
fn wide(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let mostly_zero = |side: usize| {
        4 * bytes.chunks_exact(2).filter(|pair| pair[side] == 0).count() > bytes.len()
    };
    match bytes.contains(&0).then(|| (mostly_zero(0), mostly_zero(1)))? {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// The code page of a text that is not UTF-8, unless it looks like UTF-8 or Latin-1 with strays.
fn code_page(bytes: &[u8], accents: Accents) -> Option<&'static encoding_rs::Encoding> {
    let (mut in_words, mut alone, mut unicode) = (0, 0, 0);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    for line in lines.take(10_000) {
        detector.feed(&line[..line.len().min(1 << 20)], false);
        for run in line.split(u8::is_ascii).filter(|run| !run.is_empty()) {
            *match run.len() {
                _ if std::str::from_utf8(run).is_ok() => &mut unicode,
                1 => &mut alone,
                _ => &mut in_words,
            } += run.len();
        }
    }
    let is_other_script = in_words > alone + unicode;
    let guess = detector.guess(None, Utf8Detection::Deny);
    let may_guess =
        is_other_script || (accents == Accents::Guessed && 2 * unicode <= alone + in_words);
    (may_guess && guess != WINDOWS_1252).then_some(guess)
}
