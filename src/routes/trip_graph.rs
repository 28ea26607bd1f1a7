//! Some arcs of a network, between a source and a target.

use crate::Result;
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Link, NodeId};

/// An arc with the name that it has in some larger graph.
#[derive(Clone, Copy)]
pub(super) struct NamedArc {
    pub(super) name: ArcId,
    pub(super) tail: NodeId,
    pub(super) head: NodeId,
}

/// A graph with a source and a target, whose nodes and arcs are numbered from 0 without gaps.
///
/// An arc is given by its *place* in the list, which is also the `id` of its links. Its *name*
/// stays the same in every subgraph.
pub(super) struct TripGraph {
    pub(super) arcs: Vec<NamedArc>,
    pub(super) leaving: Adjacency<()>,
    pub(super) entering: Adjacency<()>,
    pub(super) source: NodeId,
    pub(super) target: NodeId,
}

impl TripGraph {
    /// From nodes below `nodes`. Those that no arc meets are left out, and the rest numbered anew.
    pub(super) fn new(
        nodes: usize,
        source: NodeId,
        target: NodeId,
        arcs: impl IntoIterator<Item = NamedArc>,
    ) -> Self {
        let (mut numbers, mut size) = (vec![None; nodes], 0);
        let mut renumbered = |node: NodeId| {
            *numbers[node.index()].get_or_insert_with(|| {
                size += 1;
                NodeId(size - 1)
            })
        };
        let source = renumbered(source);
        let target = renumbered(target);
        let arcs: Vec<NamedArc> = arcs
            .into_iter()
            .map(|arc| NamedArc { tail: renumbered(arc.tail), head: renumbered(arc.head), ..arc })
            .collect();
        let link = |place: usize, far| Link { id: ArcId(place as u32), far, weight: () };
        let (size, count) = (size as usize, arcs.len());
        let leaving =
            Adjacency::new(size, count, |a| Some(arcs[a].tail), |a| link(a, arcs[a].head));
        let entering =
            Adjacency::new(size, count, |a| Some(arcs[a].head), |a| link(a, arcs[a].tail));
        Self { arcs, leaving, entering, source, target }
    }

    pub(super) fn node_count(&self) -> usize {
        self.leaving.node_count()
    }

    /// The places of all arcs.
    pub(super) fn places(&self) -> std::ops::Range<usize> {
        0..self.arcs.len()
    }

    /// The names of the arcs in these places.
    pub(super) fn names(&self, places: impl IntoIterator<Item = usize>) -> Vec<ArcId> {
        places.into_iter().map(|place| self.arcs[place].name).collect()
    }

    /// The place of an arc, in a graph whose names increase.
    pub(super) fn place_of(&self, name: ArcId) -> usize {
        self.arcs.partition_point(|arc| arc.name < name)
    }

    /// From a value for each name, the value for each place.
    pub(super) fn select<T: Clone>(&self, by_name: &[T]) -> Vec<T> {
        self.arcs.iter().map(|arc| by_name[arc.name.index()].clone()).collect()
    }

    /// Only the arcs in these places.
    pub(super) fn restricted(&self, places: impl IntoIterator<Item = usize>) -> Self {
        let arcs = places.into_iter().map(|place| self.arcs[place]);
        Self::new(self.node_count(), self.source, self.target, arcs)
    }

    /// The same graph, with each arc named by its place here.
    pub(super) fn named_by_places(&self) -> Self {
        let arcs =
            self.arcs.iter().zip(0..).map(|(&arc, place)| NamedArc { name: ArcId(place), ..arc });
        Self::new(self.node_count(), self.source, self.target, arcs)
    }

    /// Whether arcs with these names follow each other from the source on.
    pub(super) fn has_walk(&self, names: &[usize]) -> bool {
        let mut node = self.source;
        for &name in names {
            let has_name = |link: &&Link<()>| self.arcs[link.id.index()].name.index() == name;
            let Some(link) = self.leaving.of(node).iter().find(has_name) else { return false };
            node = link.far;
        }
        true
    }

    /// Without the arcs that dominators show to be on no path from the source to the target, such as
    /// the ways back along a two-way street.
    pub(super) fn without_dead_ends(&self, pace: &mut Pace) -> Result<Self> {
        let mut is_kept = vec![true; self.arcs.len()];
        for (links, root) in [(&self.leaving, self.source), (&self.entering, self.target)] {
            for (link, leads_onward) in links.links().iter().zip(links.leads_onward(root, pace)?) {
                is_kept[link.id.index()] &= leads_onward;
            }
        }
        let rest = self.restricted(self.places().filter(|&arc| is_kept[arc]));
        let is_from_source = rest.leaving.reached(rest.source);
        let is_toward_target = rest.entering.reached(rest.target);
        let is_on_a_walk = |&arc: &usize| {
            let NamedArc { tail, head, .. } = rest.arcs[arc];
            is_from_source[tail.index()] && is_toward_target[head.index()]
        };
        Ok(rest.restricted(rest.places().filter(is_on_a_walk)))
    }
}
