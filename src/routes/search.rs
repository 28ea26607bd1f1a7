//! Dijkstra's algorithm for many runs on one web, under changing costs.

use super::length::Length;
use super::web::{NONE, Web};
use crate::control::Pace;
use crate::graph::{Direction, NodeId};
use crate::queue::Queue;
use crate::{Control, Result};

pub(super) struct Search<T> {
    distances: Vec<T>,
    /// The arc by which each node was reached. The root has a mark of its own.
    via: Vec<u32>,
    pub(super) pace: Pace,
}

const ROOT: u32 = NONE - 1;

impl<T: Length> Search<T> {
    pub(super) fn new(control: &Control) -> Self {
        Self { distances: Vec::new(), via: Vec::new(), pace: Pace::new(control) }
    }

    /// Spreads from the root over the arcs that have a cost, until a node's distance `is_last`.
    /// The distances of the nodes beyond are then only upper bounds, none less than that one.
    #[inline]
    pub(super) fn run(
        &mut self,
        web: &Web,
        (root, direction): (NodeId, Direction),
        cost: impl Fn(usize) -> Option<T>,
        is_last: impl Fn(NodeId, &T) -> bool,
    ) -> Result<()> {
        let links = if direction == Direction::Away { &web.leaving } else { &web.entering };
        self.distances.resize(web.node_count(), T::zero());
        self.via.clear();
        self.via.resize(web.node_count(), NONE);
        (self.distances[root.index()], self.via[root.index()]) = (T::zero(), ROOT);
        let mut open = Queue::new(|a: &(T, NodeId), b: &(T, NodeId)| a.0 < b.0);
        open.push((T::zero(), root));
        while let Some((own, node)) = open.pop() {
            if own != self.distances[node.index()] {
                continue;
            }
            self.pace.advance(1)?;
            if is_last(node, &own) {
                break;
            }
            for link in links.of(node) {
                let far = link.far.index();
                if let Some(offer) = cost(link.id.index()).map(|cost| cost + &own)
                    && (self.via[far] == NONE || offer < self.distances[far])
                {
                    (self.distances[far], self.via[far]) = (offer.clone(), link.id.0);
                    open.push((offer, link.far));
                }
            }
        }
        Ok(())
    }

    /// The distances from or to the root, for all nodes.
    pub(super) fn spread(
        &mut self,
        web: &Web,
        root: (NodeId, Direction),
        costs: &[T],
    ) -> Result<Vec<Option<T>>> {
        self.run(web, root, |arc| Some(costs[arc].clone()), |_, _| false)?;
        Ok((0..web.node_count()).map(|node| self.distance(NodeId(node as u32)).cloned()).collect())
    }

    /// A shortest path from the source to the target, with its length.
    #[inline]
    pub(super) fn shortest(
        &mut self,
        web: &Web,
        cost: impl Fn(usize) -> Option<T>,
    ) -> Result<Option<(Vec<usize>, T)>> {
        self.run(web, (web.source, Direction::Away), cost, |node, _| node == web.target)?;
        Ok(self.distance(web.target).map(|length| (self.path_to(web, web.target), length.clone())))
    }

    /// Of the shortest paths under positive costs, the one that always takes the first arc it can.
    pub(super) fn first_shortest(&mut self, web: &Web, costs: &[T]) -> Result<Vec<usize>> {
        let cost = |arc: usize| Some(costs[arc].clone());
        self.run(web, (web.target, Direction::Toward), cost, |node, _| node == web.source)?;
        let onward = |node: NodeId| self.first_tight_arc(web, node, cost);
        Ok(std::iter::successors(onward(web.source), |&arc| onward(web.ends[arc][1])).collect())
    }

    /// After a run toward the root under positive costs: the first arc that starts a shortest path.
    pub(super) fn first_tight_arc(
        &self,
        web: &Web,
        node: NodeId,
        cost: impl Fn(usize) -> Option<T>,
    ) -> Option<usize> {
        let distance = self.distance(node)?;
        for link in web.leaving.of(node) {
            if let (Some(cost), Some(rest)) = (cost(link.id.index()), self.distance(link.far))
                && cost + rest == *distance
            {
                return Some(link.id.index());
            }
        }
        None
    }

    #[inline]
    pub(super) fn distance(&self, node: NodeId) -> Option<&T> {
        (self.via[node.index()] != NONE).then(|| &self.distances[node.index()])
    }

    /// After a run away from the root.
    pub(super) fn path_to(&self, web: &Web, node: NodeId) -> Vec<usize> {
        let before = |node: NodeId| {
            Some(self.via[node.index()]).filter(|&arc| arc < ROOT).map(|arc| arc as usize)
        };
        let mut path: Vec<usize> =
            std::iter::successors(before(node), |&arc| before(web.ends[arc][0])).collect();
        path.reverse();
        path
    }
}

/// The arcs that lie on a walk from the source to the target of at most this length.
pub(super) fn arcs_within<T: Length>(
    [from, to]: &mut [Search<T>; 2],
    web: &Web,
    costs: &[T],
    most: &T,
) -> Result<Vec<usize>> {
    from.run(
        web,
        (web.source, Direction::Away),
        |arc| Some(costs[arc].clone()),
        |_, own| own > most,
    )?;
    let start = |arc: usize| {
        from.distance(web.ends[arc][0]).map(|own| own.plus(&costs[arc])).filter(|own| own <= most)
    };
    to.run(
        web,
        (web.target, Direction::Toward),
        |arc| start(arc).map(|_| costs[arc].clone()),
        |_, own| own > most,
    )?;
    let is_within = |&arc: &usize| {
        start(arc)
            .zip(to.distance(web.ends[arc][1]))
            .is_some_and(|(start, rest)| start + rest <= *most)
    };
    Ok(web.arcs().filter(is_within).collect())
}
