//! The methods of `Series`.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyRange, PyRangeMethods, PyTuple};

use super::arrays::{array, exponents};
use super::call::compute;
use super::classes::{Element, Object, PySeries, base, computed, value_of};
use super::errors::exception;
use super::numbers::{Exponent, check_length, fraction, listed};
use crate::base::memory::{collected, gathered, push};
use crate::base::stop;
use crate::control::scheduler::firings::series_of;
use crate::draw::staircases::{Curve, window};
use crate::error::attempt;
use crate::kernel::operation::Operation;
use crate::{Counter, Error, INFINITY, Monomial, NEG_INFINITY, Polynomial, Result, Series};

type Pair = (Exponent, Exponent);
/// The last time of each step, and its value.
type Steps = Vec<(i128, Exponent)>;
type This<'py> = PyRef<'py, PySeries>;

fn pair(term: Monomial) -> Pair {
    (Exponent(term.gamma()), Exponent(term.delta()))
}

fn monomial(given: &Bound<'_, PyAny>) -> PyResult<Monomial> {
    if let Ok(element) = given.extract::<PyRef<'_, Element>>() {
        return Ok(element.series()?.clone().try_into()?);
    }
    match exponents(given)?[..] {
        [events, time] => Ok(Monomial::new(events, time)),
        _ => Err(exception("ModelError", "a term is a pair (events, time)")),
    }
}

fn sum_of(terms: impl IntoIterator<Item = Monomial>) -> Result<Polynomial> {
    let corners = collected(terms.into_iter().map(|term| term.0));
    corners.and_then(Polynomial::from_corners).map_err(|fault| fault.during("series"))
}

/// What `read` gives at each of these events or times. A count n stands for 0 to n − 1.
fn look_up<'py>(
    this: &This<'py>,
    points: &Bound<'py, PyAny>,
    read: fn(&Series, i64) -> Result<i64>,
) -> Object<'py> {
    let (py, series) = (this.py(), this.as_super().series()?);
    let points = match points.extract::<isize>() {
        Ok(count) if points.len().is_err() => PyRange::new(py, 0, count)?.into_any(),
        _ => points.clone(),
    };
    let points = match points.cast::<PyRange>() {
        Ok(range) => {
            let (length, start, step) =
                (points.len()?, range.start()? as i128, range.step()? as i128);
            check_length(length)?;
            let point = |index| Exponent::of_whole(start + index as i128 * step);
            gathered((0..length).map(|index| point(index).map(|point| point.0)))?
        }
        Err(_) => exponents(&points)?,
    };
    let each =
        |(step, &point)| -> Result<i64> { stop::check_at(step).map(|()| read(series, point))? };
    let found =
        compute(py, || attempt("lookup", || gathered(points.iter().enumerate().map(each))))?;
    array(py, &found)
}

#[pymethods]
impl PySeries {
    #[new]
    #[pyo3(signature = (text = None))]
    fn new(text: Option<&Bound<'_, PyAny>>) -> PyResult<PyClassInitializer<Self>> {
        let series = text
            .map_or(Ok(Series::epsilon()), |text| PyResult::Ok(value_of(text)?.into_series()?))?;
        Ok(base(series).add_subclass(Self))
    }

