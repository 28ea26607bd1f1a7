//! Listing and counting trees, in the solver's arithmetic.

use std::sync::Arc;

use super::{Method, Solver};
use crate::algebra::{Cancellative, Monoid, Order, Perturbed, PerturbedOrder};
use crate::cache::Cache;
use crate::graph::{Digraph, NodeId, NodeRef, Tree};
use crate::number::{BigUint, Field, Scalar, with_width};
use crate::parametric::{AnySeparated, Label, Separated, VariableSet, WideSet};
use crate::trees::{Search, Ties, Traversal, TreeSearch, Trees};
use crate::{Control, Result};

impl<'n, Q: Field> Solver<'n, Q> {
    /// The shortest-path trees toward `target`, one at a time. Memory does not grow with their
    /// number.
    ///
    /// # Errors
    ///
    /// If the target is unknown, or an arc can be negative.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "s t x \n s t 2".parse()?;
    /// let s = network.graph().node("s")?;
    /// let mut distances = Vec::new();
    /// for tree in Solver::new(&network)?.trees("t")? {
    ///     distances.push(tree?.distances(network.graph())?[s.index()].to_string());
    /// }
    /// distances.sort();
    /// assert_eq!(distances, ["2", "x"]);
    /// # Ok::<(), tropath::Error>(())
    /// ```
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
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_16();
    /// assert_eq!(Solver::new(&network)?.count_trees("9")?, 30_u8.into());
    /// # Ok::<(), tropath::Error>(())
    /// ```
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
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_16();
    /// let solver = Solver::new(&network)?;
    /// assert_eq!(solver.nth_tree("9", 29_u8)?, solver.trees("9")?.last().transpose()?);
    /// assert_eq!(solver.nth_tree("9", 30_u8)?, None);
    /// # Ok::<(), tropath::Error>(())
    /// ```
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
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_16();
    /// let solver = Solver::new(&network)?;
    /// let seed = 7;
    /// assert_eq!(solver.sample_trees("9", 5, seed)?.count(), 5);
    /// assert_eq!(solver.sample_trees("9", 100, seed)?.count(), 30);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn sample_trees(&self, target: impl NodeRef, size: usize, seed: u64) -> Result<Trees<'n>> {
        self.search(target)?.sample(size, seed)
    }

    /// The complete search, on compact weights if the variables are separated.
    fn search(&self, target: impl NodeRef) -> Result<TreeSearch<'n>> {
        let target = self.network().graph().node(target)?;
        self.instance.check_nonnegative()?;
        let graph = self.instance.graph();
        let control = &self.control;
        match &self.instance.separated {
            Some(separated) => separated_search(separated, target, self.ties, &self.cache, control),
            None => {
                let order = self.network().parameters();
                let search = Search::on(graph, target, order, self.ties, control)?;
                Ok(TreeSearch::of(search, &self.cache, control))
            }
        }
    }

    /// Algorithms 1 and 2.
    pub(super) fn traversal(&self, target: NodeId, ties: Ties) -> Result<Trees<'n>> {
        self.instance.check_nonnegative()?;
        let corner = self.instance.origins.iter().cloned().collect();
        let first = self.tree_at(target, &corner)?;
        let graph = self.instance.graph();
        let control = &self.control;
        match &self.instance.separated {
            Some(separated) => {
                separated_traversal(separated, &graph.map(|_| ()), first, ties, control)
            }
            None => traverse(graph, first, self.network().parameters(), ties, control),
        }
    }
}

/// The complete search on compact weights. This is not generic in the field, so that it is compiled
/// only once.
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
        // A set of up to 64 variables is one machine word.
        AnySeparated::I64(graph) if graph.variable_count() <= 64 => {
            on::<_, u64>(graph, target, ties, cache, control)
        }
        separated => {
            with_width!(separated, graph => on::<_, WideSet>(graph, target, ties, cache, control))
        }
    }
}

/// Algorithm 2 on compact weights, also compiled only once.
fn separated_traversal(
    separated: &AnySeparated,
    graph: &Digraph<()>,
    first: Tree,
    ties: Ties,
    control: &Control,
) -> Result<Trees<'static>> {
    with_width!(separated, compact => {
        let mut labels = vec![Label::<_, WideSet>::neutral(); graph.arc_count()];
        for (arc, _) in compact.arcs() {
            labels[arc.id.index()] = compact.label(arc);
        }
        let labelled = graph.map_arcs(|arc| labels[arc.id().index()].clone());
        traverse(&labelled, first, compact.widths.clone(), ties, control)
    })
}

/// Algorithm 2, with the weights perturbed unless tied trees are wanted.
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
