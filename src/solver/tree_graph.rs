//! The graph of trees G(D), and the dual graph of the subdivision (Remark 12).

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use itertools::Itertools;

use super::Solver;
use crate::algebra::{MinPlus, Semigroup};
use crate::control::Pace;
use crate::graph::{NodeRef, Tree};
use crate::number::Field;
use crate::paths::dijkstra_with;
use crate::regions::Shaper;
use crate::trees::{Ties, Trees};
use crate::{Result, limits};

/// An undirected graph whose vertices are trees.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TreeGraph {
    trees: Vec<Tree>,
    edges: Vec<(usize, usize)>,
}

impl TreeGraph {
    /// The vertices.
    pub fn trees(&self) -> &[Tree] {
        &self.trees
    }

    /// The edges, as increasing pairs of places in [`trees`](Self::trees), in order.
    pub fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    /// The connected components, as increasing lists of places in [`trees`](Self::trees).
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut neighbours =
            self.edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).into_group_map();
        let mut is_seen = vec![false; self.trees.len()];
        let component = |start: usize| {
            let (mut members, mut open) = (Vec::new(), vec![start]);
            while let Some(tree) = open.pop() {
                if !std::mem::replace(&mut is_seen[tree], true) {
                    members.push(tree);
                    open.extend(neighbours.remove(&tree).unwrap_or_default());
                }
            }
            members.into_iter().sorted_unstable().collect_vec()
        };
        (0..self.trees.len()).map(component).filter(|members| !members.is_empty()).collect()
    }
}

/// Passing over the trees is far cheaper than keeping them, so this refuses at once.
fn check_count(mut trees: Trees) -> Result<()> {
    let mut count = 0;
    while trees.advance()?.is_some() {
        count += 1;
        limits::check("the number of trees in a graph of trees", count, limits::TREES)?;
    }
    Ok(())
}

impl<Q: Field> Solver<'_, Q> {
    /// G(D): the [`trees`](Self::trees), with an edge between two that differ in one arc. Among
    /// tied trees it has the one that symbolic perturbation picks, unless the solver has
    /// [`Ties::All`].
    ///
    /// # Errors
    ///
    /// If the target is unknown, the work is stopped, or there are more than
    /// [`TREES`](limits::TREES).
    pub fn tree_graph(&self, target: impl NodeRef) -> Result<TreeGraph> {
        let (target, mut trees) = (self.network().graph().node(target)?, Vec::new());
        check_count(self.trees(target)?)?;
        for tree in self.trees(target)? {
            self.control.advance(1)?;
            trees.push(if self.ties == Ties::All { tree? } else { self.perturbed(&tree?)? });
        }
        let mut varying = Vec::new();
        for node in self.network().graph().nodes() {
            self.control.advance(1)?;
            if !trees.iter().map(|tree| tree.arc(node)).all_equal() {
                varying.push(node);
            }
        }
        let mut edges = Vec::new();
        for &free in &varying {
            let mut alike = HashMap::<_, Vec<usize>>::new();
            for (place, tree) in trees.iter().enumerate() {
                self.control.advance(1)?;
                let others =
                    varying.iter().filter(|&&node| node != free).map(|&node| tree.arc(node));
                alike.entry(others.collect_vec()).or_default().push(place);
            }
            for alike in alike.into_values() {
                edges.extend(alike.into_iter().array_combinations().map(|[a, b]| (a, b)));
            }
        }
        edges.sort_unstable();
        Ok(TreeGraph { trees, edges })
    }

    /// The dual graph: the tree of each of the [`regions`](Self::regions), with an edge between two
    /// whose regions meet in dimension k − 1. On generic input it is a subgraph of G(D).
    ///
    /// # Errors
    ///
    /// As [`tree_graph`](Self::tree_graph).
    pub fn dual_graph(&self, target: impl NodeRef) -> Result<TreeGraph> {
        let (target, mut trees, mut edges) =
            (self.network().graph().node(target)?, Vec::new(), Vec::new());
        check_count(self.region_trees(target)?)?;
        // The sum of all distances is concave, and bends at each facet. So two regions share one
        // exactly if their sums agree on its hyperplane.
        let (mut beside, mut shaper) = (HashMap::new(), Shaper::new(&self.control));
        for cell in self.regions(target)? {
            let (cell, own) = (cell?, trees.len());
            let sum = cell.distance_sum();
            for facet in shaper.shape(&cell)?.walls() {
                let Some((variable, lead)) = facet.form().terms().first() else { continue };
                let plane = facet.form().times(&lead.inverse());
                let on_plane = sum
                    .coefficient(variable)
                    .map_or_else(|| sum.clone(), |slope| sum.minus(&plane.times(slope)));
                match beside.entry((plane, on_plane)) {
                    Entry::Occupied(other) => edges.push((other.remove(), own)),
                    Entry::Vacant(place) => _ = place.insert(own),
                }
            }
            trees.push(self.perturbed(cell.tree())?);
        }
        edges.sort_unstable();
        Ok(TreeGraph { trees, edges })
    }

    /// The tree with the same distances that symbolic perturbation picks.
    fn perturbed(&self, tree: &Tree) -> Result<Tree> {
        let graph = self.instance.graph();
        let distances = tree.distances_with(graph, &self.control)?;
        let mut is_slack = Vec::with_capacity(graph.arc_count());
        let mut pace = Pace::new(&self.control);
        for arc in graph.arcs() {
            pace.advance(1)?;
            let through: MinPlus<_> =
                distances[arc.head().index()].map(|rest| arc.weight().plus(rest));
            is_slack.push(through != distances[arc.tail().index()]);
        }
        let penalties = graph.map_arcs(|arc| usize::from(is_slack[arc.id().index()]));
        dijkstra_with(&penalties.perturbed(), tree.target(), &self.control)
    }
}
