//! What belongs to no type: messages, strings, the settings, the version.

use std::cmp::Ordering;
use std::ffi::{CStr, CString, c_char, c_int};

use crate::ffi::status::last_message;

/// How `a` stands to `b` in the dioid's partial order, where a is less than b when a(t) >= b(t) at
/// all times.
#[repr(C)]
pub enum Order {
    /// a is strictly below b.
    Less = -1,
    /// They are the same.
    Equal = 0,
    /// a is strictly above b.
    Greater = 1,
    /// Neither is below the other.
    Incomparable = 2,
}

impl From<Option<Ordering>> for Order {
    fn from(ordering: Option<Ordering>) -> Self {
        match ordering {
            Some(Ordering::Less) => Self::Less,
            Some(Ordering::Equal) => Self::Equal,
            Some(Ordering::Greater) => Self::Greater,
            None => Self::Incomparable,
        }
    }
}

/// The version of the library that is linked, such as "1.2.3".
#[unsafe(no_mangle)]
pub extern "C" fn dioid_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Why the last failed call of this thread failed, in UTF-8. It is never NULL, and it stays as it
/// is until the thread's next failure. Do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_last_error() -> *const c_char {
    last_message()
}

/// The name of a `dioid_status`, such as "DIOID_SYNTAX", or "DIOID_UNKNOWN" for any other number.
/// Do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_status_name(status: c_int) -> *const c_char {
    const NAMES: &[&CStr] = &[
        c"DIOID_OK",
        c"DIOID_NULL_ARGUMENT",
        c"DIOID_OVERFLOW",
        c"DIOID_LIMIT_REACHED",
        c"DIOID_OUT_OF_MEMORY",
        c"DIOID_DUAL_RESIDUAL_UNDEFINED",
        c"DIOID_NON_CAUSAL_STAR",
        c"DIOID_NEGATIVE_PERIOD",
        c"DIOID_NO_FIRST_CORNER",
        c"DIOID_CONVERSION",
        c"DIOID_SHAPE",
        c"DIOID_INDEX",
        c"DIOID_SYNTAX",
        c"DIOID_INTERNAL",
        c"DIOID_INFEASIBLE",
        c"DIOID_NOT_SETTLED",
        c"DIOID_GAIN",
        c"DIOID_INVALID_OPERATOR",
        c"DIOID_TIME_LIMIT",
        c"DIOID_CANCELLED",
        c"DIOID_INVALID_ARGUMENT",
        c"DIOID_MODEL",
        c"DIOID_DEADLOCK",
        c"DIOID_FILE",
    ];
    let name = usize::try_from(status).ok().and_then(|index| NAMES.get(index));
    name.unwrap_or(&c"DIOID_UNKNOWN").as_ptr()
}

/// Frees a string that the library has created. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_string_free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: by the header's rule it came from `printed`, and is freed once.
        drop(unsafe { CString::from_raw(text) });
    }
}

/// The most corners that a result may have: 16777216 at start-up.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_corner_limit() -> usize {
    crate::corner_limit()
}

/// Sets the most corners that a result may have, for every thread. It bounds memory and work.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_set_corner_limit(corners: usize) {
    crate::set_corner_limit(corners);
}

/// The most threads that one call uses: at start-up, one for each core.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_threads() -> usize {
    crate::threads()
}

/// Sets the most threads that one call uses, for the whole program. 0 is one for each core. No
/// result depends on their number.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_set_threads(count: usize) {
    crate::set_threads(count);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name_of(status: c_int) -> &'static str {
        // SAFETY: it is a static C string.
        unsafe { CStr::from_ptr(dioid_status_name(status)) }.to_str().unwrap()
    }

    #[test]
    fn a_status_has_the_name_that_the_header_gives_it() {
        let header = include_str!("../../../include/dioid.h");
        let (_, rest) = header.split_once("enum dioid_status {").unwrap();
        let lines = rest.lines().take_while(|line| !line.starts_with('}'));
        let statuses = Vec::from_iter(lines.filter_map(|line| line.trim().split_once(" = ")));
        assert!(statuses.len() > 20);
        for (name, number) in &statuses {
            assert_eq!(name_of(number.trim_end_matches(',').parse().unwrap()), *name);
        }
        assert_eq!([name_of(-1), name_of(statuses.len() as c_int)], ["DIOID_UNKNOWN"; 2]);
    }
}
