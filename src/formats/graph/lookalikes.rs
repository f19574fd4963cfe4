//! A slip in a name makes a new transition, which quietly cuts a circuit.

use std::hash::BuildHasher;

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::base::fault::Fault;
use crate::base::stop;
use crate::formats::source::{Reading, Source};
use crate::graph::EventGraph;

const MOST_NOTES: usize = 5;

/// The same for names that differ only in letter case, width, blanks or a final stop.
fn fold(name: &str, folded: &mut String) {
    let is_kept = |c: &char| !c.is_whitespace() && *c != '_';
    folded.clear();
    if name.is_ascii() {
        folded.extend(name.chars().filter(is_kept).map(|c| c.to_ascii_lowercase()));
    } else {
        folded.extend(name.nfkc().filter(is_kept).flat_map(char::to_lowercase));
    }
    folded.truncate(folded.trim_end_matches(['.', ',', ';']).len());
}

/// Notes each transition that lacks a place before or after it, and is named nearly like another.
pub fn note(graph: &EventGraph, source: &mut Source) -> Reading<()> {
    let (mut suspects, mut folded) = (HashMap::new(), String::new());
    for transition in graph.loose_ends()? {
        stop::check_at(transition)?;
        fold(graph.name_of(transition), &mut folded);
        suspects.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        let hash = suspects.hasher().hash_one(&folded);
        suspects.insert(hash, transition);
    }
    let mut room = if suspects.is_empty() { 0 } else { MOST_NOTES };
    for (transition, name) in graph.names().enumerate() {
        stop::check_at(transition)?;
        if room == 0 {
            break;
        }
        fold(name, &mut folded);
        let hash = suspects.hasher().hash_one(&folded);
        if let Some(&suspect) = suspects.get(&hash).filter(|&&suspect| suspect != transition) {
            source.note(format_args!(
                "{name:?} and {:?} are two transitions; if they are meant to be one, spell them alike",
                graph.name_of(suspect)
            ));
            room -= 1;
        }
    }
    Ok(())
}
