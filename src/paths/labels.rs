//! For each node, the paths that no other one beats, by correcting labels.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::WeightedPath;
use crate::control::Pace;
use crate::graph::{Adjacency, ArcId, Direction, NodeId, Tree};
use crate::{Control, Result};

const NONE: u32 = u32::MAX;

/// A path: an arc, and the label that it extends.
#[derive(Debug, Clone)]
struct Label<W> {
    weight: W,
    node: NodeId,
    arc: ArcId,
    parent: u32,
}

/// How paths of weight `W` grow by arcs of weight `A`, and which of them are of use.
pub(crate) trait Rules<W, A> {
    /// Labels are passed on by increasing rank, and then in the order of their birth.
    type Rank: Ord;

    fn rank(&self, weight: &W) -> Self::Rank;

    fn extend(&self, weight: &W, arc: &A) -> W;

    /// Whether a path of weight `a` makes one of weight `b` needless.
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

#[derive(Debug, Clone)]
pub(crate) struct Labels<W> {
    all: Vec<Label<W>>,
    fronts: Vec<Vec<u32>>,
}

impl<W: Clone> Labels<W> {
    pub(crate) fn new(nodes: usize) -> Self {
        Self { all: Vec::new(), fronts: vec![Vec::new(); nodes] }
    }

    /// Only simple paths become labels, so this ends whatever the cycles weigh.
    pub(crate) fn search<A>(
        links: &Adjacency<A>,
        roots: &[NodeId],
        start: W,
        rules: &mut impl Rules<W, A>,
        control: &Control,
    ) -> Result<Self> {
        let (mut labels, mut pace) = (Self::new(links.node_count()), Pace::new(control));
        let mut open: BinaryHeap<_> = roots
            .iter()
            .map(|&root| Reverse((rules.rank(&start), labels.push(root, start.clone(), None))))
            .collect();
        while let Some(Reverse((_, parent))) = open.pop() {
            let node = labels.all[parent as usize].node;
            for link in
                if labels.fronts[node.index()].contains(&parent) { links.of(node) } else { &[] }
            {
                pace.advance(1 + labels.fronts[link.far.index()].len())?;
                let weight = rules.extend(&labels.all[parent as usize].weight, &link.weight);
                if labels.weights(link.far).any(|known| rules.covers(known, &weight))
                    || !rules.admits(&labels, link.far, &weight)?
                {
                    continue;
                }
                if rules.has_useful_cycles()
                    && labels.chain(parent).any(|label| label.node == link.far)
                {
                    let rest = labels.chain(parent).take_while(|label| label.node != link.far);
                    rules.on_cycle(
                        std::iter::once(link.id).chain(rest.map(|label| label.arc)).collect(),
                    )?;
                    continue;
                }
                let Self { all, fronts } = &mut labels;
                fronts[link.far.index()]
                    .retain(|&known| !rules.covers(&weight, &all[known as usize].weight));
                open.push(Reverse((
                    rules.rank(&weight),
                    labels.push(link.far, weight, Some((link.id, parent))),
                )));
            }
        }
        Ok(labels)
    }

    /// Adds a label to its node's front, and returns its number.
    pub(crate) fn push(&mut self, node: NodeId, weight: W, from: Option<(ArcId, u32)>) -> u32 {
        let ((arc, parent), number) = (from.unwrap_or((ArcId(NONE), NONE)), self.all.len() as u32);
        self.all.push(Label { weight, node, arc, parent });
        self.fronts[node.index()].push(number);
        number
    }

    fn chain(&self, label: u32) -> impl Iterator<Item = &Label<W>> {
        std::iter::successors(self.all.get(label as usize), |label| {
            self.all.get(label.parent as usize)
        })
    }

    pub(crate) fn weights(&self, node: NodeId) -> impl Iterator<Item = &W> {
        self.fronts[node.index()].iter().map(|&label| &self.all[label as usize].weight)
    }

    pub(crate) fn retain(&mut self, node: NodeId, mut keep: impl FnMut(&W) -> bool) {
        self.fronts[node.index()].retain(|&label| keep(&self.all[label as usize].weight));
    }

    /// The last arc of each node's first path.
    pub(crate) fn tree(&self, root: NodeId) -> Tree {
        let mut tree = Tree::empty(self.fronts.len(), root);
        let labels = self.fronts.iter().filter_map(|front| self.all.get(*front.first()? as usize));
        labels.filter(|label| label.node != root).for_each(|label| tree.set(label.node, label.arc));
        tree
    }

    pub(crate) fn weight(&self, label: u32) -> &W {
        &self.all[label as usize].weight
    }

    pub(crate) fn map<V>(self, mut f: impl FnMut(W) -> V) -> Labels<V> {
        let label =
            |Label { weight, node, arc, parent }| Label { weight: f(weight), node, arc, parent };
        Labels { all: self.all.into_iter().map(label).collect(), fronts: self.fronts }
    }

    /// The paths of a node's front; none for a node of a larger graph.
    pub(crate) fn paths(&self, node: NodeId, direction: Direction) -> Vec<WeightedPath<W>> {
        let path = |&label: &u32| {
            let nodes = self.chain(label).map(|own| own.node.index()).collect();
            let arcs =
                self.chain(label).filter(|own| own.parent != NONE).map(|own| own.arc).collect();
            let path =
                WeightedPath { weight: self.all[label as usize].weight.clone(), nodes, arcs };
            if direction == Direction::Away { path.reversed() } else { path }
        };
        self.fronts.get(node.index()).into_iter().flatten().map(path).collect()
    }
}
