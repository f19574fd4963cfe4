//! The bridge under the C++ classes. They own their terms, lend them for a call, and take the
//! result through a sink. A call returns the number of a [`Status`](super::status::Status).

mod counters;
mod matrices;
mod terms;

use self::counters::{common_multiple, compare, counter, greatest_divisor, monomial};
use self::matrices::{allow_shape, matrix};
use self::terms::Term;

#[cxx::bridge(namespace = "dioid::bridge")]
mod ffi {
    /// p ⊕ q·r* as a C++ object holds it: in any form. A polynomial has no q.
    struct View {
        p: *const Term,
        p_count: usize,
        q: *const Term,
        q_count: usize,
        r: Term,
    }

    struct EntryView {
        row: usize,
        column: usize,
        value: View,
    }

    /// The entries that may differ from ε, row by row.
    struct MatrixView<'a> {
        rows: usize,
        columns: usize,
        entries: &'a [EntryView],
    }

    /// Where the terms of a result go. Both are null if there was no memory.
    struct Room {
        p: *mut Term,
        q: *mut Term,
    }

    /// Those with one operand ignore the second.
    #[namespace = "dioid::detail"]
    #[repr(u8)]
    enum Operation {
        canonical,
        oplus,
        inf,
        otimes,
        left_residual,
        right_residual,
        dual_product,
        dual_residual,
        hadamard_prod,
        hadamard_res,
        hadamard_dualres,
        star,
        causal_part,
        solve,
        transpose,
        slowest_first,
        scaled_left,
        scaled_right,
    }

    unsafe extern "C++" {
        include!("sink.h");

        #[namespace = "dioid::detail"]
        type Operation;
        #[namespace = "mmgd"]
        #[cxx_name = "gd"]
        type Term = super::Term;
        type Sink;

        /// Whether the result is a series, with its last term in q, rather than a polynomial.
        fn takes_series(self: &Sink) -> bool;
        /// Makes the result a matrix of ε. False if there was no memory.
        fn reshape(self: Pin<&mut Sink>, rows: usize, columns: usize) -> bool;
        /// Sizes the entry at this row-major index, or the one counter, and sets its period.
        fn room(self: Pin<&mut Sink>, index: usize, p: usize, q: usize, r: Term) -> Room;
    }

    extern "Rust" {
        fn monomial(operation: Operation, a: &Term, b: &Term, result: &mut Term) -> u8;
        unsafe fn counter(operation: Operation, a: &View, b: &View, sink: Pin<&mut Sink>) -> u8;
        unsafe fn compare(a: &View, b: &View, or_below: bool, result: &mut bool) -> u8;
        unsafe fn matrix(
            operation: Operation,
            a: &MatrixView,
            b: &MatrixView,
            sink: Pin<&mut Sink>,
        ) -> u8;
        fn allow_shape(rows: usize, columns: usize) -> u8;
        fn greatest_divisor(a: i64, b: i64) -> i64;
        fn common_multiple(a: i64, b: i64, most: i64, result: &mut i64) -> u8;
    }
}
