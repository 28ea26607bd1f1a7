//! The arcs that a small graph can have, and how relabelling its nodes moves them.

use itertools::{Itertools, iproduct};

/// The nodes `0..n` with every arc but loops and those from the target 0, which no tree uses.
#[derive(Debug)]
pub(super) struct CompleteGraph {
    pub(super) nodes: usize,
    /// Tail and head, in increasing order.
    pub(super) arcs: Vec<(usize, usize)>,
    /// For each relabelling that fixes the target, the place to which each arc goes.
    symmetries: Vec<Vec<usize>>,
}

impl CompleteGraph {
    pub(super) fn new(nodes: usize) -> Self {
        let arcs = iproduct!(1..nodes, 0..nodes).filter(|(tail, head)| tail != head).collect_vec();
        let mut graph = Self { nodes, arcs, symmetries: Vec::new() };
        let relabelled = |order: Vec<usize>| {
            let moved = |node: usize| if node == 0 { 0 } else { order[node - 1] };
            graph.arcs.iter().map(|&(tail, head)| graph.place(moved(tail), moved(head))).collect()
        };
        graph.symmetries = (1..nodes).permutations(nodes - 1).map(relabelled).collect();
        graph
    }

    /// The place of an arc in [`arcs`](Self::arcs).
    pub(super) fn place(&self, tail: usize, head: usize) -> usize {
        (tail - 1) * (self.nodes - 1) + head - usize::from(head > tail)
    }

    /// Whether these labels of the arcs stand for their isomorphism class, as its least member.
    pub(super) fn is_least<L: Ord>(&self, label: impl Fn(usize) -> L) -> bool {
        self.symmetries
            .iter()
            .all(|moved| (0..self.arcs.len()).map(&label).le(moved.iter().map(|&arc| label(arc))))
    }
}
