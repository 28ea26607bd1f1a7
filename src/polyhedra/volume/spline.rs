//! Piecewise polynomials in one variable that are zero outside a bounded set.
//!
//! A spline is kept as a sum of truncated powers: `c·(t - a)ᵏ` for `t ≥ a`, and zero before. The
//! convolution of two truncated powers is again one, so it needs no case for how pieces overlap.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use crate::Result;
use crate::algebra::{Monoid, Semigroup};
use crate::control::Pace;
use crate::number::{BigInt, Field, Rational, lcm, reduced};

/// No spline has more coefficients.
const MOST_COEFFICIENTS: usize = 6_000_000;

/// A polynomial in one variable, from the constant on.
type Coefficients = Vec<BigInt>;

/// A piecewise polynomial with integer breakpoints.
pub(super) struct Spline {
    /// At each breakpoint a, the polynomial in `t - a` that is added from there on.
    jumps: BTreeMap<i128, Coefficients>,
    /// No polynomial is longer.
    length: usize,
    /// The function is this multiple of their sum.
    factor: Rational,
}

/// The exponents whose coefficients are not zero, with those.
fn terms(polynomial: &Coefficients) -> impl Iterator<Item = (usize, &BigInt)> {
    polynomial.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero())
}

fn vanishes(polynomial: &Coefficients) -> bool {
    polynomial.iter().all(BigInt::is_zero)
}

/// Replaces `p(t)` by `p(t + step)`, by Horner's rule.
fn shift(polynomial: &mut Coefficients, step: i128) {
    for done in 0..polynomial.len() {
        for exponent in (done + 1..polynomial.len()).rev() {
            let carry = &polynomial[exponent] * step;
            polynomial[exponent - 1] += carry;
        }
    }
}

/// Adds `jump` to `piece`, and what that adds to `piece · other_piece` to `product_jump`.
fn apply_jump(
    jump: &Coefficients,
    piece: &mut Coefficients,
    other_piece: &Coefficients,
    product_jump: &mut Coefficients,
) {
    for (k, change) in terms(jump) {
        for (l, coefficient) in terms(other_piece) {
            product_jump[k + l] += change * coefficient;
        }
        piece[k] += change;
    }
}

/// The values `k!·l!/(k+l+1)!` of Euler's beta function, over a common denominator.
struct BetaTable {
    /// By `(k, l)`.
    numerators: FxHashMap<(usize, usize), BigInt>,
    denominator: BigInt,
}

impl BetaTable {
    /// For each exponent k of `f` and l of `g`.
    fn new(f: &Spline, g: &Spline, pace: &mut Pace) -> Result<Self> {
        let mut reciprocals = Vec::new();
        let mut denominator = BigInt::from(1);
        for (k, l) in f.exponents().into_iter().cartesian_product(g.exponents()) {
            pace.advance(f.length + g.length)?;
            let mut reciprocal = BigInt::from(k + l + 1);
            for step in 1..=k {
                reciprocal = reciprocal * (l + step) / step;
            }
            denominator = lcm(&denominator, &reciprocal);
            reciprocals.push(((k, l), reciprocal));
        }
        let numerators = reciprocals
            .into_iter()
            .map(|(exponents, reciprocal)| (exponents, &denominator / reciprocal))
            .collect();
        Ok(Self { numerators, denominator })
    }
}

impl Spline {
    /// One on an interval.
    pub(super) fn indicator(low: i128, high: i128) -> Self {
        let mut jumps = BTreeMap::new();
        jumps.insert(low, vec![BigInt::from(1)]);
        jumps.insert(high, vec![BigInt::from(-1)]);
        Self { jumps, length: 1, factor: Rational::integer(1) }
    }

    /// The number of coefficients that are not zero.
    pub(super) fn size(&self) -> usize {
        self.jumps.values().flat_map(terms).count()
    }

    /// The exponents that occur in some jump.
    fn exponents(&self) -> Vec<usize> {
        self.jumps.values().flat_map(terms).map(|(exponent, _)| exponent).unique().collect()
    }

