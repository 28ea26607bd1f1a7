//! Times under addition. `Duration::MAX` marks an overflow.

use std::time::Duration;

use crate::algebra::{Cancellative, Monoid, Semigroup};

impl Semigroup for Duration {
    fn plus(&self, other: &Self) -> Self {
        self.saturating_add(*other)
    }

    fn overflowed(&self) -> bool {
        *self == Self::MAX
    }
}

impl Monoid for Duration {
    fn neutral() -> Self {
        Self::ZERO
    }
}

impl Cancellative for Duration {}
