//! The `dioid` command. Its code is in the library, since the Python package installs it too.

use std::process::ExitCode;

fn main() -> ExitCode {
    dioid::command::main(&Vec::from_iter(std::env::args_os())).into()
}
