//! The bindings: the functions of `dioid.h`, the bridge behind the C++ classes, and the Python module.
//!
//! They only translate. Every entry point of C and C++ that could unwind runs inside
//! `status::guard` or `status::attempted`.
#![allow(unsafe_code)]

#[cfg(feature = "cpp-bridge")]
mod bridge;
#[cfg(feature = "c")]
mod c;
#[cfg(all(feature = "cpp-bridge", feature = "cli"))]
mod command;
#[cfg(feature = "python")]
mod python;
#[cfg(feature = "c")]
mod status;
