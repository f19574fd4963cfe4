//! Any file is refused, or is a graph that can be written, read back and analysed.
#![no_main]

use std::time::Duration;

use dioid::graph::EventGraph;
use dioid::{ErrorKind, Result, Stopper};

/// A few bytes can ask for millions of transitions or phases, which would only be slow.
fn asks_for_much(text: &str) -> bool {
    let is_large = |word: &str| {
        word.bytes().filter(u8::is_ascii_digit).count() > 3
            || word.contains(['e', 'E']) && word.starts_with(|c: char| c.is_ascii_digit())
    };
    let headers = text.lines().filter(|line| {
        line.trim_start().starts_with(['p', 'P', 'T', 't']) && !line.contains(['=', ','])
    });
    let repeats =
        text.split('*').rev().skip(1).filter_map(|before| before.rsplit(['"', ',', ';']).next());
    headers.flat_map(str::split_whitespace).chain(repeats).any(is_large)
}

fn check(bytes: &[u8]) -> Result<()> {
    let graph = EventGraph::parse(bytes)?;
    let text = graph.to_toml()?;
    let back = EventGraph::parse(text)
        .inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Stopped, "{error}"))?;
    assert!(back.places().eq(graph.places()) && back.unit() == graph.unit());
    if graph.firings_per_iteration()?.iter().all(|&count| count < 100) {
        assert_eq!(back.periods()?, graph.periods()?);
        graph.simulate(&[], 3)?;
        assert_eq!(back.analyze()?, graph.analyze()?);
        graph.to_dot()?;
        graph.max_time_slack()?;
        graph.timetable()?;
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Guessing an encoding takes far longer than all else, so most inputs are made UTF-8.
    let text = String::from_utf8_lossy(bytes);
    let bytes = if bytes.len().is_multiple_of(32) { bytes } else { text.as_bytes() };
    if !asks_for_much(&text) {
        let _ = Stopper::with_time_limit(Duration::from_millis(20)).run(|| check(bytes));
    }
});
