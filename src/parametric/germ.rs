//! Comparing functions just beside a point, where no two of them tie.

use std::cmp::Ordering;

use super::{Interval, ParameterBox};
use crate::Result;
use crate::algebra::{Cancellative, Monoid, Semigroup, compare};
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
            (
                variable.clone(),
                Q::integer(
                    if interval
                        .upper()
                        .zip(at.get(variable))
                        .is_some_and(|(a, b)| compare(a, b).is_eq())
                    {
                        -1
                    } else {
                        1
                    },
                ),
            )
        };
        Self { at: at.clone(), direction: parameters.iter().map(step).collect() }
    }

    pub(crate) fn germ(&self, f: &Affine<Q>) -> Result<Germ<Q>> {
        let linear = f.linear_part();
        Ok(Germ { value: f.evaluate(&self.at)?, slope: linear.evaluate(&self.direction)?, linear })
    }
}

/// The value of an affine function at a [`Nudge`].
#[derive(Debug, Clone)]
pub(crate) struct Germ<Q> {
    value: Q,
    slope: Q,
    linear: Affine<Q>,
}

impl<Q: Field> Ord for Germ<Q> {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(&self.value, &other.value)
            .then_with(|| compare(&self.slope, &other.slope))
            .then_with(|| self.linear.cmp_slopes(&other.linear))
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
        Self {
            value: self.value.plus(&other.value),
            slope: self.slope.plus(&other.slope),
            linear: self.linear.plus(&other.linear),
        }
    }
}

impl<Q: Field> Monoid for Germ<Q> {
    fn neutral() -> Self {
        Self { value: Q::neutral(), slope: Q::neutral(), linear: Affine::neutral() }
    }
}

impl<Q: Field> Cancellative for Germ<Q> {}
