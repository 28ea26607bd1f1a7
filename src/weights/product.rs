//! Pairs of weights in the product order.

use std::cmp::Ordering;
use std::fmt;

use crate::algebra::{Cancellative, Monoid, Semigroup};

/// A pair that is at most another only if both of its parts are, such as (time, toll).
///
/// The order is partial, so the semiring is [`Pareto`](crate::algebra::Pareto). Nest pairs for
/// more criteria.
///
/// The parts are compared by their [`PartialOrd`]. On fractions that agree in thousands of digits,
/// that can overflow the stack; see [`Semigroup::quick_cmp`].
///
/// ```
/// use tropath::prelude::*;
///
/// let motorway = Product(20, 5);
/// let lane = Product(35, 0);
/// assert_eq!(motorway.partial_cmp(&lane), None);
/// assert!(motorway < motorway.plus(&lane));
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Product<A, B>(pub A, pub B);

impl<A: PartialOrd, B: PartialOrd> PartialOrd for Product<A, B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self.0.partial_cmp(&other.0)?, self.1.partial_cmp(&other.1)?) {
            (Ordering::Equal, either) | (either, Ordering::Equal) => Some(either),
            (first, second) => (first == second).then_some(first),
        }
    }
}

impl<A: Semigroup, B: Semigroup> Semigroup for Product<A, B> {
    fn plus(&self, other: &Self) -> Self {
        Product(self.0.plus(&other.0), self.1.plus(&other.1))
    }

    fn overflowed(&self) -> bool {
        self.0.overflowed() || self.1.overflowed()
    }
}

impl<A: Monoid, B: Monoid> Monoid for Product<A, B> {
    fn neutral() -> Self {
        Product(A::neutral(), B::neutral())
    }
}

impl<A: Cancellative, B: Cancellative> Cancellative for Product<A, B> {}

impl<A: fmt::Display, B: fmt::Display> fmt::Display for Product<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.0, self.1)
    }
}
