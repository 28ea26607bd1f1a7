//! For each node, the paths that no other one covers, by correcting labels.
//!
//! A *label* is a path from a root, kept as its last arc and the label that it extends. The *front*
//! of a node has the labels that end there and are still of use. Invariant: each admitted extension
//! of a label that was passed on is in a front, or covered by a label that is. So when no label
//! waits, the fronts cover all paths. This is the method of Martins (1984), with [`Rules`] that say
//! what covers what. To *pass on* a label is to extend it by each link of its node.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::WeightedPath;
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Direction, Link, NodeId, Tree};
use crate::{Control, Result};

/// The number of a label, in the order of birth.
pub(crate) type LabelId = u32;

/// A path from a root.
#[derive(Debug, Clone)]
struct Label<W> {
    weight: W,
    node: NodeId,
    /// Its last arc, and the label before that. `None` at the root.
    from: Option<(ArcId, LabelId)>,
}

/// How paths of weight `W` grow by arcs of weight `A`, and which of them are of use.
pub(crate) trait Rules<W, A> {
    /// Labels are passed on by increasing rank, and then in the order of their birth.
    type Rank: Ord;

    fn rank(&self, weight: &W) -> Self::Rank;

    /// The weight of a path that is one arc longer.
    fn extend(&self, weight: &W, arc: &A) -> W;

    /// Whether a path of weight `a` makes one of weight `b` needless. Both end at one node.
    /// This must be transitive, and stay true when both are extended by the same link.
    fn covers(&self, a: &W, b: &W) -> bool;

    /// A further test for a path that no single other one covers.
    fn admits(&mut self, _labels: &Labels<W>, _node: NodeId, _weight: &W) -> Result<bool> {
        Ok(true)
    }

    /// Hears of a walk that would have been of use, had it not come back to a node. The arcs of
    /// its cycle are given from the far end.
    fn on_cycle(&mut self, _arcs: Vec<ArcId>) -> Result<()> {
        Ok(())
    }

    /// Whether going round a cycle can be of use at all.
    fn has_useful_cycles(&self) -> bool;
}

/// The front of each node, and all labels that were ever in one.
#[derive(Debug, Clone)]
pub(crate) struct Labels<W> {
    all: Vec<Label<W>>,
    /// Most fronts are short, and need no memory of their own.
    fronts: Vec<SmallVec<[LabelId; 4]>>,
}

impl<W: Clone> Labels<W> {
    pub(crate) fn new(nodes: usize) -> Self {
        Self { all: Vec::with_capacity(nodes), fronts: vec![SmallVec::new(); nodes] }
    }

    /// Where cycles can be of use only simple paths become labels, so this always ends.
    pub(crate) fn search<A>(
        links: &Adjacency<A>,
        roots: &[NodeId],
        start: W,
        rules: &mut impl Rules<W, A>,
        control: &Control,
    ) -> Result<Self> {
        let (mut labels, mut pace) = (Self::new(links.node_count()), Pace::new(control));
        let mut waiting = BinaryHeap::new();
        for &root in roots {
            waiting.push(Reverse((rules.rank(&start), labels.push(root, start.clone(), None))));
        }
        while let Some(Reverse((_, parent))) = waiting.pop() {
            let node = labels.all[parent as usize].node;
            let front = &labels.fronts[node.index()];
            pace.advance(links.of(node).len() + front.len())?;
            if !front.contains(&parent) {
                continue;
            }
            for link in links.of(node) {
                let weight = rules.extend(labels.weight(parent), &link.weight);
                pace.advance(1 + labels.fronts[link.far.index()].len())?;
                if labels.weights(link.far).any(|known| rules.covers(known, &weight))
                    || !rules.admits(&labels, link.far, &weight)?
                {
                    continue;
                }
                if rules.has_useful_cycles()
                    && let Some(cycle) = labels.cycle(parent, link)
                {
                    rules.on_cycle(cycle)?;
                    continue;
                }
                labels.retain(link.far, |known| !rules.covers(&weight, known));
                let rank = rules.rank(&weight);
                waiting
                    .push(Reverse((rank, labels.push(link.far, weight, Some((link.id, parent))))));
            }
        }
        Ok(labels)
    }

    /// Adds a label to its node's front.
    #[inline]
    pub(crate) fn push(
        &mut self,
        node: NodeId,
        weight: W,
        from: Option<(ArcId, LabelId)>,
    ) -> LabelId {
        let label = self.all.len() as LabelId;
        self.all.push(Label { weight, node, from });
        self.fronts[node.index()].push(label);
        label
    }

    /// A label and those that it extends, back to the root.
    fn chain(&self, last: LabelId) -> impl Iterator<Item = &Label<W>> {
        std::iter::successors(Some(&self.all[last as usize]), |label| {
            label.from.map(|(_, parent)| &self.all[parent as usize])
        })
    }

    /// The cycle that a link closes with a path, if it leads back onto it.
    fn cycle<A>(&self, last: LabelId, link: &Link<A>) -> Option<Vec<ArcId>> {
        let length = self.chain(last).position(|label| label.node == link.far)?;
        let rest = self.chain(last).take(length).filter_map(|label| Some(label.from?.0));
        Some(std::iter::once(link.id).chain(rest).collect())
    }

    /// The weights of a node's front, the oldest first.
    #[inline]
    pub(crate) fn weights(&self, node: NodeId) -> impl Iterator<Item = &W> + Clone {
        self.fronts[node.index()].iter().map(|&label| self.weight(label))
    }

    /// Thins out a node's front.
    #[inline]
    pub(crate) fn retain(&mut self, node: NodeId, mut keep: impl FnMut(&W) -> bool) {
        self.fronts[node.index()].retain(|label| keep(&self.all[*label as usize].weight));
    }

    /// The last arc of each node's first path.
    pub(crate) fn tree(&self, root: NodeId) -> Tree {
        let mut tree = Tree::empty(self.fronts.len(), root);
        for &first in self.fronts.iter().filter_map(|front| front.first()) {
            let label = &self.all[first as usize];
            if let Some((arc, _)) = label.from
                && label.node != root
            {
                tree.set(label.node, arc);
            }
        }
        tree
    }

    #[inline]
    pub(crate) fn weight(&self, label: LabelId) -> &W {
        &self.all[label as usize].weight
    }

    pub(crate) fn map<V>(self, mut f: impl FnMut(W) -> V) -> Labels<V> {
        let mapped = |Label { weight, node, from }| Label { weight: f(weight), node, from };
        Labels { all: self.all.into_iter().map(mapped).collect(), fronts: self.fronts }
    }

    /// The paths of a node's front; none for a node of a larger graph.
    pub(crate) fn paths(&self, node: NodeId, direction: Direction) -> Vec<WeightedPath<W>> {
        let path = |&last: &LabelId| {
            let nodes = self.chain(last).map(|label| label.node.index()).collect();
            let arcs = self.chain(last).filter_map(|label| Some(label.from?.0)).collect();
            let path = WeightedPath { weight: self.weight(last).clone(), nodes, arcs };
            if direction == Direction::Away { path.reversed() } else { path }
        };
        self.fronts.get(node.index()).into_iter().flatten().map(path).collect()
    }
}
