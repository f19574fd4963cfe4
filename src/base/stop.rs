//! Time limits, and cancellation from another thread.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use crate::base::fault::{Fault, Outcome};

/// Stops computations when it is cancelled, or when its time is up. Its clones are the same stopper.
///
/// An operation notices within 0.1 s, and fails with [`Error::Cancelled`](crate::Error::Cancelled)
/// or [`Error::TimeLimit`](crate::Error::TimeLimit). Its operands are as they were. A stopper that
/// has stopped stays so.
///
/// ```
/// use std::time::Duration;
///
/// use dioid::{Counter, Error, Series, Stopper};
///
/// let a: Series = "g2.d3+g3.d5".parse()?;
/// let stopper = Stopper::with_time_limit(Duration::from_secs(60));
/// assert!(stopper.run(|| a.star()).is_ok());
///
/// let remote = stopper.clone();
/// std::thread::spawn(move || remote.cancel()).join().unwrap();
/// assert!(matches!(stopper.run(|| a.star()), Err(Error::Cancelled { .. })));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Stopper(Arc<Signal>);

#[derive(Debug, Default)]
struct Signal {
    cancelled: AtomicBool,
    clock: Option<(Instant, Duration)>,
}

pub(crate) enum Reason {
    Cancelled,
    TimeLimit(Duration),
}

/// How many stoppers all threads together obey. While there is none, a check is one load.
static IN_FORCE: AtomicUsize = AtomicUsize::new(0);

/// Tells whether to stop, for a caller who has no second thread to cancel from.
type Watcher = fn() -> bool;

struct Obeyed(Stopper);

impl Drop for Obeyed {
    fn drop(&mut self) {
        IN_FORCE.fetch_sub(1, Ordering::Relaxed);
    }
}

thread_local! {
    static OBEYED: RefCell<Vec<Obeyed>> = const { RefCell::new(Vec::new()) };
    static WATCHER: Cell<Option<Watcher>> = const { Cell::new(None) };
}

impl Stopper {
    /// A stopper with no time limit.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// A stopper whose time is up this long from now.
    #[must_use]
    pub fn with_time_limit(limit: Duration) -> Self {
        Self(Arc::new(Signal { clock: Some((Instant::now(), limit)), ..Signal::default() }))
    }

    /// Stops what runs under this stopper. Any thread may call it.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }

    /// Does the work, in which every operation of this thread obeys the stopper, beside any that it
    /// obeys already.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Leave;
        impl Drop for Leave {
            fn drop(&mut self) {
                leave();
            }
        }
        self.enter();
        let _leave = Leave;
        work()
    }

    /// This thread obeys the stopper until the matching [`leave`].
    pub(crate) fn enter(&self) {
        // A thread that is ending has lost its list, and obeys none.
        let _ = OBEYED.try_with(|obeyed| {
            IN_FORCE.fetch_add(1, Ordering::Relaxed);
            obeyed.borrow_mut().push(Obeyed(self.clone()));
        });
    }

    fn reason(&self) -> Option<Reason> {
        if self.0.cancelled.load(Ordering::Relaxed) {
            return Some(Reason::Cancelled);
        }
        let (start, limit) = self.0.clock?;
        (start.elapsed() >= limit).then_some(Reason::TimeLimit(limit))
    }
}

pub(crate) fn leave() {
    let _ = OBEYED.try_with(|obeyed| obeyed.borrow_mut().pop());
}

/// Does work that has no way to report a stop, such as `==`.
pub(crate) fn ignored<T>(work: impl FnOnce() -> T) -> T {
    if !is_watched() {
        return work();
    }
    let (obeyed, watcher) = (OBEYED.try_with(RefCell::take).unwrap_or_default(), WATCHER.take());
    let result = work();
    WATCHER.set(watcher);
    let _ = OBEYED.try_with(|list| list.replace(obeyed));
    result
}

/// Does the work, and asks the watcher at each [`check`], always on this thread.
#[cfg(feature = "python")]
#[inline]
pub(crate) fn watched<T>(watcher: Watcher, work: impl FnOnce() -> T) -> T {
    struct Dismiss(Option<Watcher>);
    impl Drop for Dismiss {
        fn drop(&mut self) {
            WATCHER.set(self.0);
            IN_FORCE.fetch_sub(1, Ordering::Relaxed);
        }
    }
    IN_FORCE.fetch_add(1, Ordering::Relaxed);
    let _dismiss = Dismiss(WATCHER.replace(Some(watcher)));
    work()
}

pub(crate) fn has_watcher() -> bool {
    WATCHER.get().is_some()
}

/// The stoppers of this thread, for a worker to obey too.
pub(crate) fn obeyed() -> Vec<Stopper> {
    let copies =
        |obeyed: &RefCell<Vec<Obeyed>>| obeyed.borrow().iter().map(|each| each.0.clone()).collect();
    OBEYED.try_with(copies).unwrap_or_default()
}

/// Why this thread must stop, if it must.
#[cold]
pub(crate) fn reason() -> Option<Reason> {
    if WATCHER.get().is_some_and(|must_stop| must_stop()) {
        return Some(Reason::Cancelled);
    }
    OBEYED.try_with(|obeyed| obeyed.borrow().iter().find_map(|each| each.0.reason())).ok()?
}

#[inline]
pub(crate) fn is_watched() -> bool {
    IN_FORCE.load(Ordering::Relaxed) != 0
}

/// Every loop that can take long calls this each few milliseconds, itself or through a `Budget`.
#[inline]
pub(crate) fn check() -> Outcome<()> {
    if is_watched() && reason().is_some() { Err(Fault::Stopped) } else { Ok(()) }
}

/// [`check`] for a loop whose steps are tiny: it looks at one in a thousand.
#[inline]
pub(crate) fn check_at(step: usize) -> Outcome<()> {
    if step % 1024 == 1023 { check() } else { Ok(()) }
}
