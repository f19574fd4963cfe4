//! The name of a file, as a C program has it.

use std::ffi::CStr;
use std::path::PathBuf;

/// On Unix it is any bytes.
#[cfg(unix)]
pub fn path_of(name: &CStr) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(name.to_bytes()).into()
}

/// On Windows it is UTF-8, or else in the system's code page, as the arguments of `main` are.
#[cfg(windows)]
pub fn path_of(name: &CStr) -> PathBuf {
    use std::os::windows::ffi::OsStringExt;

    use windows_sys::Win32::Globalization::{CP_ACP, MultiByteToWideChar};

    if let Ok(text) = name.to_str() {
        return text.into();
    }
    // No code page has more units than bytes, and no longer path exists.
    let bytes = &name.to_bytes()[..name.count_bytes().min(1 << 17)];
    let (mut units, room) = (vec![0; bytes.len()], bytes.len() as i32);
    // SAFETY: both lists have `room` items.
    let length =
        unsafe { MultiByteToWideChar(CP_ACP, 0, bytes.as_ptr(), room, units.as_mut_ptr(), room) };
    std::ffi::OsString::from_wide(&units[..length as usize]).into()
}

#[cfg(not(any(unix, windows)))]
pub fn path_of(name: &CStr) -> PathBuf {
    name.to_string_lossy().into_owned().into()
}
