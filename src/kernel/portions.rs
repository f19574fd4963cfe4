//! Loops over lists that may be so long that they must see on the way whether to stop.

use crate::base::fault::Outcome;
use crate::base::{memory, stop};

/// Well under a millisecond of work.
pub const PORTION: usize = 1 << 16;

#[inline]
pub fn portions<T>(list: &[T]) -> impl Iterator<Item = Outcome<&[T]>> {
    list.chunks(PORTION).map(|portion| {
        if portion.len() == PORTION {
            stop::check()?;
        }
        Ok(portion)
    })
}

/// Appends the image of each item. `out` has the room.
#[inline]
pub fn append<T: Copy, U>(out: &mut Vec<U>, list: &[T], image: impl Fn(T) -> U) -> Outcome<()> {
    for portion in portions(list) {
        out.extend(portion?.iter().map(|&item| image(item)));
    }
    Ok(())
}

#[inline]
pub fn mapped<T: Copy, U>(list: &[T], image: impl Fn(T) -> U) -> Outcome<Vec<U>> {
    let mut out = memory::with_capacity(list.len())?;
    append(&mut out, list, image)?;
    Ok(out)
}

#[inline]
pub fn copied<T: Copy>(list: &[T]) -> Outcome<Vec<T>> {
    if list.len() >= PORTION {
        return mapped(list, |item| item);
    }
    let mut out = memory::with_capacity(list.len())?;
    out.extend_from_slice(list);
    Ok(out)
}
