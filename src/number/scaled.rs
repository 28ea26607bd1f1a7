//! Fractions as machine integers over a common denominator, where no sum can overflow.

use std::fmt::Debug;

use num_integer::Integer;

use super::{Field, Rational};
use crate::algebra::{Cancellative, Compared, Monoid, Number, Semigroup};

/// An exact, totally ordered group: what the tuned algorithms compute in.
pub(crate) trait Scalar:
    Monoid + Cancellative + Ord + Debug + Send + Sync + 'static
{
    fn sub(&self, other: &Self) -> Self;

    /// Appends bytes that determine the value and their own length.
    fn encode(&self, bytes: &mut Vec<u8>);

    /// The number for which this one stands.
    fn unscaled<Q: Field>(&self, denominator: i128) -> Q;
}

/// The [`Scalar`] that holds any fraction, unscaled.
pub(crate) type Big = Compared<Rational>;

impl Scalar for Big {
    fn sub(&self, other: &Self) -> Self {
        Self(self.0.minus(&other.0))
    }

    fn encode(&self, bytes: &mut Vec<u8>) {
        for part in [self.0.numer(), self.0.denom()] {
            let digits = part.to_signed_bytes_le();
            encode_unsigned(digits.len() as u64, bytes);
            bytes.extend(digits);
        }
    }

    fn unscaled<Q: Field>(&self, _: i128) -> Q {
        Q::from_rational(&self.0)
    }
}

/// Appends seven bits a byte, with the high bit set on all but the last.
#[inline]
pub(crate) fn encode_unsigned(mut value: u64, bytes: &mut Vec<u8>) {
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
}

/// A machine integer that needs no overflow checks, because [`rescale`] has left it room.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Word<I>(pub(crate) I);

macro_rules! words {
    ($($int:ty),*) => {$(
        impl Semigroup for Word<$int> {
            #[inline]
            fn plus(&self, other: &Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl Monoid for Word<$int> {
            #[inline]
            fn neutral() -> Self {
                Self(0)
            }

            fn to_number(&self) -> Option<Number> {
                self.0.to_number()
            }

            fn from_number(number: Number) -> Option<Self> {
                number.to_integer().map(Self)
            }
        }

        impl Cancellative for Word<$int> {}

        impl Scalar for Word<$int> {
            #[inline]
            fn sub(&self, other: &Self) -> Self {
                Self(self.0 - other.0)
            }

            #[inline]
            fn encode(&self, bytes: &mut Vec<u8>) {
                for shift in (0..<$int>::BITS).step_by(64) {
                    encode_unsigned((self.0 >> shift) as u64, bytes);
                }
            }

            fn unscaled<Q: Field>(&self, denominator: i128) -> Q {
                Q::from_small(self.0.into(), denominator)
            }
        }
    )*};
}

words!(i64, i128);

/// Numerators over one denominator.
#[derive(Debug)]
pub(crate) struct Rescaled {
    pub(crate) numerators: Vec<i128>,
    pub(crate) denominator: i128,
    /// The greatest absolute value of a numerator.
    pub(crate) largest: u128,
    /// The sum of their absolute values, or `u128::MAX` if that is greater.
    pub(crate) total: u128,
}

/// Puts the fractions over their least common denominator, if all of that fits an `i128`.
pub(crate) fn rescale(values: impl Iterator<Item = Option<(i128, i128)>>) -> Option<Rescaled> {
    let mut denominator: i128 = 1;
    let mut numerators = Vec::with_capacity(values.size_hint().0);
    for value in values {
        let (numerator, own) = value.filter(|&(_, own)| own > 0)?;
        if own == denominator {
            numerators.push(numerator);
            continue;
        }
        let (mut factor, rest) = divide(denominator, own);
        if rest != 0 {
            // The denominator at least doubles, so this happens at most 127 times.
            let missing = own / rest.gcd(&own);
            denominator = denominator.checked_mul(missing)?;
            for earlier in &mut numerators {
                *earlier = missing.checked_mul(*earlier)?;
            }
            factor = denominator / own;
        }
        numerators.push(numerator.checked_mul(factor)?);
    }
    let sizes = || numerators.iter().map(|numerator| numerator.unsigned_abs());
    let (largest, total) = (sizes().max().unwrap_or(0), sizes().fold(0, u128::saturating_add));
    Some(Rescaled { numerators, denominator, largest, total })
}

/// Division of positive numbers, in the narrowest type: wide division is slow.
#[inline]
fn divide(dividend: i128, divisor: i128) -> (i128, i128) {
    match (u64::try_from(dividend), u64::try_from(divisor)) {
        (Ok(a), Ok(b)) => ((a / b).into(), (a % b).into()),
        _ => dividend.div_rem(&divisor),
    }
}
