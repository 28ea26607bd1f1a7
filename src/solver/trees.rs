//! Listing and counting trees, in the solver's arithmetic.

use super::{Method, Solver};
use crate::Result;
use crate::algebra::{Cancellative, Monoid, Order, PerturbedOrder};
use crate::graph::{Digraph, NodeId, NodeRef, Tree};
use crate::linear::Point;
use crate::number::{BigUint, Field, Scalar};
use crate::parametric::{Label, Nudge, Separated, VariableSet, WideSet, Widths, with_tuned};
use crate::trees::{Counter, Lister, Search, Ties, Traversal, Trees, initial_tree};

/// Evaluates `$body` with `$search` bound to the [`Search`] toward `$target`.
macro_rules! with_search {
    ($solver:expr, $target:expr, $search:ident => $body:expr) => {
        match &$solver.instance.tuned {
            Some(tuned) => $crate::parametric::with_tuned!(tuned, graph => {
                if graph.variable_count() <= 64 {
                    let $search = $solver.tuned_search::<_, u64>(graph, $target);
                    $body
                } else {
                    use $crate::parametric::WideSet;
                    let $search = $solver.tuned_search::<_, WideSet>(graph, $target);
                    $body
                }
            }),
            None => {
                let (graph, order) = ($solver.network().graph(), $solver.network().parameters());
                let $search = $crate::trees::Search::on(graph, $target, order, $solver.ties);
                $body
            }
        }
    };
}

pub(super) use with_search;

impl<'n, Q: Field> Solver<'n, Q> {
    /// The shortest-path trees toward `target`, one at a time. Memory does not grow with their
    /// number.
    ///
    /// # Errors
    ///
    /// If the target is unknown.
    pub fn trees(&self, target: impl NodeRef) -> Result<Trees<'n>> {
        let target = self.network().graph().node(target)?;
        match self.method {
            Method::Search => with_search!(self, target, search => {
                Ok(Trees::new(Lister::new(search, self.cache_bytes, &self.control)))
            }),
            Method::Traversal => self.traversal(target, self.ties),
        }
    }

    /// The number of [`trees`](Self::trees). The complete search finds it without listing them.
    ///
    /// # Errors
    ///
    /// If the target is unknown, or the work is stopped.
    pub fn count_trees(&self, target: impl NodeRef) -> Result<BigUint> {
        let target = self.network().graph().node(target)?;
        match self.method {
            Method::Search => with_search!(self, target, search => {
                Counter::new(search, &self.cache, &self.control).count()
            }),
            Method::Traversal => self.trees(target)?.tally(),
        }
    }

    pub(super) fn tuned_search<T: Scalar, V: VariableSet>(
        &self,
        graph: &Separated<T>,
        target: NodeId,
    ) -> Search<Label<T, V>, Widths<T>> {
        let entering =
            |node| graph.entering(node, target).iter().map(|arc| (arc.id, arc.tail, arc.label()));
        Search::new(graph.node_count(), target, entering, graph.widths.clone(), self.ties)
    }

    /// Algorithm 1, just inside the box from `point`: there no two different weights tie.
    pub(super) fn tree_at(&self, target: NodeId, point: &Point<Q>) -> Result<Tree> {
        let nudge = Nudge::into_box(point, self.network().parameters());
        initial_tree(
            &self.network().graph().try_map(|weight| nudge.germ(weight))?,
            target,
            Clone::clone,
        )
    }

    /// Algorithms 1 and 2.
    pub(super) fn traversal(&self, target: NodeId, ties: Ties) -> Result<Trees<'n>> {
        let first = self.tree_at(target, &self.instance.origins.iter().cloned().collect())?;
        let graph = self.network().graph();
        let Some(tuned) = &self.instance.tuned else {
            return self.traverse(graph.clone(), first, self.network().parameters(), ties);
        };
        with_tuned!(tuned, compact => {
            let mut labels = vec![Label::<_, WideSet>::neutral(); graph.arc_count()];
            compact.arcs().for_each(|(arc, _)| labels[arc.id.index()] = arc.label());
            let labelled = graph.map_arcs(|arc| labels[arc.id().index()].clone());
            self.traverse(labelled, first, compact.widths.clone(), ties)
        })
    }

    fn traverse<'a, W: Monoid + Cancellative + Send + 'a>(
        &self,
        graph: Digraph<W>,
        first: Tree,
        order: impl Order<W> + Send + 'a,
        ties: Ties,
    ) -> Result<Trees<'a>> {
        Ok(match ties {
            Ties::Distinct => Trees::new(Traversal::new(
                graph.perturbed(),
                first,
                PerturbedOrder(order),
                &self.control,
            )?),
            Ties::All => Trees::new(Traversal::new(graph, first, order, &self.control)?),
        })
    }
}
