//! Problem files and orders, and the schedules that answer them.

mod hours;
pub mod listing;
pub mod orders;
pub mod problem_file;
mod reader;
pub mod solved;
pub mod statement;
mod subsystem;
mod update;
