//! The files that are read and written. Those that only the command and Python need are behind the feature `cli`.

#[cfg(feature = "cli")]
pub mod answers;
#[cfg(feature = "cli")]
pub mod dates;
pub mod encoding;
pub(crate) mod graph;
pub(crate) mod lookalikes;
pub(crate) mod number;
mod pasted;
#[cfg(feature = "cli")]
pub mod plant;
mod sheet;
pub mod source;
#[cfg(feature = "cli")]
pub mod table;
#[cfg(feature = "cli")]
mod workbook;
