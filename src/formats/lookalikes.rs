//! A slip in a name makes a new transition, which quietly cuts a circuit.

use std::hash::BuildHasher;

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::base::fault::{Fault, Outcome};
use crate::base::memory::collected;
use crate::base::stop;
use crate::graph::EventGraph;

const MOST_NOTES: usize = 5;
/// Slips of a letter are looked for pair by pair, and so only in a graph that may have been typed.
const MOST_TYPED: usize = 1000;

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

/// A note for each transition that lacks a place before or after it, and is named nearly like another.
pub fn lookalikes(graph: &EventGraph) -> Outcome<Vec<String>> {
    let mut pairs = spelled_alike(graph)?;
    if graph.transition_count() <= MOST_TYPED {
        pairs.extend(a_letter_apart(graph)?);
    }
    let note = |pair: [usize; 2]| {
        let [name, suspect] = pair.map(|transition| graph.name_of(transition));
        format!(
            "{name:?} and {suspect:?} are two transitions; if they are meant to be one, spell them alike"
        )
    };
    Ok(pairs.into_iter().take(MOST_NOTES).map(note).collect())
}

fn spelled_alike(graph: &EventGraph) -> Outcome<Vec<[usize; 2]>> {
    let (mut suspects, mut folded, mut pairs) = (HashMap::new(), String::new(), Vec::new());
    for transition in graph.loose_ends()?.into_iter().flatten() {
        stop::check_at(transition)?;
        fold(graph.name_of(transition), &mut folded);
        suspects.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        let hash = suspects.hasher().hash_one(&folded);
        suspects.insert(hash, transition);
    }
    for (transition, name) in graph.names().enumerate() {
        stop::check_at(transition)?;
        if suspects.is_empty() || pairs.len() == MOST_NOTES {
            break;
        }
        fold(name, &mut folded);
        let suspect = suspects.get(&suspects.hasher().hash_one(&folded));
        pairs.extend(
            suspect.filter(|&&suspect| suspect != transition).map(|&suspect| [transition, suspect]),
        );
    }
    Ok(pairs)
}

/// Some names are that close on purpose: two inputs, or `bake` with a place to `baked`.
fn a_letter_apart(graph: &EventGraph) -> Outcome<Vec<[usize; 2]>> {
    let (names, mut pairs) = (collected(graph.names())?, Vec::new());
    for ends in graph.loose_ends()? {
        for &suspect in &ends {
            stop::check()?;
            let is_intended = |other: usize| {
                let is_pair = |ends| [(suspect, other), (other, suspect)].contains(&ends);
                ends.binary_search(&other).is_ok()
                    || graph.joints().iter().any(|joint| joint.tokens == 0 && is_pair(joint.ends()))
            };
            let near = (0..names.len())
                .find(|&other| is_slip(names[suspect], names[other]) && !is_intended(other));
            let is_new = |&other: &usize| !pairs.contains(&[suspect, other]);
            pairs.extend(near.filter(is_new).map(|other| [other, suspect]));
            if pairs.len() == MOST_NOTES {
                return Ok(pairs);
            }
        }
    }
    Ok(pairs)
}

/// Whether one small letter is added, lost, changed or swapped. Digits, capitals and single letters
/// tell machines apart, as in `cell 2`, `cellB` and `cell b`.
fn is_slip(a: &str, b: &str) -> bool {
    const LENGTHS: std::ops::RangeInclusive<usize> = 4..=100;
    let is_kept = |word: &&str| word.chars().count() > 1;
    let marks = |name: &str| String::from_iter(name.chars().filter(|c| !c.is_lowercase()));
    let letters = |name: &str| {
        String::from_iter(name.split(|c: char| !c.is_alphabetic()).filter(|word| !is_kept(word)))
    };
    LENGTHS.contains(&a.len().max(b.len()))
        && a.len().abs_diff(b.len()) <= 2
        && marks(a) == marks(b)
        && letters(a) == letters(b)
        && a.chars().count().max(b.chars().count()) >= *LENGTHS.start()
        && strsim::osa_distance(a, b) == 1
}
