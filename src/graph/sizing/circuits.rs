//! Finds circuits that lack tokens, at a point whose amounts need not be whole.
//!
//! A circuit of the time t [needs](super::needs) ⌈t / λ⌉ tokens. If one lacks even t / λ, the search for the slowest circuit finds it.
//! Otherwise that search leaves a schedule, in which each arc *waits* for some part of a period. A circuit then lacks
//! tokens exactly if its waits add up to less than the fraction of a token that it has. To find one is NP-hard, so
//! Dijkstra's search looks only at the shortest walk to each transition for each of a few such fractions.
//!
//! Floating point only guides these searches. Each row is worked out in integers, so it holds whatever they miss.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::demand::{Row, Target};
use super::needs::{Arc, Needs};
use super::piece::Piece;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::Fraction;
use crate::graph::ratio::constraints::{Constraints, Link};
use crate::graph::ratio::search::earliest_from;

/// The searches count in so many parts of a token.
const TOKEN: i128 = 1 << 26;
/// Of those parts, what each arc is forgiven, so that rounding shows no circuit that has just enough.
const PLAY: i128 = 64;
/// The fractions of a token that a walk tells apart.
const FRACTIONS: usize = 4;
/// A row that is missed by less is not worth having.
const WORTHWHILE: f64 = 0.02;
/// Each row takes a search of the whole piece, so the bound is worked out anew after so many.
const MOST_ROWS: usize = 256;

pub struct Circuits {
    pub needs: Needs,
    net: Constraints,
    /// Those of the last schedule, from which the next search starts.
    dates: Vec<i128>,
    /// The greatest flow of any arc. The searches count in its tokens.
    flow: f64,
}

impl Circuits {
    pub fn new(piece: &mut Piece) -> Outcome<Self> {
        let (needs, graph) = (Needs::new(piece)?, &piece.graph);
        let links = Lists::new(graph.transition_count(), |add| {
            for (number, arc) in needs.arcs.iter().enumerate() {
                arc.iter().for_each(|arc| add(arc.ends[0], Link::new(arc.ends[1], number, 1, 0)));
            }
            stop::check()
        })?;
        let net = Constraints::new(links, graph.waiting_order()?.0);
        let flow = needs.arcs.iter().flatten().map(|arc| arc.flow).max().unwrap_or(1) as f64;
        Ok(Self { needs, net, dates: Vec::new(), flow })
    }

    /// Rows that the point misses. Only if it `is_thorough` does it look for those that come from rounding up.
    pub fn missed(
        &mut self,
        point: &[f64],
        target: Target,
        is_thorough: bool,
    ) -> Outcome<Vec<Row>> {
        self.set_lags(point, target);
        let mut rows = Vec::new();
        self.dates = loop {
            let circuit = match earliest_from(&self.net, Fraction::ZERO, &self.dates)? {
                Ok(dates) => break dates,
                Err(circuit) => circuit,
            };
            if let Some(row) =
                self.needs.need(&circuit, target)?.filter(|row| row.shortfall(point) > 1e-6)
            {
                push(&mut rows, row)?;
            }
            if rows.len() == MOST_ROWS {
                return Ok(rows);
            }
            self.cut(&circuit);
            stop::check()?;
        };
        if rows.is_empty() && is_thorough {
            self.round_up(point, target, &mut rows)?;
        }
        Ok(rows)
    }

    /// Each link gets the tokens that it lacks as its time, and the search is for the period 0.
    fn set_lags(&mut self, point: &[f64], target: Target) {
        let per_tick = match target {
            Target::Any => 0.0,
            Target::AtMost(period) => 1.0 / period.to_f64(),
            Target::Below(period) => 1.00001 / period.to_f64(),
        } * (self.flow / self.needs.scale as f64);
        for link in self.net.links.all_mut() {
            let Some(arc) = &self.needs.arcs[link.place as usize] else { continue };
            let (time, tokens) = (arc.time as f64 * per_tick, tokens_at(arc, point, self.flow));
            link.time = match time == 0.0 && tokens.abs() < 1e-9 && !arc.is_maximum {
                // A circuit of these alone is a deadlock.
                true => 1,
                false => ((time - tokens).clamp(-1e18, 1e18) * TOKEN as f64) as i128 - PLAY,
            };
        }
    }

    /// Takes one arc of a circuit out of this search, so that it finds others.
    fn cut(&mut self, circuit: &[usize]) {
        let arcs = circuit.iter().filter_map(|&number| Some((number, self.needs.arcs[number]?)));
        let Some((number, arc)) = arcs.max_by_key(|(_, arc)| (arc.is_maximum, arc.knob.is_some()))
        else {
            return;
        };
        let own = self.net.links.indices(arc.ends[0]);
        for link in &mut self.net.links.all_mut()[own] {
            link.time = if link.place as usize == number { -TOKEN << 90 } else { link.time };
        }
    }

