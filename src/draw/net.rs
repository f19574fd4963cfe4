//! Draws a graph as a Petri net: bars for transitions, circles for places, and the critical circuit
//! in colour.

use std::fmt::{self, Display, Formatter};

use svg::node::element::{Circle, Path, Title};

use super::layout::{Extent, Point, Route, layout};
use super::page::{COLOURS, INK, LETTER, LINE, Page, bar, printable, shortened};
use crate::formats::number::{phases_text, readable};
use crate::graph::work::refusal;
use crate::graph::{EventGraph, Fraction, Place};
use crate::text::output::text_of;
use crate::{Error, Result};

/// The most places, and the most transitions, of a picture.
const LARGEST: usize = 1000;
const RADIUS: f64 = 14.0;
/// Half the width and half the height of a transition.
const BAR: Point = (4.0, 18.0);
const LABEL_LINE: f64 = 15.0;
const WIDEST_LABEL: f64 = 24.0 * LETTER;
const MARGIN: f64 = 16.0;

/// A graph, with the circuit that holds it back or stops it.
struct Net<'a> {
    graph: &'a EventGraph,
    caption: String,
    marked_transitions: Vec<bool>,
    marked_places: Vec<bool>,
}

/// These need the feature `formats`. A graph that deadlocks is drawn with that circuit in colour.
impl EventGraph {
    /// A picture of the net, with its tokens, times and critical circuit.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] for more than 1,000 places or transitions.
    pub fn to_svg(&self) -> Result<String> {
        let too_large = || {
            Error::model(format_args!(
                "the graph is too large to lay out, since it has over {LARGEST} places or transitions, \
                 or too many long arcs; write it as .dot, for Graphviz"
            ))
        };
        if self.place_count().max(self.transition_count()) > LARGEST {
            return Err(too_large());
        }
        Net::new(self)?.svg()?.ok_or_else(too_large)
    }

    /// The same net in the DOT language of Graphviz, at any size.
    pub fn to_dot(&self) -> Result<String> {
        text_of(Net::new(self)?)
    }
}

fn labels(place: &Place<'_>) -> Vec<String> {
    let time = (place.time.constant() != Some(Fraction::ZERO))
        .then(|| format!("time {}", phases_text(&place.time)));
    let produce = (place.produce.constant() != Some(1))
        .then(|| format!("in {}", phases_text(&place.produce)));
    let consume = (place.consume.constant() != Some(1))
        .then(|| format!("out {}", phases_text(&place.consume)));
    [place.name.map(String::from), time, produce, consume].into_iter().flatten().collect()
}

fn width_of(text: &str) -> f64 {
    let letters = |c: char| if c < '\u{2e80}' { 1.0 } else { 1.8 };
    LETTER * shortened(text, WIDEST_LABEL).chars().map(letters).sum::<f64>()
}

fn extent_of(place: &Place<'_>) -> Extent {
    let labels = labels(place);
    let width = labels.iter().map(|label| width_of(label)).fold(2.0 * RADIUS + 12.0, f64::max);
    Extent { above: RADIUS + 8.0 + LABEL_LINE * labels.len() as f64, below: RADIUS + 6.0, width }
}

fn ink(is_marked: bool) -> &'static str {
    if is_marked { COLOURS[1] } else { INK }
}

impl<'a> Net<'a> {
    fn new(graph: &'a EventGraph) -> Result<Self> {
        let mut marked_transitions = vec![false; graph.transition_count()];
        let mut marked_places = vec![false; graph.place_count()];
        let caption = match graph.analyze() {
            Ok(analysis) => {
                analysis
                    .critical_circuit
                    .iter()
                    .for_each(|&transition| marked_transitions[transition] = true);
                analysis.critical_places.iter().for_each(|&place| marked_places[place] = true);
                let caption =
                    |time| format!("Cycle time {}, set by the circuit in orange", readable(time));
                analysis.cycle_time.map_or("No circuit bounds the throughput".into(), caption)
            }
            Err(Error::Deadlock { circuit }) => {
                let circuit =
                    Vec::from_iter(circuit.iter().filter_map(|name| graph.transition(name)));
                let mut next = vec![None; graph.transition_count()];
                circuit
                    .iter()
                    .zip(circuit.iter().cycle().skip(1))
                    .for_each(|(&from, &to)| next[from] = Some(to));
                circuit.iter().for_each(|&transition| marked_transitions[transition] = true);
                for (joint, is_marked) in graph.joints().iter().zip(&mut marked_places) {
                    *is_marked = next[joint.from()] == Some(joint.to())
                        && (joint.tokens == 0 || graph.is_weighted());
                }
                "Deadlock: the circuit in orange has too few tokens".into()
            }
            Err(error) => return Err(error),
        };
        Ok(Self { graph, caption, marked_transitions, marked_places })
    }

