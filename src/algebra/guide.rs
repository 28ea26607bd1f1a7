//! What the tree search can use to go faster, where a weight offers more than an order.

use super::{Monoid, Order};

/// An [`Order`] with hints for a [`TreeSearch`](crate::trees::TreeSearch). No lawful hint changes
/// which distance vectors are found.
///
/// Implement it for [`Natural`](super::Natural) and your weight, or for your own order.
///
/// The search settles nodes as Dijkstra's algorithm does. An *offer* is the weight of a path from
/// an unsettled node whose other nodes are settled. The *look-ahead* extends the offers to lower
/// bounds on the distances to come, and so rules out arcs. Where a node has too many incomparable
/// bounds, it keeps only their meet. The *list* of a subproblem holds its offers.
///
/// # Laws
///
/// For weights that are at least `neutral()`:
///
/// - if `a < b` then `rank(a) ≤ rank(b)`
/// - `neutral() ≤ meet(a, b)`, `meet(a, b) ≤ a` and `meet(a, b) ≤ b`
/// - if the lists `a` and `b` have the same key, then `aᵢ + c ≤ aⱼ + d` exactly if
///   `bᵢ + c ≤ bⱼ + d`, for all places i, j and weights c, d
///
/// [`laws::guide`](super::laws::guide) checks them.
#[diagnostic::on_unimplemented(
    note = "an order without hints can be wrapped: `Unguided::new(order)`"
)]
pub trait Guide<W: Monoid>: Order<W> {
    /// The look-ahead takes weights by increasing rank. `()` takes them as they come.
    type Rank: Ord + Send;

    /// See [`Rank`](Self::Rank).
    fn rank(&self, weight: &W) -> Self::Rank;

    /// A weight that is at most both. The greater it is, the more the look-ahead rules out.
    fn meet(&self, _a: &W, _b: &W) -> W {
        W::neutral()
    }

    /// Appends a key for the list, and returns `true`. Subproblems with equal keys are solved
    /// once, which is what makes counting fast. Writing out each weight is lawful; leaving out what
    /// all of them share is better.
    fn encode<'a>(&self, _weights: impl Iterator<Item = &'a W> + Clone, _key: &mut Vec<u8>) -> bool
    where
        W: 'a,
    {
        false
    }
}

/// Any [`Order`], as a [`Guide`] without hints.
#[derive(Debug, Clone, Copy)]
pub struct Unguided<O>(O);

impl<O> Unguided<O> {
    /// Wraps the order.
    pub fn new(order: O) -> Self {
        Self(order)
    }
}

impl<W, O: Order<W>> Order<W> for Unguided<O> {
    fn at_most(&self, a: &W, b: &W) -> bool {
        self.0.at_most(a, b)
    }
}

impl<W: Monoid, O: Order<W>> Guide<W> for Unguided<O> {
    type Rank = ();

    fn rank(&self, _: &W) {}
}
