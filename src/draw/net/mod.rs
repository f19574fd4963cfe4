//! Draws a graph as a Petri net: bars for transitions, circles for places, and the critical circuit
//! in colour.

mod dot;
mod layout;
mod marks;

use svg::node::element::{Circle, Path, Title};

use self::layout::{Extent, Point, Route, layout};
use self::marks::{MarkedGraph, ink, labels};
use super::lettering;
use super::page::{INK, LETTER, LINE, Page, bar, printable, shortened};
use crate::base::stop;
use crate::graph::{EventGraph, Place};
use crate::text::output::text_of;
use crate::{Error, Limit, Remedy, Result};

/// The most places, and the most transitions, of a picture.
const LARGEST: usize = 1000;
const RADIUS: f64 = 14.0;
/// Half the width and half the height of a transition.
const BAR: Point = (4.0, 18.0);
const LABEL_LINE: f64 = 15.0;
const WIDEST_LABEL: f64 = 24.0 * LETTER;
const MARGIN: f64 = 16.0;

/// These need the feature `formats`. A graph that deadlocks is drawn with that circuit in colour.
impl EventGraph {
    /// A picture of the net, with its tokens, times and critical circuit.
    ///
    /// # Errors
    ///
    /// [`Error::LimitReached`] for more than 1,000 places or transitions.
    pub fn to_svg(&self) -> Result<String> {
        let too_large = || {
            let cause = format!(
                "the graph is too large to lay out, since it has over {LARGEST} places or transitions, or too many long arcs"
            );
            Error::past(Limit::Picture, LARGEST, cause).with_remedy(Remedy::WriteDot)
        };
        if self.place_count().max(self.transition_count()) > LARGEST {
            return Err(too_large());
        }
        MarkedGraph::new(self)?.svg()?.ok_or_else(too_large)
    }

    /// The same net in the DOT language of Graphviz, at any size.
    pub fn to_dot(&self) -> Result<String> {
        text_of(MarkedGraph::new(self)?)
    }
}

fn width_of(text: &str) -> f64 {
    lettering::width_of(&shortened(text, WIDEST_LABEL))
}

fn extent_of(labels: &[String]) -> Extent {
    let width = labels.iter().map(|label| width_of(label)).fold(2.0 * RADIUS + 16.0, f64::max);
    Extent {
        above: RADIUS + 8.0 + LABEL_LINE * labels.len() as f64,
        below: RADIUS + 6.0,
        width,
        labels: [if labels.is_empty() { 0.0 } else { width }, 0.0],
    }
}

impl MarkedGraph<'_> {
    fn svg(&self) -> Result<Option<String>> {
        let graph = self.graph;
        let places = Vec::from_iter(graph.places().map(|place| extent_of(&labels(graph, &place))));
        let plain = |name| Extent {
            above: BAR.1 + 6.0,
            below: BAR.1 + LINE + 4.0,
            width: width_of(name).max(2.0 * BAR.0 + 16.0),
            labels: [0.0, width_of(name)],
        };
        let mut transitions = Vec::from_iter(graph.names().map(plain));
        // The loops of a transition are stacked above it, and each goes round the labels of those below.
        let (mut loops, mut widest) =
            (vec![(0.0, 0.0); places.len()], vec![0.0; transitions.len()]);
        for (index, record) in
            graph.records().iter().enumerate().filter(|(_, record)| record.from() == record.to())
        {
            let (extent, inner) = (&mut transitions[record.from()], &mut widest[record.from()]);
            let lift = extent.above + places[index].below;
            loops[index] = (lift, (*inner / 2.0f64).ceil());
            extent.above = lift + places[index].above;
            extent.width =
                extent.width.max(places[index].width).max(*inner + 4.0 * RADIUS + lift / 2.0);
            extent.labels[0] = extent.width;
            *inner = places[index].width.max(*inner);
        }
        let Some(layout) = layout(graph, &transitions, &places)? else {
            return Ok(None);
        };
        let mut page = Page::new();
        page.text((MARGIN, LINE), "start", INK, &self.caption);
        let moved = |(x, y): Point| (x + MARGIN, y + 2.0 * LINE);
        let mut circles = Vec::new();
        for (index, route) in layout.routes.iter().enumerate() {
            stop::check()?;
            let is_marked = self.marked_places[index];
            circles.push(match route {
                Some(Route { points, clearances, circle }) => arcs(
                    &mut page,
                    Vec::from_iter(points.iter().copied().map(moved)),
                    clearances,
                    *circle,
                    is_marked,
                ),
                None => own_loop(
                    &mut page,
                    moved(layout.transitions[graph.records()[index].from()]),
                    loops[index],
                    is_marked,
                ),
            });
        }
        for ((place, centre), &is_marked) in graph.places().zip(circles).zip(&self.marked_places) {
            draw_place(&mut page, &place, &labels(graph, &place), centre, is_marked);
        }
        for ((name, &centre), &is_marked) in
            graph.names().zip(&layout.transitions).zip(&self.marked_transitions)
        {
            let (x, y) = moved(centre);
            page.add(
                bar((x - BAR.0, x + BAR.0), y - BAR.1, 2.0 * BAR.1, ink(is_marked))
                    .add(Title::new(printable(name))),
            );
            page.text(
                (x, y + BAR.1 + 11.0),
                "middle",
                ink(is_marked),
                &shortened(name, WIDEST_LABEL),
            );
        }
        page.width = layout.size.0.max(LETTER * self.caption.len() as f64) + 2.0 * MARGIN;
        page.top = layout.size.1 + 2.0 * LINE + MARGIN;
        page.finish().map(Some)
    }
}

