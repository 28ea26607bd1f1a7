//! Regions, one at a time.

use std::fmt;
use std::sync::Arc;

use super::{Cell, Instance};
use crate::graph::Tree;
use crate::number::{Field, Rational};
use crate::trees::{Cursor, Trees};
use crate::{Control, Result};

/// The regions toward one target, found as they are asked for. Their order is always the same.
///
/// It ends after the first error, such as [`Error::Stopped`](crate::Error::Stopped).
///
/// ```
/// use tropath::prelude::*;
///
/// let network = tropath::paper::families::example_9();
/// let mut facets = Vec::new();
/// for region in Solver::new(&network)?.regions("a")? {
///     facets.push(region?.to_string());
/// }
/// assert_eq!(facets, ["0 <= x <= 1", "1 <= x <= 3", "x >= 3"]);
/// # Ok::<(), tropath::Error>(())
/// ```
pub struct Regions<'a, Q = Rational> {
    instance: Arc<Instance<'a, Q>>,
    trees: Trees<'a>,
    /// Whether the trees come from the direct search for regions.
    is_direct: bool,
}

impl<'a, Q> Regions<'a, Q> {
    pub(crate) fn new(instance: &Arc<Instance<'a, Q>>, trees: Trees<'a>, is_direct: bool) -> Self {
        Self { instance: Arc::clone(instance), trees, is_direct }
    }

    /// Lends the tree of the next region, without copying it.
    ///
    /// # Errors
    ///
    /// If the work is stopped.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_9();
    /// let c = network.graph().node("c")?;
    /// let mut regions = Solver::new(&network)?.regions("a")?;
    /// let mut next_nodes = Vec::new();
    /// while let Some(tree) = regions.advance()? {
    ///     let arc = network.graph().arc(tree.arc(c).unwrap());
    ///     next_nodes.push(network.graph().name(arc.head()));
    /// }
    /// assert_eq!(next_nodes, ["b", "b", "a"]);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn advance(&mut self) -> Result<Option<&Tree>> {
        self.trees.advance()
    }
}

impl<'a, Q: Field> Iterator for Regions<'a, Q> {
    type Item = Result<Cell<'a, Q>>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.trees.next()?.map(|tree| {
            let mut cell = Cell::new(&self.instance, tree);
            cell.is_listed = self.is_direct;
            cell
        }))
    }
}

impl<Q: Field> std::iter::FusedIterator for Regions<'_, Q> {}

impl<Q> fmt::Debug for Regions<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Regions").finish_non_exhaustive()
    }
}

/// The paper's way to the regions: go through trees, and keep those whose cell is full.
pub(crate) struct FullCells<'a, Q> {
    trees: Trees<'a>,
    instance: Arc<Instance<'a, Q>>,
    control: Control,
}

impl<'a, Q> FullCells<'a, Q> {
    pub(crate) fn new(
        instance: &Arc<Instance<'a, Q>>,
        trees: Trees<'a>,
        control: &Control,
    ) -> Self {
        Self { trees, instance: Arc::clone(instance), control: control.clone() }
    }
}

impl<Q: Field> Cursor for FullCells<'_, Q> {
    fn advance(&mut self) -> Result<bool> {
        for tree in self.trees.by_ref() {
            let dimension = Cell::new(&self.instance, tree?).dimension_with(&self.control)?;
            if dimension == Some(self.instance.origins.len()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn tree(&self) -> &Tree {
        self.trees.current()
    }
}
