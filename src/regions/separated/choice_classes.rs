//! The choices that tell regions apart, as inequalities between potentials.
//!
//! Each anchor that matters gets a potential: π_j is how far the distance through its arc lies
//! above its lowest value, and π_0 = 0. An anchored path then has the length `lowest + π_anchor`,
//! so a node's choice of path bounds differences of potentials, and so does each side of the box.
//! See `docs/algorithms.md`, "Regions are listed directly".

use std::collections::BTreeMap;

use itertools::Itertools;

use super::anchored_paths::{AnchoredPath, AnchoredPaths};
use crate::control::Pace;
use crate::graph::{ArcId, NodeId, Tree};
use crate::number::Scalar;
use crate::parametric::Separated;
use crate::polyhedra::Difference;
use crate::{Control, Result};

/// One of a node's paths, by its length `π_potential + excess`. A number that all paths of the
/// node share is left out.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Alternative<T> {
    pub(super) potential: usize,
    pub(super) excess: T,
}

impl<T: Scalar> Alternative<T> {
    /// The inequality which says that this one is no longer than `rival`.
    #[inline]
    pub(super) fn at_most(&self, rival: &Self) -> Difference<T> {
        let bound = rival.excess.minus(&self.excess);
        Difference { from: self.potential, to: rival.potential, bound }
    }
}

/// Nodes that have the same alternatives, and which therefore choose alike.
#[derive(Debug, Clone)]
pub(super) struct ChoiceClass<T> {
    /// The first of the nodes.
    pub(super) node: NodeId,
    /// By increasing excess, which starts at 0.
    pub(super) alternatives: Vec<Alternative<T>>,
    /// The potentials of the variable arcs that end at one of these nodes.
    pub(super) dependents: Vec<usize>,
    /// For each alternative, the arcs of those nodes whose arc depends on the choice.
    pub(super) arcs: Vec<Vec<(NodeId, ArcId)>>,
}

impl<T: Scalar> ChoiceClass<T> {
    /// Those of the alternatives, and then the dependents.
    pub(super) fn potentials(&self) -> impl Iterator<Item = usize> {
        let of_alternatives = self.alternatives.iter().map(|alternative| alternative.potential);
        of_alternatives.chain(self.dependents.iter().copied())
    }

    /// What must hold where an alternative is chosen: no other is shorter, and each dependent
    /// variable is at least its lower bound. All of these start at the chosen potential.
    #[inline]
    pub(super) fn demands(&self, choice: usize) -> impl Iterator<Item = Difference<T>> {
        let chosen = &self.alternatives[choice];
        let from = chosen.potential;
        let rivals = self.alternatives.iter().filter(move |rival| rival.potential != from);
        let lower_side = move |&to: &usize| Difference { from, to, bound: chosen.excess.negated() };
        rivals.map(|rival| chosen.at_most(rival)).chain(self.dependents.iter().map(lower_side))
    }
}

/// All choices toward one target. A region is one alternative from each class, such that their
/// demands and the fixed differences leave an interior.
pub(super) struct ChoiceClasses<T> {
    /// Those with dependents come first. After them, every choice leads to a region.
    pub(super) classes: Vec<ChoiceClass<T>>,
    /// What holds whatever is chosen.
    pub(super) fixed: Vec<Difference<T>>,
    /// The first arc of some path of each node.
    pub(super) base: Tree,
    /// The anchor of each potential.
    pub(super) anchors: Vec<u32>,
}

impl<T: Scalar> ChoiceClasses<T> {
    pub(super) fn new(graph: &Separated<T>, target: NodeId, control: &Control) -> Result<Self> {
        Self::of_paths(graph, &AnchoredPaths::new(graph, target, control)?, control)
    }

    pub(super) fn of_paths(
        graph: &Separated<T>,
        paths: &AnchoredPaths<T>,
        control: &Control,
    ) -> Result<Self> {
        let mut classifier = Classifier::new(paths);
        let mut pace = Pace::new(control);

        // Put each node that has several paths into its class.
        let mut base = Tree::empty(graph.node_count(), paths.nodes[0]);
        for &node in &paths.nodes[1..] {
            let path_count = paths.of(node).count();
            pace.advance(path_count)?;
            if let Some(path) = paths.of(node).next() {
                base.set(node, path.arc);
            }
            if path_count > 1 {
                let class = classifier.class(node);
                if !paths.of(node).map(|path| path.arc).all_equal() {
                    for (arcs, path) in class.arcs.iter_mut().zip(paths.shortest_first(node)) {
                        arcs.push((node, path.arc));
                    }
                }
            }
        }

        // Add the sides of the box. The variable of an anchor, counted from its lower bound, is its
        // potential less the shortest alternative of its head. Those can bring in further anchors.
        let mut fixed = Vec::new();
        let mut potential = 1;
        while let Some(&anchor) = classifier.anchors.get(potential) {
            let head = paths.heads[anchor as usize].expect("a path came through this arc");
            let alternatives = classifier.alternatives(head);
            pace.advance(alternatives.len())?;
            if let Some(width) = graph.width(anchor - 1) {
                for onward in &alternatives {
                    let bound = width.plus(&onward.excess);
                    fixed.push(Difference { from: potential, to: onward.potential, bound });
                }
            }
            // If the head has a choice, the lower side depends on it, and only π ≥ 0 is fixed.
            let floor = if let [only] = &alternatives[..] { only.potential } else { 0 };
            fixed.push(Difference { from: floor, to: potential, bound: T::neutral() });
            if alternatives.len() > 1 {
                classifier.class(head).dependents.push(potential);
            }
            potential += 1;
        }

        let Classifier { anchors, mut classes, .. } = classifier;
        classes.sort_by_key(|class| class.dependents.is_empty());
        Ok(Self { classes, fixed, base, anchors })
    }
}

/// Numbers the potentials and the classes in the order in which they are met.
struct Classifier<'a, T> {
    paths: &'a AnchoredPaths<T>,
    /// The anchor of each potential.
    anchors: Vec<u32>,
    potential_of: BTreeMap<u32, usize>,
    classes: Vec<ChoiceClass<T>>,
    class_of: BTreeMap<Vec<Alternative<T>>, usize>,
}

impl<'a, T: Scalar> Classifier<'a, T> {
    /// The target, which is anchor 0, has potential 0.
    fn new(paths: &'a AnchoredPaths<T>) -> Self {
        Self {
            paths,
            anchors: vec![0],
            potential_of: BTreeMap::from([(0, 0)]),
            classes: Vec::new(),
            class_of: BTreeMap::new(),
        }
    }

    fn alternatives(&mut self, node: NodeId) -> Vec<Alternative<T>> {
        let paths = self.paths.shortest_first(node);
        let shortest = paths.first().map_or_else(T::neutral, |path| path.lowest.clone());
        let alternative = |path: &AnchoredPath<T>| {
            let potential = *self.potential_of.entry(path.anchor).or_insert_with(|| {
                self.anchors.push(path.anchor);
                self.anchors.len() - 1
            });
            Alternative { potential, excess: path.lowest.minus(&shortest) }
        };
        paths.into_iter().map(alternative).collect()
    }

    fn class(&mut self, node: NodeId) -> &mut ChoiceClass<T> {
        let alternatives = self.alternatives(node);
        let place = *self.class_of.entry(alternatives).or_insert_with_key(|alternatives| {
            self.classes.push(ChoiceClass {
                node,
                alternatives: alternatives.clone(),
                dependents: Vec::new(),
                arcs: vec![Vec::new(); alternatives.len()],
            });
            self.classes.len() - 1
        });
        &mut self.classes[place]
    }
}
