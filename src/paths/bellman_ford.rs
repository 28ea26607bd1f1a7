//! Negative cycles anywhere in a graph, or potentials that show that there are none.
//!
//! This is Bellman–Ford from all nodes at once, with Tarjan's subtree disassembly. Invariant: each
//! link of the forest is tight, `label(far) = label(near) + weight`. So when a node's label falls,
//! those of its descendants are out of date, and they leave the forest without passing them on. If
//! the node that has caused the fall is among them, its link closes a negative cycle.
//!
//! Each label is the weight of a simple path, so no sum has more weights than there are nodes.

use crate::Result;
use crate::algebra::Monoid;
use crate::control::Pace;
use crate::graph::{Adjacency, NodeId};

/// What [`bellman_ford`] finds.
pub(crate) enum Labelling<W> {
    /// For each node, the least weight of a path that spreads to it, the empty one included. So
    /// `potential(far) ≤ potential(near) + weight` on every link.
    Potentials(Vec<W>),
    /// Disjoint negative cycles, at least one, each as the places of its links, last first.
    Cycles(Vec<Vec<usize>>),
}

/// `weights` has the weight of each link, by its place. This takes O(n·m) operations at worst.
pub(crate) fn bellman_ford<W: Monoid + Ord, T>(
    links: &Adjacency<T>,
    weights: &[W],
    pace: &mut Pace,
) -> Result<Labelling<W>> {
    let size = links.node_count();
    let mut labels = vec![W::neutral(); size];
    let mut forest = Forest::of_roots(size);
    let mut cycles = Vec::new();
    let mut is_on_cycle = vec![false; size];
    let mut is_waiting = vec![true; size];
    let mut round: Vec<usize> = (0..size).collect();
    while !round.is_empty() && cycles.is_empty() {
        for near in std::mem::take(&mut round) {
            is_waiting[near] = false;
            let places = links.places(NodeId(near as u32));
            pace.advance(1 + places.len())?;
            for place in places {
                if !forest.contains(near) {
                    break;
                }
                let far = links.links()[place].far.index();
                let offer = labels[near].plus(&weights[place]);
                if offer >= labels[far] || is_on_cycle[far] {
                    continue;
                }
                forest.remove_subtree(far);
                if forest.contains(near) {
                    labels[far] = offer;
                    forest.attach(far, near, place);
                    if !std::mem::replace(&mut is_waiting[far], true) {
                        round.push(far);
                    }
                    continue;
                }
                let (mut cycle, mut node) = (vec![place], near);
                is_on_cycle[far] = true;
                while node != far {
                    is_on_cycle[node] = true;
                    cycle.push(forest.nodes[node].link as usize);
                    node = forest.nodes[node].parent as usize;
                }
                cycles.push(cycle);
            }
        }
    }
    Ok(if cycles.is_empty() { Labelling::Potentials(labels) } else { Labelling::Cycles(cycles) })
}

/// The links by which the nodes got their labels. The nodes form a ring in preorder, so that each
/// subtree is a stretch of it. One further node, of depth 0, closes the ring.
struct Forest {
    nodes: Vec<ForestNode>,
}

/// A node that has left the forest has depth 0, and still knows its last parent.
#[derive(Clone, Copy)]
struct ForestNode {
    parent: u32,
    /// The place of the link from the parent.
    link: u32,
    depth: u32,
    previous: u32,
    next: u32,
}

impl Forest {
    fn of_roots(size: usize) -> Self {
        let last = size as u32;
        let root = |node: u32| ForestNode {
            parent: last,
            link: 0,
            depth: u32::from(node < last),
            previous: if node == 0 { last } else { node - 1 },
            next: if node == last { 0 } else { node + 1 },
        };
        Self { nodes: (0..=last).map(root).collect() }
    }

    #[inline]
    fn contains(&self, node: usize) -> bool {
        self.nodes[node].depth > 0
    }

    /// Takes out a node and its descendants. Each was attached once for this, which pays for it.
    #[inline]
    fn remove_subtree(&mut self, top: usize) {
        if !self.contains(top) {
            return;
        }
        let ForestNode { depth, previous, mut next, .. } = self.nodes[top];
        self.nodes[top].depth = 0;
        while self.nodes[next as usize].depth > depth {
            self.nodes[next as usize].depth = 0;
            next = self.nodes[next as usize].next;
        }
        self.nodes[previous as usize].next = next;
        self.nodes[next as usize].previous = previous;
    }

    /// Makes a node from outside the forest a leaf.
    #[inline]
    fn attach(&mut self, leaf: usize, parent: usize, link: usize) {
        let ForestNode { depth, next, .. } = self.nodes[parent];
        self.nodes[leaf] = ForestNode {
            parent: parent as u32,
            link: link as u32,
            depth: depth + 1,
            previous: parent as u32,
            next,
        };
        self.nodes[parent].next = leaf as u32;
        self.nodes[next as usize].previous = leaf as u32;
    }
}
