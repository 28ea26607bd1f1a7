//! Piecewise polynomials in one variable that are zero outside a bounded set.

use std::collections::BTreeMap;

use itertools::{EitherOrBoth, Itertools};
use num_traits::Zero;
use rustc_hash::FxHashMap;

use crate::Result;
use crate::algebra::{Monoid, Semigroup};
use crate::control::Pace;
use crate::number::{BigInt, Field, Rational, lcm, reduced};

/// No spline has more coefficients.
const COEFFICIENTS: usize = 6_000_000;

/// Coefficients, from the constant on.
type Polynomial = Vec<BigInt>;

pub(super) struct Spline {
    /// At each breakpoint a, the polynomial in `t - a` that is added from there on.
    jumps: BTreeMap<i128, Polynomial>,
    /// No polynomial is longer.
    length: usize,
    /// The function is this multiple of their sum.
    factor: Rational,
}

fn terms(polynomial: &Polynomial) -> impl Iterator<Item = (usize, &BigInt)> {
    polynomial.iter().enumerate().filter(|(_, own)| !own.is_zero())
}

/// The same function, in the distance from a point that lies `step` further on.
fn shift(polynomial: &mut Polynomial, step: i128) {
    for done in 0..polynomial.len() {
        for order in (done + 1..polynomial.len()).rev() {
            let carry = &polynomial[order] * step;
            polynomial[order - 1] += carry;
        }
    }
}

impl Spline {
    /// One on an interval.
    pub(super) fn indicator(low: i128, high: i128) -> Self {
        let jumps = [(low, vec![1.into()]), (high, vec![(-1).into()])].into_iter();
        let mut own = Self { jumps: BTreeMap::new(), length: 1, factor: Rational::integer(1) };
        own.jumps.extend(jumps);
        own
    }

    /// The number of coefficients that are not zero.
    pub(super) fn size(&self) -> usize {
        self.jumps.values().flat_map(terms).count()
    }

    /// The function of `-t`.
    pub(super) fn reflected(self) -> Self {
        let mut jumps = BTreeMap::new();
        for (at, mut jump) in self.jumps {
            jump.iter_mut().step_by(2).for_each(|own| *own = -std::mem::take(own));
            jumps.insert(-at, jump);
        }
        Self { jumps, ..self }
    }

    /// `∫ f(s)·g(t - s) ds`; `None` if it is too large. From 0 on, tᵏ and tˡ give tᵏ⁺ˡ⁺¹·k!·l!/(k+l+1)!.
    pub(super) fn convolved(&self, other: &Self, pace: &mut Pace) -> Result<Option<Self>> {
        let (length, mut jumps) = (self.length + other.length, BTreeMap::new());
        let orders = |own: &Self| {
            own.jumps.values().flat_map(terms).map(|(order, _)| order).unique().collect_vec()
        };
        let (mut divisors, mut common) = (Vec::new(), BigInt::from(1));
        for (k, l) in orders(self).into_iter().cartesian_product(orders(other)) {
            pace.advance(length)?;
            let divisor =
                (1..=k).fold(BigInt::from(k + l + 1), |own, step| own * (l + step) / step);
            common = lcm(&common, &divisor);
            divisors.push(((k, l), divisor));
        }
        let weights: FxHashMap<_, _> =
            divisors.into_iter().map(|(orders, own)| (orders, &common / own)).collect();
        for ((a, own), (b, theirs)) in self.jumps.iter().cartesian_product(&other.jumps) {
            pace.advance(length)?;
            let sum: &mut Polynomial =
                jumps.entry(a + b).or_insert_with(|| vec![BigInt::ZERO; length]);
            for (k, own) in terms(own) {
                terms(theirs)
                    .for_each(|(l, theirs)| sum[k + l + 1] += own * theirs * &weights[&(k, l)]);
            }
            if jumps.len() * length > COEFFICIENTS {
                return Ok(None);
            }
        }
        jumps.retain(|_, own| terms(own).next().is_some());
        Ok(Some(Self {
            jumps,
            length,
            factor: self.factor.times(&other.factor).times(&Rational::from(common).inverse()),
        }))
    }

    /// `f(t)·g(t)`; `None` if it is too large.
    pub(super) fn product(&self, other: &Self, pace: &mut Pace) -> Result<Option<Self>> {
        let (length, mut jumps) = (self.length + other.length - 1, BTreeMap::new());
        let (mut pieces, mut before) = ([self, other].map(|own| vec![BigInt::ZERO; own.length]), 0);
        for both in self.jumps.iter().merge_join_by(&other.jumps, |a, b| a.0.cmp(b.0)) {
            pace.advance(length * length)?;
            let (at, mut sum) = (*both.reduce(|own, _| own).0, vec![BigInt::ZERO; length]);
            pieces.iter_mut().for_each(|own| shift(own, at - before));
            for (side, jump) in
                <[_; 2]>::from(EitherOrBoth::left_and_right(both)).into_iter().enumerate()
            {
                for (k, own) in jump.into_iter().flat_map(|(_, jump)| terms(jump)) {
                    terms(&pieces[1 - side]).for_each(|(l, theirs)| sum[k + l] += own * theirs);
                    pieces[side][k] += own;
                }
            }
            if terms(&sum).next().is_some() {
                jumps.insert(at, sum);
            }
            if jumps.len() * length > COEFFICIENTS {
                return Ok(None);
            }
            before = at;
        }
        Ok(Some(Self { jumps, length, factor: self.factor.times(&other.factor) }))
    }

    /// Past the last breakpoint the antiderivative is a constant polynomial, so it can be read at 0.
    pub(super) fn integral(&self, pace: &mut Pace) -> Result<Rational> {
        let mut sums = vec![BigInt::ZERO; self.length];
        for (&at, jump) in &self.jumps {
            pace.advance(self.length)?;
            let mut power = BigInt::from(1);
            for (sum, own) in sums.iter_mut().zip(jump) {
                power *= -at;
                *sum += own * &power;
            }
        }
        let parts = sums.into_iter().zip(1..).map(|(sum, order)| reduced(sum, BigInt::from(order)));
        Ok(parts.fold(Rational::neutral(), |total, own| total.plus(&own)).times(&self.factor))
    }
}
