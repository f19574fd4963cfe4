//! Draws staircases on common axes.

use svg::node::element::path::Data;
use svg::node::element::{Circle, Path};

use super::page::{Axis, GRID, INK, LEFT, LETTER, LINE, Page, RIGHT, bar, colour, line, shortened};
use crate::Result;
use crate::{Counter, INFINITY, NEG_INFINITY, Series};

const HEIGHT: f64 = 280.0;
/// Steps closer than this share of the width are not drawn one by one.
const RESOLUTION: i128 = 1500;
/// With more steps than this, dots on the corners would run together.
const MOST_DOTS: usize = 80;

/// A counter, or the difference of two.
pub struct Curve {
    pub label: String,
    pub series: Series,
    pub minus: Option<Series>,
}

/// The last time of a step, and its value. An infinite value is at the edge of `i128`.
type Step = (i128, i128);

/// When a series starts to repeat, and for how long each period lasts.
fn regime(series: &Series) -> Option<(i128, i128)> {
    Some((series.pattern().next()?.delta().into(), series.period()?.delta().into()))
}

fn step_at(series: &Series, time: i128) -> Result<Step> {
    let value = series.value_at(time as i64)?;
    // A date that overflows is later than any time shown.
    let end = series.date_of(value).unwrap_or(INFINITY).into();
    Ok(match value {
        INFINITY => (i128::MAX, i128::MAX),
        NEG_INFINITY => (end, i128::MIN),
        _ => (end, value.into()),
    })
}

fn is_finite(value: i128) -> bool {
    value != i128::MAX && value != i128::MIN
}

impl Curve {
    pub fn steps(&self, window: Axis) -> Result<Vec<Step>> {
        let (mut steps, mut time) = (Vec::<Step>::new(), window.low);
        while time <= window.high {
            let (mut end, mut value) = step_at(&self.series, time)?;
            if let Some(minus) = &self.minus {
                let (other_end, other) = step_at(minus, time)?;
                end = end.min(other_end);
                value = match other {
                    _ if !is_finite(value) => value,
                    // The opposite edge, which a minus sign would miss.
                    _ if !is_finite(other) => !other,
                    _ => value - other,
                };
            }
            end = end.max(time + (window.high - window.low) / RESOLUTION).min(window.high + 1);
            steps.pop_if(|last| last.1 == value);
            steps.push((end, value));
            time = end + 1;
        }
        Ok(steps)
    }
}

/// A picture with a panel for each list of curves, over the times from `from` to `to`.
pub fn draw(panels: &[Vec<Curve>], from: Option<i64>, to: Option<i64>) -> Result<String> {
    let (time, mut page) = (window(panels, from, to), Page::new());
    panels.iter().try_for_each(|curves| panel(&mut page, curves, time))?;
    page.finish()
}

/// Unless asked otherwise: every transient and two periods, with a margin.
pub fn window(panels: &[Vec<Curve>], from: Option<i64>, to: Option<i64>) -> Axis {
    let mut times = Vec::new();
    for series in panels.iter().flatten().map(|curve| &curve.series) {
        let transient =
            series.transient().map(|term| term.delta()).filter(|&time| time != INFINITY);
        times.extend(transient.clone().take(1).chain(transient.rev().take(1)).map(i128::from));
        times.extend(
            regime(series).into_iter().flat_map(|(start, length)| [start, start + 2 * length]),
        );
    }
    let (first, last) = (*times.iter().min().unwrap_or(&0), *times.iter().max().unwrap_or(&0));
    let (margin, span) = ((last - first) / 12 + 2, last - first + 4);
    let (from, to) = match (from.map(i128::from), to.map(i128::from)) {
        (Some(from), to) => (from, to.unwrap_or((last + margin).max(from + span))),
        (None, Some(to)) => ((first - margin).min(to - span), to),
        (None, None) => (first - margin, last + margin),
    };
    let finite = |time: i128| time.clamp(i128::from(NEG_INFINITY) + 1, i128::from(INFINITY) - 2);
    Axis::new(finite(from), finite(to), LEFT, RIGHT)
}

