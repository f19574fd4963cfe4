//! Matrices against their textbook formulas, their laws, and a step-by-step run of the event graph.

use dioid::{Counter, Error, INFINITY, Matrix, Monomial, NEG_INFINITY, Result, Series};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::generate::{causal, series};
use crate::naive::assert_canonical;

fn matrix(
    rows: usize,
    columns: usize,
    entry: impl Strategy<Value = Series> + 'static,
) -> impl Strategy<Value = Matrix> {
    let sparse = prop_oneof![2 => Just(Series::epsilon()), 3 => entry].boxed();
    vec(vec(sparse, columns), rows).prop_map(|rows| Matrix::from_rows(rows).unwrap())
}

/// No plateau at −∞, by which a residual may not exist.
fn plain() -> impl Strategy<Value = Series> {
    series().prop_filter("plateau", |s| s.is_top() || s.value_at(i64::MIN) != Ok(NEG_INFINITY))
}

fn small_term() -> impl Strategy<Value = Series> {
    (prop_oneof![30 => 0..4i64, 1 => Just(-1)], -3..9i64)
        .prop_map(|(g, d)| Monomial::new(g, d).into())
}

/// A time window, a finite stock, a debt of tokens, a buffer that never fills, or an ordinary place.
fn odd_place() -> impl Strategy<Value = Monomial> {
    let exponents = prop_oneof![
        3 => (Just(0), -40..3i64),
        1 => (0..30i64, Just(INFINITY)),
        1 => (-2..0i64, -5..5i64),
        1 => (3000..9000i64, 0..9i64),
        3 => (1..5i64, 0..30i64),
    ];
    exponents.prop_map(|(g, d)| Monomial::new(g, d))
}

fn sparse(rows: usize, columns: usize) -> impl Strategy<Value = Matrix> {
    vec((0..rows, 0..columns, small_term()), 0..3 * columns).prop_map(move |entries| {
        let mut matrix = Matrix::epsilon(rows, columns).unwrap();
        entries.into_iter().for_each(|(i, j, entry)| matrix.set(i, j, entry).unwrap());
        matrix
    })
}

fn tabulate(rows: usize, columns: usize, f: impl Fn(usize, usize) -> Series) -> Matrix {
    Matrix::from_rows((0..rows).map(|i| (0..columns).map(|j| f(i, j)).collect::<Vec<_>>())).unwrap()
}

fn naive_product(a: &Matrix, b: &Matrix) -> Matrix {
    tabulate(a.rows(), b.columns(), |i, j| {
        let terms = (0..b.rows()).map(|k| a[(i, k)].otimes(&b[(k, j)]).unwrap());
        terms.fold(Series::epsilon(), |sum, term| sum.oplus(&term).unwrap())
    })
}

fn naive_left_residual(y: &Matrix, a: &Matrix) -> Matrix {
    tabulate(a.columns(), y.columns(), |i, j| {
        let terms = (0..y.rows()).map(|k| y[(k, j)].residual(&a[(k, i)]).unwrap());
        terms.fold(Series::top(), |meet, term| meet.inf(&term).unwrap())
    })
}

/// Kleene's algorithm.
fn naive_star(a: &Matrix) -> Result<Matrix> {
    let (n, mut a) = (a.rows(), a.clone());
    for k in 0..n {
        let star = a[(k, k)].star()?;
        let through = |i, j| a[(i, k)].otimes(&star)?.otimes(&a[(k, j)])?.oplus(&a[(i, j)]);
        a = tabulate(n, n, |i, j| through(i, j).unwrap());
    }
    a.oplus(&Matrix::identity(n)?)
}

/// Places as (from, to, tokens, delay). Those with no token lead forwards, so the graph is live.
fn event_graph() -> impl Strategy<Value = (usize, Vec<(usize, usize, usize, i64)>)> {
    (1..12usize).prop_flat_map(|n| {
        let place = (0..n, 0..n, prop_oneof![9 => 0..4usize, 1 => 0..20usize], 0..30i64).prop_map(
            |(from, to, tokens, delay)| (from, to, tokens.max((from >= to).into()), delay),
        );
        (Just(n), vec(place, 0..3 * n))
    })
}

