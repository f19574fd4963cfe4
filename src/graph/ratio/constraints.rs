//! The constraints on a periodic schedule: a *net* of bare nodes and links, with no names and no weights.

use crate::base::fault::{Fault, Outcome};
use crate::base::memory::collected;
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::fraction::{Fraction, product};
use crate::graph::structure::components::Part;

/// Marks a link that only keeps two firings in order.
pub const NO_PLACE: u32 = u32::MAX;

/// With the period λ, it asks for date(to) ≥ date(from) + time − λ·tokens.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub to: u32,
    pub place: u32,
    pub tokens: i64,
    pub time: i128,
}

impl Link {
    #[inline]
    pub fn new(to: usize, place: usize, tokens: i64, time: i128) -> Self {
        Self { to: to as u32, place: place as u32, tokens, time }
    }

    /// time − λ·tokens, times the denominator of λ. See [`Constraints::check_period`].
    #[inline]
    pub fn lag(&self, period: Fraction) -> i128 {
        self.time * period.denominator() - i128::from(self.tokens) * period.numerator()
    }

    /// The time of a circuit over its tokens, if those are more than 0.
    pub fn ratio<'a>(circuit: impl Iterator<Item = &'a Self>) -> Option<Fraction> {
        let (time, tokens) = circuit.fold((0, 0), |(time, tokens), link| {
            (time + link.time, tokens + i128::from(link.tokens))
        });
        (tokens > 0).then(|| Fraction::reduced(time, tokens))
    }
}

pub struct Constraints {
    /// The links that leave each node.
    pub links: Lists<Link>,
    /// All nodes. The more links without tokens go forwards in it, the sooner a search ends.
    pub order: Vec<usize>,
    most_time: i128,
    most_tokens: i128,
    has_limits: bool,
}

impl Constraints {
    pub fn new(links: Lists<Link>, order: Vec<usize>) -> Self {
        let (mut most_time, mut most_tokens, mut has_limits) = (0, 0, false);
        for link in links.all() {
            most_time = link.time.abs().max(most_time);
            most_tokens = link.tokens.unsigned_abs().max(most_tokens);
            has_limits |= link.tokens == 0 && link.time < 0;
        }
        Self { links, order, most_time, most_tokens: most_tokens.into(), has_limits }
    }

    /// The net of a part without weights: a node for each transition, and a link for each arc.
    pub fn of(part: Part<'_>) -> Outcome<Self> {
        let links = Lists::new(part.size(), |add| {
            part.arcs().try_for_each(|(arc, [from, to])| {
                let record = part.graph.arc(arc);
                add(from, Link::new(to, arc, record.tokens, record.time));
                stop::check_at(arc)
            })
        })?;
        Ok(Self::new(links, collected(0..part.size())?))
    }

    /// The same net, with one more link at each node that keeps its firings in order.
    pub fn in_order(&self) -> Outcome<Self> {
        let links = Lists::new(self.nodes(), |add| {
            self.all_links().for_each(|(from, &link)| add(from, link));
            (0..self.nodes()).for_each(|node| add(node, Link::new(node, NO_PLACE as usize, 1, 0)));
            stop::check()
        })?;
        Ok(Self::new(links, collected(self.order.iter().copied())?))
    }

    /// Each link, with the node that it leaves.
    pub fn all_links(&self) -> impl Iterator<Item = (usize, &Link)> + Clone {
        (0..self.nodes()).flat_map(|from| self.links.of(from).iter().map(move |link| (from, link)))
    }

    /// Gives the tokens the other sign. A period −λ then asks for what λ did.
    pub fn negate_tokens(&mut self) {
        self.links.all_mut().iter_mut().for_each(|link| link.tokens = -link.tokens);
    }

    /// No circuit that passes each node once has a greater time, nor a greater one of the other sign.
    pub fn longest_time(&self) -> Outcome<i128> {
        product(self.most_time, self.nodes() as i128)
    }

    /// Whether a link without tokens has a negative time, as that of a maximum does.
    pub fn has_limits(&self) -> bool {
        self.has_limits
    }

    pub fn nodes(&self) -> usize {
        self.links.nodes()
    }

    /// Makes sure that the lags of any few paths can be added up without overflow.
    pub fn check_period(&self, period: Fraction) -> Outcome<()> {
        let time = product(self.most_time, period.denominator())?;
        let lag = time.checked_add(product(self.most_tokens, period.numerator().abs())?);
        product(lag.ok_or(Fault::Overflow)?, 4 * (self.nodes() as i128 + 1)).map(drop)
    }
}
