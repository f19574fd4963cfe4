//! A slip in a name makes a new transition, which quietly cuts a circuit.

use std::hash::BuildHasher;
use std::iter::zip;

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::Result;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::collected;
use crate::base::stop;
use crate::graph::EventGraph;
use crate::graph::structure::paths::reached;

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
pub fn lookalikes(graph: &EventGraph) -> Result<Vec<String>> {
    let loose_ends = graph.loose_ends()?;
    let mut pairs = spelled_alike(graph, &loose_ends)?;
    if graph.transition_count() <= MOST_TYPED {
        pairs.extend(a_letter_apart(graph, &loose_ends)?);
    }
    let note = |pair: [usize; 2]| {
        let [name, suspect] = pair.map(|transition| graph.name_of(transition));
        format!(
            "{name:?} and {suspect:?} are two transitions; if they are meant to be one, spell them alike"
        )
    };
    Ok(pairs.into_iter().take(MOST_NOTES).map(note).collect())
}

fn spelled_alike(graph: &EventGraph, loose_ends: &[Vec<usize>; 2]) -> Outcome<Vec<[usize; 2]>> {
    let (mut suspects, mut folded, mut pairs) = (HashMap::new(), String::new(), Vec::new());
    for &transition in loose_ends.iter().flatten() {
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

/// Some names are that close on purpose: an end that the model states, two inputs, or `pick` and
/// `pack`, which as one transition would close a circuit with no token.
fn a_letter_apart(graph: &EventGraph, loose_ends: &[Vec<usize>; 2]) -> Outcome<Vec<[usize; 2]>> {
    let names = collected(graph.names().map(|name| Vec::from_iter(name.chars())))?;
    let onward =
        graph.records().iter().filter(|record| record.tokens == 0).map(|record| record.ends());
    let mut pairs = Vec::new();
    for (side, ends) in loose_ends.iter().enumerate() {
        let stated = graph.stated[side].as_deref().unwrap_or_default();
        for &suspect in ends.iter().filter(|end| !stated.contains(end)) {
            stop::check()?;
            let near = collected((0..names.len()).filter(|other| {
                is_slip(&names[suspect], &names[*other]) && ends.binary_search(other).is_err()
            }))?;
            if near.is_empty() {
                continue;
            }
            let away =
                onward.clone().map(|(from, to)| if side == 0 { (from, to) } else { (to, from) });
            let is_in_line = reached(names.len(), away, [suspect])?;
            let is_new = |&other: &usize| !is_in_line[other] && !pairs.contains(&[suspect, other]);
            pairs.extend(near.into_iter().find(is_new).map(|other| [other, suspect]));
            if pairs.len() == MOST_NOTES {
                return Ok(pairs);
            }
        }
    }
    Ok(pairs)
}

/// Whether one small letter of a word is added, lost, changed or swapped with the next. Digits,
/// capitals and single letters tell machines apart, as in `cell 2`, `cellB` and `cell b`.
fn is_slip(a: &[char], b: &[char]) -> bool {
    const SHORTEST: usize = 4;
    if a.len().abs_diff(b.len()) > 1 || a.len().max(b.len()) < SHORTEST {
        return false;
    }
    let before = zip(a, b).take_while(|(x, y)| x == y).count();
    let backwards = zip(a[before..].iter().rev(), b[before..].iter().rev());
    let after = backwards.take_while(|(x, y)| x == y).count();
    let neighbours = a[..before].last().into_iter().chain(a[a.len() - after..].first());
    let (own, other) = (&a[before..a.len() - after], &b[before..b.len() - after]);
    let is_one_edit = match (own, other) {
        ([_], [] | [_]) | ([], [_]) => true,
        ([w, x], [y, z]) => (w, x) == (z, y),
        _ => false,
    };
    is_one_edit
        && own.iter().chain(other).all(|c| c.is_lowercase())
        && neighbours.into_iter().any(|c| c.is_alphabetic())
}
