//! Reads when things are open or closed: the windows of a transition, and the hours and outages of a resource.

use super::reader::Reader;
use crate::base::memory::{collected, gathered};
use crate::control::plant::shifts::Stretch;
use crate::control::{Resource, Window};
use crate::formats::value::Value;
use crate::formats::value::clock::{FIRST_MONDAY, Role};
use crate::formats::value::fields::{Fields, Keys};
use crate::formats::value::number::POINT;
use crate::formats::value::time::{DAY, Form, Time, WEEK};
use crate::graph::EventGraph;
use crate::{Error, Result};

const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

const STRETCH: Keys = Keys {
    names: &["from", "to", "units"],
    example: "[from, to], as in [\"08:00\", \"16:00\"]",
    misplaced: |_| None,
};
const WINDOW: Keys = Keys {
    names: &["transition", "at", "open", "every", "days"],
    example: "{ transition = \"load\", open = [\"08:00\", \"16:00\"], every = \"day\" }",
    misplaced: |_| None,
};

/// One end of a stretch of time.
#[derive(Clone, Copy)]
struct End {
    time: Time,
    position: usize,
}

fn end_at(value: &Value<'_>) -> Result<End> {
    Ok(End { time: value.time(POINT)?, position: value.position })
}

/// A list of `[from, to]` or of `{ from, to, units }`, or one of them.
fn stretches(list: Option<&Value<'_>>) -> Result<Vec<([End; 2], Option<i64>)>> {
    let Some(list) = list else { return Ok(Vec::new()) };
    let ends = |item: &Value<'_>| match item.first_items() {
        [from, to] => Ok(([end_at(from)?, end_at(to)?], None)),
        _ => {
            let fields = item.fields(&STRETCH)?;
            let ends =
                [end_at(fields.required("from", "8")?)?, end_at(fields.required("to", "16")?)?];
            Ok((ends, fields.get("units").map(|units| units.count("units", 1)).transpose()?))
        }
    };
    let is_one = list
        .first_items()
        .first()
        .is_some_and(|first| !first.is_list() && first.entries().is_none());
    if is_one { Ok(vec![ends(list)?]) } else { list.map(ends) }
}

/// Those that hold for all units.
fn hours(list: Option<&Value<'_>>) -> Result<Vec<[End; 2]>> {
    gathered(stretches(list)?.into_iter().map(|(ends, units)| match units {
        Some(_) => Err(Error::model("only an outage can have `units`").at(ends[0].position)),
        None => Ok(ends),
    }))
}

/// `"Mon-Fri"`, `"Mon, Wed"` or a list of those, with 0 for Monday.
fn weekdays(list: &Value<'_>) -> Result<Vec<i64>> {
    let mut days = Vec::new();
    list.for_each(|item| {
        let number = |word: &str| {
            let word = word.trim().to_lowercase();
            let day = WEEKDAYS.iter().position(|day| word.len() >= 2 && day.starts_with(&word));
            day.map(|day| day as i64)
                .ok_or_else(|| item.refuse("write days as in \"Mon-Fri\" or \"Mon, Wed, Sat\""))
        };
        for part in item.name()?.split(',') {
            let (first, last) = part.split_once(['-', '–']).unwrap_or((part, part));
            let (first, last) = (number(first)?, number(last)?);
            days.extend((first..=first + (last - first).rem_euclid(7)).map(|day| day % 7));
        }
        Ok(())
    })?;
    Ok(days)
}

