//! The two tables of distances by which [`Backtracking`](super::backtracking) judges an arc.
//!
//! Both are about *joins*, the nodes that several arcs enter: only there can another way meet a
//! path. Rows are found when they are first needed, and forgotten when there are too many.
//!
//! The search grows a suffix of a path backward from the target, by one arc at a time. It drops the
//! arc if a *detour* from its tail to a join on the suffix is better. It also does so if the tail's
//! *handicap* shows that no way from the source through it can be shortest to such a join.

use super::tie_broken::TieBroken;
use super::trip_graph::TripGraph;
use crate::Result;
use crate::algebra::{Monoid, Semigroup};
use crate::graph::Direction::Away;
use crate::graph::NodeId;
use crate::number::Ring;
use crate::paths::Dijkstra;

/// The tables are forgotten when they have this many entries.
const ENTRIES: usize = 3_000_000;

/// A shortest way from one node to a join, with all arcs at their greatest weights.
#[derive(Clone)]
pub(super) struct Detour<T> {
    pub(super) length: TieBroken<T>,
    /// Of the arcs with which such a way starts, the one with the least number.
    pub(super) first_arc: usize,
}

/// A graph, the range of its weights, and the rows that are known.
pub(super) struct Tables<T> {
    pub(super) graph: TripGraph,
    /// The least and the greatest weight of each arc, just inside the box.
    pub(super) low: Vec<TieBroken<T>>,
    high: Vec<TieBroken<T>>,
    search: Dijkstra<TieBroken<T>>,
    joins: Vec<NodeId>,
    /// For each node that is a join, its place among them.
    pub(super) join_places: Vec<Option<usize>>,
    /// By node, and then by join. A row that is not known is empty.
    detours: Vec<Vec<Option<Detour<T>>>>,
    /// By join, and then by node. Likewise.
    handicaps: Vec<Vec<TieBroken<T>>>,
    /// How many the known rows of both tables have together.
    entries: usize,
}

impl<T: Ring> Tables<T> {
    pub(super) fn new(
        graph: TripGraph,
        low: Vec<TieBroken<T>>,
        high: Vec<TieBroken<T>>,
        search: Dijkstra<TieBroken<T>>,
    ) -> Self {
        let is_join = |&node: &NodeId| graph.entering.of(node).len() > 1;
        let joins: Vec<NodeId> = graph.entering.nodes().filter(is_join).collect();
        let mut join_places = vec![None; graph.node_count()];
        for (place, join) in joins.iter().enumerate() {
            join_places[join.index()] = Some(place);
        }
        let detours = vec![Vec::new(); graph.node_count()];
        let handicaps = vec![Vec::new(); joins.len()];
        Self { graph, low, high, search, joins, join_places, detours, handicaps, entries: 0 }
    }

    /// So many rows of [`handicaps`](Self::handicaps) fit into the tables together, with room to
    /// spare.
    pub(super) fn rows_that_fit(&self) -> usize {
        1 + ENTRIES / (2 * self.graph.node_count())
    }

    /// For each join, the shortest detour to it from this node; `None` if there is none.
    #[inline]
    pub(super) fn detours(&mut self, node: NodeId) -> Result<&[Option<Detour<T>>]> {
        if self.detours[node.index()].is_empty() {
            self.make_room(self.joins.len());
            self.detours[node.index()] = self.find_detours(node)?;
        }
        Ok(&self.detours[node.index()])
    }

    /// For each node v, `d(s, v) - high(Q)`. Here Q is the shortest way from the source s to the
    /// join at the greatest weights, and d has Q's arcs at their greatest and all others at their
    /// least.
    ///
    /// A path to the join through v can only match Q if this, plus the least length of its part
    /// from v on, is at most zero. `join` is a place among the joins, and not a node.
    #[inline]
    pub(super) fn handicaps(&mut self, join: usize) -> Result<&[TieBroken<T>]> {
        if self.handicaps[join].is_empty() {
            self.make_room(self.graph.node_count());
            self.handicaps[join] = self.find_handicaps(self.joins[join])?;
        }
        Ok(&self.handicaps[join])
    }

    fn make_room(&mut self, entries: usize) {
        if self.entries > ENTRIES {
            self.detours.fill_with(Vec::new);
            self.handicaps.fill_with(Vec::new);
            self.entries = 0;
        }
        self.entries += entries;
    }

    fn find_detours(&mut self, start: NodeId) -> Result<Vec<Option<Detour<T>>>> {
        let Self { graph, search, high, .. } = self;
        graph.search(search, start, Away, |arc| Some(&high[arc]), |_, _| false)?;
        let is_tight = |arc: usize| {
            let through = search.distance(graph.arcs[arc].tail).map(|near| near.plus(&high[arc]));
            through.as_ref() == search.distance(graph.arcs[arc].head)
        };
        // Earlier first arcs claim the nodes to which they lead by a shortest way.
        let (mut first_arcs, mut open) = (vec![None; graph.node_count()], Vec::new());
        for first in graph.leaving.of(start) {
            open.push(first);
            while let Some(link) = open.pop() {
                if first_arcs[link.far.index()].is_none() && is_tight(link.id.index()) {
                    first_arcs[link.far.index()] = Some(first.id);
                    open.extend(graph.leaving.of(link.far));
                }
            }
        }
        let detour = |&join: &NodeId| {
            let first_arc = first_arcs[join.index()]?.index();
            Some(Detour { length: search.distance(join)?.clone(), first_arc })
        };
        Ok(self.joins.iter().map(detour).collect())
    }

    fn find_handicaps(&mut self, join: NodeId) -> Result<Vec<TieBroken<T>>> {
        let Self { graph, search, low, high, .. } = self;
        let safest = graph.shortest_path(search, join, |arc| &high[arc])?;
        let (safest, worst_case) = safest.unwrap_or_else(|| (Vec::new(), TieBroken::neutral()));
        let mut is_on_safest = vec![false; low.len()];
        for arc in safest {
            is_on_safest[arc] = true;
        }
        let cost = |arc: usize| Some(if is_on_safest[arc] { &high[arc] } else { &low[arc] });
        graph.search(search, graph.source, Away, cost, |_, _| false)?;
        // The table only prunes, so any value will do for a node that is out of reach.
        let handicap = |node| match search.distance(node) {
            Some(distance) => distance.minus(&worst_case),
            None => TieBroken::neutral(),
        };
        Ok(graph.leaving.nodes().map(handicap).collect())
    }
}
