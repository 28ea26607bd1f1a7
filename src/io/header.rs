//! What the names of columns mean.

/// Names for one column. The first is the proper one, which makes the others extra columns.
pub(super) type Synonyms = &'static [&'static str];

pub(super) const FROM: Synonyms =
    &["from", "source", "src", "tail", "start", "origin", "init", "u"];
pub(super) const TO: Synonyms =
    &["to", "target", "dst", "dest", "destination", "head", "end", "term", "v"];
pub(super) const WEIGHT: Synonyms = &[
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

/// In lower case and without a unit, punctuation or an ending such as `node`: `From node` and
/// `from_id` are `from`.
pub(super) fn normalized(name: &str) -> String {
    let without_unit = name.split(['(', '[']).next().unwrap_or_default();
    let letters: String =
        without_unit.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    ["id", "node", "bound"]
        .iter()
        .fold(&letters[..], |name, ending| name.strip_suffix(ending).unwrap_or(name))
        .into()
}

/// Whether `name` is one of these, and too long to be a likely name of a node or variable.
pub(super) fn is_word_for(synonyms: Synonyms, name: &str) -> bool {
    let name = normalized(name);
    name.len() > 1 && synonyms.contains(&&name[..])
}
