//! Dijkstra's algorithm (1959): the distances from a root, for totally ordered costs that are not
//! negative.
//!
//! Invariant: a *settled* node has its true distance. An *open* node has the least cost of a path
//! to it whose other nodes are all settled. No cost is negative, so the least open node can be
//! settled next.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

use crate::algebra::{Monoid, Natural, compare};
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Digraph, Direction, Link, NodeId, NodeRef, Tree};
use crate::{Control, Error, Result};

/// A shortest-path tree toward `target` for totally ordered weights, in O(m log m) operations.
///
/// If no arc makes a path better but `+` is not monotone, as for widest and then shortest, the tree
/// is only locally optimal: no node gains by changing its arc, but a better path may exist. See
/// [`checked_distances`](super::checked_distances).
///
/// # Errors
///
/// If the target is unknown, an arc is negative, or a distance overflows.
///
/// ```
/// use tropath::prelude::*;
///
/// let graph: Digraph<u32> = [("s", "a", 1), ("a", "t", 2), ("s", "t", 4)].into_iter().collect();
/// let tree = dijkstra(&graph, "t")?;
/// assert_eq!(tree.distances(&graph)?[graph.node("s")?.index()], MinPlus::Finite(3));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn dijkstra<W: Monoid + Ord>(graph: &Digraph<W>, target: impl NodeRef) -> Result<Tree> {
    dijkstra_with(graph, target, &Control::new())
}

/// [`dijkstra`], for work that may be stopped.
pub fn dijkstra_with<W: Monoid + Ord>(
    graph: &Digraph<W>,
    target: impl NodeRef,
    control: &Control,
) -> Result<Tree> {
    let target = graph.node(target)?;
    graph.check_nonnegative(Natural)?;
    let links = graph.adjacency(Some(target), Direction::Toward, |_| ());
    let mut search = Dijkstra::<W, true>::new(control);
    search.run(&links, target, |_, link| Some(graph.arc(link.id).weight()), |_, _| false)?;
    let mut tree = Tree::empty(graph.node_count(), target);
    for node in graph.nodes() {
        if let Some(parent) = search.parent(node) {
            tree.set(node, parent.arc);
        }
    }
    Ok(tree)
}

/// The result of the latest run, in memory that the next run uses again.
///
/// With `BY_NUMBER`, nodes at one distance are settled by their numbers. That makes it easy to say
/// which of several tied trees is found, but a run takes a third longer.
pub(crate) struct Dijkstra<W, const BY_NUMBER: bool = false> {
    states: Vec<State>,
    /// These two mean nothing at a node that is unreached.
    distances: Vec<W>,
    parents: Vec<Parent>,
    root: NodeId,
    open: BinaryHeap<OpenNode<W, BY_NUMBER>>,
    pace: Pace,
}

/// How far a run has come with a node.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Unreached,
    Open,
    Settled,
}

/// The last arc of the best path from the root to a node, and the node before it.
#[derive(Clone, Copy)]
pub(crate) struct Parent {
    pub(crate) arc: ArcId,
    pub(crate) node: NodeId,
}

impl<W: Monoid + Ord, const BY_NUMBER: bool> Dijkstra<W, BY_NUMBER> {
    pub(crate) fn new(control: &Control) -> Self {
        Self {
            states: Vec::new(),
            distances: Vec::new(),
            parents: Vec::new(),
            root: NodeId(0),
            open: BinaryHeap::new(),
            pace: Pace::new(control),
        }
    }

    /// Settles the nodes by increasing distance from `root`, in O(n + m log m) operations.
    ///
    /// `cost` gets a settled node and one of its links, and gives `None` to leave the link out.
    /// `is_goal` sees each node as it is settled, and can end the run there. The distances of the
    /// nodes beyond are then only upper bounds, none less than that of the goal.
    #[inline]
    pub(crate) fn run<'a, A, C: Borrow<W>>(
        &mut self,
        links: &'a Adjacency<A>,
        root: NodeId,
        cost: impl Fn(NodeId, &'a Link<A>) -> Option<C>,
        is_goal: impl FnMut(NodeId, &W) -> bool,
    ) -> Result<()> {
        self.run_on(links.node_count(), root, |node, _| links.of(node), cost, is_goal)
    }

