//! Any file is refused, or is a graph that can be written, read back and analysed.
#![no_main]

use dioid::ReadOptions;
use dioid::graph::EventGraph;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in ["toml", "csv", "teg", "dimacs", "json", "xml"] {
        let Ok(graph) = ReadOptions::new().format(format).parse(bytes) else { continue };
        let firings = graph.firings_per_iteration().expect("the reader checks the weights");
        // A few bytes can ask for millions of transitions or firings, which would only be slow.
        if firings.len() > 1000 || firings.iter().any(|&count| count > 1000) {
            continue;
        }
        let back = EventGraph::parse(graph.to_toml().unwrap()).unwrap();
        assert!(back.places().eq(graph.places()));
        assert_eq!(back.cycle_time().ok(), graph.cycle_time().ok());
    }
});
