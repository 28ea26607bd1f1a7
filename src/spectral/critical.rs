//! What the cycle means of a matrix say about it. Nothing here looks at a weight.
//!
//! A *class* is a strong component that has a cycle, and its *mean* is the best mean of those. An arc of
//! a class is *critical* if it is on a cycle of that mean. A mean is an eigenvalue just if some class
//! that has it is reached by no class with a better one. The *cycle time* of a node is the best mean
//! that it reaches (Butkovič, *Max-linear Systems*, chapter 4).

use num_integer::Integer;

use crate::graph::{Adjacency, ArcId, Digraph, Direction, NodeId};
use crate::number::BigUint;

/// A graph and its strong components.
pub(super) struct Condensation {
    /// Each arc at its head.
    pub(super) entering: Adjacency<()>,
    /// Each comes before those that reach it.
    components: Vec<Vec<NodeId>>,
    component_of: Vec<u32>,
    /// The places of the components that have a cycle.
    classes: Vec<usize>,
}

/// The critical arcs of the classes that make one mean an eigenvalue.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct CriticalGraph {
    /// The first of those classes.
    pub(super) class: usize,
    pub(super) arcs: Vec<ArcId>,
    /// The least node of each strong component of the arcs.
    pub(super) roots: Vec<NodeId>,
    pub(super) cyclicity: BigUint,
}

impl Condensation {
    pub(super) fn new<W>(graph: &Digraph<W>) -> Self {
        let entering = graph.adjacency(None, Direction::Toward, |_| ());
        let (components, component_of) = entering.numbered_components();
        let has_cycle = |&place: &usize| match components[place][..] {
            [only] => entering.of(only).iter().any(|link| link.far == only),
            _ => true,
        };
        let classes = (0..components.len()).filter(has_cycle).collect();
        Self { entering, components, component_of, classes }
    }

    /// The nodes of each class.
    pub(super) fn classes(&self) -> impl ExactSizeIterator<Item = &[NodeId]> {
        self.classes.iter().map(|&place| &self.components[place][..])
    }

    pub(super) fn are_together(&self, a: NodeId, b: NodeId) -> bool {
        self.component_of[a.index()] == self.component_of[b.index()]
    }

    /// For each node, a class with the best mean that it reaches. `grades` compares the classes: less is
    /// better.
    pub(super) fn cycle_times(&self, grades: &[usize]) -> Vec<Option<u32>> {
        let mut best = self.own_classes();
        for (place, nodes) in self.components.iter().enumerate() {
            for link in nodes.iter().flat_map(|&node| self.entering.of(node)) {
                let before = self.component_of[link.far.index()] as usize;
                best[before] = better(best[before], best[place], grades);
            }
        }
        self.component_of.iter().map(|&component| best[component as usize]).collect()
    }

    /// For each eigenvalue, the best first, its critical graph; `None` if some class has no cycle of
    /// tight arcs. An arc is *tight* if the potentials of its class leave it no slack.
    pub(super) fn critical_graphs(
        &self,
        grades: &[usize],
        is_tight: &[bool],
    ) -> Option<Vec<CriticalGraph>> {
        let own = self.own_classes();
        let mut best_before = own.clone();
        for (place, nodes) in self.components.iter().enumerate().rev() {
            for link in nodes.iter().flat_map(|&node| self.entering.of(node)) {
                let before = best_before[self.component_of[link.far.index()] as usize];
                best_before[place] = better(best_before[place], before, grades);
            }
        }

        let (links, heads) = (self.entering.links(), self.entering.near_ends());
        let head_if_tight =
            |place: usize| is_tight[links[place].id.index()].then_some(heads[place]);
        let tight = Adjacency::new(self.component_of.len(), links.len(), head_if_tight, |place| {
            links[place].clone()
        });
        let critical = tight.cyclic();
        let mut graphs: Vec<Option<CriticalGraph>> = vec![None; grades.len()];
        let mut depths = vec![None; self.component_of.len()];
        for (class, &place) in self.classes.iter().enumerate() {
            let mut nodes = self.components[place].clone();
            nodes.retain(|&node| !critical.of(node).is_empty());
            if nodes.is_empty() {
                return None;
            } else if best_before[place] != own[place] {
                continue;
            }
            let graph = graphs[grades[class]].get_or_insert_with(|| CriticalGraph {
                class,
                arcs: Vec::new(),
                roots: Vec::new(),
                cyclicity: 1_u8.into(),
            });
            nodes.sort_unstable();
            for node in nodes {
                graph.arcs.extend(critical.of(node).iter().map(|link| link.id));
                if depths[node.index()].is_none() {
                    graph.roots.push(node);
                    graph.cyclicity =
                        graph.cyclicity.lcm(&period(&critical, node, &mut depths).into());
                }
            }
        }
        let mut graphs: Vec<CriticalGraph> = graphs.into_iter().flatten().collect();
        for graph in &mut graphs {
            graph.arcs.sort_unstable();
            graph.roots.sort_unstable();
        }
        Some(graphs)
    }

    /// For each component, its number as a class.
    fn own_classes(&self) -> Vec<Option<u32>> {
        let mut own = vec![None; self.components.len()];
        for (&place, class) in self.classes.iter().zip(0..) {
            own[place] = Some(class);
        }
        own
    }
}

/// The class with the better mean, and among equals the first given.
fn better(a: Option<u32>, b: Option<u32>, grades: &[usize]) -> Option<u32> {
    a.into_iter().chain(b).min_by_key(|&class| grades[class as usize])
}

/// The greatest common divisor of the cycles' lengths in the strong component of `root`, which no link
/// leaves. It is that of the amounts by which the links miss the depths of a search (Denardo, 1977).
fn period(links: &Adjacency<()>, root: NodeId, depths: &mut [Option<u32>]) -> u32 {
    let mut period = 0;
    let mut waiting = vec![(root, 0)];
    depths[root.index()] = Some(0);
    while let Some((node, depth)) = waiting.pop() {
        for link in links.of(node) {
            match depths[link.far.index()] {
                Some(other) => period = period.gcd(&other.abs_diff(depth + 1)),
                None => {
                    depths[link.far.index()] = Some(depth + 1);
                    waiting.push((link.far, depth + 1));
                }
            }
        }
    }
    period
}
