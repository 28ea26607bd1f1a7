//! Infinity, and the (min,+) semiring.

use std::cmp::Ordering;
use std::fmt;

use super::{Idempotent, Monoid, Number, Semigroup, Semiring, compare};

/// A weight or ∞. Over a totally ordered monoid this is the (min,+) semiring.
///
/// ```
/// use tropath::algebra::{MinPlus::{Finite, Infinity}, Semiring};
///
/// assert_eq!(Finite(2).oplus(&Finite(3)), Finite(2));
/// assert_eq!(Finite(2).odot(&Finite(3)), Finite(5));
/// assert_eq!(Finite(-7).odot(&Infinity), Infinity);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum MinPlus<W> {
    /// The weight of a path.
    Finite(W),
    /// There is no path. This is greater than every finite weight.
    Infinity,
}

impl<W> MinPlus<W> {
    /// The weight, unless it is ∞.
    pub fn finite(&self) -> Option<&W> {
        match self {
            Self::Finite(weight) => Some(weight),
            Self::Infinity => None,
        }
    }

    /// Applies `f` to a finite weight, and keeps ∞.
    pub fn map<V>(&self, f: impl FnOnce(&W) -> V) -> MinPlus<V> {
        self.finite().map_or(MinPlus::Infinity, |weight| MinPlus::Finite(f(weight)))
    }
}

impl<W> From<W> for MinPlus<W> {
    fn from(weight: W) -> Self {
        Self::Finite(weight)
    }
}

/// The sum is `⊙`. With it, one part of a pair can be ∞.
impl<W: Monoid + Ord> Semigroup for MinPlus<W> {
    fn plus(&self, other: &Self) -> Self {
        self.odot(other)
    }

    fn overflowed(&self) -> bool {
        self.has_overflow()
    }

    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => a.quick_cmp(b),
            _ => Some(self.cmp(other)),
        }
    }
}

impl<W: Monoid + Ord> Monoid for MinPlus<W> {
    fn neutral() -> Self {
        Self::one()
    }
}

impl<W: Monoid + Ord> Semiring for MinPlus<W> {
    fn zero() -> Self {
        Self::Infinity
    }

    fn one() -> Self {
        Self::Finite(W::neutral())
    }

    fn oplus(&self, other: &Self) -> Self {
        if self.absorbs(other) { self.clone() } else { other.clone() }
    }

    fn odot(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => Self::Finite(a.plus(b)),
            _ => Self::Infinity,
        }
    }

    fn absorbs(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => compare(a, b).is_le(),
            _ => other.finite().is_none(),
        }
    }

    fn has_overflow(&self) -> bool {
        self.finite().is_some_and(W::overflowed)
    }

    fn to_length(&self) -> Option<MinPlus<Number>> {
        match self {
            Self::Finite(weight) => weight.to_number().map(MinPlus::Finite),
            Self::Infinity => Some(MinPlus::Infinity),
        }
    }

    fn from_length(length: Number) -> Option<Self> {
        W::from_number(length).map(Self::Finite)
    }

    fn sign_without_star() -> Option<Ordering> {
        W::sign_of_a_gain()
    }
}

impl<W: Monoid + Ord> Idempotent for MinPlus<W> {}

impl<W: fmt::Display> fmt::Display for MinPlus<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(weight) => weight.fmt(f),
            Self::Infinity => write_word(f, "inf"),
        }
    }
}

/// Writes a word in the place of a number. A precision is meant for numbers, and must not cut it.
pub(crate) fn write_word(f: &mut fmt::Formatter<'_>, word: &str) -> fmt::Result {
    if f.precision().is_some() { f.pad_integral(true, "", word) } else { f.pad(word) }
}

impl<W> MinPlus<W> {
    fn agrees(&self, other: &Self, close: impl Fn(&W, &W) -> bool) -> bool {
        match (self.finite(), other.finite()) {
            (Some(a), Some(b)) => close(a, b),
            (a, b) => a.is_none() && b.is_none(),
        }
    }
}

approx_by_parts!(MinPlus);
