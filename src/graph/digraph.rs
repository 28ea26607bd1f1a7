//! The directed graph with named nodes, and the numbers of its nodes and arcs.

use std::collections::HashMap;
use std::sync::Arc as Shared;

use itertools::Itertools;

use super::Matrix;
use crate::algebra::{Convention, Monoid, Order, Perturbed, Semiring};
use crate::error::{escaped, excerpt};
use crate::{Control, Error, Result};

/// A node of a [`Digraph`]. Nodes are numbered from 0 in the order in which they were added,
/// so in a graph with other nodes the same number means another node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) u32);

/// An arc of a [`Digraph`]. Arcs are numbered from 0 in the order in which they were added.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ArcId(pub(crate) u32);

impl NodeId {
    /// The node's place in lists of distances, and its row and column in a matrix.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl ArcId {
    /// The arc's place in [`Digraph::arcs`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A way to point at a node: its name or its [`NodeId`]. This trait is sealed.
pub trait NodeRef: sealed::Resolve {}

impl<T: sealed::Resolve> NodeRef for T {}

mod sealed {
    use super::{Digraph, Error, NodeId, Result};

    /// The method behind [`NodeRef`](super::NodeRef), out of the reach of other crates.
    pub trait Resolve {
        fn resolve<W>(&self, graph: &Digraph<W>) -> Result<NodeId>;
    }

    impl Resolve for NodeId {
        fn resolve<W>(&self, graph: &Digraph<W>) -> Result<NodeId> {
            if self.index() >= graph.node_count() {
                return Err(Error::invalid(format!("{self:?} is a node of another graph")));
            }
            Ok(*self)
        }
    }

    impl Resolve for str {
        fn resolve<W>(&self, graph: &Digraph<W>) -> Result<NodeId> {
            graph.by_name.get(self).copied().ok_or_else(|| graph.unknown(self))
        }
    }

    impl Resolve for String {
        fn resolve<W>(&self, graph: &Digraph<W>) -> Result<NodeId> {
            self.as_str().resolve(graph)
        }
    }

    impl<T: Resolve + ?Sized> Resolve for &T {
        fn resolve<W>(&self, graph: &Digraph<W>) -> Result<NodeId> {
            (**self).resolve(graph)
        }
    }
}

/// An arc and its weight.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Arc<W> {
    id: ArcId,
    tail: NodeId,
    head: NodeId,
    weight: W,
}

impl<W> Arc<W> {
    /// The arc's number.
    pub fn id(&self) -> ArcId {
        self.id
    }

    /// The node that it leaves.
    pub fn tail(&self) -> NodeId {
        self.tail
    }

    /// The node that it enters.
    pub fn head(&self) -> NodeId {
        self.head
    }

    /// Its weight.
    pub fn weight(&self) -> &W {
        &self.weight
    }

    /// The same arc with another weight.
    fn with<V>(&self, weight: V) -> Arc<V> {
        Arc { id: self.id, tail: self.tail, head: self.head, weight }
    }
}

/// What a [`Digraph`] knows of a node.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Node {
    name: String,
    entering: Vec<ArcId>,
    is_zone: bool,
}

/// A directed graph with named nodes. Parallel arcs and loops are allowed.
///
/// ```
/// use tropath::graph::Digraph;
///
/// let graph: Digraph<u32> = [("a", "b", 7), ("b", "c", 2)].into_iter().collect();
/// assert_eq!((graph.node_count(), graph.arc_count()), (3, 2));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Digraph<W> {
    /// Graphs that differ only in their weights share these, until one is changed.
    nodes: Shared<Vec<Node>>,
    arcs: Vec<Arc<W>>,
    by_name: Shared<HashMap<String, NodeId>>,
}

impl<W> Default for Digraph<W> {
    fn default() -> Self {
        Self { nodes: Shared::default(), arcs: Vec::new(), by_name: Shared::default() }
    }
}

