//! Rows under one axis of time.

use svg::node::element::Title;

use super::view::{START, View};
use crate::draw::lettering::width_of;
use crate::draw::page::{
    Axis, GRID, INK, LETTER, LINE, Page, RIGHT, WIDTH, bar, line, printable, shortened,
};
use crate::formats::plant::solved::SolvedProblem;

pub const RECOVERY: &str = "#d9d9d9";
pub const CLOSED: &str = "#b9b2a6";
pub const LATE: &str = "#e00000";
pub const FAINT: &str = "#777777";
const MIDNIGHT: &str = "#aaaaaa";
/// A wide chart repeats its headings this far apart, so that one is in sight wherever it is scrolled to.
const SCREEN: usize = 1200;

pub struct Canvas<'a> {
    pub page: Page,
    pub view: View,
    /// Whether each bar gets its id, however short it is.
    pub names_all: bool,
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
    /// With an `end` for the axis, each bar is named.
    pub fn new(problem: &'a SolvedProblem, mut view: View, end: Option<f64>) -> Self {
        let (right, mut page) = (end.unwrap_or(RIGHT), Page::new());
        view.time = Axis::new(view.time.low, view.time.high, START, right);
        page.width = right + WIDTH - RIGHT;
        let marks = |most: f64| problem.clock.marks(view.time.low, view.time.high, most);
        // Only some marks have a second line, so it may be wider than its mark.
        let letters =
            marks(8.0).iter().map(|mark| mark.1.len().max(mark.2.len() / 2)).max().unwrap_or(1);
        let marks = marks((right - START) / (LETTER * letters as f64 + 24.0));
        Self { page, view, names_all: end.is_some(), problem, marks }
    }

    fn is_wide(&self) -> bool {
        self.page.width > SCREEN as f64
    }

    pub fn show(&self, date: i64) -> String {
        self.problem.clock.show(date).to_string()
    }

    pub fn heading(&mut self, text: &str) {
        let (text, y) = (shortened(text, RIGHT), self.page.top + 12.0);
        self.page.text((8.0, y), "start", INK, &text);
        for x in (SCREEN..(self.page.width - width_of(&text)) as usize).step_by(SCREEN) {
            self.page.text((x as f64, y), "start", FAINT, &text);
        }
        self.page.top += 1.2 * LINE;
    }

    /// Draws the grid and the name of the next row, and gives its top.
    pub fn row(&mut self, name: &str, ink: &str, height: f64) -> f64 {
        let top = self.page.top;
        for mark in &self.marks {
            let x = self.view.time.at(mark.0);
            let starts_day = self.is_wide() && mark.1.starts_with("00:00");
            self.page.add(line(
                (x, top),
                (x, top + height),
                if starts_day { MIDNIGHT } else { GRID },
            ));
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
        let length = self.view.right() - START;
        let edge = |bin: usize| (START + length * bin as f64 / count as f64).round();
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

    /// A wide chart is tall too, so it has the times above it as well.
    pub fn start_axis(&mut self) {
        if self.is_wide() {
            self.page.top += if self.has_two_lines() { 1.6 } else { 0.8 } * LINE;
            self.times([-10.0, -26.0]);
            self.page.top += 0.5 * LINE;
        }
    }

    fn has_two_lines(&self) -> bool {
        self.marks.iter().any(|mark| !mark.2.is_empty())
    }

    /// The two lines of the marks, this far below the top of the next row.
    fn times(&mut self, drops: [f64; 2]) {
        let (page, time) = (&mut self.page, self.view.time);
        let (top, width) = (page.top, page.width);
        let place = |date, text: &str| time.at(date).min(width - 0.6 * LETTER * text.len() as f64);
        for (index, (date, first, second)) in self.marks.iter().enumerate() {
            page.text((place(*date, first), top + drops[0]), "middle", INK, first);
            let x = place(*date, second);
            // The end of a day may have no room for its date before that of the next.
            let is_crowded = self.marks[index + 1..].iter().take(2).any(|(date, _, next)| {
                !next.is_empty()
                    && place(*date, next) - x < width_of(second).midpoint(width_of(next)) + 4.0
            });
            if !second.is_empty() && !is_crowded {
                page.text((x, top + drops[1]), "middle", INK, second);
            }
        }
    }

    pub fn finish_axis(&mut self) {
        let bottom = self.page.top;
        self.page.add(line((START, bottom), (self.view.right(), bottom), INK));
        self.times([12.0, 28.0]);
        self.page.top += if self.has_two_lines() { 2.4 } else { 1.6 } * LINE;
    }
}
