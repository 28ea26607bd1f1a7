//! Leaving out the constant arcs that only tied paths need.
//!
//! Of the paths with one length function, the route is the one with the fewest arcs, and then the
//! earliest. Its variable arcs cut it into *stretches* of constant arcs. Each stretch is the first of
//! the shortest constant paths between its ends, or else another path would be the route. So one
//! search toward each possible end of a stretch finds all the constant arcs that routes have.

use itertools::Itertools;

use super::corridor::Corridor;
use super::tie_broken::TieBroken;
use crate::Result;
use crate::graph::{Direction, NodeId};
use crate::number::Ring;
use crate::paths::Dijkstra;

/// Enough of the corridor's arcs for all its routes, in order.
pub(super) fn arcs_for_routes<T: Ring>(
    corridor: &Corridor<T>,
    costs: &[TieBroken<T>],
    search: &mut Dijkstra<TieBroken<T>>,
) -> Result<Vec<usize>> {
    let graph = &corridor.graph;
    let is_constant = |arc: usize| corridor.swings[arc].is_empty();
    let variable_arcs =
        || graph.places().filter(|&arc| !is_constant(arc)).map(|arc| graph.arcs[arc]);
    let is_after_a_stretch =
        |&node: &NodeId| graph.entering.of(node).iter().any(|link| is_constant(link.id.index()));
    let starts = variable_arcs().map(|arc| arc.head).chain([graph.source]).collect_vec();
    let ends = variable_arcs().map(|arc| arc.tail).chain([graph.target]);
    let ends = ends.unique().filter(is_after_a_stretch).collect_vec();

    // Backtracking takes a search for each fork, which this must be worth.
    let forks = graph.leaving.nodes().filter(|&node| graph.leaving.of(node).len() > 1).count();
    if 4 * ends.len() > forks {
        return Ok(graph.places().collect());
    }

    let mut is_needed: Vec<bool> = graph.places().map(|arc| !is_constant(arc)).collect();
    let mut last_followed_to = vec![None; graph.node_count()];
    let cost = |arc: usize| is_constant(arc).then(|| &costs[arc]);
    for end in ends {
        graph.search(search, end, Direction::Toward, cost, |_, _| false)?;
        for mut node in starts.iter().copied() {
            while last_followed_to[node.index()] != Some(end)
                && let Some(arc) = graph.first_tight_arc(search, node, cost)
            {
                last_followed_to[node.index()] = Some(end);
                is_needed[arc] = true;
                node = graph.arcs[arc].head;
            }
        }
    }
    Ok(graph.places().filter(|&arc| is_needed[arc]).collect())
}
