//! Places in C.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::values::Ratio;
use super::{GraphHandle, no_such};
use crate::INFINITY;
use crate::base::memory::{boxed, collected, gathered};
use crate::ffi::c::arguments::{array, given, store, string, value};
use crate::ffi::status::{Attempt, Failure, Status, guard};
use crate::graph::{Fraction, Phases, Place};
use crate::text::output::text_of;

/// A holding time for each firing. With a count of 0 it is always 0.
#[repr(C)]
pub struct Times {
    /// One for each phase.
    pub values: *const Ratio,
    /// The number of phases.
    pub count: usize,
    /// How many of the first phases come only once. The others repeat.
    pub once: usize,
}

/// A weight for each firing. With a count of 0 it is always 1.
#[repr(C)]
pub struct Weights {
    /// One for each phase.
    pub values: *const i64,
    /// The number of phases.
    pub count: usize,
    /// How many of the first phases come only once. The others repeat.
    pub once: usize,
}

/// A place, without its capacity and its maximum time. Only `from` and `to` are needed: the rest may be zeroed.
#[repr(C)]
pub struct PlaceData {
    /// What results and errors call it, or NULL.
    pub name: *const c_char,
    /// The transition that fills it.
    pub from: *const c_char,
    /// The transition that empties it.
    pub to: *const c_char,
    /// The tokens that it has at the start.
    pub tokens: i64,
    /// How long a token stays, for each firing of `from`.
    pub time: Times,
    /// The tokens that each firing of `from` gives.
    pub produce: Weights,
    /// The tokens that each firing of `to` takes.
    pub consume: Weights,
}

fn phases<T: Copy>(values: Vec<T>, once: usize, usual: T) -> Attempt<Phases<T>> {
    if once > values.len() {
        let message = "`once` is more than the count of phases".into();
        return Err(Failure::Other(Status::InvalidArgument, message));
    }
    Ok(if values.is_empty() { usual.into() } else { Phases::of(values, once)? })
}

/// Adds a place without weights, and its transitions if they are new.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_connect(
    graph: Option<&mut GraphHandle>,
    from: *const c_char,
    to: *const c_char,
    tokens: i64,
    time: Ratio,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let (from, to) = unsafe { (string(from, "from")?, string(to, "to")?) };
        let graph = &mut given(graph, "graph")?.0;
        graph.add_place(Place::new(&from, &to).with_tokens(tokens).with_time(time.exact()?))?;
        Ok(())
    })
}

/// Adds any place, and its transitions if they are new.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_add_place(
    graph: Option<&mut GraphHandle>,
    place: Option<&PlaceData>,
) -> Status {
    guard(|| {
        let graph = &mut given(graph, "graph")?.0;
        // SAFETY: the header's rule on pointers, which holds for those in a struct too.
        unsafe { given(place, "place")?.lend(|place| graph.add_place(place).map(drop)) }
    })
}

/// Replaces the place of this number, but for its capacity, its maximum time and its cost. New transitions are added,
/// and those that it leaves stay.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_set_place(
    graph: Option<&mut GraphHandle>,
    index: usize,
    place: Option<&PlaceData>,
) -> Status {
    guard(|| {
        let (graph, data) = (&mut given(graph, "graph")?.0, given(place, "place")?);
        let Place { capacity, max_time, cost, .. } =
            graph.place(index).ok_or_else(|| no_such("place", index))?;
        // SAFETY: the header's rule on pointers, which holds for those in a struct too.
        unsafe {
            data.lend(|place| graph.set_place(index, Place { capacity, max_time, cost, ..place }))
        }
    })
}

