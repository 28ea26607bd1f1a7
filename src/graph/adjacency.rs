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
    pub(crate) far: NodeId,
    pub(crate) weight: T,
}

impl<T> Link<T> {
    pub(crate) fn with<U>(&self, weight: U) -> Link<U> {
        Link { id: self.id, far: self.far, weight }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Adjacency<T> {
    starts: Vec<u32>,
    links: Vec<Link<T>>,
}

impl<T> Adjacency<T> {
    /// Sorts the items `0..count` by their near ends, and leaves out those without one.
    pub(crate) fn new(
        nodes: usize,
        count: usize,
        near: impl Fn(usize) -> Option<NodeId>,
        link: impl FnMut(usize) -> Link<T>,
    ) -> Self {
        let mut starts = vec![0_u32; nodes + 2];
        (0..count).filter_map(&near).for_each(|node| starts[node.index() + 2] += 1);
        (2..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut order = vec![0; starts[nodes + 1] as usize];
        for (item, node) in (0..count).filter_map(|item| Some((item, near(item)?))) {
            let free = &mut starts[node.index() + 1];
            order[*free as usize] = item as u32;
            *free += 1;
        }
        starts.pop();
        Self { starts, links: order.into_iter().map(|item| item as usize).map(link).collect() }
    }

    /// From links that each come with their near end. Those of one node keep their order.
    pub(crate) fn of_links(nodes: usize, links: &[(NodeId, Link<T>)]) -> Self
    where
        T: Clone,
    {
        Self::new(nodes, links.len(), |item| Some(links[item].0), |item| links[item].1.clone())
    }

    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<T> {
        (0..self.node_count() as u32).map(NodeId)
    }

    pub(crate) fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn places(&self, node: NodeId) -> std::ops::Range<usize> {
        self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize
    }

    #[inline]
    pub(crate) fn of(&self, node: NodeId) -> &[Link<T>] {
        &self.links[self.places(node)]
    }

    pub(crate) fn links(&self) -> &[Link<T>] {
        &self.links
    }

    /// The near end of each link.
    pub(crate) fn near_ends(&self) -> Vec<NodeId> {
        (0..self.node_count() as u32)
            .map(NodeId)
            .flat_map(|node| self.places(node).map(move |_| node))
            .collect()
    }

    pub(crate) fn map<U>(&self, mut weight: impl FnMut(&Link<T>) -> U) -> Adjacency<U> {
        Adjacency {
            starts: self.starts.clone(),
            links: self.links.iter().map(|link| link.with(weight(link))).collect(),
        }
    }

    /// Only the links that lie on some cycle.
    pub(crate) fn cyclic(&self) -> Adjacency<()> {
        let (mut component, near) = (vec![0; self.node_count()], self.near_ends());
        for (nodes, number) in
            self.components((0..self.node_count() as u32).map(NodeId)).into_iter().zip(0_u32..)
        {
            nodes.into_iter().for_each(|node| component[node.index()] = number);
        }
        let is_inner = |place: usize| {
            Some(near[place])
                .filter(|near| component[near.index()] == component[self.links[place].far.index()])
        };
        Adjacency::new(self.node_count(), near.len(), is_inner, |place| self.links[place].with(()))
    }

    /// The nodes to which links lead from the root, those with the fewest links first.
    pub(crate) fn outward(&self, root: NodeId) -> Vec<NodeId> {
        let (mut is_reached, mut order) = (vec![false; self.node_count()], vec![root]);
        is_reached[root.index()] = true;
        let mut visited = 0;
        while let Some(&node) = order.get(visited) {
            visited += 1;
            for link in self.of(node) {
                if !std::mem::replace(&mut is_reached[link.far.index()], true) {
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
        let (mut is_reached, mut waiting) = (vec![false; self.node_count()], vec![root]);
        while let Some(node) = waiting.pop() {
            if is_open(node) && !std::mem::replace(&mut is_reached[node.index()], true) {
                waiting.extend(self.of(node).iter().map(|link| link.far));
            }
        }
        is_reached
    }

    /// The strong components of the nodes that these reach, each before those that it reaches.
    pub(crate) fn components(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<Vec<NodeId>> {
        const DONE: u32 = u32::MAX;
        let (mut low, mut open, mut components) =
            (vec![0; self.node_count()], Vec::new(), Vec::new());
        // Each with its place in `open`, from 1, and the links that it has yet to follow.
        let mut path: Vec<(NodeId, u32, std::slice::Iter<Link<T>>)> = Vec::new();
        for root in roots {
            let mut next = Some(root);
            loop {
                match (next, path.last()) {
                    (Some(node), _) if low[node.index()] == 0 => {
                        open.push(node);
                        low[node.index()] = open.len() as u32;
                        path.push((node, open.len() as u32, self.of(node).iter()));
                    }
                    (Some(node), Some(&(parent, ..))) => {
                        low[parent.index()] = low[parent.index()].min(low[node.index()])
                    }
                    (None, Some(&(node, place, _))) => {
                        if low[node.index()] == place {
                            components.push(open.split_off(place as usize - 1));
                            components
                                .last()
                                .into_iter()
                                .flatten()
                                .for_each(|own| low[own.index()] = DONE);
                        }
                        path.pop();
                        next = Some(node);
                        continue;
                    }
                    (_, None) => break,
                }
                next = path.last_mut().and_then(|(.., links)| links.next()).map(|link| link.far);
            }
        }
        components.reverse();
        components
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
            Link { id: arc.id(), far: direction.ends(arc)[1], weight: weight(arc) }
        })
    }
}
