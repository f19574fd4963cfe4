//! The corner limit holds for the whole program, so its tests have one of their own.

use dioid::{Counter, Error, Series};

#[test]
fn the_limit_is_the_same_on_256_bits() {
    let a: Series = "g2000000000000000000.[g1.d30011]*".parse().unwrap();
    let b: Series = "[g1.d30013]*".parse().unwrap();
    dioid::set_corner_limit(60_023);
    assert_eq!(a.hadamard_prod(&b).unwrap().pattern().len(), 60_023);
    dioid::set_corner_limit(60_022);
    assert!(matches!(a.hadamard_prod(&b), Err(Error::LimitReached { limit: 60_022, .. })));
}