impl Reader<'_> {
    /// A night, from one clock time to an earlier one, ends on the next day.
    fn stretch(&mut self, [from, mut to]: [End; 2], role: Role) -> Result<Stretch> {
        if matches!(to.time.form, Form::Clock) && to.time.value < from.time.value {
            to.time.value = (to.time.value + DAY)?;
        }
        let mut ticks =
            |end: End| self.clock.ticks(end.time, role).map_err(|error| error.at(end.position));
        Ok((ticks(from)?, ticks(to)?))
    }

    /// Each with its units, unless it is of all.
    pub fn outages(&mut self, list: Option<&Value<'_>>) -> Result<Vec<(Stretch, Option<i64>)>> {
        gathered(stretches(list)?.into_iter().map(|([from, to], units)| {
            let (start, end) = self.stretch([from, to], Role::Date)?;
            if end <= start && !self.clock.is_provisional() {
                let advice = "one of a whole day ends with the date of the next";
                return Err(Error::model("an outage must end after it starts")
                    .advising(advice)
                    .at(to.position));
            }
            Ok(((start, end), units))
        }))
    }

    pub fn set_hours(&mut self, resource: &mut Resource, fields: &Fields<'_, '_>) -> Result<()> {
        if fields.get("open").or(fields.get("days")).is_some() {
            let (open, every) = self.opening(fields, hours(fields.get("open"))?)?;
            (resource.open, resource.every) = (Some(open), every);
        } else if let Some(every) = fields.get("every") {
            return Err(every.refuse("`every` needs the hours that repeat, as in open = [6, 14]"));
        }
        // Each is a day, or the first and the last of several.
        resource.holidays = fields.map("holidays", |item| {
            let [first, mut last] = match item.first_items() {
                [first, last] => [end_at(first)?, end_at(last)?],
                _ => [end_at(item)?; 2],
            };
            if matches!(last.time.form, Form::Calendar(_)) && last.time.precision == DAY {
                last.time.value = (last.time.value + DAY)?;
            }
            match self.stretch([first, last], Role::Date)? {
                (from, to) if from < to || self.clock.is_provisional() => Ok((from, to)),
                _ => Err(item.refuse("a holiday is a date such as 2026-12-25, or [first, last]")),
            }
        })?;
        if let Some(pause) = fields.get("pause") {
            resource.pauses = match pause.cell("true or false")?.to_string().to_lowercase().as_str()
            {
                "true" => true,
                "false" => false,
                _ => return Err(pause.refuse("write pause = true, or pause = false")),
            };
            if resource.pauses && resource.open.is_none() && resource.holidays.is_empty() {
                let error =
                    pause.refuse("jobs pause when the resource closes, and this one never does");
                return Err(error.advising("give it `open`, `days` or `holidays`"));
            }
        }
        Ok(())
    }

    pub fn window(&mut self, value: &Value<'_>, graph: &EventGraph) -> Result<Window> {
        let fields = value.fields(&WINDOW)?;
        let name = fields.required("transition", "\"load\"")?;
        name.check(graph.find(&name.name()?))?;
        let stretches = match (fields.get("at"), fields.get("open")) {
            (Some(instants), None) => instants.map(|instant| Ok([end_at(instant)?; 2]))?,
            (None, open) if open.or(fields.get("days")).is_some() => hours(open)?,
            _ => {
                let cause =
                    "a window has either instants, as in at = [3, 9], or opening hours, as in";
                return Err(value.refuse(format_args!("{cause} {}", WINDOW.example)));
            }
        };
        let (open, every) = self.opening(&fields, stretches)?;
        Ok(Window {
            is_once: fields.get("at").is_some(),
            every,
            ..Window::hours(name.name()?, open)
        })
    }

    /// These stretches in ticks, on the `days` of a table, and the period with which they repeat.
    fn opening(
        &mut self,
        fields: &Fields<'_, '_>,
        stretches: Vec<[End; 2]>,
    ) -> Result<(Vec<Stretch>, Option<i64>)> {
        let (value, is_once) = (fields.table, fields.get("at").is_some());
        let mut every = fields.get("every").map(|every| self.period(every)).transpose()?;
        let mut in_ticks = |seconds: i64| {
            value.check(self.clock.ticks(
                Time { value: seconds.into(), form: Form::Clock, precision: DAY },
                Role::Length,
            ))
        };
        let forms = stretches.iter().flatten().map(|end| end.time.form);
        let has_clock = forms.clone().any(|form| matches!(form, Form::Clock));
        let has_date = forms.clone().any(|form| matches!(form, Form::Calendar(_)));
        if has_date && (fields.get("days").is_some() || has_clock && every.is_none()) {
            return Err(value
                .refuse("days and clock times repeat, and dates do not")
                .advising("give the dates a window of their own, or a resource holidays"));
        }
        let mut offsets = vec![0];
        let day = (has_clock || fields.get("days").is_some()).then(|| in_ticks(DAY)).transpose()?;
        if let Some(days) = fields.get("days") {
            offsets = gathered(
                weekdays(days)?.into_iter().map(|day| in_ticks(FIRST_MONDAY + day * DAY)),
            )?;
            let week = in_ticks(WEEK)?;
            if !self.clock.is_surveying()
                && (!self.clock.is_calendar() || every.is_some_and(|every| every != week))
            {
                return Err(days.refuse(
                    "days repeat every week, and need a problem whose dates are in the calendar",
                ));
            }
            every = Some(week);
        } else if has_clock && (self.clock.is_calendar() || !is_once) {
            if !self.clock.is_surveying() && self.clock.is_calendar() && every > day {
                return Err(value.refuse("say on which days these times hold, as in days = \"Mon-Fri\", or give their dates"));
            }
            every = every.or(day);
        }
        let role = if every.is_some() || has_clock { Role::Opening } else { Role::Date };
        let mut open = gathered(stretches.into_iter().map(|ends| self.stretch(ends, role)))?;
        open.extend(
            day.filter(|_| fields.get("at").or(fields.get("open")).is_none()).map(|day| (0, day)),
        );
        let all = open.iter().flat_map(|&(start, end)| {
            offsets
                .iter()
                .map(move |&offset| (start.saturating_add(offset), end.saturating_add(offset)))
        });
        let all = collected(all)?;
        match every.filter(|_| day.is_some() && self.clock.has_time_zone()) {
            Some(every) => Ok((value.check(self.clock.on_the_wall(&all, every))?, None)),
            None => Ok((all, every)),
        }
    }
}
