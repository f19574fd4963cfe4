//! Problem files, as a Rust program reads them.
#![cfg(feature = "formats")]

use std::path::Path;

use dioid::control::Update;
use dioid::{INFINITY, NEG_INFINITY, PlantFile};

#[test]
fn there_is_a_schedule_after_each_update() {
    let file = PlantFile::read("examples/train-station.toml").unwrap();
    let [first, second] = file.schedules() else { panic!("{file:?}") };
    assert_eq!(second.jobs[0].count(), first.jobs[0].count() + 1);
    assert_eq!(file.date_text(30), "30");
}

#[test]
fn a_program_can_go_on_from_the_file() {
    let orders = Path::new("examples/foundry-orders.csv");
    let file = PlantFile::read_with("examples/foundry.toml", Some(orders), None).unwrap();
    let (mut plant, first) = (file.plant().clone(), &file.schedules()[0]);
    let update = Update::at(0).cancelling(first.jobs[0].id(0).unwrap());
    assert_eq!(plant.apply(first, update).unwrap().jobs[0].count(), first.jobs[0].count() - 1);
    assert_eq!([INFINITY, NEG_INFINITY].map(|ticks| file.date_text(ticks)), ["+inf", "-inf"]);
    assert_ne!(file.date_text(INFINITY - 1), file.date_text(NEG_INFINITY + 1));
}

#[test]
fn an_error_names_its_file() {
    let error = PlantFile::read("examples/foundry-orders.csv").unwrap_err().to_string();
    assert!(error.contains("foundry-orders.csv") && error.contains("\"step\""), "{error}");
}
