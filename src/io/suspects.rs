//! Warnings about what can be read, but was probably meant otherwise.

use std::collections::HashMap;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::formats::wrapping::names_the_other;
use super::rule::read_in;
use super::syntax::cells::is_comment;
use super::syntax::header::{LOWER, UPPER, find, normalized};
use super::syntax::notation::is_missing;
use crate::algebra::Convention;
use crate::error::excerpt;
use crate::graph::Digraph;
use crate::hint::{Hint, message};
use crate::lines::Source;

fn is_long(name: &str) -> bool {
    name.chars().filter(|c| c.is_alphabetic()).count() > 2
}

/// Without what typing and saving change: how accents are composed, width, spaces, case, a final point.
fn skeleton(name: &str) -> String {
    let name: String = name.trim_end_matches(".0").trim_end_matches('.').nfkc().collect();
    let name = name.split_whitespace().join(" ").replace(['\u{200b}', '\u{feff}'], "");
    // Short names such as `a` and `A` differ on purpose.
    if is_long(&name) { name.to_lowercase() } else { name }
}

/// The first two nodes whose names differ only in that way.
pub(super) fn look_alikes<W>(graph: &Digraph<W>, source: Source) -> Option<String> {
    // Nobody types a longer name, and normalising one would take long.
    const LONGEST: usize = 1000;
    let mut seen = HashMap::new();
    let names = source.watched(graph.nodes()).map(|node| graph.name(node));
    names.filter(|name| name.len() <= LONGEST).find_map(|name| {
        let [earlier, later] = [seen.insert(skeleton(name), name)?, name].map(excerpt);
        Some(format!(
            "`{earlier}` and `{later}` look alike, but are spelled differently and so are two nodes"
        ))
    })
}

/// Columns such as `max_time`, in a table that has no pair of bounds.
pub(super) fn skipped_bounds(header: &[String]) -> Option<String> {
    if find(header, LOWER).is_ok_and(|column| column.is_some())
        && find(header, UPPER).is_ok_and(|column| column.is_some())
    {
        return None;
    }
    let is_bound = |name: &&String| {
        let mut words = name.split(|c: char| !c.is_alphabetic()).map(normalized);
        !name.contains(['(', '['])
            && words.any(|word| ["min", "max", "lower", "upper"].contains(&&word[..]))
    };
    let names = header.iter().filter(is_bound).take(8).map(|name| excerpt(name)).join("`, `");
    (!names.is_empty())
        .then(|| format!("the columns `{names}` are skipped; call bounds `lower` and `upper`"))
}

/// A node called `inf` or `NaN` is more likely an entry of a matrix, or a gap in a table.
pub(super) fn numbers_as_names<W>(graph: &Digraph<W>) -> Option<String> {
    let is_odd =
        |name: &&str| name.len() > 2 && (is_missing(name) || crate::number::is_infinity(name));
    let name = graph.nodes().map(|node| graph.name(node)).find(is_odd)?;
    Some(format!(
        "`{name}` is read as the name of a node; if the file is a matrix, put the word \
         `matrix` above it"
    ))
}

/// SNAP and KONECT say only in a comment that a list is undirected.
pub(super) fn undirected_comment(source: Source) -> Option<String> {
    let says_so =
        |line: &str| line.starts_with("% sym ") || line.to_lowercase().contains("undirected");
    let mut comments = source.lines().take_while(|(_, line)| is_comment(line));
    let (number, _) = comments.find(|(_, line)| says_so(line))?;
    let doubt = "the comment calls the graph undirected, but each line is read as one arc";
    Some(message![format!("line {number}: {doubt}; pass "), Hint::Undirected])
}

/// A comment or a title may say that the file is meant for another semiring.
pub(super) fn other_convention(source: Source, convention: Convention) -> Option<String> {
    let names_it = |(_, line): &(usize, &str)| names_the_other(convention, line);
    let (number, _) = source.clipped().lines().take(10).find(names_it)?;
    let other = convention.choose("(max,+)", "(min,+)");
    Some(format!("line {number}: this speaks of {other}; {}", read_in(convention)))
}
