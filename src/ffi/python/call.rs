//! Runs Rust for Python: a long call gives up the GIL, and Ctrl-C stops it.
//!
//! Giving up the GIL costs a wait of milliseconds whenever another thread wants it. So a call keeps it
//! until it has proved long, which it finds out where it looks whether to stop.

use std::cell::Cell;
use std::time::{Duration, Instant};

use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::ffi::{PyEval_RestoreThread, PyEval_SaveThread, PyThreadState};
use pyo3::prelude::*;

use crate::base::stop;

/// Small operations make a few checks, which must not cost a look at the clock.
const FREE_CHECKS: u32 = 6;
const LONG: Duration = Duration::from_millis(1);
const BETWEEN_SIGNALS: Duration = Duration::from_millis(40);

#[derive(Clone, Copy)]
enum Phase {
    Counting(u32),
    Timing(Instant),
    /// Without the GIL, and when signals were last handled.
    Released(*mut PyThreadState, Instant),
    /// A signal handler has raised what is in `RAISED`.
    Interrupted(*mut PyThreadState),
}

thread_local! {
    static PHASE: Cell<Phase> = const { Cell::new(Phase::Counting(0)) };
    static RAISED: Cell<Option<PyErr>> = const { Cell::new(None) };
}

fn release() -> *mut PyThreadState {
    // SAFETY: every caller holds the GIL. Work touches no Python object, and `Call` takes the GIL back.
    unsafe { PyEval_SaveThread() }
}

fn restore(thread: *mut PyThreadState) {
    // SAFETY: this thread got the state from `release`, and has not restored it since.
    unsafe { PyEval_RestoreThread(thread) }
}

fn must_stop() -> bool {
    let next = match PHASE.get() {
        Phase::Counting(FREE_CHECKS) => Phase::Timing(Instant::now()),
        Phase::Counting(checks) => Phase::Counting(checks + 1),
        Phase::Timing(start) if start.elapsed() > LONG => Phase::Released(release(), start),
        Phase::Released(thread, last) if last.elapsed() > BETWEEN_SIGNALS => {
            restore(thread);
            // A handler may call dioid itself, and so must find this call with the GIL.
            PHASE.set(Phase::Counting(0));
            // SAFETY: the GIL has just been taken.
            match unsafe { Python::assume_attached() }.check_signals() {
                Ok(()) => Phase::Released(release(), Instant::now()),
                Err(raised) => {
                    RAISED.set(Some(raised));
                    Phase::Interrupted(release())
                }
            }
        }
        same => same,
    };
    PHASE.set(next);
    matches!(next, Phase::Interrupted(_))
}

/// Takes the GIL back, even after a panic.
struct Call;

impl Drop for Call {
    fn drop(&mut self) {
        if let Phase::Released(thread, _) | Phase::Interrupted(thread) =
            PHASE.replace(Phase::Counting(0))
        {
            restore(thread);
        }
    }
}

/// With the result comes what a signal handler has raised.
#[inline]
fn run<T>(work: impl FnOnce() -> T) -> (T, Option<PyErr>) {
    let call = Call;
    let result = stop::watched(must_stop, work);
    let is_interrupted = matches!(PHASE.get(), Phase::Interrupted(_));
    drop(call);
    (result, is_interrupted.then(|| RAISED.take()).flatten())
}

/// The work must touch no Python object, since the GIL may go. `Send` keeps the `Python` token out of it.
#[inline]
pub fn compute<T, E: Into<PyErr>>(
    _: Python<'_>,
    work: impl FnOnce() -> Result<T, E> + Send,
) -> PyResult<T> {
    let (result, raised) = run(work);
    raised.map_or_else(|| result.map_err(Into::into), Err)
}

/// [`compute`] for work that gives its best answer so far at Ctrl-C. Any other exception of a handler is raised.
///
/// The work's own error comes back as it is, since only a caller with the GIL can make an exception of it.
pub fn search<T, E>(
    py: Python<'_>,
    is_partial: fn(&T) -> bool,
    work: impl FnOnce() -> Result<T, E> + Send,
) -> PyResult<Result<T, E>> {
    let (result, raised) = run(work);
    let has_answer = result.as_ref().is_ok_and(is_partial);
    let raised =
        raised.filter(|raised| !(has_answer && raised.is_instance_of::<PyKeyboardInterrupt>(py)));
    raised.map_or(Ok(result), Err)
}

/// [`compute`] for work that can wait for a disk or a pipe.
pub fn wait<T, E: Into<PyErr>>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, E> + Send,
) -> PyResult<T> {
    compute(py, || {
        PHASE.set(Phase::Released(release(), Instant::now()));
        work()
    })
}
