//! The bridge under the C++ classes. A call that can fail returns the number of a
//! [`Status`](super::status::Status), and then leaves its result as it was.

mod control;
mod counters;
mod dual;
mod integers;
mod matrices;
mod monomials;
mod operation_code;
mod packed;
mod packing;
mod terms;
mod text;
mod variant;

use self::control::{solve, update};
use self::counters::{below, counter, exceeds};
use self::integers::{common_multiple, greatest_divisor};
use self::matrices::{allow_shape, matrix, put_matrix, take_matrix};
use self::monomials::monomial;
use self::operation_code::OperationCode;
use self::packed::{Packed, copy, release};
use self::packing::{pack, pack_term, view};
use self::terms::Term;
use self::text::{calculator_help, new_calculator, parse_counter, run_line};
use crate::Calculator;
use crate::ffi::c::matrix::MatrixHandle;
use crate::ffi::status::last_error;

#[cxx::bridge(namespace = "dioid::bridge")]
mod ffi {
    /// The entries that may differ from ε, row by row.
    struct MatrixView<'a> {
        rows: usize,
        columns: usize,
        entries: &'a [EntryView<'a>],
    }

    struct EntryView<'a> {
        row: usize,
        column: usize,
        value: &'a Packed,
    }

    /// The entries that are not ε, for C++ to take.
    struct MatrixResult {
        rows: usize,
        columns: usize,
        entries: Vec<EntryResult>,
    }

    struct EntryResult {
        row: usize,
        column: usize,
        value: Packed,
    }

    struct ProblemView<'a> {
        resource: &'a Packed,
        subsystems: &'a [SubsystemView<'a>],
        iteration_limit: usize,
    }

    struct SubsystemView<'a> {
        name: &'a [u8],
        transfer: &'a Packed,
        reference: &'a Packed,
    }

    struct PlanResult {
        input: Packed,
        output: Packed,
        reference: Packed,
        relaxed: bool,
    }

    extern "C++" {
        include!("dioid/detail/series_storage.h");

        #[namespace = "dioid::detail"]
        #[cxx_name = "Operation"]
        type OperationCode = super::OperationCode;
        #[namespace = "dioid::detail"]
        type Packed = super::Packed;
        #[namespace = "mmgd"]
        #[cxx_name = "gd"]
        type Term = super::Term;
    }

    extern "Rust" {
        fn pack(p: &[Term], q: &[Term], r: &Term, result: &mut Packed) -> u8;
        fn pack_term(term: &Term, result: &mut Packed) -> u8;
        /// The result may borrow the terms.
        unsafe fn view(terms: &[Term], result: &mut Packed) -> u8;
        fn copy(a: &Packed, result: &mut Packed) -> u8;
        fn release(a: &mut Packed);

        fn monomial(code: OperationCode, a: &Term, b: &Term, result: &mut Term) -> u8;
        fn counter(code: OperationCode, a: &Packed, b: &Packed, result: &mut Packed) -> u8;
        fn exceeds(term: &Term, b: &Packed, result: &mut bool) -> u8;
        fn below(a: &Packed, b: &Packed, result: &mut bool) -> u8;
        fn greatest_divisor(a: i64, b: i64, result: &mut i64) -> u8;
        fn common_multiple(a: i64, b: i64, most: i64, result: &mut i64) -> u8;

        fn last_error() -> *const c_char;

        fn solve(problem: &ProblemView, result: &mut Vec<PlanResult>) -> u8;
        fn update(
            problem: &ProblemView,
            inputs: &[Packed],
            time: i64,
            result: &mut Vec<PlanResult>,
        ) -> u8;

        type Calculator;
        fn parse_counter(text: &[u8], as_series: bool, result: &mut Packed) -> u8;
        fn new_calculator() -> Box<Calculator>;
        fn calculator_help() -> &'static str;
        fn run_line(calculator: &mut Calculator, line: &[u8], printed: &mut String) -> u8;

        fn allow_shape(rows: usize, columns: usize) -> u8;
        fn matrix(
            code: OperationCode,
            a: &MatrixView,
            b: &MatrixView,
            result: &mut MatrixResult,
        ) -> u8;

        #[namespace = ""]
        #[cxx_name = "dioid_matrix"]
        type MatrixHandle;
        fn put_matrix(a: &MatrixView, result: &mut MatrixHandle) -> u8;
        fn take_matrix(a: &mut MatrixHandle, result: &mut MatrixResult) -> u8;
    }
}
