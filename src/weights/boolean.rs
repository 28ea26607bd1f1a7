//! The Boolean semiring, for reachability.

use std::cmp::Ordering;
use std::fmt;

use crate::algebra::{Idempotent, Monoid, Semigroup, Semiring, Threads};

/// Whether there is a path: `⊕` is *or* and `⊙` is *and*. The Kleene star is the reflexive
/// transitive closure.
///
/// Smaller is better, so `Boolean(true) < Boolean(false)`.
///
/// ```
/// use tropath::{algebra::Boolean, prelude::*};
///
/// let graph = Digraph::from_iter([("a", "b", Boolean(true)), ("b", "c", Boolean(true))]);
/// let reaches = kleene_star(&graph.to_matrix::<Boolean>()?)?;
/// assert_eq!(reaches[(0, 2)], Boolean(true));
/// assert_eq!(reaches[(2, 0)], Boolean(false));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Boolean(pub bool);

impl Ord for Boolean {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

impl PartialOrd for Boolean {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Semigroup for Boolean {
    fn plus(&self, other: &Self) -> Self {
        self.odot(other)
    }
}

impl Monoid for Boolean {
    fn neutral() -> Self {
        Self::one()
    }
}

impl Semiring for Boolean {
    fn zero() -> Self {
        Self(false)
    }

    fn one() -> Self {
        Self(true)
    }

    #[inline]
    fn oplus(&self, other: &Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    fn odot(&self, other: &Self) -> Self {
        Self(self.0 & other.0)
    }

    fn threads() -> Threads<Self> {
        Threads::all()
    }
}

impl Idempotent for Boolean {}

impl fmt::Display for Boolean {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