impl<W> Digraph<W> {
    /// A graph without nodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// The node of this name, which is added if it is new.
    pub fn add_node(&mut self, name: impl AsRef<str>) -> NodeId {
        let name = name.as_ref();
        if let Some(&node) = self.by_name.get(name) {
            return node;
        }
        let node = NodeId(next_id(self.nodes.len()));
        let new = Node { name: name.into(), entering: Vec::new(), is_zone: false };
        Shared::make_mut(&mut self.nodes).push(new);
        Shared::make_mut(&mut self.by_name).insert(name.into(), node);
        node
    }

    /// Like [`add_node`](Self::add_node), and makes the node a *zone*: a path may start or end
    /// there, but not pass through. No cycle passes through it either.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut graph = Digraph::from_iter([("s", "a", 1), ("a", "t", 2), ("s", "t", 4)]);
    /// graph.add_zone("a");
    /// let distances = dijkstra(&graph, "t")?.distances(&graph)?;
    /// assert_eq!(distances[graph.node("s")?.index()], MinPlus::Finite(4));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn add_zone(&mut self, name: impl AsRef<str>) -> NodeId {
        let node = self.add_node(name);
        Shared::make_mut(&mut self.nodes)[node.index()].is_zone = true;
        node
    }

    /// Adds an arc, and its ends if they are new.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let mut graph = Digraph::new();
    /// let arc = graph.add_arc("s", "t", 7);
    /// assert_eq!(graph.name(graph.arc(arc).head()), "t");
    /// ```
    pub fn add_arc(&mut self, from: impl AsRef<str>, to: impl AsRef<str>, weight: W) -> ArcId {
        let (tail, head) = (self.add_node(from), self.add_node(to));
        self.connect(tail, head, weight)
    }

    /// Adds an arc between nodes that exist.
    pub(crate) fn connect(&mut self, tail: NodeId, head: NodeId, weight: W) -> ArcId {
        let id = ArcId(next_id(self.arcs.len()));
        self.arcs.push(Arc { id, tail, head, weight });
        Shared::make_mut(&mut self.nodes)[head.index()].entering.push(id);
        id
    }

    /// The number of nodes, n.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The number of arcs, m.
    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// All nodes, in order.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<W> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// All arcs, in order.
    pub fn arcs(&self) -> &[Arc<W>] {
        &self.arcs
    }

    /// Finds a node.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownNode`], with the nearest names.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let graph = Digraph::from_iter([("s", "a", 1), ("a", "t", 2), ("s", "t", 4)]);
    /// assert_eq!(graph.node("t")?.index(), 2);
    /// assert!(graph.node("u").is_err());
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn node(&self, node: impl NodeRef) -> Result<NodeId> {
        node.resolve(self)
    }

    /// The node with this [`index`](NodeId::index), which is its row in a matrix.
    pub fn node_at(&self, index: usize) -> Option<NodeId> {
        (index < self.node_count()).then_some(NodeId(index as u32))
    }

    /// Whether a node has this name.
    pub fn contains(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub(crate) fn node_named(&self, name: &str) -> Option<NodeId> {
        self.by_name.get(name).copied()
    }

    /// The name of a node.
    ///
    /// # Panics
    ///
    /// Like indexing, if the node is from a larger graph.
    pub fn name(&self, node: NodeId) -> &str {
        &self.nodes[node.index()].name
    }

    /// An arc by its number.
    ///
    /// # Panics
    ///
    /// Like indexing, if the arc is from a larger graph.
    pub fn arc(&self, arc: ArcId) -> &Arc<W> {
        &self.arcs[arc.index()]
    }

    /// Whether paths may not pass through this node.
    pub fn is_zone(&self, node: NodeId) -> bool {
        self.nodes.get(node.index()).is_some_and(|node| node.is_zone)
    }

    /// The same graph with other weights.
    pub fn map<V>(&self, mut f: impl FnMut(&W) -> V) -> Digraph<V> {
        self.map_arcs(|arc| f(&arc.weight))
    }

    /// The same graph with other weights.
    ///
    /// # Errors
    ///
    /// The first that `f` returns.
    pub fn try_map<V, E>(&self, mut f: impl FnMut(&W) -> Result<V, E>) -> Result<Digraph<V>, E> {
        let arcs = self.arcs.iter().map(|arc| Ok(arc.with(f(&arc.weight)?)));
        Ok(self.with_arcs(arcs.try_collect()?))
    }

    /// [`map`](Self::map), for an `f` that needs the whole arc.
    pub(crate) fn map_arcs<V>(&self, mut f: impl FnMut(&Arc<W>) -> V) -> Digraph<V> {
        self.with_arcs(self.arcs.iter().map(|arc| arc.with(f(arc))).collect())
    }

    /// The same graph, from its arcs with other weights.
    fn with_arcs<V>(&self, arcs: Vec<Arc<V>>) -> Digraph<V> {
        Digraph { nodes: self.nodes.clone(), arcs, by_name: self.by_name.clone() }
    }

    /// Whether the two have the same nodes, zones and arcs, under the same numbers.
    pub(crate) fn differs_only_in_weights<V>(&self, other: &Digraph<V>) -> bool {
        let same_ends = |(a, b): (&Arc<W>, &Arc<V>)| (a.tail, a.head) == (b.tail, b.head);
        // Adding an arc changes its head, so graphs that share their nodes have the same arcs.
        Shared::ptr_eq(&self.nodes, &other.nodes)
            || (self.nodes == other.nodes && self.arcs.iter().zip(&other.arcs).all(same_ends))
    }

    /// The graph with each arc turned around, under the same numbers.
    #[must_use]
    pub fn reversed(&self) -> Self
    where
        W: Clone,
    {
        let mut graph =
            Self { nodes: self.nodes.clone(), arcs: Vec::new(), by_name: self.by_name.clone() };
        for node in Shared::make_mut(&mut graph.nodes) {
            node.entering.clear();
        }
        for arc in &self.arcs {
            graph.connect(arc.head, arc.tail, arc.weight.clone());
        }
        graph
    }

    /// The same graph with an infinitesimal of its own added to each arc (Remark 21).
    pub fn perturbed(&self) -> Digraph<Perturbed<W>>
    where
        W: Clone,
    {
        self.map_arcs(|arc| Perturbed::new(arc.weight.clone(), arc.id.index()))
    }

    /// The weighted adjacency matrix over a semiring `S` that holds the weights, such as
    /// `MinPlus<W>`. Parallel arcs are combined by `⊕`.
    ///
    /// # Errors
    ///
    /// If the graph has zones, which a matrix cannot express, or more than
    /// [`MATRIX_ROWS`](crate::limits::MATRIX_ROWS) nodes.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let graph = Digraph::from_iter([("s", "t", 4), ("s", "t", 3)]);
    /// let matrix = graph.to_matrix::<MinPlus<i32>>()?;
    /// assert_eq!(matrix[(0, 1)], MinPlus::Finite(3));
    /// assert_eq!(matrix[(1, 0)], MinPlus::Infinity);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn to_matrix<S: Semiring + From<W>>(&self) -> Result<Matrix<S>>
    where
        W: Clone,
    {
        if let Some(zone) = self.nodes.iter().find(|node| node.is_zone) {
            return Err(Error::invalid(format!(
                "a matrix cannot keep paths out of the zone `{}`; use `ParametricStar`",
                excerpt(&zone.name)
            )));
        }
        self.matrix_of(|arc| Some(arc.weight.clone().into()), &Control::new())
    }

    /// The adjacency matrix of those arcs to which `weight` gives a value.
    pub(crate) fn matrix_of<S: Semiring>(
        &self,
        weight: impl Fn(&Arc<W>) -> Option<S>,
        control: &Control,
    ) -> Result<Matrix<S>> {
        let mut matrix = Matrix::from_fn_with(self.node_count(), |_, _| S::zero(), control)?;
        for arc in &self.arcs {
            if let Some(weight) = weight(arc) {
                let entry = &mut matrix[(arc.tail.index(), arc.head.index())];
                *entry = entry.oplus(&weight);
            }
        }
        Ok(matrix)
    }

    /// Whether a path to `target` may enter `node`.
    pub(crate) fn is_open(&self, node: NodeId, target: NodeId) -> bool {
        node == target || !self.nodes[node.index()].is_zone
    }

    /// The arcs into `node` that a path to `target` may use.
    pub(crate) fn entering(&self, node: NodeId, target: NodeId) -> impl Iterator<Item = &Arc<W>> {
        let arcs =
            if self.is_open(node, target) { &self.nodes[node.index()].entering[..] } else { &[] };
        arcs.iter().map(|&arc| self.arc(arc))
    }

    /// For each node, whether it has a path to `target`.
    pub(crate) fn reaching(&self, target: NodeId) -> Vec<bool> {
        self.adjacency(Some(target), super::Direction::Toward, |_| ()).reached(target)
    }

    /// Fails on the first arc whose weight is not at least zero.
    pub(crate) fn check_nonnegative(&self, order: impl Order<W>) -> Result<()>
    where
        W: Monoid,
    {
        let zero = W::neutral();
        match self.arcs.iter().find(|arc| !order.at_most(&zero, &arc.weight)) {
            Some(arc) => Err(self.negative(arc)),
            None => Ok(()),
        }
    }

    /// The error that says that this arc is negative.
    pub(crate) fn negative(&self, arc: &Arc<W>) -> Error {
        let [from, to] = [arc.tail, arc.head].map(|end| self.name(end).into());
        Error::NegativeArc { from, to, convention: Convention::MinPlus }
    }

    /// The error, with the names of the nodes in any cycle that it has.
    pub(crate) fn naming(&self, error: Error) -> Error {
        let name = |node: usize| self.nodes[node].name.clone();
        match error {
            Error::NegativeCycle(cycle) => Error::NegativeCycle(cycle.described(name, None)),
            Error::NoStar(cycle) => Error::NoStar(cycle.described(name, None)),
            error => error,
        }
    }

    /// The arc as `a -> b`, for messages.
    pub(crate) fn describe(&self, arc: ArcId) -> String {
        let arc = self.arc(arc);
        escaped(&format!("{} -> {}", self.name(arc.tail), self.name(arc.head)))
    }

    /// The error for a name that no node has, with the three nearest names by edit distance.
    fn unknown(&self, name: &str) -> Error {
        let name = excerpt(name);
        let wanted = name.to_lowercase();
        let names = self.nodes.iter().map(|node| excerpt(&node.name)).enumerate();
        let ranked =
            names.map(|(i, name)| (strsim::osa_distance(&name.to_lowercase(), &wanted), i, name));
        Error::UnknownNode {
            nearest: ranked.k_smallest(3).map(|(_, _, name)| name).collect(),
            name,
        }
    }
}

/// The number of the next node or arc. `u32::MAX` stays free, as a mark for no arc.
fn next_id(count: usize) -> u32 {
    u32::try_from(count).ok().filter(|&id| id < u32::MAX).expect("fewer than 2^32 nodes and arcs")
}

impl<N: AsRef<str>, W> Extend<(N, N, W)> for Digraph<W> {
    fn extend<I: IntoIterator<Item = (N, N, W)>>(&mut self, arcs: I) {
        for (from, to, weight) in arcs {
            self.add_arc(from, to, weight);
        }
    }
}

impl<N: AsRef<str>, W> FromIterator<(N, N, W)> for Digraph<W> {
    fn from_iter<I: IntoIterator<Item = (N, N, W)>>(arcs: I) -> Self {
        let mut graph = Self::new();
        graph.extend(arcs);
        graph
    }
}
