//! The methods of `VariantSeries`.

use pyo3::prelude::*;

use super::arrays::exponents;
use super::call::compute;
use super::classes::{Element, Object, PyVariantSeries, base, computed};
use super::errors::exception;
use super::numbers::Exponent;
use super::units::series_in_unit;
use crate::Result;
use crate::calculator::scale::Scale;
use crate::calculator::value::Value;
use crate::matrix::dioid::Dioid;
use crate::text::output::text_of;
use crate::variant::{Kind, Side, VariantSeries};

type This<'py> = PyRef<'py, PyVariantSeries>;

fn operator<'py>(
    given: &Bound<'py, PyAny>,
    constant: fn(i64) -> Result<VariantSeries>,
    cyclic: fn(&[i64]) -> Result<VariantSeries>,
) -> Object<'py> {
    if given.try_iter().is_ok() {
        let numbers = exponents(given)?;
        computed(given.py(), || cyclic(&numbers))
    } else {
        let Exponent(number) = given.extract()?;
        computed(given.py(), || constant(number))
    }
}

#[pymethods]
impl PyVariantSeries {
    #[new]
    #[pyo3(signature = (text = None, unit = None))]
    fn new(
        text: Option<&Bound<'_, PyAny>>,
        unit: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<PyClassInitializer<Self>> {
        Ok(base(series_in_unit(text, unit, |ticks| ticks.variant_series())?).add_subclass(Self))
    }

    /// μ: each event gives so many, or in turn as many as a list says.
    ///
    /// >>> VariantSeries.mu([1, 0, 2]).gain
    /// (3, 3)
    #[staticmethod]
    fn mu<'py>(weight: &Bound<'py, PyAny>) -> Object<'py> {
        operator(weight, VariantSeries::mu, VariantSeries::mu_cyclic)
    }

    /// β: so many events give one, or in turn as many as a list says.
    ///
    /// >>> VariantSeries.beta(3) * VariantSeries.mu(3) == e
    /// True
    #[staticmethod]
    fn beta<'py>(weight: &Bound<'py, PyAny>) -> Object<'py> {
        operator(weight, VariantSeries::beta, VariantSeries::beta_cyclic)
    }

    /// ∇: events pass in batches of this size.
    #[staticmethod]
    fn nabla(py: Python<'_>, size: Exponent) -> Object<'_> {
        computed(py, || VariantSeries::nabla(size.0))
    }

    /// Δ: an event waits for the next date that is a multiple of the period.
    ///
    /// >>> VariantSeries.synchronize(4).apply(Series.from_dates([1, 4, 5])).dates(3)
    /// array([4, 4, 8])
    #[staticmethod]
    fn synchronize(py: Python<'_>, period: Exponent) -> Object<'_> {
        computed(py, || VariantSeries::synchronize(period.0))
    }

    /// An event at the date t waits for `delays[t % len(delays)]`.
    #[staticmethod]
    fn delay<'py>(delays: &Bound<'py, PyAny>) -> Object<'py> {
        let list = exponents(delays)?;
        computed(delays.py(), || VariantSeries::delay_cyclic(&list))
    }

    /// The series with this core, whose kind is "event" or "time".
    #[staticmethod]
    fn from_core<'py>(core: PyRef<'py, Element>, kind: &str) -> Object<'py> {
        let (value, kind) = (
            &core.0,
            match kind {
                "event" => Kind::Event,
                "time" => Kind::Time,
                _ => return Err(exception("ModelError", "the kind is \"event\" or \"time\"")),
            },
        );
        computed(core.py(), || {
            let series = VariantSeries::from_core(kind, &*value.bare().plain()?.as_matrix()?)?;
            let series = Value::from(series).timed(value.scale());
            series.in_ticks(value.scale().unwrap_or(Scale::WHOLE)).map(drop).map(|()| series)
        })
    }

    /// The least (m, b) for which b more events at the input always give m more at the output.
    #[getter]
    fn gain(this: This<'_>) -> PyResult<(i64, i64)> {
        Ok(this.as_super().variant()?.gain())
    }

    /// "event" if it has weights, "time" if its times vary, and None if it is an ordinary series.
    #[getter]
    fn kind(this: This<'_>) -> PyResult<Option<&'static str>> {
        Ok(this
            .as_super()
            .variant()?
            .kind()
            .map(|kind| if kind == Kind::Event { "event" } else { "time" }))
    }

    /// The output for an input, both ordinary series.
    fn apply<'py>(this: This<'py>, input: PyRef<'py, Element>) -> Object<'py> {
        let (series, input) = (&this.as_super().0, &input.0);
        computed(this.py(), || {
            let scale = Value::shared_scale([series, input])?;
            let [series, input] =
                [series, input].map(|value| value.in_ticks(scale.unwrap_or(Scale::WHOLE)));
            let output = series?.variant_series()?.apply(input?.plain()?.scalar()?)?;
            Ok(Value::from(output).timed(scale))
        })
    }

    /// The output when all input is there at the time 0.
    fn impulse_response(this: This<'_>) -> Object<'_> {
        let (series, scale) = (this.as_super().variant()?, this.as_super().0.scale());
        computed(this.py(), || Ok(Value::from(series.impulse_response().copy()?).timed(scale)))
    }

    /// The greatest core: the matrix of ordinary series that the literature computes with.
    fn core(this: This<'_>) -> Object<'_> {
        let (series, scale) = (this.as_super().variant()?, this.as_super().0.scale());
        computed(this.py(), || Ok(Value::from(series.core()?).timed(scale)))
    }

    /// The text with the star on the right. `str` has it on the left.
    fn right_form(this: This<'_>) -> PyResult<String> {
        let (series, scale) = (this.as_super().variant()?, this.as_super().0.scale());
        compute(this.py(), || {
            let form = series.outline(series.kind().unwrap_or(Kind::Event), Side::Right)?;
            text_of(Value::Formed(series, form).timed(scale))
        })
    }
}
