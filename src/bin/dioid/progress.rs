//! Shows on a terminal that long work is going on.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

const QUIET_START: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// Does the work. If it takes a while, a spinner shows the task and the time, and then goes away.
pub fn during<T>(task: &str, work: impl FnOnce() -> T) -> T {
    if !stderr().is_terminal() {
        return work();
    }
    let (working, finished) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
            let (spinner, mut wait) = (ProgressBar::new_spinner().with_style(style), QUIET_START);
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                spinner.set_message(task.to_owned());
                spinner.tick();
                wait = TICK;
            }
            spinner.finish_and_clear();
        });
        let _working = working;
        work()
    })
}
