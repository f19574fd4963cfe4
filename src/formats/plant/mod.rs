//! Problem files and orders, and the schedules that answer them.

mod deliveries;
mod hours;
pub mod listing;
pub mod orders;
pub mod problem_file;
mod quantities;
mod reader;
pub mod solved;
pub mod statement;
mod subsystem;
mod update;
