//! What the names of columns mean.

use itertools::Itertools;

use crate::error::excerpt;
use crate::hint::{Hint, message};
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

/// Names for the two ends that mean nothing by themselves, in lower case and without punctuation.
const PAIRS: [[&str; 2]; 8] = [
    ["anode", "bnode"],
    ["nodea", "nodeb"],
    ["inode", "jnode"],
    ["fnode", "tnode"],
    ["edgefrom", "edgeto"],
    ["nodefrom", "nodeto"],
    ["edgesource", "edgetarget"],
    ["fromstop", "tostop"],
];

/// What to do about a header with other names.
pub(in crate::io) fn name_the_ends() -> String {
    message!["name the columns of the ends with ", Hint::FromColumn, " and ", Hint::ToColumn]
}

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
        let listed = columns.take(5).map(|column| excerpt(header[column].as_ref())).join("` and `");
        let option = match synonyms[0] {
            "from" => Hint::FromColumn,
            "to" => Hint::ToColumn,
            _ => Hint::Weight,
        };
        let cause = format!("the columns `{listed}` could each be `{}`", synonyms[0]);
        Error::invalid(message![cause, "; give just one that name, or choose with ", option])
    })
}

/// The columns of the two ends, under their usual names or as the first of a numbered series.
pub(in crate::io) fn ends(header: &[impl AsRef<str>]) -> Result<Option<[usize; 2]>> {
    if let Some(ends) = find(header, FROM)?.zip(find(header, TO)?) {
        return Ok(Some(ends.into()));
    }
    let place = |wanted: String| header.iter().position(|name| normalized(name.as_ref()) == wanted);
    let numbered = |stem| place(format!("{stem}1")).zip(place(format!("{stem}2")));
    let series = ["node", "vertex", "v", "var", "x"].into_iter().find_map(numbered);
    Ok(series.map(Into::into).or_else(|| paired_ends(header)))
}

/// The columns of the two ends, under one of the [`PAIRS`] of names.
pub(in crate::io) fn paired_ends(header: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let names = header.iter().map(|name| column_name(name.as_ref()).replace('_', "")).collect_vec();
    let place = |wanted| names.iter().position(|name| name.trim_end_matches("id") == wanted);
    PAIRS.into_iter().find_map(|[from, to]| Some([place(from)?, place(to)?]))
}

/// The columns `A` and `B`.
pub(in crate::io) fn lettered_ends(header: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let place = |letter| header.iter().position(|name| name.as_ref().eq_ignore_ascii_case(letter));
    Some([place("a")?, place("b")?])
}

/// The column of each end: the one that the user has named, or else the one with a usual name.
pub(in crate::io) fn given_ends(
    header: &[impl AsRef<str>],
    given: &[Option<String>; 2],
) -> Result<[Option<usize>; 2]> {
    let names = || header.iter().map(|name| name.as_ref().trim());
    let column = |given: &Option<String>, synonyms| match given {
        Some(given) => Ok(names().position(|name| name == given).or_else(|| {
            let wanted = column_name(given);
            names().position(|name| !wanted.is_empty() && column_name(name) == wanted)
        })),
        None => find(header, synonyms),
    };
    Ok([column(&given[0], FROM)?, column(&given[1], TO)?])
}

/// The columns of the two ends, in a line that is known to be the header.
pub(in crate::io) fn settled_ends(
    header: &[impl AsRef<str>],
    given: &[Option<String>; 2],
) -> Result<[usize; 2]> {
    if *given == [None, None]
        && let Some(ends) = ends(header)?.or_else(|| lettered_ends(header))
    {
        return Ok(ends);
    }
    let (given, option) = match given_ends(header, given)? {
        [Some(from), Some(to)] if from != to => return Ok([from, to]),
        [Some(_), Some(_)] => {
            return Err(Error::invalid(message![
                Hint::FromColumn,
                " and ",
                Hint::ToColumn,
                " must be different columns"
            ]));
        }
        [None, _] => (&given[0], Hint::FromColumn),
        [_, None] => (&given[1], Hint::ToColumn),
    };
    let names = header.iter().take(30).map(|name| excerpt(name.as_ref())).join("`, `");
    let cause = match given {
        Some(name) => message![format!("there is no column `{}` for ", excerpt(name)), option],
        None => message!["name the column of the other end with ", option, ","],
    };
    Err(Error::invalid(message![cause, format!(" among `{names}`")]))
}

/// The columns of a node's `x` and `y`.
pub(in crate::io) fn axes(header: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    const X: Synonyms = &["x", "xcoord", "lon", "lng", "long", "longitude"];
    const Y: Synonyms = &["y", "ycoord", "lat", "latitude"];
    Some([find(header, X).ok()??, find(header, Y).ok()??])
}

/// `Time` for `Time (h)`.
pub(in crate::io) fn without_unit(name: &str) -> &str {
    name.split(['(', '[']).next().unwrap_or_default().trim()
}

/// In lower case and without a unit, punctuation or an ending such as `node`: `From node` and
/// `from_id` are `from`.
pub(in crate::io) fn normalized(name: &str) -> String {
    let letters: String = without_unit(name)
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect();
    ["id", "node", "bound"]
        .iter()
        .fold(&letters[..], |name, ending| name.strip_suffix(ending).unwrap_or(name))
        .into()
}

/// Whether `name` is one of these, and too long to be a likely name of a node or variable.
pub(in crate::io) fn is_word_for(synonyms: Synonyms, name: &str) -> bool {
    // This is asked of every arc in a text, and the first letter settles most cases.
    let initial = name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).next();
    if synonyms.iter().all(|synonym| synonym.chars().next() != initial) {
        return false;
    }
    let name = normalized(name);
    name.len() > 1 && synonyms.contains(&&name[..])
}
