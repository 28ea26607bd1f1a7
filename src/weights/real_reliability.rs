//! The Viterbi semiring (max,×) in floating point.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::algebra::{Idempotent, Monoid, Semigroup, Semiring, Threads};
use crate::{Error, Result};

/// The probability that a path works, as an `f64`: a rounded [`Reliability`](super::Reliability). As
/// there, the greater probability is the smaller weight.
///
/// A product below about 10⁻³²³ is rounded to 0, which means no path. For such paths take the
/// [`MinPlus`](crate::algebra::MinPlus) of −ln p.
///
/// ```
/// use tropath::{algebra::RealReliability, prelude::*};
///
/// let links = Digraph::from_iter([("s", "a", 0.75), ("a", "t", 0.75), ("s", "t", 0.5)]);
/// let links = links.try_map(|&chance| RealReliability::new(chance))?;
/// assert_eq!(kleene_star(&links.to_matrix::<RealReliability>()?)?[(0, 2)].get(), 0.5625);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RealReliability(f64);

impl RealReliability {
    /// The probability as a weight.
    ///
    /// # Errors
    ///
    /// Unless the probability is from 0 to 1.
    pub fn new(probability: f64) -> Result<Self> {
        check_probability(probability)?;
        // Adding zero turns -0 into 0, so that equal values have equal bits.
        Ok(Self(probability + 0.0))
    }

    /// The probability.
    #[inline]
    pub fn get(self) -> f64 {
        self.0
    }
}

pub(super) fn check_probability(value: f64) -> Result<()> {
    if (0.0..=1.0).contains(&value) {
        return Ok(());
    }
    Err(Error::invalid(format!("expected a probability from 0 to 1, found {value}")))
}

impl TryFrom<f64> for RealReliability {
    type Error = Error;

    fn try_from(probability: f64) -> Result<Self> {
        Self::new(probability)
    }
}

impl Eq for RealReliability {}

impl Ord for RealReliability {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.total_cmp(&self.0)
    }
}

impl PartialOrd for RealReliability {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for RealReliability {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

impl Semigroup for RealReliability {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.odot(other)
    }

    #[inline]
    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monoid for RealReliability {
    fn neutral() -> Self {
        Self::one()
    }
}

impl Semiring for RealReliability {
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
        Self(if self.0 > other.0 { self.0 } else { other.0 })
    }

    #[inline(always)]
    fn odot(&self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }

    #[inline]
    fn absorbs(&self, other: &Self) -> bool {
        self.0 >= other.0
    }

    fn threads() -> Threads<Self> {
        Threads::all()
    }
}

impl Idempotent for RealReliability {}

impl fmt::Display for RealReliability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

approx_as_float!(RealReliability);
