//! The operations that join shifted copies of a counter: ⊗, the residual and the star.

mod cone;
mod copies;
mod front;
pub mod product;
pub mod repeat;
pub mod residual;
pub mod star;
mod unrolled;
