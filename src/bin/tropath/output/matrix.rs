//! Matrices whose rows and columns are the nodes.

use std::fmt::Display;

use itertools::Itertools;
use serde_json::Value;
use tropath::io::quoted;
use tropath::prelude::*;

use super::notation::Notation;
use super::show;
use crate::failure::{Outcome, unless_stopped};

/// With more rows, text has an entry a line.
const FEW_ROWS: usize = 12;

pub(crate) fn text(
    indent: &str,
    network: &Network,
    matrix: &Matrix<impl Display>,
    notation: Notation,
    control: &Control,
) -> Outcome<String> {
    let graph = network.graph();
    let names = graph.nodes().map(|node| quoted(graph.name(node)).into_owned()).collect_vec();
    let rows = names.iter().zip(matrix.rows());
    if matrix.size() > FEW_ROWS {
        let mut text = String::new();
        for (from, row) in rows {
            unless_stopped(control)?;
            for (to, entry) in names.iter().zip(row) {
                text += &format!("{indent}{from} to {to}: {}\n", notation.of(entry));
            }
        }
        return Ok(text);
    }
    let header = std::iter::once(String::new()).chain(names.iter().cloned()).collect();
    let rows = rows.map(|(name, row)| {
        std::iter::once(name.clone())
            .chain(row.iter().map(|entry| notation.of(entry).to_string()))
            .collect()
    });
    Ok(show::table(indent, std::iter::once(header).chain(rows)))
}

/// The nodes, and the rows.
pub(crate) fn json(
    network: &Network,
    matrix: &Matrix<impl Display>,
    control: &Control,
) -> Outcome<[Value; 2]> {
    let graph = network.graph();
    let mut rows = Vec::new();
    for row in matrix.rows() {
        unless_stopped(control)?;
        rows.push(row.iter().map(ToString::to_string).collect::<Value>());
    }
    Ok([graph.nodes().map(|node| graph.name(node)).collect(), rows.into()])
}
