//! Draws a graph as a Petri net: bars for transitions, circles for places, and the critical circuit
//! in colour.

mod dot;
mod layout;
mod marks;

use svg::node::element::{Circle, Path, Title};

use self::layout::{Extent, Point, Route, layout};
use self::marks::{MarkedGraph, ink, labels};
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
    let letters = |c: char| if c < '\u{2e80}' { 1.0 } else { 1.8 };
    LETTER * shortened(text, WIDEST_LABEL).chars().map(letters).sum::<f64>()
}

fn extent_of(labels: &[String]) -> Extent {
    let width = labels.iter().map(|label| width_of(label)).fold(2.0 * RADIUS + 12.0, f64::max);
    Extent { above: RADIUS + 8.0 + LABEL_LINE * labels.len() as f64, below: RADIUS + 6.0, width }
}

impl MarkedGraph<'_> {
    fn svg(&self) -> Result<Option<String>> {
        let graph = self.graph;
        let places = Vec::from_iter(graph.places().map(|place| extent_of(&labels(graph, &place))));
        let plain = |name| Extent {
            above: BAR.1 + 6.0,
            below: BAR.1 + LINE + 4.0,
            width: width_of(name).max(20.0),
        };
        let mut transitions = Vec::from_iter(graph.names().map(plain));
        // The loops of a transition are stacked above it.
        let mut lifts = vec![0.0; places.len()];
        for (index, record) in
            graph.records().iter().enumerate().filter(|(_, record)| record.from() == record.to())
        {
            let extent = &mut transitions[record.from()];
            lifts[index] = extent.above + places[index].below;
            extent.above = lifts[index] + places[index].above;
            extent.width =
                extent.width.max(places[index].width).max(4.0 * RADIUS + lifts[index] / 2.0);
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
                Some(Route { points, circle }) => arcs(
                    &mut page,
                    Vec::from_iter(points.iter().copied().map(moved)),
                    *circle,
                    is_marked,
                ),
                None => own_loop(
                    &mut page,
                    moved(layout.transitions[graph.records()[index].from()]),
                    lifts[index],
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
fn arcs(page: &mut Page, mut points: Vec<Point>, circle: usize, is_marked: bool) -> Point {
    let (last, centre) = (points.len() - 1, points[circle]);
    let heading = (points[last].0 - points[0].0).signum();
    // Arcs meet a transition apart, each on the side that it comes from.
    for (end, next, side) in [(0, 1, heading), (last, last - 1, -heading)] {
        let spread =
            ((points[next].1 - points[end].1) / 5.0).clamp(4.0 - BAR.1, BAR.1 - 4.0).round();
        points[end] = (points[end].0 + side * BAR.0, points[end].1 + spread);
    }
    let (mut before, mut after) = (points[..=circle].to_vec(), points[circle..].to_vec());
    before[circle].0 -= heading * RADIUS;
    after[0].0 += heading * RADIUS;
    for mut points in [before, after] {
        let last = points.len() - 1;
        let tip = points[last];
        points[last].0 -= 7.0 * heading;
        let bends = points.windows(2).map(|pair| {
            let ((left, from), (right, to)) = (pair[0], pair[1]);
            format!("C{middle} {from} {middle} {to} {right} {to}", middle = left.midpoint(right))
        });
        arrow(
            page,
            format!("M{} {}{}", points[0].0, points[0].1, String::from_iter(bends)),
            tip,
            heading,
            is_marked,
        );
    }
    centre
}

/// [`arcs`] for a place that stands this far above its only transition.
fn own_loop(page: &mut Page, (x, y): Point, lift: f64, is_marked: bool) -> Point {
    let (low, high, reach) = (y + 4.0 - BAR.1, y - lift, 2.0 * RADIUS + lift / 3.0);
    let (right, left) = ((x + reach).round(), (x - reach).round());
    let up =
        format!("M{} {low}C{right} {low} {right} {high} {} {high}", x + BAR.0, x + RADIUS + 7.0);
    arrow(page, up, (x + RADIUS, high), -1.0, is_marked);
    let down =
        format!("M{} {high}C{left} {high} {left} {low} {} {low}", x - RADIUS, x - BAR.0 - 7.0);
    arrow(page, down, (x - BAR.0, low), 1.0, is_marked);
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