/// A curve that ends in an arrow, which points right if `heading` is 1 and left if it is −1.
fn arrow(page: &mut Page, curve: String, (x, y): Point, heading: f64, is_marked: bool) {
    let width = if is_marked { 2.2 } else { 1.1 };
    page.add(
        Path::new()
            .set("d", curve)
            .set("fill", "none")
            .set("stroke", ink(is_marked))
            .set("stroke-width", width),
    );
    let back = x - 8.0 * heading;
    page.add(
        Path::new()
            .set("d", format!("M{x} {y}L{back} {}V{}Z", y - 4.0, y + 4.0))
            .set("fill", ink(is_marked)),
    );
}

/// Draws the arcs into a place and out of it, and gives its centre.
fn arcs(
    page: &mut Page,
    mut points: Vec<Point>,
    clearances: &[[f64; 2]],
    circle: usize,
    is_marked: bool,
) -> Point {
    let (last, centre) = (points.len() - 1, points[circle]);
    let heading = (points[last].0 - points[0].0).signum();
    // Arcs meet a transition apart, each on the side that it comes from.
    for (end, next) in [(0, 1), (last, last - 1)] {
        points[end].1 +=
            ((points[next].1 - points[end].1) / 5.0).clamp(4.0 - BAR.1, BAR.1 - 4.0).round();
    }
    for (first, last, leaves, meets) in [(0, circle, BAR.0, RADIUS), (circle, last, RADIUS, BAR.0)]
    {
        let bends = (first..last).map(|index| {
            let ((left, from), (right, to)) = (points[index], points[index + 1]);
            let [after, before] = clearances[index];
            let left = left + heading * after.max(if index == first { leaves } else { 0.0 });
            let right =
                right - heading * before.max(if index + 1 == last { meets + 7.0 } else { 0.0 });
            let middle = left.midpoint(right);
            format!("L{left} {from}C{middle} {from} {middle} {to} {right} {to}")
        });
        let ((x, y), tip) = (points[first], (points[last].0 - heading * meets, points[last].1));
        let (start, end) = (x + heading * leaves, tip.0 - 7.0 * heading);
        let curve = format!("M{start} {y}{}L{end} {}", String::from_iter(bends), tip.1);
        arrow(page, curve, tip, heading, is_marked);
    }
    centre
}

/// [`arcs`] for a place that stands `lift` above its only transition. They bend beyond the `clearance`.
fn own_loop(
    page: &mut Page,
    (x, y): Point,
    (lift, clearance): (f64, f64),
    is_marked: bool,
) -> Point {
    let (low, high) = (y + 4.0 - BAR.1, y - lift);
    let reach = (clearance + 2.0 * RADIUS + lift / 3.0).round();
    for (side, (start, from), (end, to)) in
        [(1.0, (BAR.0, low), (RADIUS, high)), (-1.0, (RADIUS, high), (BAR.0, low))]
    {
        let [start, out, far, back, stop] =
            [start, clearance.max(start), reach, clearance.max(end + 7.0), end + 7.0]
                .map(|offset| x + side * offset);
        let curve =
            format!("M{start} {from}L{out} {from}C{far} {from} {far} {to} {back} {to}L{stop} {to}");
        arrow(page, curve, (x + side * end, to), -side, is_marked);
    }
    (x, high)
}

fn draw_place(
    page: &mut Page,
    place: &Place<'_>,
    labels: &[String],
    (x, y): Point,
    is_marked: bool,
) {
    let disc = |(dx, dy): Point, radius: f64, fill: &str| {
        Circle::new().set("cx", x + dx).set("cy", y + dy).set("r", radius).set("fill", fill)
    };
    let ring = disc((0.0, 0.0), RADIUS, "white").set("stroke", ink(is_marked));
    page.add(
        ring.set("stroke-width", if is_marked { 2.2 } else { 1.3 })
            .add(Title::new(printable(&place.to_string()))),
    );
    let dots: &[Point] = match place.tokens {
        0 => &[],
        1 => &[(0.0, 0.0)],
        2 => &[(-5.0, 0.0), (5.0, 0.0)],
        3 => &[(0.0, -5.0), (-5.0, 4.0), (5.0, 4.0)],
        4 => &[(-4.5, -4.5), (4.5, -4.5), (-4.5, 4.5), (4.5, 4.5)],
        many => {
            page.text((x, y + 0.5), "middle", INK, &many.to_string());
            &[]
        }
    };
    dots.iter().for_each(|&dot| page.add(disc(dot, 3.2, INK)));
    for (label, line) in labels.iter().rev().zip(0u8..) {
        page.text(
            (x, y - RADIUS - 9.0 - LABEL_LINE * f64::from(line)),
            "middle",
            INK,
            &shortened(label, WIDEST_LABEL),
        );
    }
}
