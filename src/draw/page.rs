//! What all pictures share: a page, colours, and axes of whole numbers.

use svg::node::element::{Line, Rectangle, Text};
use svg::{Document, Node};

use crate::Result;
use crate::text::output::text_of;

pub const WIDTH: f64 = 880.0;
pub const LEFT: f64 = 90.0;
pub const RIGHT: f64 = WIDTH - 30.0;
pub const INK: &str = "#333333";
pub const GRID: &str = "#e4e4e4";
/// The height of a line of text.
pub const LINE: f64 = 20.0;
/// A generous width for one character.
pub const LETTER: f64 = 7.5;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
pub const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#666666"];

/// Those, and then hues a golden angle apart, which never come back.
pub fn colour(index: usize) -> String {
    if let Some(&known) = COLOURS.get(index) {
        return known.into();
    }
    let (hue, light) = ((index as f64 * 137.508 / 30.0) % 12.0, [0.3, 0.42, 0.52][index % 3]);
    // From hue and lightness to red, green and blue, as in CSS.
    let channel = |offset: f64| {
        let turn = (offset + hue) % 12.0;
        (255.0 * light * (1.0 - 0.62 * (turn - 3.0).min(9.0 - turn).clamp(-1.0, 1.0))) as u8
    };
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(8.0), channel(4.0))
}

/// Maps whole numbers to pixels.
#[derive(Clone, Copy)]
pub struct Axis {
    pub low: i128,
    pub high: i128,
    start: f64,
    end: f64,
}

impl Axis {
    pub fn new(low: i128, high: i128, start: f64, end: f64) -> Self {
        Self { low, high: high.max(low + 1), start, end }
    }

    /// A value outside the axis is put at its edge.
    pub fn at(self, value: i128) -> f64 {
        let passed = value.clamp(self.low, self.high).abs_diff(self.low);
        let share = passed as f64 / self.high.abs_diff(self.low) as f64;
        ((self.start + share * (self.end - self.start)) * 100.0).round() / 100.0
    }

    /// Round values, at least `spacing` pixels apart.
    pub fn ticks(self, spacing: f64) -> impl Iterator<Item = i128> {
        let least = self.high.abs_diff(self.low) as f64 * spacing / (self.end - self.start).abs();
        let mut steps = (0..38).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i128.pow(power)));
        let step = steps.find(|&step| step as f64 >= least).unwrap_or(i128::MAX);
        (-(-self.low).div_euclid(step)..=self.high.div_euclid(step)).map(move |count| count * step)
    }
}

/// A picture that grows downwards.
pub struct Page {
    document: Document,
    /// Where the next part goes.
    pub top: f64,
    pub width: f64,
}

impl Page {
    pub fn new() -> Self {
        let paper =
            Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "white");
        Self { document: Document::new().add(paper), top: LINE, width: WIDTH }
    }

    pub fn add(&mut self, node: impl Into<Box<dyn Node>>) {
        self.document.append(node);
    }

    /// The text is escaped. `anchor` is `start`, `middle` or `end`.
    pub fn text(&mut self, (x, y): (f64, f64), anchor: &str, colour: &str, text: &str) {
        let text = Text::new(printable(text));
        self.add(text.set("x", x).set("y", y + 4.0).set("text-anchor", anchor).set("fill", colour));
    }

    /// An entry of the legend, on as many lines as it needs, up to a few.
    pub fn key(&mut self, colour: &str, text: &str) {
        self.add(bar((LEFT, LEFT + 14.0), self.top - 5.0, 10.0, colour).set("fill-opacity", 1));
        const MOST_LINES: f64 = 4.0;
        let width = RIGHT - LEFT - 22.0;
        let letters = Vec::from_iter(shortened(text, MOST_LINES * width - 4.0 * LETTER).chars());
        for part in letters.chunks((width / LETTER) as usize) {
            self.text((LEFT + 22.0, self.top), "start", INK, &String::from_iter(part));
            self.top += LINE;
        }
    }

    /// Draws the grid and the labels of time for a panel of this height that starts at `top`.
    pub fn time_axis(&mut self, time: Axis, height: f64, label: impl Fn(i128) -> String) {
        let (top, bottom) = (self.top, self.top + height);
        let digits = label(time.low).len().max(label(time.high).len());
        for tick in time.ticks(LETTER * digits as f64 + 24.0) {
            self.add(line((time.at(tick), top), (time.at(tick), bottom), GRID));
            let x = time.at(tick).min(WIDTH - LETTER * digits as f64 / 2.0 - 8.0);
            self.text((x, bottom + 12.0), "middle", INK, &label(tick));
        }
        self.add(line((time.start, bottom), (RIGHT, bottom), INK));
        self.text((RIGHT, bottom + 12.0 + LINE), "end", INK, "time");
    }

    pub fn finish(self) -> Result<String> {
        let sized =
            self.document.set("viewBox", (0.0, 0.0, self.width, self.top)).set("width", self.width);
        text_of(format_args!(
            "{}\n",
            sized.set("height", self.top).set("font-family", "sans-serif").set("font-size", 13)
        ))
    }
}

/// Without the characters that XML forbids.
pub fn printable(text: &str) -> String {
    text.chars().filter(|c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect()
}

pub fn line(from: (f64, f64), to: (f64, f64), colour: &str) -> Line {
    Line::new()
        .set("x1", from.0)
        .set("y1", from.1)
        .set("x2", to.0)
        .set("y2", to.1)
        .set("stroke", colour)
}

pub fn bar((left, right): (f64, f64), top: f64, height: f64, colour: &str) -> Rectangle {
    let width = (((right - left) * 100.0).round() / 100.0).max(1.0);
    Rectangle::new()
        .set("x", left)
        .set("y", top)
        .set("width", width)
        .set("height", height)
        .set("fill", colour)
}

pub fn shortened(text: &str, width: f64) -> String {
    match text.char_indices().nth((width / LETTER) as usize) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
