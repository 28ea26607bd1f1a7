//! Integers under addition.
//!
//! A machine integer keeps its greatest value, and its least if it is signed, as the mark of an
//! overflow. The mark is sticky, so a sum that overflowed can never come back into range and win.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_traits::{FromPrimitive, ToPrimitive};

use crate::algebra::{Cancellative, Group, Monoid, Number, Semigroup};
use crate::number::Rational;

macro_rules! machine_integers {
    ($($int:ty),*) => {$(
        impl Semigroup for $int {
            #[inline]
            fn plus(&self, other: &Self) -> Self {
                match (self.overflowed(), other.overflowed()) {
                    (false, false) => self.saturating_add(*other),
                    (true, false) => *self,
                    (false, true) => *other,
                    (true, true) => *self.min(other),
                }
            }

            #[inline]
            fn overflowed(&self) -> bool {
                *self == Self::MAX || (Self::MIN != 0 && *self == Self::MIN)
            }

            #[inline]
            fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl Monoid for $int {
            fn neutral() -> Self {
                0
            }

            #[inline]
            fn to_number(&self) -> Option<Number> {
                Some(Number::Fraction(self.to_i128()?, 1))
            }

            fn to_exact(&self) -> Option<Rational> {
                Some(BigInt::from(*self).into())
            }

            #[inline]
            fn from_number(number: Number) -> Option<Self> {
                number.to_integer()
            }
        }

        impl Cancellative for $int {}
    )*};
}

machine_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

macro_rules! signed_integers {
    ($($int:ty),*) => {$(
        impl Group for $int {
            fn opposite(&self) -> Self {
                // The mark of an overflow stays one.
                if self.overflowed() { !self } else { -self }
            }
        }
    )*};
}

signed_integers!(i8, i16, i32, i64, i128, isize);

impl Group for BigInt {
    fn opposite(&self) -> Self {
        -self
    }
}

macro_rules! big_integers {
    ($($int:ty),*) => {$(
        impl Semigroup for $int {
            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self + other
            }

            #[inline]
            fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl Monoid for $int {
            fn neutral() -> Self {
                Self::ZERO
            }

            fn to_number(&self) -> Option<Number> {
                Some(Number::Fraction(self.to_i128()?, 1))
            }

            fn from_number(number: Number) -> Option<Self> {
                Self::from_i128(number.to_integer()?)
            }

            fn to_exact(&self) -> Option<Rational> {
                Some(BigInt::from(self.clone()).into())
            }
        }

        impl Cancellative for $int {}
    )*};
}

big_integers!(BigInt, BigUint);
