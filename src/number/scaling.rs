//! Fractions as machine integers over a common denominator.
//!
//! Scaling all weights by one positive number changes no comparison of sums, and machine integers
//! are some fifty times as fast as fractions. So an algorithm is written once over a [`Ring`], and
//! [`narrowest`] chooses the ring: `i64`, `i128`, or the user's own field where neither is safe.

use num_integer::Integer;

use super::{BigInt, Field, Magnitude, Ring, Width, Word, gcd};
use crate::algebra::Compared;

/// The least common denominator of the fractions so far.
#[derive(Debug, Clone, Copy)]
pub(crate) struct CommonDenominator(i128);

impl CommonDenominator {
    pub(crate) const ONE: Self = Self(1);

    pub(crate) fn get(self) -> i128 {
        self.0
    }

    /// Takes in one more fraction, and returns its numerator over this denominator. If that must grow,
    /// `rescale` is told by what factor. `None` if a number does not fit an `i128`.
    #[inline]
    pub(crate) fn include(
        &mut self,
        numerator: i128,
        denominator: i128,
        rescale: impl FnOnce(i128) -> Option<()>,
    ) -> Option<i128> {
        if denominator == self.0 {
            return Some(numerator);
        }
        if denominator <= 0 {
            return None;
        }
        let (mut factor, remainder) = divide(self.0, denominator);
        if remainder != 0 {
            // The common denominator at least doubles, so this happens at most 127 times.
            let growth = denominator / remainder.gcd(&denominator);
            self.0 = self.0.checked_mul(growth)?;
            rescale(growth)?;
            factor = self.0 / denominator;
        }
        numerator.checked_mul(factor)
    }

    /// The numerator of a fraction over this denominator, if that is an integer that fits an `i128`.
    #[inline]
    pub(crate) fn numerator(mut self, numerator: i128, denominator: i128) -> Option<i128> {
        self.include(numerator, denominator, |_| None)
    }
}

/// Fractions over their least common denominator.
#[derive(Debug, Default)]
pub(crate) struct Scaled {
    pub(crate) numerators: Vec<i128>,
    pub(crate) denominator: i128,
}

impl Scaled {
    /// From pairs of a numerator and a positive denominator. `None` if a pair is missing, or the
    /// result does not fit an `i128`.
    pub(crate) fn new(fractions: impl Iterator<Item = Option<(i128, i128)>>) -> Option<Self> {
        let mut common = CommonDenominator::ONE;
        let mut numerators = Vec::with_capacity(fractions.size_hint().0);
        for fraction in fractions {
            let (numerator, denominator) = fraction?;
            let numerator = common.include(numerator, denominator, |growth| {
                for earlier in &mut numerators {
                    *earlier = growth.checked_mul(*earlier)?;
                }
                Some(())
            })?;
            numerators.push(numerator);
        }
        Some(Self { numerators, denominator: common.get() })
    }

    /// The bound for any one numerator.
    pub(crate) fn largest(&self) -> Magnitude {
        Magnitude::largest(&self.numerators)
    }

    /// The bound for a sum that has each numerator at most once, such as the weight of a path.
    pub(crate) fn total(&self) -> Magnitude {
        Magnitude::total(&self.numerators)
    }

    /// The numerators in a ring that is known to hold them.
    pub(crate) fn into_ring<T: Ring>(self) -> Vec<T> {
        self.numerators.into_iter().map(T::integer).collect()
    }
}

/// Division of positive numbers, in the narrowest type: wide division is slow.
#[inline]
fn divide(dividend: i128, divisor: i128) -> (i128, i128) {
    match (u64::try_from(dividend), u64::try_from(divisor)) {
        (Ok(a), Ok(b)) => ((a / b).into(), (a % b).into()),
        _ => dividend.div_rem(&divisor),
    }
}

/// One generic value, in whichever of the three rings was chosen.
#[derive(Debug, Clone)]
pub(crate) enum ByWidth<A, B, C> {
    I64(A),
    I128(B),
    Big(C),
}

/// Evaluates `$body`, which is compiled for each ring, on the value inside a [`ByWidth`].
macro_rules! with_width {
    ($by_width:expr, $inside:pat => $body:expr) => {
        match $by_width {
            $crate::number::ByWidth::I64($inside) => $body,
            $crate::number::ByWidth::I128($inside) => $body,
            $crate::number::ByWidth::Big($inside) => $body,
        }
    };
}

