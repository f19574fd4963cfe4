//! Allocations that fail with a fault, where those of `Vec` would end the program.

use crate::base::fault::{Fault, Outcome};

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

/// Asks for the memory of a small value and gives it back, just before a `Box` or an `Arc` takes it.
/// Stable Rust has no way for those to report a refusal, and many small values add up.
#[inline]
pub fn probe<T>() -> Outcome<()> {
    with_capacity::<T>(1).map(|block| drop(std::hint::black_box(block)))
}

pub fn boxed<T>(value: T) -> Outcome<Box<T>> {
    probe::<T>().map(|()| Box::new(value))
}

/// `collect`, where an item can fail.
pub fn gathered<T, E: From<Fault>>(
    items: impl IntoIterator<Item = Result<T, E>>,
) -> Result<Vec<T>, E> {
    let items = items.into_iter();
    let mut list = with_capacity(items.size_hint().0)?;
    for item in items {
        push(&mut list, item?)?;
    }
    Ok(list)
}
