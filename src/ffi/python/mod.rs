//! `dioid._native`, the compiled half of the Python package. The other half is in `python/dioid/`.
//!
//! The algebra is here in full, since a layer of Python would cost more than a small operation.
#![allow(clippy::doc_lazy_continuation, reason = "docstrings have examples that start with >>>")]

mod arrays;
mod call;
mod classes;
mod element;
mod errors;
mod functions;
mod graph;
mod matrix;
mod numbers;
mod schedule;
mod series;
mod settings;
mod sizing;
mod tables;
mod times;
mod unlisted;
mod values;
mod variant;

#[pyo3::pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::classes::{Element, PyMatrix, PySeries, PyVariantSeries};
    #[pymodule_export]
    use super::functions::{
        evaluate, feedback, gd, hadamard_dualres, hadamard_prod, hadamard_res, observer,
    };
    #[pymodule_export]
    use super::graph::Graph;
    #[pymodule_export]
    use super::schedule::{
        Addition, Solved, actual_rows, order_rows, problem_text, read_problem, routes_text,
    };
    #[pymodule_export]
    use super::settings::{
        PyStopper, command, corner_limit, set_corner_limit, set_threads, threads,
    };
    #[pymodule_export]
    use super::sizing::Sizer;
    #[pymodule_export]
    use super::tables::{Orders, column_called};
    #[pymodule_export]
    use super::times::sum_of_times;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
