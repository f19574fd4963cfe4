//! The files that are read and written. Those that only the command needs wait for its feature.

#[cfg(feature = "cli")]
pub mod answers;
#[cfg(feature = "cli")]
pub mod dates;
pub mod encoding;
pub(crate) mod graph;
#[cfg(feature = "cli")]
pub mod listing;
pub(crate) mod number;
mod pasted;
#[cfg(feature = "cli")]
pub mod problem;
#[cfg(feature = "cli")]
mod problem_file;
#[cfg(feature = "cli")]
pub mod report;
mod sheet;
pub mod source;
#[cfg(feature = "cli")]
pub mod table;
