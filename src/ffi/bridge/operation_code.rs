//! The operations as C++ names them: those of the algebra, and the few that only a toolbox has.

use crate::ffi::status::{Attempt, Failure, Status};
use crate::kernel::operation::Operation;

/// `dioid::detail::Operation`. An operation of the algebra has its place in [`Operation::ALL`].
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct OperationCode(u8);

// SAFETY: the C++ enum is one byte, and every byte is a value of this type.
unsafe impl cxx::ExternType for OperationCode {
    type Id = cxx::type_id!("dioid::detail::Operation");
    type Kind = cxx::kind::Trivial;
}

impl OperationCode {
    /// MinMaxGD's `odot`, on two series or two matrices.
    pub const DUAL_PRODUCT: Self = Self(128);
    /// MinMaxGD's `permutation`.
    pub const SLOWEST_FIRST: Self = Self(129);
    /// Each entry of `a` times the only entry of `b`, which stands on this side.
    pub const SCALED_LEFT: Self = Self(130);
    pub const SCALED_RIGHT: Self = Self(131);

    #[inline]
    pub fn operation(self) -> Attempt<Operation> {
        Operation::ALL.get(usize::from(self.0)).copied().ok_or_else(unsupported)
    }
}

#[cold]
pub fn unsupported() -> Failure {
    Failure::Other(Status::Internal, "internal error: no such operation on this type".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `DIOID_BLESS=1` rewrites the enumerators.
    #[test]
    fn the_header_of_operations_is_current() {
        let of_algebra =
            Operation::ALL.iter().zip(0..).map(|(each, n)| (each.name(), OperationCode(n)));
        let of_toolboxes = [
            ("dual_product", OperationCode::DUAL_PRODUCT),
            ("slowest_first", OperationCode::SLOWEST_FIRST),
            ("scaled_left", OperationCode::SCALED_LEFT),
            ("scaled_right", OperationCode::SCALED_RIGHT),
        ];
        let line = |(name, OperationCode(number))| format!("\n    {name} = {number},");
        let lines: String = of_algebra.chain(of_toolboxes).map(line).collect();

        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/include/dioid/detail/operation.h");
        let header = std::fs::read_to_string(path).unwrap().replace('\r', "");
        let (before, rest) = header.split_once("std::uint8_t {").unwrap();
        let (written, after) = rest.split_once("\n};").unwrap();
        if std::env::var_os("DIOID_BLESS").is_some() {
            std::fs::write(path, format!("{before}std::uint8_t {{{lines}\n}};{after}")).unwrap();
        } else {
            assert_eq!(written, lines, "{path} is stale: run DIOID_BLESS=1 cargo test header");
        }
    }
}