    /// [`run`](Self::run) on so many nodes, whose links are asked for as each is settled at its distance.
    #[inline]
    pub(crate) fn run_on<'a, A: 'a, C: Borrow<W>, L: IntoIterator<Item = &'a Link<A>>>(
        &mut self,
        nodes: usize,
        root: NodeId,
        mut links_of: impl FnMut(NodeId, &W) -> L,
        cost: impl Fn(NodeId, &'a Link<A>) -> Option<C>,
        mut is_goal: impl FnMut(NodeId, &W) -> bool,
    ) -> Result<()> {
        self.reset(nodes, root);
        while let Some(OpenNode { distance, node }) = self.open.pop() {
            // A better offer for this node came later, and was taken earlier.
            if self.states[node.index()] == State::Settled {
                continue;
            }
            self.states[node.index()] = State::Settled;
            self.pace.advance(1)?;
            if distance.overflowed() {
                return Err(Error::Overflow);
            }
            if is_goal(node, &distance) {
                break;
            }
            for link in links_of(node, &distance) {
                let far = link.far.index();
                if self.states[far] == State::Settled {
                    continue;
                }
                let Some(cost) = cost(node, link) else { continue };
                let offer = cost.borrow().plus(&distance);
                if self.states[far] == State::Unreached
                    || compare(&offer, &self.distances[far]).is_lt()
                {
                    self.states[far] = State::Open;
                    self.distances[far] = offer.clone();
                    self.parents[far] = Parent { arc: link.id, node };
                    self.open.push(OpenNode { distance: offer, node: link.far });
                }
            }
        }
        Ok(())
    }

    /// Leaves only the root open.
    fn reset(&mut self, nodes: usize, root: NodeId) {
        self.states.clear();
        self.states.resize(nodes, State::Unreached);
        self.distances.resize(nodes, W::neutral());
        self.parents.resize(nodes, Parent { arc: ArcId(0), node: root });
        self.root = root;
        self.states[root.index()] = State::Open;
        self.distances[root.index()] = W::neutral();
        self.open.clear();
        self.open.push(OpenNode { distance: W::neutral(), node: root });
    }

    /// `None` if the run has not reached the node.
    #[inline]
    pub(crate) fn distance(&self, node: NodeId) -> Option<&W> {
        (self.states[node.index()] != State::Unreached).then(|| &self.distances[node.index()])
    }

    /// The [`distance`](Self::distance) of each node.
    pub(crate) fn distances(&self) -> Vec<Option<W>> {
        (0..self.states.len() as u32).map(|node| self.distance(NodeId(node)).cloned()).collect()
    }

    /// `None` for the root, and for a node that the run has not reached.
    #[inline]
    pub(crate) fn parent(&self, node: NodeId) -> Option<Parent> {
        let has_parent = node != self.root && self.states[node.index()] != State::Unreached;
        has_parent.then(|| self.parents[node.index()])
    }
}

/// An entry of the queue. The least distance is the greatest entry, as `BinaryHeap` needs it.
struct OpenNode<W, const BY_NUMBER: bool> {
    distance: W,
    node: NodeId,
}

impl<W: Monoid + Ord, const BY_NUMBER: bool> Ord for OpenNode<W, BY_NUMBER> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let order = compare(&other.distance, &self.distance);
        if BY_NUMBER { order.then(other.node.cmp(&self.node)) } else { order }
    }
}

impl<W: Monoid + Ord, const BY_NUMBER: bool> PartialOrd for OpenNode<W, BY_NUMBER> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Monoid + Ord, const BY_NUMBER: bool> PartialEq for OpenNode<W, BY_NUMBER> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Monoid + Ord, const BY_NUMBER: bool> Eq for OpenNode<W, BY_NUMBER> {}

#[cfg(test)]
mod tests {
    use super::*;

    /// The path 0 → 1 → 2 → 3 with costs of 1, and a shortcut 0 → 3 that costs 5.
    fn links() -> Adjacency<u32> {
        let arcs = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 3, 5)].into_iter().zip(0..);
        let link = |((near, far, weight), id)| {
            (NodeId(near), Link { id: ArcId(id), far: NodeId(far), weight })
        };
        Adjacency::of_links(4, &Vec::from_iter(arcs.map(link)))
    }

    #[test]
    fn a_goal_ends_the_run_and_leaves_upper_bounds() {
        let mut search = Dijkstra::<u32>::new(&Control::new());
        search
            .run(&links(), NodeId(0), |_, link| Some(link.weight), |node, _| node == NodeId(1))
            .unwrap();
        assert_eq!(search.distances(), [Some(0), Some(1), None, Some(5)]);
    }

    #[test]
    fn a_run_knows_nothing_of_the_one_before() {
        let (links, mut search) = (links(), Dijkstra::<u32>::new(&Control::new()));
        search
            .run(&links, NodeId(0), |_, link| Some(link.weight), |node, _| node == NodeId(2))
            .unwrap();
        let without_the_last = |_, link: &Link<u32>| (link.far != NodeId(3)).then_some(link.weight);
        search.run(&links, NodeId(1), without_the_last, |_, _| false).unwrap();
        assert_eq!(search.distances(), [None, Some(0), Some(1), None]);
        let parents = links.nodes().map(|node| search.parent(node).map(|parent| parent.arc));
        assert_eq!(Vec::from_iter(parents), [None, None, Some(ArcId(1)), None]);
    }
}