/// Sets the most tokens that a place holds, or no limit with DIOID_INFINITY. Room is claimed when `from` fires, and
/// is free again when `to` fires.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_set_capacity(
    graph: Option<&mut GraphHandle>,
    index: usize,
    capacity: i64,
) -> Status {
    guard(|| {
        let (graph, capacity) =
            (&mut given(graph, "graph")?.0, Some(capacity).filter(|&most| most != INFINITY));
        graph.place(index).ok_or_else(|| no_such("place", index))?;
        Ok(graph.change_place(index, |place| Place { capacity, ..place })?)
    })
}

/// The capacity of a place, or DIOID_INFINITY if it has none.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_capacity(
    graph: Option<&GraphHandle>,
    index: usize,
    result: Option<&mut MaybeUninit<i64>>,
) -> Status {
    store(result, || {
        let place = value(graph, "graph")?.place(index).ok_or_else(|| no_such("place", index))?;
        Ok(place.capacity.unwrap_or(INFINITY))
    })
}

impl PlaceData {
    /// # Safety
    ///
    /// Each pointer in it is NULL, or a C string or an array as its field says.
    unsafe fn lend(&self, borrower: impl FnOnce(Place<'_>) -> crate::Result<()>) -> Attempt {
        // SAFETY: the caller vouches for them.
        let (name, from, to, times) = unsafe {
            let name = (!self.name.is_null()).then(|| string(self.name, "name")).transpose()?;
            let times = array(self.time.values, self.time.count, "values")?;
            (name, string(self.from, "from")?, string(self.to, "to")?, times)
        };
        let weights = |&Weights { values, count, once }: &Weights| {
            // SAFETY: likewise.
            phases(collected(unsafe { array(values, count, "values") }?.iter().copied())?, once, 1)
        };
        let mut place = Place::new(&from, &to).with_tokens(self.tokens);
        place.name = name.as_deref();
        place.time =
            phases(gathered(times.iter().map(Ratio::exact))?, self.time.once, Fraction::ZERO)?;
        (place.produce, place.consume) = (weights(&self.produce)?, weights(&self.consume)?);
        Ok(borrower(place)?)
    }
}

/// C sees only the first field, which points into the others.
#[repr(C)]
struct Owned {
    data: PlaceData,
    names: String,
    times: Vec<Ratio>,
    weights: [Vec<i64>; 2],
}

/// Creates a copy of a place, for `dioid_place_free`. No count in it is 0.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_place(
    graph: Option<&GraphHandle>,
    index: usize,
    result: Option<&mut MaybeUninit<*mut PlaceData>>,
) -> Status {
    store(result, || {
        let place = value(graph, "graph")?.place(index).ok_or_else(|| no_such("place", index))?;
        let Place { name, from, to, tokens, .. } = place;
        let names = text_of(format_args!("{from}\0{to}\0{}\0", name.unwrap_or_default()))?;
        let text = |start: usize| names.as_ptr().wrapping_add(start).cast::<c_char>();
        let times = Ratio::all(place.time.as_slice().values)?;
        let copy = |weights: &Phases<i64>| {
            let (copy, once) =
                (collected(weights.as_slice().values.iter().copied())?, weights.once().len());
            Attempt::Ok((Weights { values: copy.as_ptr(), count: copy.len(), once }, copy))
        };
        let ((produce, given), (consume, taken)) = (copy(&place.produce)?, copy(&place.consume)?);
        let data = PlaceData {
            name: name.map_or(std::ptr::null(), |_| text(from.len() + to.len() + 2)),
            from: text(0),
            to: text(from.len() + 1),
            tokens,
            time: Times {
                values: times.as_ptr(),
                count: times.len(),
                once: place.time.once().len(),
            },
            produce,
            consume,
        };
        Ok(Box::into_raw(boxed(Owned { data, names, times, weights: [given, taken] })?).cast())
    })
}

/// Frees a place from `dioid_graph_place`. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_place_free(place: *mut PlaceData) {
    if !place.is_null() {
        // SAFETY: by the header's rule it is the start of an `Owned`, and is freed once.
        drop(unsafe { Box::from_raw(place.cast::<Owned>()) });
    }
}
