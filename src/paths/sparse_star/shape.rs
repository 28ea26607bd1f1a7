//! The shape of the factors of a named graph.
//!
//! No path passes through a zone. So each zone is split in two nodes: its arcs leave from the one
//! that keeps its number, and enter a new one.

use std::sync::Arc;

use crate::closure::{Ends, Pattern, minimum_degree};
use crate::graph::{Digraph, Direction, NodeId, NodeRef};
use crate::{Control, Error, Result, limits};

/// What the [`StarFactors`](super::StarFactors) of a graph need that does not depend on its weights:
/// an order of the nodes, and the entries that elimination in that order fills in.
///
/// One shape serves any weights, of any semiring. A clone costs nothing.
///
/// ```
/// use tropath::paths::StarShape;
/// use tropath::prelude::*;
///
/// let graph = Digraph::from_iter([("hub", "a", ()), ("hub", "b", ()), ("hub", "c", ())]);
/// assert_eq!(StarShape::new(&graph, &Control::new())?.size(), 10);
///
/// // Taking the hub first joins all other nodes.
/// let bad = StarShape::in_order(&graph, ["hub", "a", "b", "c"], &Control::new())?;
/// assert_eq!(bad.size(), 16);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct StarShape(Arc<Shape>);

#[derive(Debug)]
struct Shape {
    graph: Digraph<()>,
    pattern: Pattern,
    /// For each node, the node of the pattern that its arcs enter.
    entrances: Vec<NodeId>,
    /// The ranks of those.
    entrance_ranks: Vec<u32>,
}

impl StarShape {
    /// The shape in an order of approximate minimum degree (Amestoy, Davis and Duff, 1996). On a road
    /// network this costs a few runs of Dijkstra's algorithm.
    ///
    /// # Errors
    ///
    /// If the [`size`](Self::size) exceeds [`FACTOR_ENTRIES`](limits::FACTOR_ENTRIES), or the work is
    /// stopped.
    pub fn new<W>(graph: &Digraph<W>, control: &Control) -> Result<Self> {
        Self::within(graph.map(|_| ()), limits::FACTOR_ENTRIES, control)
    }

    /// The shape for your own order, such as a nested dissection. The first node is eliminated first.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new), or unless the order has each node once.
    pub fn in_order<W>(
        graph: &Digraph<W>,
        order: impl IntoIterator<Item = impl NodeRef>,
        control: &Control,
    ) -> Result<Self> {
        let name = |node: NodeId| crate::error::excerpt(graph.name(node));
        let mut is_listed = vec![false; graph.node_count()];
        let mut nodes = Vec::with_capacity(graph.node_count());
        for node in order {
            let node = graph.node(node)?;
            if std::mem::replace(&mut is_listed[node.index()], true) {
                return Err(Error::invalid(format!("the order has `{}` twice", name(node))));
            }
            nodes.push(node);
        }
        if let Some(node) = graph.nodes().find(|node| !is_listed[node.index()]) {
            return Err(Error::invalid(format!("the order lacks the node `{}`", name(node))));
        }
        Self::ordered(graph.map(|_| ()), &nodes, limits::FACTOR_ENTRIES, control)
    }

    /// [`new`](Self::new), with another limit on the size.
    pub(super) fn within(
        graph: Digraph<()>,
        most_entries: usize,
        control: &Control,
    ) -> Result<Self> {
        let arcs = graph.arcs().iter().map(|arc| Ends { tail: arc.tail(), head: arc.head() });
        let order =
            minimum_degree(graph.node_count(), &Vec::from_iter(arcs), most_entries, control)?;
        Self::ordered(graph, &order, most_entries, control)
    }

    fn ordered(
        graph: Digraph<()>,
        order: &[NodeId],
        most_entries: usize,
        control: &Control,
    ) -> Result<Self> {
        let mut entrances: Vec<NodeId> = graph.nodes().collect();
        let zones = graph.nodes().filter(|&node| graph.is_zone(node));
        for (zone, number) in zones.zip(graph.node_count() as u32..) {
            entrances[zone.index()] = NodeId(number);
        }
        let mut split_order = Vec::with_capacity(order.len());
        for &node in order {
            split_order.push(node);
            if entrances[node.index()] != node {
                split_order.push(entrances[node.index()]);
            }
        }
        let arcs = graph.arcs().iter();
        let arcs = arcs.map(|arc| Ends { tail: arc.tail(), head: entrances[arc.head().index()] });
        let pattern = Pattern::new(arcs.collect(), &split_order, most_entries, control)?;
        let entrance_ranks = entrances.iter().map(|node| pattern.ranks()[node.index()]).collect();
        Ok(Self(Arc::new(Shape { graph, pattern, entrances, entrance_ranks })))
    }

    /// The nodes in the order of their elimination. It may differ from one that was given, but only in
    /// ways that change no entry.
    pub fn order(&self) -> Vec<NodeId> {
        let mut order: Vec<NodeId> = self.graph().nodes().collect();
        order.sort_unstable_by_key(|&node| self.pattern().rank(node));
        order
    }

    /// The number of weights in the factors. Their memory is linear in it, and so is the time for a
    /// column.
    pub fn size(&self) -> usize {
        self.pattern().size()
    }

    /// The number of products `⊙` that it takes to make the factors, at most.
    pub fn operations(&self) -> u64 {
        self.pattern().operations()
    }

    pub(super) fn graph(&self) -> &Digraph<()> {
        &self.0.graph
    }

    pub(super) fn pattern(&self) -> &Pattern {
        &self.0.pattern
    }

    /// The node of the pattern at which paths toward this node end, or paths away from it start.
    pub(super) fn root(&self, node: NodeId, direction: Direction) -> NodeId {
        match direction {
            Direction::Toward => self.0.entrances[node.index()],
            Direction::Away => node,
        }
    }

    /// For each node, the rank at which its paths toward a root start, or those from a root end.
    pub(super) fn far_ranks(&self, direction: Direction) -> &[u32] {
        match direction {
            Direction::Toward => &self.pattern().ranks()[..self.graph().node_count()],
            Direction::Away => &self.0.entrance_ranks,
        }
    }

    /// Fails unless the graph differs from this shape's only in its weights.
    pub(super) fn check<W>(&self, graph: &Digraph<W>) -> Result<()> {
        if self.graph().differs_only_in_weights(graph) {
            return Ok(());
        }
        Err(Error::invalid(
            "the shape is that of another graph: nodes, zones and arcs must be the same, in the same order",
        ))
    }
}
