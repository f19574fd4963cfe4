//! The token game of one process beside the holds of others, and its fixed point in series.

use dioid::control::{Due, Jobs, Plant, Process, Window};
use dioid::{Counter, INFINITY, Matrix, Monomial, NEG_INFINITY, Polynomial, Series};

/// For each job, the date of each transition.
pub type Dates = Vec<Vec<i64>>;
/// For each resource, from when to when each unit is kept from others.
pub type Holds = Vec<Vec<(i64, i64)>>;

pub fn dates_of(process: &Process, jobs: &Jobs, count: i64) -> Dates {
    let job =
        |job| process.graph.names().map(|name| jobs.date(name, job).unwrap().unwrap()).collect();
    (0..count).map(job).collect()
}

pub fn outages(plant: &Plant) -> Holds {
    plant
        .resources
        .iter()
        .map(|resource| resource.outages.repeat(resource.capacity as usize))
        .collect()
}

/// The series of these dates, in any order, which ends with their number.
pub fn series_of(mut dates: Vec<i64>) -> Series {
    dates.sort_unstable();
    let terms = (0..).zip(dates.into_iter().chain([INFINITY]));
    terms.map(|(job, date)| Monomial::new(job, date)).collect::<Polynomial>().into()
}

fn next_opening(window: &Window, date: i64) -> Option<i64> {
    let next = |&(from, to): &(i64, i64)| {
        let shift = window.every.map_or(0, |period| -(to - date).div_euclid(period) * period);
        (date <= to + shift).then_some(date.max(from + shift))
    };
    window.open.iter().filter_map(next).min()
}

pub struct Judge<'a> {
    pub plant: &'a Plant,
    pub process: &'a Process,
    pub others: &'a Holds,
}

