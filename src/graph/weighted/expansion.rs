//! Unfolds a weighted part into a net.
//!
//! A transition that *repeats* r times in an iteration gets a node for each of its first q / r
//! firings, and its later ones follow these at a spacing of λ / r. The net then holds the conditions
//! for such a schedule, which Bodin, Munier-Kordon and de Dinechin call K-periodic. Where all
//! transitions of a circuit repeat equally often, its links are those of the real firings.
//!
//! Let a and b be the tokens that the nodes of the two ends give and take, and g their gcd. A firing
//! whose first token is the u-th holds up one whose last is the v-th, and so do their copies. The
//! tightest pair of copies lies g·⌈(u − v) / g⌉ tokens apart. That depends on the pair only through
//! the order of u and v modulo g. So instead of a link for each pair, a ring of extra nodes sorted by
//! u modulo g carries them all, and the net stays linear in the nodes.

use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, with_capacity};
use crate::base::walk::{Lists, downstream};
use crate::base::{sort, stop};
use crate::graph::fraction::{gcd, lcm, narrowed, product};
use crate::graph::model::phases::Flow;
use crate::graph::ratio::constraints::{Constraints, Link, NO_PLACE};
use crate::graph::structure::balance::Rhythm;
use crate::graph::structure::components::Part;

type Add<'a> = &'a mut dyn FnMut(usize, Link);

pub struct Expansion<'a> {
    part: Part<'a>,
    /// The firing that the first node of each transition stands for.
    opening: &'a [u64],
    repeats: Vec<u64>,
    /// The first node of each transition, and then the first extra one.
    starts: Vec<u64>,
    /// The tokens of the net that make one iteration: a common multiple of all numbers of repeats.
    pub grain: i128,
}

impl<'a> Expansion<'a> {
    /// A node for each firing of an iteration.
    pub fn exact(part: Part<'a>, rhythms: &[Rhythm], opening: &'a [u64]) -> Outcome<Self> {
        Self::new(part, rhythms, opening, &collected(rhythms.iter().map(|_| 1))?)
    }

    /// Each number of repeats divides the transition's laps. It is lowered if the grain would grow
    /// too fine to leave room for large markings.
    pub fn new(
        part: Part<'a>,
        rhythms: &[Rhythm],
        opening: &'a [u64],
        wanted: &[u64],
    ) -> Outcome<Self> {
        const FINEST: i128 = 1 << 40;
        let (mut repeats, mut starts) =
            (with_capacity(part.size())?, with_capacity(part.size() + 1)?);
        let (mut grain, mut nodes) = (1, 0u64);
        for (rhythm, &wanted) in rhythms.iter().zip(wanted) {
            grain =
                Some(lcm(grain, wanted.into())?).filter(|&finer| finer <= FINEST).unwrap_or(grain);
            let granted = gcd(grain, wanted.into()) as u64;
            repeats.push(granted);
            starts.push(nodes);
            nodes = nodes.checked_add(rhythm.firings() / granted).ok_or(Fault::IterationTooLong)?;
        }
        starts.push(nodes);
        Ok(Self { part, opening, repeats, starts, grain })
    }

    pub fn repeats(&self) -> &[u64] {
        &self.repeats
    }

    pub fn nodes_of(&self, transition: usize) -> std::ops::Range<usize> {
        self.starts[transition] as usize..self.starts[transition + 1] as usize
    }

    fn length(&self, transition: usize) -> u64 {
        self.starts[transition + 1] - self.starts[transition]
    }

    /// Whether b divides a, so that the taker's own nodes serve as the ring.
    fn is_direct(&self, [from, to]: [usize; 2]) -> bool {
        self.repeats[to].is_multiple_of(self.repeats[from])
    }

    /// The most links that the net can have.
    pub fn size(&self) -> u128 {
        let of_place =
            |(_, ends @ [from, to]): (usize, [usize; 2])| match u128::from(self.length(from)) {
                givers if self.is_direct(ends) => givers,
                givers => 2 * givers + u128::from(self.length(to)),
            };
        self.part.places().map(of_place).sum::<u128>() + u128::from(self.starts[self.part.size()])
    }

    pub fn fits(&self) -> bool {
        self.size() <= 3 * graph_limit() as u128
    }

    /// `time` turns the holding times into those of the net.
    pub fn net(&self, time: fn(i128) -> i128) -> Outcome<Constraints> {
        if !self.fits() {
            return Err(Fault::IterationTooLong);
        }
        let own = self.starts[self.part.size()] as usize;
        let rings = self.part.places().filter(|&(_, ends)| !self.is_direct(ends));
        let nodes = own + rings.map(|(_, [from, _])| self.nodes_of(from).len()).sum::<usize>();
        let links = Lists::new(nodes, |add| {
            for transition in 0..self.part.size() {
                let spacing = self.grain / i128::from(self.repeats[transition]);
                ring(self.nodes_of(transition), narrowed(spacing)?, add)?;
            }
            let mut spare = own;
            for (place, ends) in self.part.places() {
                if self.is_direct(ends) {
                    self.link_directly(place, time, add)?;
                } else {
                    self.link_through_ring(place, spare, time, add)?;
                    spare += self.nodes_of(ends[0]).len();
                }
                stop::check_at(place)?;
            }
            Ok(())
        })?;
        let waiting = |node| {
            links.of(node).iter().filter(|link| link.tokens <= 0).map(|link| link.to as usize)
        };
        let order = downstream(nodes, waiting)?;
        Ok(Constraints::new(links, order))
    }

