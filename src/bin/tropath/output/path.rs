//! Paths, by the names of their nodes.

use itertools::Itertools;
use serde_json::{Value, json};
use tropath::io::quoted;
use tropath::paths::WeightedPath;
use tropath::prelude::*;

use super::style::Style;

fn names<'a, W>(graph: &'a Digraph<W>, nodes: &[usize]) -> impl Iterator<Item = &'a str> {
    nodes.iter().filter_map(|&node| Some(graph.name(graph.node_at(node)?)))
}

pub(crate) fn text<W>(graph: &Digraph<W>, nodes: &[usize]) -> String {
    names(graph, nodes).map(quoted).join(" -> ")
}

pub(crate) fn json<W>(graph: &Digraph<W>, nodes: &[usize]) -> Value {
    names(graph, nodes).collect()
}

/// The fields `path`, and `arcs`, whose numbers tell parallel ones apart.
pub(crate) fn fields<W, S>(graph: &Digraph<W>, path: &WeightedPath<S>) -> Value {
    let arcs: Value = path.arcs().iter().map(|arc| arc.index()).collect();
    json!({"path": json(graph, path.nodes()), "arcs": arcs})
}

/// Those, and `length`.
pub(crate) fn with_length<W, S>(
    graph: &Digraph<W>,
    path: &WeightedPath<S>,
    style: &impl Style<S>,
) -> Value {
    let mut fields = fields(graph, path);
    fields["length"] = style.json(path.weight());
    fields
}
