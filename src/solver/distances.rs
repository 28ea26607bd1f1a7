//! One column of the parametric star.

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
        let (instance, target) = (&self.instance, self.network().graph().node(target)?);
        let is_few = instance.separated.is_none() && instance.origins.len() <= CONE_VARIABLES;
        let labels = match is_few && instance.integer_network(&self.control)?.is_some() {
            true => self.labels_of_regions(target)?,
            false => column(instance.oriented(), target, &instance.sides, &self.control)?,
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

    /// The terms of a distance are the functions that it is on the regions.
    fn labels_of_regions(&self, target: NodeId) -> Result<Labels<Affine<Q>>> {
        let (graph, mut pace) = (self.instance.graph(), Pace::new(&self.control));
        let mut trees = self.clone().with_method(Method::Search).region_trees(target)?;
        let (mut labels, mut current) =
            (Labels::new(graph.node_count()), vec![None; graph.node_count()]);
        current[target.index()] = Some(labels.push(target, Affine::neutral(), None));
        let (mut known, mut previous) = (FxHashMap::default(), Tree::empty(0, target));
        while let Some(tree) = trees.advance()? {
            // Forget the labels below each changed arc, and then find them again from above.
            let mut stale: Vec<NodeId> =
                graph.nodes().filter(|&node| tree.arc(node) != previous.arc(node)).collect();
            let children = |node| {
                graph.entering(node, target).filter(|arc| tree.arc(arc.tail()) == Some(arc.id()))
            };
            let mut open = stale.clone();
            while let Some(node) = open.pop() {
                if current[node.index()].take().is_some() {
                    open.extend(children(node).map(|arc| arc.tail()));
                }
            }
            while let Some(node) = stale.pop() {
                let Some(arc) = tree
                    .arc(node)
                    .map(|arc| graph.arc(arc))
                    .filter(|_| current[node.index()].is_none())
                else {
                    continue;
                };
                let Some(parent) = current[arc.head().index()] else { continue };
                pace.advance(1)?;
                let label = known.entry((arc.id(), parent)).or_insert_with(|| {
                    labels.push(
                        node,
                        arc.weight().plus(labels.weight(parent)),
                        Some((arc.id(), parent)),
                    )
                });
                current[node.index()] = Some(*label);
                stale.extend(children(node).map(|arc| arc.tail()));
            }
            previous.clone_from(tree);
        }
        for node in graph.nodes() {
            let mut terms = HashSet::new();
            labels.retain(node, |weight| terms.insert(weight.clone()));
        }
        Ok(labels)
    }
}
