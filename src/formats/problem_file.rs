//! The layout of a problem file.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::pasted::mended;
use super::source::{Reading, Source};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    pub resource: Resource,
    #[serde(rename = "subsystem")]
    pub subsystems: Vec<Subsystem>,
    pub update: Option<Update>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Resource {
    pub name: Option<Spanned<String>>,
    pub capacity: Spanned<i64>,
    pub recovery: Option<Spanned<i64>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Subsystem {
    pub name: Spanned<String>,
    pub due: Spanned<Due>,
    pub transfer: Option<Spanned<String>>,
    pub places: Option<Spanned<Vec<Place>>>,
    pub input: Option<String>,
    pub output: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Place {
    pub from: Spanned<String>,
    pub to: Spanned<String>,
    pub tokens: Option<Spanned<i64>>,
    pub time: Option<Spanned<i64>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a list of whole dates, or a series in quotes")]
pub enum Due {
    Dates(Vec<i64>),
    Series(String),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Update {
    pub time: Spanned<i64>,
    pub due: BTreeMap<Spanned<String>, Spanned<Due>>,
}

impl File {
    /// Also mends in the source what TOML refuses but a pasted text often has.
    pub fn parse(source: &mut Source) -> Reading<Self> {
        if toml::from_str::<toml::Table>(&source.text).is_err() {
            source.text = mended(&source.text)?;
        }
        toml::from_str(&source.text).map_err(|error| {
            source.at_offset(error.span().map_or(0, |span| span.start), error.message().trim_end())
        })
    }
}
