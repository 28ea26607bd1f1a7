//! Capacities, for widest paths.

use std::cmp::Ordering;
use std::fmt;

use crate::algebra::{MinPlus, Monoid, Semigroup};

/// The capacity of a path, which is that of its narrowest arc. Wider is better, so it counts as
/// smaller, and `MinPlus<Bottleneck<C>>` is the (max,min) semiring of widest paths.
///
/// For paths whose greatest arc is least, use `Bottleneck<Dual<C>>`.
///
/// Capacities are compared by their [`Ord`]. On fractions that agree in thousands of digits, that
/// can overflow the stack; see [`Semigroup::quick_cmp`].
///
/// ```
/// use tropath::{algebra::Bottleneck, prelude::*};
///
/// let pipes = Digraph::from_iter([("s", "a", 9), ("a", "t", 5), ("s", "t", 3)]);
/// let pipes = pipes.map(|&width| Bottleneck::Capacity(width));
/// let widest = dijkstra(&pipes, "t")?.distances(&pipes)?;
/// assert_eq!(widest[0], MinPlus::Finite(Bottleneck::Capacity(5)));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Bottleneck<C> {
    /// The capacity of the empty path.
    Unlimited,
    /// At most this much gets through.
    Capacity(C),
}

impl<C: Ord> Ord for Bottleneck<C> {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Capacity(a), Self::Capacity(b)) => b.cmp(a),
            (Self::Unlimited, Self::Unlimited) => Ordering::Equal,
            (Self::Unlimited, _) => Ordering::Less,
            (_, Self::Unlimited) => Ordering::Greater,
        }
    }
}

impl<C: Ord> PartialOrd for Bottleneck<C> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<C: Ord + Clone> Semigroup for Bottleneck<C> {
    fn plus(&self, other: &Self) -> Self {
        self.max(other).clone()
    }
}

impl<C: Ord + Clone> Monoid for Bottleneck<C> {
    fn neutral() -> Self {
        Self::Unlimited
    }
}

impl<C> Bottleneck<C> {
    fn agrees(&self, other: &Self, close: impl Fn(&C, &C) -> bool) -> bool {
        match (self, other) {
            (Self::Capacity(a), Self::Capacity(b)) => close(a, b),
            _ => matches!((self, other), (Self::Unlimited, Self::Unlimited)),
        }
    }
}

approx_by_parts!(Bottleneck);

impl<C: fmt::Display> MinPlus<Bottleneck<C>> {
    /// The width as users of (max,min) write it: `0` for no path, and `inf` for the empty one.
    ///
    /// ```
    /// use tropath::{algebra::Bottleneck, prelude::*};
    ///
    /// assert_eq!(MinPlus::<Bottleneck<u8>>::zero().display().to_string(), "0");
    /// assert_eq!(MinPlus::<Bottleneck<u8>>::one().display().to_string(), "inf");
    /// ```
    pub fn display(&self) -> impl fmt::Display {
        fmt::from_fn(move |f| match self {
            Self::Finite(Bottleneck::Capacity(capacity)) => capacity.fmt(f),
            Self::Finite(Bottleneck::Unlimited) => crate::algebra::write_word(f, "inf"),
            Self::Infinity => crate::algebra::write_word(f, "0"),
        })
    }
}

impl<C: fmt::Display> fmt::Display for Bottleneck<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unlimited => crate::algebra::write_word(f, "unlimited"),
            Self::Capacity(capacity) => capacity.fmt(f),
        }
    }
}
