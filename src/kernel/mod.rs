//! The algorithms on one or two counters, which serve monomials, polynomials and series alike.

pub mod canonical;
mod convolution;
mod cursor;
pub mod curve;
pub mod lookup;
pub mod operation;
mod pointwise;
mod portions;
pub mod widths;
