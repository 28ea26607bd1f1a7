//! Listing, counting and sampling, behind one type for every weight.

use std::collections::btree_set;
use std::fmt;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::count::{Ranking, TreeCounter};
use super::list::Lister;
use super::search::check;
use super::{Cursor, Search, Ties, Trees};
use crate::algebra::{Guide, Monoid};
use crate::cache::Cache;
use crate::graph::{Digraph, NodeId, NodeRef, Tree};
use crate::number::BigUint;
use crate::random::Random;
use crate::{Control, Result, limits};

/// The complete search on weights of your own, with the hints of a [`Guide`]. It is what a
/// [`Solver`](crate::Solver) runs.
///
/// ```
/// use tropath::{algebra::Unguided, prelude::*, trees::TreeSearch};
///
/// // Each of 50 nodes has two arcs to t, of which neither beats the other.
/// let mut graph = Digraph::new();
/// for node in 0..50 {
///     graph.add_arc(node.to_string(), "t", Product(1, 2));
///     graph.add_arc(node.to_string(), "t", Product(2, 1));
/// }
/// let search = TreeSearch::new(&graph, "t", Unguided::new(Natural), Ties::Distinct)?;
/// assert_eq!(search.count()?, (1_u64 << 50).into());
/// assert_eq!(search.sample(3, 7)?.count(), 3);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone)]
pub struct TreeSearch<'a> {
    search: Arc<dyn AnySearch<'a> + 'a>,
    cache: Arc<Cache>,
    control: Control,
}

/// A [`Search`] without its types of weight and guide.
trait AnySearch<'a>: Send + Sync {
    fn list(self: Arc<Self>, budget: usize, control: &Control) -> Trees<'a>;

    fn counter(
        self: Arc<Self>,
        cache: &Arc<Cache>,
        control: &Control,
    ) -> Box<dyn Ranking + Send + 'a>;
}

impl<'a, W: Monoid + Send + Sync + 'a, G: Guide<W> + Send + Sync + 'a> AnySearch<'a>
    for Search<W, G>
{
    fn list(self: Arc<Self>, budget: usize, control: &Control) -> Trees<'a> {
        Trees::new(Lister::new(self, budget, control))
    }

    fn counter(
        self: Arc<Self>,
        cache: &Arc<Cache>,
        control: &Control,
    ) -> Box<dyn Ranking + Send + 'a> {
        Box::new(TreeCounter::new(self, cache, control))
    }
}

impl<'a> TreeSearch<'a> {
    /// Prepares the search toward `target`. Its cache may grow to 1 GiB.
    ///
    /// # Errors
    ///
    /// As [`search`](super::search).
    pub fn new<W: Monoid + Send + Sync + 'a>(
        graph: &Digraph<W>,
        target: impl NodeRef,
        guide: impl Guide<W> + Send + Sync + 'a,
        ties: Ties,
    ) -> Result<Self> {
        Self::new_with(graph, target, guide, ties, &Control::new())
    }

    /// [`new`](Self::new), for work that may be stopped, here and later.
    pub fn new_with<W: Monoid + Send + Sync + 'a>(
        graph: &Digraph<W>,
        target: impl NodeRef,
        guide: impl Guide<W> + Send + Sync + 'a,
        ties: Ties,
        control: &Control,
    ) -> Result<Self> {
        let target = graph.node(target)?;
        check(graph, &guide)?;
        let search = Search::on(graph, target, guide, ties, control)?;
        Ok(Self::of(search, &Arc::new(Cache::new(Cache::USUAL_BYTES)), control))
    }

    /// For a search that is prepared already, and a cache that others may share.
    pub(crate) fn of<W: Monoid + Send + Sync + 'a>(
        search: Search<W, impl Guide<W> + Send + Sync + 'a>,
        cache: &Arc<Cache>,
        control: &Control,
    ) -> Self {
        Self { search: Arc::new(search), cache: Arc::clone(cache), control: control.clone() }
    }

    /// Lets `control` stop the work and watch it.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The trees, one at a time. Memory does not grow with their number.
    pub fn trees(&self) -> Trees<'a> {
        Arc::clone(&self.search).list(self.cache.bytes(), &self.control)
    }

    /// The number of trees, found without listing them.
    ///
    /// # Errors
    ///
    /// If the work is stopped.
    pub fn count(&self) -> Result<BigUint> {
        self.counter().count()
    }

    /// The tree in this place of the list, from 0; `None` if there are not that many.
    ///
    /// # Errors
    ///
    /// If the work is stopped.
    ///
    /// ```
    /// use tropath::{algebra::Unguided, prelude::*, trees::TreeSearch};
    ///
    /// let graph = Digraph::from_iter([("s", "t", Product(1, 2)), ("s", "t", Product(2, 1))]);
    /// let search = TreeSearch::new(&graph, "t", Unguided::new(Natural), Ties::Distinct)?;
    /// assert_eq!(search.nth(1_u8)?, search.trees().nth(1).transpose()?);
    /// assert_eq!(search.nth(2_u8)?, None);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn nth(&self, index: impl Into<BigUint>) -> Result<Option<Tree>> {
        self.counter().nth(&index.into())
    }

    /// `size` different trees, or all if there are fewer, in the order of the list. Each such set is
    /// equally likely, and a seed gives the same one on every platform.
    ///
    /// # Errors
    ///
    /// If the work is stopped, or the sample would have more than [`TREES`](limits::TREES).
    pub fn sample(&self, size: usize, seed: u64) -> Result<Trees<'a>> {
        let counter = self.counter();
        let count = counter.count()?;
        let size = count.to_usize().map_or(size, |count| count.min(size));
        limits::check("the number of trees in a sample", size, limits::TREES)?;
        let indices = Random::new(seed).subset(&count, size).into_iter();
        Ok(Trees::new(Sample { indices, counter, tree: Tree::empty(0, NodeId(0)) }))
    }

    fn counter(&self) -> Box<dyn Ranking + Send + 'a> {
        Arc::clone(&self.search).counter(&self.cache, &self.control)
    }
}

impl fmt::Debug for TreeSearch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TreeSearch").finish_non_exhaustive()
    }
}

/// The trees in some places of the list, each found when it is asked for.
struct Sample<'a> {
    indices: btree_set::IntoIter<BigUint>,
    counter: Box<dyn Ranking + Send + 'a>,
    tree: Tree,
}

impl Cursor for Sample<'_> {
    fn advance(&mut self) -> Result<bool> {
        let Some(index) = self.indices.next() else { return Ok(false) };
        let Some(tree) = self.counter.nth(&index)? else { return Ok(false) };
        self.tree = tree;
        Ok(true)
    }

    fn tree(&self) -> &Tree {
        &self.tree
    }
}
