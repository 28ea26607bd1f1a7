//! The semiring that counts shortest paths.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigUint;

use crate::algebra::{Cancellative, MinPlus, Monoid, Semiring, compare};

/// The least length, with the number of paths that have it.
///
/// A cycle of length zero would make that number infinite, so it has no star.
///
/// ```
/// use tropath::{algebra::Counted, prelude::*};
///
/// let graph = Digraph::from_iter([("s", "a", 1), ("a", "t", 2), ("s", "t", 3), ("s", "t", 4)]);
/// let star = kleene_star(&graph.to_matrix::<Counted<i32>>()?)?;
/// assert_eq!(star[(0, 2)].to_string(), "3 (2 paths)");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Counted<W> {
    length: MinPlus<W>,
    count: BigUint,
}

impl<W> Counted<W> {
    #[cfg(feature = "serde")]
    pub(crate) fn new(length: MinPlus<W>, count: BigUint) -> crate::Result<Self> {
        if length.finite().is_none() != (count == BigUint::ZERO) {
            return Err(crate::Error::invalid("a length is infinite just if no path has it"));
        }
        Ok(Self { length, count })
    }

    /// The least length.
    pub fn length(&self) -> &MinPlus<W> {
        &self.length
    }

    /// The number of paths that have it; 0 if it is ∞.
    pub fn count(&self) -> &BigUint {
        &self.count
    }
}

impl<W: Monoid + Ord> Counted<W> {
    fn by_length(&self, other: &Self) -> Ordering {
        match (self.length.finite(), other.length.finite()) {
            (Some(a), Some(b)) => compare(a, b),
            (a, b) => a.is_none().cmp(&b.is_none()),
        }
    }
}

/// One path of this length.
impl<W> From<W> for Counted<W> {
    fn from(length: W) -> Self {
        Self { length: length.into(), count: 1_u8.into() }
    }
}

impl<W: Monoid + Cancellative + Ord> Semiring for Counted<W> {
    fn zero() -> Self {
        Self { length: MinPlus::Infinity, count: BigUint::ZERO }
    }

    fn one() -> Self {
        W::neutral().into()
    }

    fn oplus(&self, other: &Self) -> Self {
        match self.by_length(other) {
            Ordering::Less => self.clone(),
            Ordering::Greater => other.clone(),
            Ordering::Equal => {
                Self { length: self.length.clone(), count: &self.count + &other.count }
            }
        }
    }

    fn odot(&self, other: &Self) -> Self {
        Self { length: self.length.odot(&other.length), count: &self.count * &other.count }
    }

    fn absorbs(&self, other: &Self) -> bool {
        other.length.finite().is_none() || self.by_length(other).is_lt()
    }

    fn has_overflow(&self) -> bool {
        self.length.has_overflow()
    }
}

impl<W: fmt::Display> fmt::Display for Counted<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ending = if self.count == 1_u8.into() { "" } else { "s" };
        write!(f, "{} ({} path{ending})", self.length, self.count)
    }
}
