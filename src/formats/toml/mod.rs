//! The one reader of TOML, for graphs and for problems, and its writer.
//!
//! It reads TOML 1.1 in one pass, and never holds a long list. A caller may take the items of a list at the
//! top of the file as they come. Of any other list the first items are kept, and the rest is checked and then
//! read again at each visit. The libraries build a tree, which takes sixty times the size of the file.
//!
//! What is not valid TOML but has one clear meaning, such as `.5` or a pasted minus sign, is read with a note.

mod document;
mod scanner;
#[cfg(test)]
mod tests;
mod values;
pub mod write;

pub use self::document::{Document, read};
pub use self::values::Offer;
