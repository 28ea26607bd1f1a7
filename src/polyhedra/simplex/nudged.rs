//! Numbers with an infinitesimal part, for strict bounds.

use crate::algebra::{Compared, compare};
use crate::number::{Field, quotient};

/// `real + delta * δ`.
#[derive(Debug, Clone)]
pub(super) struct Nudged<Q> {
    pub(super) real: Q,
    pub(super) delta: Q,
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

    pub(super) fn minus(&self, other: &Self) -> Self {
        Self { real: self.real.minus(&other.real), delta: self.delta.minus(&other.delta) }
    }

    pub(super) fn over(&self, divisor: &Q) -> Self {
        Self { real: quotient(&self.real, divisor), delta: quotient(&self.delta, divisor) }
    }

    pub(super) fn add_multiple(&mut self, factor: &Q, other: &Self) {
        for (own, step) in [(&mut self.real, &other.real), (&mut self.delta, &other.delta)] {
            if step.sign().is_ne() {
                *own = own.plus(&step.times(factor));
            }
        }
    }
}