    fn round_up(&self, point: &[f64], target: Target, rows: &mut Vec<Row>) -> Outcome<()> {
        let steps = collected(self.net.all_links().map(|(from, link)| {
            let wait = self.dates[link.to as usize] - self.dates[from] - link.time;
            let tokens = self.needs.arcs[link.place as usize]
                .as_ref()
                .map_or(0.0, |arc| tokens_at(arc, point, self.flow));
            let fraction = ((tokens - tokens.floor()) * TOKEN as f64) as u32 + PLAY as u32;
            let fraction = Some(fraction % TOKEN as u32).filter(|&own| own > 2 * PLAY as u32);
            (wait.min(TOKEN) as u32, fraction.unwrap_or(0))
        }))?;
        let mut walks = Walks::new(&self.net, &steps)?;
        for (first, (from, _)) in
            self.net.all_links().enumerate().filter(|each| steps[each.0].1 > 0)
        {
            if let Some(circuit) = walks.most_lacking(first, from)?
                && let Some(row) = self.needs.need(&circuit, target)?
                && row.shortfall(point) > WORTHWHILE
            {
                push(rows, row)?;
            }
        }
        Ok(())
    }
}

/// Counted as those of an arc with this flow.
fn tokens_at(arc: &Arc, point: &[f64], flow: f64) -> f64 {
    let varied = arc.knob.map_or(0.0, |(knob, sign)| sign as f64 * point[knob]);
    (arc.tokens as f64 + varied) * (flow / arc.flow as f64)
}

/// The shortest walk to a node that has about some fraction of a token.
#[derive(Clone, Copy, Default)]
struct Label {
    /// The first link of the search that set it, from 1.
    search: u32,
    wait: u32,
    fraction: u32,
    parent: u32,
    link: u32,
}

struct Walks<'a> {
    net: &'a Constraints,
    /// The wait and the fraction of each link.
    steps: &'a [(u32, u32)],
    labels: Vec<Label>,
    queue: BinaryHeap<Reverse<(u32, u32)>>,
}

impl<'a> Walks<'a> {
    fn new(net: &'a Constraints, steps: &'a [(u32, u32)]) -> Outcome<Self> {
        let labels = filled(Label::default(), FRACTIONS * net.nodes())?;
        Ok(Self { net, steps, labels, queue: BinaryHeap::new() })
    }

    /// The arcs of a closed walk that starts with this link, which leaves `home`.
    fn most_lacking(&mut self, first: usize, home: usize) -> Outcome<Option<Vec<usize>>> {
        stop::check()?;
        let (search, mut best) = (first as u32 + 1, (0, None));
        self.queue.clear();
        self.extend(Label { search, ..Label::default() }, u32::MAX, first)?;
        while let Some(Reverse((wait, state))) = self.queue.pop() {
            let (label, node) = (self.labels[state as usize], state as usize / FRACTIONS);
            if wait + best.0 >= TOKEN as u32 {
                break;
            } else if wait > label.wait {
                continue;
            } else if node == home {
                best = best.max((label.fraction.saturating_sub(wait), Some(state)));
                continue;
            }
            self.net.links.indices(node).try_for_each(|link| self.extend(label, state, link))?;
        }
        let labels = std::iter::successors(best.1.filter(|_| best.0 > 0), |&state| {
            Some(self.labels[state as usize].parent).filter(|&parent| parent != u32::MAX)
        });
        let links = labels.map(|state| self.labels[state as usize].link as usize);
        let arcs = collected(links.map(|link| self.net.links.all()[link].place as usize))?;
        Ok((!arcs.is_empty()).then_some(arcs))
    }

    #[inline]
    fn extend(&mut self, from: Label, parent: u32, link: usize) -> Outcome<()> {
        let (wait, fraction) = self.steps[link];
        let (wait, fraction) = (from.wait + wait, (from.fraction + fraction) % TOKEN as u32);
        let state = FRACTIONS * self.net.links.all()[link].to as usize
            + fraction as usize * FRACTIONS / TOKEN as usize;
        let label = &mut self.labels[state];
        if wait < TOKEN as u32 && (label.search != from.search || wait < label.wait) {
            *label = Label { search: from.search, wait, fraction, parent, link: link as u32 };
            self.queue.try_reserve(1)?;
            self.queue.push(Reverse((wait, state as u32)));
        }
        Ok(())
    }
}
