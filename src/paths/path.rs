//! A path, as the searches return it.

use crate::graph::{ArcId, Digraph};

/// A path and its weight.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct WeightedPath<S> {
    pub(crate) weight: S,
    pub(crate) nodes: Vec<usize>,
    pub(crate) arcs: Vec<ArcId>,
}

impl<S> WeightedPath<S> {
    /// The product of the weights along the path.
    pub fn weight(&self) -> &S {
        &self.weight
    }

    /// The indices of its nodes, both ends included.
    pub fn nodes(&self) -> &[usize] {
        &self.nodes
    }

    /// Their names in the graph that it was found in.
    pub fn names<'g, W>(&self, graph: &'g Digraph<W>) -> Vec<&'g str> {
        self.nodes.iter().filter_map(|&node| Some(graph.name(graph.node_at(node)?))).collect()
    }

    /// Its arcs, from start to end. A path in a matrix has none.
    pub fn arcs(&self) -> &[ArcId] {
        &self.arcs
    }

    pub(crate) fn map<T>(self, f: impl FnOnce(S) -> T) -> WeightedPath<T> {
        WeightedPath { weight: f(self.weight), nodes: self.nodes, arcs: self.arcs }
    }

    pub(crate) fn reversed(mut self) -> Self {
        self.nodes.reverse();
        self.arcs.reverse();
        self
    }
}
