//! A sort that can be stopped.

use std::cmp::Ordering;

use crate::base::fault::Outcome;
use crate::base::stop;

/// About ten milliseconds of sorting.
const AT_ONCE: usize = 1 << 18;
const SAMPLE: usize = 1 << 10;

/// `sort_unstable_by_key`. While a stopper is in force, a long list is first cut near its median.
pub fn by_key<T, K: Ord>(list: &mut [T], key: impl Fn(&T) -> K + Copy) -> Outcome<()> {
    if list.len() <= AT_ONCE || !stop::is_watched() {
        list.sort_unstable_by_key(key);
        return Ok(());
    }
    stop::check()?;
    if list.is_sorted_by_key(key) {
        return Ok(());
    }
    // `select_nth_unstable` would do, but it is as much code as the sort, for each caller.
    (0..SAMPLE).for_each(|index| list.swap(index, index * (list.len() / SAMPLE)));
    by_key(&mut list[..SAMPLE], key)?;
    let (middle, mut early, mut next, mut late) = (key(&list[SAMPLE / 2]), 0, 0, list.len());
    while next < late {
        match key(&list[next]).cmp(&middle) {
            Ordering::Less => {
                list.swap(early, next);
                (early, next) = (early + 1, next + 1);
            }
            Ordering::Equal => next += 1,
            Ordering::Greater => {
                late -= 1;
                list.swap(next, late);
            }
        }
    }
    by_key(&mut list[..early], key)?;
    by_key(&mut list[late..], key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_watched_sort_is_the_plain_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for kinds in [1, 2, 1000, u32::MAX] {
            let mut list = Vec::from_iter((0..3 * AT_ONCE).map(|_| random.u32(..kinds)));
            let mut expected = list.clone();
            expected.sort_unstable();
            assert!(stop::Stopper::new().run(|| by_key(&mut list, |&number| number)).is_ok());
            assert!(list == expected);
        }
    }
}
