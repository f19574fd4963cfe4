//! The core as a matrix of ordinary series, and the causal part, which is defined on it.
//!
//! A series of gain m/b is a row of γⁱμₘ, times an m × b core, times a column of β_bγᵇ⁻¹⁻ʲ. For
//! dates, δ⁻ⁱ and Δ_ω take those parts.

use super::allowance::{Allowance, times};
use super::columns::Columns;
use super::runs::{Cell, Run};
use super::{Kind, VariantSeries};
use crate::base::memory::{collected, push};
use crate::base::sort;
use crate::base::word::Word;
use crate::counter::Sealed;
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::matrix::row::refusal;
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
        Allowance::run(kind, "core", |allowance| {
            let view = self.view(allowance, false)?;
            let (rows, columns) = (times(view.rise, ratio)?, times(view.span, ratio)?);
            Matrix::tabulate("core", (rows.to_count(), columns.to_count()), |i, k| {
                let allowance = &mut Allowance::new(kind);
                let (column, _) = view.column(allowance, k as i64)?;
                allowance.rescaled(&column, (i as i64, rows), (0, 1))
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
            let right = (rows.max(1), rows.max(1));
            return Err(Error::Shape { operation: "from_core", left: core.shape(), right });
        }
        Allowance::run(kind, "from_core", |allowance| {
            core.entries().try_for_each(|(.., entry)| super::require_first_value(entry))?;
            let mut entries = collected(core.entries()).map_err(refusal)?;
            sort::by_key(&mut entries, |&(i, k, _)| (k, i)).map_err(refusal)?;
            let mut own = Vec::new();
            for column in entries.chunk_by(|a, b| a.1 == b.1) {
                let parts = collected(column.iter().map(|&(i, _, entry)| (i as i64, entry)));
                let value = allowance.interleaved(parts.map_err(refusal)?, rows as i64)?;
                push(&mut own, Run { last: column[0].1 as i64, value }).map_err(refusal)?;
            }
            Self::closed(allowance, (rows as i64, columns as i64), own)
        })
    }

    /// The least series whose columns hold these. A column also holds all later ones, and all of the
    /// next lap.
    fn closed(
        allowance: &mut Allowance,
        gain: (i64, i64),
        mut own: Vec<Run<Series>>,
    ) -> Result<Self> {
        for index in (1..own.len()).rev() {
            own[index - 1].value =
                allowance.apply(Operation::Sum, &own[index - 1].value, &own[index].value)?;
            allowance.keep(own[index].value.size())?;
        }
        let Some(all) = own.first() else { return Ok(Self::epsilon()) };
        let next_lap = allowance.shifted(&all.value, gain.0.into())?;
        let columns = Columns::tabulated(allowance, gain, |allowance, k| {
            let Cell { index, laps, extent } = Cell::among(&own, gain.1, k);
            let rest = if laps == 0 { &own[index].value } else { &next_lap };
            Ok((allowance.apply(Operation::Sum, rest, &next_lap)?, extent))
        })?;
        Self::new(allowance, columns, false)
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
        self.operate(Operation::CausalPart, self)
    }

    pub(super) fn causal(&self, allowance: &mut Allowance) -> Result<Self> {
        let (kind, (rise, span)) = (allowance.kind, self.gain());
        // The date 0 of the core's rows stands for the dates from 1 − ω to 0.
        let margin = if kind == Kind::Time { rise - 1 } else { 0 };
        let first = |x: &Series| x.curve().corners[0];
        let earliest = self.response(allowance, if kind == Kind::Time { span - 1 } else { 0 })?;
        if kind.varying(first(&earliest)) >= -margin
            && self.stored().runs.iter().all(|run| kind.fixed(first(&run.value)) >= 0)
        {
            return Ok(self.clone());
        }
        let (view, mut own, mut k) = (self.view(allowance, false)?, Vec::new(), 0);
        while k < span {
            let (column, extent) = view.column(allowance, k)?;
            let cut = allowance.shifted(&column, -i128::from(margin))?.causal_part()?;
            let (last, value) =
                ((k + extent.after).min(span - 1), allowance.shifted(&cut, margin.into())?);
            push(&mut own, Run { last, value }).map_err(refusal)?;
            k = last + 1;
        }
        Self::closed(allowance, (rise, span), own)
    }
}
