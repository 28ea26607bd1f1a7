//! The ways in which each node can be optimal somewhere in the box, for separated variables.
//!
//! A node's shortest path runs over constant arcs up to its *anchor*: its first variable arc, or
//! else the target. So each node has at most one route for each anchor.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::extremes::{SecondWays, highest_distances};
use crate::control::Pace;
use crate::graph::{ArcId, NodeId};
use crate::number::Scalar;
use crate::parametric::Separated;
use crate::{Control, Result};

const NONE: u32 = u32::MAX;
/// With no more variable arcs than this, needless potentials cost less than the search for them.
const FEW_VARYING: usize = 128;

#[derive(Debug, Clone)]
pub(super) struct Route<T> {
    /// Its length with all variables at their lower bounds.
    pub(super) lowest: T,
    pub(super) node: NodeId,
    /// 0 for the target, and j + 1 for the arc of variable j.
    pub(super) anchor: u32,
    pub(super) arc: ArcId,
    /// The head of that arc, unless the arc is the anchor.
    pub(super) head: Option<NodeId>,
}

/// An entry of a queue that gives the least key first, and compares nothing else.
struct Queued<T, V>(T, V);

impl<T: Ord, V> Ord for Queued<T, V> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

impl<T: Ord, V> PartialOrd for Queued<T, V> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Ord, V> PartialEq for Queued<T, V> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: Ord, V> Eq for Queued<T, V> {}

pub(super) struct Routes<T> {
    /// By increasing length, each with the place of its node's previous one.
    found: Vec<(Route<T>, u32)>,
    latest: Vec<u32>,
    /// The nodes that reach the target, nearest first.
    pub(super) nodes: Vec<NodeId>,
    /// For each anchor that some node may use, the head of its arc.
    pub(super) heads: Vec<Option<NodeId>>,
}

impl<T: Scalar> Routes<T> {
    /// Dijkstra's algorithm at the lower bounds, from all anchors at once. A route ends where it is
    /// longer than the node's distance at the upper bounds.
    pub(super) fn new(graph: &Separated<T>, target: NodeId, control: &Control) -> Result<Self> {
        let pace = &mut Pace::new(control);
        let blocks;
        let (mut graph, mut second_ways) = (graph, None);
        if graph.varying_count() > FEW_VARYING {
            blocks = graph.by_blocks(target, pace)?;
            graph = &blocks;
            second_ways = Some(SecondWays::new(graph, target, control)?);
        }
        let highest = highest_distances(graph, target, control)?;
        let mut routes = Self {
            found: Vec::with_capacity(graph.node_count()),
            latest: vec![NONE; graph.node_count()],
            nodes: Vec::with_capacity(graph.node_count()),
            heads: vec![None; graph.varying_count() + 1],
        };
        let mut open = BinaryHeap::from([Queued(T::neutral(), (target, 0, ArcId(NONE), target))]);
        while let Some(Queued(lowest, (node, anchor, arc, head))) = open.pop() {
            let route = Route { lowest, node, anchor, arc, head: (head != node).then_some(head) };
            if routes.of(route.node).any(|known| known.anchor == route.anchor) {
                continue;
            }
            pace.advance(1 + routes.of(route.node).count())?;
            let is_first = routes.latest[route.node.index()] == NONE;
            for arc in graph.entering(route.node, target) {
                let anchor = arc.weight.variable.map_or(route.anchor, |variable| variable + 1);
                let lowest = arc.weight.lowest.plus(&route.lowest);
                // Inside the box a route with a variable is longer than its lowest value.
                let can_win = |high: &T| lowest < *high || (anchor == 0 && lowest == *high);
                let high = highest[arc.far.index()].as_ref();
                if (is_first || arc.weight.variable.is_none()) && high.is_none_or(can_win) {
                    if arc.weight.variable.is_some() {
                        if let Some(ways) = &second_ways
                            && ways.rules_out(arc, route.node, high)
                        {
                            continue;
                        }
                        routes.heads[anchor as usize] = Some(route.node);
                    }
                    let head = arc.weight.variable.map_or(route.node, |_| arc.far);
                    open.push(Queued(lowest, (arc.far, anchor, arc.id, head)));
                }
            }
            routes.nodes.extend(is_first.then_some(route.node));
            let previous = std::mem::replace(
                &mut routes.latest[route.node.index()],
                routes.found.len() as u32,
            );
            routes.found.push((route, previous));
        }
        Ok(routes)
    }

    /// The routes of a node, the longest first.
    #[inline]
    pub(super) fn of(&self, node: NodeId) -> impl Iterator<Item = &Route<T>> + Clone {
        let entry = |place: u32| self.found.get(place as usize);
        std::iter::successors(entry(self.latest[node.index()]), move |found| entry(found.1))
            .map(|found| &found.0)
    }

    /// The routes of a node, in an order that depends only on how they differ.
    pub(super) fn shortest_first(&self, node: NodeId) -> Vec<&Route<T>> {
        self.of(node).sorted_by_key(|route| (&route.lowest, route.anchor)).collect()
    }
}
