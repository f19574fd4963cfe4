//! Shows on a terminal that long work is going on.

use std::fmt::Display;
use std::io::{IsTerminal, stderr};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const QUIET_START: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

struct Task {
    name: String,
    start: Instant,
    spinner: Option<ProgressBar>,
}

impl Drop for Task {
    fn drop(&mut self) {
        self.spinner.iter().for_each(ProgressBar::finish_and_clear);
    }
}

fn current() -> MutexGuard<'static, Option<Task>> {
    static CURRENT: Mutex<Option<Task>> = Mutex::new(None);
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
}

fn watch() {
    loop {
        std::thread::sleep(TICK);
        if let Some(task) = current().as_mut().filter(|task| task.start.elapsed() > QUIET_START) {
            let spinner = task.spinner.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}");
                let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
                let spinner = ProgressBar::new_spinner().with_style(style);
                spinner.with_message(task.name.clone()).with_elapsed(task.start.elapsed())
            });
            spinner.tick();
        }
    }
}

/// One thread watches all tasks, since a script may have a million. Without it, none is shown.
fn is_watched() -> bool {
    static IS_WATCHED: OnceLock<bool> = OnceLock::new();
    *IS_WATCHED
        .get_or_init(|| stderr().is_terminal() && std::thread::Builder::new().spawn(watch).is_ok())
}

/// Does the work. If it takes a while, a spinner shows the task and the time, and then goes away.
pub fn during<T>(task: impl Display, work: impl FnOnce() -> T) -> T {
    if is_watched() {
        *current() = Some(Task { name: task.to_string(), start: Instant::now(), spinner: None });
    }
    let result = work();
    clear();
    result
}

/// Gives the task at hand another name, which tells how far it has come.
pub fn rename(name: impl FnOnce() -> String) {
    if let Some(task) = is_watched().then(current).as_mut().and_then(|task| task.as_mut()) {
        task.name = name();
        task.spinner.iter().for_each(|spinner| spinner.set_message(task.name.clone()));
    }
}

/// Takes the spinner away, before anything else is written.
pub fn clear() {
    if is_watched() {
        *current() = None;
    }
}
