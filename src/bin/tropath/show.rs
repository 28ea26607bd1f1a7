//! Pieces of text and JSON that several commands write.

use std::collections::HashMap;

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::TreeGraph;
use tropath::graph::Arc;
use tropath::io::quoted;
use tropath::polyhedra::{Constraint, System};
use tropath::prelude::*;
use tropath::regions::Location;

/// With more nodes, text shows only those that have a choice.
pub(crate) const FEW_NODES: usize = 30;
/// With more variables, text leaves out the sides of the box.
const FEW_VARIABLES: usize = 3;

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
pub(crate) fn facets_text(facets: &System, parameters: &ParameterBox, full: bool) -> String {
    let shown = shown_facets(facets, parameters, full);
    if shown.constraints().is_empty() { "everywhere".into() } else { format!("{shown:#}") }
}

pub(crate) fn shown_facets(facets: &System, parameters: &ParameterBox, full: bool) -> System {
    let is_shown = |row: &&Constraint| {
        full || parameters.dimension() <= FEW_VARIABLES || !parameters.implies(row)
    };
    facets.constraints().iter().filter(is_shown).cloned().collect()
}

/// The rows as `f <= 0`, and their multipliers.
pub(crate) fn certificate_json(system: &System, multipliers: &[Rational]) -> [Value; 2] {
    let rows =
        system.constraints().iter().map(|row| format!("{} {} 0", row.form(), row.relation()));
    [rows.collect(), multipliers.iter().map(ToString::to_string).collect()]
}

pub(crate) fn arcs_by_variable(network: &Network) -> HashMap<&Variable, Vec<&Arc<Affine>>> {
    let arcs = network.graph().arcs().iter();
    arcs.flat_map(|arc| arc.weight().variables().map(move |variable| (variable, arc)))
        .into_group_map()
}

/// The interval of each variable, and the ends of the arcs that have it.
pub(crate) fn variables_json(network: &Network) -> [Value; 2] {
    let (graph, arcs) = (network.graph(), arcs_by_variable(network));
    let ends = |arc: &&Arc<Affine>| json!([graph.name(arc.tail()), graph.name(arc.head())]);
    let own = |variable| arcs.get(variable).into_iter().flatten().map(ends).collect::<Value>();
    let variables = network.parameters().variables();
    [
        intervals_json(network.parameters().iter()),
        variables.map(|variable| (variable.name(), own(variable))).collect(),
    ]
}

/// The same as text.
pub(crate) fn variables(network: &Network, full: bool) -> String {
    let (graph, parameters, arcs) =
        (network.graph(), network.parameters(), arcs_by_variable(network));
    let variable = |(variable, interval): (&Variable, &Interval)| {
        let on = match arcs.get(variable).map_or(&[][..], Vec::as_slice) {
            [arc] => {
                format!("{} -> {}", quoted(graph.name(arc.tail())), quoted(graph.name(arc.head())))
            }
            arcs => format!("{} arcs", arcs.len()),
        };
        vec![format!("{variable} in {interval:#}"), format!("on {on}")]
    };
    let mut text = table("", parameters.iter().map(variable));
    if !full && parameters.dimension() > FEW_VARIABLES {
        text += "These bounds are not repeated below; --full shows them.\n";
    }
    text
}

/// What a reader needs to know before the first tree: the variables, and what is left out.
pub(crate) fn preamble(network: &Network, full: bool) -> String {
    let (mut text, nodes) = (variables(network, full), network.graph().node_count());
    if !full && nodes > FEW_NODES {
        text +=
            &format!("Of {nodes} nodes, only those with a choice are shown; --full shows all.\n");
    }
    text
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

/// A region's text, and where in it a point lies.
pub(crate) fn location_text<R>(region: &str, location: &Location<R>, at: &Point) -> String {
    let place = if location.is_on_boundary() {
        "lies on a boundary, where routes tie; this is one of the regions that meet there"
    } else {
        "lies in this region only"
    };
    let ranges =
        location.ranges().iter().map(|(variable, range)| vec![format!("{variable} in {range:#}")]);
    format!(
        "{region}\n{at:#} {place}.\nWith the others fixed, no route changes for\n{}",
        table("  ", ranges)
    )
}

/// A region's JSON, and where in it a point lies.
pub(crate) fn location_json<R>(mut region: Value, location: &Location<R>, at: &Point) -> String {
    region["at"] = point_json(at);
    region["boundary"] = location.is_on_boundary().into();
    region["ranges"] =
        intervals_json(location.ranges().iter().map(|(variable, range)| (variable, range)));
    format!("{region}\n")
}

pub(crate) fn intervals_json<'a>(
    intervals: impl Iterator<Item = (&'a Variable, &'a Interval)>,
) -> Value {
    let end =
        |end: Option<&Rational>, infinite: &str| end.map_or(infinite.into(), ToString::to_string);
    intervals
        .map(|(variable, range)| {
            (variable.name(), json!([end(range.lower(), "-inf"), end(range.upper(), "inf")]))
        })
        .collect()
}

/// The formats of a command that has no others.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum Plain {
    #[default]
    Text,
    Json,
}

impl Plain {
    pub(crate) fn choose(self, text: String, json: &Value) -> String {
        match self {
            Self::Text => text,
            Self::Json => format!("{json}\n"),
        }
    }
}
