//! The paths that can be shortest somewhere in the box, for separated variables.
//!
//! A node's shortest path runs over constant arcs up to its *anchor*: its first variable arc, or
//! else the target. Of two paths with one anchor, the same is shorter everywhere. So one search at
//! the lower bounds, with a label for each node and anchor, finds all that matter. See
//! `docs/algorithms.md`, "Regions are listed directly".
//!
//! Invariant: paths leave the queue by increasing length, so the first with a node and an anchor is
//! the shortest, and final. `paths::Labels` can do this too, but it keeps fronts that may still
//! change, and counting regions on roads then takes a fifth longer.

use itertools::Itertools;

use super::extremes::{SecondDistances, highest_distances};
use crate::control::Pace;
use crate::graph::{ArcId, NodeId};
use crate::number::Scalar;
use crate::parametric::{Entering, Separated};
use crate::queue::Queue;
use crate::{Control, Result};

/// With no more variable arcs than this, needless potentials cost less than the search for them.
const FEW_VARYING: usize = 128;

/// The place of no path. It is beyond the end of every list.
const NONE: u32 = u32::MAX;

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
    /// By increasing length, each with the place of its node's previous one.
    found: Vec<(AnchoredPath<T>, u32)>,
    /// For each node, the place of its latest one.
    latest: Vec<u32>,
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
        let bounds =
            Bounds { highest: highest_distances(graph, target, control)?, second_distances };
        let mut paths = Self {
            found: Vec::with_capacity(graph.node_count()),
            latest: vec![NONE; graph.node_count()],
            nodes: Vec::with_capacity(graph.node_count()),
            heads: vec![None; graph.varying_count() + 1],
        };
        let mut pace = Pace::new(control);
        let mut open = Queue::new(|a: &AnchoredPath<T>, b: &AnchoredPath<T>| a.lowest < b.lowest);
        // Nobody asks for the arc of the target's empty path.
        open.push(AnchoredPath {
            lowest: T::neutral(),
            node: target,
            anchor: 0,
            arc: ArcId(0),
            head: None,
        });
        while let Some(path) = open.pop() {
            let node = path.node;
            let is_first = paths.latest[node.index()] == NONE;
            if is_first {
                pace.advance(1)?;
                paths.nodes.push(node);
            } else {
                pace.advance(paths.of(node).count())?;
                if paths.of(node).any(|known| known.anchor == path.anchor) {
                    continue;
                }
            }
            for arc in graph.entering(node, target) {
                // A variable arc is a new anchor, so it only needs the node's shortest path.
                let is_anchor = arc.weight.variable.is_some();
                if (is_first || !is_anchor)
                    && let Some(longer) = bounds.extended(&path, arc)
                {
                    if is_anchor {
                        paths.heads[longer.anchor as usize] = Some(node);
                    }
                    open.push(longer);
                }
            }
            let previous =
                std::mem::replace(&mut paths.latest[node.index()], paths.found.len() as u32);
            paths.found.push((path, previous));
        }
        Ok(paths)
    }

    /// The paths of a node, the longest first.
    #[inline]
    pub(super) fn of(&self, node: NodeId) -> impl Iterator<Item = &AnchoredPath<T>> + Clone {
        let entry = |place: u32| self.found.get(place as usize);
        std::iter::successors(entry(self.latest[node.index()]), move |(_, previous)| {
            entry(*previous)
        })
        .map(|(path, _)| path)
    }

    /// The paths of a node, in an order that depends only on how they differ.
    pub(super) fn shortest_first(&self, node: NodeId) -> Vec<&AnchoredPath<T>> {
        self.of(node).sorted_by_key(|path| (&path.lowest, path.anchor)).collect()
    }
}

/// What shows that a path can win nowhere.
struct Bounds<T> {
    /// The distance of each node at the upper bounds. `None` is infinity.
    highest: Vec<Option<T>>,
    second_distances: Option<SecondDistances<T>>,
}

impl<T: Scalar> Bounds<T> {
    /// The arc and then the rest, unless that is longer at the lower bounds than the distance is at
    /// the upper bounds.
    #[inline]
    fn extended(&self, rest: &AnchoredPath<T>, arc: &Entering<T>) -> Option<AnchoredPath<T>> {
        let anchor = arc.weight.variable.map_or(rest.anchor, |variable| variable + 1);
        let lowest = arc.weight.lowest.plus(&rest.lowest);
        let highest = self.highest[arc.far.index()].as_ref();
        // Inside the box a path with a variable is longer than its lowest value.
        let can_win = |highest: &T| lowest < *highest || (anchor == 0 && lowest == *highest);
        if !highest.is_none_or(can_win) {
            return None;
        }
        let is_anchor = arc.weight.variable.is_some();
        if is_anchor
            && let Some(second_distances) = &self.second_distances
            && second_distances.rules_out(arc, rest.node, highest)
        {
            return None;
        }
        let head = (!is_anchor).then_some(rest.node);
        Some(AnchoredPath { lowest, node: arc.far, anchor, arc: arc.id, head })
    }
}
