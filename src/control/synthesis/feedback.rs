//! The two controllers that need only the plant's transfer: output feedback, and the precompensator.

use crate::error::attempt;
use crate::{Entry, Error, MatrixOf, Result};

/// The greatest causal feedback F with which the plant H is no slower than the reference G: the causal
/// part of H \ G / H. It holds the inputs back, u = v ⊕ Fy, as long as any feedback can.
///
/// With G = H the transfer stays as it is. The result is that of Cottenceau, Hardouin, Boimond and
/// Ferrier.
///
/// # Errors
///
/// [`Error::Model`] if the closed loop H(FH)* would be slower than G. That cannot happen for a
/// reference of the form M*H or HM*.
///
/// ```
/// use dioid::{Matrix, Series, control};
///
/// let plant = Matrix::from_rows([["d7.[g1.d3]*".parse::<Series>()?]])?;
/// assert_eq!(control::feedback(&plant, &plant)?[(0, 0)].to_string(), "(g3.d2).[g1.d3]*");
/// # Ok::<(), dioid::Error>(())
/// ```
pub fn feedback<T: Entry>(plant: &MatrixOf<T>, reference: &MatrixOf<T>) -> Result<MatrixOf<T>> {
    plant.require(plant.shape() == reference.shape(), reference, "feedback")?;
    attempt("feedback", || {
        let is_met = |transfer: &MatrixOf<T>| {
            transfer.compare(reference).map(|order| order.is_some_and(|order| order.is_le()))
        };
        if !is_met(plant)? {
            return Err(Error::model(
                "the reference asks for outputs earlier than the plant can give them, and a feedback \
                 can only delay").advising("make it no faster than the transfer H, as [g1.d5]*.H is"));
        }
        let gain = reference.left_residual(plant)?.right_residual(plant)?.causal_part()?;
        if plant != reference && !is_met(&plant.otimes(&gain.otimes(plant)?.star()?)?)? {
            return Err(Error::model(
                "the feedback H\\G/H would make the closed loop slower than this reference G, since its \
                 delays add up at each turn of the loop").advising("write the reference as [M]*.H or H.[M]*"));
        }
        Ok(gain)
    })
}

/// The greatest causal precompensator P with which the plant H is no slower than the reference G: the causal part of
/// H \ G. It turns requests v into the latest inputs u = Pv that serve them, and measures nothing.
///
/// For a reference that is faster than the plant, P lets inputs go before they are requested.
///
/// # Errors
///
/// [`Error::Model`] if P is ε, so that no input could ever wait for a request.
///
/// ```
/// use dioid::{Matrix, Series, control};
///
/// let [plant, reference] = ["d7.[g1.d3]*", "d9.[g1.d4]*"].map(|text| Matrix::from_rows([[text.parse::<Series>()?]]));
/// assert_eq!(control::precompensator(&plant?, &reference?)?[(0, 0)].to_string(), "(g0.d2).[g1.d4]*");
/// # Ok::<(), dioid::Error>(())
/// ```
pub fn precompensator<T: Entry>(
    plant: &MatrixOf<T>,
    reference: &MatrixOf<T>,
) -> Result<MatrixOf<T>> {
    plant.require(plant.rows() == reference.rows(), reference, "precompensator")?;
    attempt("precompensator", || {
        let gain = reference.left_residual(plant)?.causal_part()?;
        if gain.entries().next().is_none() {
            return Err(Error::model(
                "the plant cannot keep up with the reference, however early its inputs come",
            )
            .advising("make it no faster than the transfer H, as [g1.d5]*.H is"));
        }
        Ok(gain)
    })
}
