//! What the names of columns mean.

use itertools::Itertools;

use crate::error::excerpt;
use crate::{Error, Result};

/// Names for one column. The first is the proper one, which makes the others extra columns.
pub(in crate::io) type Synonyms = &'static [&'static str];

pub(in crate::io) const FROM: Synonyms =
    &["from", "source", "src", "tail", "start", "origin", "init", "u", "endnodes1"];
pub(in crate::io) const TO: Synonyms =
    &["to", "target", "dst", "dest", "destination", "head", "end", "term", "v", "endnodes2"];
pub(in crate::io) const WEIGHT: Synonyms = &[
    "weight",
    "cost",
    "length",
    "distance",
    "time",
    "traveltime",
    "freeflowtime",
    "duration",
    "value",
    "w",
];

pub(in crate::io) const LOWER: Synonyms = &["lower", "lo", "low", "lb", "min", "minimum", "lambda"];
pub(in crate::io) const UPPER: Synonyms = &["upper", "hi", "high", "ub", "max", "maximum", "mu"];

/// The name by which an expression refers to a column: `Travel time (min)` is `travel_time_min`.
pub(in crate::io) fn column_name(header: &str) -> String {
    let words =
        header.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    words.map(str::to_lowercase).join("_")
}

/// The column that has the first of these names, or else the one that has another.
pub(in crate::io) fn find(header: &[impl AsRef<str>], synonyms: Synonyms) -> Result<Option<usize>> {
    let names = header.iter().map(|name| normalized(name.as_ref())).collect_vec();
    let wanted =
        if names.iter().any(|name| name == synonyms[0]) { &synonyms[..1] } else { synonyms };
    names.iter().positions(|name| wanted.contains(&&name[..])).at_most_one().map_err(|columns| {
        let listed = columns.map(|column| excerpt(header[column].as_ref())).join("` and `");
        let advice = if [FROM, TO].contains(&synonyms) { "" } else { ", or choose with --weight" };
        Error::invalid(format!(
            "the columns `{listed}` could each be `{}`; give just one that name{advice}",
            synonyms[0]
        ))
    })
}

/// The columns of the two ends, under their usual names or as the first of a numbered series.
pub(in crate::io) fn ends(header: &[impl AsRef<str>]) -> Result<Option<[usize; 2]>> {
    if let Some(ends) = find(header, FROM)?.zip(find(header, TO)?) {
        return Ok(Some(ends.into()));
    }
    let place = |wanted: String| header.iter().position(|name| normalized(name.as_ref()) == wanted);
    let numbered = |stem| place(format!("{stem}1")).zip(place(format!("{stem}2")));
    Ok(["node", "vertex", "v", "var", "x"].into_iter().find_map(numbered).map(Into::into))
}

/// In lower case and without a unit, punctuation or an ending such as `node`: `From node` and
/// `from_id` are `from`.
pub(in crate::io) fn normalized(name: &str) -> String {
    let without_unit = name.split(['(', '[']).next().unwrap_or_default();
    let letters: String =
        without_unit.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    ["id", "node", "bound"]
        .iter()
        .fold(&letters[..], |name, ending| name.strip_suffix(ending).unwrap_or(name))
        .into()
}

/// Whether `name` is one of these, and too long to be a likely name of a node or variable.
pub(in crate::io) fn is_word_for(synonyms: Synonyms, name: &str) -> bool {
    let name = normalized(name);
    name.len() > 1 && synonyms.contains(&&name[..])
}
