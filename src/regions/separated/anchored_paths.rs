//! The paths that can be shortest somewhere in the box, for separated variables.
//!
//! A node's shortest path runs over constant arcs up to its *anchor*: its first variable arc, or
//! else the target. Of two paths with one anchor, the same is shorter everywhere. So one search at
//! the lower bounds, with a label for each node and anchor, finds all that matter. See
//! `docs/algorithms.md`, "Regions are listed directly".

use itertools::Itertools;

use super::extremes::{SecondDistances, highest_distances};
use crate::control::Pace;
use crate::graph::{ArcId, NodeId};
use crate::number::Scalar;
use crate::parametric::{Entering, Separated, SeparatedWeight};
use crate::paths::{Labels, Rules};
use crate::{Control, Result};

/// With no more variable arcs than this, needless potentials cost less than the search for them.
const FEW_VARYING: usize = 128;

/// The shortest path from a node to the target among those with one anchor.
#[derive(Debug, Clone)]
pub(super) struct AnchoredPath<T> {
    /// Its length with all variables at their lower bounds.
    pub(super) lowest: T,
    /// Where it starts.
    pub(super) node: NodeId,
    /// 0 for the target, and j + 1 for the arc of variable j.
    pub(super) anchor: u32,
    /// Its first arc.
    pub(super) arc: ArcId,
    /// The head of that arc, unless the arc is the anchor.
    pub(super) head: Option<NodeId>,
}

/// The anchored paths of all nodes toward one target.
pub(super) struct AnchoredPaths<T> {
    labels: Labels<AnchoredPath<T>>,
    /// The nodes that reach the target, nearest first.
    pub(super) nodes: Vec<NodeId>,
    /// For each anchor that some node may use, the head of its arc.
    pub(super) heads: Vec<Option<NodeId>>,
}

impl<T: Scalar> AnchoredPaths<T> {
    pub(super) fn new(graph: &Separated<T>, target: NodeId, control: &Control) -> Result<Self> {
        let blocks;
        let mut graph = graph;
        let mut second_distances = None;
        if graph.varying_count() > FEW_VARYING {
            blocks = graph.by_blocks(target, &mut Pace::new(control))?;
            graph = &blocks;
            second_distances = Some(SecondDistances::new(graph, target, control)?);
        }
        let mut rules = CanWin {
            graph,
            target,
            highest: highest_distances(graph, target, control)?,
            second_distances,
            is_visited: vec![false; graph.node_count()],
            nodes: Vec::with_capacity(graph.node_count()),
            heads: vec![None; graph.varying_count() + 1],
        };
        // Nobody asks for the arc of the target's empty path.
        let start = AnchoredPath {
            lowest: T::neutral(),
            node: target,
            anchor: 0,
            arc: ArcId(0),
            head: None,
        };
        let labels = Labels::search(graph.links(), &[target], start, &mut rules, control)?;
        Ok(Self { labels, nodes: rules.nodes, heads: rules.heads })
    }

    /// The paths of a node.
    #[inline]
    pub(super) fn of(&self, node: NodeId) -> impl Iterator<Item = &AnchoredPath<T>> + Clone {
        self.labels.weights(node)
    }

    /// The paths of a node, in an order that depends only on how they differ.
    pub(super) fn shortest_first(&self, node: NodeId) -> Vec<&AnchoredPath<T>> {
        self.of(node).sorted_by_key(|path| (&path.lowest, path.anchor)).collect()
    }
}

/// Keeps the shortest path of each anchor, unless it is longer at the lower bounds than the node's
/// distance is at the upper bounds.
struct CanWin<'a, T> {
    graph: &'a Separated<T>,
    target: NodeId,
    /// The distance of each node at the upper bounds. `None` is infinity.
    highest: Vec<Option<T>>,
    second_distances: Option<SecondDistances<T>>,
    is_visited: Vec<bool>,
    /// These two are gathered for [`AnchoredPaths`].
    nodes: Vec<NodeId>,
    heads: Vec<Option<NodeId>>,
}

impl<T: Scalar> Rules<AnchoredPath<T>, SeparatedWeight<T>> for CanWin<'_, T> {
    type Rank = T;

    #[inline]
    fn rank(&self, path: &AnchoredPath<T>) -> T {
        path.lowest.clone()
    }

    #[inline]
    fn extend(&mut self, rest: &AnchoredPath<T>, arc: &Entering<T>) -> Option<AnchoredPath<T>> {
        let anchor = arc.weight.variable.map_or(rest.anchor, |variable| variable + 1);
        let lowest = arc.weight.lowest.plus(&rest.lowest);
        let highest = self.highest[arc.far.index()].as_ref();
        // Inside the box a path with a variable is longer than its lowest value.
        let can_win = |highest: &T| lowest < *highest || (anchor == 0 && lowest == *highest);
        if !highest.is_none_or(can_win) || !self.graph.is_open(rest.node, self.target) {
            return None;
        }
        let mut head = Some(rest.node);
        if arc.weight.variable.is_some() {
            if let Some(second_distances) = &self.second_distances
                && second_distances.rules_out(arc, rest.node, highest)
            {
                return None;
            }
            self.heads[anchor as usize] = Some(rest.node);
            head = None;
        }
        Some(AnchoredPath { lowest, node: arc.far, anchor, arc: arc.id, head })
    }

    #[inline]
    fn covers(&self, a: &AnchoredPath<T>, b: &AnchoredPath<T>) -> bool {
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
