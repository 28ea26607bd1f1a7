//! Pareto fronts between two nodes.

mod criteria;
mod namoa;
mod radix;

use super::WeightedPath;
use super::labels::{Labels, Rules};
use crate::algebra::{Monoid, Order};
use crate::graph::{Adjacency, Digraph, Direction, NodeId, NodeRef};
use crate::{Control, Error, Result};
pub use criteria::Criteria;

/// One path from `source` to `target` for each weight that no path beats, under any partial order.
///
/// For vectors of numbers, [`Criteria`] is far faster and takes negative ones.
///
/// # Errors
///
/// If a node is unknown, an arc is not at least `neutral()`, a sum overflows, or the work is
/// stopped.
///
/// ```
/// use tropath::{paths::pareto_front, prelude::*};
///
/// let arcs = [("s", "t", Product(9, 0)), ("s", "a", Product(2, 1)), ("a", "t", Product(3, 4))];
/// let front = pareto_front(&Digraph::from_iter(arcs), "s", "t", Natural, &Control::new())?;
/// assert_eq!(front.iter().map(|path| *path.weight()).collect::<Vec<_>>(), [Product(9, 0), Product(5, 5)]);
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn pareto_front<W: Monoid>(
    graph: &Digraph<W>,
    source: impl NodeRef,
    target: impl NodeRef,
    order: impl Order<W>,
    control: &Control,
) -> Result<Vec<WeightedPath<W>>> {
    let (source, target) = (graph.node(source)?, graph.node(target)?);
    graph.check_nonnegative(&order)?;
    let links = graph.adjacency(Some(source), Direction::Away, |arc| arc.weight().clone());
    let front = by_labels(&links, source, target, order, control)?;
    if front.iter().any(|path| path.weight.overflowed()) { Err(Error::Overflow) } else { Ok(front) }
}

fn by_labels<W: Monoid>(
    links: &Adjacency<W>,
    source: NodeId,
    target: NodeId,
    order: impl Order<W>,
    control: &Control,
) -> Result<Vec<WeightedPath<W>>> {
    let labels =
        Labels::search(links, &[source], W::neutral(), &mut Unbeaten { order, target }, control)?;
    Ok(labels.paths(target, Direction::Away))
}

/// Keeps the paths that neither a path to their node nor a whole path to the target beats.
struct Unbeaten<O> {
    order: O,
    target: NodeId,
}

impl<W: Monoid, O: Order<W>> Rules<W, W> for Unbeaten<O> {
    type Rank = ();

    fn rank(&self, _: &W) {}

    fn extend(&self, weight: &W, arc: &W) -> W {
        weight.plus(arc)
    }

    fn covers(&self, a: &W, b: &W) -> bool {
        self.order.at_most(a, b)
    }

    /// Paths only get worse, so one that a whole path covers has no future.
    fn admits(&mut self, labels: &Labels<W>, _: NodeId, weight: &W) -> Result<bool> {
        Ok(!labels.weights(self.target).any(|whole| self.order.at_most(whole, weight)))
    }

    fn has_useful_cycles(&self) -> bool {
        false
    }
}
