//! Listing and counting trees, in the solver's arithmetic.

use std::sync::Arc;

use super::{Method, Solver};
use crate::algebra::{Cancellative, Monoid, Order, Perturbed, PerturbedOrder};
use crate::cache::Cache;
use crate::control::Pace;
use crate::graph::{Digraph, NodeId, NodeRef, Tree};
use crate::linear::Point;
use crate::number::{BigUint, Field, Scalar, with_width};
use crate::parametric::{AnySeparated, Label, Nudge, Separated, VariableSet, WideSet};
use crate::paths::{any_tree, dijkstra_with};
use crate::trees::{Search, Ties, Traversal, TreeSearch, Trees};
use crate::{Control, Error, Result};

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
            Method::Search => Ok(self.search(target)?.trees()),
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
            Method::Search => self.search(target)?.count(),
            Method::Traversal => self.trees(target)?.tally(),
        }
    }

    /// The tree in this place, from 0, of the complete search's list, without listing the earlier
    /// ones. `None` if there are not that many.
    ///
    /// # Errors
    ///
    /// If the target is unknown, or the work is stopped.
    pub fn nth_tree(
        &self,
        target: impl NodeRef,
        index: impl Into<BigUint>,
    ) -> Result<Option<Tree>> {
        self.search(target)?.nth(index)
    }

    /// `size` different trees, or all if there are fewer, in the order of the complete search. Each
    /// such set is equally likely, and a seed gives the same one on every platform.
    ///
    /// # Errors
    ///
    /// If the target is unknown, the work is stopped, or the sample would have more than
    /// [`TREES`](crate::limits::TREES).
    pub fn sample_trees(&self, target: impl NodeRef, size: usize, seed: u64) -> Result<Trees<'n>> {
        self.search(target)?.sample(size, seed)
    }

    fn search(&self, target: impl NodeRef) -> Result<TreeSearch<'n>> {
        let (target, order) = (self.network().graph().node(target)?, self.network().parameters());
        self.instance.check_nonnegative()?;
        let (graph, control) = (self.instance.graph(), &self.control);
        match &self.instance.separated {
            Some(separated) => separated_search(separated, target, self.ties, &self.cache, control),
            None => {
                let search = Search::on(graph, target, order, self.ties, control)?;
                Ok(TreeSearch::of(search, &self.cache, control))
            }
        }
    }

    /// Algorithm 1, just inside the box from `point`: there no two different weights tie.
    pub(super) fn tree_at(&self, target: NodeId, point: &Point<Q>) -> Result<Tree> {
        let nudge = match &self.instance.signed {
            None => Nudge::into_box(point, self.network().parameters()),
            Some(signed) => {
                let flat =
                    || Error::invalid("the feasible domain has no interior, so it has no regions");
                Nudge::toward(point, signed.inside.as_ref().ok_or_else(flat)?)?
            }
        };
        let mut pace = Pace::new(&self.control);
        let germs = self
            .instance
            .graph()
            .try_map(|weight| pace.advance(1).and_then(|()| nudge.germ(weight)))?;
        if self.instance.signed.is_some() {
            any_tree(&germs, target, &self.control)
        } else {
            dijkstra_with(&germs.perturbed(), target, &self.control)
        }
    }

    /// Algorithms 1 and 2.
    pub(super) fn traversal(&self, target: NodeId, ties: Ties) -> Result<Trees<'n>> {
        self.instance.check_nonnegative()?;
        let first = self.tree_at(target, &self.instance.origins.iter().cloned().collect())?;
        let (graph, control) = (self.instance.graph(), &self.control);
        match &self.instance.separated {
            Some(separated) => {
                separated_traversal(separated, &graph.map(|_| ()), first, ties, control)
            }
            None => traverse(graph, first, self.network().parameters(), ties, control),
        }
    }
}

// These two are not generic, so that the searches on compact weights are compiled only once.
fn separated_search<'a>(
    separated: &AnySeparated,
    target: NodeId,
    ties: Ties,
    cache: &Arc<Cache>,
    control: &Control,
) -> Result<TreeSearch<'a>> {
    fn on<'a, T: Scalar, V: VariableSet>(
        graph: &Separated<T>,
        target: NodeId,
        ties: Ties,
        cache: &Arc<Cache>,
        control: &Control,
    ) -> Result<TreeSearch<'a>> {
        let entering = |node| {
            graph.entering(node, target).iter().map(|arc| (arc.id, arc.far, graph.label::<V>(arc)))
        };
        let search =
            Search::new(graph.node_count(), target, entering, graph.widths.clone(), ties, control)?;
        Ok(TreeSearch::of(search, cache, control))
    }
    match separated {
        AnySeparated::I64(graph) if graph.variable_count() <= 64 => {
            on::<_, u64>(graph, target, ties, cache, control)
        }
        separated => {
            with_width!(separated, graph => on::<_, WideSet>(graph, target, ties, cache, control))
        }
    }
}

fn separated_traversal(
    separated: &AnySeparated,
    graph: &Digraph<()>,
    first: Tree,
    ties: Ties,
    control: &Control,
) -> Result<Trees<'static>> {
    with_width!(separated, compact => {
        let mut labels = vec![Label::<_, WideSet>::neutral(); graph.arc_count()];
        compact.arcs().for_each(|(arc, _)| labels[arc.id.index()] = compact.label(arc));
        let labelled = graph.map_arcs(|arc| labels[arc.id().index()].clone());
        traverse(&labelled, first, compact.widths.clone(), ties, control)
    })
}

fn traverse<'a, W: Monoid + Cancellative + Send + 'a>(
    graph: &Digraph<W>,
    first: Tree,
    order: impl Order<W> + Send + 'a,
    ties: Ties,
    control: &Control,
) -> Result<Trees<'a>> {
    let graph = match ties {
        Ties::Distinct => graph.perturbed(),
        Ties::All => graph.map(|weight| Perturbed::unperturbed(weight.clone())),
    };
    Ok(Trees::new(Traversal::new(graph, first, PerturbedOrder(order), control)?))
}