proptest! {
    #![proptest_config(crate::config(600))]

    #[test]
    fn entrywise(a in matrix(2, 3, series()), b in matrix(2, 3, series())) {
        let each = |f: fn(&Series, &Series) -> Result<Series>| {
            let rows = (0..2).map(|i| (0..3).map(|j| f(&a[(i, j)], &b[(i, j)])).collect());
            Matrix::from_rows(rows.collect::<Result<Vec<Vec<_>>>>()?)
        };
        prop_assert_eq!(a.oplus(&b), each(Series::oplus));
        prop_assert_eq!(a.inf(&b), each(Series::inf));
        prop_assert_eq!(a.hadamard_prod(&b), each(Series::hadamard_prod));
        prop_assert_eq!(a.hadamard_res(&b), each(Series::hadamard_res));
        prop_assert_eq!(a.hadamard_dualres(&b), each(Series::hadamard_dualres));
        prop_assert_eq!(a.causal_part(), each(|a, _| a.causal_part()));
        prop_assert_eq!(a.transpose()?, tabulate(3, 2, |i, j| a[(j, i)].clone()));
    }

    #[test]
    fn product(a in matrix(2, 3, series()), b in matrix(3, 2, series())) {
        prop_assert_eq!(a.otimes(&b)?, naive_product(&a, &b));
    }

    #[test]
    fn residuals(a in matrix(2, 3, plain()), x in matrix(3, 2, plain()), y in matrix(2, 2, plain())) {
        let y = y.oplus(&a.otimes(&x)?)?;
        let greatest = y.left_residual(&a)?;
        prop_assert_eq!(&greatest, &naive_left_residual(&y, &a));
        prop_assert_eq!(&a.otimes(&greatest)?.oplus(&y)?, &y);
        prop_assert_eq!(&greatest.oplus(&x)?, &greatest);
        prop_assert_eq!(y.transpose()?.right_residual(&a.transpose()?)?, greatest.transpose()?);
    }

    #[test]
    fn star_and_solve(
        (a, b) in (1..5usize).prop_flat_map(|n| (
            matrix(n, n, prop_oneof![3 => small_term(), 1 => causal()]),
            matrix(n, 2, series()),
        ))
    ) {
        prop_assume!(a.entries().all(|(_, _, entry)| entry.value_at(i64::MIN) != Ok(NEG_INFINITY)));
        prop_assert_eq!(a.star(), naive_star(&a));
        if let Ok(star) = a.star() {
            star.entries().for_each(|(_, _, entry)| assert_canonical(entry));
            let x = a.solve(&b)?;
            prop_assert_eq!(&x, &star.otimes(&b)?);
            prop_assert_eq!(a.otimes(&x)?.oplus(&b)?, x);
        }
    }

    /// With more columns than lanes, and every kind of place that a run must take care of.
    #[test]
    fn a_ring_with_windows_stocks_and_debts(
        (n, chords) in (2..14usize).prop_flat_map(|n| (Just(n), vec((0..n, 0..n, odd_place()), 0..n))),
        ring in vec((0..3i64, 0..9i64), 14),
    ) {
        let mut a = Matrix::epsilon(n, n)?;
        for (from, &(tokens, delay)) in ring[..n].iter().enumerate() {
            a.set((from + 1) % n, from, Monomial::new(tokens + i64::from(from == 0), delay))?;
        }
        for (from, to, place) in chords {
            a.set(to, from, a[(to, from)].oplus(&place)?)?;
        }
        prop_assert_eq!(a.star(), naive_star(&a));
    }

    #[test]
    fn sparse_residuals(a in sparse(5, 6), y in sparse(5, 40)) {
        let greatest = naive_left_residual(&y, &a);
        prop_assert_eq!(y.transpose()?.right_residual(&a.transpose()?)?, greatest.transpose()?);
        prop_assert_eq!(y.left_residual(&a)?, greatest);
    }

    #[test]
    fn long_rows(a in matrix(1, 70, small_term()), b in sparse(70, 70)) {
        prop_assert_eq!(a.otimes(&b)?, naive_product(&a, &b));
    }

    #[test]
    fn entries_may_be_set_in_any_order(seed in any::<u64>()) {
        const SIZE: usize = 1500;
        let mut draw = fastrand::Rng::with_seed(seed);
        let (mut row, mut plain) = (Matrix::epsilon(1, SIZE)?, vec![Series::epsilon(); SIZE]);
        for time in 0..draw.i64(0..2500) {
            let (column, other) = (draw.usize(..SIZE), draw.usize(..SIZE));
            plain[column] = if draw.u8(..5) == 0 { Series::epsilon() } else { Monomial::new(1, time).into() };
            row.set(0, column, plain[column].clone())?;
            prop_assert_eq!(&row[(0, other)], &plain[other]);
        }
        let in_order = Matrix::from_rows([plain])?;
        prop_assert!(row == in_order && row.entries().eq(in_order.entries()));
        prop_assert_eq!(row.oplus(&row)?, in_order);
    }

    #[test]
    fn star_is_the_run_of_the_event_graph(
        (n, places) in event_graph(),
        scale in prop_oneof![Just((1, 1)), Just((1, 150_001)), Just((1000, 1_000_000_007)), Just((1, 1 << 48))],
    ) {
        let mut a = Matrix::epsilon(n, n)?;
        for &(from, to, tokens, delay) in &places {
            let place = Monomial::new(tokens as i64 * scale.0, delay * scale.1);
            a.set(to, from, a[(to, from)].oplus(&place)?)?;
        }
        let star = a.star()?;
        for source in 0..n {
            let mut dates = vec![vec![None; n]; 150];
            for event in 0..dates.len() {
                for i in 0..n {
                    let ready = places.iter().filter(|place| place.1 == i && place.2 <= event);
                    let ready = ready.filter_map(|place| Some(dates[event - place.2][place.0]? + place.3));
                    dates[event][i] = ready.chain((i == source).then_some(0)).max();
                    let expected = dates[event][i].map_or(NEG_INFINITY, |date| date * scale.1);
                    prop_assert_eq!(star[(i, source)].date_of(event as i64 * scale.0)?, expected);
                }
            }
        }
    }
}

