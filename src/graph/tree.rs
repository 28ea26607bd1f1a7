//! Trees toward a target, and the distances along them.

use std::borrow::Cow;
use std::fmt;

use super::{Arc, ArcId, Digraph, NodeId, NodeRef};
use crate::algebra::{MinPlus, Monoid};
use crate::control::Pace;
use crate::error::excerpt;
use crate::{Control, Error, Result};

/// Marks a node that no arc leaves. Searches hold many trees, and an `Option` would double each.
const NO_ARC: u32 = u32::MAX;

/// A tree directed toward a target: for each node that reaches the target, the arc by which it
/// leaves.
///
/// A tree holds only numbers of arcs, so it applies to a graph under any of its weights. One that
/// was found [`Away`](super::Direction::Away) from a source has that source as its target, and for each
/// node the arc by which it is reached.
///
/// ```
/// use tropath::prelude::*;
///
/// let graph = Digraph::from_iter([("s", "a", 1), ("a", "t", 2), ("s", "t", 4)]);
/// let tree = dijkstra(&graph, "t")?;
/// assert_eq!(tree.next(&graph, graph.node("s")?), Some(graph.node("a")?));
/// assert_eq!(tree.arc(tree.target()), None);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tree {
    target: NodeId,
    /// By node, the number of its arc, or [`NO_ARC`].
    arcs: Vec<u32>,
}

impl Tree {
    /// The tree that consists of these arcs.
    ///
    /// # Errors
    ///
    /// Unless they form a tree toward `target` that spans the nodes which can reach it.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut graph = Digraph::new();
    /// let first = graph.add_arc("s", "a", 1);
    /// let second = graph.add_arc("a", "t", 2);
    /// assert!(Tree::new(&graph, "t", [first, second]).is_ok());
    /// assert!(Tree::new(&graph, "t", [second]).is_err());
    /// ```
    pub fn new<W>(
        graph: &Digraph<W>,
        target: impl NodeRef,
        arcs: impl IntoIterator<Item = ArcId>,
    ) -> Result<Self> {
        let mut tree = Self::empty(graph.node_count(), graph.node(target)?);
        for arc in arcs {
            let tail = graph.arcs().get(arc.index()).ok_or_else(foreign)?.tail();
            if tree.arc(tail).is_some() {
                return Err(Error::invalid(format!(
                    "two arcs leave `{}`",
                    excerpt(graph.name(tail))
                )));
            }
            tree.set(tail, arc);
        }
        tree.check_spans(graph)?;
        Ok(tree)
    }

    /// Fails unless this is a tree in the graph, and has all nodes that reach the target.
    pub(crate) fn check_spans<W>(&self, graph: &Digraph<W>) -> Result<()> {
        self.outward(graph)?;
        // The nodes that reach the target are the least set that no arc enters from outside.
        let members = graph.nodes().filter(|&node| self.contains(node));
        let mut tails = members.flat_map(|node| graph.entering(node, self.target)).map(Arc::tail);
        if let Some(missing) = tails.find(|&node| !self.contains(node)) {
            let name = excerpt(graph.name(missing));
            return Err(Error::invalid(format!("no arc leaves `{name}`")));
        }
        Ok(())
    }

    /// The tree of just the target, in a graph with so many nodes.
    pub(crate) fn empty(nodes: usize, target: NodeId) -> Self {
        Self { target, arcs: vec![NO_ARC; nodes] }
    }

    #[inline]
    pub(crate) fn set(&mut self, node: NodeId, arc: ArcId) {
        self.arcs[node.index()] = arc.0;
    }

    /// The root.
    pub fn target(&self) -> NodeId {
        self.target
    }

    /// The arc by which `node` leaves; `None` for the target and for nodes that cannot reach it.
    #[inline]
    pub fn arc(&self, node: NodeId) -> Option<ArcId> {
        self.arcs.get(node.index()).copied().filter(|&arc| arc != NO_ARC).map(ArcId)
    }

