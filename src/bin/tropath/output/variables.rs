//! The variables of a network, and the arcs that have them.

use std::collections::HashMap;

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::graph::Arc;
use tropath::io::quoted;
use tropath::prelude::*;

use super::notation::Notation;
use super::show::{FEW_NODES, FEW_VARIABLES, table};

pub(crate) fn arcs_by_variable(network: &Network) -> HashMap<&Variable, Vec<&Arc<Affine>>> {
    let arcs = network.graph().arcs().iter();
    arcs.flat_map(|arc| arc.weight().variables().map(move |variable| (variable, arc)))
        .into_group_map()
}

/// The interval of each variable, and the ends of the arcs that have it.
pub(crate) fn variables_json(network: &Network) -> [Value; 2] {
    let graph = network.graph();
    let arcs = arcs_by_variable(network);
    let ends = |arc: &&Arc<Affine>| json!([graph.name(arc.tail()), graph.name(arc.head())]);
    let all_ends = |variable| arcs.get(variable).into_iter().flatten().map(ends).collect::<Value>();
    let variables = network.parameters().variables();
    [
        intervals_json(network.parameters().iter()),
        variables.map(|variable| (variable.name(), all_ends(variable))).collect(),
    ]
}

/// The same as text.
pub(crate) fn variables(network: &Network, full: bool, notation: Notation) -> String {
    let graph = network.graph();
    let parameters = network.parameters();
    let arcs = arcs_by_variable(network);
    let variable = |(variable, interval): (&Variable, &Interval)| {
        let on = match arcs.get(variable).map_or(&[][..], Vec::as_slice) {
            [arc] => {
                format!("{} -> {}", quoted(graph.name(arc.tail())), quoted(graph.name(arc.head())))
            }
            arcs => format!("{} arcs", arcs.len()),
        };
        vec![format!("{variable} in {}", notation.of(interval)), format!("on {on}")]
    };
    let mut text = table("", parameters.iter().map(variable));
    if !full && parameters.dimension() > FEW_VARIABLES {
        text += "These bounds are not repeated below; --full shows them.\n";
    }
    text
}

/// What a reader needs to know before the first tree: the variables, and what is left out.
pub(crate) fn preamble(network: &Network, full: bool, notation: Notation) -> String {
    let mut text = variables(network, full, notation);
    let nodes = network.graph().node_count();
    if !full && nodes > FEW_NODES {
        text +=
            &format!("Of {nodes} nodes, only those with a choice are shown; --full shows all.\n");
    }
    text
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
