//! The test for being a shortest-path tree: no arc (v,w) has `d_vw + p_w < p_v`, where p are the
//! distances along the tree. This is Observation 7 of the paper, and holds for partial orders too.

use crate::algebra::{MinPlus, Monoid, Order};
use crate::control::Pace;
use crate::graph::{Arc, ArcId, Digraph, Tree};
use crate::{Control, Result};

/// Whether no arc (v,w) has `d_vw + p_w < p_v`: the test of Observation 7, in O(m) operations.
///
/// # Errors
///
/// If the tree is from another graph, or a distance overflows.
///
/// ```
/// use tropath::paths::{improving_arc, is_shortest_path_tree};
/// use tropath::prelude::*;
///
/// let graph: Digraph<u32> = [("s", "a", 1), ("a", "t", 2), ("s", "t", 4)].into_iter().collect();
/// let tree = dijkstra(&graph, "t")?;
/// assert!(is_shortest_path_tree(&graph, &tree, Natural)?);
/// // With equal weights, the direct arc is better.
/// assert_eq!(improving_arc(&graph.map(|_| 1), &tree, Natural)?, Some(graph.arcs()[2].id()));
/// # Ok::<(), tropath::Error>(())
/// ```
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
