//! Pieces of text and JSON that several commands write.

use itertools::Itertools;
use serde_json::Value;
use tropath::TreeGraph;
use tropath::polyhedra::System;
use tropath::prelude::*;

use super::notation::Notation;
use crate::options::Plain;

/// With more nodes, text shows only those that have a choice.
pub(crate) const FEW_NODES: usize = 30;
/// With more variables, text leaves out the sides of the box.
pub(super) const FEW_VARIABLES: usize = 3;

/// Rows in aligned columns, each after `indent`.
pub(crate) fn table(indent: &str, rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows = rows.into_iter().collect_vec();
    let length = |cell: &String| cell.chars().count();
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths = (0..columns)
        .map(|column| rows.iter().filter_map(|row| row.get(column)).map(length).max().unwrap_or(0))
        .collect_vec();
    let line = |row: &Vec<String>| {
        let mut padded = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| cell.clone() + &" ".repeat(width - length(cell)));
        format!("{indent}{}\n", padded.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

pub(crate) fn rows_json(system: &System) -> Value {
    system.constraints().iter().map(ToString::to_string).collect()
}

pub(crate) fn point_json(point: &Point) -> Value {
    point.iter().map(|(variable, value)| (variable.name(), value.to_string())).collect()
}

/// The facets, or with many variables those that are no sides of the box.
pub(crate) fn facets_text(
    facets: &System,
    parameters: &ParameterBox,
    full: bool,
    notation: Notation,
) -> String {
    let walls: System;
    let mut shown = facets;
    if !full && parameters.dimension() > FEW_VARIABLES {
        walls =
            facets.constraints().iter().filter(|row| !parameters.implies(row)).cloned().collect();
        shown = &walls;
    }
    if shown.constraints().is_empty() {
        "everywhere".into()
    } else {
        notation.of(shown).to_string()
    }
}

/// The rows as `f <= 0`, and their multipliers.
pub(crate) fn certificate_json(system: &System, multipliers: &[Rational]) -> [Value; 2] {
    let rows =
        system.constraints().iter().map(|row| format!("{} {} 0", row.form(), row.relation()));
    [rows.collect(), multipliers.iter().map(ToString::to_string).collect()]
}

/// The edges and components of a graph of trees, numbered from 1.
pub(crate) fn neighbours(trees: &TreeGraph) -> String {
    let edges = trees.edges().iter().map(|(a, b)| format!(" {}-{}", a + 1, b + 1)).join(",");
    let components = trees
        .components()
        .iter()
        .map(|members| format!(" {{{}}}", members.iter().map(|tree| tree + 1).join(", ")))
        .join(",");
    format!("\nedges:{edges}\ncomponents:{components}\n")
}

pub(crate) fn choose(format: Plain, text: String, json: &Value) -> String {
    match format {
        Plain::Text => text,
        Plain::Json => format!("{json}\n"),
    }
}
