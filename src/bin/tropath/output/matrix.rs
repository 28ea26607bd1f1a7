//! Matrices whose rows and columns are the nodes.

use itertools::Itertools;
use serde_json::Value;
use tropath::io::quoted;
use tropath::prelude::*;

use super::notation::Notation;
use super::show;
use super::style::Style;
use crate::failure::{Outcome, unless_stopped};

/// With more rows, text has an entry a line.
const FEW_ROWS: usize = 12;

pub(crate) fn text<W, S>(
    indent: &str,
    graph: &Digraph<W>,
    matrix: &Matrix<S>,
    style: &impl Style<S>,
    notation: Notation,
    control: &Control,
) -> Outcome<String> {
    let names = graph.nodes().map(|node| quoted(graph.name(node)).into_owned()).collect_vec();
    let rows = names.iter().zip(matrix.rows());
    if matrix.size() > FEW_ROWS {
        let mut text = String::new();
        for (from, row) in rows {
            unless_stopped(control)?;
            for (to, entry) in names.iter().zip(row) {
                text += &format!("{indent}{from} to {to}: {}\n", style.text(entry, notation));
            }
        }
        return Ok(text);
    }
    let header = std::iter::once(String::new()).chain(names.iter().cloned()).collect();
    let rows = rows.map(|(name, row)| {
        std::iter::once(name.clone())
            .chain(row.iter().map(|entry| style.text(entry, notation)))
            .collect()
    });
    Ok(show::table(indent, std::iter::once(header).chain(rows)))
}

/// Sets the fields `nodes` and `matrix`, and `count` if the entries have one.
pub(crate) fn add_json<W, S>(
    json: &mut Value,
    graph: &Digraph<W>,
    matrix: &Matrix<S>,
    style: &impl Style<S>,
    control: &Control,
) -> Outcome {
    let (mut rows, mut counts) = (Vec::new(), Vec::new());
    for row in matrix.rows() {
        unless_stopped(control)?;
        rows.push(row.iter().map(|entry| style.json(entry)).collect::<Value>());
        counts.extend(row.iter().map(|entry| style.count(entry)).collect::<Option<Value>>());
    }
    json["nodes"] = graph.nodes().map(|node| graph.name(node)).collect();
    json["matrix"] = rows.into();
    if !counts.is_empty() {
        json["count"] = counts.into();
    }
    Ok(())
}
