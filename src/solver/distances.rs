//! One column of the parametric star: each node's distance as a tropical polynomial.
//!
//! The terms that a distance needs are the affine functions that it is on the regions. With a few
//! shared variables the pivots list those regions quickly, and the terms are read off their trees.
//! Otherwise labels are corrected: paths are extended arc by arc until no node gains a term.
//!
//! The *parametric star* is the matrix of all distances, as functions of the variables. Variables
//! are *shared* if the network is not separated, as when one is on several arcs. A *label* is a
//! path to the target, kept as its weight, its first arc and the label of the rest.

use std::collections::HashSet;

use rustc_hash::FxHashMap;

use super::{Method, Solver};
use crate::Result;
use crate::algebra::{Monoid, Semigroup};
use crate::control::Pace;
use crate::graph::{NodeId, NodeRef, Tree};
use crate::linear::Affine;
use crate::number::Field;
use crate::parametric::{Polynomial, column};
use crate::paths::{ColumnWithPaths, Labels};
use crate::polyhedra::CONE_VARIABLES;

impl<Q: Field> Solver<'_, Q> {
    /// Each node's distance as a tropical polynomial, with a path for each term: one column or row
    /// of the [`ParametricStar`](crate::parametric::ParametricStar), without the matrix.
    ///
    /// # Errors
    ///
    /// If the target is unknown, a distance has too many terms, or the work is stopped.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_9();
    /// let column = Solver::new(&network)?.distances("a")?;
    /// assert_eq!(column.distances()[network.graph().node("d")?.index()].to_string(), "min(3+x, 4)");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn distances(&self, target: impl NodeRef) -> Result<ColumnWithPaths<Polynomial<Q>>> {
        let instance = &self.instance;
        let target = self.network().graph().node(target)?;
        let has_few_shared_variables =
            instance.separated.is_none() && instance.origins.len() <= CONE_VARIABLES;
        let labels =
            if has_few_shared_variables && instance.integer_network(&self.control)?.is_some() {
                self.labels_of_regions(target)?
            } else {
                column(instance.oriented(), target, &instance.sides, &self.control)?
            };
        let mut distances = Vec::with_capacity(instance.graph().node_count());
        let mut pace = Pace::new(&self.control);
        for node in instance.graph().nodes() {
            pace.advance(labels.weights(node).map(|term| 1 + term.terms().len()).sum())?;
            distances.push(labels.weights(node).cloned().collect());
        }
        Ok(ColumnWithPaths {
            distances,
            labels: labels.map(Polynomial::from),
            direction: instance.direction,
        })
    }

    /// For each node, a path for each function that its distance is on some region.
    fn labels_of_regions(&self, target: NodeId) -> Result<Labels<Affine<Q>>> {
        let graph = self.instance.graph();
        let mut pace = Pace::new(&self.control);
        let mut trees = self.clone().with_method(Method::Search).region_trees(target)?;
        let mut labels = Labels::new(graph.node_count());
        // The label of each node's path in the current tree.
        let mut current = vec![None; graph.node_count()];
        current[target.index()] = Some(labels.push(target, Affine::neutral(), None));
        // The label of each path so far, under its first arc and the label of the rest.
        let mut known = FxHashMap::default();
        let mut previous = Tree::empty(0, target);

        while let Some(tree) = trees.advance()? {
            let children = |node| {
                let entering = graph.entering(node, target);
                entering.filter(|arc| tree.arc(arc.tail()) == Some(arc.id())).map(|arc| arc.tail())
            };
            let mut stale: Vec<NodeId> =
                graph.nodes().filter(|&node| tree.arc(node) != previous.arc(node)).collect();

            // Forget the labels below each changed arc.
            let mut below = stale.clone();
            while let Some(node) = below.pop() {
                if current[node.index()].take().is_some() {
                    below.extend(children(node));
                }
            }

            // Find them again from above. A node whose parent has no label yet comes again, as a
            // child.
            while let Some(node) = stale.pop() {
                if current[node.index()].is_some() {
                    continue;
                }
                let Some(id) = tree.arc(node) else { continue };
                let arc = graph.arc(id);
                let Some(rest) = current[arc.head().index()] else { continue };
                pace.advance(1)?;
                let label = known.entry((id, rest)).or_insert_with(|| {
                    labels.push(node, arc.weight().plus(labels.weight(rest)), Some((id, rest)))
                });
                current[node.index()] = Some(*label);
                stale.extend(children(node));
            }
            previous.clone_from(tree);
        }

        // Of paths with the same weight, keep one.
        for node in graph.nodes() {
            let mut terms = HashSet::new();
            labels.retain(node, |weight| terms.insert(weight.clone()));
        }
        Ok(labels)
    }
}
