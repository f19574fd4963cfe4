//! Prints schedules as a table, as JSON or as CSV.

use std::io::{self, Write};

use tabwriter::TabWriter;

use super::listing::{Firing, Schedule};
use super::table::guarded;

#[must_use]
pub fn title(schedule: &Schedule) -> String {
    schedule.updated_at.map_or("Schedule".into(), |time| format!("After the update at time {time}"))
}

pub fn table(schedules: &[Schedule], out: &mut Vec<u8>) -> io::Result<()> {
    let mut out = TabWriter::new(out);
    for schedule in schedules {
        let gap = if schedule.updated_at.is_some() { "\n" } else { "" };
        writeln!(out, "{gap}{}\nsubsystem\tfiring\tstart\tfinish\tdue", title(schedule))?;
        for listing in &schedule.subsystems {
            for (Firing { start, finish, due, relaxed_to }, number) in
                listing.firings.iter().zip(1u32..)
            {
                let due = due.map_or("-".into(), |due| due.to_string());
                let note =
                    relaxed_to.map(|date| format!(", relaxed to {date}")).unwrap_or_default();
                writeln!(out, "{}\t{number}\t{start}\t{finish}\t{due}{note}", listing.name)?;
            }
            if !listing.complete {
                writeln!(out, "{}\t...\t...\t...\t...", listing.name)?;
            }
        }
    }
    out.flush()
}

pub fn json(schedules: &[Schedule], out: &mut Vec<u8>) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Document<'a> {
        schedules: &'a [Schedule],
    }
    serde_json::to_writer_pretty(&mut *out, &Document { schedules })?;
    writeln!(out)
}

pub fn csv(schedules: &[Schedule], out: &mut Vec<u8>) -> io::Result<()> {
    let mut out = csv::Writer::from_writer(out);
    out.write_record(["schedule", "subsystem", "firing", "start", "finish", "due", "relaxed_to"])?;
    for schedule in schedules {
        let which = if schedule.updated_at.is_some() { "updated" } else { "initial" };
        for listing in &schedule.subsystems {
            let name = guarded(&listing.name);
            for (firing, number) in listing.firings.iter().zip(1u32..) {
                out.serialize((
                    which,
                    &name,
                    number,
                    firing.start,
                    firing.finish,
                    firing.due,
                    firing.relaxed_to,
                ))?;
            }
        }
    }
    out.flush()
}
