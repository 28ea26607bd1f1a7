//! The numbers that [`narrowest`](super::narrowest) chooses between, under one trait.

use std::fmt::Debug;

use super::{Field, Rational};
use crate::algebra::{Cancellative, Compared, Monoid, Number, Semigroup};

/// An ordered ring: machine integers, or a whole [`Field`] where they are not safe.
pub(crate) trait Ring: Monoid + Cancellative + Ord + Debug + Send + Sync + 'static {
    /// An integer that is within the bound for which this type was chosen.
    fn integer(value: impl Into<i128>) -> Self;

    fn minus(&self, other: &Self) -> Self;

    #[inline]
    fn negated(&self) -> Self {
        Self::neutral().minus(self)
    }
}

/// A [`Ring`] whose elements are rational: what the algorithms for separated variables compute in.
pub(crate) trait Scalar: Ring {
    /// Appends bytes that determine the value and their own length.
    fn encode(&self, bytes: &mut Vec<u8>);

    /// The number for which this one stands, where all were scaled by `denominator`.
    fn unscaled<Q: Field>(&self, denominator: i128) -> Q;
}

/// A machine integer that needs no overflow checks, because a
/// [`Magnitude`](super::Magnitude) has shown that it has room.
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

        impl Ring for Word<$int> {
            #[inline]
            fn integer(value: impl Into<i128>) -> Self {
                Self(<$int>::try_from(value.into()).expect("the width was chosen to fit"))
            }

            #[inline]
            fn minus(&self, other: &Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Scalar for Word<$int> {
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

impl<Q: Field> Ring for Compared<Q> {
    fn integer(value: impl Into<i128>) -> Self {
        Self(Q::from_small(value.into(), 1))
    }

    fn minus(&self, other: &Self) -> Self {
        Self(self.0.minus(&other.0))
    }
}

/// The [`Scalar`] that holds any fraction. It is never scaled.
pub(crate) type Big = Compared<Rational>;

impl Scalar for Big {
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