impl Judge<'_> {
    fn number(&self, name: &str) -> usize {
        self.process.graph.transition(name).unwrap()
    }

    /// The resource, the take, the release and the recovery.
    fn uses(&self) -> impl Iterator<Item = (usize, usize, usize, i64)> {
        self.process.uses.iter().map(|used| {
            let index =
                self.plant.resources.iter().position(|each| each.name == used.resource).unwrap();
            let recovery = self.plant.resources[index].recovery;
            (index, self.number(&used.take), self.number(&used.release), recovery)
        })
    }

    pub fn chosen(&self) -> Vec<usize> {
        let takes = self.uses().map(|used| used.1);
        self.process.graph.inputs().unwrap().into_iter().chain(takes).collect()
    }

    pub fn due(&self) -> Vec<(usize, &[i64])> {
        let listed = self.process.due.iter().map(|(output, due)| match due {
            Due::Dates(dates) => (self.number(output), &dates[..]),
            _ => unreachable!(),
        });
        listed.collect()
    }

    pub fn holds(&self, dates: &[Vec<i64>]) -> Holds {
        let mut holds = self.others.clone();
        for (resource, take, release, recovery) in self.uses() {
            holds[resource].extend(dates.iter().map(|job| (job[take], job[release] + recovery)));
        }
        holds
    }

    /// The first job and take of this process that find no unit free, and the next time at which one is.
    fn clash(&self, dates: &Dates) -> Option<(usize, usize, i64)> {
        (0..dates.len()).find_map(|job| {
            let before = self.holds(&dates[..job]);
            self.uses().find_map(|(resource, take, release, recovery)| {
                let (start, end) = (dates[job][take], dates[job][release] + recovery);
                let times = before[resource].iter().map(|hold| hold.0).chain([start]);
                times.filter(|time| (start..end).contains(time)).find_map(|time| {
                    let ends = before[resource]
                        .iter()
                        .filter(|hold| (hold.0..hold.1).contains(&time))
                        .map(|hold| hold.1);
                    let is_full =
                        ends.clone().count() as i64 >= self.plant.resources[resource].capacity;
                    // A hold that can be empty may become so, which only single steps can find.
                    let is_emptiable = self.least_hold(take, release) + recovery == 0;
                    let free = ends.min()?.min(if is_emptiable { end } else { INFINITY });
                    is_full.then_some((job, take, free))
                })
            })
        })
    }

    fn least_hold(&self, take: usize, release: usize) -> i64 {
        let graph = &self.process.graph;
        graph
            .transfer_between(graph.name(take).unwrap(), graph.name(release).unwrap())
            .unwrap()
            .date_of(0)
            .unwrap()
    }

    /// The earliest dates from these on that keep to places, windows and resources. `None` if windows run out.
    pub fn earliest(&self, mut dates: Dates) -> Option<Dates> {
        loop {
            let before = dates.clone();
            for job in 0..dates.len() {
                for (transition, name) in self.process.graph.names().enumerate() {
                    let window =
                        self.process.windows.iter().find(|window| window.transition == name);
                    let gap = i64::from(window.is_some_and(|window| window.is_once));
                    let mut date = dates[job][transition].max(
                        job.checked_sub(1)
                            .map_or(NEG_INFINITY, |last| dates[last][transition] + gap),
                    );
                    for place in self.process.graph.places().filter(|place| place.to == name) {
                        if let Some(giver) = job.checked_sub(place.tokens as usize) {
                            date = date.max(
                                dates[giver][self.number(place.from)]
                                    + place.time.at(0).numerator() as i64,
                            );
                        }
                    }
                    for place in self.process.graph.places().filter(|place| place.from == name) {
                        if let Some(most) = place.max_time {
                            date = date
                                .max(dates[job][self.number(place.to)] - most.numerator() as i64);
                        }
                    }
                    dates[job][transition] =
                        window.map_or(Some(date), |window| next_opening(window, date))?;
                }
            }
            if dates == before {
                let Some((job, take, free)) = self.clash(&dates) else { return Some(dates) };
                dates[job][take] = free;
            }
        }
    }

    /// The kept jobs as they are, and of the others only the chosen dates.
    pub fn choices(&self, dates: &Dates, kept: usize, date: impl Fn(i64) -> i64) -> Dates {
        let (mut choices, chosen) = (dates.clone(), self.chosen());
        for (transition, own) in
            choices[kept..].iter_mut().flat_map(|job| job.iter_mut().enumerate())
        {
            *own = if chosen.contains(&transition) { date(*own) } else { -1 << 48 };
        }
        choices
    }

    /// The choices lead to these dates and meet the due dates, and none of them can be later.
    pub fn assert_latest(&self, dates: &Dates, kept: usize, due: &[(usize, Vec<i64>)]) {
        let is_met = |dates: &Dates| {
            due.iter()
                .all(|(output, due)| dates.iter().zip(due).all(|(job, due)| job[*output] <= *due))
        };
        let choices = self.choices(dates, kept, |date| date);
        assert_eq!(self.earliest(choices.clone()).as_ref(), Some(dates));
        assert!(is_met(dates));
        for (job, transition) in (kept..dates.len())
            .flat_map(|job| self.chosen().into_iter().map(move |each| (job, each)))
        {
            let mut later = choices.clone();
            later[job][transition] += 1;
            assert!(
                !self.earliest(later).is_some_and(|later| is_met(&later)),
                "job {job} can fire t{transition} later"
            );
        }
    }

    /// The greatest x with outputs ⪯ z and β(R ⊙ x_release) ⪯ A ⊙ x_take, unless it creeps for too long.
    pub fn fixed_point(&self) -> dioid::Result<Option<Vec<Series>>> {
        let (star, size) =
            (self.process.graph.matrices()?.a.star()?, self.process.graph.transition_count());
        let mut x = vec![Series::top(); size];
        self.due().into_iter().for_each(|(output, due)| x[output] = series_of(due.into()));
        for _ in 0..300 {
            let latest =
                Matrix::from_rows(x.iter().map(|series| [series.clone()]))?.left_residual(&star)?;
            let mut next = Vec::from_iter((0..size).map(|row| latest[(row, 0)].clone()));
            for (resource, take, release, recovery) in self.uses() {
                let (holds, units) = (
                    &self.others[resource],
                    Monomial::new(self.plant.resources[resource].capacity, recovery),
                );
                let taken = series_of(holds.iter().map(|hold| hold.0).collect());
                let released = series_of(holds.iter().map(|hold| hold.1 - recovery).collect());
                next[release] = next[release].inf(
                    &taken.hadamard_prod(&next[take])?.residual(&units)?.hadamard_res(&released)?,
                )?;
            }
            if std::mem::replace(&mut x, next.clone()) == next {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }
}
