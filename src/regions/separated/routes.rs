//! The ways in which each node can be optimal somewhere in the box, for separated variables.
//!
//! A node's shortest path runs over constant arcs up to its *anchor*: its first variable arc, or
//! else the target. So each node has at most one route for each anchor.

use itertools::Itertools;

use super::extremes::{SecondWays, highest_distances};
use crate::control::Pace;
use crate::graph::{ArcId, NodeId};
use crate::number::Scalar;
use crate::parametric::{Entering, Separated, SeparatedWeight};
use crate::paths::{Labels, Rules};
use crate::{Control, Result};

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

/// The routes of all nodes toward one target.
pub(super) struct Routes<T> {
    labels: Labels<Route<T>>,
    /// The nodes that reach the target, nearest first.
    pub(super) nodes: Vec<NodeId>,
    /// For each anchor that some node may use, the head of its arc.
    pub(super) heads: Vec<Option<NodeId>>,
}

impl<T: Scalar> Routes<T> {
    /// A search at the lower bounds, with a label for each node and anchor.
    pub(super) fn new(graph: &Separated<T>, target: NodeId, control: &Control) -> Result<Self> {
        let blocks;
        let (mut graph, mut second_ways) = (graph, None);
        if graph.varying_count() > FEW_VARYING {
            blocks = graph.by_blocks(target, &mut Pace::new(control))?;
            graph = &blocks;
            second_ways = Some(SecondWays::new(graph, target, control)?);
        }
        let mut rules = CanWin {
            graph,
            target,
            highest: highest_distances(graph, target, control)?,
            second_ways,
            is_visited: vec![false; graph.node_count()],
            nodes: Vec::with_capacity(graph.node_count()),
            heads: vec![None; graph.varying_count() + 1],
        };
        // Nobody asks for the arc of the target's own route.
        let start =
            Route { lowest: T::neutral(), node: target, anchor: 0, arc: ArcId(0), head: None };
        let labels = Labels::search(graph.links(), &[target], start, &mut rules, control)?;
        Ok(Self { labels, nodes: rules.nodes, heads: rules.heads })
    }

    /// The routes of a node.
    #[inline]
    pub(super) fn of(&self, node: NodeId) -> impl Iterator<Item = &Route<T>> + Clone {
        self.labels.weights(node)
    }

    /// The routes of a node, in an order that depends only on how they differ.
    pub(super) fn shortest_first(&self, node: NodeId) -> Vec<&Route<T>> {
        self.of(node).sorted_by_key(|route| (&route.lowest, route.anchor)).collect()
    }
}

/// Keeps the shortest route of each anchor, unless it is longer at the lower bounds than the node's
/// distance is at the upper bounds.
struct CanWin<'a, T> {
    graph: &'a Separated<T>,
    target: NodeId,
    highest: Vec<Option<T>>,
    second_ways: Option<SecondWays<T>>,
    is_visited: Vec<bool>,
    /// These two are gathered for [`Routes`].
    nodes: Vec<NodeId>,
    heads: Vec<Option<NodeId>>,
}

impl<T: Scalar> Rules<Route<T>, SeparatedWeight<T>> for CanWin<'_, T> {
    type Rank = T;

    #[inline]
    fn rank(&self, route: &Route<T>) -> T {
        route.lowest.clone()
    }

    #[inline]
    fn extend(&mut self, rest: &Route<T>, arc: &Entering<T>) -> Option<Route<T>> {
        let anchor = arc.weight.variable.map_or(rest.anchor, |variable| variable + 1);
        let lowest = arc.weight.lowest.plus(&rest.lowest);
        let highest = self.highest[arc.far.index()].as_ref();
        // Inside the box a route with a variable is longer than its lowest value.
        let can_win = |highest: &T| lowest < *highest || (anchor == 0 && lowest == *highest);
        if !highest.is_none_or(can_win) || !self.graph.is_open(rest.node, self.target) {
            return None;
        }
        let mut head = Some(rest.node);
        if arc.weight.variable.is_some() {
            if let Some(ways) = &self.second_ways
                && ways.rules_out(arc, rest.node, highest)
            {
                return None;
            }
            self.heads[anchor as usize] = head.take();
        }
        Some(Route { lowest, node: arc.far, anchor, arc: arc.id, head })
    }

    #[inline]
    fn covers(&self, a: &Route<T>, b: &Route<T>) -> bool {
        a.anchor == b.anchor && a.lowest <= b.lowest
    }

    #[inline]
    fn on_visit(&mut self, node: NodeId) {
        if !self.is_visited[node.index()] {
            self.is_visited[node.index()] = true;
            self.nodes.push(node);
        }
    }

    fn has_useful_cycles(&self) -> bool {
        false
    }
}
