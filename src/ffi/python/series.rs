//! The methods of `Series`.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyRange, PyRangeMethods, PyTuple};

use super::arrays::{array, dates_array, exponents};
use super::call::compute;
use super::classes::{Element, Object, PySeries, base, computed};
use super::numbers::{Exponent, check_length, fraction, listed};
use super::terms::{Term, dates_of};
use super::units::{Date, series_in_unit};
use crate::base::memory::{gathered, push};
use crate::base::stop;
use crate::calculator::scale::Scale;
use crate::calculator::value::Value;
use crate::control::scheduler::firings::series_of;
use crate::draw::staircases::{Curve, window};
use crate::error::attempt;
use crate::graph::fraction::product;
use crate::graph::series::matrices::exponent;
use crate::kernel::operation::Operation;
use crate::{Counter, Error, INFINITY, Monomial, NEG_INFINITY, Polynomial, Result, Series};

type Pair = (Exponent, Date);
/// The last time of each step, and its value.
type Steps = Vec<(i128, Exponent)>;
type This<'py> = PyRef<'py, PySeries>;

fn pair(term: Monomial, ticks: i128) -> Pair {
    (Exponent(term.gamma()), Date(term.delta(), ticks))
}

/// The count changes only at whole ticks, so that at any time is the count at the next one.
fn next_tick(term: Term, ticks: i128) -> Result<i64> {
    let Some(time) = term.time() else { return Ok(term.0.delta()) };
    Ok(exponent(time.rounded_up(ticks)?.ticks(ticks)?)?)
}

fn sum_of(terms: &[Term], scale: Option<Scale>) -> Result<Polynomial> {
    let corners = gathered(terms.iter().map(|term| term.in_ticks(scale).map(|term| term.0)))?;
    Polynomial::from_corners(corners).map_err(|fault| fault.during("series"))
}

/// The counter of events at these dates. The period repeats the last ones.
fn from_dates(mut dates: Vec<i64>, period: Option<Monomial>) -> Result<Series> {
    if let Some(early) = dates.windows(2).position(|pair| pair[0] > pair[1]) {
        return Err(Error::model(format_args!(
            "the date of event {} is before that of event {early}; sort the dates",
            early + 1
        )));
    }
    let Some(period) = period else {
        push(&mut dates, INFINITY)?;
        return series_of(0, &dates, None);
    };
    let repeated = usize::try_from(period.gamma()).ok().filter(|&events| events > 0);
    let first = repeated.and_then(|events| dates.len().checked_sub(events));
    match first
        .filter(|&first| dates[first].saturating_add(period.delta()) >= dates[dates.len() - 1])
    {
        Some(first) => series_of(0, &dates, Some((dates.len() - first, period.delta()))),
        None => Err(Error::model(
            "the period (events, time) repeats the last so many dates, which must lie within that time",
        )),
    }
}

/// What `read` gives at each of these events or times. A count n stands for 0 to n − 1.
fn look_up(
    points: &Bound<'_, PyAny>,
    read: impl Fn(i64) -> Result<i64> + Send,
) -> PyResult<Vec<i64>> {
    let py = points.py();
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
    compute(py, move || {
        let each = |(step, &point)| -> Result<i64> { stop::check_at(step).map(|()| read(point))? };
        attempt("lookup", || gathered(points.iter().enumerate().map(each)))
    })
}

