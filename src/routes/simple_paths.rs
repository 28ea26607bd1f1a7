//! The arcs that lie on a path from the source to the target, and not only on a walk.
//!
//! An arc between two strong components is on a path. Within a component, the arc (u,v) needs two
//! disjoint paths, from the source to u and from v to the target. That is NP-hard (Fortune, Hopcroft
//! and Wyllie, 1980), so a depth-first search tries the first of the two, within a limit.

use super::trip_graph::{NamedArc, TripGraph};
use crate::control::Pace;
use crate::graph::{ArcId, Link, NodeId};
use crate::{Result, limits};

/// Their names, for a graph in which each arc is on a walk, and none enters the source or leaves the
/// target.
pub(super) fn on_simple_paths(graph: &TripGraph, pace: &mut Pace) -> Result<Vec<ArcId>> {
    if graph.leaving.components([graph.source]).len() == graph.node_count() {
        return Ok(graph.names(graph.places()));
    }
    let graph = graph.without_dead_ends(pace)?;
    let mut is_used = vec![true; graph.arcs.len()];
    let mut places = vec![None; graph.node_count()];
    for nodes in
        graph.leaving.components([graph.source]).into_iter().filter(|nodes| nodes.len() > 1)
    {
        let part = around(&graph, &nodes, &mut places);
        for &NamedArc { name, tail, head } in &part.arcs {
            if tail != part.source && head != part.target {
                is_used[name.index()] = is_on_a_path(&part, tail, head, pace)?;
            }
        }
    }
    Ok(graph.names(graph.places().filter(|&arc| is_used[arc])))
}

/// A strong component, with all before it as the source and all after it as the target. Arcs are
/// named by their places in `graph`. `places` is blank before and after.
fn around(graph: &TripGraph, nodes: &[NodeId], places: &mut [Option<NodeId>]) -> TripGraph {
    let [source, target] = [0, 1].map(|extra| NodeId(nodes.len() as u32 + extra));
    for (place, node) in nodes.iter().enumerate() {
        places[node.index()] = Some(NodeId(place as u32));
    }
    let mut arcs = Vec::new();
    for (place, &node) in nodes.iter().enumerate() {
        let place = NodeId(place as u32);
        for link in graph.leaving.of(node) {
            arcs.push(NamedArc {
                name: link.id,
                tail: place,
                head: places[link.far.index()].unwrap_or(target),
            });
        }
        for link in graph.entering.of(node).iter().filter(|link| places[link.far.index()].is_none())
        {
            arcs.push(NamedArc { name: link.id, tail: source, head: place });
        }
    }
    for node in nodes {
        places[node.index()] = None;
    }
    TripGraph::new(nodes.len() + 2, source, target, arcs)
}

/// A node of the path from the source, and the arcs from it that are still to be tried.
struct Visit<'a> {
    node: NodeId,
    untried: std::slice::Iter<'a, Link<()>>,
}

/// Grows a path toward `tail` for as long as it can get there and leaves `head` a way on.
///
/// A shortcut frees nodes, and so only paths without one are tried: a node that the path has passed
/// by, one arc away, cannot come later.
fn is_on_a_path(graph: &TripGraph, tail: NodeId, head: NodeId, pace: &mut Pace) -> Result<bool> {
    let mut is_on_path = vec![false; graph.node_count()];
    // For each node, how many arcs lead to it from the path.
    let mut arcs_from_path = vec![0; graph.node_count()];
    let mut path: Vec<Visit> = Vec::new();
    let mut next = graph.source;
    let mut steps = 0;
    loop {
        steps += 2 * graph.arcs.len();
        limits::check(
            "the number of steps to tell whether a path can use an arc on a cycle of weight zero",
            steps,
            limits::ZERO_CYCLE_STEPS,
        )?;
        pace.advance(graph.arcs.len())?;
        let may_come_later = |node: NodeId| {
            node != head && !is_on_path[node.index()] && arcs_from_path[node.index()] == 0
        };
        let is_spare = |node: NodeId| node != next && node != tail && !is_on_path[node.index()];
        if graph.leaving.reached_within(next, |node| node == next || may_come_later(node))
            [tail.index()]
            && graph.leaving.reached_within(head, is_spare)[graph.target.index()]
        {
            if next == tail {
                return Ok(true);
            }
            is_on_path[next.index()] = true;
            for link in graph.leaving.of(next) {
                arcs_from_path[link.far.index()] += 1;
            }
            path.push(Visit { node: next, untried: graph.leaving.of(next).iter() });
        }
        next = loop {
            let Some(Visit { node, untried }) = path.last_mut() else { return Ok(false) };
            let Some(link) = untried.next() else {
                is_on_path[node.index()] = false;
                for link in graph.leaving.of(*node) {
                    arcs_from_path[link.far.index()] -= 1;
                }
                path.pop();
                continue;
            };
            let parallels =
                graph.leaving.of(*node).iter().filter(|other| other.far == link.far).count();
            if link.far != head
                && !is_on_path[link.far.index()]
                && arcs_from_path[link.far.index()] == parallels
            {
                break link.far;
            }
        };
    }
}
