//! The texts of a workbook.

use super::archive::{Archive, Step, too_long};
use crate::Result;
use crate::formats::source::one_line;
use crate::formats::table::csv::trimmed;
use crate::formats::value::{LONGEST_TEXT, check_length};
use crate::graph::model::names::Texts;

/// Gathers the text of a cell, which may come in several runs.
#[derive(Default)]
pub struct Runs {
    pub text: String,
    is_in_text: bool,
    /// In a Japanese workbook, how a text is read aloud.
    is_phonetic: bool,
}

impl Runs {
    #[inline]
    pub fn take(&mut self, step: &Step<'_>, file: &str) -> Result<()> {
        match *step {
            Step::Open("t" | "v", _) => self.is_in_text = !self.is_phonetic,
            Step::Close("t" | "v") => self.is_in_text = false,
            Step::Open("rPh", _) => self.is_phonetic = true,
            Step::Close("rPh") => self.is_phonetic = false,
            Step::Text(text) if self.is_in_text => self.text.push_str(text),
            _ => {}
        }
        if self.text.len() > LONGEST_TEXT { Err(too_long(file)) } else { Ok(()) }
    }

    /// On one line, and with the character that `_x000D_` stands for.
    pub fn plain(&self) -> String {
        let (mut plain, mut rest) = (String::new(), &self.text[..]);
        while let Some((before, after)) = rest.split_once("_x") {
            let code = after
                .get(..5)
                .and_then(|code| u32::from_str_radix(code.strip_suffix('_')?, 16).ok());
            plain.push_str(before);
            rest = match code.and_then(char::from_u32) {
                Some(character) => {
                    plain.push(character);
                    &after[5..]
                }
                None => {
                    plain.push_str("_x");
                    after
                }
            };
        }
        one_line(trimmed(&(plain + rest)))
    }
}

/// Those that cells refer to by number. The count that the file declares is not trusted.
pub fn shared_texts(archive: &mut Archive<'_>, path: &str) -> Result<Texts> {
    let (file, mut texts, mut runs) = (archive.name, Texts::default(), Runs::default());
    archive.walk(path, &mut |step| {
        if let Step::Close("si") = step {
            check_length(texts.len(), "texts").map_err(|error| error.within(file))?;
            texts.put(texts.len(), &runs.plain())?;
            runs.text.clear();
        }
        runs.take(&step, file).map(|()| true)
    })?;
    Ok(texts)
}
