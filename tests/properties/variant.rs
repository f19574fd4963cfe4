//! Variant series against their definition as operators, and against simulated graphs.

use dioid::variant::{Kind, Operator, Side, Term, VariantSeries};
use dioid::{Counter, INFINITY, MatrixOf, Monomial, NEG_INFINITY, Polynomial, Series};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// How far responses are compared, in time for events and in events for dates.
const HORIZON: i64 = 60;

/// p ⊕ q·r* or p ⊕ r*·q, in no particular form.
#[derive(Clone, Debug)]
pub struct Raw {
    pub kind: Kind,
    pub p: Vec<Term>,
    pub q: Vec<Term>,
    pub r: (i64, i64),
    pub side: Side,
}

fn at(operator: &Operator, k: i64) -> i64 {
    let span = operator.values().len() as i64;
    operator.values()[k.rem_euclid(span) as usize] + k.div_euclid(span) * operator.rise()
}

/// The exponent that the operators act on, where the other one is `fixed`.
pub fn read(kind: Kind, x: &Series, fixed: i64) -> i64 {
    if kind == Kind::Event { x.value_at(fixed) } else { x.date_of(fixed) }.unwrap()
}

pub fn monomial(kind: Kind, varying: i64, fixed: i64) -> Monomial {
    if kind == Kind::Event { Monomial::new(varying, fixed) } else { Monomial::new(fixed, varying) }
}

impl Raw {
    pub fn build(&self) -> VariantSeries {
        let [p, q] =
            [&self.p, &self.q].map(|terms| VariantSeries::from_terms(self.kind, terms).unwrap());
        let star = VariantSeries::from(monomial(self.kind, self.r.0, self.r.1)).star().unwrap();
        p.oplus(&if self.side == Side::Right { q.otimes(&star) } else { star.otimes(&q) }.unwrap())
            .unwrap()
    }

    /// The definition: each term applies its function to the shifted input, and the sum is the least
    /// value or the latest date. The input is a polynomial, so late laps add nothing.
    pub fn output(&self, input: &Series, fixed: i64) -> i64 {
        let laps = (0..=(fixed.abs() + 40) / self.r.1)
            .flat_map(|lap| self.q.iter().map(move |term| (term, lap)));
        let values = self.p.iter().map(|term| (term, 0)).chain(laps).map(|(term, lap)| {
            let shift = lap * self.r.0;
            match read(self.kind, input, fixed - term.exponent - lap * self.r.1) {
                infinite @ (INFINITY | NEG_INFINITY) => infinite,
                value if self.side == Side::Right => at(&term.operator, value + shift),
                value => at(&term.operator, value) + shift,
            }
        });
        if self.kind == Kind::Event {
            values.min().unwrap_or(INFINITY)
        } else {
            values.max().unwrap_or(NEG_INFINITY)
        }
    }
}

fn term(gain: (i64, i64), least: i64) -> impl Strategy<Value = Term> {
    (1..=2i64).prop_flat_map(move |laps| {
        let (rise, span) = (gain.0 * laps, gain.1 * laps);
        (vec(0..=rise, span as usize), least..8, least..8).prop_map(
            move |(mut values, offset, exponent)| {
                values.sort_unstable();
                let values = values.into_iter().map(|value| value + offset).collect();
                Term { operator: Operator::new(values, rise).unwrap(), exponent }
            },
        )
    })
}

fn raw(kind: Kind, gain: (i64, i64), least: i64) -> impl Strategy<Value = Raw> {
    let terms = move || vec(term(gain, least), 0..3);
    (terms(), terms(), (1..5i64, 1..5i64), select(vec![Side::Left, Side::Right]))
        .prop_map(move |(p, q, r, side)| Raw { kind, p, q, r, side })
}

pub fn kind() -> impl Strategy<Value = Kind> {
    select(vec![Kind::Event, Kind::Time])
}

fn gain(kind: Kind) -> impl Strategy<Value = (i64, i64)> {
    (1..4i64, 1..4i64).prop_map(move |(m, b)| (m, if kind == Kind::Event { b } else { m }))
}

