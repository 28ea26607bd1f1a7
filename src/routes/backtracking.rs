//! The routes of a trip whose variables are all private.
//!
//! A path is a route just if it is the shortest with its own arcs at their least and all others at
//! their greatest, and then so is each of its suffixes (`docs/trips.md`, "Routes"). So suffixes grow
//! backward from the target, depth first.
//!
//! Invariant: the current suffix is a route from its first node. Each new arc must keep that true,
//! and must leave some hope of reaching the source.

use super::corridor::Corridor;
use super::tables::Tables;
use super::tie_broken::TieBroken;
use super::ties::arcs_for_routes;
use crate::algebra::{Monoid, Semigroup};
use crate::control::Pace;
use crate::graph::{ArcId, NodeId};
use crate::number::Ring;
use crate::paths::Dijkstra;
use crate::{Control, Result};

/// A node of the suffix.
struct SuffixNode<T> {
    node: NodeId,
    /// The arc toward the target; `None` at the target.
    arc: Option<usize>,
    /// The least length from here to the target.
    length: TieBroken<T>,
    /// So many of the arcs into the node have been tried.
    tried: usize,
}

/// A node of the suffix that several arcs enter.
struct Join<T> {
    /// Its place in the tables.
    place: usize,
    /// The least length from here to the target.
    length: TieBroken<T>,
}

/// An iterator over the routes, each as the names of its arcs.
pub(super) struct Backtracking<T> {
    tables: Tables<T>,
    /// From the target on.
    suffix: Vec<SuffixNode<T>>,
    joins: Vec<Join<T>>,
    is_on_suffix: Vec<bool>,
    pace: Pace,
}

impl<T: Ring> Backtracking<T> {
    pub(super) fn new(corridor: &Corridor<T>, control: &Control) -> Result<Self> {
        control.advance(1)?;
        let (low, high) = (corridor.just_above_low(), corridor.just_below_high());
        let mut search = Dijkstra::new(control);
        let arcs = arcs_for_routes(corridor, &low, &mut search)?;
        let [low, high] = [low, high].map(|all| arcs.iter().map(|&arc| all[arc].clone()).collect());
        let graph = corridor.graph.restricted(arcs);
        let (target, is_on_suffix) = (graph.target, vec![false; graph.node_count()]);
        let mut backtracking = Self {
            tables: Tables::new(graph, low, high, search),
            suffix: Vec::new(),
            joins: Vec::new(),
            is_on_suffix,
            pace: Pace::new(control),
        };
        backtracking.push(target, None, TieBroken::neutral());
        Ok(backtracking)
    }

    fn push(&mut self, node: NodeId, arc: Option<usize>, length: TieBroken<T>) {
        if let Some(place) = self.tables.join_places[node.index()] {
            self.joins.push(Join { place, length: length.clone() });
        }
        self.is_on_suffix[node.index()] = true;
        self.suffix.push(SuffixNode { node, arc, length, tried: 0 });
    }

    fn pop(&mut self) {
        let Some(SuffixNode { node, .. }) = self.suffix.pop() else { return };
        self.is_on_suffix[node.index()] = false;
        if self.tables.join_places[node.index()].is_some() {
            self.joins.pop();
        }
    }

    fn next_route(&mut self) -> Result<Option<Vec<ArcId>>> {
        let mut fruitless_steps = 0;
        while let Some(step) = self.suffix.last_mut() {
            let graph = &self.tables.graph;
            if step.node == graph.source {
                let route = graph.names(self.suffix.iter().rev().filter_map(|step| step.arc));
                self.pop();
                return Ok(Some(route));
            }
            fruitless_steps += 1;
            if fruitless_steps > 4 * graph.arcs.len() + 1 {
                self.leave_dead_end();
                fruitless_steps = 0;
                continue;
            }
            let Some(link) = graph.entering.of(step.node).get(step.tried) else {
                self.pop();
                continue;
            };
            step.tried += 1;

            // Each test can only fail where there is a choice.
            let (node, arc) = (link.far, link.id.index());
            let length = step.length.plus(&self.tables.low[arc]);
            let is_only_way_in = graph.entering.of(step.node).len() == 1;
            let is_only_way_out = graph.leaving.of(node).len() == 1;
            self.pace.advance(1 + self.joins.len() / 16)?;
            if !self.is_on_suffix[node.index()]
                && (is_only_way_in || self.may_reach_source(node, &length)?)
                && (is_only_way_out || self.is_shortest(node, arc, &length)?)
            {
                self.push(node, Some(arc), length);
            }
        }
        Ok(None)
    }

    /// Backs up to a node that the source still reaches. The tables know only of walks, so a suffix
    /// can wander in a pocket whose way in it has used up.
    fn leave_dead_end(&mut self) {
        let source = self.tables.graph.source;
        let is_free = |node: NodeId| !self.is_on_suffix[node.index()];
        let is_reached = self.tables.graph.leaving.reached_within(source, is_free);
        while let Some(step) = self.suffix.last()
            && !self
                .tables
                .graph
                .entering
                .of(step.node)
                .iter()
                .any(|link| is_reached[link.far.index()])
        {
            self.pop();
        }
    }

    /// Whether no detour from the node to the suffix is shorter, or ties and starts with an earlier arc.
    fn is_shortest(&mut self, node: NodeId, arc: usize, length: &TieBroken<T>) -> Result<bool> {
        let detours = self.tables.detours(node)?;
        for join in &self.joins {
            if let Some(detour) = &detours[join.place]
                && (&detour.length.plus(&join.length), detour.first_arc) < (length, arc)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the safest way to each join on the suffix can be matched through this node.
    fn may_reach_source(&mut self, node: NodeId, length: &TieBroken<T>) -> Result<bool> {
        // This only prunes, so it may skip joins whose rows would not all fit.
        for join in self.joins.iter().rev().take(self.tables.rows_that_fit()) {
            if self.tables.handicaps(join.place)?[node.index()].plus(length) > join.length {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl<T: Ring> Iterator for Backtracking<T> {
    type Item = Result<Vec<ArcId>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_route().transpose()
    }
}
