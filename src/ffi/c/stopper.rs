//! Time limits and cancellation.

use std::mem::MaybeUninit;
use std::time::Duration;

use super::arguments::{create, handle, value};
use crate::Stopper;
use crate::base::stop;
use crate::ffi::status::{Failure, Status, guard};

/// Stops computations when it is cancelled, or when its time is up. A call notices within 0.1 s, and
/// gives DIOID_CANCELLED or DIOID_TIME_LIMIT. A stopper that has stopped stays so.
pub struct StopperHandle(Stopper);
handle!(StopperHandle, Stopper);

/// Creates a stopper with no time limit.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_stopper_new(
    result: Option<&mut MaybeUninit<*mut StopperHandle>>,
) -> Status {
    create(result, || Ok(Stopper::new()))
}

/// Creates a stopper whose time is up so many seconds from now.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_stopper_with_time_limit(
    seconds: f64,
    result: Option<&mut MaybeUninit<*mut StopperHandle>>,
) -> Status {
    create(result, || match Duration::try_from_secs_f64(seconds) {
        Ok(limit) => Ok(Stopper::with_time_limit(limit)),
        Err(_) if seconds > 0.0 => Ok(Stopper::new()),
        Err(_) => {
            let message =
                format!("stopper: the time limit must be 0 seconds or more, not {seconds}");
            Err(Failure::Other(Status::InvalidArgument, message))
        }
    })
}

/// Makes every call of this thread obey the stopper, beside any that it obeys already, until the
/// matching dioid_stopper_leave. The stopper may be freed before that.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_stopper_enter(stopper: Option<&StopperHandle>) -> Status {
    guard(|| value(stopper, "stopper").map(Stopper::enter))
}

/// Undoes this thread's last dioid_stopper_enter, if there is one.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_stopper_leave() {
    stop::leave();
}

/// Stops what runs under the stopper. Any thread may call it, and so may a signal handler.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_stopper_cancel(stopper: Option<&StopperHandle>) -> Status {
    guard(|| value(stopper, "stopper").map(Stopper::cancel))
}

/// Frees a stopper. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_stopper_free(stopper: Option<Box<StopperHandle>>) {
    drop(stopper);
}
