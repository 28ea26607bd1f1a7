//! The opposite order, for longest paths and the (max,+) semiring.

use std::cmp::Ordering;
use std::fmt;

use crate::algebra::{Cancellative, Group, MinPlus, Monoid, Number, Semigroup};

/// The same addition under the opposite order, so that longer is better.
///
/// ```
/// use tropath::{algebra::{Dual, MaxPlus}, prelude::*};
///
/// let tasks = Digraph::from_iter([("a", "b", Dual(2)), ("b", "c", Dual(3)), ("a", "c", Dual(4))]);
/// let longest = kleene_star(&tasks.to_matrix::<MaxPlus<i32>>()?)?;
/// assert_eq!(longest[(0, 2)], MaxPlus::Finite(Dual(5)));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Dual<W>(pub W);

/// The (max,+) semiring. Its `Infinity` is −∞, which [`display`](MinPlus::display) shows as such.
pub type MaxPlus<W> = MinPlus<Dual<W>>;

impl<W: fmt::Display> MinPlus<Dual<W>> {
    /// The weight as users of (max,+) write it, with `-inf` for no path. [`Display`](fmt::Display)
    /// does not know the order, and writes `inf`.
    ///
    /// ```
    /// use tropath::algebra::{Dual, MaxPlus, Semiring};
    ///
    /// assert_eq!(MaxPlus::<i32>::zero().display().to_string(), "-inf");
    /// assert_eq!(MaxPlus::Finite(Dual(3)).display().to_string(), "3");
    /// ```
    pub fn display(&self) -> impl fmt::Display {
        fmt::from_fn(move |f| match self {
            Self::Finite(weight) => fmt::Display::fmt(weight, f),
            Self::Infinity => crate::algebra::write_word(f, "-inf"),
        })
    }
}

impl<W: PartialOrd> PartialOrd for Dual<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        other.0.partial_cmp(&self.0)
    }
}

impl<W: Ord> Ord for Dual<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

impl<W: Semigroup> Semigroup for Dual<W> {
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0))
    }

    fn overflowed(&self) -> bool {
        self.0.overflowed()
    }

    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        other.0.quick_cmp(&self.0)
    }
}

impl<W: Monoid> Monoid for Dual<W> {
    fn neutral() -> Self {
        Self(W::neutral())
    }

    fn to_number(&self) -> Option<Number> {
        self.0.to_number()?.negated()
    }

    fn to_exact(&self) -> Option<crate::number::Rational> {
        Some(-self.0.to_exact()?)
    }

    fn from_number(number: Number) -> Option<Self> {
        W::from_number(number.negated()?).map(Self)
    }

    fn sign_of_a_gain() -> Option<Ordering> {
        W::sign_of_a_gain().map(Ordering::reverse)
    }
}

impl<W: Cancellative> Cancellative for Dual<W> {}

impl<W: Group> Group for Dual<W> {
    fn opposite(&self) -> Self {
        Self(self.0.opposite())
    }
}

impl<W> Dual<W> {
    fn agrees(&self, other: &Self, close: impl Fn(&W, &W) -> bool) -> bool {
        close(&self.0, &other.0)
    }
}

approx_by_parts!(Dual);

impl<W: fmt::Display> fmt::Display for Dual<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
