//! Some arcs of a network, with their nodes numbered anew.

use crate::Result;
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Link, NodeId};

pub(super) const NONE: u32 = u32::MAX;

/// A link's `id` is the place of its arc here.
pub(super) struct Web {
    /// The names of the arcs. In a corridor these are their numbers in the network, in order.
    pub(super) ids: Vec<ArcId>,
    /// The tail and the head of each.
    pub(super) ends: Vec<[NodeId; 2]>,
    pub(super) leaving: Adjacency<()>,
    pub(super) entering: Adjacency<()>,
    pub(super) source: NodeId,
    pub(super) target: NodeId,
}

impl Web {
    pub(super) fn new(
        nodes: usize,
        trip: [NodeId; 2],
        arcs: impl Iterator<Item = (ArcId, [NodeId; 2])>,
    ) -> Self {
        let (mut numbers, mut size) = (vec![NONE; nodes], 0);
        let mut renumbered = |node: NodeId| {
            if numbers[node.index()] == NONE {
                (numbers[node.index()], size) = (size, size + 1);
            }
            NodeId(numbers[node.index()])
        };
        let [source, target] = trip.map(&mut renumbered);
        let (ids, ends): (Vec<_>, Vec<_>) =
            arcs.map(|(id, ends)| (id, ends.map(&mut renumbered))).unzip();
        let [leaving, entering] = [0, 1].map(|near| {
            let link =
                |arc: usize| Link { id: ArcId(arc as u32), far: ends[arc][1 - near], weight: () };
            Adjacency::new(size as usize, ends.len(), |arc| Some(ends[arc][near]), link)
        });
        Self { ids, ends, leaving, entering, source, target }
    }

    pub(super) fn node_count(&self) -> usize {
        self.leaving.node_count()
    }

    pub(super) fn arcs(&self) -> std::ops::Range<usize> {
        0..self.ids.len()
    }

    /// Only the arcs in these places.
    pub(super) fn restricted(&self, arcs: &[usize]) -> Self {
        Self::new(
            self.node_count(),
            [self.source, self.target],
            arcs.iter().map(|&arc| (self.ids[arc], self.ends[arc])),
        )
    }

    /// Whether arcs with these names follow each other from the source on.
    pub(super) fn has_walk(&self, names: &[usize]) -> bool {
        let step = |node, &name: &usize| {
            Some(
                self.leaving
                    .of(node)
                    .iter()
                    .find(|link| self.ids[link.id.index()].index() == name)?
                    .far,
            )
        };
        names.iter().try_fold(self.source, step).is_some()
    }

    /// Without the arcs that dominators show to be on no path from the source to the target, such as
    /// the ways back along a two-way street.
    pub(super) fn without_dead_ends(&self, pace: &mut Pace) -> Result<Self> {
        let mut is_kept = vec![true; self.ids.len()];
        for (links, root) in [(&self.leaving, self.source), (&self.entering, self.target)] {
            for (link, leads_onward) in links.links().iter().zip(links.leads_onward(root, pace)?) {
                is_kept[link.id.index()] &= leads_onward;
            }
        }
        let rest = self.restricted(&Vec::from_iter(self.arcs().filter(|&arc| is_kept[arc])));
        let (from_source, to_target) =
            (rest.leaving.reached(rest.source), rest.entering.reached(rest.target));
        let is_on_a_walk = |&arc: &usize| {
            let [tail, head] = rest.ends[arc];
            from_source[tail.index()] && to_target[head.index()]
        };
        Ok(rest.restricted(&Vec::from_iter(rest.arcs().filter(is_on_a_walk))))
    }

    pub(super) fn named(&self, path: &[usize]) -> Vec<ArcId> {
        path.iter().map(|&arc| self.ids[arc]).collect()
    }

    /// More than any difference in the numbers of arcs of two paths, with room to spare.
    pub(super) fn radix(&self) -> i64 {
        4 * self.node_count() as i64
    }
}
