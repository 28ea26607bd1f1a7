//! The default back end. Most fractions are small, and for them machine arithmetic is several
//! times as fast as the big-integer gcd.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Field, Rational};
use crate::algebra::{Cancellative, Monoid, Number, Semigroup};

/// Parts of 63 bits, so that a sum of two products fits an `i128`.
fn halves(value: &Rational) -> Option<(i128, i128)> {
    let (numerator, denominator) = (value.numer().to_i64()?, value.denom().to_i64()?);
    (denominator > 0).then_some((numerator.into(), denominator.into()))
}

/// The library's binary gcd takes a round for each bit of the longer number. Lehmer's method
/// takes about 60 bits off in a round, by running Euclid's on the leading words.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    loop {
        if a < b {
            std::mem::swap(&mut a, &mut b);
        }
        if b.is_zero() {
            return a;
        }
        if let Some(small) = b.to_u128() {
            return (a % small).to_u128().map_or(b, |rest| rest.gcd(&small).into());
        }
        let shift = a.bits() - 120;
        let [mut x, mut y] = [&a, &b].map(|whole| (whole >> shift).to_i128().unwrap_or_default());
        let (mut p, mut q, mut r, mut s) = (1_i128, 0_i128, 0_i128, 1_i128);
        while y + r > 0 && y + s > 0 && (x + p) / (y + r) == (x + q) / (y + s) {
            let factor = (x + p) / (y + r);
            (p, q, r, s) = (r, s, p - factor * r, q - factor * s);
            (x, y) = (y, x - factor * y);
        }
        (a, b) = if q == 0 { (a % &b, b) } else { (&a * p + &b * q, a * r + b * s) };
    }
}

/// The fraction in lowest terms, for a denominator that is not zero.
pub(crate) fn reduced(numerator: BigInt, denominator: BigInt) -> Rational {
    if denominator.is_one() {
        return Rational::new_raw(numerator, denominator);
    }
    let common = gcd(&numerator, &denominator) * denominator.signum();
    Rational::new_raw(numerator / &common, denominator / common)
}

impl Semigroup for Rational {
    fn plus(&self, other: &Self) -> Self {
        match (halves(self), halves(other)) {
            (Some((a, b)), Some((c, d))) if b == d => Self::from_small(a + c, b),
            (Some((a, b)), Some((c, d))) => Self::from_small(a * d + c * b, b * d),
            _ if self.denom() == other.denom() => {
                reduced(self.numer() + other.numer(), self.denom().clone())
            }
            _ => reduced(
                self.numer() * other.denom() + other.numer() * self.denom(),
                self.denom() * other.denom(),
            ),
        }
    }

    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        if let (Some((a, b)), Some((c, d))) = (halves(self), halves(other)) {
            return Some((a * d).cmp(&(c * b)));
        }
        let order = (self.numer() * other.denom()).cmp(&(other.numer() * self.denom()));
        Some(if self.denom().sign() == other.denom().sign() { order } else { order.reverse() })
    }
}

impl Monoid for Rational {
    fn neutral() -> Self {
        Self::zero()
    }

    fn to_number(&self) -> Option<Number> {
        self.to_small().map(|(numerator, denominator)| Number::Fraction(numerator, denominator))
    }

    fn to_exact(&self) -> Option<Self> {
        Some(self.clone())
    }

    fn from_number(number: Number) -> Option<Self> {
        let Number::Fraction(numerator, denominator @ 1..) = number else { return None };
        Some(Self::from_small(numerator, denominator))
    }
}

impl Cancellative for Rational {}

impl Field for Rational {
    #[inline]
    fn to_small(&self) -> Option<(i128, i128)> {
        let parts = || Some((self.numer().to_i128()?, self.denom().to_i128()?));
        halves(self).or_else(parts).filter(|&(_, denominator)| denominator > 0)
    }

    fn from_small(numerator: i128, denominator: i128) -> Self {
        if denominator == 1 {
            return BigInt::from(numerator).into();
        }
        if let (Ok(top), Ok(bottom)) = (i64::try_from(numerator), i64::try_from(denominator)) {
            let common = (top % bottom).gcd(&bottom);
            return Self::new_raw((top / common).into(), (bottom / common).into());
        }
        let common = (numerator % denominator).gcd(&denominator);
        Self::new_raw((numerator / common).into(), (denominator / common).into())
    }

    fn inverse(&self) -> Self {
        self.recip()
    }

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
            _ if self.denom().is_one() && other.denom().is_one() => {
                (self.numer() * other.numer()).into()
            }
            _ => reduced(self.numer() * other.numer(), self.denom() * other.denom()),
        }
    }

    #[inline]
    fn sign(&self) -> Ordering {
        (self.numer().sign() * self.denom().sign()).cmp(&Sign::NoSign)
    }
}
