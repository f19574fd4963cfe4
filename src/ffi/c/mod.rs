//! The functions of `dioid.h`. cbindgen copies their comments, so those speak to a C programmer.
//!
//! Every `unsafe` here rests on the header's rule that a pointer is NULL or points to a live object
//! of its type, and that no other thread uses an object while it is written.

mod arguments;
mod control;
mod counters;
mod general;
mod graph;
pub(super) mod matrix;
mod monomial;
mod path;
mod plant;
mod plant_file;
mod polynomial;
mod series;
mod stopper;
mod variant;
pub(super) mod variant_matrix;
