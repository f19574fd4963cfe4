//! Draws what each cycle time costs, as a staircase.

use svg::node::element::path::Data;
use svg::node::element::{Circle, Path, Title};

use super::page::{Axis, COLOURS, GRID, INK, LEFT, LETTER, LINE, Page, RIGHT, line};
use crate::Result;
use crate::graph::{EventGraph, Fraction, TradeOff};

const HEIGHT: f64 = 320.0;
/// With more designs than this, their labels would run together.
const MOST_LABELS: usize = 16;

/// An axis for fractions, which counts in a power of ten.
struct Scale {
    axis: Axis,
    parts: i128,
    /// Whether all values are whole, and so the ticks should be.
    is_whole: bool,
}

impl Scale {
    fn new(values: impl Iterator<Item = Fraction> + Clone, start: f64, end: f64) -> Self {
        let [low, high] = [values.clone().min(), values.clone().max()]
            .map(|end| end.unwrap_or_default().to_f64());
        let span = if high > low { high - low } else { high.abs().max(1.0) };
        let digits = (4.0 - span.log10().floor()).min(30.0 - high.abs().max(1.0).log10());
        let parts = 10i128.pow(digits.max(0.0) as u32);
        let [low, high] =
            [low - span / 16.0, high + span / 8.0].map(|end| (end * parts as f64) as i128);
        let is_whole = values.into_iter().all(|value| value.denominator() == 1);
        Self { axis: Axis::new(low, high, start, end), parts, is_whole }
    }

    fn at(&self, value: Fraction) -> f64 {
        self.axis.at((value.to_f64() * self.parts as f64).round() as i128)
    }

    fn ticks(&self, spacing: f64) -> impl Iterator<Item = (f64, String)> {
        let ticks =
            self.axis.ticks(spacing).filter(|tick| !self.is_whole || tick % self.parts == 0);
        ticks.map(|tick| (self.axis.at(tick), format!("{:#}", Fraction::reduced(tick, self.parts))))
    }
}

pub fn draw(graph: &EventGraph, TradeOff { designs, .. }: &TradeOff) -> Result<String> {
    let points = designs.iter().map(|design| (design.cost, design.cycle_time.unwrap_or_default()));
    let mut page = Page::new();
    let unit = graph.unit().map(|unit| format!(" ({unit})")).unwrap_or_default();
    page.text((8.0, page.top), "start", INK, &format!("cycle time{unit}"));
    let (top, bottom) = (page.top + LINE, page.top + LINE + HEIGHT);
    let times = Scale::new(points.clone().map(|point| point.1), bottom, top);
    let widest = times.ticks(30.0).map(|tick| tick.1.len()).max().unwrap_or(0);
    let left = LEFT.max(LETTER * widest as f64 + 16.0);
    let costs = Scale::new(points.clone().map(|point| point.0), left, RIGHT);
    for (y, label) in times.ticks(30.0) {
        page.add(line((left, y), (RIGHT, y), GRID));
        page.text((left - 8.0, y), "end", INK, &label);
    }
    let widest = costs.ticks(40.0).map(|tick| tick.1.len()).max().unwrap_or(0);
    for (x, label) in costs.ticks(LETTER * widest as f64 + 24.0) {
        page.add(line((x, top), (x, bottom), GRID));
        page.text((x, bottom + 12.0), "middle", INK, &label);
    }
    page.add(line((left, top), (left, bottom), INK));
    page.add(line((left, bottom), (RIGHT, bottom), INK));
    let is_of_buffers = designs.iter().any(|design| design.is_of_buffers);
    let title = if is_of_buffers { "total capacity" } else { "cost" };
    page.text((RIGHT, bottom + 12.0 + LINE), "end", INK, title);

    let spots = points.clone().map(|(cost, time)| (costs.at(cost), times.at(time)));
    let start = Data::new().move_to(spots.clone().next().unwrap_or((RIGHT, bottom)));
    let steps =
        spots.clone().fold(start, |data, (x, y)| data.horizontal_line_to(x).vertical_line_to(y));
    let steps = Path::new().set("d", steps.horizontal_line_to(RIGHT)).set("fill", "none");
    page.add(steps.set("stroke", COLOURS[0]).set("stroke-width", 2));
    let mut free_from = 0.0;
    for ((design, (cost, time)), (x, y)) in designs.iter().zip(points).zip(spots) {
        let (time, is_sparse) = (graph.shown(time).to_string(), designs.len() <= MOST_LABELS);
        let dot = Circle::new().set("cx", x).set("cy", y).set("r", if is_sparse { 4 } else { 2 });
        let dot = dot.set("fill", if design.is_optimal { COLOURS[0] } else { "white" });
        page.add(
            dot.set("stroke", COLOURS[0])
                .add(Title::new(format!("{title} {cost:#}, cycle time {time}"))),
        );
        if is_sparse && x >= free_from {
            page.text((x + 6.0, y - 10.0), "start", COLOURS[0], &time);
            free_from = x + 6.0 + LETTER * time.len() as f64;
        }
    }
    page.top = bottom + 2.5 * LINE;
    if designs.iter().any(|design| !design.is_optimal) {
        page.text(
            (left, page.top),
            "start",
            INK,
            "A hollow design is not proved to be the best for its cost.",
        );
        page.top += LINE;
    }
    page.finish()
}
