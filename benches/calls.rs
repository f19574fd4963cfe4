//! The Rust side of `calls.py`: reads pairs of series, a line each, and prints the least
//! nanoseconds of a call for each operation.

use std::hint::black_box;
use std::time::Instant;

use dioid::{Counter, Series};

fn time(name: &str, operands: &[Series], call: impl Fn(&Series, &Series) -> dioid::Result<Series>) {
    let round = |_| {
        let (start, mut result) = (Instant::now(), Series::epsilon());
        for pair in operands.chunks_exact(2) {
            result = call(&pair[0], &pair[1]).unwrap();
            black_box(&result);
        }
        drop(result);
        start.elapsed().as_nanos() * 2 / operands.len() as u128
    };
    println!("Rust {name} {}", (0..1000).map(round).min().unwrap());
}

fn main() {
    let Some(file) = std::env::var_os("OPERANDS") else { return };
    let text = std::fs::read_to_string(file).unwrap();
    let operands: Vec<Series> = text.lines().map(|line| line.parse().unwrap()).collect();
    time("hadamard_prod", &operands, Series::hadamard_prod);
    time("hadamard_res", &operands, Series::hadamard_res);
    time("hadamard_dualres", &operands, Series::hadamard_dualres);
    time("oplus", &operands, Series::oplus);
}
