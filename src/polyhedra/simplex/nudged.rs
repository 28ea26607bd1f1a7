//! Numbers with an infinitesimal part, for strict bounds.

use crate::algebra::{Compared, compare};
use crate::number::{Field, quotient};

/// `real + delta * δ`, for a positive infinitesimal δ.
#[derive(Debug, Clone)]
pub(in crate::polyhedra) struct Nudged<Q> {
    pub(in crate::polyhedra) real: Q,
    pub(in crate::polyhedra) delta: Q,
}

impl<Q: Field> Nudged<Q> {
    pub(super) fn zero() -> Self {
        Self { real: Q::neutral(), delta: Q::neutral() }
    }

    /// Orders these numbers.
    pub(super) fn into_key(self) -> [Compared<Q>; 2] {
        [Compared(self.real), Compared(self.delta)]
    }

    pub(super) fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        compare(&self.real, &other.real).then_with(|| compare(&self.delta, &other.delta))
    }

    /// Its value with a number in the place of δ.
    pub(in crate::polyhedra) fn at(&self, delta: &Q) -> Q {
        self.real.plus(&self.delta.times(delta))
    }

    pub(in crate::polyhedra) fn minus(&self, other: &Self) -> Self {
        Self { real: self.real.minus(&other.real), delta: self.delta.minus(&other.delta) }
    }

    pub(super) fn over(&self, divisor: &Q) -> Self {
        Self { real: quotient(&self.real, divisor), delta: quotient(&self.delta, divisor) }
    }

    /// Adds `factor * other`. Parts that are zero, as most are, cost no product.
    pub(super) fn add_multiple(&mut self, factor: &Q, other: &Self) {
        if other.real.sign().is_ne() {
            self.real = self.real.plus(&other.real.times(factor));
        }
        if other.delta.sign().is_ne() {
            self.delta = self.delta.plus(&other.delta.times(factor));
        }
    }
}

/// A positive number that can stand for δ, so that none of these numbers becomes negative.
pub(in crate::polyhedra) fn small_enough<Q: Field>(
    nonnegative: impl IntoIterator<Item = Nudged<Q>>,
) -> Q {
    let mut largest = Q::integer(1);
    for number in nonnegative {
        if number.delta.sign().is_lt() {
            let root = quotient(&number.real, &number.delta.negated());
            if compare(&root, &largest).is_lt() {
                largest = root;
            }
        }
    }
    // A power of 1/2 keeps the coordinates short, but no power is below an infinitesimal.
    let mut powers = (0..64).map(|exponent| Q::from_small(1, 1 << exponent));
    powers.find(|power| compare(power, &largest).is_le()).unwrap_or(largest)
}
