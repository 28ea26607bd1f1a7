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
pub struct Regions<'a, Q = Rational> {
    instance: Arc<Instance<'a, Q>>,
    trees: Trees<'a>,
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
            if Cell::new(&self.instance, tree?).dimension_with(&self.control)?
                == Some(self.instance.origins.len())
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn tree(&self) -> &Tree {
        self.trees.current()
    }
}
