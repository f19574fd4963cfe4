//! `dioid._native`, the compiled half of the Python package. The other half is in `python/dioid/`.
//!
//! The algebra is here in full, since a layer of Python would cost more than a small operation.
#![allow(clippy::doc_lazy_continuation, reason = "docstrings have examples that start with >>>")]

mod arrays;
mod call;
mod classes;
mod control;
mod element;
mod errors;
mod functions;
mod graph;
mod indices;
mod matrix;
mod numbers;
mod numeric;
mod schedule;
mod series;
mod settings;
mod sizing;
mod tables;
mod terms;
mod times;
mod units;
mod unlisted;
mod values;
mod variant;

#[pyo3::pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::classes::{Element, PyMatrix, PyNumericMatrix, PySeries, PyVariantSeries};
    #[pymodule_export]
    use super::control::{controller, disturbances, feedback, graph_of_matrices, observer, plans};
    #[pymodule_export]
    use super::functions::{evaluate, gd, hadamard_dualres, hadamard_prod, hadamard_res};
    #[pymodule_export]
    use super::graph::Graph;
    #[pymodule_export]
    use super::numeric::{
        coupling_time, cycle_times, eigen, eigenvalue, greatest_solution, least_circuit, orbit,
    };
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