#[test]
fn a_circuit_through_top_or_a_plateau() {
    let circuit = |term| Matrix::from_rows([[Monomial::EPSILON, term], [Monomial::E; 2]]).unwrap();
    assert_eq!(circuit(Monomial::TOP).star(), Matrix::from_rows([[Monomial::TOP; 2]; 2]));
    let plateau = circuit(Monomial::new(NEG_INFINITY, 3)).star();
    assert!(matches!(plateau, Err(Error::NonCausalStar { .. })));
}

#[test]
fn wrong_shapes_and_indices_are_named() {
    let (a, b) = (Matrix::epsilon(2, 3).unwrap(), Matrix::epsilon(4, 5).unwrap());
    let results =
        [a.oplus(&b), a.otimes(&b), a.left_residual(&b), a.right_residual(&b), a.solve(&b)];
    for result in results {
        assert!(result.unwrap_err().to_string().ends_with("the shapes 2x3 and 4x5 do not fit"));
    }
    assert!(matches!(a.star(), Err(Error::Shape { .. })));
    assert_eq!(a.get(2, 0).unwrap_err().to_string(), "matrix: no entry (2, 0) in a 2x3 matrix");
    assert!(matches!(Matrix::from_rows([vec![Monomial::E], vec![]]), Err(Error::Shape { .. })));
    assert!(matches!(Matrix::epsilon(usize::MAX, 2), Err(Error::LimitReached { .. })));
}

#[test]
fn a_small_loop_hides_huge_ones_wherever_it_stands() {
    let loops = ["g1000000007.d1000000007", "g998244353.d998244353", "g1.d1"];
    for [a, b, c] in [[0, 1, 2], [2, 1, 0], [1, 2, 0]].map(|order| order.map(|index| loops[index]))
    {
        let rows = [[a, "e", "eps"], ["g1.d1", b, "e"], ["eps", "g1.d1", c]];
        let matrix =
            Matrix::from_rows(rows.map(|row| row.map(|text| text.parse::<Series>().unwrap())));
        assert_eq!(matrix.unwrap().star().unwrap()[(0, 2)].to_string(), "(g0.d0).[g1.d1]*");
    }
}

#[test]
fn a_place_with_billions_of_tokens_does_not_stall_a_long_ring() {
    let size = 60;
    let (mut a, mut b) = (Matrix::epsilon(size, size).unwrap(), Matrix::epsilon(size, 1).unwrap());
    for from in 0..size {
        a.set((from + 1) % size, from, Monomial::new(1, 2)).unwrap();
    }
    a.set(30, 0, Monomial::new(41_000_000_007, 9)).unwrap();
    b.set(0, 0, Monomial::E).unwrap();
    assert_eq!(a.solve(&b).unwrap().get(30, 0).unwrap().to_string(), "(g30.d60).[g60.d120]*");
}

fn ring(size: usize, own_delay: impl Fn(usize) -> i64) -> Matrix {
    let mut a = Matrix::epsilon(size, size).unwrap();
    for from in 0..size {
        a.set(from, from, Monomial::new(1, own_delay(from))).unwrap();
        a.set((from + 1) % size, from, Monomial::new(1, 2)).unwrap();
    }
    a
}

#[test]
fn a_million_transitions_fit() {
    let (a, mut b) = (ring(1_000_000, |_| 5), Matrix::epsilon(1_000_000, 1).unwrap());
    b.set(0, 0, Monomial::E).unwrap();
    assert_eq!(a.solve(&b).unwrap()[(999_999, 0)].to_string(), "(g999999.d1999998).[g1.d5]*");
    assert_eq!(a.otimes(&a).unwrap().entries().count(), 3_000_000);
}

#[test]
fn a_star_is_the_same_on_any_number_of_threads() {
    let a = ring(150, |at| 3 + (at * at % 17) as i64);
    let stars = [1, 2, 5].map(|threads| {
        dioid::set_threads(threads);
        a.star().unwrap()
    });
    dioid::set_threads(0);
    assert!(stars.iter().all(|star| *star == stars[0]));
    assert!(
        a.otimes(&stars[0]).unwrap().oplus(&Matrix::identity(150).unwrap()).unwrap() == stars[0]
    );
}
