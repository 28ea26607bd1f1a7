//! The polytrope of a listed region from the choices in its tree, without a pass over the graph.
//!
//! Regions differ only in the alternative that each class of nodes takes. The tree shows which one
//! that is, at the few nodes whose paths start with different arcs. So the work for a region grows
//! with the number of classes, and not with the size of the network.
//!
//! A path's *anchor* is its first variable arc, or 0 if it has none. A node has at most one
//! *alternative* for each anchor j, of the length `π_j + excess` up to a constant, and a *class* is
//! the nodes with the same alternatives. Here π_j is how far the distance through arc j lies above
//! its lowest value. The result is in other coordinates: σ_j sums the variables, each counted from
//! its lower bound, on the path that starts with arc j and then follows the tree.

use std::sync::Arc;

use super::anchored_paths::{AnchoredPath, AnchoredPaths};
use super::choice_classes::{Alternative, ChoiceClasses};
use super::potentials::Potentials;
use super::variable_tree::VariableTree;
use crate::graph::{ArcId, NodeId, Tree};
use crate::number::{Big, ByWidth, Scalar, Word};
use crate::parametric::Separated;
use crate::polyhedra::Difference;
use crate::{Control, Result};

/// A [`TreeDecoder`] in the numbers of its network.
pub(in crate::regions) type AnyTreeDecoder =
    ByWidth<TreeDecoder<Word<i64>>, TreeDecoder<Word<i128>>, TreeDecoder<Big>>;

/// Reads the inequalities of a region off its tree, for one target.
pub(in crate::regions) struct TreeDecoder<T> {
    graph: Arc<Separated<T>>,
    forks: Vec<Fork>,
    /// One node of each class.
    classes: Vec<Chooser<T>>,
    /// Each anchor that matters, with the head of its arc.
    anchors: Vec<(usize, Chooser<T>)>,
}

/// A node whose paths start with different arcs.
struct Fork {
    node: NodeId,
    /// For each of its paths, the first arc and where that leads.
    branches: Vec<(ArcId, Stop)>,
}

/// How far a node's path is known without a look at the tree.
#[derive(Clone, Copy)]
enum Stop {
    Anchor(usize),
    /// The place in the list of forks.
    Fork(usize),
}

/// A node whose choice is to be read.
struct Chooser<T> {
    first_stop: Stop,
    /// Here the number of a potential is that of its anchor.
    alternatives: Vec<Alternative<T>>,
}

impl<T: Scalar> TreeDecoder<T> {
    pub(in crate::regions) fn new(
        graph: &Arc<Separated<T>>,
        target: NodeId,
        control: &Control,
    ) -> Result<Self> {
        let paths = AnchoredPaths::new(graph, target, control)?;

        // The first stop of each node, from the target outward.
        let mut stops = vec![Stop::Anchor(0); graph.node_count()];
        let mut fork_nodes = Vec::new();
        for &node in &paths.nodes[1..] {
            let mut others = paths.of(node);
            let Some(first) = others.next() else { continue };
            stops[node.index()] = if others.clone().next().is_none() {
                Stop::Anchor(first.anchor as usize)
            } else if let Some(head) = first.head
                && others.all(|other| other.arc == first.arc)
            {
                stops[head.index()]
            } else {
                fork_nodes.push(node);
                Stop::Fork(fork_nodes.len() - 1)
            };
        }

        let branch = |path: &AnchoredPath<T>| match path.head {
            Some(head) => (path.arc, stops[head.index()]),
            None => (path.arc, Stop::Anchor(path.anchor as usize)),
        };
        let fork = |node| Fork { node, branches: paths.of(node).map(branch).collect() };
        let chooser = |node: NodeId| {
            let sorted = paths.shortest_first(node);
            let alternatives = sorted.iter().map(|path| Alternative {
                potential: path.anchor as usize,
                excess: path.lowest.minus(&sorted[0].lowest),
            });
            Chooser { first_stop: stops[node.index()], alternatives: alternatives.collect() }
        };
        let with_head = |&anchor: &u32| {
            let head = paths.heads[anchor as usize]?;
            Some((anchor as usize, chooser(head)))
        };
        let choices = ChoiceClasses::of_paths(graph, &paths, control)?;
        Ok(Self {
            graph: Arc::clone(graph),
            forks: fork_nodes.into_iter().map(fork).collect(),
            classes: choices.classes.iter().map(|class| chooser(class.node)).collect(),
            anchors: choices.anchors.iter().filter_map(with_head).collect(),
        })
    }

    /// The alternative that the tree takes: follow it from fork to fork, up to an anchor.
    fn chosen<'a>(&self, chooser: &'a Chooser<T>, tree: &Tree) -> &'a Alternative<T> {
        const LISTED: &str = "a listed region takes one of the anchored paths";
        let mut stop = chooser.first_stop;
        let anchor = loop {
            match stop {
                Stop::Anchor(anchor) => break anchor,
                Stop::Fork(place) => {
                    let Fork { node, branches } = &self.forks[place];
                    let taken = tree.arc(*node);
                    (_, stop) =
                        *branches.iter().find(|(arc, _)| Some(*arc) == taken).expect(LISTED);
                }
            }
        };
        chooser.alternatives.iter().find(|path| path.potential == anchor).expect(LISTED)
    }

    /// The cell of a tree that the direct search has listed. Its conditions name no arcs.
    pub(in crate::regions) fn potentials(&self, tree: &Tree) -> Potentials<'_, T> {
        let size = self.graph.variable_count() + 1;

        // Hang each anchor under the one that its head has chosen, parents first. Then π_j is
        // σ_j + lifts[j], where the lift sums the excesses of the choices on the way to the target.
        let mut variables = VariableTree::new(size);
        let mut lifts = vec![T::neutral(); size];
        let mut waiting: Vec<_> =
            self.anchors.iter().map(|(anchor, head)| (*anchor, self.chosen(head, tree))).collect();
        while !waiting.is_empty() {
            waiting.retain(|&(anchor, onward)| {
                let is_ready = variables.contains(onward.potential);
                if is_ready {
                    variables.attach(anchor, onward.potential);
                    lifts[anchor] = lifts[onward.potential].plus(&onward.excess);
                }
                !is_ready
            });
        }

        // In each class, the chosen alternative is no longer than its rivals.
        let length_at_origin = |path: &Alternative<T>| path.excess.plus(&lifts[path.potential]);
        let mut conditions = Vec::with_capacity(32);
        for class in &self.classes {
            let chosen = self.chosen(class, tree);
            for rival in &class.alternatives {
                if rival.potential == chosen.potential {
                    continue;
                }
                let bound = length_at_origin(rival).minus(&length_at_origin(chosen));
                let condition = Difference { from: chosen.potential, to: rival.potential, bound };
                if !variables.box_implies(&self.graph, &condition) {
                    conditions.push((ArcId(0), condition));
                }
            }
        }
        Potentials::of_conditions(&self.graph, variables, conditions)
    }
}
