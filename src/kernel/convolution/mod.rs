//! The operations that join shifted copies of a counter: ⊗, the residual and the star.

mod cone;
mod copies;
mod front;
mod long;
mod pairs;
pub mod product;
pub mod repeat;
pub mod residual;
mod rises;
pub mod star;
mod unrolled;
