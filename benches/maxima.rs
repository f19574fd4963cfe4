//! The periods of a graph with maximum times, and a timetable, against the cycle time of the same graph without them.
//!
//! A number as an argument is the most transitions, and a word picks the shapes whose name has it.

use std::hint::black_box;
use std::time::Instant;

use dioid::graph::{EventGraph, Place};
use fastrand::Rng;

/// From, to and tokens.
type Link = (usize, usize, i64);

/// The period of the timetable that the times are drawn around.
const PERIOD: i64 = 1000;

/// Machines with buffers between them.
fn line(size: usize, random: &mut Rng) -> Vec<Link> {
    (1..size)
        .flat_map(|at| [(at, at, 1), (at - 1, at, 0), (at, at - 1, random.i64(2..=4))])
        .collect()
}

/// A ring, and two more places from each transition to one within reach.
fn scattered(size: usize, reach: usize, random: &mut Rng) -> Vec<Link> {
    let mut links = Vec::from_iter((0..size).map(|at| (at, (at + 1) % size, 1)));
    for at in (0..size).flat_map(|at| [at; 2]) {
        links.push((at, (at + size - reach + random.usize(..2 * reach)) % size, random.i64(1..=3)));
    }
    links
}

/// Rings of four, each of which feeds later ones.
fn cells(size: usize, random: &mut Rng) -> Vec<Link> {
    let own = |at: usize| {
        [(at, at - at % 4 + (at + 1) % 4, 1), (at, (at + random.usize(4..400)).min(size - 1), 2)]
    };
    (0..size).flat_map(own).collect()
}

/// Without maxima, and with one on so many places in a hundred. They all leave some play around one timetable, but for a
/// slow machine if the graph `is_broken`.
fn graphs(
    size: usize,
    links: &[Link],
    (share, is_broken): (u8, bool),
    random: &mut Rng,
) -> [EventGraph; 2] {
    let (names, mut graphs) = (
        Vec::from_iter((0..size).map(|at| at.to_string())),
        [EventGraph::new(), EventGraph::new()],
    );
    let is_line = links.iter().any(|link| link.2 == 0);
    let dates = Vec::from_iter(
        (0..size as i64).map(|at| random.i64(0..400) + if is_line { 500 * at } else { 0 }),
    );
    for &(from, to, tokens) in links {
        let stay = dates[to] - dates[from] + tokens * PERIOD;
        let place = Place::new(&names[from], &names[to])
            .with_tokens(tokens)
            .with_time(random.i64(0..stay * 9 / 10));
        let max_time = stay + random.i64(stay / 10..=stay);
        let has_maximum = random.u8(..100) < share;
        graphs[1]
            .add_place(if has_maximum {
                place.clone().with_max_time(max_time)
            } else {
                place.clone()
            })
            .unwrap();
        graphs[0].add_place(place).unwrap();
    }
    for graph in graphs.iter_mut().filter(|_| is_broken) {
        let name = &names[size / 2];
        graph.add_place(Place::new(name, name).with_tokens(1).with_time(3 * PERIOD)).unwrap();
    }
    graphs
}

/// As many jobs as machines, which they all pass in the same order. Most may not wait between two.
fn shop(size: usize, random: &mut Rng) -> [EventGraph; 2] {
    let (side, mut graphs) = (size.isqrt(), [EventGraph::new(), EventGraph::new()]);
    for at in 0..side * side {
        let [own, next_step, next_job] =
            [at, at + 1, (at + side) % (side * side)].map(|at| at.to_string());
        let (time, is_last_job) = (random.i64(1..=20), at / side == side - 1);
        let machine = Place::new(&own, &next_job).with_tokens(is_last_job.into()).with_time(time);
        let step = Place::new(&own, &next_step).with_time(time);
        let limited = step.clone().with_max_time(time + [0, 0, 5][random.usize(..3)]);
        for (graph, step) in graphs.iter_mut().zip([step, limited]) {
            graph.add_place(machine.clone()).unwrap();
            if at % side < side - 1 {
                graph.add_place(step).unwrap();
            }
        }
    }
    graphs
}

/// A copy has not been solved yet. Making and freeing it are not timed.
fn seconds<T>(graph: &EventGraph, work: impl Fn(&EventGraph) -> T) -> (f64, T) {
    let (copy, start) = (graph.clone(), Instant::now());
    let answer = black_box(work(&copy));
    (start.elapsed().as_secs_f64(), answer)
}

fn report(name: &str, [plain, limited]: &[EventGraph; 2]) {
    let (begun, mut best, mut outcome) = (Instant::now(), [f64::INFINITY; 2], String::new());
    while begun.elapsed().as_secs_f64() < plain.transition_count() as f64 / 2e5 + 0.1 {
        let (own, (periods, _)) = seconds(limited, |graph| {
            let periods = graph.periods().unwrap();
            let timetable = periods.least.map(|_| graph.timetable().unwrap());
            (periods, timetable)
        });
        best =
            [best[0].min(seconds(plain, |graph| graph.cycle_time().unwrap()).0), best[1].min(own)];
        outcome = match (periods.least, periods.greatest) {
            (Some(least), most) => format!(
                "{:.0} to {:.0}",
                least.to_f64(),
                most.map_or(f64::INFINITY, |most| most.to_f64())
            ),
            _ if periods.breaks_a_limit => "breaks a limit".into(),
            _ => if periods.runs_for_ever { "several paces" } else { "any finite number" }.into(),
        };
    }
    println!("{name:32}{:10.4} s{:10.4} s{:7.1}x  {outcome}", best[0], best[1], best[1] / best[0]);
}

fn main() {
    type Shape = (&'static str, fn(usize, &mut Rng) -> Vec<Link>);
    let shapes: [Shape; 4] = [
        ("line", line),
        ("local", |size, random| scattered(size, 30, random)),
        ("random", |size, random| scattered(size, size, random)),
        ("cells", cells),
    ];
    let words = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with('-')));
    let most = words.iter().find_map(|word| word.parse().ok()).unwrap_or(1_000_000);
    let wanted =
        words.iter().find(|word| word.parse::<usize>().is_err()).map_or("", String::as_str);
    println!("{:32}{:>12}{:>12}{:>8}", "", "cycle time", "periods", "ratio");
    let sizes = [1000, 100_000, 1_000_000].into_iter().filter(|&size| size <= most);
    for size in sizes.clone().filter(|_| "shop".contains(wanted)) {
        report(&format!("shop {size}"), &shop(size, &mut Rng::with_seed(1)));
    }
    for (name, shape) in shapes.into_iter().filter(|shape| shape.0.contains(wanted)) {
        for size in sizes.clone() {
            for kind @ (share, is_broken) in [(10, false), (100, false), (100, true)] {
                let random = &mut Rng::with_seed(1);
                let label =
                    format!("{name} {size}, {share}%{}", if is_broken { ", slow" } else { "" });
                report(&label, &graphs(size, &shape(size, random), kind, random));
            }
        }
    }
}