pub fn any_raw(kind: Kind) -> impl Strategy<Value = Raw> {
    gain(kind).prop_flat_map(move |gain| raw(kind, gain, -4))
}

fn pair() -> impl Strategy<Value = (Raw, Raw)> {
    kind().prop_flat_map(|kind| (any_raw(kind), any_raw(kind)))
}

fn pair_of_one_gain() -> impl Strategy<Value = (Raw, Raw)> {
    kind().prop_flat_map(|kind| {
        gain(kind).prop_flat_map(move |gain| (raw(kind, gain, -4), raw(kind, gain, -4)))
    })
}

pub fn input() -> impl Strategy<Value = Series> {
    vec((-9..9i64, -9..9i64), 1..5).prop_map(|terms| {
        terms.into_iter().map(|(g, d)| Monomial::new(g, d)).collect::<Polynomial>().into()
    })
}

/// Impulses at more positions than any period here has.
fn impulses(kind: Kind) -> impl Iterator<Item = Series> {
    (-18..18).map(move |k| monomial(kind, k, 0).into())
}

/// The single terms that `greatest` does not cover, each just above it at one place.
pub fn just_above(kind: Kind, greatest: &VariantSeries) -> Vec<VariantSeries> {
    let ((rise, span), sign) = (greatest.gain(), if kind == Kind::Event { 1 } else { -1 });
    let places = (0..span).flat_map(|k| [-12, -3, 0, 1, 7, 22].map(|exponent| (k, exponent)));
    let term = |(k, exponent): (i64, i64)| {
        let value = read(kind, &greatest.apply(&monomial(kind, k, 0).into()).unwrap(), exponent);
        let value =
            if value == INFINITY || value == NEG_INFINITY { 1000 * sign } else { value - sign };
        let values = (0..span).map(|j| value + if sign * (j - k) > 0 { sign * rise } else { 0 });
        let operator = Operator::new(values.collect(), rise).unwrap();
        VariantSeries::from_terms(kind, &[Term { operator, exponent }]).unwrap()
    };
    places.map(term).collect()
}

