//! The bindings: the functions of `dioid.h`, and the bridge behind the C++ classes.
//!
//! They only translate. Every entry point that can fail runs inside [`status::guard`].
#![allow(unsafe_code)]

#[cfg(feature = "cpp")]
mod bridge;
mod c;
mod status;
