//! Prints a Hadamard residual.

use dioid::{Counter, Monomial};

fn main() -> dioid::Result<()> {
    println!("{}", Monomial::new(5, 2).hadamard_res(&Monomial::new(3, 2))?);
    Ok(())
}
