//! Numeric (max,+) matrices, against their definitions entry by entry.

use dioid::graph::{Fraction, Number, NumericMatrix};
use dioid::{Calculator, ErrorKind};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::config;

type Table = Vec<Vec<Number>>;

fn times(a: Number, b: Number) -> Number {
    match (a, b) {
        (Number::Finite(a), Number::Finite(b)) => (a + b).unwrap().into(),
        _ if a.min(b) == Number::Epsilon => Number::Epsilon,
        _ => Number::Top,
    }
}

fn table(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Number) -> Table {
    (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect()
}

fn product(a: &Table, b: &Table) -> Table {
    table(a.len(), b[0].len(), |i, j| (0..b.len()).map(|k| times(a[i][k], b[k][j])).max().unwrap())
}

fn shifted(a: &Table, by: Number) -> Table {
    table(a.len(), a[0].len(), |i, j| times(a[i][j], by))
}

/// A⁰, A¹, … up to this one.
fn powers(a: &Table, last: usize) -> Vec<Table> {
    let unit = table(a.len(), a.len(), |i, j| (i == j).then_some(0).into());
    std::iter::successors(Some(unit), |power| Some(product(power, a))).take(last + 1).collect()
}

/// The mean and the nodes of each circuit that passes no node twice.
fn circuits(a: &Table) -> Vec<(Fraction, Vec<usize>)> {
    let (mut found, mut paths) =
        (Vec::new(), Vec::from_iter((0..a.len()).map(|node| (Fraction::ZERO, vec![node]))));
    while let Some((length, path)) = paths.pop() {
        for (next, row) in a.iter().enumerate().skip(path[0]) {
            let Number::Finite(arc) = row[path[path.len() - 1]] else { continue };
            let length = (length + arc).unwrap();
            if next == path[0] {
                found.push(((length / path.len() as i64).unwrap(), path.clone()));
            } else if !path.contains(&next) {
                paths.push((length, [&path[..], &[next]].concat()));
            }
        }
    }
    found
}

/// Whether a path of any length leads from j to i.
fn reaches(a: &Table) -> impl Fn(usize, usize) -> bool {
    let all = powers(a, a.len());
    move |i, j| all.iter().any(|power| power[i][j] != Number::Epsilon)
}

fn arcs(circuit: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    circuit.iter().copied().zip(circuit.iter().copied().cycle().skip(1))
}

fn matrix(a: &Table) -> NumericMatrix {
    NumericMatrix::from_rows(a.clone()).unwrap()
}

/// From full to nearly empty, with small numbers so that there are ties. Some are too large for a float.
fn tables(rows: usize, columns: usize, tops: u32) -> impl Strategy<Value = Table> {
    (0..5usize, prop::sample::select(vec![1, 1, 1, 1 << 55]), 0..6i64).prop_flat_map(
        move |(kind, factor, most)| {
            let finite = (-6..=most, prop::sample::select(vec![1, 1, 1, 2, 3])).prop_map(
                move |(above, below)| Fraction::new(above * factor, below).unwrap().into(),
            );
            let entry =
                (0..[20u32, 30, 50, 100, 700][kind], finite).prop_map(move |(draw, finite)| {
                    match draw {
                        _ if draw < tops => Number::Top,
                        ..20 => finite,
                        _ => Number::Epsilon,
                    }
                });
            vec(vec(entry, columns), rows)
        },
    )
}

fn squares(tops: u32) -> impl Strategy<Value = Table> {
    (1..7usize).prop_flat_map(move |size| tables(size, size, tops))
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[test]
fn a_long_transient_takes_few_products() -> dioid::Result<()> {
    let a = NumericMatrix::from_rows([[0, -1 << 50], [-1 << 50, -1]])?;
    assert_eq!(a.coupling_time()?, 1 << 51);
    Ok(())
}

#[test]
fn a_ring_of_many_nodes_costs_its_arcs() -> dioid::Result<()> {
    let size = 100_000;
    let ring = (0..size).map(|node| ((node + 7) % size, node, (node % 3) as i64));
    let eigen = NumericMatrix::from_entries((size, size), ring)?.eigen()?;
    assert_eq!(eigen.value, Fraction::new(99_999, 100_000)?.into());
    assert_eq!((eigen.vectors.columns(), eigen.cyclicity()?), (1, 100_000));
    Ok(())
}

#[test]
fn what_has_no_answer_is_an_error() -> dioid::Result<()> {
    let wide = NumericMatrix::from_rows([[1, 2]])?;
    assert!(wide.eigen().is_err() && wide.star().is_err() && wide.power(0).is_err());
    assert!(NumericMatrix::from_rows([vec![1], vec![1, 2]]).is_err());
    assert!(NumericMatrix::from_rows([[Number::Top]])?.eigen().is_err());
    let large = NumericMatrix::from_rows([[i64::MAX]])?;
    assert_eq!(large.power(1 << 60).unwrap_err().kind(), ErrorKind::Overflow);
    assert_eq!(large.orbit(&[0.into()], usize::MAX).unwrap_err().kind(), ErrorKind::Limit);
    Ok(())
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn products_and_residuals_are_their_definitions(
        (a, b, y) in (1..5usize, 1..9usize, 1..9usize, 0..2u32)
            .prop_flat_map(|(m, n, p, tops)| (tables(m, n, tops), tables(n, p, tops), tables(m, p, tops))),
    ) {
        prop_assert_eq!(matrix(&a).otimes(&matrix(&b))?, matrix(&product(&a, &b)));
        let greatest = |a: Number, y: Number| match (a, y) {
            (Number::Finite(a), Number::Finite(y)) => (y - a).unwrap().into(),
            _ if times(a, Number::Top) <= y => Number::Top,
            _ => Number::Epsilon,
        };
        let x = table(b.len(), b[0].len(), |k, j| (0..a.len()).map(|i| greatest(a[i][k], y[i][j])).min().unwrap());
        prop_assert_eq!(matrix(&y).left_residual(&matrix(&a))?, matrix(&x));
        let turned = matrix(&y).transpose()?.right_residual(&matrix(&a).transpose()?)?;
        prop_assert_eq!(turned.transpose()?, matrix(&x));
    }

    #[test]
    fn the_star_is_the_sum_of_the_powers(a in prop_oneof![squares(0), squares(1)], power in 0..12usize) {
        let (size, all, reaches) = (a.len(), powers(&a, 12), reaches(&a));
        let is_positive = |node: usize| all[1..].iter().any(|power| power[node][node] > 0.into());
        let star = table(size, size, |i, j| match (0..size).any(|k| is_positive(k) && reaches(i, k) && reaches(k, j)) {
            true => Number::Top,
            false => all.iter().map(|power| power[i][j]).max().unwrap(),
        });
        let own = matrix(&a);
        prop_assert_eq!(own.star()?, matrix(&star));
        prop_assert_eq!(own.plus()?, matrix(&product(&a, &star)));
        prop_assert_eq!(own.solve(&matrix(&all[2]))?, matrix(&product(&star, &all[2])));
        prop_assert_eq!(own.power(power as u64)?, matrix(&all[power]));
        let start = table(size, 1, |i, _| a[0][i]);
        let orbit = Vec::from_iter(all[..power].iter().map(|power| product(power, &start).concat()));
        prop_assert_eq!(own.orbit(&a[0], power)?, orbit);
    }

    #[test]
    fn the_means_are_those_of_the_circuits(a in squares(0)) {
        let (own, all, reaches) = (matrix(&a), circuits(&a), reaches(&a));
        prop_assert_eq!(own.eigenvalue()?, all.iter().map(|each| each.0).max().into());
        let pace = |node| all.iter().filter(|each| reaches(node, each.1[0])).map(|each| each.0).max().into();
        prop_assert_eq!(own.cycle_times()?, Vec::<Number>::from_iter((0..a.len()).map(pace)));
        let least = own.least_circuit()?;
        prop_assert_eq!(least.as_ref().map(|least| least.0), all.iter().map(|each| each.0).min());
        prop_assert!(least.is_none_or(|least| all.contains(&least)));
    }

    #[test]
    fn each_critical_component_has_one_eigenvector(a in squares(0)) {
        let (size, eigen) = (a.len(), matrix(&a).eigen()?);
        prop_assert_eq!(matrix(&a).otimes(&eigen.vectors)?, eigen.vectors.shifted(eigen.value)?);
        let Number::Finite(value) = eigen.value else {
            let free = (0..size).filter(|&j| a.iter().all(|row| row[j] == Number::Epsilon));
            prop_assert_eq!(eigen.vectors.columns(), free.count());
            return Ok(());
        };
        let critical = Vec::from_iter(circuits(&a).into_iter().filter(|each| each.0 == value).map(|each| each.1));
        let expected = std::collections::BTreeSet::from_iter(critical.iter().flat_map(|circuit| arcs(circuit)));
        prop_assert_eq!(&eigen.critical_graph, &Vec::from_iter(expected.iter().copied()));
        let only_critical = table(size, size, |i, j| expected.contains(&(j, i)).then_some(0).into());
        let joins = reaches(&only_critical);
        let is_root = |&node: &usize| expected.iter().any(|arc| arc.0 == node) && !(0..node).any(|other| joins(node, other));
        let roots = Vec::from_iter((0..size).filter(is_root));
        let star = matrix(&shifted(&a, (-value).into())).star()?;
        prop_assert_eq!(&eigen.vectors, &star.submatrix(0..size, roots.iter().copied())?);
        let period = |&root: &usize| critical.iter().filter(|each| joins(root, each[0])).fold(0, |so_far, each| gcd(so_far, each.len() as u64));
        prop_assert_eq!(eigen.cyclicity()?, roots.iter().map(period).fold(1, |a, b| a * b / gcd(a, b)));
    }

    #[test]
    fn the_powers_repeat_from_the_coupling_time_on(a in squares(0)) {
        let (own, eigen) = (matrix(&a), matrix(&a).eigen()?);
        let (cyclicity, found) = (eigen.cyclicity()? as usize, own.coupling_time());
        let last = found.as_ref().map_or(40, |&time| time as usize);
        let all = powers(&a, last + cyclicity);
        let growth = (0..cyclicity).fold(0.into(), |sum, _| times(sum, eigen.value));
        let repeats = |k: &usize| match eigen.value {
            Number::Epsilon => all[*k].concat().iter().all(|&entry| entry == Number::Epsilon),
            _ => all[k + cyclicity] == shifted(&all[*k], growth),
        };
        prop_assert_eq!((0..=last).find(repeats), found.ok().map(|time| time as usize));
    }

    #[test]
    fn a_matrix_is_its_blocks_and_its_text(a in squares(1), cut: prop::sample::Index) {
        let (own, size, cut) = (matrix(&a), a.len(), cut.index(a.len() + 1));
        let parts = [0..cut, cut..size].map(|rows| [0..cut, cut..size].map(|columns| own.submatrix(rows.clone(), columns).unwrap()));
        prop_assert_eq!(&NumericMatrix::from_blocks(parts.iter().map(|row| row.iter().map(Some)))?, &own);
        let backwards = own.submatrix((0..size).rev(), [size - 1, 0, 0])?;
        prop_assert_eq!(backwards, matrix(&table(size, 3, |i, j| a[size - 1 - i][if j == 0 { size - 1 } else { 0 }])));
        prop_assume!(size > 1);
        let mut printed = String::new();
        Calculator::new().run(&format!("0 . {own}"), &mut printed)?;
        prop_assert_eq!(printed.trim_end(), own.to_string());
    }
}
