//! Comparing functions just beside a point, where no two of them tie.
//!
//! This is symbolic perturbation. At a [`Nudge`], an affine function is a polynomial in ε. So two
//! functions compare by their values, then by their slopes in one direction, and then by their
//! coefficients, variable by variable.

use std::cmp::Ordering;

use super::{Interval, ParameterBox};
use crate::Result;
use crate::algebra::{Cancellative, Monoid, Semigroup, SharedSum, compare};
use crate::linear::{Affine, Point, Variable};
use crate::number::Field;

/// The point `at + ε·direction + ε²·e₁ + ε³·e₂ + …` for an infinitesimal ε. It lies on no
/// hyperplane, so it is inside exactly one region, and that region holds `at`.
#[derive(Debug)]
pub(crate) struct Nudge<Q> {
    at: Point<Q>,
    direction: Point<Q>,
}

impl<Q: Field> Nudge<Q> {
    /// From `at` toward `inside`.
    pub(crate) fn toward(at: &Point<Q>, inside: &Point<Q>) -> Result<Self> {
        let step = |(variable, value): (&Variable, &Q)| {
            Ok((variable.clone(), value.minus(at.require(variable)?)))
        };
        Ok(Self { at: at.clone(), direction: inside.iter().map(step).collect::<Result<_>>()? })
    }

    /// From a point of the box into its interior, by equal steps. From the lower corner, that
    /// makes a path with fewer variables the shorter one.
    pub(crate) fn into_box(at: &Point<Q>, parameters: &ParameterBox<Q>) -> Self {
        let step = |(variable, interval): (&Variable, &Interval<Q>)| {
            let is_at_upper_end = match (interval.upper(), at.get(variable)) {
                (Some(upper), Some(value)) => compare(upper, value).is_eq(),
                _ => false,
            };
            (variable.clone(), Q::integer(if is_at_upper_end { -1 } else { 1 }))
        };
        Self { at: at.clone(), direction: parameters.iter().map(step).collect() }
    }

    /// The value of `f` here. Fails if the point lacks a variable of `f`.
    pub(crate) fn germ(&self, f: &Affine<Q>) -> Result<Germ<Q>> {
        let linear = f.linear_part();
        let slope = linear.evaluate(&self.direction)?;
        Ok(Germ { value: f.evaluate(&self.at)?, slope, linear, earlier: SharedSum::default() })
    }
}

/// The value of an affine function at a [`Nudge`].
#[derive(Clone)]
pub(crate) struct Germ<Q> {
    value: Q,
    /// The derivative in the direction of the nudge.
    slope: Q,
    /// The linear part is `linear` plus `earlier`. A path with thousands of variables would otherwise
    /// copy them all for each further arc.
    linear: Affine<Q>,
    earlier: SharedSum<Affine<Q>>,
}

/// A germ keeps at most this many terms for itself.
const UNSHARED_TERMS: usize = 32;

impl<Q: Field> Germ<Q> {
    fn cmp_linear_parts(&self, other: &Self) -> Ordering {
        let [left, right] = self.earlier.unshared(&other.earlier);
        if left.is_empty() && right.is_empty() {
            return self.linear.cmp_slopes(&other.linear);
        }
        let sum = |last: &Affine<Q>, earlier: Vec<&Affine<Q>>| {
            Affine::new(
                Q::neutral(),
                earlier.into_iter().chain([last]).flat_map(Affine::terms).cloned(),
            )
        };
        sum(&self.linear, left).cmp_slopes(&sum(&other.linear, right))
    }
}

impl<Q: Field> Ord for Germ<Q> {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(&self.value, &other.value)
            .then_with(|| compare(&self.slope, &other.slope))
            .then_with(|| self.cmp_linear_parts(other))
    }
}

impl<Q: Field> PartialEq for Germ<Q> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<Q: Field> Eq for Germ<Q> {}

impl<Q: Field> PartialOrd for Germ<Q> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Q: Field> Semigroup for Germ<Q> {
    fn plus(&self, other: &Self) -> Self {
        let mut linear = self.linear.plus(&other.linear);
        let mut earlier = self.earlier.plus(&other.earlier);
        if linear.terms().len() > UNSHARED_TERMS {
            earlier = earlier.and(std::mem::take(&mut linear));
        }
        let value = self.value.plus(&other.value);
        let slope = self.slope.plus(&other.slope);
        Self { value, slope, linear, earlier }
    }
}

impl<Q: Field> Monoid for Germ<Q> {
    fn neutral() -> Self {
        Self {
            value: Q::neutral(),
            slope: Q::neutral(),
            linear: Affine::neutral(),
            earlier: SharedSum::default(),
        }
    }
}

impl<Q: Field> Cancellative for Germ<Q> {}
