//! Large operations, on one thread and on all, against plain loops that do the same work.
//!
//! An argument picks the cases whose name has it.

use std::hint::black_box;
use std::time::Instant;

use dioid::variant::VariantSeries;
use dioid::{Counter, INFINITY, Matrix, MatrixOf, Monomial, NEG_INFINITY, Polynomial, Series};
use fastrand::Rng;

/// From, to, tokens and time. Those with no token lead forwards, and come in the order of their ends.
type Place = (usize, usize, usize, i64);

/// The best of a few runs. Freeing the result is not timed.
fn seconds<T>(work: impl Fn() -> T) -> f64 {
    let (begun, mut best) = (Instant::now(), f64::INFINITY);
    while begun.elapsed().as_secs() < 3 {
        let start = Instant::now();
        let result = black_box(work());
        best = best.min(start.elapsed().as_secs_f64());
        drop(result);
    }
    best
}

fn report<T>(name: &str, ours: impl Fn() -> T, plain: f64) {
    let [one, all] = [1, 0].map(|threads| {
        dioid::set_threads(threads);
        seconds(&ours)
    });
    let (ratio, gain, threads) = (plain / one, one / all, dioid::threads());
    println!("{name:34}{one:9.4} s {plain:9.4} s {ratio:8.2}x   {gain:.2}x on {threads} threads");
}

fn series(dates: &[i64], lasts: bool) -> Series {
    let terms = (0..).zip(dates.iter().chain(lasts.then_some(&INFINITY)));
    terms.map(|(event, &date)| Monomial::new(event, date)).collect::<Polynomial>().into()
}

fn long_series(count: usize, random: &mut Rng) {
    let [a, b] = [(); 2].map(|()| {
        let steps = (0..count).scan(0, |date, _| {
            *date += random.i64(8..=30);
            Some(*date)
        });
        Vec::from_iter(steps)
    });
    let all_pairs = seconds(|| {
        let mut dates = vec![NEG_INFINITY; 2 * count - 1];
        for (shift, x) in a.iter().enumerate() {
            dates[shift..].iter_mut().zip(&b).for_each(|(date, y)| *date = (x + y).max(*date));
        }
        dates
    });
    let (finite, lasting, b) = (series(&a, false), series(&a, true), series(&b, false));
    report(&format!("product, {count} corners"), || finite.otimes(&b).unwrap(), all_pairs);
    report(&format!("residual, {count} corners"), || lasting.residual(&b).unwrap(), all_pairs);
}

/// Each column is simulated for as many events as its longest answer takes to repeat.
fn event_graph(name: &str, size: usize, places: &[Place], columns: usize) {
    let (mut a, mut b) =
        (Matrix::epsilon(size, size).unwrap(), Matrix::epsilon(size, columns).unwrap());
    for &(from, to, tokens, time) in places {
        let sum = a[(to, from)].oplus(&Monomial::new(tokens as i64, time)).unwrap();
        a.set(to, from, sum).unwrap();
    }
    (0..columns).for_each(|column| b.set(column, column, Monomial::E).unwrap());
    let mut horizons = vec![0; columns];
    for (_, column, entry) in a.solve(&b).unwrap().entries() {
        let last = entry.pattern().next_back().map_or(0, Monomial::gamma);
        horizons[column] = horizons[column].max(last as usize + 1);
    }
    let memory = 1 + places.iter().map(|place| place.2).max().unwrap();
    let simulation = seconds(|| {
        for (column, &horizon) in horizons.iter().enumerate() {
            let mut dates = vec![vec![NEG_INFINITY / 2; size]; memory];
            dates[0][column] = 0;
            for _ in 0..horizon {
                for &(from, to, tokens, time) in places {
                    dates[0][to] = dates[0][to].max(dates[tokens][from] + time);
                }
                dates.rotate_right(1);
            }
            black_box(dates);
        }
    });
    report(name, || a.solve(&b).unwrap(), simulation);
}

fn line(size: usize, random: &mut Rng) -> Vec<Place> {
    let mut places = Vec::new();
    for at in 0..size {
        places.push((at, at, 1, random.i64(5..=20)));
        places.extend((at + 1 < size).then(|| (at + 1, at, random.usize(2..=4), 0)));
        places.extend((at > 0).then(|| (at - 1, at, 0, random.i64(1..=20))));
    }
    places
}

fn ring_with_chords(size: usize) -> Vec<Place> {
    let places = |at: usize| {
        let (next, far) = ((at + 1) % size, (7 * at + 3) % size);
        [(at, at, 1, 20), (at, next, 1, 1 + at as i64 % 7), (at, far, 2, 1 + at as i64 % 11)]
    };
    (0..size).flat_map(places).collect()
}

/// A machine that makes batches, and one that takes the parts one by one.
fn batches(size: usize) {
    let texts =
        [["g1.d5".into(), format!("b{size}.g{size}.d2")], [format!("m{size}.d5"), "g1.d2".into()]];
    let a = MatrixOf::<VariantSeries>::from_rows(
        texts.map(|row: [String; 2]| row.map(|text| text.parse::<VariantSeries>().unwrap())),
    )
    .unwrap();
    let b = MatrixOf::from_rows([[VariantSeries::e()], [VariantSeries::epsilon()]]).unwrap();
    let (mut expanded, mut input) =
        (Matrix::epsilon(size + 1, size + 1).unwrap(), Matrix::epsilon(size + 1, 1).unwrap());
    let onward = (1..size).map(|part| (part, part + 1, 0, 2));
    for (from, to, tokens, time) in
        onward.chain([(0, 0, 1, 5), (0, 1, 0, 5), (size, 1, 1, 2), (size, 0, 1, 2)])
    {
        expanded.set(to, from, Monomial::new(tokens, time)).unwrap();
    }
    input.set(0, 0, Monomial::E).unwrap();
    report(
        &format!("solve, batches of {size}"),
        || a.solve(&b).unwrap(),
        seconds(|| expanded.solve(&input)),
    );
}

/// One row is filled in random order, and plainly from left to right.
fn long_row(size: usize, random: &mut Rng) {
    let fill = |columns: &[usize]| {
        let mut row = Matrix::epsilon(1, size).unwrap();
        columns.iter().for_each(|&column| row.set(0, column, Monomial::E).unwrap());
        row
    };
    let mut columns = Vec::from_iter(0..size);
    let in_order = seconds(|| fill(&columns));
    random.shuffle(&mut columns);
    report(&format!("set, row of {size}"), || fill(&columns), in_order);
}

fn main() {
    type Case = (&'static str, fn(&mut Rng));
    let cases: [Case; 5] = [
        ("series", |random| {
            [10_000, 100_000].into_iter().for_each(|size| long_series(size, random))
        }),
        // How soon the dates repeat differs much from line to line.
        ("star", |random| {
            (0..3).for_each(|_| event_graph("star, line of 1000", 1000, &line(1000, random), 1000))
        }),
        ("solve", |_| {
            event_graph("solve, 1000000 transitions", 1_000_000, &ring_with_chords(1_000_000), 1)
        }),
        ("batches", |_| [400, 40_000].into_iter().for_each(batches)),
        ("set", |random| [100_000, 1_000_000].into_iter().for_each(|size| long_row(size, random))),
    ];
    let wanted = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    println!("{:34}{:>11}{:>12}{:>10}", "", "one thread", "plain", "ratio");
    for (_, case) in cases.iter().filter(|case| case.0.contains(&wanted)) {
        case(&mut Rng::with_seed(1));
    }
}
