//! The naive twins: each operation by its pointwise definition, on 128-bit integers.
//!
//! Nothing here calls an operation of the library, except to build operands and read results.

use dioid::{Counter, Error, INFINITY, Monomial, NEG_INFINITY, Polynomial, Result, Series};

pub const POS: i128 = i128::MAX;
pub const NEG: i128 = i128::MIN;
/// Earlier and later than every finite exponent.
pub const LONG_AGO: i128 = -(1 << 70);
const FAR_AHEAD: i128 = 1 << 70;

pub type Term = (i128, i128);

pub fn wide(value: i64) -> i128 {
    match value {
        INFINITY => POS,
        NEG_INFINITY => NEG,
        _ => value.into(),
    }
}

pub fn narrow(value: i128) -> Option<i64> {
    match value {
        POS => Some(INFINITY),
        NEG => Some(NEG_INFINITY),
        _ => i64::try_from(value).ok().filter(|&value| value != INFINITY && value != NEG_INFINITY),
    }
}

pub fn is_finite(value: i128) -> bool {
    value != POS && value != NEG
}

pub fn plus(a: i128, b: i128, undecided: i128) -> i128 {
    match (a, b) {
        (POS, NEG) | (NEG, POS) => undecided,
        (POS, _) | (_, POS) => POS,
        (NEG, _) | (_, NEG) => NEG,
        _ => a + b,
    }
}

pub fn minus(a: i128, b: i128, undecided: i128) -> i128 {
    // The complement of one infinity is the other.
    plus(a, if is_finite(b) { -b } else { !b }, undecided)
}

/// On 64 bits when that is enough, which makes long runs several times quicker.
fn quotient(a: i128, b: i128) -> i128 {
    match (u64::try_from(a), u64::try_from(b)) {
        (Ok(a), Ok(b)) => (a / b).into(),
        _ => a / b,
    }
}

pub fn lcm(a: i128, b: i128) -> i128 {
    let (mut x, mut y) = (a, b);
    while y != 0 {
        (x, y) = (y, x % y);
    }
    a / x * b
}

/// p ⊕ q·r*, in no particular form.
#[derive(Clone, Debug)]
pub struct Raw {
    pub p: Vec<Term>,
    pub q: Vec<Term>,
    pub r: Term,
}

impl Raw {
    pub fn polynomial(p: Vec<Term>) -> Self {
        Self { p, q: vec![], r: (0, 0) }
    }

    pub fn of(series: &Series) -> Self {
        let term = |m: Monomial| (wide(m.gamma()), wide(m.delta()));
        Self {
            p: series.transient().map(term).collect(),
            q: series.pattern().map(term).collect(),
            r: series.period().map_or((0, 0), term),
        }
    }

    /// `None` if an exponent does not fit.
    pub fn try_build(&self) -> Option<Result<Series>> {
        let monomial = |&(g, d): &Term| Some(Monomial::new(narrow(g)?, narrow(d)?));
        let polynomial =
            |terms: &[Term]| terms.iter().map(monomial).collect::<Option<Polynomial>>();
        Some(Series::new(&polynomial(&self.p)?, &polynomial(&self.q)?, monomial(&self.r)?))
    }

    pub fn build(&self) -> Series {
        self.try_build().unwrap().unwrap()
    }

    pub fn value(&self, t: i128) -> i128 {
        let (nu, tau) = self.r;
        let once = self.p.iter().chain(&self.q).filter(|term| term.1 >= t).map(|term| term.0);
        let repeated =
            self.q.iter().filter(|term| tau > 0 && nu != POS && term.1 != NEG && term.1 < t).map(
                |&(g, d)| {
                    let laps = if tau == POS { 1 } else { quotient(t - d + tau - 1, tau) };
                    plus(g, laps * nu, POS)
                },
            );
        once.chain(repeated).min().unwrap_or(POS)
    }

    // The rest is for canonical series only.

    pub fn is_periodic(&self) -> bool {
        !self.q.is_empty()
    }

    pub fn ends(&self) -> bool {
        self.value(FAR_AHEAD) == POS
    }

