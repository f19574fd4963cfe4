//! The tokens that a circuit needs, as a row.
//!
//! Without weights, a circuit of the time t needs ⌈t / λ⌉ tokens for the cycle time λ, and at least one.
//!
//! With weights, count each place's tokens in iterations, as m / T if T pass it in one. A firing holds up one that is
//! at most m / T iterations further on than itself, or a little more with phases. So these add up to t / λ at least.
//! That is needed but not enough, since a batch also waits to be filled.

use super::demand::{Row, Target};
use super::piece::Piece;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::filled;
use crate::graph::fraction::{Fraction, gcd, lcm, narrowed, product};
use crate::graph::model::phases::PhaseSlice;

/// The ticks to the unit where the times have none in common. They are then rounded down.
const FINE_SCALE: i128 = 1 << 24;
/// A row whose factors differ by more would upset floating point.
const MOST_FACTOR: i128 = 1 << 30;

/// An arc, whose tokens count in the steps of a knob: the greatest divisor of all its weights.
#[derive(Clone, Copy, Default)]
pub struct Arc {
    pub ends: [usize; 2],
    /// With all amounts at 0, and with what phases may add.
    pub tokens: i64,
    pub knob: Option<(usize, i64)>,
    /// The tokens that pass it in an iteration.
    pub flow: i128,
    /// Its least time, in ticks.
    pub time: i128,
    pub is_maximum: bool,
}

pub struct Needs {
    /// By their numbers. An arc whose numbers are too large is left out, unless the piece has no weights.
    pub arcs: Vec<Option<Arc>>,
    pub scale: i128,
}

impl Needs {
    pub fn new(piece: &mut Piece) -> Outcome<Self> {
        piece.set(&filled(0, piece.knobs.len())?);
        let graph = &piece.graph;
        if graph.has_maxima() && !graph.has_tick() {
            return Err(Fault::Overflow);
        }
        let mut arcs = filled(None, graph.arc_bound())?;
        for number in graph.arc_numbers() {
            arcs[number] = match arc(piece, number) {
                Err(Fault::Overflow) if graph.is_weighted() => None,
                arc => Some(arc?),
            };
        }
        Ok(Self { arcs, scale: if graph.has_tick() { graph.scale } else { FINE_SCALE } })
    }

    fn along(&self, circuit: &[usize]) -> impl Iterator<Item = Arc> + Clone {
        circuit.iter().filter_map(|&arc| self.arcs[arc])
    }

    /// The tokens of a circuit are counted in so many parts of an iteration.
    fn parts(&self, circuit: &[usize]) -> Outcome<i128> {
        self.along(circuit).try_fold(1, |parts, arc| lcm(parts, arc.flow))
    }

    /// The time of a circuit, times those parts.
    fn time(&self, circuit: &[usize]) -> Outcome<i128> {
        product(self.along(circuit).map(|arc| arc.time).sum(), self.parts(circuit)?)
    }

    /// That a circuit has at least so many tokens.
    pub fn row(&self, circuit: &[usize], mut tokens: i128) -> Outcome<Row> {
        let parts = self.parts(circuit)?;
        for arc in self.along(circuit) {
            let factor = Some(parts / arc.flow).filter(|&own| own <= MOST_FACTOR);
            tokens -= factor.ok_or(Fault::Overflow)? * i128::from(arc.tokens);
        }
        let term = |arc: Arc| arc.knob.map(|(knob, sign)| (knob, sign * (parts / arc.flow) as i64));
        Row::new(self.along(circuit).filter_map(term), tokens)
    }

    /// The row that a circuit must keep, if the target alone gives one that fits.
    pub fn need(&self, circuit: &[usize], target: Target) -> Outcome<Option<Row>> {
        let tokens = match self.time(circuit) {
            Ok(time @ 1..) => target.in_ticks(self.scale).map_or(1, |own| own.tokens_for(time)),
            Ok(0) if self.along(circuit).all(|arc| !arc.is_maximum) => 1,
            _ => return Ok(None),
        };
        match self.row(circuit, tokens) {
            Err(Fault::Overflow) => Ok(None),
            row => row.map(|row| Some(row.reduced())),
        }
    }

    /// The row that a circuit whose time is not positive must keep at this period, and at all longer ones.
    pub fn need_at(&self, circuit: &[usize], period: Fraction) -> Outcome<Row> {
        let target = Target::AtMost(period).in_ticks(self.scale)?;
        self.row(circuit, target.tokens_for(self.time(circuit)?))
    }

    /// That some period suits both a circuit whose time is positive and one whose time is not. With the times s and −t,
    /// and the tokens m and −n, that is s / m ≤ t / n. It is `None` if it does not fit.
    pub fn agreement(&self, floor: &[usize], ceiling: &[usize]) -> Outcome<Option<Row>> {
        let (s, t) = (self.time(floor)?, -self.time(ceiling)?);
        let (s, t) = (s / gcd(s, t), t / gcd(s, t));
        if s.max(t) > MOST_FACTOR {
            return Ok(None);
        }
        let rows = [(self.row(floor, 0)?, t as i64), (self.row(ceiling, 0)?, s as i64)];
        let terms = rows
            .iter()
            .flat_map(|(row, by)| row.terms.iter().map(move |term| (term.0, term.1 * by)));
        let least = rows.iter().map(|(row, by)| row.least * i128::from(*by)).sum();
        Ok(Some(Row::new(terms, least)?.reduced()))
    }
}

fn arc(piece: &Piece, number: usize) -> Outcome<Arc> {
    let (graph, record) = (&piece.graph, piece.graph.arc(number));
    let (place, is_maximum) = (number % graph.place_count(), number >= graph.place_count());
    let (produce, consume) = (graph.produce(place), graph.consume(place));
    let step =
        produce.values.iter().chain(consume.values).fold(0, |step, &own| gcd(step, own.into()));
    let time = match graph.fine_times.get(place) {
        _ if is_maximum => record.time,
        Some(times) => {
            let least = times.as_slice().values.iter().min().copied().unwrap_or_default();
            -(-least).rounded_up(FINE_SCALE)?.ticks(FINE_SCALE)?
        }
        None => graph.time(place).values.iter().min().copied().unwrap_or(0),
    };
    let laps = piece.firings[record.from()] / produce.repeated().len() as u64;
    let spare = lead(produce, step, 1)? + lead(consume, step, -1)?;
    Ok(Arc {
        ends: record.ends().into(),
        tokens: narrowed(i128::from(record.tokens).div_euclid(step) + spare)?,
        knob: piece.knob_of(number),
        flow: product(produce.total() / step, laps.into())?,
        time,
        is_maximum,
    })
}

/// The most steps by which phases run ahead of their mean, or with the `sign` −1 behind it.
fn lead(weights: PhaseSlice<'_, i64>, step: i128, sign: i128) -> Outcome<i128> {
    let (length, total) = (weights.repeated().len() as i128, weights.total() / step);
    let (mut lead, mut most) = (0i128, 0);
    for &weight in weights.values {
        lead =
            lead.checked_add(i128::from(weight) / step * length - total).ok_or(Fault::Overflow)?;
        most = most.max(sign * lead);
    }
    Ok(-(-most).div_euclid(length))
}
