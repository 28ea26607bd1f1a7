//! The questions that a trip puts to Dijkstra's algorithm. Costs are given by the places of the arcs.

use std::borrow::Borrow;

use super::trip_graph::TripGraph;
use crate::Result;
use crate::algebra::Monoid;
use crate::graph::{Direction, NodeId};
use crate::paths::Dijkstra;

impl TripGraph {
    /// One [run](Dijkstra::run) over the arcs that have a cost.
    #[inline]
    pub(super) fn search<W: Monoid + Ord, C: Borrow<W>>(
        &self,
        search: &mut Dijkstra<W>,
        root: NodeId,
        direction: Direction,
        cost: impl Fn(usize) -> Option<C>,
        is_goal: impl FnMut(NodeId, &W) -> bool,
    ) -> Result<()> {
        let links = if direction == Direction::Away { &self.leaving } else { &self.entering };
        search.run(links, root, |_, link| cost(link.id.index()), is_goal)
    }

    /// The distance of each node from the source, or else toward the target. `None` is infinity.
    pub(super) fn distances<W: Monoid + Ord>(
        &self,
        search: &mut Dijkstra<W>,
        direction: Direction,
        costs: &[W],
    ) -> Result<Vec<Option<W>>> {
        let root = if direction == Direction::Away { self.source } else { self.target };
        self.search(search, root, direction, |arc| Some(&costs[arc]), |_, _| false)?;
        Ok(search.distances())
    }

    /// The arcs and the length of a shortest path from the source to `end`, if there is one.
    #[inline]
    pub(super) fn shortest_path<W: Monoid + Ord, C: Borrow<W>>(
        &self,
        search: &mut Dijkstra<W>,
        end: NodeId,
        cost: impl Fn(usize) -> C,
    ) -> Result<Option<(Vec<usize>, W)>> {
        self.search(
            search,
            self.source,
            Direction::Away,
            |arc| Some(cost(arc)),
            |node, _| node == end,
        )?;
        let Some(length) = search.distance(end) else { return Ok(None) };
        let parents =
            std::iter::successors(search.parent(end), |parent| search.parent(parent.node));
        let mut path: Vec<usize> = parents.map(|parent| parent.arc.index()).collect();
        path.reverse();
        Ok(Some((path, length.clone())))
    }

    /// Of the shortest paths under positive costs, the one that always takes the first arc it can.
    pub(super) fn first_shortest_path<W: Monoid + Ord>(
        &self,
        search: &mut Dijkstra<W>,
        costs: &[W],
    ) -> Result<Vec<usize>> {
        let cost = |arc: usize| Some(&costs[arc]);
        self.search(search, self.target, Direction::Toward, cost, |node, _| node == self.source)?;
        let onward = |node: NodeId| self.first_tight_arc(search, node, cost);
        Ok(std::iter::successors(onward(self.source), |&arc| onward(self.arcs[arc].head)).collect())
    }

    /// After a run toward the root under positive costs: the first arc that starts a shortest path.
    pub(super) fn first_tight_arc<'c, W: Monoid + Ord + 'c>(
        &self,
        search: &Dijkstra<W>,
        node: NodeId,
        cost: impl Fn(usize) -> Option<&'c W>,
    ) -> Option<usize> {
        let distance = search.distance(node)?;
        for link in self.leaving.of(node) {
            if let (Some(cost), Some(rest)) = (cost(link.id.index()), search.distance(link.far))
                && cost.plus(rest) == *distance
            {
                return Some(link.id.index());
            }
        }
        None
    }

    /// The arcs that lie on a walk from the source to the target of at most this length.
    pub(super) fn arcs_within<W: Monoid + Ord>(
        &self,
        [forward, backward]: &mut [Dijkstra<W>; 2],
        costs: &[W],
        most: &W,
    ) -> Result<Vec<usize>> {
        let is_too_far = |_, distance: &W| distance > most;
        self.search(forward, self.source, Direction::Away, |arc| Some(&costs[arc]), is_too_far)?;
        // The shortest walk from the source that ends with the arc, unless it is too long already.
        let through = |arc: usize| {
            let length = forward.distance(self.arcs[arc].tail)?.plus(&costs[arc]);
            (length <= *most).then_some(length)
        };
        let cost = |arc: usize| through(arc).map(|_| &costs[arc]);
        self.search(backward, self.target, Direction::Toward, cost, is_too_far)?;
        let is_within = |&arc: &usize| match (through(arc), backward.distance(self.arcs[arc].head))
        {
            (Some(start), Some(rest)) => start.plus(rest) <= *most,
            _ => false,
        };
        Ok(self.places().filter(is_within).collect())
    }
}
