//! Allocations that fail with a fault, where those of `Vec` would end the program.

use crate::base::fault::Outcome;

#[inline]
pub fn with_capacity<T>(capacity: usize) -> Outcome<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(capacity)?;
    Ok(list)
}

#[inline]
pub fn push<T>(list: &mut Vec<T>, item: T) -> Outcome<()> {
    list.try_reserve(1)?;
    list.push(item);
    Ok(())
}

/// `vec![item; length]`, for an item whose copies allocate nothing.
pub fn filled<T: Clone>(item: T, length: usize) -> Outcome<Vec<T>> {
    let mut list = with_capacity(length)?;
    list.resize(length, item);
    Ok(list)
}

pub fn collected<T>(items: impl IntoIterator<Item = T>) -> Outcome<Vec<T>> {
    let items = items.into_iter();
    let mut list = with_capacity(items.size_hint().0)?;
    for item in items {
        push(&mut list, item)?;
    }
    Ok(list)
}