    /// The period, with (0, 1) for a polynomial.
    pub fn rate(&self) -> Term {
        if self.is_periodic() { self.r } else { (0, 1) }
    }

    /// Positive when this counter grows faster than the other.
    pub fn lead_over(&self, other: &Self) -> i128 {
        self.rate().0 * other.rate().1 - other.rate().0 * self.rate().1
    }

    /// The last finite time among the stored terms.
    pub fn last_time(&self) -> i128 {
        self.p.iter().chain(&self.q).map(|term| term.1).filter(|&d| is_finite(d)).max().unwrap_or(0)
    }

    pub fn first_time(&self) -> i128 {
        self.terms().next().map(|term| term.1).filter(|&d| is_finite(d)).unwrap_or(0)
    }

    pub fn terms(&self) -> impl Iterator<Item = Term> {
        let laps = (0..).take_while(move |_| self.is_periodic());
        let repeated = laps.flat_map(move |k| {
            self.q.iter().map(move |&(g, d)| (g + k * self.r.0, d + k * self.r.1))
        });
        self.p.iter().copied().chain(repeated)
    }

    /// The terms that give the values up to `time`.
    pub fn terms_until(&self, time: i128) -> impl Iterator<Item = Term> {
        let mut done = false;
        self.terms().take_while(move |term| !std::mem::replace(&mut done, term.1 >= time))
    }
}

/// Strictly increasing corners, the shortest period, then the shortest transient.
pub fn assert_canonical(series: &Series) {
    let raw = Raw::of(series);
    let (start, length) = (raw.p.len(), raw.q.len());
    let terms: Vec<Term> = raw.terms().take(start + 2 * length).collect();
    assert!(terms.iter().all(|&(g, d)| g != POS && d != NEG), "{series} holds eps");
    assert!(
        terms.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 < pair[1].1),
        "{series} is not sorted"
    );
    let step = |from: usize, by: usize| {
        (minus(terms[from + by].0, terms[from].0, POS), terms[from + by].1 - terms[from].1)
    };
    for shorter in (1..length).filter(|shorter| length % shorter == 0) {
        assert!(
            (start..start + length).any(|i| step(i, shorter) != step(start, shorter)),
            "{series} has a shorter period"
        );
    }
    assert!(
        start == 0 || length == 0 || step(start - 1, length) != raw.r,
        "{series} has a shorter transient"
    );
}

/// Checks a result up to `horizon`, and for two periods past its own transient. The true counter
/// does not decrease, so it is enough to agree at both ends of each step.
pub fn assert_follows(result: &Series, horizon: i128, definition: impl Fn(i128) -> i128) {
    assert_canonical(result);
    let raw = Raw::of(result);
    let horizon = horizon.max(reach(result));
    let next_values = raw.terms().skip(1).map(|term| term.0).chain([POS]);
    let corners = raw.terms().take_while(|term| term.1 < horizon).zip(next_values);
    let steps = corners.flat_map(|((g, d), next)| [(d, g), (d + 1, next)]);
    for (t, value) in steps.chain([LONG_AGO, horizon].map(|t| (t, raw.value(t)))) {
        assert_eq!(value, definition(t), "{result} at time {t}");
    }
}

/// The time two periods past the stored terms.
fn reach(result: &Series) -> i128 {
    let raw = Raw::of(result);
    raw.last_time() + 2 * raw.rate().1
}

/// The classical time by which two counters have stopped crossing, plus two common periods.
pub fn settling_time(a: &Raw, b: &Raw) -> i128 {
    let start = a.last_time().max(b.last_time()) + 1;
    let (tau, tau2) = (a.rate().1, b.rate().1);
    let settled = start + 2 * lcm(tau, tau2);
    if a.ends() || b.ends() || a.lead_over(b) == 0 {
        return settled;
    }
    let values =
        [a, b].into_iter().flat_map(|raw| raw.terms_until(start + raw.rate().1)).map(|term| term.0);
    let values: Vec<i128> = values.filter(|&g| is_finite(g)).collect();
    let spread = values.iter().max().zip(values.iter().min()).map_or(0, |(high, low)| high - low);
    settled + (spread + a.rate().0 + b.rate().0) * tau * tau2 / a.lead_over(b).abs()
}

