//! Paths, by the names of their nodes.

use itertools::Itertools;
use serde_json::Value;
use tropath::graph::ArcId;
use tropath::io::quoted;
use tropath::prelude::*;

fn names<'a, W>(graph: &'a Digraph<W>, nodes: &[usize]) -> impl Iterator<Item = &'a str> {
    nodes.iter().filter_map(|&node| Some(graph.name(graph.node_at(node)?)))
}

pub(crate) fn text<W>(graph: &Digraph<W>, nodes: &[usize]) -> String {
    names(graph, nodes).map(quoted).join(" -> ")
}

pub(crate) fn json<W>(graph: &Digraph<W>, nodes: &[usize]) -> Value {
    names(graph, nodes).collect()
}

/// The numbers of the arcs, which tell parallel ones apart.
pub(crate) fn arcs_json(arcs: &[ArcId]) -> Value {
    arcs.iter().map(|arc| arc.index()).collect()
}
