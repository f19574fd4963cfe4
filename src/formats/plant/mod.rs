//! Problem files and orders, and the schedules that answer them.

pub mod argument;
mod deliveries;
pub mod files;
mod hours;
pub mod listing;
pub mod news;
pub mod orders;
pub mod plant_file;
pub mod problem_file;
mod quantities;
mod reader;
pub mod routes;
pub mod solved;
pub mod statement;
mod subsystem;
mod update;