#[pymethods]
impl PySeries {
    #[new]
    #[pyo3(signature = (text = None, unit = None))]
    fn new(
        text: Option<&Bound<'_, PyAny>>,
        unit: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<PyClassInitializer<Self>> {
        Ok(base(series_in_unit(text, unit, Value::into_series)?).add_subclass(Self))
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
        let terms = |list| listed(list, |term| Term::of(&term));
        let (p, q) = (terms(transient)?, pattern.map(terms).transpose()?.unwrap_or_default());
        let r = period.map_or(Ok(Term(Monomial::E, None)), Term::of)?;
        computed(transient.py(), || {
            let scale = Term::shared_scale(p.iter().chain(&q).chain([&r]).map(|term| term.1))?;
            let series = Series::new(&sum_of(&p, scale)?, &sum_of(&q, scale)?, r.in_ticks(scale)?)?;
            Ok(Value::from(series).timed(scale))
        })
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
        let (py, period) = (dates.py(), period.map(Term::of).transpose()?);
        let (dates, scale) = dates_of(dates, period.and_then(|period| period.1))?;
        computed(py, || {
            let period = period.map(|period| period.in_ticks(scale)).transpose()?;
            Ok(Value::from(attempt("series", || from_dates(dates, period))?).timed(scale))
        })
    }

    /// The dates of the first so many events, or of those in a range or an array, as an array.
    ///
    /// Events count from 0. One that never comes has the date `inf`. Without NumPy, it gives a list.
    ///
    /// >>> Series("d4.[g1.d5]*").dates(3)
    /// array([ 4,  9, 14])
    fn dates<'py>(this: This<'py>, events: &Bound<'py, PyAny>) -> Object<'py> {
        let (series, ticks) = this.as_super().in_ticks()?;
        dates_array(this.py(), look_up(events, |event| series.date_of(event))?, ticks)
    }

    /// The counts at the first so many times from 0, or at those in a range or an array, as an array.
    ///
    /// The count at a time is that of the events strictly before it. Without NumPy, it gives a list.
    ///
    /// >>> Series.from_dates([1, 1, 3]).values(5)
    /// array([0, 0, 2, 2, 3])
    fn values<'py>(this: This<'py>, times: &Bound<'py, PyAny>) -> Object<'py> {
        let (series, ticks) = this.as_super().in_ticks()?;
        let counts = match this.as_super().0.scale() {
            None => look_up(times, |time| series.value_at(time))?,
            Some(_) if times.len().is_err() && times.extract::<isize>().is_ok() => {
                look_up(times, |time| {
                    series.value_at(next_tick(Term(Monomial::new(0, time), None), ticks)?)
                })?
            }
            Some(_) => {
                listed(times, |time| Ok(series.value_at(next_tick(Term::new(0, &time)?, ticks)?)?))?
            }
        };
        array(this.py(), &counts)
    }

    /// The date of one event.
    ///
    /// >>> Series("d4.[g1.d5]*").date_of(10**12)
    /// 5000000000004
    fn date_of(this: This<'_>, event: Exponent) -> PyResult<Date> {
        let (series, ticks) = this.as_super().in_ticks()?;
        Ok(Date(series.date_of(event.0)?, ticks))
    }

    /// The count at one time.
    ///
    /// >>> gd(5, 2).value_at(2), gd(5, 2).value_at(3)
    /// (5, inf)
    fn value_at(this: This<'_>, time: &Bound<'_, PyAny>) -> PyResult<Exponent> {
        let (series, ticks) = this.as_super().in_ticks()?;
        let time = match this.as_super().0.scale() {
            Some(_) => next_tick(Term::new(0, time)?, ticks)?,
            None => time.extract::<Exponent>()?.0,
        };
        Ok(Exponent(series.value_at(time)?))
    }

    /// The events per unit of time in the long run, or `inf`.
    ///
    /// >>> gd(2, 5).star().throughput()
    /// Fraction(2, 5)
    fn throughput(this: This<'_>) -> Object<'_> {
        let (series, ticks) = this.as_super().in_ticks()?;
        match series.throughput() {
            rate if rate.time() == 0 => f64::INFINITY.into_bound_py_any(this.py()),
            rate => fraction(this.py(), product(rate.events().into(), ticks)?, rate.time().into()),
        }
    }

    /// The least x with `monomial * x >= self`.
    ///
    /// >>> gd(5, 7).dual_residual(gd(2, 3))
    /// Series('g3.d4')
    fn dual_residual<'py>(this: This<'py>, monomial: PyRef<'py, Element>) -> Object<'py> {
        Monomial::try_from(monomial.in_ticks()?.0.clone())?;
        this.as_super().operate(this.py(), Operation::DualResidual, &monomial)
    }

    /// The terms (events, time) of p in p ⊕ q·r*. For a polynomial, those are all its terms.
    #[getter]
    fn transient(this: This<'_>) -> PyResult<Bound<'_, PyTuple>> {
        let (series, ticks) = this.as_super().in_ticks()?;
        PyTuple::new(this.py(), series.transient().map(|term| pair(term, ticks)))
    }

    /// The terms (events, time) of q in p ⊕ q·r*.
    #[getter]
    fn pattern(this: This<'_>) -> PyResult<Bound<'_, PyTuple>> {
        let (series, ticks) = this.as_super().in_ticks()?;
        PyTuple::new(this.py(), series.pattern().map(|term| pair(term, ticks)))
    }

    /// The (events, time) of r in p ⊕ q·r*, or None for a polynomial.
    #[getter]
    fn period(this: This<'_>) -> PyResult<Option<Pair>> {
        let (series, ticks) = this.as_super().in_ticks()?;
        Ok(series.period().map(|term| pair(term, ticks)))
    }

    /// For a picture of these series: its first time, for each the last time and the value of every step, and how many
    /// of those times make the unit.
    #[staticmethod]
    fn _steps(
        all: Vec<PyRef<'_, Element>>,
        start: Option<Bound<'_, PyAny>>,
        stop: Option<Bound<'_, PyAny>>,
    ) -> PyResult<(i128, Vec<Steps>, i128)> {
        let scale = Value::shared_scale(all.iter().map(|each| &each.0))?.unwrap_or(Scale::WHOLE);
        let curve = |each: &PyRef<'_, Element>| {
            Ok(Curve {
                label: String::new(),
                series: each.0.in_ticks(scale)?.copy()?.into_series()?,
                minus: None,
            })
        };
        let panels = [all.iter().map(curve).collect::<Result<Vec<_>>>()?];
        let [start, stop] = [start, stop].map(|end| {
            end.map(|end| PyResult::Ok(next_tick(Term::new(0, &end)?, scale.ticks)?)).transpose()
        });
        let (start, stop) = (start?, stop?);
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
        Ok((window.low, panels[0].iter().map(steps).collect::<Result<_>>()?, scale.ticks))
    }
}
