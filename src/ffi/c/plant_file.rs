//! Problem files in C.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

use super::arguments::{create, handle, not_null, printed, printed_lines, store, string, value};
use super::graph::no_such;
use super::path::path_of;
use super::plant::{JobsHandle, PlantHandle};
use crate::PlantFile;
use crate::ffi::status::Status;

/// A problem file that has been read and scheduled. Its dates are whole numbers of a tick, which depends on its times.
pub struct PlantFileHandle(PlantFile);
handle!(PlantFileHandle, PlantFile);

/// Creates the plant and the schedules of a problem file, or of a table of routes. `orders` is the path of a table, or
/// else NULL or "". The encoding is a name such as "cp1251", or else NULL or "" to have it detected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_plant_file_read(
    path: *const c_char,
    orders: *const c_char,
    encoding: *const c_char,
    result: Option<&mut MaybeUninit<*mut PlantFileHandle>>,
) -> Status {
    create(result, || {
        not_null(path, "path")?;
        // SAFETY: the header's rule on pointers, and no path that is read is NULL. NULL counts as "" for the encoding.
        let (path, orders, encoding) = unsafe {
            let orders = (!orders.is_null()).then(|| CStr::from_ptr(orders));
            (CStr::from_ptr(path), orders, string(encoding, "").unwrap_or_default())
        };
        let orders = orders.filter(|orders| !orders.is_empty()).map(path_of);
        let encoding = Some(&*encoding).filter(|name| !name.is_empty());
        Ok(PlantFile::read_with(path_of(path), orders.as_deref(), encoding)?)
    })
}

/// Frees what has been read. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_file_free(file: Option<Box<PlantFileHandle>>) {
    drop(file);
}

/// Creates a copy of the plant, as it is after the last update.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_file_plant(
    file: Option<&PlantFileHandle>,
    result: Option<&mut MaybeUninit<*mut PlantHandle>>,
) -> Status {
    create(result, || Ok(value(file, "file")?.plant().clone()))
}

/// How many schedules there are: the first, and one after each update.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_file_schedule_count(
    file: Option<&PlantFileHandle>,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(result, || Ok(value(file, "file")?.schedules().len()))
}

/// Creates a copy of the schedule after so many updates.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_file_schedule(
    file: Option<&PlantFileHandle>,
    updates: usize,
    result: Option<&mut MaybeUninit<*mut JobsHandle>>,
) -> Status {
    create(result, || {
        let schedule = value(file, "file")?.schedules().get(updates);
        schedule.cloned().ok_or_else(|| no_such("schedule", updates))
    })
}

/// Creates a string for `dioid_string_free`, with a line for the name of each process, in the order of their numbers.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_file_processes(
    file: Option<&PlantFileHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || {
        let all = &value(file, "file")?.plant().processes;
        printed_lines(&Vec::from_iter(all.iter().map(|process| process.name.clone())))
    })
}

/// Like `dioid_plant_file_processes`, for the resources.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_file_resources(
    file: Option<&PlantFileHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || {
        let all = &value(file, "file")?.plant().resources;
        printed_lines(&Vec::from_iter(all.iter().map(|resource| resource.name.clone())))
    })
}

/// Creates a string for `dioid_string_free`: a date as the file would write it, such as "08:30", or else "+inf" or "-inf".
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_file_date_text(
    file: Option<&PlantFileHandle>,
    ticks: i64,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(&value(file, "file")?.date_text(ticks)))
}

/// Creates a string for `dioid_string_free`, with a line for each thing that had to be guessed or left out, or that
/// looks like a slip.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_file_notes(
    file: Option<&PlantFileHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed_lines(value(file, "file")?.notes()))
}
