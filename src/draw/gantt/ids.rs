//! Names each bar of a lane: along the bar, or upright in it, or upright below it at the end of a line.

use svg::node::element::Text;

use super::canvas::Canvas;
use super::view::START;
use crate::draw::lettering::width_of;
use crate::draw::page::{INK, line, printable};

/// The size of upright text, and the room that it takes on the axis.
const SIZE: f64 = 11.0;
pub const PITCH: f64 = 12.0;
const LEADER: f64 = 14.0;
const MOST_LETTERS: usize = 28;

/// Ids tend to differ at their ends, so a long one loses its middle.
pub fn abridged(id: &str) -> String {
    let letters = Vec::from_iter(id.chars());
    if letters.len() <= MOST_LETTERS {
        return id.into();
    }
    let (head, tail) = (&letters[..10], &letters[letters.len() + 11 - MOST_LETTERS..]);
    head.iter().chain(&['…']).chain(tail).collect()
}

/// Black or white, whichever shows better on a colour such as `#56b4e9`.
pub fn ink_on(fill: &str) -> &'static str {
    let [_, red, green, blue] =
        u32::from_str_radix(fill.trim_start_matches('#'), 16).unwrap_or(0).to_be_bytes();
    let light = 3 * u32::from(red) + 6 * u32::from(green) + u32::from(blue);
    if light > 1400 { "black" } else { "white" }
}

pub fn fits(text: &str, (left, right): (f64, f64)) -> bool {
    width_of(text) + 4.0 <= right - left
}

pub struct Tag {
    /// The ends of the bar, in pixels.
    pub ends: (f64, f64),
    pub fill: String,
    /// What the bar says if it has the room, and what it says in any case.
    pub full: String,
    pub id: String,
}

impl Tag {
    fn level_text(&self) -> Option<&str> {
        [&self.full, &self.id].into_iter().find(|text| fits(text, self.ends)).map(String::as_str)
    }

    fn middle(&self) -> f64 {
        self.ends.0.midpoint(self.ends.1)
    }
}

/// The ids of one lane.
pub struct Ids {
    tags: Vec<Tag>,
    /// The height of the bars, and the room that the ids take below them.
    pub bar: f64,
    pub below: f64,
}

impl Ids {
    pub fn new(mut tags: Vec<Tag>, bar: f64) -> Self {
        tags.sort_by(|a, b| a.middle().total_cmp(&b.middle()));
        let mut upright = tags.iter().filter(|tag| tag.level_text().is_none());
        let longest = upright.clone().map(|tag| width_of(&tag.id)).fold(0.0, f64::max);
        let length = (longest * SIZE / 13.0).ceil() + 6.0;
        if upright.all(|tag| tag.ends.1 - tag.ends.0 >= PITCH) {
            Self { tags, bar: bar.max(length), below: 0.0 }
        } else {
            Self { tags, bar, below: LEADER + length }
        }
    }

    /// For bars whose top is here.
    pub fn draw(&self, canvas: &mut Canvas<'_>, top: f64) {
        let (middle, bottom, mut outside) = (top + self.bar / 2.0, top + self.bar, Vec::new());
        for tag in &self.tags {
            let (centre, ink) = ((rounded(tag.middle()), middle), ink_on(&tag.fill));
            match tag.level_text() {
                Some(text) => canvas.page.text(centre, "middle", ink, text),
                None if self.below == 0.0 => {
                    canvas.page.add(upright(centre, "middle", ink, &tag.id))
                }
                None => outside.push(tag),
            }
        }
        let places = spread(outside.iter().map(|tag| tag.middle()), canvas.view.right());
        for (tag, x) in outside.iter().zip(places) {
            let end = bottom + LEADER;
            canvas.page.add(line((rounded(tag.middle()), bottom), (x, end - 2.0), &tag.fill));
            canvas.page.add(upright((x, end), "end", INK, &tag.id));
        }
    }
}

fn rounded(x: f64) -> f64 {
    (100.0 * x).round() / 100.0
}

/// A text that reads upwards.
fn upright((x, y): (f64, f64), anchor: &str, ink: &str, text: &str) -> Text {
    let x = rounded(x + 4.0);
    let text = Text::new(printable(text)).set("x", x).set("y", y).set("font-size", SIZE);
    let turned = text.set("transform", format!("rotate(-90 {x} {y})"));
    turned.set("text-anchor", anchor).set("fill", ink)
}

/// Places on the axis, in order and a pitch apart. Those that would overlap are pooled into a block, which goes
/// to the mean of their wishes.
fn spread(wishes: impl ExactSizeIterator<Item = f64>, right: f64) -> impl Iterator<Item = f64> {
    let slack_end = right - PITCH * (wishes.len() as f64 - 1.0);
    let mut blocks = Vec::<(f64, usize)>::new();
    let mean = |block: (f64, usize)| block.0 / block.1 as f64;
    for (index, wish) in wishes.enumerate() {
        let mut block = (wish - PITCH * index as f64, 1);
        while let Some(last) = blocks.pop_if(|last| mean(*last) > mean(block)) {
            block = (last.0 + block.0, last.1 + block.1);
        }
        blocks.push(block);
    }
    let shifts =
        blocks.into_iter().flat_map(move |block| std::iter::repeat_n(mean(block), block.1));
    shifts
        .enumerate()
        .map(move |(index, shift)| rounded(shift.min(slack_end).max(START) + PITCH * index as f64))
}
