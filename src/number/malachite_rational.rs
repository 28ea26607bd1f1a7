//! The malachite back end.

use std::cmp::Ordering;

use malachite::base::num::arithmetic::traits::Reciprocal;
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::{Natural, Rational as Malachite};
use num_bigint::{BigInt, BigUint, Sign};

use super::{Field, Rational};
use crate::algebra::{Cancellative, Monoid, Number, Semigroup};

impl Semigroup for Malachite {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
}

impl Monoid for Malachite {
    fn neutral() -> Self {
        Self::from(0)
    }

    fn to_number(&self) -> Option<Number> {
        self.to_small().map(|(numerator, denominator)| Number::Fraction(numerator, denominator))
    }

    fn from_number(number: Number) -> Option<Self> {
        let Number::Fraction(numerator, denominator @ 1..) = number else { return None };
        Some(Self::from_small(numerator, denominator))
    }
}

impl Cancellative for Malachite {}

impl Field for Malachite {
    fn to_small(&self) -> Option<(i128, i128)> {
        let size = i128::try_from(self.numerator_ref()).ok()?;
        let denominator = i128::try_from(self.denominator_ref()).ok()?;
        Some((if *self < 0 { -size } else { size }, denominator))
    }

    fn from_small(numerator: i128, denominator: i128) -> Self {
        Self::from_signeds(numerator, denominator)
    }

    fn inverse(&self) -> Self {
        self.reciprocal()
    }

    fn from_rational(value: &Rational) -> Self {
        let natural = |int: &BigInt| {
            Natural::from_power_of_2_digits_asc(32, int.iter_u32_digits())
                .expect("every u32 is a digit in base 2^32")
        };
        let positive = Field::sign(value).is_ge();
        Self::from_sign_and_naturals(positive, natural(value.numer()), natural(value.denom()))
    }

    fn to_rational(&self) -> Rational {
        let unsigned = |natural: &Natural| BigUint::new(natural.to_power_of_2_digits_asc(32));
        let sign = if *self < 0 { Sign::Minus } else { Sign::Plus };
        let numerator = BigInt::from_biguint(sign, unsigned(self.numerator_ref()));
        Rational::new_raw(numerator, unsigned(self.denominator_ref()).into())
    }

    fn negated(&self) -> Self {
        -self
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn sign(&self) -> Ordering {
        malachite::base::num::arithmetic::traits::Sign::sign(self)
    }
}
