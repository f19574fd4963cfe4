//! Gantt charts. That of a schedule shows who holds each unit of each resource, and when each job is due.

mod canvas;
mod detail;
pub mod firings;
mod ids;
mod jobs;
mod resources;
mod view;

use self::canvas::{CLOSED, Canvas, LATE, RECOVERY};
use self::view::{START, View};
use super::page::{INK, LETTER, LINE, RIGHT, bar, colour, line, shortened};
use crate::formats::plant::argument::Argument;
use crate::formats::plant::solved::{SolvedProblem, Stage};
use crate::{Error, Result};

/// More subsystems than this go by the labels of their bars alone.
const MOST_KEYS: usize = 60;

/// From one time to another. Endless jobs are cut at about the last of so many `firings`, unless the range has an end.
pub fn draw(
    problem: &SolvedProblem,
    range: [Option<Argument<'_>>; 2],
    firings: Option<u32>,
) -> Result<String> {
    let date = |end: &Argument<'_>| end.read(|time| problem.clock.date(time));
    let (from, to) =
        (range[0].as_ref().map(date).transpose()?, range[1].as_ref().map(date).transpose()?);
    if let ([Some(first), Some(last)], true) = (&range, from >= to) {
        return Err(Error::model(format_args!("{} must come before {}", first.name, last.name)));
    }
    let view = View::new(problem, from, to, firings)?;
    let mut canvas = Canvas::new(problem, view, detail::axis_end(problem, &view)?);
    legend(&mut canvas, problem);
    problem.stages.iter().try_for_each(|stage| panel(&mut canvas, problem, stage))?;
    canvas.page.finish()
}

fn legend(canvas: &mut Canvas<'_>, problem: &SolvedProblem) {
    let (processes, resources) = (&problem.plant.processes, &problem.plant.resources);
    let is_crowded = processes.len() > jobs::MOST_ROWS;
    // Otherwise the rows give the names, where those are short enough.
    let named = processes.iter().enumerate().filter(|each| {
        processes.len() <= MOST_KEYS && (is_crowded || each.1.name.chars().count() > 16)
    });
    let supplies = problem.stages.iter().flat_map(|stage| &stage.schedule.supplies);
    let has_closed =
        supplies.map(|own| &own.service).any(|own| !own.outages.is_empty() || own.shifts.is_some())
            || processes.iter().any(|process| !process.windows.is_empty());
    let others = [
        (RECOVERY, "recovery", resources.iter().any(|resource| resource.recovery > 0)),
        (CLOSED, "closed or out of service", has_closed),
        (LATE, "late", problem.stages.iter().any(|stage| stage.now.is_some())),
    ];
    let keys = named.map(|(index, process)| {
        (colour(index), shortened(&process.name, if is_crowded { 16.0 } else { 80.0 } * LETTER))
    });
    let page = &mut canvas.page;
    page.text((START, page.top), "start", INK, "▾ due");
    let mut x = START + 8.0 * LETTER;
    for (fill, text) in
        others.iter().filter(|key| key.2).map(|key| (key.0.into(), key.1.into())).chain(keys)
    {
        let width = 30.0 + 0.9 * LETTER * text.chars().count() as f64;
        if x > START && x + width > RIGHT + 20.0 {
            (x, page.top) = (START, page.top + 0.85 * LINE);
        }
        page.add(bar((x, x + 12.0), page.top - 5.0, 10.0, &fill));
        page.text((x + 16.0, page.top), "start", INK, &text);
        x += width;
    }
    page.top += LINE;
}

fn panel(canvas: &mut Canvas<'_>, problem: &SolvedProblem, stage: &Stage) -> Result<()> {
    canvas.page.text((8.0, canvas.page.top + 8.0), "start", "black", &problem.title(stage));
    canvas.page.top += 1.2 * LINE;
    canvas.start_axis();
    let top = canvas.page.top;
    canvas.page.top += 0.3 * LINE;
    let listings = Vec::from_iter(problem.listings(stage));
    let services = stage.schedule.supplies.iter().map(|supply| &supply.service);
    problem
        .plant
        .resources
        .iter()
        .zip(services)
        .try_for_each(|own| resources::draw(canvas, own, &listings))?;
    jobs::draw(canvas, &listings, stage.now)?;
    let (time, bottom) = (canvas.view.time, canvas.page.top);
    let now = stage.now.map(i128::from).filter(|now| (time.low..=time.high).contains(now));
    let marks = [
        now.map(|now| (now, "now")),
        canvas.view.cut.map(|cut| (cut.into(), "cut: the jobs go on")),
    ];
    for (date, text) in marks.into_iter().flatten() {
        let x = time.at(date);
        canvas.page.add(line((x, top - 4.0), (x, bottom), INK).set("stroke-dasharray", "4 3"));
        let is_right = x > canvas.view.right() - 20.0 * LETTER;
        canvas.page.text(
            (x + if is_right { -4.0 } else { 4.0 }, top - 1.0),
            if is_right { "end" } else { "start" },
            INK,
            text,
        );
    }
    canvas.finish_axis();
    Ok(())
}
