//! Copying a graph of the crate `petgraph`.

use petgraph::visit::{
    EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef,
};

use super::Digraph;
use crate::{Error, Result};

impl<W: Clone> Digraph<W> {
    /// Copies any petgraph graph. `name` gets each node's index and weight. An undirected edge
    /// becomes two arcs.
    ///
    /// # Errors
    ///
    /// If two nodes get the same name.
    ///
    /// ```
    /// let source = petgraph::graph::UnGraph::<(), u32>::from_edges([(0, 1, 7)]);
    /// let graph = tropath::graph::Digraph::from_petgraph(&source, |index, _| index.to_string())?;
    /// assert_eq!((graph.node_count(), graph.arc_count()), (2, 2));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn from_petgraph<G>(
        source: G,
        mut name: impl FnMut(usize, &G::NodeWeight) -> String,
    ) -> Result<Self>
    where
        G: IntoNodeReferences + IntoEdgeReferences<EdgeWeight = W> + NodeIndexable + GraphProp,
    {
        let mut graph = Self::new();
        let mut nodes = std::collections::HashMap::new();
        for node in source.node_references() {
            let index = source.to_index(node.id());
            let name = name(index, node.weight());
            nodes.insert(index, graph.add_node(&name));
            if graph.node_count() < nodes.len() {
                return Err(Error::invalid(format!(
                    "two nodes have the name `{}`",
                    crate::error::excerpt(&name)
                )));
            }
        }
        for edge in source.edge_references() {
            let [tail, head] =
                [edge.source(), edge.target()].map(|end| nodes[&source.to_index(end)]);
            graph.connect(tail, head, edge.weight().clone());
            if !source.is_directed() && tail != head {
                graph.connect(head, tail, edge.weight().clone());
            }
        }
        Ok(graph)
    }
}
