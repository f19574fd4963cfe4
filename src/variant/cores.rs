//! The core as a matrix of ordinary series.
//!
//! A series of gain m/b is a row of γⁱμₘ, times an m × b core, times a column of β_bγᵇ⁻¹⁻ʲ. For
//! dates, δ⁻ⁱ and Δ_ω take those parts.

use super::phases::{Phases, times};
use super::{Kind, VariantSeries};
use crate::base::word::Word;
use crate::kernel::operation::Operation;
use crate::{Counter, Error, Matrix, Result, Series};

impl VariantSeries {
    /// The greatest core, of the size that [`Self::gain`] gives.
    ///
    /// ```
    /// # use dioid::variant::{Kind, VariantSeries};
    /// let a: VariantSeries = "g1.m2.d4".parse()?;
    /// assert_eq!(a.core()?.to_string(), "[0,0]=g1.d4\n[1,0]=g0.d4");
    /// assert_eq!(VariantSeries::from_core(Kind::Event, &a.core()?)?, a);
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn core(&self) -> Result<Matrix> {
        self.greatest_core(self.kind.unwrap_or(Kind::Event), 1)
    }

    /// The same, `ratio` times as large each way.
    pub(crate) fn greatest_core(&self, kind: Kind, ratio: i64) -> Result<Matrix> {
        Phases::run(kind, "core", |phases| {
            let (rows, columns) =
                (times(self.rise, ratio)?, self.extended(phases, times(self.span(), ratio)?)?);
            Matrix::tabulate("core", (rows.to_count(), columns.len()), |i, k| {
                phases.rescaled(&columns[k], (i as i64, rows), (0, 1))
            })
        })
    }

    /// The series with this core, which need not be the greatest.
    ///
    /// # Errors
    ///
    /// [`Error::Shape`] if the core is empty, or is for dates and not square.
    pub fn from_core(kind: Kind, core: &Matrix) -> Result<Self> {
        let (rows, columns) = core.shape();
        if rows.min(columns) == 0 || (kind == Kind::Time && rows != columns) {
            let side = rows.max(1);
            return Err(Error::Shape {
                operation: "from_core",
                left: (rows, columns),
                right: (side, side),
            });
        }
        Phases::run(kind, "from_core", |phases| {
            let mut responses = phases.list(columns as i64, |_, _| Ok(Series::epsilon()))?;
            for (i, k, entry) in core.entries() {
                let entry = Self::try_from(entry.clone())?;
                let terms =
                    phases.rescaled(&entry.responses[0], (0, 1), (i as i64, rows as i64))?;
                responses[k] = phases.apply(Operation::Sum, &responses[k], &terms)?;
            }
            Self::closed(phases, rows as i64, responses)
        })
    }

    /// The least series whose columns hold these. A column also holds all later ones, and all of the
    /// next lap.
    fn closed(phases: &mut Phases, rise: i64, mut responses: Vec<Series>) -> Result<Self> {
        let mut later = Series::epsilon();
        for response in responses.iter_mut().rev() {
            later = phases.apply(Operation::Sum, response, &later)?;
            response.clone_from(&later);
        }
        let next_lap = phases.shifted(&later, rise.into())?;
        for response in &mut responses {
            *response = phases.apply(Operation::Sum, response, &next_lap)?;
        }
        Self::new(phases, rise, responses)
    }

    /// The causal projection: that of each entry of the greatest core.
    ///
    /// ```
    /// # use dioid::variant::VariantSeries;
    /// let a: VariantSeries = "g-3.m2.d-1+g-1.m2.d4".parse()?;
    /// assert_eq!(a.causal_part()?.to_string(), "(m2.d4)");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn causal_part(&self) -> Result<Self> {
        self.with(self, "causal_part", |phases| {
            // The date 0 of the core's rows stands for the dates from 1 − ω to 0.
            let margin = if phases.kind == Kind::Time { i128::from(self.rise) - 1 } else { 0 };
            let responses = phases.list(self.span(), |phases, k| {
                let column = phases.shifted(&self.responses[k as usize], -margin)?;
                phases.shifted(&column.causal_part()?, margin)
            })?;
            Self::closed(phases, self.rise, responses)
        })
    }
}
