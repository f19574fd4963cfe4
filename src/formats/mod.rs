//! The files that the command reads and writes.

mod encoding;
pub mod listing;
pub mod problem;
mod problem_file;
pub mod report;
pub mod source;
