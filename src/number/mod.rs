//! Exact scalars.
//!
//! [`Rational`] is the default everywhere, and [`RationalFunction`] adds an infinitesimal to it. With
//! the feature `malachite`, that crate's `Rational` is a [`Field`] too, and you can add your own.

mod between;
mod big_rational;
mod integer;
mod integer_polynomial;
pub(crate) mod laws;
mod magnitude;
#[cfg(feature = "malachite")]
mod malachite_rational;
mod rational_function;
mod ring;
mod scaling;
mod shown;
mod text;

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use crate::algebra::{Cancellative, Group, Monoid, compare};

pub(crate) use between::{between, short_between, short_fraction_between};
pub(crate) use big_rational::{gcd, reduced};
pub(crate) use integer::{FRACTION_BITS, Integer, Integers, with_integers};
pub(crate) use magnitude::{Magnitude, Width};
pub use num_bigint::{BigInt, BigUint};
pub use rational_function::RationalFunction;
pub(crate) use ring::{Big, Represents, Ring, Scalar, Word, encode_unsigned};
pub(crate) use scaling::{
    ByWidth, CommonDenominator, Scaled, common_denominator, lcm, make_primitive, map_width,
    narrowest, with_width,
};
pub(crate) use shown::Shown;
pub use shown::{decimal_or_fraction, shown};
pub use text::parse_rational;
pub(crate) use text::{Fortran, is_written_as_decimal};
pub(crate) use text::{check_length, is_infinity, is_minus, scan_decimal};

/// The default exact number: a fraction of big integers.
pub type Rational = num_rational::BigRational;

/// An exact ordered field. Addition comes from [`Monoid`].
///
/// Linear systems, affine functions and networks are generic in it. `examples/root_two.rs`
/// implements it for ℚ(√2). It may have infinitesimals, as [`RationalFunction`] has.
///
/// # Laws
///
/// Those of a field, whose order respects sums and products with positive numbers. Different
/// numbers print differently. [`algebra::laws::field`](crate::algebra::laws::field) checks them.
pub trait Field:
    Monoid + Cancellative + Ord + Hash + Debug + Display + Send + Sync + 'static
{
    /// The same number in this type.
    fn from_rational(value: &Rational) -> Self;

    /// The same number as a [`Rational`], or a nearby one if it is no fraction. For a number that
    /// is infinitely large, any will do.
    ///
    /// No answer rests on such a neighbour. It serves pictures, the search for short coordinates,
    /// and the methods called `convert`.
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

    /// `1 / self`. This crate never asks for that of zero.
    #[must_use]
    fn inverse(&self) -> Self;

    /// How `self` compares with zero.
    fn sign(&self) -> Ordering {
        self.cmp(&Self::neutral())
    }

    /// The numerator and the positive denominator, if they fit.
    #[doc(hidden)]
    fn to_small(&self) -> Option<(i128, i128)> {
        None
    }

    /// The fraction with a positive denominator.
    #[doc(hidden)]
    fn from_small(numerator: i128, denominator: i128) -> Self {
        Self::from_rational(&Rational::from_small(numerator, denominator))
    }
}

impl<Q: Field> Group for Q {
    fn opposite(&self) -> Self {
        self.negated()
    }
}

/// The same number as a fraction, unless it is irrational.
pub(crate) fn as_rational<Q: Field>(value: &Q) -> Option<Rational> {
    let nearby = value.to_rational();
    (value.to_small().is_some() || compare(&Q::from_rational(&nearby), value).is_eq())
        .then_some(nearby)
}

/// About how many bytes the digits of a number take.
pub(crate) fn bytes<Q: Field>(value: &Q) -> usize {
    if value.to_small().is_some() {
        return 0;
    }
    let value = value.to_rational();
    ((value.numer().bits() + value.denom().bits()) / 8) as usize
}

/// `dividend / divisor`, for a divisor that is not zero.
pub(crate) fn quotient<Q: Field>(dividend: &Q, divisor: &Q) -> Q {
    dividend.times(&divisor.inverse())
}
