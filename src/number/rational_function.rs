//! ℚ(ε), the rational functions in a positive infinitesimal.
//!
//! Invariant: numerator and denominator are in `ℤ[ε]` and have no common factor, and the lowest
//! coefficient of the denominator is positive. So equal numbers have equal parts, and the sign of a
//! number is that of the lowest coefficient of its numerator.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_traits::{One, ToPrimitive};

use super::integer_polynomial::IntegerPolynomial;
use super::{BigInt, Field, Rational, reduced};
use crate::algebra::{Cancellative, Monoid, Semigroup};

/// An element of ℚ(ε): a quotient of polynomials in a number ε that is positive, but less than
/// every positive fraction.
///
/// This is the symbolic perturbation of Remark 21 as a [`Field`]: add a different power of ε to
/// each arc, and no two paths tie. `/` panics on a divisor of zero, as it does for integers.
///
/// ```
/// use tropath::number::{Field, RationalFunction};
/// use tropath::prelude::*;
///
/// let epsilon = RationalFunction::epsilon();
/// assert!(epsilon.sign().is_gt());
/// assert!(epsilon.inverse() > RationalFunction::integer(i64::MAX));
///
/// // In text, ε is a variable like any other. A slice puts the infinitesimal in its place.
/// let network: Network<RationalFunction> = "s t x \n s t 1 + 2*e".parse()?;
/// let network = network.slice(&Point::from_iter([("e".parse()?, epsilon)]))?;
/// let regions: Vec<_> = Solver::new(&network)?.regions("t")?.collect::<Result<_, _>>()?;
/// assert_eq!(regions[0].to_string(), "0 <= x <= (1+2*ε)");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    numerator: IntegerPolynomial,
    denominator: IntegerPolynomial,
}

impl RationalFunction {
    /// The infinitesimal ε.
    pub fn epsilon() -> Self {
        Self::epsilon_to(1)
    }

    /// ε to this power. Each power is infinitely smaller than the one before.
    pub fn epsilon_to(exponent: u16) -> Self {
        Self {
            numerator: IntegerPolynomial::monomial(BigInt::one(), exponent.into()),
            denominator: IntegerPolynomial::monomial(BigInt::one(), 0),
        }
    }

    /// The fraction that differs from this number by an infinitesimal at most; `None` if the number
    /// is infinite, as 1/ε is.
    pub fn standard_part(&self) -> Option<Rational> {
        let (Some((top_exponent, top)), Some((bottom_exponent, bottom))) =
            (self.numerator.lowest_term(), self.denominator.lowest_term())
        else {
            return Some(Rational::neutral());
        };
        match top_exponent.cmp(&bottom_exponent) {
            Ordering::Less => None,
            Ordering::Equal => Some(reduced(top.clone(), bottom.clone())),
            Ordering::Greater => Some(Rational::neutral()),
        }
    }

    /// Those of the numerator and of the denominator, by exponent.
    #[cfg(feature = "serde")]
    pub(crate) fn coefficients(&self) -> [&[BigInt]; 2] {
        [&self.numerator.coefficients, &self.denominator.coefficients]
    }

    #[cfg(feature = "serde")]
    pub(crate) fn of_coefficients(parts: [Vec<BigInt>; 2]) -> crate::Result<Self> {
        let [numerator, denominator] = parts.map(IntegerPolynomial::new);
        if denominator.sign().is_eq() {
            return Err(crate::Error::invalid("a denominator must not be zero"));
        }
        Ok(Self::quotient(&numerator, &denominator))
    }

    /// The quotient in lowest terms, for a denominator that is not zero.
    fn quotient(numerator: &IntegerPolynomial, denominator: &IntegerPolynomial) -> Self {
        let mut common = numerator.gcd(denominator);
        if common.sign() != denominator.sign() {
            common = common.negated();
        }
        Self {
            numerator: numerator.divided_by(&common),
            denominator: denominator.divided_by(&common),
        }
    }
}

