//! Under a cap on memory, each operation answers or says that memory has run out. It never aborts.
//!
//! The cap holds for the whole program, so there is one test.

use std::alloc::System;

use cap::Cap;
use dioid::variant::VariantSeries;
use dioid::{Calculator, Counter, Error, Matrix, Monomial, Polynomial, Result, Series};

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// Raises the cap from far too little until the work succeeds.
fn assert_survives<T: PartialEq>(name: &str, work: impl Fn() -> Result<T>) {
    let (expected, mut room, mut refusals) = (work().unwrap(), 20_000, 0);
    loop {
        ALLOCATOR.set_limit(ALLOCATOR.allocated() + room).unwrap();
        let outcome = work();
        ALLOCATOR.set_limit(usize::MAX).unwrap();
        match outcome {
            Ok(value) => return assert!(value == expected && refusals > 0, "{name}"),
            Err(Error::OutOfMemory { .. }) => (room, refusals) = (room + room / 3, refusals + 1),
            Err(error) => panic!("{name}: {error}"),
        }
    }
}

#[cfg(feature = "formats")]
fn graphs_survive() {
    use dioid::graph::EventGraph;

    let row =
        |i: usize| format!("t{},t{},{},{}\n", i / 2, (i / 2 + 1 + i % 2) % 3000, 1 + i % 3, i % 17);
    let table = String::from("from,to,tokens,time\n") + &String::from_iter((0..6000).map(row));
    let graph = EventGraph::parse(&table).unwrap();
    for text in [table, graph.to_toml().unwrap()] {
        assert_survives("read", || EventGraph::parse(&text).map(|graph| graph.place_count()));
    }
    assert_survives("write", || graph.to_toml());
    assert_survives("analyze", || graph.analyze());
    assert_survives("slack", || graph.slack());
    assert_survives("timetable", || graph.timetable());
    assert_survives("simulate", || graph.simulate(&[], 5));
    assert_survives("matrices", || graph.matrices());
}

fn plants_survive() {
    use dioid::control::{Plant, Process, Resource};

    let mut graph = dioid::graph::EventGraph::new();
    graph.add_place(dioid::graph::Place::new("in", "out").with_time(3)).unwrap();
    let process = Process::new("p", graph).with_use("r", "in", "out");
    let due = Vec::from_iter((0..20_000).map(|job| job * job % 70_001));
    let plant = Plant::new(vec![Resource::new("r", 1)], vec![process.with_due("out", due)]);
    assert_survives("schedule", || plant.schedule_from(500)?.jobs[0].series("in"));
}

#[test]
fn nothing_aborts() {
    dioid::set_threads(1);
    let term = |k: i64| Monomial::new(k, 20 * k + k * k % 17);
    let long: Series = (0..20_000).map(term).collect::<Polynomial>().into();
    let text = long.to_string();
    assert_survives("parse", || text.parse::<Series>());
    assert_survives("otimes", || long.otimes(&long));
    assert_survives("residual", || long.residual(&long));
    assert_survives("hadamard_prod", || long.hadamard_prod(&long));
    let p: Polynomial = (-500..0).map(|k| Monomial::new(k, 1_000_000_000_000 + k)).collect();
    let q: Polynomial = "g0.d0+g1000000000.d1000000005".parse().unwrap();
    assert_survives("corner by corner", || Series::new(&p, &q, Monomial::new(1, 1)));

    let place: Series = Monomial::new(1, 2).into();
    let a = Matrix::from_rows([[Series::epsilon(), place.clone()], [place, Series::epsilon()]])
        .unwrap();
    let b = Matrix::from_rows([[long], [Series::e()]]).unwrap();
    assert_survives("transpose", || b.transpose());
    assert_survives("solve", || a.solve(&b));
    let row = |i: i64| (0..40).map(move |j| Monomial::new(1 + (i * j) % 3, (7 * i + j * j) % 23));
    let dense = Matrix::from_rows((0..40).map(row)).unwrap();
    assert_survives("star", || dense.star());
    assert_survives("matrix product", || dense.otimes(&dense));
    assert_survives("matrix residual", || dense.left_residual(&dense));

    for text in ["[g1.D3000.d7]*", "N300+N301", "lfrac(D700.[g1.d3]*, D700.[g1.d3]*)"] {
        assert_survives(text, || text.parse::<VariantSeries>());
    }
    plants_survive();
    #[cfg(feature = "formats")]
    graphs_survive();
    let mut calculator = Calculator::new();
    calculator.run(&format!("x = {text}"), &mut String::new()).unwrap();
    ALLOCATOR.set_limit(ALLOCATOR.allocated() + 20_000).unwrap();
    let copy = calculator.run("y = x", &mut String::new());
    ALLOCATOR.set_limit(usize::MAX).unwrap();
    assert_eq!(copy.unwrap_err().message, "copy: out of memory");
}
