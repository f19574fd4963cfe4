//! Any problem file is scheduled or refused.
#![no_main]

use std::time::Duration;

use dioid::Stopper;
use dioid::command::fuzzing::schedule;

libfuzzer_sys::fuzz_target!(|problem: &str| {
    dioid::set_corner_limit(500);
    if let Ok(jobs) =
        Stopper::with_time_limit(Duration::from_millis(5)).run(|| schedule(problem, None))
    {
        assert!(jobs.starts_with(b"schedule,subsystem,"));
    }
});
