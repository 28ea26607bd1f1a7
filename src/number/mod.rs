//! Exact scalars.
//!
//! [`Rational`] is the default everywhere. With the feature `malachite`, that crate's `Rational`
//! is a second [`Field`].

mod big_rational;
#[cfg(feature = "malachite")]
mod malachite_rational;
mod scaled;
mod text;

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use crate::algebra::{Cancellative, Monoid};

pub use num_bigint::{BigInt, BigUint};
pub(crate) use scaled::{Scalar, Scaled, Word, encode_unsigned, rescale};
pub(crate) use text::{Shown, check_length, is_infinity, is_minus, scan_decimal};
pub use text::{decimal_or_fraction, parse_rational};

/// The default exact number: a fraction of big integers.
pub type Rational = num_rational::BigRational;

pub(crate) mod sealed {
    /// Shortcuts for the usual case, in which both parts of a fraction are small.
    pub trait Small: Sized {
        /// The numerator and the positive denominator, if they fit.
        fn to_small(&self) -> Option<(i128, i128)>;

        /// The fraction with a positive denominator.
        fn from_small(numerator: i128, denominator: i128) -> Self;

        /// The reciprocal of a value that is not zero.
        fn inverse(&self) -> Self;
    }
}

/// An exact implementation of the rational numbers. Addition comes from [`Monoid`].
///
/// This trait is sealed.
pub trait Field:
    sealed::Small + Monoid + Cancellative + Ord + Hash + Debug + Display + Send + Sync + 'static
{
    /// The same number in this type.
    fn from_rational(value: &Rational) -> Self;

    /// The same number as a [`Rational`].
    fn to_rational(&self) -> Rational;

    /// The integer `value`.
    fn integer(value: i64) -> Self {
        Self::from_small(value.into(), 1)
    }

    /// `-self`.
    #[must_use]
    fn negated(&self) -> Self;

    /// `self - other`.
    #[must_use]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// `self * other`.
    #[must_use]
    fn times(&self, other: &Self) -> Self;

    /// How `self` compares with zero.
    fn sign(&self) -> Ordering;
}

/// `dividend / divisor`, for a divisor that is not zero.
pub(crate) fn quotient<Q: Field>(dividend: &Q, divisor: &Q) -> Q {
    dividend.times(&divisor.inverse())
}

/// A short number well inside an interval, whose ends may be missing or equal.
pub(crate) fn between<Q: Field>(lower: Option<&Q>, upper: Option<&Q>) -> Q {
    let (lower, upper) = match (lower.map(Q::to_rational), upper.map(Q::to_rational)) {
        (None, None) => return Q::neutral(),
        (Some(lower), None) => return Q::from_rational(&lower.ceil()).plus(&Q::integer(1)),
        (None, Some(upper)) => return Q::from_rational(&upper.floor()).minus(&Q::integer(1)),
        (Some(lower), Some(upper)) => (lower, upper),
    };
    if lower == upper {
        return Q::from_rational(&lower);
    }
    // The middle, rounded to the first decimal place that is at most half the width.
    let denominator = lower.denom() * upper.denom() * 2;
    let (low, high) = (lower.numer() * upper.denom(), upper.numer() * lower.denom());
    let (middle, half_width) = (&low + &high, high - low);
    let mut unit = BigInt::from(1);
    while &half_width * &unit < denominator {
        unit *= 10;
    }
    let rounded =
        num_integer::Integer::div_floor(&(middle * &unit * 2 + &denominator), &(&denominator * 2));
    Q::from_rational(&Rational::new(rounded, unit))
}
