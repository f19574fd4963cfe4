//! Rows under one axis of time.

use svg::node::element::Title;

use super::view::{START, View};
use crate::draw::page::{GRID, INK, LETTER, LINE, Page, RIGHT, bar, line, printable, shortened};
use crate::formats::plant::solved::SolvedProblem;

pub const RECOVERY: &str = "#d9d9d9";
pub const CLOSED: &str = "#b9b2a6";
pub const LATE: &str = "#e00000";

pub struct Canvas<'a> {
    pub page: Page,
    pub view: View,
    problem: &'a SolvedProblem,
    /// Round dates, each with two lines of text.
    marks: Vec<(i128, String, String)>,
}

/// Sums over equal parts of the view, where there are too many jobs to draw each.
pub struct Bins {
    low: f64,
    width: f64,
    pub sums: Vec<f64>,
}

impl Bins {
    /// So many that each has a dozen of these jobs or more, which evens out their coming and going.
    pub fn new(view: &View, jobs: i64) -> Self {
        let count = (jobs / 12).clamp(12, 90) as usize;
        Self {
            low: view.time.low as f64,
            width: (view.time.high - view.time.low) as f64 / count as f64,
            sums: vec![0.0; count],
        }
    }

    /// Adds the weight times the share of each bin that the stretch covers.
    pub fn cover(&mut self, (start, end): (i128, i128), weight: f64) {
        let [start, end] = [start, end]
            .map(|time| ((time as f64 - self.low) / self.width).clamp(0.0, self.sums.len() as f64));
        for bin in start as usize..end.ceil() as usize {
            self.sums[bin] += weight * (end.min(bin as f64 + 1.0) - start.max(bin as f64));
        }
    }

    /// Adds the weight to the bin of this time, if it is in view.
    pub fn count(&mut self, time: i64, weight: f64) {
        let bin = (time as f64 - self.low) / self.width;
        if let Some(sum) = self.sums.get_mut(bin as usize).filter(|_| bin >= 0.0) {
            *sum += weight;
        }
    }
}

/// The height of the tallest of the [`Canvas::columns`], and at least 1.
pub fn tallest(layers: &[(Bins, String)]) -> f64 {
    let height = |bin: usize| layers.iter().map(|layer| layer.0.sums[bin]).sum();
    (0..layers[0].0.sums.len()).map(height).fold(1.0, f64::max)
}

impl<'a> Canvas<'a> {
    pub fn new(problem: &'a SolvedProblem, view: View) -> Self {
        let marks = |most: f64| problem.clock.marks(view.time.low, view.time.high, most);
        let letters =
            marks(8.0).iter().map(|mark| mark.1.len().max(mark.2.len() * 2 / 3)).max().unwrap_or(1);
        Self {
            page: Page::new(),
            view,
            problem,
            marks: marks((RIGHT - START) / (LETTER * letters as f64 + 24.0)),
        }
    }

    pub fn show(&self, date: i64) -> String {
        self.problem.clock.show(date).to_string()
    }

    pub fn heading(&mut self, text: &str) {
        self.page.text((8.0, self.page.top + 12.0), "start", INK, &shortened(text, RIGHT));
        self.page.top += 1.2 * LINE;
    }

    /// Draws the grid and the name of the next row, and gives its top.
    pub fn row(&mut self, name: &str, ink: &str, height: f64) -> f64 {
        let top = self.page.top;
        for mark in &self.marks {
            let x = self.view.time.at(mark.0);
            self.page.add(line((x, top), (x, top + height), GRID));
        }
        self.page.text(
            (START - 8.0, top + height / 2.0),
            "end",
            ink,
            &shortened(name, START - 2.0 * LETTER),
        );
        self.page.top += height;
        top
    }

    /// A bar, if it is in view, with the first of the labels that fits.
    pub fn bar(
        &mut self,
        times: (i128, i128),
        (top, height): (f64, f64),
        fill: &str,
        tip: &str,
        labels: &[&str],
    ) {
        if !self.view.shows(times) {
            return;
        }
        let (left, right) = (self.view.time.at(times.0), self.view.time.at(times.1));
        let shape =
            bar((left, if right - left > 4.0 { right - 0.6 } else { right }), top, height, fill);
        self.page.add(if tip.is_empty() { shape } else { shape.add(Title::new(printable(tip))) });
        if let Some(label) = labels
            .iter()
            .find(|label| 0.95 * LETTER * label.chars().count() as f64 <= right - left - 1.0)
        {
            self.page.text((left.midpoint(right), top + height / 2.0), "middle", "white", label);
        }
    }

    /// Columns that stand on one another, in a row whose height stands for `most`.
    pub fn columns(&mut self, layers: &[(Bins, String)], (top, height): (f64, f64), most: f64) {
        let count = layers.first().map_or(0, |layer| layer.0.sums.len());
        let edge = |bin: usize| (START + (RIGHT - START) * bin as f64 / count as f64).round();
        for bin in 0..count {
            let mut base = top + height;
            for (bins, fill) in layers.iter().filter(|layer| layer.0.sums[bin] > 0.0) {
                let size = (100.0 * height * bins.sums[bin] / most).round().max(50.0) / 100.0;
                base -= size;
                self.page.add(bar(
                    (edge(bin), edge(bin + 1)),
                    (100.0 * base).round() / 100.0,
                    size,
                    fill,
                ));
            }
        }
    }

    pub fn finish_axis(&mut self) {
        let (bottom, page) = (self.page.top, &mut self.page);
        page.add(line((START, bottom), (RIGHT, bottom), INK));
        for (date, first, second) in &self.marks {
            for (text, drop) in
                [(first, 12.0), (second, 28.0)].into_iter().filter(|line| !line.0.is_empty())
            {
                let x = self.view.time.at(*date).min(page.width - 0.6 * LETTER * text.len() as f64);
                page.text((x, bottom + drop), "middle", INK, text);
            }
        }
        page.top += if self.marks.iter().any(|mark| !mark.2.is_empty()) { 2.4 } else { 1.6 } * LINE;
    }
}
