//! Exact algebra for timed event graphs.
//!
//! The values are counters: non-decreasing staircases that give, for each time, how often a
//! transition has fired. A [`Monomial`] has one step, a [`Polynomial`] finitely many, and a
//! [`Series`] repeats a pattern forever. [`Counter`] has the operations on all three, among them
//! the Hadamard product and its two residuals, which model shared resources. A [`Matrix`] of series
//! describes a whole timed event graph. [`graph`] starts from its places and transitions instead, and has
//! numeric (max,+) matrices. [`control`] gives controllers and schedules, and [`variant`] adds weights and
//! periodic times.
//!
//! ```
//! use dioid::{Counter, Series};
//!
//! let a: Series = "g-1.d0+(g5.d2).[g2.d1]*".parse()?;
//! let b: Series = "g-1.d-5+(g3.d0).[g1.d2]*".parse()?;
//! assert_eq!(a.hadamard_res(&b)?.to_string(), "g0.d0+(g1.d2+g2.d3).[g3.d2]*");
//! # Ok::<(), dioid::Error>(())
//! ```
//!
//! Exponents are `i64`, with [`INFINITY`] and [`NEG_INFINITY`] for ±∞. Every operation answers
//! exactly or returns an [`Error`]: nothing wraps or saturates, and nothing panics but
//! `matrix[(row, column)]` outside the matrix. The feature `serde` makes the values serializable.
//!
//! The Hadamard operations follow Zorzenon, Schafaschek, Tirpák, Moradi, Hardouin and Raisch, *The
//! Hadamard product, its residual, and its dual residual in the dioid of counters*.

// Each module uses only those before it, which `scripts/layers.py` checks.
mod base;

mod error;

mod kernel;

mod counter;

mod matrix;

pub mod variant;

pub mod graph;

pub mod control;

mod text;

mod calculator;

#[cfg(feature = "formats")]
mod formats;

#[cfg(feature = "formats")]
mod draw;

// It is open to `src/bin` and `fuzz` alone, and may change in any release.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;

#[cfg(any(feature = "c", feature = "python"))]
mod ffi;

pub use base::limit::{DEFAULT_CORNER_LIMIT, corner_limit, set_corner_limit};
pub use base::stop::Stopper;
pub use base::threads::{set_threads, threads};
pub use base::word::{INFINITY, NEG_INFINITY};
pub use calculator::{Calculator, ScriptError};
pub use counter::{Counter, Monomial, Polynomial, Series, Throughput, Wider};
pub use error::{Error, ErrorKind, Limit, Location, Remedy, Result, Subject};
#[cfg(feature = "formats")]
pub use formats::graph::ReadOptions;
#[cfg(feature = "formats")]
pub use formats::plant::plant_file::PlantFile;
pub use matrix::{Entry, Matrix, MatrixOf};
pub use text::latex::Notation;

/// Runs the Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/languages.md")]
#[doc = include_str!("../docs/numeric.md")]
#[doc = include_str!("../docs/scheduling.md")]
#[doc = include_str!("../docs/variant.md")]
struct Manual;
