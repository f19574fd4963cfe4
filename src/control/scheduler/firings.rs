//! The dates of one transition, for any number of jobs.

use std::ops::Range;
use std::sync::Arc;

use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, push};
use crate::base::stop;
use crate::graph::fraction::{lcm, narrowed};
use crate::{Counter, INFINITY, Monomial, NEG_INFINITY, Polynomial, Result, Series, corner_limit};

/// Each series holds from its job on, until the next one does. One series would have to list every job
/// between two disturbances of an endless plan.
#[derive(Clone, Debug, Default)]
pub struct Firings(Vec<(i64, Arc<Series>)>);

/// The series of these dates from the job `first` on. With a `regime` of n jobs and a time, the last n
/// dates repeat after that time.
pub fn series_of(first: i64, dates: &[i64], regime: Option<(usize, i64)>) -> Result<Series> {
    let start = dates.len() - regime.map_or(0, |regime| regime.0);
    let part = |range: Range<usize>| {
        let known = range.filter(|&index| dates[index] != NEG_INFINITY);
        Polynomial::from_corners(collected(
            known.map(|index| Corner::new(first + index as i64, dates[index])),
        )?)
    };
    Ok(match regime {
        None => part(0..start)?.into(),
        Some((jobs, time)) => Series::new(
            &part(0..start)?,
            &part(start..dates.len())?,
            Monomial::new(jobs as i64, time),
        )?,
    })
}

/// The job from which a series repeats, and after how many.
fn regime(series: &Series) -> Option<(i64, i64)> {
    Some((series.pattern().next()?.gamma(), series.period()?.gamma()))
}

/// The job from which two series both repeat, and after how many.
pub fn common_regime(a: (i64, i64), b: (i64, i64)) -> Outcome<(i64, i64)> {
    Ok((a.0.max(b.0), narrowed(lcm(a.1.into(), b.1.into())?)?))
}

/// Visits these jobs in groups that have the same two dates, since one corner of a series can stand for
/// billions of jobs. Dates never fall, so a group is alike if its first and its last job are.
pub fn for_each_group(
    jobs: Range<i64>,
    dates: impl Fn(i64) -> Result<[i64; 2]>,
    mut visit: impl FnMut(Range<i64>, [i128; 2]) -> Result<()>,
) -> Result<()> {
    let (mut job, mut previous) = (jobs.start, None);
    while job < jobs.end {
        stop::check()?;
        let (own, mut count) = (dates(job)?, 1);
        // Most jobs stand alone, so it looks ahead only after two that are alike.
        let is_alike = previous.replace(own) == Some(own);
        while is_alike && count <= (jobs.end - job) / 2 && dates(job + 2 * count - 1)? == own {
            count *= 2;
        }
        visit(job..job + count, own.map(i128::from))?;
        job += count;
    }
    Ok(())
}

impl Firings {
    /// Makes this the series of all jobs from `first` on.
    pub fn continue_with(&mut self, first: i64, series: Series) -> Result<()> {
        self.0.truncate(self.0.partition_point(|piece| piece.0 < first));
        if let Some((_, last)) =
            self.0.last().filter(|last| last.1.period().is_some() && series.period().is_some())
            && last.inf(&Monomial::new(first, INFINITY))? == series
        {
            return Ok(());
        }
        Ok(push(&mut self.0, (first, Arc::new(series)))?)
    }

    /// The job from which the dates repeat for ever, and after how many.
    pub fn last_regime(&self) -> Option<(i64, i64)> {
        let (first, series) = self.0.last()?;
        regime(series).map(|(start, jobs)| (start.max(*first), jobs))
    }

    pub fn date(&self, job: i64) -> Result<i64> {
        let count = self.0.partition_point(|piece| piece.0 <= job);
        self.0[..count].last().map_or(Ok(NEG_INFINITY), |piece| piece.1.date_of(job))
    }

    /// Each series, with those of the first so many jobs that it holds for.
    fn pieces(&self, jobs: i64) -> impl Iterator<Item = (Range<i64>, &Series)> {
        let ends = self.0.iter().skip(1).map(|piece| piece.0).chain([jobs]);
        let all = self.0.iter().zip(ends);
        all.map(move |((first, series), end)| (*first..end.min(jobs), &**series))
            .filter(|piece| !piece.0.is_empty())
    }

    /// How many of so many jobs fire before this time.
    pub fn before(&self, time: i64, jobs: i64) -> Result<i64> {
        for (range, series) in self.pieces(jobs) {
            let count = series.value_at(time)?.max(range.start);
            if count < range.end {
                return Ok(count);
            }
        }
        Ok(jobs)
    }

    pub fn to_series(&self, jobs: i64) -> Result<Series> {
        let mut sum = Series::from(Monomial::new(jobs, INFINITY));
        for (range, series) in self.pieces(jobs) {
            if range.end == INFINITY {
                return sum.oplus(series);
            }
            let laps = regime(series).map_or(0, |(start, period)| (range.end - start) / period);
            if laps.saturating_mul(series.pattern().len() as i64) > corner_limit() as i64 {
                return Err(Fault::LimitReached.into());
            }
            sum = sum.oplus(
                &series.inf(&Monomial::new(NEG_INFINITY, series.date_of(range.end - 1)?))?,
            )?;
        }
        Ok(sum)
    }

    /// How many of so many jobs fire after their due date, or +∞.
    ///
    /// Once both series repeat, the lateness of every n-th job grows evenly, and so passes 0 at most once.
    pub fn late(&self, due: &Series, jobs: i64) -> Result<i64> {
        let mut count = 0i64;
        for (range, series) in self.pieces(jobs.min(due.value_at(INFINITY)?)) {
            let dates = |job: i64| Ok([series.date_of(job)?, due.date_of(job)?]);
            let (start, period) = match regime(series).zip(regime(due)) {
                Some((own, other)) => common_regime(own, other)?,
                None if range.end == INFINITY => continue,
                None => (range.end, 1),
            };
            let start = start.clamp(range.start, range.end);
            for_each_group(range.start..start, dates, |group, [date, due]| {
                count = count.saturating_add((group.end - group.start) * i64::from(date > due));
                Ok(())
            })?;
            // Each job of one period stands for its later copies too. Those before `split` have one more.
            let split = start + (range.end - start) % period;
            for part in [start..split, split..start.saturating_add(period).min(range.end)] {
                let laps = i128::from((range.end - 1 - part.start) / period + 1);
                for_each_group(part, dates, |group, [date, due]| {
                    let [next, next_due] =
                        dates(group.start.saturating_add(period))?.map(i128::from);
                    let (first, growth) = (date - due, (next - next_due) - (date - due));
                    let late = match growth {
                        _ if range.end == INFINITY && (growth, first) > (0, 0) => INFINITY.into(),
                        0 => laps * i128::from(first > 0),
                        1.. => laps - ((-first).div_euclid(growth) + 1).clamp(0, laps),
                        _ => ((first - 1).div_euclid(-growth) + 1).clamp(0, laps),
                    };
                    count =
                        count.saturating_add((late as i64).saturating_mul(group.end - group.start));
                    Ok(())
                })?;
            }
        }
        Ok(count)
    }
}