    /// All its arcs, in the order of their tails.
    pub fn arcs(&self) -> impl Iterator<Item = ArcId> {
        self.arcs.iter().copied().filter(|&arc| arc != NO_ARC).map(ArcId)
    }

    /// Whether `node` reaches the target.
    pub fn contains(&self, node: NodeId) -> bool {
        node == self.target || self.arc(node).is_some()
    }

    /// The node after `node` on its way to the target.
    pub fn next<W>(&self, graph: &Digraph<W>, node: NodeId) -> Option<NodeId> {
        let arc = graph.arcs().get(self.arc(node)?.index())?;
        Some(if arc.head() == node { arc.tail() } else { arc.head() })
    }

    /// The graph in which this tree leads toward its target.
    pub(crate) fn oriented<'g, W: Clone>(&self, graph: &'g Digraph<W>) -> Cow<'g, Digraph<W>> {
        let first =
            graph.nodes().find_map(|node| Some((node, graph.arcs().get(self.arc(node)?.index())?)));
        let is_away = match first {
            Some((node, arc)) => arc.head() == node,
            // A tree without arcs spans only if no arc enters its target.
            None => self.check_spans(graph).is_err(),
        };
        if is_away { Cow::Owned(graph.reversed()) } else { Cow::Borrowed(graph) }
    }

    /// The distance p of each node along the tree, in O(n) additions.
    ///
    /// # Errors
    ///
    /// If the tree is from another graph, or a sum overflows.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let graph = Digraph::from_iter([("s", "a", 1), ("a", "t", 2), ("s", "t", 4)]);
    /// let tree = dijkstra(&graph, "t")?;
    /// assert_eq!(tree.distances(&graph)?, [3, 2, 0].map(MinPlus::Finite));
    /// // The same tree under other weights counts the arcs of each path.
    /// assert_eq!(tree.distances(&graph.map(|_| 1))?, [2, 1, 0].map(MinPlus::Finite));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn distances<W: Monoid>(&self, graph: &Digraph<W>) -> Result<Vec<MinPlus<W>>> {
        self.distances_with(graph, &Control::new())
    }

    pub(crate) fn distances_with<W: Monoid>(
        &self,
        graph: &Digraph<W>,
        control: &Control,
    ) -> Result<Vec<MinPlus<W>>> {
        let mut pace = Pace::new(control);
        let graph = &*self.oriented(graph);
        let arcs = self.outward(graph)?;
        let mut distances = vec![MinPlus::Infinity; graph.node_count()];
        distances[self.target.index()] = MinPlus::Finite(W::neutral());
        for arc in arcs {
            pace.advance(1)?;
            let distance = distances[arc.head().index()].map(|rest| arc.weight().plus(rest));
            if distance.finite().is_some_and(W::overflowed) {
                return Err(Error::Overflow);
            }
            distances[arc.tail().index()] = distance;
        }
        Ok(distances)
    }

    /// The arcs, each after the one that leaves its head. Fails unless they form a tree.
    pub(crate) fn outward<'g, W>(&self, graph: &'g Digraph<W>) -> Result<Vec<&'g Arc<W>>> {
        if self.arcs.len() != graph.node_count() {
            return Err(foreign());
        }
        let mut order = Vec::with_capacity(self.arcs.len());
        let is_in_tree =
            |arc: &&Arc<W>| self.arc(arc.tail()) == Some(arc.id()) && arc.tail() != self.target;
        order.extend(graph.entering(self.target, self.target).filter(is_in_tree));
        let mut visited = 0;
        while let Some(&arc) = order.get(visited) {
            visited += 1;
            order.extend(graph.entering(arc.tail(), self.target).filter(is_in_tree));
        }
        if order.len() != self.arcs().count() {
            return Err(Error::invalid(
                "the arcs do not form a tree toward the target in this graph",
            ));
        }
        Ok(order)
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arcs: Vec<_> = self.arcs.iter().map(|&arc| (arc != NO_ARC).then_some(arc)).collect();
        f.debug_struct("Tree").field("target", &self.target).field("arcs", &arcs).finish()
    }
}

fn foreign() -> Error {
    Error::invalid("the tree belongs to another graph")
}
