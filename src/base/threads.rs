//! Shares long work among threads.
//!
//! The threads live for one operation only. So none is left over to be lost in a fork, and a program
//! that does only small operations never starts one.

use std::num::NonZero;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use rayon_core::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

use crate::base::stop::{self, Stopper};

static CHOSEN: AtomicUsize = AtomicUsize::new(0);

/// Work of this length is worth the start of a thread, some twenty times over.
const WORTH_A_THREAD: Duration = Duration::from_millis(1);

/// The most threads that one operation uses: at start-up, one for each core.
#[must_use]
pub fn threads() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get));
    NonZero::new(CHOSEN.load(Ordering::Relaxed)).map_or_else(|| *CORES, NonZero::get)
}

/// Sets the most threads that one operation uses, for the whole program. 0 is one for each core.
///
/// Large matrix operations and long products use them. No result depends on their number.
pub fn set_threads(count: usize) {
    CHOSEN.store(count, Ordering::Relaxed);
}

/// Does the work on each item, and gives the error of the first one that fails.
///
/// It starts on this thread, and brings in others once the clock shows that the rest is worth them,
/// or at once if the caller knows that each item `is_long`.
pub fn for_each<T: Send, E: Send>(
    items: &mut [T],
    is_long: bool,
    work: impl Fn(usize, &mut T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let (count, start) = (items.len(), (items.len() > 2).then(Instant::now));
    let mut next_look = 1;
    for done in 0..count {
        let left = count - done;
        let mut worth = if is_long && done == 0 { left } else { 0 };
        if let Some(start) = start.filter(|_| done == next_look) {
            let rest = start.elapsed().as_nanos() * left as u128 / done as u128;
            worth = left.min((rest / WORTH_A_THREAD.as_nanos()) as usize);
            next_look += (3 * done).min(1 + count / 8);
        }
        if worth > 1
            && let Some(result) = in_parallel(&mut items[done..], done, worth, &work)
        {
            return result;
        }
        work(done, &mut items[done])?;
    }
    Ok(())
}

/// `None` if no other thread may or can help. The work is `dyn` here and below, since a copy of
/// rayon's code for each caller would be a tenth of all that the compiler has to optimise.
#[cold]
fn in_parallel<T: Send, E: Send>(
    items: &mut [T],
    first: usize,
    wanted: usize,
    work: &(dyn Fn(usize, &mut T) -> Result<(), E> + Sync),
) -> Option<Result<(), E>> {
    let (workers, mut outcome) = (wanted.min(threads()), None);
    if workers < 2 {
        return None;
    }
    let sharing = Sharing {
        work,
        most_in_a_row: 1 + items.len() / (64 * workers),
        first_failure: AtomicUsize::new(usize::MAX),
    };
    in_pool(workers, &mut || outcome = Some(sharing.run(items, first)));
    outcome
}

struct Sharing<'a, T, E> {
    work: &'a (dyn Fn(usize, &mut T) -> Result<(), E> + Sync),
    most_in_a_row: usize,
    /// Items after it are skipped, and those before it are not, so the error is always the same.
    first_failure: AtomicUsize,
}

impl<T: Send, E: Send> Sharing<'_, T, E> {
    fn run(&self, items: &mut [T], first: usize) -> Result<(), E> {
        if items.len() > self.most_in_a_row {
            let (early, late) = items.split_at_mut(items.len() / 2);
            let middle = first + early.len();
            let halves = rayon_core::join(|| self.run(early, first), || self.run(late, middle));
            return halves.0.and(halves.1);
        }
        let is_wanted = |index: &usize| *index < self.first_failure.load(Ordering::Relaxed);
        (first..).take_while(is_wanted).zip(items).try_for_each(|(index, item)| {
            (self.work)(index, item).inspect_err(|_| {
                self.first_failure.fetch_min(index, Ordering::Relaxed);
            })
        })
    }
}

/// Does work that recurses too deep for a small stack, on a thread with a large one if that can be started.
#[cold]
pub fn on_large_stack<T: Send>(mut work: impl FnMut() -> T + Send) -> T {
    let mut result = None;
    in_new_pool(ThreadPoolBuilder::new().num_threads(1).stack_size(16 << 20), false, &mut || {
        result = Some(work())
    });
    result.unwrap_or_else(work)
}

/// Does nothing if the threads cannot be started.
fn in_pool(workers: usize, work: &mut (dyn FnMut() + Send)) {
    if IS_WORKER.get() {
        return work();
    }
    in_new_pool(ThreadPoolBuilder::new().num_threads(workers), true, work);
}

fn in_new_pool(builder: ThreadPoolBuilder, is_shared: bool, work: &mut (dyn FnMut() + Send)) {
    let (mut stoppers, relay) = (stop::obeyed(), stop::has_watcher().then(Stopper::new));
    stoppers.extend(relay.clone());
    let serve = |worker: ThreadBuilder| {
        IS_WORKER.set(is_shared);
        stoppers.iter().for_each(Stopper::enter);
        worker.run();
    };
    let _ = builder.build_scoped(serve, |pool| match &relay {
        Some(relay) => supervised(pool, relay, work),
        None => pool.install(work),
    });
}

/// Only this thread may ask its watcher. So it stays awake, and passes a stop on to the workers.
fn supervised(pool: &ThreadPool, relay: &Stopper, work: &mut (dyn FnMut() + Send)) {
    let (running, ended) = mpsc::channel::<()>();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| {
            let _until_the_end = running;
            work();
        });
        while ended.recv_timeout(WORTH_A_THREAD) == Err(RecvTimeoutError::Timeout) {
            stop::check().unwrap_or_else(|_| relay.cancel());
        }
    });
}

thread_local! {
    /// Work inside shared work stays with the same threads. A program's own pool does not count.
    static IS_WORKER: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}
