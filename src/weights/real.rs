//! Floating-point numbers as weights.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::algebra::{Cancellative, Group, Monoid, Number, Semigroup};
use crate::{Error, Result};

/// A finite `f64` under addition. It is never NaN, so it is totally ordered.
///
/// Sums are rounded, so the laws hold only up to rounding and ties can be missed. `==` is exact;
/// the [`approx`] traits compare with a tolerance. `±f64::MAX` marks an overflow.
///
/// ```
/// use tropath::{algebra::Real, prelude::*};
///
/// let sum = Real::new(0.1)?.plus(&Real::new(0.2)?);
/// assert_ne!(sum, Real::new(0.3)?);
/// approx::assert_relative_eq!(sum, Real::new(0.3)?);
/// assert!(Real::new(f64::NAN).is_err());
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Real(pub(super) f64);

impl Real {
    /// The number as a weight.
    ///
    /// # Errors
    ///
    /// If `value` is NaN or infinite. Infinity is [`MinPlus::Infinity`](crate::algebra::MinPlus).
    pub fn new(value: f64) -> Result<Self> {
        if !value.is_finite() {
            return Err(Error::invalid(format!("expected a finite number, found {value}")));
        }
        // Adding zero turns -0 into 0, so that equal values have equal bits.
        Ok(Self(value + 0.0))
    }

    /// The number itself.
    #[inline]
    pub fn get(self) -> f64 {
        self.0
    }
}

impl TryFrom<f64> for Real {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self> {
        Self::new(value)
    }
}

impl From<Real> for f64 {
    fn from(real: Real) -> Self {
        real.0
    }
}

impl Eq for Real {}

impl Ord for Real {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0 > other.0).cmp(&(self.0 < other.0))
    }
}

impl PartialOrd for Real {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Real {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Semigroup for Real {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let sum = self.0 + other.0;
        if self.0.abs() < f64::MAX && other.0.abs() < f64::MAX && sum.abs() < f64::MAX {
            return Self(sum);
        }
        // The mark of an overflow is sticky, as for machine integers.
        let marks = [self, other].into_iter().filter(|real| real.overflowed());
        marks.min().copied().unwrap_or(Self(sum.clamp(f64::MIN, f64::MAX)))
    }

    #[inline]
    fn overflowed(&self) -> bool {
        self.0.abs() == f64::MAX
    }

    #[inline]
    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monoid for Real {
    fn neutral() -> Self {
        Self(0.0)
    }

    #[inline]
    fn to_number(&self) -> Option<Number> {
        Some(Number::Float(self.0))
    }

    #[inline]
    fn from_number(number: Number) -> Option<Self> {
        let Number::Float(value) = number else { return None };
        value.is_finite().then_some(Self(value + 0.0))
    }
}

impl Cancellative for Real {}

impl Group for Real {
    fn opposite(&self) -> Self {
        Self(0.0 - self.0)
    }
}

approx_as_float!(Real);
