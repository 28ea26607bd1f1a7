//! For each spanning tree, the open cone of constant weights on which it counts.
//!
//! The two conditions, for a tree and for a region, are the table in `docs/proofs.md`, "How the
//! maxima are proved". That the cones of a group do not meet is shown there by Theorems A and C.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::MOST_NODES;
use super::comparison::{ArcSet, Comparison, contains};
use super::cones::Cones;
use crate::control::Pace;
use crate::paper::complete_graph::CompleteGraph;
use crate::{Control, Result};

/// What is counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Quantity {
    Trees,
    Regions,
}

/// The arcs from a node to the target, by their places in the complete graph.
type PathToTarget = Vec<u8>;

/// A step of a cycle. Each set has one arc, or none if that would leave the target.
#[derive(Debug, Clone, Copy)]
struct CycleStep {
    along: ArcSet,
    against: ArcSet,
}

/// The spanning trees and the cycles of a complete graph.
#[derive(Debug)]
pub(super) struct Catalogue<'a> {
    pub(super) graph: &'a CompleteGraph,
    /// For each tree, the path of each node.
    trees: Vec<Vec<PathToTarget>>,
    /// The simple cycles, in both directions.
    cycles: Vec<Vec<CycleStep>>,
}

impl<'a> Catalogue<'a> {
    pub(super) fn new(graph: &'a CompleteGraph) -> Self {
        Self { graph, trees: spanning_trees(graph), cycles: simple_cycles(graph) }
    }

    /// The number of groups, which bounds the count and is quicker to find than the cones.
    pub(super) fn count_groups(&self, quantity: Quantity, variable: ArcSet) -> usize {
        let groups = self.trees.iter().map(|paths| group(quantity, paths, variable));
        groups.collect::<FxHashSet<_>>().len()
    }

    /// The cones of all trees if these arcs are variable, without some that are plainly empty.
    pub(super) fn cones(
        &self,
        quantity: Quantity,
        variable: ArcSet,
        control: &Control,
    ) -> Result<Cones> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        let mut pace = Pace::new(control);
        for paths in &self.trees {
            pace.advance(1)?;
            let sets = paths.iter().map(|path| path.iter().map(|arc| 1 << arc).sum()).collect_vec();
            let comparisons = match quantity {
                Quantity::Trees => self.unbeaten(&sets, variable),
                Quantity::Regions => self.optimal_somewhere(&sets, variable),
            };
            if let Some(cone) = irredundant(comparisons) {
                groups.entry(group(quantity, paths, variable)).or_default().push(cone);
            }
        }
        Cones::new(groups.into_values(), &mut pace)
    }

    /// When the tree with these paths is a shortest-path tree.
    ///
    /// A detour with a variable that the tree's path lacks is longer somewhere. Any other must have
    /// the greater constant.
    fn unbeaten(&self, paths: &[ArcSet], variable: ArcSet) -> Vec<Comparison> {
        let mut comparisons = Vec::new();
        for (arc, &(tail, head)) in self.graph.arcs.iter().enumerate() {
            let path = paths[tail];
            let detour = 1 << arc | paths[head];
            if detour & variable & !path == 0 {
                comparisons.push(Comparison::new(detour & !variable, path & !variable));
            }
        }
        comparisons
    }

    /// When the tree with these paths has a region.
    ///
    /// The potentials of a point inside the region satisfy a system of differences, so all cycles
    /// must be positive that run along constant arcs and against the tree's.
    fn optimal_somewhere(&self, paths: &[ArcSet], variable: ArcSet) -> Vec<Comparison> {
        let tree = paths.iter().fold(0, |tree, path| tree | path);
        let positivity = |cycle: &Vec<CycleStep>| {
            let mut longer = 0;
            let mut shorter = 0;
            for &CycleStep { along, against } in cycle {
                if against & tree != 0 {
                    shorter |= against & !variable;
                } else if along & !variable != 0 {
                    longer |= along;
                } else {
                    return None;
                }
            }
            Some(Comparison::new(longer, shorter))
        };
        self.cycles.iter().filter_map(positivity).collect()
    }
}

/// Each choice of a next node for the nodes 1 to n − 1 under which all reach the target.
fn spanning_trees(graph: &CompleteGraph) -> Vec<Vec<PathToTarget>> {
    let n = graph.nodes;
    let path = |next: &[usize], mut node: usize| {
        let mut arcs = Vec::new();
        // A walk of n arcs is caught in a cycle.
        while node != 0 && arcs.len() < n {
            arcs.push(graph.place(node, next[node - 1]) as u8);
            node = next[node - 1];
        }
        (node == 0).then_some(arcs)
    };
    (1..n)
        .map(|tail| (0..n).filter(move |&head| head != tail))
        .multi_cartesian_product()
        .filter_map(|next| (0..n).map(|node| path(&next, node)).collect())
        .collect()
}

/// Each cycle starts at its least node.
fn simple_cycles(graph: &CompleteGraph) -> Vec<Vec<CycleStep>> {
    let n = graph.nodes;
    let arc = |tail, head| if tail == 0 { 0 } else { 1 << graph.place(tail, head) };
    let step = |(from, to)| CycleStep { along: arc(from, to), against: arc(to, from) };
    (2..=n)
        .flat_map(|length| (0..n).permutations(length))
        .filter(|nodes| nodes.iter().min() == nodes.first())
        .map(|nodes| nodes.into_iter().circular_tuple_windows().map(step).collect())
        .collect()
}

/// Without the comparisons that always hold or follow from another; `None` if they plainly conflict.
fn irredundant(mut comparisons: Vec<Comparison>) -> Option<Vec<Comparison>> {
    comparisons.retain(|comparison| comparison.shorter != 0);
    // Now a comparison comes after those that imply it.
    comparisons.sort_by_key(|comparison| {
        comparison.longer.count_ones() + comparison.shorter.count_zeros()
    });
    let mut kept: Vec<Comparison> = Vec::new();
    for comparison in comparisons {
        if comparison.longer == 0 || kept.iter().any(|other| other.implies(comparison.opposite())) {
            return None;
        }
        if !kept.iter().any(|other| other.implies(comparison)) {
            kept.push(comparison);
        }
    }
    Some(kept)
}

/// Stands for a path without a variable arc, so that the key of a group is a few bytes.
const NO_ARC: u8 = u8::MAX;

/// What determines a tree or a region, by the proofs of the two bounds: the first variable arc on
/// each node's path, or only how many nodes have each.
fn group(quantity: Quantity, paths: &[PathToTarget], variable: ArcSet) -> [u8; MOST_NODES] {
    let mut firsts = [NO_ARC; MOST_NODES];
    for (first, path) in firsts.iter_mut().zip(paths) {
        *first = path.iter().copied().find(|&arc| contains(variable, arc.into())).unwrap_or(NO_ARC);
    }
    if quantity == Quantity::Regions {
        firsts.sort_unstable();
    }
    firsts
}
