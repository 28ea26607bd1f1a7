//! The semiring of Pareto fronts, for several criteria at once.

use std::fmt;

use crate::algebra::{Idempotent, OrderedMonoid, Semiring};

/// An antichain: the weights of those paths that no other path beats. This makes a semiring of
/// any partially ordered monoid.
///
/// `⊕` keeps the minimal elements of the union, and `⊙` those of all pairwise sums. Equality is
/// that of sets.
///
/// Weights are compared by their [`PartialOrd`]. On fractions that agree in thousands of digits, that
/// can overflow the stack; see [`quick_cmp`](crate::algebra::Semigroup::quick_cmp).
///
/// ```
/// use tropath::algebra::{Pareto, Product};
///
/// let front: Pareto<_> = [Product(1, 9), Product(4, 2), Product(5, 3)].into_iter().collect();
/// assert_eq!(front.weights(), [Product(1, 9), Product(4, 2)]);
/// ```
#[derive(Debug, Clone)]
pub struct Pareto<W>(Vec<W>);

impl<W> Pareto<W> {
    /// The pairwise incomparable weights. There are none if there is no path.
    pub fn weights(&self) -> &[W] {
        &self.0
    }
}

impl<W> From<W> for Pareto<W> {
    fn from(weight: W) -> Self {
        Self(vec![weight])
    }
}

impl<W: PartialOrd> FromIterator<W> for Pareto<W> {
    fn from_iter<I: IntoIterator<Item = W>>(weights: I) -> Self {
        let mut front: Vec<W> = Vec::new();
        for weight in weights {
            if !front.iter().any(|kept| *kept <= weight) {
                front.retain(|kept| !weight.le(kept));
                front.push(weight);
            }
        }
        Self(front)
    }
}

impl<W: PartialEq> PartialEq for Pareto<W> {
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().all(|weight| other.0.contains(weight))
    }
}

impl<W: Eq> Eq for Pareto<W> {}

impl<W: OrderedMonoid> Semiring for Pareto<W> {
    fn zero() -> Self {
        Self(Vec::new())
    }

    fn one() -> Self {
        W::neutral().into()
    }

    fn oplus(&self, other: &Self) -> Self {
        self.0.iter().chain(&other.0).cloned().collect()
    }

    fn odot(&self, other: &Self) -> Self {
        self.0.iter().flat_map(|a| other.0.iter().map(|b| a.plus(b))).collect()
    }

    fn absorbs(&self, other: &Self) -> bool {
        other.0.iter().all(|b| self.0.iter().any(|a| a <= b))
    }

    fn has_overflow(&self) -> bool {
        self.0.iter().any(W::overflowed)
    }
}

impl<W: OrderedMonoid> Idempotent for Pareto<W> {}

impl<W: fmt::Display> fmt::Display for Pareto<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", itertools::join(&self.0, ", "))
    }
}
