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
        let mut components = Vec::new();
        for start in 0..self.trees.len() {
            let mut members = Vec::new();
            let mut stack = vec![start];
            while let Some(tree) = stack.pop() {
                if !is_seen[tree] {
                    is_seen[tree] = true;
                    members.push(tree);
                    stack.extend(neighbours.remove(&tree).unwrap_or_default());
                }
            }
            if !members.is_empty() {
                members.sort_unstable();
                components.push(members);
            }
        }
        components
    }
}

/// Fails if there are too many trees for a graph. Passing over them is far cheaper than keeping
/// them, so this refuses at once.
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
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_9();
    /// // Two nodes choose between two arcs each, so the four trees form a square.
    /// let graph = Solver::new(&network)?.tree_graph("a")?;
    /// assert_eq!((graph.trees().len(), graph.edges().len()), (4, 4));
    /// assert_eq!(graph.components().len(), 1);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn tree_graph(&self, target: impl NodeRef) -> Result<TreeGraph> {
        let target = self.network().graph().node(target)?;
        check_count(self.trees(target)?)?;
        let mut trees = Vec::new();
        for tree in self.trees(target)? {
            self.control.advance(1)?;
            trees.push(if self.ties == Ties::All { tree? } else { self.perturbed(&tree?)? });
        }

        // Only the nodes at which some trees differ matter for the edges.
        let mut varying = Vec::new();
        for node in self.network().graph().nodes() {
            self.control.advance(1)?;
            if !trees.iter().map(|tree| tree.arc(node)).all_equal() {
                varying.push(node);
            }
        }

        // The trees that agree at all nodes but one form a clique.
        let mut edges = Vec::new();
        for &free in &varying {
            let mut cliques = HashMap::<_, Vec<usize>>::new();
            for (place, tree) in trees.iter().enumerate() {
                self.control.advance(1)?;
                let others =
                    varying.iter().filter(|&&node| node != free).map(|&node| tree.arc(node));
                cliques.entry(others.collect_vec()).or_default().push(place);
            }
            for clique in cliques.into_values() {
                edges.extend(clique.into_iter().array_combinations().map(|[a, b]| (a, b)));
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
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_9();
    /// // Three intervals of x in a row.
    /// assert_eq!(Solver::new(&network)?.dual_graph("a")?.edges(), [(0, 1), (1, 2)]);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn dual_graph(&self, target: impl NodeRef) -> Result<TreeGraph> {
        let target = self.network().graph().node(target)?;
        check_count(self.region_trees(target)?)?;
        let mut trees = Vec::new();
        let mut edges = Vec::new();
        let mut shaper = Shaper::new(&self.control);
        // The sum of all distances is concave, and bends at each facet. So two regions share one
        // exactly if their sums agree on its hyperplane. Under that hyperplane and that sum, each
        // facet waits here with its first region until the second comes.
        let mut unmatched = HashMap::new();
        for (region, cell) in self.regions(target)?.enumerate() {
            let cell = cell?;
            let sum = cell.distance_sum();
            for facet in shaper.shape(&cell)?.walls() {
                let Some((variable, lead)) = facet.form().terms().first() else { continue };
                let plane = facet.form().times(&lead.inverse());
                let sum_on_plane = match sum.coefficient(variable) {
                    Some(slope) => sum.minus(&plane.times(slope)),
                    None => sum.clone(),
                };
                match unmatched.entry((plane, sum_on_plane)) {
                    Entry::Occupied(neighbour) => edges.push((neighbour.remove(), region)),
                    Entry::Vacant(entry) => _ = entry.insert(region),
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
        // The trees with these distances are those without a slack arc, which here weigh nothing.
        let penalties = graph.map_arcs(|arc| usize::from(is_slack[arc.id().index()]));
        dijkstra_with(&penalties.perturbed(), tree.target(), &self.control)
    }
}
