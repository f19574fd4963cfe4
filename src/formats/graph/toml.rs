//! Our own format. Each place joins the graph as soon as it is read, since a file may have millions.

use super::lookalikes::lookalikes;
use super::place::{Draft, EXAMPLE};
use super::units::{Times, unit_in};
use super::usual::Form;
use crate::base::memory::push;
use crate::formats::source::Source;
use crate::formats::toml::{self, Document, Offer};
use crate::formats::value::fields::{Fields, Keys, is_key};
use crate::formats::value::number::POINT;
use crate::formats::value::time::unit_key;
use crate::formats::value::{Content, Value};
use crate::graph::EventGraph;
use crate::{Error, Remedy, Result};

const GRAPH: Keys = Keys {
    names: &["places", "inputs", "outputs", "transitions", "name", "unit"],
    example: "",
    misplaced: |key| match key {
        "resource" | "subsystem" | "not_before" => {
            Some(Error::model("this is a problem file").with_remedy(Remedy::ReadAsProblem))
        }
        _ => None,
    },
};

pub fn read(source: &mut Source) -> Result<EventGraph> {
    let (mut graph, assumed) =
        Times::new(None, unit_key).graph(|times| graph_in(&source.text, times))?;
    let notes = std::mem::take(&mut graph.notes).into_iter().chain(assumed);
    notes.chain(lookalikes(&graph)?).for_each(|note| source.note(note));
    Ok(graph)
}

fn graph_in(text: &str, times: &mut Times) -> Result<EventGraph> {
    let (mut graph, mut listed) = (EventGraph::new(), Vec::new());
    let Document { mut root, notes } = toml::read(text, &mut |key, offer| {
        let item = match offer {
            Offer::Item(item) => item,
            Offer::Text(text, heading) if is_key(key, "places") => {
                let form = heading.map_or(Form::Braces, Form::Section);
                return times.add_usual(&mut graph, text, form).map(|()| true);
            }
            Offer::Text(..) => return Ok(false),
        };
        if is_key(key, "places") {
            let draft = Draft::of_table(item, &mut |time| times.read(time, time.time(POINT)?))?;
            item.check(draft.lend(|place| graph.add_place(place)))?;
        } else if is_key(key, "transitions") {
            push(&mut listed, item.check(graph.add_transition(&item.name()?))?)?;
        }
        Ok(is_key(key, "places") || is_key(key, "transitions"))
    })?;
    merge_place_lists(&mut root);
    let fields = root.fields(&GRAPH)?;
    match fields.get("places") {
        Some(places) if places.is_list() => {}
        Some(places) => {
            return Err(places.refuse(format_args!(
                "write [[places]] above each place, or places = [{EXAMPLE}]"
            )));
        }
        None => {
            return Err(root
                .refuse("there are no places")
                .advising(format_args!("write places = [{EXAMPLE}]")));
        }
    }
    fields.get("name").map(|name| name.cell("a name")).transpose()?;
    if let Some(list) = fields.get("transitions") {
        listed.extend(list.map(|item| item.check(graph.add_transition(&item.name()?)))?);
        list.check(require_listed(&graph, listed))?;
    }
    set_ends(&mut graph, &fields)?;
    times.stated = fields.get("unit").map(unit_in).transpose()?;
    graph.notes = notes;
    Ok(graph)
}

/// `[[place]]` and `[[Places]]` may stand in one file.
fn merge_place_lists(root: &mut Value<'_>) {
    if let Content::Table(table) = &mut root.content {
        let mut is_first = true;
        table.entries.retain(|entry| {
            !(is_key(&entry.key, "places") && entry.value.is_list())
                || std::mem::take(&mut is_first)
        });
    }
}

fn require_listed(graph: &EventGraph, mut listed: Vec<usize>) -> Result<()> {
    listed.sort_unstable();
    let Some(lacking) =
        (0..graph.transition_count()).find(|each| listed.binary_search(each).is_err())
    else {
        return Ok(());
    };
    let name = graph.name_of(lacking);
    Err(Error::model(format_args!("a place names \"{name}\", which this list lacks"))
        .suggesting(name, listed.iter().map(|&transition| graph.name_of(transition))))
}

fn set_ends(graph: &mut EventGraph, fields: &Fields<'_, '_>) -> Result<()> {
    for (side, key) in ["inputs", "outputs"].into_iter().enumerate() {
        if let Some(list) = fields.get(key) {
            let names = list.map(|name| Ok(name.name()?.into_owned()))?;
            graph.stated[side] = Some(list.check(graph.numbers_of(names))?);
        }
    }
    Ok(())
}