    /// The series p ⊕ q·r*, from terms that are pairs (events, time).
    ///
    /// >>> Series.from_terms([(-1, 0)], [(5, 2)], period=(2, 1))
    /// Series('g-1.d0+(g5.d2).[g2.d1]*')
    #[staticmethod]
    #[pyo3(signature = (transient, pattern = None, period = None))]
    fn from_terms<'py>(
        transient: &Bound<'py, PyAny>,
        pattern: Option<&Bound<'py, PyAny>>,
        period: Option<&Bound<'py, PyAny>>,
    ) -> Object<'py> {
        let terms = |list| listed(list, |term| monomial(&term));
        let (p, q) = (terms(transient)?, pattern.map(terms).transpose()?.unwrap_or_default());
        let r = period.map_or(Ok(Monomial::E), monomial)?;
        computed(transient.py(), || Series::new(&sum_of(p)?, &sum_of(q)?, r))
    }

    /// The counter of events that happen at these dates, from a list or an array.
    ///
    /// No event comes after them, unless there is a `period` (events, time): then the last so many
    /// events repeat after that time.
    ///
    /// >>> Series.from_dates([3, 3, 7])
    /// Series('g0.d3+g2.d7+g3.d+inf')
    /// >>> Series.from_dates([0, 4, 5], period=(2, 10)).dates(6).tolist()
    /// [0, 4, 5, 14, 15, 24]
    #[staticmethod]
    #[pyo3(signature = (dates, *, period = None))]
    fn from_dates<'py>(
        dates: &Bound<'py, PyAny>,
        period: Option<&Bound<'py, PyAny>>,
    ) -> Object<'py> {
        let (py, mut dates, period) =
            (dates.py(), exponents(dates)?, period.map(monomial).transpose()?);
        computed(py, || {
            if let Some(early) = dates.windows(2).position(|pair| pair[0] > pair[1]) {
                return Err(Error::model(format_args!(
                    "the date of event {} is before that of event {early}; sort the dates",
                    early + 1
                )));
            }
            let Some(period) = period else {
                return attempt("series", || {
                    push(&mut dates, INFINITY)?;
                    series_of(0, &dates, None)
                });
            };
            let repeated = usize::try_from(period.gamma()).ok().filter(|&events| events > 0);
            let first = repeated.and_then(|events| dates.len().checked_sub(events));
            match first.filter(|&first| {
                dates[first].saturating_add(period.delta()) >= dates[dates.len() - 1]
            }) {
                Some(first) => attempt("series", || {
                    series_of(0, &dates, Some((dates.len() - first, period.delta())))
                }),
                None => Err(Error::model(
                    "the period (events, time) repeats the last so many dates, which must lie within that time",
                )),
            }
        })
    }

    /// The dates of the first so many events, or of those in a range or an array, as an array.
    ///
    /// Events count from 0. One that never comes has the date `inf`. Without NumPy, it gives a list.
    ///
    /// >>> Series("d4.[g1.d5]*").dates(3)
    /// array([ 4,  9, 14])
    fn dates<'py>(this: This<'py>, events: &Bound<'py, PyAny>) -> Object<'py> {
        look_up(&this, events, Series::date_of)
    }

    /// The counts at the first so many times from 0, or at those in a range or an array, as an array.
    ///
    /// The count at a time is that of the events strictly before it. Without NumPy, it gives a list.
    ///
    /// >>> Series.from_dates([1, 1, 3]).values(5)
    /// array([0, 0, 2, 2, 3])
    fn values<'py>(this: This<'py>, times: &Bound<'py, PyAny>) -> Object<'py> {
        look_up(&this, times, Series::value_at)
    }

    /// The date of one event.
    ///
    /// >>> Series("d4.[g1.d5]*").date_of(10**12)
    /// 5000000000004
    fn date_of(this: This<'_>, event: Exponent) -> PyResult<Exponent> {
        Ok(Exponent(this.as_super().series()?.date_of(event.0)?))
    }

    /// The count at one time.
    ///
    /// >>> gd(5, 2).value_at(2), gd(5, 2).value_at(3)
    /// (5, inf)
    fn value_at(this: This<'_>, time: Exponent) -> PyResult<Exponent> {
        Ok(Exponent(this.as_super().series()?.value_at(time.0)?))
    }

    /// The events per unit of time in the long run, or `inf`.
    ///
    /// >>> gd(2, 5).star().throughput()
    /// Fraction(2, 5)
    fn throughput(this: This<'_>) -> Object<'_> {
        match this.as_super().series()?.throughput() {
            rate if rate.time() == 0 => f64::INFINITY.into_bound_py_any(this.py()),
            rate => fraction(this.py(), rate.events().into(), rate.time().into()),
        }
    }

    /// The least x with `monomial * x >= self`.
    ///
    /// >>> gd(5, 7).dual_residual(gd(2, 3))
    /// Series('g3.d4')
    fn dual_residual<'py>(this: This<'py>, monomial: PyRef<'py, Element>) -> Object<'py> {
        Monomial::try_from(monomial.series()?.clone())?;
        this.as_super().operate(this.py(), Operation::DualResidual, &monomial)
    }

    /// The terms (events, time) of p in p ⊕ q·r*. For a polynomial, those are all its terms.
    #[getter]
    fn transient(this: This<'_>) -> PyResult<Bound<'_, PyTuple>> {
        PyTuple::new(this.py(), this.as_super().series()?.transient().map(pair))
    }

    /// The terms (events, time) of q in p ⊕ q·r*.
    #[getter]
    fn pattern(this: This<'_>) -> PyResult<Bound<'_, PyTuple>> {
        PyTuple::new(this.py(), this.as_super().series()?.pattern().map(pair))
    }

    /// The (events, time) of r in p ⊕ q·r*, or None for a polynomial.
    #[getter]
    fn period(this: This<'_>) -> PyResult<Option<Pair>> {
        Ok(this.as_super().series()?.period().map(pair))
    }

    /// For a picture of these series: its first time, and for each the last time and the value of every step.
    #[staticmethod]
    fn _steps(
        all: Vec<PyRef<'_, Element>>,
        start: Option<i64>,
        stop: Option<i64>,
    ) -> PyResult<(i128, Vec<Steps>)> {
        let curve = |each: &PyRef<'_, Element>| {
            Ok(Curve { label: String::new(), series: each.series()?.clone(), minus: None })
        };
        let panels = [all.iter().map(curve).collect::<Result<Vec<_>>>()?];
        let (window, narrow) = (window(&panels, start, stop), |value: i128| {
            Exponent(value.clamp(NEG_INFINITY.into(), INFINITY.into()) as i64)
        });
        let steps = |curve: &Curve| {
            Ok(curve
                .steps(window)?
                .into_iter()
                .map(|(end, value)| (end.min(window.high), narrow(value)))
                .collect())
        };
        Ok((window.low, panels[0].iter().map(steps).collect::<Result<_>>()?))
    }
}
