//! The files that are read and written. Those that only the command and Python need are behind the feature `cli`.
//!
//! A reader takes the text of a `source`, or the rows of a `table`, and meets each thing in it as a `value`.
//! It marks an error with the position of that value, and whoever has the source makes that a location.
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, reason = "the library needs only a part of the rest")
)]

pub mod graph;
pub mod plant;
#[cfg(feature = "cli")]
pub mod report;
pub mod source;
pub mod table;
pub mod toml;
pub mod value;
