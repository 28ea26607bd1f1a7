//! One shortest-path tree, and the test for being one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::{Compared, MinPlus, Monoid, Natural, Order, compare};
use crate::control::Pace;
use crate::graph::{Arc, ArcId, Digraph, NodeRef, Tree};
use crate::{Control, Error, Result};

/// A shortest-path tree toward `target` for totally ordered weights, in O(m log m) operations.
///
/// # Errors
///
/// If the target is unknown, an arc is negative, or a distance overflows.
///
/// ```
/// use tropath::prelude::*;
///
/// let graph: Digraph<u32> = [("s", "a", 1), ("a", "t", 2), ("s", "t", 4)].into_iter().collect();
/// let tree = dijkstra(&graph, "t")?;
/// assert_eq!(tree.distances(&graph)?[graph.node("s")?.index()], MinPlus::Finite(3));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn dijkstra<W: Monoid + Ord>(graph: &Digraph<W>, target: impl NodeRef) -> Result<Tree> {
    dijkstra_with(graph, target, &Control::new())
}

/// [`dijkstra`], for work that may be stopped.
pub fn dijkstra_with<W: Monoid + Ord>(
    graph: &Digraph<W>,
    target: impl NodeRef,
    control: &Control,
) -> Result<Tree> {
    let (target, mut pace) = (graph.node(target)?, Pace::new(control));
    graph.check_nonnegative(Natural)?;
    let mut tree = Tree::empty(graph.node_count(), target);
    let mut best = vec![MinPlus::Infinity; graph.node_count()];
    best[target.index()] = MinPlus::Finite(W::neutral());
    let mut open = BinaryHeap::from([Reverse((Compared(W::neutral()), target))]);
    while let Some(Reverse((Compared(distance), node))) = open.pop() {
        pace.advance(1)?;
        if best[node.index()].finite().is_none_or(|known| compare(known, &distance).is_ne()) {
            continue;
        }
        if distance.overflowed() {
            return Err(Error::Overflow);
        }
        for arc in graph.entering(node, target) {
            let offer = arc.weight().plus(&distance);
            if best[arc.tail().index()].finite().is_none_or(|known| compare(&offer, known).is_lt())
            {
                best[arc.tail().index()] = MinPlus::Finite(offer.clone());
                tree.set(arc.tail(), arc.id());
                open.push(Reverse((Compared(offer), arc.tail())));
            }
        }
    }
    Ok(tree)
}

/// Whether no arc (v,w) has `d_vw + p_w < p_v`: the test of Observation 7, in O(m) operations.
///
/// # Errors
///
/// If the tree is from another graph, or a distance overflows.
pub fn is_shortest_path_tree<W: Monoid>(
    graph: &Digraph<W>,
    tree: &Tree,
    order: impl Order<W>,
) -> Result<bool> {
    Ok(improving_arc(graph, tree, order)?.is_none())
}

/// An arc (v,w) with `d_vw + p_w < p_v`, which shows that `tree` is no shortest-path tree.
///
/// # Errors
///
/// If the tree is from another graph, or a distance overflows.
pub fn improving_arc<W: Monoid>(
    graph: &Digraph<W>,
    tree: &Tree,
    order: impl Order<W>,
) -> Result<Option<ArcId>> {
    improving_arc_with(graph, tree, order, &Control::new())
}

pub(crate) fn improving_arc_with<W: Monoid>(
    graph: &Digraph<W>,
    tree: &Tree,
    order: impl Order<W>,
    control: &Control,
) -> Result<Option<ArcId>> {
    let graph = &*tree.oriented(graph);
    let (distances, mut pace) = (tree.distances_with(graph, control)?, Pace::new(control));
    for (arc, distance, detour) in detours(graph, tree, &distances) {
        pace.advance(1)?;
        if distance.finite().is_none_or(|distance| order.less(&detour, distance)) {
            return Ok(Some(arc.id()));
        }
    }
    Ok(None)
}

/// Each usable arc (v,w) outside the tree, with `p_v` and `d_vw + p_w`.
pub(crate) fn detours<'a, W: Monoid>(
    graph: &'a Digraph<W>,
    tree: &'a Tree,
    distances: &'a [MinPlus<W>],
) -> impl Iterator<Item = (&'a Arc<W>, &'a MinPlus<W>, W)> {
    graph.arcs().iter().filter_map(move |arc| {
        let usable =
            tree.arc(arc.tail()) != Some(arc.id()) && graph.is_open(arc.head(), tree.target());
        let rest = distances[arc.head().index()].finite().filter(|_| usable)?;
        Some((arc, &distances[arc.tail().index()], arc.weight().plus(rest)))
    })
}