proptest! {
    #![proptest_config(crate::config(600))]

    #[test]
    fn a_series_acts_as_its_terms_do(raw in kind().prop_flat_map(any_raw), x in input()) {
        let y = raw.build().apply(&x)?;
        for fixed in -20..HORIZON {
            prop_assert_eq!(read(raw.kind, &y, fixed), raw.output(&x, fixed));
        }
    }

    #[test]
    fn sum_meet_and_order((a, b) in pair_of_one_gain()) {
        let (kind, a, b) = (a.kind, a.build(), b.build());
        let (sum, meet, mut below) = (a.oplus(&b)?, a.inf(&b)?, true);
        for x in impulses(kind) {
            let (y, z) = (a.apply(&x)?, b.apply(&x)?);
            prop_assert_eq!((sum.apply(&x)?, meet.apply(&x)?), (y.oplus(&z)?, y.inf(&z)?));
            below &= y <= z;
        }
        prop_assert_eq!((a <= b, sum == b, meet == a), (below, below, below));
    }

    #[test]
    fn a_product_is_a_composition((a, b) in pair(), x in input()) {
        let (a, b) = (a.build(), b.build());
        prop_assert_eq!(a.otimes(&b)?.apply(&x)?, a.apply(&b.apply(&x)?)?);
    }

    #[test]
    fn a_residual_is_the_greatest_solution((y, a) in pair()) {
        let (kind, y, a) = (y.kind, y.build(), a.build());
        let (left, right) = (y.left_residual(&a)?, y.right_residual(&a)?);
        prop_assert!(a.otimes(&left)? <= y && right.otimes(&a)? <= y);
        if a.is_epsilon() {
            prop_assert!(left.is_top() && right.is_top());
        } else if left.is_epsilon() || right.is_epsilon() {
            prop_assert!(y.is_epsilon() || a.impulse_response().period().is_some());
        } else {
            for (greatest, side) in [(left, Side::Left), (right, Side::Right)] {
                for term in just_above(kind, &greatest) {
                    let product = if side == Side::Left { a.otimes(&term) } else { term.otimes(&a) }?;
                    prop_assert_ne!(product.oplus(&y)?, y.clone(), "{} is a solution too", term);
                }
            }
        }
    }

    #[test]
    fn a_product_can_be_divided_again((a, x) in pair()) {
        let (a, x) = (a.build(), x.build());
        prop_assert!(x <= a.otimes(&x)?.left_residual(&a)? && x <= x.otimes(&a)?.right_residual(&a)?);
    }

    #[test]
    fn a_star_is_the_sum_of_the_powers(raw in (kind(), 1..4i64).prop_flat_map(|(kind, n)| raw(kind, (n, n), 6)), x in input()) {
        let (a, mut sum) = (raw.build(), x.clone());
        let star = a.star()?;
        for _ in 0..HORIZON {
            sum = x.oplus(&a.apply(&sum)?)?;
        }
        let y = star.apply(&x)?;
        for fixed in -20..HORIZON {
            prop_assert_eq!(read(raw.kind, &y, fixed), read(raw.kind, &sum, fixed));
        }
    }

    #[test]
    fn forms_cores_and_texts_give_the_series_back(raw in kind().prop_flat_map(any_raw)) {
        let (kind, a) = (raw.kind, raw.build());
        prop_assert_eq!(&VariantSeries::from_core(kind, &a.core()?)?, &a);
        prop_assert_eq!(&a.to_string().parse::<VariantSeries>()?, &a);
        for side in [Side::Left, Side::Right] {
            let form = a.form(kind, side)?;
            prop_assert_eq!(&format!("{form}").parse::<VariantSeries>()?, &a);
            prop_assert_eq!(&format!("{form:#}").parse::<VariantSeries>()?, &a);
            // The given period is the true one, or a multiple of it.
            if let Some(period) = form.period.filter(|_| side == raw.side) {
                let fixed = if kind == Kind::Event { period.delta() } else { period.gamma() };
                prop_assert_eq!(raw.r.1 % fixed, 0);
            }
        }
    }

    #[test]
    fn the_causal_part_is_that_of_the_core(raw in kind().prop_flat_map(any_raw)) {
        let a = raw.build();
        prop_assert_eq!(a.causal_part()?, VariantSeries::from_core(raw.kind, &a.core()?.causal_part()?)?);
    }

    #[test]
    fn the_causal_part_cuts_each_response_at_zero(raw in any_raw(Kind::Event)) {
        let (a, causal) = (raw.build(), raw.build().causal_part()?);
        for x in (0..a.gain().1).map(|k| Series::from(Monomial::new(k, 0))) {
            prop_assert_eq!(causal.apply(&x)?, a.apply(&x)?.causal_part()?);
        }
    }
}

/// A place. In a weighted graph each firing upstream adds `gives` tokens, and each one downstream
/// takes `takes`. In a periodic graph a token that comes at date t waits for `delays[t mod length]`.
#[derive(Clone, Debug)]
struct Place {
    from: usize,
    to: usize,
    tokens: i64,
    gives: i64,
    takes: i64,
    delays: Vec<i64>,
}

/// A ring with chords. A place that does not lead forwards has tokens for a whole round.
fn graph(kind: Kind, most: i64) -> impl Strategy<Value = (usize, Vec<Place>)> {
    let (most_rate, most_period) = if kind == Kind::Event { (most, 1) } else { (1, most as usize) };
    vec(1..=most_rate, 1..5).prop_flat_map(move |rates| {
        let size = rates.len();
        let place = (0..size, 0..size, 0..4i64, vec(0..5i64, 1..=most_period));
        vec(place, size..size + 4).prop_map(move |places| {
            let places =
                places.into_iter().enumerate().map(|(index, (from, to, spare, mut delays))| {
                    let (from, to) =
                        if index < size { (index, (index + 1) % size) } else { (from, to) };
                    for turn in 1..2 * delays.len() {
                        let (before, now) = ((turn - 1) % delays.len(), turn % delays.len());
                        delays[now] = delays[now].max(delays[before] - 1);
                    }
                    let (gives, takes) = (rates[to], rates[from]);
                    Place {
                        from,
                        to,
                        tokens: spare + if to <= from { gives * takes } else { 0 },
                        gives,
                        takes,
                        delays,
                    }
                });
            (size, places.collect())
        })
    })
}