    /// The function of `-t`.
    pub(super) fn reflected(self) -> Self {
        let mut jumps = BTreeMap::new();
        for (breakpoint, mut jump) in self.jumps {
            // The jump `p(t)` becomes `-p(-t)`, since it is now crossed from the other side.
            for coefficient in jump.iter_mut().step_by(2) {
                *coefficient = -std::mem::take(coefficient);
            }
            jumps.insert(-breakpoint, jump);
        }
        Self { jumps, ..self }
    }

    /// `∫ f(s)·g(t - s) ds`; `None` if it is too large.
    ///
    /// The truncated powers `(t - a)ᵏ` and `(t - b)ˡ` give `(t - a - b)ᵏ⁺ˡ⁺¹ · k!·l!/(k+l+1)!`.
    pub(super) fn convolved(&self, other: &Self, pace: &mut Pace) -> Result<Option<Self>> {
        let length = self.length + other.length;
        let beta = BetaTable::new(self, other, pace)?;
        let mut jumps = BTreeMap::new();
        for ((a, f_jump), (b, g_jump)) in self.jumps.iter().cartesian_product(&other.jumps) {
            pace.advance(length)?;
            let jump = jumps.entry(a + b).or_insert_with(|| vec![BigInt::ZERO; length]);
            for (k, f_k) in terms(f_jump) {
                for (l, g_l) in terms(g_jump) {
                    jump[k + l + 1] += f_k * g_l * &beta.numerators[&(k, l)];
                }
            }
            if jumps.len() * length > MOST_COEFFICIENTS {
                return Ok(None);
            }
        }
        jumps.retain(|_, jump| !vanishes(jump));
        let factor =
            self.factor.times(&other.factor).times(&Rational::from(beta.denominator).inverse());
        Ok(Some(Self { jumps, length, factor }))
    }

    /// `f(t)·g(t)`, by a sweep over the breakpoints of both; `None` if it is too large.
    pub(super) fn product(&self, other: &Self, pace: &mut Pace) -> Result<Option<Self>> {
        let length = self.length + other.length - 1;
        let mut jumps = BTreeMap::new();
        // The pieces of f and g after the previous breakpoint, in the distance from there.
        let mut f_piece = vec![BigInt::ZERO; self.length];
        let mut g_piece = vec![BigInt::ZERO; other.length];
        let mut previous = 0;
        for &breakpoint in self.jumps.keys().merge(other.jumps.keys()).dedup() {
            pace.advance(length * length)?;
            shift(&mut f_piece, breakpoint - previous);
            shift(&mut g_piece, breakpoint - previous);
            let mut jump = vec![BigInt::ZERO; length];
            if let Some(f_jump) = self.jumps.get(&breakpoint) {
                apply_jump(f_jump, &mut f_piece, &g_piece, &mut jump);
            }
            if let Some(g_jump) = other.jumps.get(&breakpoint) {
                apply_jump(g_jump, &mut g_piece, &f_piece, &mut jump);
            }
            if !vanishes(&jump) {
                jumps.insert(breakpoint, jump);
            }
            if jumps.len() * length > MOST_COEFFICIENTS {
                return Ok(None);
            }
            previous = breakpoint;
        }
        Ok(Some(Self { jumps, length, factor: self.factor.times(&other.factor) }))
    }

    /// `∫ f(t) dt`. Past the last breakpoint the antiderivative is a constant polynomial, so it can
    /// be read at 0, where the term `c·(t - a)ᵏ` gives `c·(-a)ᵏ⁺¹/(k+1)`.
    pub(super) fn integral(&self, pace: &mut Pace) -> Result<Rational> {
        // For each k, the sum of all `c·(-a)ᵏ⁺¹`.
        let mut sums = vec![BigInt::ZERO; self.length];
        for (&breakpoint, jump) in &self.jumps {
            pace.advance(self.length)?;
            let mut power = BigInt::from(1);
            for (sum, coefficient) in sums.iter_mut().zip(jump) {
                power *= -breakpoint;
                *sum += coefficient * &power;
            }
        }
        let mut total = Rational::neutral();
        for (k, sum) in sums.into_iter().enumerate() {
            total = total.plus(&reduced(sum, BigInt::from(k + 1)));
        }
        Ok(total.times(&self.factor))
    }
}
