//! The time and the peak memory of each kernel, by the number of corners in an operand.

use dioid::{Counter, Matrix, Monomial, Polynomial, Series};
use divan::Bencher;
use fastrand::Rng;

#[global_allocator]
static ALLOCATOR: divan::AllocProfiler = divan::AllocProfiler::system();

type Operation = fn(&Series, &Series) -> dioid::Result<Series>;

fn main() {
    divan::main();
}

/// A series with half of its corners in the pattern. Its period takes 5 time units for each.
fn periodic(corners: usize, greatest_rise: i64, rng: &mut Rng) -> Series {
    let (half, mut gamma) = (corners / 2, 0);
    let mut staircase = |indices: std::ops::Range<usize>| -> Polynomial {
        let corner = |index: usize| {
            gamma += rng.i64(1..=greatest_rise);
            Monomial::new(gamma, 5 * index as i64 + rng.i64(1..=5))
        };
        indices.map(corner).collect()
    };
    let (p, q) = (staircase(0..half), staircase(half..corners));
    let events = gamma - p.terms().next_back().map_or(0, Monomial::gamma);
    Series::new(&p, &q, Monomial::new(events, 5 * (corners - half) as i64)).unwrap()
}

fn pairwise(bencher: Bencher, corners: usize, rises: [i64; 2], operation: Operation) {
    let rng = &mut Rng::with_seed(1);
    let [a, b] = rises.map(|rise| periodic(corners, rise, rng));
    bencher.bench(|| operation(&a, &b).unwrap());
}

macro_rules! kernels {
    ($($name:ident: $sizes:expr, $rises:expr, $operation:expr;)*) => {$(
        #[divan::bench(args = $sizes, max_time = 1)]
        fn $name(bencher: Bencher, corners: usize) {
            pairwise(bencher, corners, $rises, $operation);
        }
    )*};
}

const LINEAR: [usize; 4] = [4, 1_000, 100_000, 1_000_000];
const QUADRATIC: [usize; 3] = [4, 16, 1_000];

// Equal rises make the operands of ⊕ and ∧ cross often.
kernels! {
    hadamard_prod: LINEAR, [6, 3], Series::hadamard_prod;
    hadamard_res: LINEAR, [6, 3], Series::hadamard_res;
    hadamard_dualres: LINEAR, [6, 3], Series::hadamard_dualres;
    oplus: LINEAR, [2, 2], Series::oplus;
    inf: LINEAR, [2, 2], Series::inf;
    otimes: QUADRATIC, [6, 3], Series::otimes;
    residual: QUADRATIC, [3, 6], Series::residual;
    star: QUADRATIC, [6, 3], |a, _| a.star();
}

#[divan::bench]
fn far_short_result(bencher: Bencher) {
    let [y, a] =
        ["[g1.d1]*", "g-1000000000000.d0+g0.d+inf"].map(|text| text.parse::<Series>().unwrap());
    bencher.bench(|| y.hadamard_res(&a).unwrap());
}

#[divan::bench(args = [12, 30, 300], max_time = 1)]
fn matrix_star(bencher: Bencher, size: usize) {
    let (mut rng, mut a) = (Rng::with_seed(1), Matrix::epsilon(size, size).unwrap());
    for from in 0..size {
        let chord = Monomial::new(rng.i64(1..=3), rng.i64(1..=9));
        a.set(rng.usize(..size), rng.usize(..size), chord).unwrap();
        let tokens = i64::from(from % 4 == 3 || from == size - 1);
        a.set((from + 1) % size, from, Monomial::new(tokens, rng.i64(1..=9))).unwrap();
    }
    bencher.bench(|| a.star().unwrap());
}