/// The same, for a result that is again a [`ByWidth`].
macro_rules! map_width {
    ($by_width:expr, $inside:pat => $body:expr) => {
        match $by_width {
            $crate::number::ByWidth::I64($inside) => $crate::number::ByWidth::I64($body),
            $crate::number::ByWidth::I128($inside) => $crate::number::ByWidth::I128($body),
            $crate::number::ByWidth::Big($inside) => $crate::number::ByWidth::Big($body),
        }
    };
}

pub(crate) use {map_width, with_width};

/// N lists of numbers, all in one ring. A [`Word`] has no checks for overflow, so the width must be
/// chosen for every number that will be formed.
pub(crate) type Numerators<Q, const N: usize> =
    ByWidth<[Vec<Word<i64>>; N], [Vec<Word<i128>>; N], [Vec<Compared<Q>>; N]>;

/// Scales each list by a denominator of its own, and returns the numerators and the denominators.
///
/// `width` sees the scaled lists, and says what the numbers need that will be formed from them. If
/// that is [`Width::Big`], or a list does not scale, the values stay as they are, over 1.
pub(crate) fn narrowest<Q: Field, const N: usize>(
    lists: [Vec<&Q>; N],
    width: impl FnOnce(&[Scaled; N]) -> Width,
) -> (Numerators<Q, N>, [i128; N]) {
    let scaled =
        lists.each_ref().map(|list| Scaled::new(list.iter().map(|value| value.to_small())));
    if scaled.iter().all(Option::is_some) {
        let scaled = scaled.map(Option::unwrap_or_default);
        let denominators = scaled.each_ref().map(|list| list.denominator);
        match width(&scaled) {
            Width::I32 | Width::I64 => {
                return (ByWidth::I64(scaled.map(Scaled::into_ring)), denominators);
            }
            Width::I128 => return (ByWidth::I128(scaled.map(Scaled::into_ring)), denominators),
            Width::Big => {}
        }
    }
    let unscaled = lists.map(|list| list.into_iter().cloned().map(Compared).collect());
    (ByWidth::Big(unscaled), [1; N])
}

/// The least common multiple of two positive numbers.
pub(crate) fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    b / gcd(a, b) * a
}

/// A positive integer whose product with each of these fractions is an integer.
pub(crate) fn common_denominator<'a, Q: Field>(values: impl IntoIterator<Item = &'a Q>) -> BigInt {
    values
        .into_iter()
        .fold(BigInt::from(1), |common, value| lcm(&common, value.to_rational().denom()))
}

/// Divides a vector of integers, not all zero, by their greatest common divisor.
pub(crate) fn make_primitive(vector: &mut [BigInt]) {
    let divisor = vector.iter().fold(BigInt::ZERO, |divisor, entry| gcd(&divisor, entry));
    for entry in vector {
        *entry /= &divisor;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Rational;

    fn chosen(fractions: &[(i128, i128)]) -> (Width, i128) {
        let values: Vec<Rational> =
            fractions.iter().map(|&(top, bottom)| Rational::from_small(top, bottom)).collect();
        let (numerators, [denominator]) =
            narrowest([values.iter().collect()], |[scaled]| scaled.total().width());
        let restored: Vec<Rational> = with_width!(&numerators, [list] => {
            list.iter().map(|value| crate::number::Scalar::unscaled(value, denominator)).collect()
        });
        assert_eq!(restored, values);
        let width = match numerators {
            ByWidth::I64(_) => Width::I64,
            ByWidth::I128(_) => Width::I128,
            ByWidth::Big(_) => Width::Big,
        };
        (width, denominator)
    }

    #[test]
    fn the_ring_changes_just_where_the_bound_stops_fitting() {
        let long = i128::from(i64::MAX);
        assert_eq!(chosen(&[(long - 1, 1), (-1, 1)]), (Width::I64, 1));
        assert_eq!(chosen(&[(long, 1), (-1, 1)]), (Width::I128, 1));
        assert_eq!(chosen(&[(i128::MAX - 1, 1), (-1, 1)]), (Width::I128, 1));
        assert_eq!(chosen(&[(i128::MAX, 1), (-1, 1)]), (Width::Big, 1));
    }

    #[test]
    fn the_denominator_is_the_least_common_one_if_that_fits() {
        assert_eq!(chosen(&[(1, 4), (5, 6), (-2, 1), (1, 4)]), (Width::I64, 12));
        assert_eq!(chosen(&[(1, 1 << 100), (1, 3)]), (Width::I128, 3 << 100));
        assert_eq!(chosen(&[(1, 1 << 126), (1, 3)]), (Width::Big, 1));
    }
}
