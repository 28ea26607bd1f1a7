//! The ordinary (+,×) semiring in floating point.

use std::fmt;

use super::Real;
use crate::algebra::{Semiring, Threads};
use crate::{Error, Result};

/// An `f64` under the ordinary sum and product: a rounded [`PlusTimes`](super::PlusTimes), for Markov
/// chains that are too large for fractions.
///
/// A number has a star if its absolute value is below 1 − 2⁻³². The margin is there because rounding
/// brings the cycles of a closed chain only near to 1, and their star would be a huge number without
/// meaning. For another margin, write a [`SemiringOn<f64>`](crate::algebra::SemiringOn).
///
/// ```
/// use tropath::{algebra::RealPlusTimes, paths::distances, prelude::*};
///
/// // From s, the expected number of visits to each state.
/// let chain = Digraph::from_iter([("s", "s", 0.75), ("s", "t", 0.25)]);
/// let chain = chain.try_map(|&chance| RealPlusTimes::new(chance))?;
/// let visits: Vec<RealPlusTimes> = distances(&chain, "s", Direction::Away, &Control::new())?;
/// assert_eq!([visits[0].get(), visits[1].get()], [4.0, 1.0]);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RealPlusTimes(f64);

/// How far below 1 a rounded cycle must be, to have a star.
pub(super) const MARGIN: f64 = 1.0 / (1_u64 << 32) as f64;

impl RealPlusTimes {
    /// The number as a weight.
    ///
    /// # Errors
    ///
    /// If it is NaN or infinite.
    #[inline]
    pub fn new(value: f64) -> Result<Self> {
        Real::new(value).map(Self::from)
    }

    /// The number itself.
    #[inline]
    pub fn get(self) -> f64 {
        self.0
    }
}

impl From<Real> for RealPlusTimes {
    #[inline]
    fn from(real: Real) -> Self {
        Self(real.get())
    }
}

impl TryFrom<f64> for RealPlusTimes {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self> {
        Self::new(value)
    }
}

impl Semiring for RealPlusTimes {
    #[inline(always)]
    fn zero() -> Self {
        Self(0.0)
    }

    #[inline(always)]
    fn one() -> Self {
        Self(1.0)
    }

    #[inline(always)]
    fn oplus(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }

    #[inline(always)]
    fn odot(&self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }

    #[inline]
    fn star(&self) -> Option<Self> {
        (self.0.abs() < 1.0 - MARGIN).then(|| Self(1.0 / (1.0 - self.0)))
    }

    /// Terms that are each lost to rounding may still matter together, so only 0 is absorbed.
    #[inline]
    fn absorbs(&self, other: &Self) -> bool {
        other.0 == 0.0
    }

    #[inline]
    fn has_overflow(&self) -> bool {
        !self.0.is_finite()
    }

    fn threads() -> Threads<Self> {
        Threads::all()
    }
}

impl fmt::Display for RealPlusTimes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

approx_as_float!(RealPlusTimes);
