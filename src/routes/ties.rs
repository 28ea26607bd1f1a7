//! Leaving out the constant arcs that only tied paths need.
//!
//! Of the paths with one length function, the route is the one with the fewest arcs, and then the
//! earliest. Its variable arcs cut it into *stretches* of constant arcs. Each stretch is the first of
//! the shortest constant paths between its ends, or else another path would be the route. So one
//! search toward each possible end of a stretch finds all the constant arcs that routes have.

use itertools::Itertools;

use super::corridor::Corridor;
use super::length::Length;
use super::search::Search;
use crate::Result;
use crate::graph::{Direction, NodeId};

/// Enough of the corridor's arcs for all its routes, in order. `costs` are positive, and rank tied
/// paths by their numbers of arcs.
pub(super) fn arcs_for_routes<T: Length>(
    corridor: &Corridor<T>,
    costs: &[T],
    search: &mut Search<T>,
) -> Result<Vec<usize>> {
    let web = &corridor.web;
    let is_constant = |arc: usize| corridor.swings[arc].is_empty();
    let variable_ends = || web.arcs().filter(|&arc| !is_constant(arc)).map(|arc| web.ends[arc]);
    let is_after_a_stretch =
        |&node: &NodeId| web.entering.of(node).iter().any(|link| is_constant(link.id.index()));
    let starts = variable_ends().map(|[_, head]| head).chain([web.source]).collect_vec();
    let ends = variable_ends().map(|[tail, _]| tail).chain([web.target]);
    let ends = ends.unique().filter(is_after_a_stretch).collect_vec();

    // Backtracking takes a search for each fork, which this must be worth.
    let nodes = (0..web.node_count() as u32).map(NodeId);
    let forks = nodes.filter(|&node| web.leaving.of(node).len() > 1).count();
    if 4 * ends.len() > forks {
        return Ok(web.arcs().collect());
    }

    let mut is_needed: Vec<bool> = web.arcs().map(|arc| !is_constant(arc)).collect();
    let mut last_followed_to = vec![None; web.node_count()];
    let cost = |arc: usize| is_constant(arc).then(|| costs[arc].clone());
    for end in ends {
        search.run(web, (end, Direction::Toward), cost, |_, _| false)?;
        for mut node in starts.iter().copied() {
            while last_followed_to[node.index()].replace(end) != Some(end)
                && let Some(arc) = search.first_tight_arc(web, node, cost)
            {
                is_needed[arc] = true;
                node = web.ends[arc][1];
            }
        }
    }
    Ok(web.arcs().filter(|&arc| is_needed[arc]).collect())
}