fn panel(page: &mut Page, curves: &[Curve], time: Axis) -> Result<()> {
    let all_steps = curves.iter().map(|curve| curve.steps(time)).collect::<Result<Vec<_>>>()?;
    let twins = Vec::from_iter(all_steps.iter().enumerate().map(|(index, steps)| {
        Vec::from_iter((0..index).filter(|&earlier| all_steps[earlier] == *steps))
    }));
    for (index, curve) in curves.iter().enumerate() {
        page.key(&colour(index), &curve.label);
        if let Some(&twin) = twins[index].first() {
            let note = format!(
                "dashed, since here it equals {}",
                shortened(&curves[twin].label, 60.0 * LETTER)
            );
            page.text((LEFT + 22.0, page.top), "start", &colour(index), &note);
            page.top += LINE;
        }
    }
    let values = value_axis(page, all_steps.iter().flatten().map(|step| step.1));
    page.time_axis(time, HEIGHT, |tick| tick.to_string());
    for (index, steps) in all_steps.iter().enumerate() {
        // Later curves are thinner, so that one shows on top of another.
        let width = 1.5 + 1.75 * (curves.len() - 1 - index).min(2) as f64;
        staircase(page, steps, (time, values), &colour(index), (width, twins[index].len()));
    }
    page.top += HEIGHT + 2.0 * LINE;
    for (index, curve) in curves.iter().enumerate().filter(|(_, curve)| curve.minus.is_none()) {
        mark_regime(page, &curve.series, time, &colour(index));
    }
    page.top += LINE;
    Ok(())
}

/// The axis has a margin at each end, whose edge stands for infinity.
fn value_axis(page: &mut Page, values: impl Iterator<Item = i128> + Clone) -> Axis {
    let finite = values.clone().filter(|&value| is_finite(value));
    let (low, high) = (finite.clone().min().unwrap_or(0), finite.max().unwrap_or(0));
    let margin = (high - low) / 10 + 1;
    let axis = Axis::new(low - margin, high + margin, page.top + HEIGHT, page.top);
    let ticks = axis.ticks(26.0).filter(|tick| (low..=high).contains(tick));
    let infinities = [i128::MIN, i128::MAX]
        .into_iter()
        .filter(|&edge| values.clone().any(|value| value == edge));
    for tick in ticks.chain(infinities) {
        let label = match tick {
            i128::MIN => "−∞".into(),
            i128::MAX => "+∞".into(),
            _ => tick.to_string(),
        };
        page.add(line((LEFT, axis.at(tick)), (RIGHT, axis.at(tick)), GRID));
        // A label too long for the margin goes inside.
        let fits = label.len() as f64 * LETTER < LEFT - 8.0;
        let (x, anchor) = if fits { (LEFT - 8.0, "end") } else { (LEFT + 4.0, "start") };
        page.text((x, axis.at(tick)), anchor, INK, &label);
    }
    page.add(line((LEFT, page.top), (LEFT, page.top + HEIGHT), INK));
    page.text((8.0, page.top - LINE), "start", INK, "events");
    axis
}

/// It is dashed if it has `twins`, curves that lie exactly beneath it, and each has shorter dashes than the last.
fn staircase(
    page: &mut Page,
    steps: &[Step],
    (time, values): (Axis, Axis),
    colour: &str,
    (width, twins): (f64, usize),
) {
    let mut data = Data::new().move_to((LEFT, values.at(steps[0].1)));
    for &(end, value) in steps {
        data = data.vertical_line_to(values.at(value)).horizontal_line_to(time.at(end));
    }
    let mut path = Path::new()
        .set("d", data)
        .set("fill", "none")
        .set("stroke", colour)
        .set("stroke-width", width);
    if twins > 0 {
        let dash = 24 / (twins + 1) + 1;
        path = path.set("stroke-dasharray", (dash, 25 - dash));
    }
    page.add(path);
    for &(end, value) in steps.iter().filter(|step| step.0 <= time.high && steps.len() <= MOST_DOTS)
    {
        let dot = Circle::new().set("cx", time.at(end)).set("cy", values.at(value));
        page.add(dot.set("r", (2.0 + width) / (twins as f64 + 1.0).sqrt()).set("fill", colour));
    }
}

/// A row under the axis, with a pale bar for the transient and a solid one for the first period.
fn mark_regime(page: &mut Page, series: &Series, time: Axis, colour: &str) {
    let (Some((start, length)), Some(period)) = (regime(series), series.period()) else { return };
    let (begin, end, y) = (time.at(start), time.at(start + length), page.top + 8.0);
    if start > time.low {
        page.add(bar((LEFT, begin), y, 6.0, colour).set("fill-opacity", 0.3));
    }
    if begin - LEFT > 8.0 * LETTER {
        page.text((LEFT, y + 16.0), "start", colour, "transient");
    }
    if end > begin || (time.low..time.high).contains(&start) {
        page.add(bar((begin, end), y, 6.0, colour));
    }
    let label = format!("one period: {period}, from time {start}");
    let x = begin.min(RIGHT - label.len() as f64 * LETTER);
    page.text((x, y + 16.0), "start", colour, &label);
    page.top += 1.6 * LINE;
}
