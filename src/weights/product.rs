//! Pairs of weights in the product order.

use std::cmp::Ordering;
use std::fmt;

use crate::algebra::{Cancellative, Idempotent, Monoid, Order, Semigroup, Semiring};

/// A pair that is at most another only if both of its parts are, such as (time, toll).
///
/// The order is partial, so the semiring is [`Pareto`](crate::algebra::Pareto). Nest pairs for
/// more criteria.
///
/// A pair of [`Semiring`]s is itself one, which solves two problems side by side: its parts may
/// come from different paths. A pair of [`Order`]s orders pairs of weights, as
/// `Product(&parameters, Natural)` does.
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

impl<A, B, O: Order<A>, P: Order<B>> Order<Product<A, B>> for Product<O, P> {
    fn at_most(&self, a: &Product<A, B>, b: &Product<A, B>) -> bool {
        self.0.at_most(&a.0, &b.0) && self.1.at_most(&a.1, &b.1)
    }
}

impl<A: Semiring, B: Semiring> Semiring for Product<A, B> {
    fn zero() -> Self {
        Product(A::zero(), B::zero())
    }

    fn one() -> Self {
        Product(A::one(), B::one())
    }

    fn oplus(&self, other: &Self) -> Self {
        Product(self.0.oplus(&other.0), self.1.oplus(&other.1))
    }

    fn odot(&self, other: &Self) -> Self {
        Product(self.0.odot(&other.0), self.1.odot(&other.1))
    }

    fn star(&self) -> Option<Self> {
        Some(Product(self.0.star()?, self.1.star()?))
    }

    fn star_terms() -> Option<usize> {
        // A part that names no number often needs just one term, and a wrong guess costs only time.
        A::star_terms().max(B::star_terms())
    }

    fn absorbs(&self, other: &Self) -> bool {
        self.0.absorbs(&other.0) && self.1.absorbs(&other.1)
    }

    fn has_overflow(&self) -> bool {
        self.0.has_overflow() || self.1.has_overflow()
    }

    fn sign_without_star() -> Option<Ordering> {
        A::sign_without_star().filter(|&sign| B::sign_without_star() == Some(sign))
    }
}

impl<A: Idempotent, B: Idempotent> Idempotent for Product<A, B> {}

impl<A: fmt::Display, B: fmt::Display> fmt::Display for Product<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.0, self.1)
    }
}