/// The last time of each stretch, up to `horizon`, on which both counters are constant.
fn stretches(a: &Raw, b: &Raw, horizon: i128) -> Vec<i128> {
    let corners = [a, b]
        .into_iter()
        .flat_map(|raw| raw.terms().map(|term| term.1).take_while(|&d| d < horizon));
    let mut times: Vec<i128> = corners.chain([horizon]).collect();
    times.sort_unstable();
    times.dedup();
    times
}

pub fn precedes(a: &Raw, b: &Raw) -> bool {
    stretches(a, b, settling_time(a, b)).into_iter().all(|t| a.value(t) >= b.value(t))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Oplus,
    Inf,
    HadamardProd,
    HadamardRes,
    HadamardDualres,
    Otimes,
    Residual,
    Star,
    CausalPart,
}

impl Op {
    pub const ALL: [Self; 9] = [
        Self::Oplus,
        Self::Inf,
        Self::HadamardProd,
        Self::HadamardRes,
        Self::HadamardDualres,
        Self::Otimes,
        Self::Residual,
        Self::Star,
        Self::CausalPart,
    ];

    pub fn apply(self, a: &Series, b: &Series) -> Result<Series> {
        match self {
            Self::Oplus => a.oplus(b),
            Self::Inf => a.inf(b),
            Self::HadamardProd => a.hadamard_prod(b),
            Self::HadamardRes => a.hadamard_res(b),
            Self::HadamardDualres => a.hadamard_dualres(b),
            Self::Otimes => a.otimes(b),
            Self::Residual => a.residual(b),
            Self::Star => a.star(),
            Self::CausalPart => a.causal_part(),
        }
    }

    /// Applies the operation, and panics unless the outcome is the one that the definition gives.
    pub fn check(self, a: &Series, b: &Series) -> Result<Series> {
        let outcome = self.apply(a, b);
        let (a, b) = (&Raw::of(a), &Raw::of(b));
        match (&outcome, self.refuses(a, b)) {
            (Ok(result), false) => self.check_value(a, b, result),
            (
                Err(
                    Error::DualResidualUndefined
                    | Error::NonCausalStar { .. }
                    | Error::NoFirstCorner { .. },
                ),
                true,
            ) => {}
            (outcome, refuses) => panic!("{self:?} gave {outcome:?}; a refusal is due: {refuses}"),
        }
        outcome
    }

    fn refuses(self, a: &Raw, b: &Raw) -> bool {
        let top = a.value(FAR_AHEAD) == NEG;
        match self {
            Self::HadamardDualres => {
                let horizon = a.last_time().max(b.last_time()) + 1;
                stretches(a, b, horizon)
                    .into_iter()
                    .any(|t| a.value(t) != POS && !is_finite(b.value(t)))
            }
            Self::Star => a.value(LONG_AGO) < 0 && !top,
            Self::Residual => {
                a.value(LONG_AGO) == NEG
                    && !top
                    && !a.ends()
                    && b.is_periodic()
                    && a.lead_over(b) <= 0
            }
            _ => false,
        }
    }

    fn check_value(self, a: &Raw, b: &Raw, result: &Series) {
        let pointwise = |f: fn(i128, i128) -> i128| {
            assert_follows(result, settling_time(a, b), |t| f(a.value(t), b.value(t)))
        };
        match self {
            Self::Oplus => pointwise(Ord::min),
            Self::Inf => pointwise(Ord::max),
            Self::HadamardProd => pointwise(|x, y| plus(x, y, POS)),
            Self::HadamardRes => check_running_maximum(a, b, result),
            Self::HadamardDualres => check_minimum_ahead(a, b, result),
            Self::Otimes => check_convolution(a, b, result),
            Self::Residual => check_deconvolution(a, b, result),
            Self::Star => check_star(a, result),
            Self::CausalPart => {
                assert_follows(result, settling_time(a, a), |t| a.value(t.max(0)).max(0))
            }
        }
    }
}