impl Semigroup for RationalFunction {
    fn plus(&self, other: &Self) -> Self {
        if self.denominator == other.denominator {
            return Self::quotient(&self.numerator.plus(&other.numerator), &self.denominator);
        }
        let left = self.numerator.times(&other.denominator);
        let right = other.numerator.times(&self.denominator);
        Self::quotient(&left.plus(&right), &self.denominator.times(&other.denominator))
    }
}

impl Monoid for RationalFunction {
    fn neutral() -> Self {
        Self::from_rational(&Rational::neutral())
    }
}

impl Cancellative for RationalFunction {}

impl Field for RationalFunction {
    fn from_rational(value: &Rational) -> Self {
        Self::quotient(
            &IntegerPolynomial::monomial(value.numer().clone(), 0),
            &IntegerPolynomial::monomial(value.denom().clone(), 0),
        )
    }

    /// The [`standard_part`](Self::standard_part). No fraction is near an infinite number, which
    /// becomes ±2⁶⁴.
    fn to_rational(&self) -> Rational {
        let huge = || Rational::from(BigInt::from(self.sign() as i8) << 64);
        self.standard_part().unwrap_or_else(huge)
    }

    fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), denominator: self.denominator.clone() }
    }

    fn times(&self, other: &Self) -> Self {
        Self::quotient(
            &self.numerator.times(&other.numerator),
            &self.denominator.times(&other.denominator),
        )
    }

    fn inverse(&self) -> Self {
        match self.sign() {
            Ordering::Equal => panic!("zero has no inverse"),
            Ordering::Greater => {
                Self { numerator: self.denominator.clone(), denominator: self.numerator.clone() }
            }
            Ordering::Less => self.negated().inverse().negated(),
        }
    }

    fn sign(&self) -> Ordering {
        self.numerator.sign()
    }

    fn to_small(&self) -> Option<(i128, i128)> {
        let numerator = self.numerator.as_constant()?.to_i128()?;
        Some((numerator, self.denominator.as_constant()?.to_i128()?))
    }
}

impl Ord for RationalFunction {
    fn cmp(&self, other: &Self) -> Ordering {
        // Both denominators are positive.
        let left = self.numerator.times(&other.denominator);
        let right = other.numerator.times(&self.denominator);
        left.plus(&right.negated()).sign()
    }
}

impl PartialOrd for RationalFunction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Rational> for RationalFunction {
    fn from(value: Rational) -> Self {
        Self::from_rational(&value)
    }
}

macro_rules! operator {
    ($trait:ident, $name:ident, $work:expr) => {
        impl $trait for &RationalFunction {
            type Output = RationalFunction;

            fn $name(self, other: Self) -> RationalFunction {
                $work(self, other)
            }
        }

        impl $trait for RationalFunction {
            type Output = Self;

            fn $name(self, other: Self) -> Self {
                $work(&self, &other)
            }
        }
    };
}

operator!(Add, add, Semigroup::plus);
operator!(Sub, sub, Field::minus);
operator!(Mul, mul, Field::times);
operator!(Div, div, super::quotient);

impl Neg for RationalFunction {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated()
    }
}

/// As in `3/2`, `-ε^2`, `(1+ε)/2` and `1/(2*ε)`. A sum has parentheses, so that the number can stand
/// in a larger formula.
impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.sign().is_lt() {
            return write!(f, "-{}", self.negated());
        }
        if self.numerator.terms().count() > 1 {
            write!(f, "({})", self.numerator)?;
        } else {
            write!(f, "{}", self.numerator)?;
        }
        let terms: Vec<_> = self.denominator.terms().collect();
        match terms[..] {
            [(0, constant)] if constant.is_one() => Ok(()),
            [(exponent, coefficient)] if exponent == 0 || coefficient.is_one() => {
                write!(f, "/{}", self.denominator)
            }
            _ => write!(f, "/({})", self.denominator),
        }
    }
}

impl fmt::Debug for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
