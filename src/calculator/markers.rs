//! The exponents ±2147483647, with which the toolboxes write ±∞.

use std::sync::{Mutex, PoisonError};

use crate::base::corner::Corner;
use crate::{INFINITY, NEG_INFINITY};

pub const MARKER: i64 = 2_147_483_647;

/// How a calculator reads them. They are finite unless it stands in for ETVO's, since a printed
/// series may hold them.
#[derive(Default)]
pub struct Markers {
    pub are_infinite: bool,
    /// The letter and the exponent of the first one that was read as finite.
    met: Mutex<Option<(char, i64)>>,
}

impl Markers {
    #[inline]
    pub fn read(&self, term: Corner) -> Corner {
        let read = |letter, exponent| {
            let is_marker = exponent == MARKER || exponent == -MARKER;
            if is_marker { self.meet(letter, exponent) } else { exponent }
        };
        Corner::new(read('g', term.g), read('d', term.d))
    }

    #[cold]
    fn meet(&self, letter: char, marker: i64) -> i64 {
        if self.are_infinite {
            return if marker > 0 { INFINITY } else { NEG_INFINITY };
        }
        self.met.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert((letter, marker));
        marker
    }

    /// What to tell the user, if one was read as finite since the last call.
    #[cfg(feature = "formats")]
    pub fn take_warning(&self) -> Option<String> {
        let (letter, marker) = self.met.lock().unwrap_or_else(PoisonError::into_inner).take()?;
        let sign = if marker > 0 { '+' } else { '-' };
        Some(format!(
            "{letter}{marker} is finite here, though ETVO reads it as infinite; for that, write {letter}{sign}inf"
        ))
    }
}