fn check_running_maximum(y: &Raw, a: &Raw, result: &Series) {
    let horizon = settling_time(y, a).max(reach(result));
    let times = stretches(y, a, horizon);
    let mut values: Vec<i128> = times.iter().map(|&t| minus(y.value(t), a.value(t), NEG)).collect();
    for i in 1..values.len() {
        values[i] = values[i].max(values[i - 1]);
    }
    assert_follows(result, horizon, |t| values[times.partition_point(|&time| time < t)]);
}

fn check_minimum_ahead(y: &Raw, a: &Raw, result: &Series) {
    if !y.ends() && y.lead_over(a) < 0 {
        return assert!(result.is_top(), "{result} should be T: the difference falls without end");
    }
    let horizon = settling_time(y, a).max(reach(result));
    let times = stretches(y, a, horizon + lcm(y.rate().1, a.rate().1));
    let mut values: Vec<i128> = times.iter().map(|&t| minus(y.value(t), a.value(t), POS)).collect();
    for i in (1..values.len()).rev() {
        values[i - 1] = values[i - 1].min(values[i]);
    }
    assert_follows(result, horizon, |t| values[times.partition_point(|&time| time < t)]);
}

/// The convolutions cost a pass over the terms for each time, so they are checked in full only up
/// to the result's own reach, and then at one time past the classical bound.
fn assert_follows_and_ends_right(result: &Series, far: i128, definition: impl Fn(i128) -> i128) {
    assert_follows(result, 0, &definition);
    let far = far.max(reach(result));
    assert_eq!(Raw::of(result).value(far), definition(far), "{result} at time {far}");
}

fn check_convolution(a: &Raw, b: &Raw, result: &Series) {
    let far = settling_time(a, b) + a.last_time().abs() + b.last_time().abs();
    assert_follows_and_ends_right(result, far, |t| {
        // On each step of `a`, the best u is its last time.
        let choices = a.terms_until(t - b.first_time());
        choices
            .map(|(g, u)| plus(g, b.value(if u == POS { LONG_AGO } else { t - u }), POS))
            .min()
            .unwrap_or(POS)
    });
}

fn check_deconvolution(a: &Raw, b: &Raw, result: &Series) {
    if !b.ends()
        && a.value(FAR_AHEAD) != NEG
        && (a.ends() || a.lead_over(b) > 0 || b.value(FAR_AHEAD) == NEG)
    {
        return assert!(
            result.is_epsilon(),
            "{result} should be eps: the difference grows without end"
        );
    }
    let settled = settling_time(a, b);
    assert_follows_and_ends_right(result, settled, |t| {
        // On each step of `b`, the best u is its last time. A period after both repeat, none is better.
        let both_repeat =
            b.last_time().max(a.last_time() - if t == LONG_AGO { -settled } else { t });
        let choices = b.terms_until(both_repeat + 1 + lcm(a.rate().1, b.rate().1));
        let shifted = |u: i128| a.value(if u == POS { FAR_AHEAD } else { t + u });
        choices.map(|(g, u)| minus(shifted(u), g, NEG)).max().unwrap_or(NEG)
    });
}

fn check_star(a: &Raw, result: &Series) {
    if a.value(FAR_AHEAD) == NEG {
        return assert!(result.is_top());
    }
    let horizon = (reach(result) + 2 * a.last_time().max(0)).max(150);
    let terms: Vec<Term> = a.terms_until(horizon).filter(|term| term.1 > 0).collect();
    let mut table = vec![0];
    for t in 1..=horizon {
        let useful = &terms[..terms.len().min(terms.partition_point(|term| term.1 < t) + 1)];
        let best = useful.iter().map(|&(g, d)| plus(g, table[(t - d.min(t)) as usize], POS)).min();
        table.push(best.unwrap_or(POS));
    }
    assert_follows(result, horizon, |t| table[t.max(0) as usize]);
}
