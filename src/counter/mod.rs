//! The three kinds of counter, and the operations that they share.

mod kinds;
mod monomial;
mod operations;
mod polynomial;
mod series;
mod throughput;

pub use self::monomial::Monomial;
pub use self::operations::{Counter, Wider};
pub(crate) use self::operations::{Sealed, ordering};
pub use self::polynomial::Polynomial;
pub use self::series::Series;
pub use self::throughput::Throughput;