    fn svg(&self) -> Result<Option<String>> {
        let graph = self.graph;
        let places = Vec::from_iter(graph.places().map(|place| extent_of(&place)));
        let plain = |name| Extent {
            above: BAR.1 + 6.0,
            below: BAR.1 + LINE + 4.0,
            width: width_of(name).max(20.0),
        };
        let mut transitions = Vec::from_iter(graph.names().map(plain));
        // The loops of a transition are stacked above it.
        let mut lifts = vec![0.0; places.len()];
        for (index, joint) in
            graph.joints().iter().enumerate().filter(|(_, joint)| joint.from() == joint.to())
        {
            let extent = &mut transitions[joint.from()];
            lifts[index] = extent.above + places[index].below;
            extent.above = lifts[index] + places[index].above;
            extent.width =
                extent.width.max(places[index].width).max(4.0 * RADIUS + lifts[index] / 2.0);
        }
        let Some(layout) = layout(graph, &transitions, &places).map_err(refusal)? else {
            return Ok(None);
        };
        let mut page = Page::new();
        page.text((MARGIN, LINE), "start", INK, &self.caption);
        let moved = |(x, y): Point| (x + MARGIN, y + 2.0 * LINE);
        let mut circles = Vec::new();
        for (index, route) in layout.routes.iter().enumerate() {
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
                    moved(layout.transitions[graph.joints()[index].from()]),
                    lifts[index],
                    is_marked,
                ),
            });
        }
        for ((place, centre), &is_marked) in graph.places().zip(circles).zip(&self.marked_places) {
            draw_place(&mut page, &place, centre, is_marked);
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
        Ok(Some(page.finish()))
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

fn draw_place(page: &mut Page, place: &Place<'_>, (x, y): Point, is_marked: bool) {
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
    for (label, line) in labels(place).iter().rev().zip(0u8..) {
        page.text(
            (x, y - RADIUS - 9.0 - LABEL_LINE * f64::from(line)),
            "middle",
            INK,
            &shortened(label, WIDEST_LABEL),
        );
    }
}

/// Graphviz reads backslashes and entities in a label.
fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// The DOT language.
impl Display for Net<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let style = |is_marked: bool| {
            if is_marked { format!("color=\"{}\" penwidth=2", ink(true)) } else { String::new() }
        };
        writeln!(
            f,
            "digraph {{\n  rankdir=LR\n  labelloc=t\n  label=\"{}\"\n  node [shape=box]",
            self.caption
        )?;
        for (index, name) in self.graph.names().enumerate() {
            writeln!(
                f,
                "  t{index} [label=\"{}\" {}]",
                escaped(name),
                style(self.marked_transitions[index])
            )?;
        }
        writeln!(f, "  node [shape=circle width=0.35 margin=0]")?;
        for (index, (place, joint)) in self.graph.places().zip(self.graph.joints()).enumerate() {
            let tokens = if place.tokens > 3 {
                place.tokens.to_string()
            } else {
                "•".repeat(place.tokens as usize)
            };
            let labels =
                Vec::from_iter(labels(&place).iter().map(|label| escaped(label))).join("\\n");
            let style = style(self.marked_places[index]);
            writeln!(f, "  p{index} [label=\"{tokens}\" xlabel=\"{labels}\" {style}]")?;
            writeln!(f, "  t{} -> p{index} -> t{} [{style}]", joint.from(), joint.to())?;
        }
        writeln!(f, "}}")
    }
}
