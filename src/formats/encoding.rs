//! Decodes text as people save it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub fn decoded(bytes: &[u8]) -> String {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guessed(bytes), 0));
    let bytes = &bytes[mark..];
    if encoding != UTF_8 {
        return encoding.decode_without_bom_handling(bytes).0.into_owned();
    }
    // What is not UTF-8 is taken as Latin-1, so that one old comment does not spoil a pasted γ.
    let pieces = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    pieces.collect()
}

/// Without a mark, UTF-16 shows by the zero in most of its ASCII characters.
fn guessed(bytes: &[u8]) -> &'static Encoding {
    let mostly_zero = |side: usize| {
        4 * bytes.chunks_exact(2).filter(|pair| pair[side] == 0).count() > bytes.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ => UTF_8,
    }
}
