//! Event graphs in C: making them, reading them and writing them.

mod analysis;
mod dates;
mod maxima;
mod place;
mod sizing;
mod transfer;
mod values;

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

use self::values::{Ratio, fill};
use super::arguments::{
    array, create, given, handle, not_null, printed, printed_lines, store, string, value,
};
use crate::base::memory::gathered;
use crate::ffi::status::{Failure, Status, guard};
use crate::graph::EventGraph;
use crate::{ReadOptions, Result};

/// A timed event graph. Its transitions and places are counted from 0, as they are added.
pub struct GraphHandle(EventGraph);
handle!(GraphHandle, EventGraph);

pub(super) fn no_such(what: &str, index: usize) -> Failure {
    Failure::Other(Status::Index, format!("there is no {what} number {index}"))
}

/// Creates a graph with no transition.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_new(result: Option<&mut MaybeUninit<*mut GraphHandle>>) -> Status {
    create(result, || Ok(EventGraph::new()))
}

/// Creates a copy.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_clone(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<*mut GraphHandle>>,
) -> Status {
    create(result, || Ok(value(graph, "graph")?.copy()?))
}

/// Frees a graph. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_free(graph: Option<Box<GraphHandle>>) {
    drop(graph);
}

/// # Safety
///
/// Each is NULL or a C string.
unsafe fn options(format: *const c_char, encoding: *const c_char) -> ReadOptions {
    // SAFETY: the caller vouches for them. NULL is the only error, and counts as "".
    let [format, encoding] =
        [format, encoding].map(|text| unsafe { string(text, "") }.unwrap_or_default());
    let options = ReadOptions::new();
    let options = if format.is_empty() { options } else { options.format(format) };
    if encoding.is_empty() { options } else { options.encoding(encoding) }
}

/// Creates the graph of a file. The format is "toml", "csv", "teg", "dimacs", "json" or "xml", and
/// the encoding a name such as "cp1251". Pass NULL or "" to have either detected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_read(
    path: *const c_char,
    format: *const c_char,
    encoding: *const c_char,
    result: Option<&mut MaybeUninit<*mut GraphHandle>>,
) -> Status {
    create(result, || {
        not_null(path, "path")?;
        // SAFETY: the header's rule on pointers, and the path is not NULL.
        let (path, options) = unsafe { (CStr::from_ptr(path), options(format, encoding)) };
        Ok(options.read(super::path::path_of(path))?)
    })
}

/// Like `dioid_graph_read`, from the contents of a file, which are `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_parse(
    contents: *const c_char,
    length: usize,
    format: *const c_char,
    encoding: *const c_char,
    result: Option<&mut MaybeUninit<*mut GraphHandle>>,
) -> Status {
    create(result, || {
        // SAFETY: the header's rule on pointers.
        let (contents, options) = unsafe {
            (array(contents.cast::<u8>(), length, "contents")?, options(format, encoding))
        };
        Ok(options.parse(contents)?)
    })
}

/// Creates a string for `dioid_string_free`, with a line for each thing that had to be guessed or
/// left out when the graph was made.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_notes(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed_lines(value(graph, "graph")?.notes()))
}

/// Creates a string for `dioid_string_free`: the graph as a TOML file.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_print(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(&value(graph, "graph")?.to_toml()?))
}

/// Creates a string for `dioid_string_free`: a picture of the net, with its critical circuit.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_to_svg(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(&value(graph, "graph")?.to_svg()?))
}

/// Creates a string for `dioid_string_free`: the net for Graphviz.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_to_dot(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(&value(graph, "graph")?.to_dot()?))
}

/// Adds a transition, unless there is one of this name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_add_transition(
    graph: Option<&mut GraphHandle>,
    name: *const c_char,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        given(graph, "graph")?.0.add_transition(&unsafe { string(name, "name") }?)?;
        Ok(())
    })
}

/// The number of transitions.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_transition_count(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(result, || Ok(value(graph, "graph")?.transition_count()))
}

/// The number of places.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_place_count(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(result, || Ok(value(graph, "graph")?.place_count()))
}

/// The number of the transition with this name, or DIOID_MODEL if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_transition(
    graph: Option<&GraphHandle>,
    name: *const c_char,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    store(result, || Ok(value(graph, "graph")?.find(&unsafe { string(name, "name") }?)?))
}

/// Creates a string for `dioid_string_free`: the name of a transition.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_name(
    graph: Option<&GraphHandle>,
    transition: usize,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || {
        let name = value(graph, "graph")?.name(transition);
        printed(&name.ok_or_else(|| no_such("transition", transition))?)
    })
}

/// Whether any place has a weight other than 1, or phases.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_is_weighted(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(result, || Ok(value(graph, "graph")?.is_weighted()))
}

/// The time that d1 stands for in the graph's series: 1 if all holding times are whole, 1/10 if
/// they have one decimal, and so on.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_time_unit(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || value(graph, "graph")?.time_unit().try_into())
}

/// Creates a string for `dioid_string_free`: what the times count, such as "min", if the graph's file has times
/// such as "25 min". Otherwise it is empty.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_unit(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(&value(graph, "graph")?.unit().unwrap_or_default()))
}

/// # Safety
///
/// `names` is NULL or an array of `count` pointers, each NULL or a C string.
unsafe fn choose(
    graph: Option<&mut GraphHandle>,
    (names, count): (*const *const c_char, usize),
    set: fn(&mut EventGraph, Vec<std::borrow::Cow<'_, str>>) -> Result<()>,
) -> Status {
    guard(|| {
        let graph = &mut given(graph, "graph")?.0;
        // SAFETY: the caller vouches for the array and its strings.
        let names =
            unsafe { array(names, count, "names")?.iter().map(|&name| string(name, "names")) };
        Ok(set(graph, gathered(names)?)?)
    })
}

/// Chooses the inputs. Otherwise they are the transitions with no place before them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_set_inputs(
    graph: Option<&mut GraphHandle>,
    names: *const *const c_char,
    count: usize,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { choose(graph, (names, count), |graph, names| graph.set_inputs(names)) }
}

/// Chooses the outputs. Otherwise they are the transitions with no place after them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_set_outputs(
    graph: Option<&mut GraphHandle>,
    names: *const *const c_char,
    count: usize,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { choose(graph, (names, count), |graph, names| graph.set_outputs(names)) }
}

/// Writes the inputs to an array with room for so many, and their number to `result`. Room for all
/// transitions is enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_inputs(
    graph: Option<&GraphHandle>,
    transitions: *mut usize,
    room: usize,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let inputs = || Ok(value(graph, "graph")?.inputs()?);
    // SAFETY: the header's rule on pointers.
    store(result, || unsafe { fill((transitions, room), "transitions", inputs) })
}

/// Like `dioid_graph_inputs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_outputs(
    graph: Option<&GraphHandle>,
    transitions: *mut usize,
    room: usize,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let outputs = || Ok(value(graph, "graph")?.outputs()?);
    // SAFETY: the header's rule on pointers.
    store(result, || unsafe { fill((transitions, room), "transitions", outputs) })
}
