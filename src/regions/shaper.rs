//! The shapes of many cells, one after another.

use std::fmt;
use std::sync::Arc;

use super::separated::{AnyTreeDecoder, FacetCache, TreeDecoder};
use super::{Cell, Instance, Shape};
use crate::graph::{NodeId, Tree};
use crate::number::{Field, Rational, map_width, with_width};
use crate::parametric::AnySeparated;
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
    polytropes: Option<PolytropeShaper<'n, Q>>,
    /// The latest shape that had to be built anew.
    other: Option<Shape<Q>>,
    control: Control,
}

impl<'n, Q: Field> Shaper<'n, Q> {
    /// A shaper whose work `control` can stop.
    pub fn new(control: &Control) -> Self {
        Self { polytropes: None, other: None, control: control.clone() }
    }

    /// The shape of a cell of any solver. Its point may differ from the one of [`Cell::shape`].
    ///
    /// # Errors
    ///
    /// If the work is stopped.
    pub fn shape(&mut self, cell: &Cell<'n, Q>) -> Result<&Shape<Q>> {
        if cell.is_listed
            && let Some(separated) = cell.instance.polytropal()
        {
            self.polytropes.take_if(|shaper| !Arc::ptr_eq(&shaper.instance, &cell.instance));
            let shaper =
                self.polytropes.get_or_insert_with(|| PolytropeShaper::new(&cell.instance));
            return shaper.shape(separated, cell.tree(), &self.control);
        }
        Ok(self.other.insert(cell.shape(&self.control)?))
    }
}

impl<Q> fmt::Debug for Shaper<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shaper").finish_non_exhaustive()
    }
}

/// What a [`Shaper`] keeps between the regions of one instance whose cells are polytropes.
struct PolytropeShaper<'n, Q> {
    instance: Arc<Instance<'n, Q>>,
    facets: FacetCache<Q>,
    /// For the latest target.
    decoder: Option<(NodeId, AnyTreeDecoder)>,
}

impl<'n, Q: Field> PolytropeShaper<'n, Q> {
    fn new(instance: &Arc<Instance<'n, Q>>) -> Self {
        Self { instance: Arc::clone(instance), facets: FacetCache::new(instance), decoder: None }
    }

    /// For a tree that the direct search for regions has listed in `separated`.
    fn shape(
        &mut self,
        separated: &AnySeparated,
        tree: &Tree,
        control: &Control,
    ) -> Result<&Shape<Q>> {
        let target = tree.target();
        if self.decoder.as_ref().is_none_or(|(latest, _)| *latest != target) {
            let decoder = map_width!(separated, graph => TreeDecoder::new(graph, target, control)?);
            self.decoder = Some((target, decoder));
        }
        let (_, decoder) = self.decoder.as_ref().expect("there is one for this target now");
        with_width!(decoder, decoder => {
            let potentials = decoder.potentials(tree);
            let polytrope = potentials.polytrope(control)?.expect("a region is not empty");
            self.facets.reshape(&potentials, &polytrope, &self.instance, control)?;
        });
        Ok(&self.facets.shape)
    }
}
