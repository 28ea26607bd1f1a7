//! The shapes of many cells, one after another.

use std::fmt;
use std::sync::Arc;

use super::separated::Outlines;
use super::{Cell, Instance, Shape};
use crate::number::{Field, Rational};
use crate::{Control, Result};

/// Lends the [`Shape`] of one cell after another. With separated variables the regions of a target
/// share most of their facets and coordinates, so this is many times as fast as [`Cell::shape`].
///
/// ```
/// use tropath::{prelude::*, regions::Shaper};
///
/// let network = tropath::paper::families::example_9();
/// let (mut shaper, mut walls) = (Shaper::new(&Control::new()), Vec::new());
/// for region in Solver::new(&network)?.regions("a")? {
///     walls.push(shaper.shape(&region?)?.to_string());
/// }
/// assert_eq!(walls, ["x <= 1", "1 <= x <= 3", "x >= 3"]);
/// # Ok::<(), tropath::Error>(())
/// ```
pub struct Shaper<'n, Q = Rational> {
    outlines: Option<(Arc<Instance<'n, Q>>, Outlines<Q>)>,
    other: Option<Shape<Q>>,
    control: Control,
}

impl<'n, Q: Field> Shaper<'n, Q> {
    /// One that `control` can stop.
    pub fn new(control: &Control) -> Self {
        Self { outlines: None, other: None, control: control.clone() }
    }

    /// The shape of a cell of any solver. Its point may differ from the one of [`Cell::shape`].
    ///
    /// # Errors
    ///
    /// If the work is stopped.
    pub fn shape(&mut self, cell: &Cell<'n, Q>) -> Result<&Shape<Q>> {
        if cell.is_listed && cell.instance.polytropal().is_some() {
            self.outlines.take_if(|(known, _)| !Arc::ptr_eq(known, &cell.instance));
            let (instance, outlines) = self
                .outlines
                .get_or_insert_with(|| (Arc::clone(&cell.instance), Outlines::new(&cell.instance)));
            outlines.trace_region(instance, cell.tree(), &self.control)?;
            return Ok(&outlines.shape);
        }
        Ok(self.other.insert(cell.shape(&self.control)?))
    }
}

impl<Q> fmt::Debug for Shaper<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shaper").finish_non_exhaustive()
    }
}
