//! A time that is given beside a problem, as a flag or a keyword.

use crate::Result;
use crate::formats::value::cell::Cell;
use crate::formats::value::clock::{Clock, Role, is_now};
use crate::formats::value::time::Time;

pub struct Argument<'a> {
    /// What the front end calls it.
    pub name: &'static str,
    pub value: Cell<'a>,
}

impl Argument<'_> {
    pub fn read<T>(&self, convert: impl FnOnce(Time) -> Result<T>) -> Result<T> {
        self.value
            .to_time(&|_| Some('.'))
            .and_then(convert)
            .map_err(|error| error.within(self.name))
    }

    /// A date, which may be "now".
    pub(super) fn moment(&self, clock: &mut Clock) -> Result<i64> {
        match &self.value {
            Cell::Text(text) if is_now(text) => {
                clock.now().map_err(|error| error.within(self.name))
            }
            _ => self.read(|time| clock.ticks(time, Role::Date)),
        }
    }
}