/// The dates of the firings, each as early as its tokens allow. Transition 0 also waits for `input`.
fn simulate(size: usize, places: &[Place], input: &[i64]) -> Vec<Vec<i64>> {
    let mut dates = vec![Vec::<i64>::new(); size];
    let date_of_next = |dates: &[Vec<i64>], transition: usize| {
        let firing = dates[transition].len();
        let mut date = if transition == 0 { *input.get(firing)? } else { NEG_INFINITY };
        for place in places.iter().filter(|place| place.to == transition) {
            let lacking = (firing as i64 + 1) * place.takes - place.tokens;
            if lacking > 0 {
                let came = *dates[place.from].get(((lacking - 1) / place.gives) as usize)?;
                if came != NEG_INFINITY {
                    date = date.max(
                        came + place.delays[came.rem_euclid(place.delays.len() as i64) as usize],
                    );
                }
            }
        }
        Some(date)
    };
    while let Some((transition, date)) =
        (0..size).find_map(|transition| Some((transition, date_of_next(&dates, transition)?)))
    {
        dates[transition].push(date);
    }
    dates
}

proptest! {
    #![proptest_config(crate::config(600))]

    #[test]
    fn a_matrix_star_is_the_run_of_the_graph((size, places) in kind().prop_flat_map(|kind| graph(kind, 4)), mut input in vec(-5..40i64, 1..25)) {
        input.sort_unstable();
        assert_runs(&places, &input, &matrix_of(size, &places).star()?);
    }
}

proptest! {
    #![proptest_config(crate::config(60))]

    #[test]
    fn a_row_that_is_picked_from_a_solution_is_the_same(
        (size, places) in kind().prop_flat_map(|kind| graph(kind, 6)),
        row in any::<prop::sample::Index>(),
    ) {
        let (a, row) = (matrix_of(size, &places), row.index(size));
        let mut script = format!("A=eps({size},{size}); B=eps({size},1); C=eps(1,{size}); B(0,0)=e; C(0,{row})=e");
        a.entries().for_each(|(i, j, entry)| script += &format!("; A({i},{j})={entry}"));
        let picked = |expression| {
            let mut printed = String::new();
            dioid::Calculator::new().run(&format!("{script}; {expression}"), &mut printed).map(|()| printed)
        };
        prop_assert_eq!(picked("C.solve(A,B)")?, picked("C.[A]*.B")?);
    }

    /// Elimination is slow on these, so the graph is expanded.
    #[test]
    fn large_batches_are_the_run_of_the_graph(
        (size, places) in prop_oneof![graph(Kind::Event, 90), graph(Kind::Time, 9)],
        mut input in vec(-5..400i64, 1..300),
    ) {
        input.sort_unstable();
        let (mut a, mut b) = (matrix_of(size, &places), MatrixOf::epsilon(size, 1)?);
        let mut places = places;
        for at in 0..size {
            places.push(Place { from: at, to: at, tokens: 1, gives: 1, takes: 1, delays: vec![2 + at as i64] });
            // The same machine, as a periodic entry.
            a.set(at, at, a.get(at, at)?.oplus(&format!("[g1.d{}]*", 2 + at).parse()?)?)?;
        }
        b.set(0, 0, VariantSeries::e())?;
        assert_runs(&places, &input, &a.solve(&b)?);
    }
}

fn matrix_of(size: usize, places: &[Place]) -> MatrixOf<VariantSeries> {
    let mut a = MatrixOf::<VariantSeries>::epsilon(size, size).unwrap();
    for Place { from, to, tokens, gives, takes, delays } in places {
        let delays = delays.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
        let entry = format!("b{takes}.d<{delays}>.g{tokens}.m{gives}").parse().unwrap();
        a.set(*to, *from, a[(*to, *from)].oplus(&entry).unwrap()).unwrap();
    }
    a
}

