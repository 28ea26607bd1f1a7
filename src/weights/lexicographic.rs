//! Pairs of weights in lexicographic order.

use std::cmp::Ordering;
use std::fmt;

use crate::algebra::{Cancellative, Monoid, Semigroup};

/// A pair in which the second weight breaks ties of the first.
///
/// The first must be [`Cancellative`]: otherwise a sum could turn a strict lead into a tie, which
/// the second would then decide the other way.
///
/// If the second holds very long fractions, the first should answer [`Semigroup::quick_cmp`], as
/// the integers do.
///
/// ```
/// use tropath::{algebra::Lexicographic, prelude::*};
///
/// // Of the shortest paths, the one with the fewest arcs.
/// let graph = Digraph::from_iter([("s", "a", 1), ("a", "t", 2), ("s", "t", 3)]);
/// let graph = graph.map(|&length| Lexicographic(length, 1));
/// let distances = dijkstra(&graph, "t")?.distances(&graph)?;
/// assert_eq!(distances[0], MinPlus::Finite(Lexicographic(3, 1)));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lexicographic<A, B>(pub A, pub B);

impl<A: Cancellative, B: Semigroup> Semigroup for Lexicographic<A, B> {
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0), self.1.plus(&other.1))
    }

    fn overflowed(&self) -> bool {
        self.0.overflowed() || self.1.overflowed()
    }

    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        let first = self.0.quick_cmp(&other.0)?;
        if first.is_eq() { self.1.quick_cmp(&other.1) } else { Some(first) }
    }
}

impl<A: Cancellative + Monoid, B: Monoid> Monoid for Lexicographic<A, B> {
    fn neutral() -> Self {
        Self(A::neutral(), B::neutral())
    }
}

impl<A: Cancellative, B: Cancellative> Cancellative for Lexicographic<A, B> {}

impl<A: fmt::Display, B: fmt::Display> fmt::Display for Lexicographic<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.0, self.1)
    }
}
