//! A Gantt chart of the firings of a graph.
//!
//! Each firing is a bar that lasts as long as the work that it starts: the longest holding time of
//! the places after it that have no tokens, or else of its own loops, or else of any place after it. A firing that
//! starts no work is a diamond.

use svg::node::element::{Path, Title};

use crate::base::memory::{filled, push};
use crate::base::stop;
use crate::draw::page::{Axis, COLOURS, INK, LETTER, LINE, Page, RIGHT, bar, printable, shortened};
use crate::graph::fraction::lcm;
use crate::graph::{EventGraph, Fraction, Phases};
use crate::{Error, Limit, Remedy, Result};

const MOST_BARS: usize = 50_000;
/// Firings that overlap go on rows of their own, up to so many.
const MOST_ROWS: usize = 32;
const ROW: f64 = 19.0;
const WIDEST_NAME: f64 = 24.0 * LETTER;

/// The start, the end and the row of a bar, in ticks.
type Bar = (i128, i128, usize);

pub fn draw(graph: &EventGraph, shown: &[usize], dates: &[Vec<Fraction>]) -> Result<String> {
    if shown.iter().map(|&transition| dates[transition].len() + 20).sum::<usize>() > MOST_BARS {
        let cause = "the chart would have too many bars to read";
        return Err(Error::past(Limit::Picture, MOST_BARS, cause).with_remedy(Remedy::ChartLess));
    }
    let mut all = shown.iter().flat_map(|&transition| &dates[transition]);
    let scale =
        all.try_fold(graph.time_unit().denominator(), |scale, date| lcm(scale, date.parts()))?;
    // For each transition, the times of the three kinds of places after it.
    let mut works = filled([const { Vec::new() }; 3], graph.transition_count())?;
    for (index, record) in
        graph.records().iter().enumerate().filter(|(_, record)| !dates[record.from()].is_empty())
    {
        stop::check_at(index)?;
        let kind =
            if record.tokens == 0 { 0 } else { 1 + usize::from(record.from() != record.to()) };
        push(&mut works[record.from()][kind], graph.place_at(index).time)?;
    }
    let lanes = shown.iter().map(|&transition| bars(&dates[transition], &works[transition], scale));
    let lanes = lanes.collect::<Result<Vec<_>>>()?;
    let first = lanes.iter().flatten().map(|bar| bar.0).min().unwrap_or(0);
    let last = lanes.iter().flatten().map(|bar| bar.1).max().unwrap_or(0);
    let names = Vec::from_iter(
        shown.iter().map(|&transition| shortened(graph.name_of(transition), WIDEST_NAME)),
    );
    let left =
        24.0 + LETTER * names.iter().map(|name| name.chars().count()).max().unwrap_or(0) as f64;
    let (time, mut page) = (Axis::new(first, last, left, RIGHT), Page::new());
    let height_of =
        |lane: &Vec<Bar>| ROW * lane.iter().map(|bar| bar.2 + 1).max().unwrap_or(1) as f64 + 8.0;
    let label = |ticks| graph.shown(Fraction::reduced(ticks, scale)).to_string();
    page.time_axis(time, lanes.iter().map(height_of).sum(), label);
    for (lane, name) in lanes.iter().zip(&names) {
        page.text((left - 10.0, page.top + height_of(lane) / 2.0), "end", INK, name);
        for (number, &(start, end, row)) in lane.iter().enumerate() {
            stop::check_at(number)?;
            let (y, from) = (page.top + 5.0 + ROW * row as f64, time.at(start));
            let to = (time.at(end) - 1.0).max(from + 2.0);
            let tip = format!("{} {}: {}", printable(name), number + 1, label(start));
            if start == end {
                let diamond = Path::new().set("d", format!("M{from} {}l6 6l-6 6l-6 -6Z", y + 2.5));
                page.add(diamond.set("fill", COLOURS[number % 5]).add(Title::new(tip)));
                continue;
            }
            page.add(bar((from, to), y, ROW - 2.0, COLOURS[number % 5]).add(Title::new(tip)));
            let text = (number + 1).to_string();
            if to - from >= LETTER * text.len() as f64 {
                page.text((from.midpoint(to), y + ROW / 2.0 - 0.5), "middle", "white", &text);
            }
        }
        page.top += height_of(lane);
    }
    page.top += 2.8 * LINE;
    page.key(
        COLOURS[0],
        "A firing, with its number. It lasts as long as the next place holds its token, and is a diamond if that is no time.",
    );
    page.finish()
}

fn bars(dates: &[Fraction], works: &[Vec<Phases<Fraction>>; 3], scale: i128) -> Result<Vec<Bar>> {
    let (mut bars, mut free_from) = (Vec::new(), [i128::MIN; MOST_ROWS]);
    for (date, firing) in dates.iter().zip(0..) {
        stop::check()?;
        let mut longest =
            works.iter().filter_map(|times| times.iter().map(|time| time.at(firing)).max());
        let length = longest.find(|&time| time > Fraction::ZERO).unwrap_or_default();
        let (start, end) = (date.ticks(scale)?, (*date + length)?.ticks(scale)?);
        let row =
            free_from.iter().position(|&free| free <= start).unwrap_or(firing as usize % MOST_ROWS);
        free_from[row] = end.max(start.saturating_add(1));
        bars.push((start, end, row));
    }
    Ok(bars)
}
