//! The series of a graph in C, and its controllers.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::GraphHandle;
use crate::control::feedback;
use crate::control::{close_loop, observer_of};
use crate::ffi::c::arguments::{Handle, binary, create, given, not_null, overwrite, string, value};
use crate::ffi::c::counters::SeriesHandle;
use crate::ffi::c::matrix::MatrixHandle;
use crate::ffi::c::variant::VariantHandle;
use crate::ffi::c::variant_matrix::VariantMatrixHandle;
use crate::ffi::status::{Attempt, Status, guard};
use crate::graph::StateSpace;
use crate::{Entry, MatrixOf};

/// # Safety
///
/// Each pointer is NULL or live.
unsafe fn overwrite_all<T: Entry, H: Handle<Value = MatrixOf<T>>>(
    results: [*mut H; 3],
    compute: impl FnOnce() -> Attempt<StateSpace<T>>,
) -> Status {
    guard(|| {
        for (result, name) in results.into_iter().zip(["a", "b", "c"]) {
            not_null(result, name)?;
        }
        let StateSpace { a, b, c } = compute()?;
        for (result, matrix) in results.into_iter().zip([a, b, c]) {
            // SAFETY: not NULL, and the caller vouches for the rest.
            unsafe { *result = H::new(matrix) };
        }
        Ok(())
    })
}

/// # Safety
///
/// Each pointer is NULL or live.
unsafe fn observe<T: Entry, H: Handle<Value = MatrixOf<T>>>(
    [a, b, c, r]: [*const H; 4],
    result: *mut H,
) -> Status {
    // SAFETY: the caller vouches for the pointers, and the borrows end inside the closure.
    unsafe {
        overwrite(result, || {
            let plant = [value(a.as_ref(), "a")?, value(b.as_ref(), "b")?, value(c.as_ref(), "c")?];
            Ok(observer_of(plant, value(r.as_ref(), "r")?)?)
        })
    }
}

/// Overwrites three matrices with those of x = Ax + Bu, y = Cx, for a graph without weights. There is
/// an x for each transition. In all series of a graph, d1 stands for `dioid_graph_time_unit`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_matrices(
    graph: Option<&GraphHandle>,
    a: *mut MatrixHandle,
    b: *mut MatrixHandle,
    c: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { overwrite_all([a, b, c], || Ok(value(graph, "graph")?.matrices()?)) }
}

/// Overwrites `result` with H = CA*B, for a graph without weights: a row for each output, and a column
/// for each input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_transfer(
    graph: Option<&GraphHandle>,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { overwrite(result, || Ok(value(graph, "graph")?.transfer()?)) }
}

/// Overwrites `result` with the series from one transition to another, in a graph without weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_transfer_between(
    graph: Option<&GraphHandle>,
    from: *const c_char,
    to: *const c_char,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe {
        overwrite(result, || {
            let (from, to) = (string(from, "from")?, string(to, "to")?);
            Ok(value(graph, "graph")?.transfer_between(&from, &to)?)
        })
    }
}

/// The greatest causal feedback with which the plant `a` is no slower than the reference `b`: the
/// causal part of rfrac(lfrac(b, a), a). It is DIOID_MODEL if the closed loop would not meet the reference.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_feedback(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, feedback) }
}

/// The greatest causal gain of an observer for x = Ax + Bu + Rw, y = Cx, whose estimate is never later
/// than x, whatever the disturbances w.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_observer(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    c: *const MatrixHandle,
    r: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { observe([a, b, c, r], result) }
}

/// Like `dioid_graph_matrices`, on variant series, for any graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_variant_matrices(
    graph: Option<&GraphHandle>,
    a: *mut VariantMatrixHandle,
    b: *mut VariantMatrixHandle,
    c: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { overwrite_all([a, b, c], || Ok(value(graph, "graph")?.variant_matrices()?)) }
}

/// Like `dioid_graph_transfer`, on variant series, for any graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_variant_transfer(
    graph: Option<&GraphHandle>,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { overwrite(result, || Ok(value(graph, "graph")?.variant_transfer()?)) }
}

/// Like `dioid_graph_transfer_between`, on variant series, for any graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_variant_transfer_between(
    graph: Option<&GraphHandle>,
    from: *const c_char,
    to: *const c_char,
    result: *mut VariantHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe {
        overwrite(result, || {
            let (from, to) = (string(from, "from")?, string(to, "to")?);
            Ok(value(graph, "graph")?.variant_transfer_between(&from, &to)?)
        })
    }
}

/// Like `dioid_matrix_feedback`, on variant series.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_feedback(
    a: *const VariantMatrixHandle,
    b: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, feedback) }
}

/// Like `dioid_matrix_observer`, on variant series.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_observer(
    a: *const VariantMatrixHandle,
    b: *const VariantMatrixHandle,
    c: *const VariantMatrixHandle,
    r: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { observe([a, b, c, r], result) }
}

/// Adds places from one transition to another whose transfer is a causal series. If it repeats, that
/// takes a new transition, which gets the name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_add_series(
    graph: Option<&mut GraphHandle>,
    from: *const c_char,
    to: *const c_char,
    series: Option<&SeriesHandle>,
    name: *const c_char,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let (from, to, name) =
            unsafe { (string(from, "from")?, string(to, "to")?, string(name, "name")?) };
        Ok(given(graph, "graph")?.0.add_series(&from, &to, value(series, "series")?, &name)?)
    })
}

/// Creates the graph with a feedback realised as places and transitions. Terms that would bring it
/// to a halt are dropped: `dioid_graph_notes` tells which, and `feedback` is overwritten with the rest.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_close_loop(
    graph: Option<&GraphHandle>,
    feedback: Option<&mut MatrixHandle>,
    result: Option<&mut MaybeUninit<*mut GraphHandle>>,
) -> Status {
    create(result, || {
        let feedback = given(feedback, "feedback")?;
        let mut closed = close_loop(value(graph, "graph")?, feedback.value())?;
        (*feedback, closed.graph.notes) = (MatrixHandle::new(closed.feedback), closed.notes);
        Ok(closed.graph)
    })
}
