//! The log semiring.

use std::f64::consts::LN_2;
use std::fmt;

use super::Real;
use super::real_plus_times::MARGIN;
use super::real_reliability::check_probability;
use crate::algebra::{Semigroup, Semiring, Threads};
use crate::{Error, Result};

/// A positive number p, kept as its *cost* −ln p: the log semiring, in Mohri's convention.
///
/// It is [`RealPlusTimes`](super::RealPlusTimes) for numbers that are too small for an `f64`: `⊙` adds
/// the costs, and `a ⊕ b` = −ln(e⁻ᵃ + e⁻ᵇ) is a soft minimum. A cost has a star if it exceeds 2⁻³², for
/// the reason that is given there.
///
/// ```
/// use tropath::{algebra::LogWeight, prelude::*};
///
/// let rare = LogWeight::new(1000.0)?;
/// approx::assert_relative_eq!(rare.oplus(&rare).odot(&rare).get(), 2000.0 - 2_f64.ln());
/// approx::assert_relative_eq!(LogWeight::from_probability(0.75)?.star().unwrap().probability(), 4.0);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LogWeight(f64);

impl LogWeight {
    /// The weight of this cost. The cost ∞ is `zero()`.
    ///
    /// # Errors
    ///
    /// If it is NaN or −∞.
    pub fn new(cost: f64) -> Result<Self> {
        if cost == f64::INFINITY { Ok(Self::zero()) } else { Real::new(cost).map(Self::from) }
    }

    /// The weight whose cost is −ln p.
    ///
    /// # Errors
    ///
    /// Unless the probability is from 0 to 1.
    pub fn from_probability(probability: f64) -> Result<Self> {
        check_probability(probability)?;
        Self::new(-probability.ln())
    }

    /// The cost.
    pub fn get(self) -> f64 {
        self.0
    }

    /// The number that it stands for. A sum over walks can exceed 1.
    pub fn probability(self) -> f64 {
        (-self.0).exp()
    }
}

impl From<Real> for LogWeight {
    fn from(cost: Real) -> Self {
        Self(cost.get())
    }
}

impl TryFrom<f64> for LogWeight {
    type Error = Error;

    fn try_from(cost: f64) -> Result<Self> {
        Self::new(cost)
    }
}

impl Semiring for LogWeight {
    #[inline]
    fn zero() -> Self {
        Self(f64::INFINITY)
    }

    #[inline]
    fn one() -> Self {
        Self(0.0)
    }

    #[inline]
    fn oplus(&self, other: &Self) -> Self {
        let (less, more) = if self.0 < other.0 { (self.0, other.0) } else { (other.0, self.0) };
        Self(if more == f64::INFINITY { less } else { less - (less - more).exp().ln_1p() })
    }

    #[inline]
    fn odot(&self, other: &Self) -> Self {
        if self.0 == f64::INFINITY || other.0 == f64::INFINITY {
            return Self::zero();
        }
        // `Real` marks an overflow, which must not pass for the cost of no path.
        Real(self.0).plus(&Real(other.0)).into()
    }

    /// The cost of 1 / (1 − e⁻ᵃ), by the formula that loses fewer digits.
    fn star(&self) -> Option<Self> {
        match self.0 {
            ..=MARGIN => None,
            ..=LN_2 => Some(Self((-(-self.0).exp_m1()).ln())),
            _ => Some(Self((-self.probability()).ln_1p() + 0.0)),
        }
    }

    /// Terms that are each lost to rounding may still matter together, so only `zero()` is absorbed.
    #[inline]
    fn absorbs(&self, other: &Self) -> bool {
        *other == Self::zero()
    }

    #[inline]
    fn has_overflow(&self) -> bool {
        self.0.abs() == f64::MAX
    }

    fn threads() -> Threads<Self> {
        Threads::all()
    }
}

impl fmt::Display for LogWeight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

approx_as_float!(LogWeight);
