//! The command, for the `main` of `cmake/command.c`. That saves CMake a second run of the compiler.

use std::ffi::{OsString, c_char, c_int};
use std::panic::catch_unwind;

/// What Rust's own runtime gives after a panic.
const PANICKED: u8 = 101;

/// # Safety
///
/// The arguments are those of `main`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn run_dioid_command(count: c_int, words: *const *const c_char) -> c_int {
    // SAFETY: the caller vouches for them.
    let words = unsafe { words_of(count, words) };
    catch_unwind(|| crate::command::main(&words)).unwrap_or(PANICKED).into()
}

/// Not every C library tells Rust the words by itself.
#[cfg(unix)]
unsafe fn words_of(count: c_int, words: *const *const c_char) -> Vec<OsString> {
    use std::os::unix::ffi::OsStringExt;
    // SAFETY: there are so many C strings.
    let word = |index| unsafe { std::ffi::CStr::from_ptr(*words.add(index)) }.to_bytes().to_vec();
    (0..count as usize).map(word).map(OsString::from_vec).collect()
}

/// Those of `main` have lost what the system's code page lacks.
#[cfg(not(unix))]
unsafe fn words_of(_: c_int, _: *const *const c_char) -> Vec<OsString> {
    std::env::args_os().collect()
}