    /// Each node that gives tokens to the place, the number of its first token from 0, and their time.
    fn givers(&self, place: usize) -> Outcome<impl Iterator<Item = (usize, i128, i128)>> {
        let (graph, [from, _]) = (self.part.graph, self.part.ends(place));
        let (produce, time) = (graph.produce(place), graph.time(place));
        let mut next =
            i128::from(graph.records[place].tokens) + Flow::new(produce)?.of(self.opening[from]);
        Ok(self.nodes_of(from).zip(self.opening[from]..).filter_map(move |(node, firing)| {
            let first = next;
            next += i128::from(produce.at(firing));
            (next > first).then(|| (node, first, time.at(firing)))
        }))
    }

    /// Links each giver to the firing that takes its first token, unless the next giver's link implies that.
    fn link_directly(&self, place: usize, convert: fn(i128) -> i128, add: Add<'_>) -> Outcome<()> {
        let ([_, to], taken) = (self.part.ends(place), Flow::new(self.part.graph.consume(place))?);
        let (length, lap) =
            (i128::from(self.length(to)), self.grain / i128::from(self.repeats[to]));
        let mut links = self
            .givers(place)?
            .map(|(node, first, time)| (node, taken.within(first), time))
            .peekable();
        while let Some((node, taker, time)) = links.next() {
            stop::check_at(node)?;
            if links.peek().is_some_and(|later| later.1 == taker && later.2 >= time) {
                continue;
            }
            let taker = taker - i128::from(self.opening[to]);
            let (to, tokens) =
                (self.starts[to] + (taker % length) as u64, product(taker / length, lap)?);
            add(node, Link::new(to as usize, place, narrowed(tokens)?, convert(time)));
        }
        Ok(())
    }

    /// The ring's nodes start at `spare`. In the terms of the header, `common` is g, `first + 1` is u and
    /// `last` is v.
    fn link_through_ring(
        &self,
        place: usize,
        spare: usize,
        convert: fn(i128) -> i128,
        add: Add<'_>,
    ) -> Outcome<()> {
        let (graph, [from, to]) = (self.part.graph, self.part.ends(place));
        let (consume, opening) = (graph.consume(place), self.opening[to]);
        let taken = Flow::new(consume)?;
        let (giver, taker) = (i128::from(self.repeats[from]), i128::from(self.repeats[to]));
        let both = lcm(giver, taker)?;
        let common = (taken.of(opening + self.length(to)) - taken.of(opening)) / (both / taker);
        let tokens = |steps: i128| narrowed(product(steps, self.grain / both)?);
        let split = |(node, first, time): (usize, i128, i128)| {
            ((first + 1) % common, (first + 1) / common, node, time)
        };
        let mut stops = collected(self.givers(place)?.map(split))?;
        sort::by_key(&mut stops, |stop| stop.0)?;
        ring(spare..spare + stops.len(), tokens(1)?, add)?;
        for (&(_, steps, node, time), stop) in stops.iter().zip(spare..) {
            add(node, Link::new(stop, place, tokens(steps)?, convert(time)));
        }
        let takers = self.nodes_of(to).zip(opening..);
        for (node, firing) in takers.filter(|&(_, firing)| consume.at(firing) > 0) {
            stop::check_at(node)?;
            let last = taken.of(firing + 1);
            let (stop, wraps) = match stops.partition_point(|stop| stop.0 <= last % common) {
                0 => (stops.len() - 1, 1),
                passed => (passed - 1, 0),
            };
            let tokens = tokens(wraps - last / common)?;
            add(spare + stop, Link { to: node as u32, place: NO_PLACE, tokens, time: 0 });
        }
        Ok(())
    }
}

/// Makes the transitions of a circuit repeat equally often, so that its links are real. False if they did already.
pub fn unfold(part: Part<'_>, repeats: &mut [u64], circuit: &[usize]) -> bool {
    let nodes = circuit.iter().map(|&place| part.ends(place)[0]);
    let common = nodes.clone().fold(0, |common, node| gcd(common, repeats[node].into())) as u64;
    let is_changed = nodes.clone().any(|node| repeats[node] != common);
    nodes.for_each(|node| repeats[node] = common);
    is_changed
}

/// Keeps these nodes in order, and the last one before the next copy of the first.
fn ring(nodes: std::ops::Range<usize>, tokens: i64, add: Add<'_>) -> Outcome<()> {
    nodes.clone().try_for_each(|node| {
        let (to, tokens) =
            if node + 1 == nodes.end { (nodes.start, tokens) } else { (node + 1, 0) };
        add(node, Link { to: to as u32, place: NO_PLACE, tokens, time: 0 });
        stop::check_at(node)
    })
}
