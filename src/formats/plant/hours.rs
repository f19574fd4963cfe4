//! Reads when things are open or closed: the windows of a transition, and the outages of a resource.

use super::reader::Reader;
use crate::base::memory::{gathered, push};
use crate::control::Window;
use crate::formats::value::Value;
use crate::formats::value::clock::{FIRST_MONDAY, Role};
use crate::formats::value::fields::Keys;
use crate::formats::value::number::POINT;
use crate::formats::value::time::{DAY, Form, Time, WEEK};
use crate::graph::EventGraph;
use crate::{Error, Result};

const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

const STRETCH: Keys = Keys {
    names: &["from", "to"],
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

/// A list of `[from, to]` or of `{ from, to }`, or one of them.
fn stretches(list: Option<&Value<'_>>) -> Result<Vec<[End; 2]>> {
    let Some(list) = list else { return Ok(Vec::new()) };
    let ends = |item: &Value<'_>| match item.first_items() {
        [from, to] => Ok([end_at(from)?, end_at(to)?]),
        _ => {
            let fields = item.fields(&STRETCH)?;
            Ok([end_at(fields.required("from", "8")?)?, end_at(fields.required("to", "16")?)?])
        }
    };
    let is_one = list
        .first_items()
        .first()
        .is_some_and(|first| !first.is_list() && first.entries().is_none());
    if is_one { Ok(vec![ends(list)?]) } else { list.map(ends) }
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
    fn stretch(&mut self, [from, mut to]: [End; 2], role: Role) -> Result<(i64, i64)> {
        if matches!(to.time.form, Form::Clock) && to.time.value < from.time.value {
            to.time.value = (to.time.value + DAY)?;
        }
        let mut ticks =
            |end: End| self.clock.ticks(end.time, role).map_err(|error| error.at(end.position));
        Ok((ticks(from)?, ticks(to)?))
    }

    pub fn outages(&mut self, list: Option<&Value<'_>>) -> Result<Vec<(i64, i64)>> {
        gathered(stretches(list)?.into_iter().map(|[from, to]| {
            let (start, end) = self.stretch([from, to], Role::Date)?;
            if end <= start && !self.clock.is_provisional() {
                let advice = "one of a whole day ends with the date of the next";
                return Err(Error::model("an outage must end after it starts")
                    .advising(advice)
                    .at(to.position));
            }
            Ok((start, end))
        }))
    }

    pub fn window(&mut self, value: &Value<'_>, graph: &EventGraph) -> Result<Window> {
        let fields = value.fields(&WINDOW)?;
        let name = fields.required("transition", "\"load\"")?;
        name.check(graph.find(&name.name()?))?;
        let stretches = match (fields.get("at"), fields.get("open")) {
            (Some(instants), None) => instants.map(|instant| Ok([end_at(instant)?; 2]))?,
            (None, open) if open.or(fields.get("days")).is_some() => stretches(open)?,
            _ => {
                let cause =
                    "a window has either instants, as in at = [3, 9], or opening hours, as in";
                return Err(value.refuse(format_args!("{cause} {}", WINDOW.example)));
            }
        };
        let mut window = Window::hours(name.name()?, []);
        (window.is_once, window.every) = (
            fields.get("at").is_some(),
            fields.get("every").map(|every| self.period(every)).transpose()?,
        );
        let mut in_ticks = |seconds: i64| {
            value.check(self.clock.ticks(
                Time { value: seconds.into(), form: Form::Clock, precision: DAY },
                Role::Length,
            ))
        };
        let forms = stretches.iter().flatten().map(|end| end.time.form);
        let has_clock = forms.clone().any(|form| matches!(form, Form::Clock));
        let has_date = forms.clone().any(|form| matches!(form, Form::Calendar(_)));
        if has_date && (fields.get("days").is_some() || has_clock && window.every.is_none()) {
            return Err(value
                .refuse("days and clock times repeat, and dates do not")
                .advising("give the dates a window of their own"));
        }
        let mut offsets = vec![0];
        let day = (has_clock || fields.get("days").is_some()).then(|| in_ticks(DAY)).transpose()?;
        if let Some(days) = fields.get("days") {
            offsets = gathered(
                weekdays(days)?.into_iter().map(|day| in_ticks(FIRST_MONDAY + day * DAY)),
            )?;
            let week = in_ticks(WEEK)?;
            if !self.clock.is_surveying()
                && (!self.clock.is_calendar() || window.every.is_some_and(|every| every != week))
            {
                return Err(days.refuse(
                    "days repeat every week, and need a problem whose dates are in the calendar",
                ));
            }
            window.every = Some(week);
        } else if has_clock && (self.clock.is_calendar() || !window.is_once) {
            if !self.clock.is_surveying() && self.clock.is_calendar() && window.every > day {
                return Err(value.refuse("say on which days these times hold, as in days = \"Mon-Fri\", or give their dates"));
            }
            window.every = window.every.or(day);
        }
        let role = if window.every.is_some() || has_clock { Role::Opening } else { Role::Date };
        let mut open = gathered(stretches.into_iter().map(|ends| self.stretch(ends, role)))?;
        open.extend(
            day.filter(|_| fields.get("at").or(fields.get("open")).is_none()).map(|day| (0, day)),
        );
        for (start, end) in open {
            offsets.iter().try_for_each(|&offset| {
                push(&mut window.open, (start.saturating_add(offset), end.saturating_add(offset)))
            })?;
        }
        Ok(window)
    }
}