/// Column 0 of the transfer gives the dates of the simulation.
fn assert_runs(places: &[Place], input: &[i64], transfer: &MatrixOf<VariantSeries>) {
    let terms = (0..).zip(input.iter().chain([&INFINITY]));
    let x = terms.map(|(event, &date)| Monomial::new(event, date)).collect::<Polynomial>().into();
    for (transition, dates) in simulate(transfer.rows(), places, input).into_iter().enumerate() {
        let y = transfer[(transition, 0)].apply(&x).unwrap();
        let computed = (0..y.value_at(INFINITY).unwrap()).map(|event| y.date_of(event).unwrap());
        assert_eq!(Vec::from_iter(computed), dates);
    }
}

#[test]
fn refusals_name_their_cause() {
    for (text, message) in [
        ("m2+m3", "oplus: the gains 2/1 and 3/1 differ"),
        ("inf(b2, e)", "inf: the gains 1/2 and 1/1 differ"),
        ("[g1.m2]*", "star: the gains 2/1 and 1/1 differ"),
        ("[g-1.N2]*", "not causal"),
        ("N2.D2", "not a series in E[[d]]"),
        ("m0", "at least 1"),
        ("b<0,0>", "at least 1"),
        ("m<2,-1>", "negative"),
        ("d<3,0>", "overtake"),
        ("m2147483647", "a period, weight or batch size is too large for the limit of 2147483646"),
        ("m65536.m65536", "cannot be raised"),
        ("N70001+N70002", "a period, weight or batch size"),
        ("b9223372036854775806", "a period, weight or batch size"),
        ("b<100000000,1>", "limit of 16777216 corners; raise it with set_corner_limit"),
        ("m2.g5000000000000000000", "overflow"),
    ] {
        let error = text.parse::<VariantSeries>().unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn long_batches_and_periods_need_no_full_core() {
    let parse = |text: &str| text.parse::<VariantSeries>().unwrap();
    for (text, expected) in [
        ("lfrac(N20000, N20000)", "N20000"),
        ("rfrac(D20000, D20000)", "D20000"),
        ("pr+(N20000)", "N20000"),
        ("b100000.m100000000", "m1000"),
        ("N1001+g2000.N1000", "N1001"),
        ("inf(N2000000000, g2000000001.N1999999999)", "g2000000001.N1999999999"),
        ("[g1.D86400.d7]*", "e+[g1.d86400]*.g1.D86400.d7"),
        ("D1440.[g1.d7]*.[g1.d5]*", "D1440.[g1.d7]*"),
        ("pr+(N30000.[g30001.d1]*)", "N30000.[g30001.d1]*"),
        ("N700.[g1.d1]*.N700", "[g700.d700]*.N700.d699"),
    ] {
        assert_eq!(parse(text), parse(expected), "{text}");
    }
    assert_eq!(parse("D64+D65").gain(), (4160, 4160));
    assert_eq!(parse("D86400").apply(&"d1".parse().unwrap()).unwrap().to_string(), "g0.d86400");
}

#[test]
fn events_that_never_come_print_and_parse() {
    for text in ["D3+g2.d+inf", "m2.[d1]*", "N2.[g1.d1]*.(m2.b2+g1.d5)"] {
        let series: VariantSeries = text.parse().unwrap();
        assert_eq!(series.to_string().parse(), Ok(series));
    }
}

#[test]
fn a_form_past_the_limit_is_refused_and_the_series_still_prints() {
    // Each of its two columns repeats at once, but together they take millions of terms.
    let text = "[g2000003.d2000003]*.m8000000.b2.g1+g4000000.[g1999993.d1999993]*.m8000000.b2";
    let series: VariantSeries = text.parse().unwrap();
    assert!(series.form(Kind::Event, Side::Left).is_err());
    assert_eq!(series.to_string().parse().as_ref(), Ok(&series));
}
