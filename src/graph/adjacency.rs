//! The arcs by which distances spread from a root, side by side in memory.

use super::{Arc, ArcId, Digraph, NodeId};

/// Which way paths run, seen from the node at which they all meet.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// The node is the target.
    #[default]
    Toward,
    /// The node is the source.
    Away,
}

impl Direction {
    /// The end of the arc that is nearer to the root, and the other.
    pub(crate) fn ends<W>(self, arc: &Arc<W>) -> [NodeId; 2] {
        match self {
            Self::Toward => [arc.head(), arc.tail()],
            Self::Away => [arc.tail(), arc.head()],
        }
    }
}

/// An arc, stored with the end that is nearer to the root.
#[derive(Debug, Clone)]
pub(crate) struct Link<T> {
    pub(crate) id: ArcId,
    /// The other end.
    pub(crate) far: NodeId,
    pub(crate) weight: T,
}

impl<T> Link<T> {
    /// The same link with another weight.
    pub(crate) fn with<U>(&self, weight: U) -> Link<U> {
        Link { id: self.id, far: self.far, weight }
    }
}

/// Adjacency lists in compressed sparse row form: the links of each node, one node after another.
#[derive(Debug, Clone)]
pub(crate) struct Adjacency<T> {
    /// The links of node v are `links[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    links: Vec<Link<T>>,
}

impl<T> Adjacency<T> {
    /// Sorts the arcs `0..count` by their near ends, and leaves out those without one. It is a
    /// stable counting sort, in O(nodes + count) steps.
    pub(crate) fn new(
        nodes: usize,
        count: usize,
        near: impl Fn(usize) -> Option<NodeId>,
        link: impl FnMut(usize) -> Link<T>,
    ) -> Self {
        // Count, so that `starts[v + 1]` is where the links of v will start.
        let mut starts = vec![0_u32; nodes + 2];
        for node in (0..count).filter_map(&near) {
            starts[node.index() + 2] += 1;
        }
        for node in 2..starts.len() {
            starts[node] += starts[node - 1];
        }

        // Placing the links of v moves `starts[v + 1]` to their end, where those of v + 1 start.
        let mut order = vec![0; starts[nodes + 1] as usize];
        for arc in 0..count {
            if let Some(node) = near(arc) {
                let free = &mut starts[node.index() + 1];
                order[*free as usize] = arc as u32;
                *free += 1;
            }
        }
        starts.pop();
        Self { starts, links: order.into_iter().map(|arc| arc as usize).map(link).collect() }
    }

    /// From all links, and where those of each node start, followed by their number.
    pub(crate) fn of_parts(starts: Vec<u32>, links: Vec<Link<T>>) -> Self {
        Self { starts, links }
    }

    /// From the links of each node in turn.
    pub(crate) fn of_lists(lists: impl Iterator<Item = impl IntoIterator<Item = Link<T>>>) -> Self {
        let (mut starts, mut links) = (vec![0], Vec::new());
        for list in lists {
            links.extend(list);
            starts.push(links.len() as u32);
        }
        Self { starts, links }
    }

    /// From links that each come with their near end. Those of one node keep their order.
    pub(crate) fn of_links(nodes: usize, links: &[(NodeId, Link<T>)]) -> Self
    where
        T: Clone,
    {
        Self::new(nodes, links.len(), |arc| Some(links[arc].0), |arc| links[arc].1.clone())
    }

    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<T> {
        (0..self.node_count() as u32).map(NodeId)
    }

    pub(crate) fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where the links of a node are in [`links`](Self::links).
    #[inline]
    pub(crate) fn places(&self, node: NodeId) -> std::ops::Range<usize> {
        self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize
    }

    /// The links whose near end is this node.
    #[inline]
    pub(crate) fn of(&self, node: NodeId) -> &[Link<T>] {
        &self.links[self.places(node)]
    }

    pub(crate) fn links(&self) -> &[Link<T>] {
        &self.links
    }

    /// The near end of each link.
    pub(crate) fn near_ends(&self) -> Vec<NodeId> {
        self.nodes().flat_map(|node| self.places(node).map(move |_| node)).collect()
    }

    /// The same links with other weights.
    pub(crate) fn map<U>(&self, mut weight: impl FnMut(&Link<T>) -> U) -> Adjacency<U> {
        Adjacency {
            starts: self.starts.clone(),
            links: self.links.iter().map(|link| link.with(weight(link))).collect(),
        }
    }

    /// The nodes to which links lead from the root, those with the fewest links first.
    pub(crate) fn outward(&self, root: NodeId) -> Vec<NodeId> {
        let mut is_reached = vec![false; self.node_count()];
        let mut order = vec![root];
        is_reached[root.index()] = true;
        let mut visited = 0;
        while let Some(&node) = order.get(visited) {
            visited += 1;
            for link in self.of(node) {
                if !is_reached[link.far.index()] {
                    is_reached[link.far.index()] = true;
                    order.push(link.far);
                }
            }
        }
        order
    }

    /// For each node, whether links lead to it from the root.
    pub(crate) fn reached(&self, root: NodeId) -> Vec<bool> {
        self.reached_within(root, |_| true)
    }

    /// The same for paths whose nodes are all open, the root among them.
    pub(crate) fn reached_within(
        &self,
        root: NodeId,
        is_open: impl Fn(NodeId) -> bool,
    ) -> Vec<bool> {
        let mut is_reached = vec![false; self.node_count()];
        let mut waiting = vec![root];
        while let Some(node) = waiting.pop() {
            if is_open(node) && !is_reached[node.index()] {
                is_reached[node.index()] = true;
                waiting.extend(self.of(node).iter().map(|link| link.far));
            }
        }
        is_reached
    }
}

impl<W> Digraph<W> {
    /// The arcs that a path to or from `root` may use; without a root, those that a cycle may.
    pub(crate) fn adjacency<T>(
        &self,
        root: Option<NodeId>,
        direction: Direction,
        mut weight: impl FnMut(&Arc<W>) -> T,
    ) -> Adjacency<T> {
        let is_closed: Vec<bool> =
            self.nodes().map(|node| self.is_zone(node) && Some(node) != root).collect();
        let closed_root = root.filter(|&root| self.is_zone(root));
        let near = |place: usize| {
            let [near, far] = direction.ends(&self.arcs()[place]);
            (!is_closed[near.index()] && Some(far) != closed_root).then_some(near)
        };
        Adjacency::new(self.node_count(), self.arc_count(), near, |place| {
            let arc = &self.arcs()[place];
            let [_, far] = direction.ends(arc);
            Link { id: arc.id(), far, weight: weight(arc) }
        })
    }
}
