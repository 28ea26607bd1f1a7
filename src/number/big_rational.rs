//! The default back end. Most fractions are small, and for them machine arithmetic is several
//! times as fast as the big-integer gcd.

use std::cmp::Ordering;

use num_bigint::Sign;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::sealed::Small;
use super::{Field, Rational};
use crate::algebra::{Cancellative, Monoid, Semigroup};

/// Parts of 63 bits, so that a sum of two products fits an `i128`.
fn halves(value: &Rational) -> Option<(i128, i128)> {
    let (numerator, denominator) = (value.numer().to_i64()?, value.denom().to_i64()?);
    (denominator > 0).then_some((numerator.into(), denominator.into()))
}

impl Semigroup for Rational {
    fn plus(&self, other: &Self) -> Self {
        match (halves(self), halves(other)) {
            (Some((a, b)), Some((c, d))) if b == d => Self::from_small(a + c, b),
            (Some((a, b)), Some((c, d))) => Self::from_small(a * d + c * b, b * d),
            _ => self + other,
        }
    }
}

impl Monoid for Rational {
    fn neutral() -> Self {
        Self::zero()
    }
}

impl Cancellative for Rational {}

impl Small for Rational {
    #[inline]
    fn to_small(&self) -> Option<(i128, i128)> {
        let parts = || Some((self.numer().to_i128()?, self.denom().to_i128()?));
        halves(self).or_else(parts).filter(|&(_, denominator)| denominator > 0)
    }

    fn from_small(numerator: i128, denominator: i128) -> Self {
        if let (Ok(top), Ok(bottom)) = (i64::try_from(numerator), i64::try_from(denominator)) {
            let common = if bottom == 1 { 1 } else { (top % bottom).gcd(&bottom) };
            return Self::new_raw((top / common).into(), (bottom / common).into());
        }
        let common = (numerator % denominator).gcd(&denominator);
        Self::new_raw((numerator / common).into(), (denominator / common).into())
    }

    fn inverse(&self) -> Self {
        self.recip()
    }
}

impl Field for Rational {
    fn from_rational(value: &Rational) -> Self {
        value.clone()
    }

    fn to_rational(&self) -> Rational {
        self.clone()
    }

    fn negated(&self) -> Self {
        -self
    }

    fn times(&self, other: &Self) -> Self {
        match (halves(self), halves(other)) {
            (Some((a, b)), Some((c, d))) => Self::from_small(a * c, b * d),
            _ => self * other,
        }
    }

    #[inline]
    fn sign(&self) -> Ordering {
        (self.numer().sign() * self.denom().sign()).cmp(&Sign::NoSign)
    }
}
