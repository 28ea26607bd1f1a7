//! `ℤ[ε]`, ordered so that ε is a positive infinitesimal.

use std::cmp::Ordering;
use std::fmt;

use num_traits::{One, Signed, Zero};

use super::{BigInt, gcd};

/// An ordinary polynomial in ε with integer coefficients.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct IntegerPolynomial {
    /// By exponent. The last is not zero.
    pub(super) coefficients: Vec<BigInt>,
}

impl IntegerPolynomial {
    pub(super) fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.last().is_some_and(BigInt::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// `coefficient · ε^exponent`.
    pub(super) fn monomial(coefficient: BigInt, exponent: usize) -> Self {
        let mut coefficients = vec![BigInt::ZERO; exponent];
        coefficients.push(coefficient);
        Self::new(coefficients)
    }

    /// The exponents that occur, in increasing order, with their coefficients.
    pub(super) fn terms(&self) -> impl Iterator<Item = (usize, &BigInt)> {
        self.coefficients.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero())
    }

    /// The term that outweighs all others; `None` for zero.
    pub(super) fn lowest_term(&self) -> Option<(usize, &BigInt)> {
        self.terms().next()
    }

    /// The integer that it is, if ε does not occur.
    pub(super) fn as_constant(&self) -> Option<&BigInt> {
        static ZERO: BigInt = BigInt::ZERO;
        match &self.coefficients[..] {
            [] => Some(&ZERO),
            [constant] => Some(constant),
            _ => None,
        }
    }

    pub(super) fn sign(&self) -> Ordering {
        self.lowest_term().map_or(Ordering::Equal, |(_, lowest)| lowest.cmp(&BigInt::ZERO))
    }

    pub(super) fn negated(&self) -> Self {
        Self::new(self.coefficients.iter().map(|coefficient| -coefficient).collect())
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), BigInt::ZERO);
        for (exponent, coefficient) in other.terms() {
            sum[exponent] += coefficient;
        }
        Self::new(sum)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut product = vec![BigInt::ZERO; self.coefficients.len() + other.coefficients.len()];
        for (i, a) in self.terms() {
            for (j, b) in other.terms() {
                product[i + j] += a * b;
            }
        }
        Self::new(product)
    }

    /// The quotient, for a divisor that leaves no remainder.
    pub(super) fn divided_by(&self, divisor: &Self) -> Self {
        let leading = divisor.coefficients.last().expect("the divisor is not zero");
        let degree = divisor.coefficients.len() - 1;
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![BigInt::ZERO; rest.len().saturating_sub(degree)];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = &rest[shift + degree] / leading;
            for (exponent, coefficient) in divisor.terms() {
                rest[shift + exponent] -= coefficient * &quotient[shift];
            }
        }
        Self::new(quotient)
    }

    /// A greatest common divisor, by Euclid's algorithm on the primitive parts (Gauss's lemma).
    pub(super) fn gcd(&self, other: &Self) -> Self {
        let content = Self::monomial(gcd(&self.content(), &other.content()), 0);
        let mut larger = self.primitive_part();
        let mut smaller = other.primitive_part();
        while smaller.coefficients.len() > 1 {
            let remainder = larger.pseudo_remainder(&smaller).primitive_part();
            larger = std::mem::replace(&mut smaller, remainder);
        }
        // The last remainder is zero, or else a unit.
        if smaller.sign().is_eq() { larger.times(&content) } else { content }
    }

    /// The greatest common divisor of the coefficients.
    fn content(&self) -> BigInt {
        self.terms().fold(BigInt::ZERO, |content, (_, coefficient)| gcd(&content, coefficient))
    }

    fn primitive_part(&self) -> Self {
        let content = self.content();
        Self::new(self.coefficients.iter().map(|coefficient| coefficient / &content).collect())
    }

    /// An integer multiple of the remainder that division over ℚ leaves.
    fn pseudo_remainder(&self, divisor: &Self) -> Self {
        let leading = divisor.coefficients.last().expect("the divisor is not zero");
        let mut rest = self.clone();
        while let Some(shift) = rest.coefficients.len().checked_sub(divisor.coefficients.len()) {
            let highest = &rest.coefficients[rest.coefficients.len() - 1];
            let cancelling = divisor.times(&Self::monomial(-highest, shift));
            rest = rest.times(&Self::monomial(leading.clone(), 0)).plus(&cancelling);
        }
        rest
    }
}

/// As in `1-ε+3*ε^2`.
impl fmt::Display for IntegerPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.sign().is_eq() {
            return f.write_str("0");
        }
        for (place, (exponent, coefficient)) in self.terms().enumerate() {
            if coefficient.is_negative() {
                f.write_str("-")?;
            } else if place > 0 {
                f.write_str("+")?;
            }
            let size = coefficient.magnitude();
            match exponent {
                0 => write!(f, "{size}")?,
                _ if size.is_one() => f.write_str("ε")?,
                _ => write!(f, "{size}*ε")?,
            }
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        Ok(())
    }
}
