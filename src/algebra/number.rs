//! What a weight can say about itself, so that it is rescaled to machine numbers.

use num_rational::BigRational;

/// A weight as a plain number; see [`Monoid::to_number`](super::Monoid::to_number).
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Number {
    /// A numerator and a positive denominator, not always in lowest terms.
    Fraction(i128, i128),
    /// A finite number whose sums are rounded.
    Float(f64),
}

impl Number {
    /// `-self`, if that fits.
    pub(crate) fn negated(self) -> Option<Self> {
        Some(match self {
            Self::Fraction(numerator, denominator) => {
                Self::Fraction(numerator.checked_neg()?, denominator)
            }
            Self::Float(value) => Self::Float(-value),
        })
    }

    /// The exact value. A malformed number is zero.
    pub(crate) fn to_rational(self) -> BigRational {
        match self {
            Self::Fraction(numerator, denominator @ 1..) => {
                BigRational::new(numerator.into(), denominator.into())
            }
            Self::Float(value) => BigRational::from_float(value).unwrap_or_default(),
            Self::Fraction(..) => BigRational::default(),
        }
    }

    /// The number, if it is an integer that fits `I`.
    pub fn to_integer<I: TryFrom<i128>>(self) -> Option<I> {
        match self {
            Self::Fraction(numerator, 1) => numerator.try_into().ok(),
            Self::Fraction(numerator, denominator) if numerator.checked_rem(denominator)? == 0 => {
                (numerator / denominator).try_into().ok()
            }
            _ => None,
        }
    }
}
