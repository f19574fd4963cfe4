//! A sort that can be stopped.

use crate::base::fault::Outcome;
use crate::base::stop;

/// About ten milliseconds of sorting.
const AT_ONCE: usize = 1 << 18;

/// `sort_unstable_by_key`. While a stopper is in force, a long list is first cut at its medians.
pub fn by_key<T, K: Ord>(list: &mut [T], key: impl Fn(&T) -> K + Copy) -> Outcome<()> {
    if list.len() <= AT_ONCE || !stop::is_watched() {
        list.sort_unstable_by_key(key);
        return Ok(());
    }
    stop::check()?;
    if list.is_sorted_by_key(key) {
        return Ok(());
    }
    let (early, _, late) = list.select_nth_unstable_by_key(list.len() / 2, key);
    by_key(early, key)?;
    by_key(late, key)
}
