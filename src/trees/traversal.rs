//! Algorithms 1 and 2 of the paper: a first tree, and a breadth-first search from it.
//!
//! Two trees are neighbours if they differ in one arc. Invariant: every tree that was seen is a
//! shortest-path tree. That a tree for each region is reached is Corollary 19.

use std::collections::{HashSet, VecDeque};

use super::{Cursor, Trees};
use crate::algebra::{Cancellative, Monoid, Order};
use crate::control::Pace;
use crate::graph::{Digraph, NodeRef, Tree};
use crate::paths::{detours, dijkstra, improving_arc_with};
use crate::{Control, Error, Result};

/// Algorithm 1: Dijkstra's algorithm, with each weight replaced by its `lowest` value.
///
/// Its ties are broken by the perturbation of [`Digraph::perturbed`]. The result is a
/// shortest-path tree, with and without that perturbation, if `lowest` adds as the weights do and
/// keeps each strict inequality strict. The value at the lower bounds alone does not: it could
/// prefer `2+x` to `2`. So break its ties toward fewer variables, as in the example of
/// [`traverse`].
///
/// # Errors
///
/// As [`dijkstra`].
///
/// ```
/// use tropath::{prelude::*, trees::initial_tree};
///
/// // (minutes, toll). If a pair is less than another, so is its sum.
/// let arcs = [("s", "t", Product(9, 0)), ("s", "a", Product(2, 1)), ("a", "t", Product(3, 1))];
/// let graph: Digraph<_> = arcs.into_iter().collect();
/// let tree = initial_tree(&graph, "t", |&Product(minutes, toll)| minutes + toll)?;
/// assert_eq!(tree.next(&graph, graph.node("s")?), Some(graph.node("a")?));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn initial_tree<W, K: Monoid + Cancellative + Ord>(
    graph: &Digraph<W>,
    target: impl NodeRef,
    lowest: impl FnMut(&W) -> K,
) -> Result<Tree> {
    dijkstra(&graph.map(lowest).perturbed(), target)
}

/// Algorithm 2: a breadth-first search from `first` through the graph of trees G(D).
///
/// It reaches a tree for every region (Corollary 19), but can miss trees whose cell is empty;
/// [`search`](super::search) misses none. It keeps every tree that it has seen.
///
/// On a [`perturbed`](Digraph::perturbed) graph no paths tie, and each distance vector comes at
/// most once. Otherwise the traversal also steps between tied trees.
///
/// # Errors
///
/// If an arc is negative, or `first` is no shortest-path tree.
///
/// ```
/// use tropath::algebra::{Lexicographic, PerturbedOrder};
/// use tropath::prelude::*;
/// use tropath::trees::{initial_tree, traverse};
///
/// let network = tropath::paper::families::example_9();
/// let (graph, parameters) = (network.graph(), network.parameters());
/// let lowest = |d: &Affine| Lexicographic(parameters.minimum(d).unwrap(), d.terms().len());
///
/// let first = initial_tree(graph, "a", lowest)?;
/// assert_eq!(traverse(&graph.perturbed(), first, PerturbedOrder(parameters))?.count(), 4);
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn traverse<'a, W: Monoid + Send + 'a>(
    graph: &Digraph<W>,
    first: Tree,
    order: impl Order<W> + Send + 'a,
) -> Result<Trees<'a>> {
    traverse_with(graph, first, order, &Control::new())
}

/// [`traverse`], for work that may be stopped.
pub fn traverse_with<'a, W: Monoid + Send + 'a>(
    graph: &Digraph<W>,
    first: Tree,
    order: impl Order<W> + Send + 'a,
    control: &Control,
) -> Result<Trees<'a>> {
    Traversal::new(graph.clone(), first, order, control).map(Trees::new)
}

/// The state of Algorithm 2.
pub(crate) struct Traversal<W, O> {
    graph: Digraph<W>,
    order: O,
    control: Control,
    /// The trees that are seen, but not yet reported.
    queue: VecDeque<Tree>,
    seen: HashSet<Tree>,
    /// The one that was reported last.
    tree: Tree,
}

impl<W: Monoid, O: Order<W>> Traversal<W, O> {
    pub(crate) fn new(graph: Digraph<W>, first: Tree, order: O, control: &Control) -> Result<Self> {
        graph.check_nonnegative(&order)?;
        if improving_arc_with(&graph, &first, &order, control)?.is_some() {
            return Err(Error::invalid("the traversal must start from a shortest-path tree"));
        }
        let queue = VecDeque::from([first.clone()]);
        let seen = HashSet::from([first.clone()]);
        Ok(Self { graph, order, control: control.clone(), queue, seen, tree: first })
    }
}

impl<W: Monoid, O: Order<W>> Cursor for Traversal<W, O> {
    fn advance(&mut self) -> Result<bool> {
        self.control.advance(1)?;
        let Some(tree) = self.queue.pop_front() else { return Ok(false) };
        let graph = &self.graph;
        let distances = tree.distances_with(graph, &self.control)?;
        let mut pace = Pace::new(&self.control);
        for (arc, distance, detour) in detours(graph, &tree, &distances) {
            // The arc may replace that of its tail unless it is worse, or would close a cycle.
            let is_worse =
                distance.finite().is_none_or(|distance| self.order.less(distance, &detour));
            pace.advance(if is_worse { 1 } else { graph.node_count() })?;
            let mut path_from_head =
                std::iter::successors(Some(arc.head()), |&node| tree.next(graph, node));
            if is_worse || path_from_head.any(|node| node == arc.tail()) {
                continue;
            }
            let mut neighbour = tree.clone();
            neighbour.set(arc.tail(), arc.id());
            if !self.seen.contains(&neighbour)
                && improving_arc_with(graph, &neighbour, &self.order, &self.control)?.is_none()
            {
                self.seen.insert(neighbour.clone());
                self.queue.push_back(neighbour);
            }
        }
        self.tree = tree;
        Ok(true)
    }

    fn tree(&self) -> &Tree {
        &self.tree
    }
}
