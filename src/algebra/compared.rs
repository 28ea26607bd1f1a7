//! Comparing weights by [`Semigroup::quick_cmp`] where they have it.

use std::cmp::Ordering;

use super::{Cancellative, Monoid, Number, Semigroup};

/// `a.cmp(b)`, without the recursion that overflows the stack on long fractions.
#[inline]
pub(crate) fn compare<W: Semigroup + Ord>(a: &W, b: &W) -> Ordering {
    a.quick_cmp(b).unwrap_or_else(|| a.cmp(b))
}

pub(crate) fn least<W: Semigroup + Ord>(weights: impl IntoIterator<Item = W>) -> Option<W> {
    weights.into_iter().min_by(compare)
}

pub(crate) fn greatest<W: Semigroup + Ord>(weights: impl IntoIterator<Item = W>) -> Option<W> {
    weights.into_iter().max_by(compare)
}

/// A weight whose operators go through [`compare`], for use as a key.
#[derive(Debug, Clone)]
pub(crate) struct Compared<W>(pub(crate) W);

impl<W: Semigroup + Ord> Ord for Compared<W> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        compare(&self.0, &other.0)
    }
}

impl<W: Semigroup + Ord> PartialOrd for Compared<W> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Semigroup + Ord> PartialEq for Compared<W> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Semigroup + Ord> Eq for Compared<W> {}

impl<W: Semigroup> Semigroup for Compared<W> {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0))
    }
}

impl<W: Monoid> Monoid for Compared<W> {
    fn neutral() -> Self {
        Self(W::neutral())
    }

    fn to_number(&self) -> Option<Number> {
        self.0.to_number()
    }

    fn from_number(number: Number) -> Option<Self> {
        W::from_number(number).map(Self)
    }

    fn sign_of_a_gain() -> Option<Ordering> {
        W::sign_of_a_gain()
    }
}

impl<W: Cancellative> Cancellative for Compared<W> {}
