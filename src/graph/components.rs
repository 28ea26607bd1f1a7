//! Strong components, by Tarjan's depth-first search (1972), in O(n + m) operations.
//!
//! A *link* is an arc as it is stored with one end, its *near* end. It leads to its *far* end.
//!
//! A node is *open* from when the search meets it until its component is complete. The open nodes
//! form a stack. Invariant: the *low point* of an open node is the place on that stack of a node that
//! it reaches. If that is still its own place when all its links are followed, then it and the nodes
//! above it are a component.

use super::{Adjacency, Link, NodeId};

/// The low point of a node that the search has not met. Places on the stack count from 1.
const UNSEEN: u32 = 0;
/// The low point of a node whose component is complete. It lowers no other.
const CLOSED: u32 = u32::MAX;

/// A node on the path from the root of the search.
struct Visit<'a, T> {
    node: NodeId,
    /// Its place among the open nodes.
    place: u32,
    unfollowed: std::slice::Iter<'a, Link<T>>,
}

impl<T> Adjacency<T> {
    /// The strong components of the nodes that these reach, each before those that it reaches.
    pub(crate) fn components(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<Vec<NodeId>> {
        let mut low = vec![UNSEEN; self.node_count()];
        let mut open = Vec::new();
        let mut path = Vec::new();
        let mut components = Vec::new();
        let enter = |node: NodeId, open: &mut Vec<NodeId>, low: &mut [u32]| {
            open.push(node);
            let place = open.len() as u32;
            low[node.index()] = place;
            Visit { node, place, unfollowed: self.of(node).iter() }
        };
        for root in roots {
            if low[root.index()] == UNSEEN {
                path.push(enter(root, &mut open, &mut low));
            }
            while let Some(visit) = path.last_mut() {
                let node = visit.node;
                if let Some(link) = visit.unfollowed.next() {
                    if low[link.far.index()] == UNSEEN {
                        path.push(enter(link.far, &mut open, &mut low));
                    } else {
                        low[node.index()] = low[node.index()].min(low[link.far.index()]);
                    }
                    continue;
                }

                // All links are followed: close a component if one starts here, and step back.
                if low[node.index()] == visit.place {
                    let component = open.split_off(visit.place as usize - 1);
                    for member in &component {
                        low[member.index()] = CLOSED;
                    }
                    components.push(component);
                }
                path.pop();
                if let Some(Visit { node: parent, .. }) = path.last() {
                    low[parent.index()] = low[parent.index()].min(low[node.index()]);
                }
            }
        }
        components.reverse();
        components
    }

    /// All strong components, and for each node the place of its own among them.
    pub(crate) fn numbered_components(&self) -> (Vec<Vec<NodeId>>, Vec<u32>) {
        let components = self.components(self.nodes());
        let mut component_of = vec![0; self.node_count()];
        for (component, number) in components.iter().zip(0..) {
            for node in component {
                component_of[node.index()] = number;
            }
        }
        (components, component_of)
    }

    /// Only the links that lie on some cycle, which are those within a component.
    pub(crate) fn cyclic(&self) -> Adjacency<()> {
        let (_, component_of) = self.numbered_components();
        let links = self.links();
        let near_ends = self.near_ends();
        let near_end_if_cyclic = |place: usize| {
            let (near, far) = (near_ends[place], links[place].far);
            (component_of[near.index()] == component_of[far.index()]).then_some(near)
        };
        Adjacency::new(self.node_count(), links.len(), near_end_if_cyclic, |place| {
            links[place].with(())
        })
    }
}
