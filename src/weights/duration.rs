//! Times under addition. `Duration::MAX` marks an overflow.

use std::cmp::Ordering;
use std::time::Duration;

use crate::algebra::{Cancellative, Monoid, Number, Semigroup};

impl Semigroup for Duration {
    fn plus(&self, other: &Self) -> Self {
        self.saturating_add(*other)
    }

    fn overflowed(&self) -> bool {
        *self == Self::MAX
    }

    #[inline]
    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monoid for Duration {
    fn neutral() -> Self {
        Self::ZERO
    }

    fn to_number(&self) -> Option<Number> {
        self.as_nanos().to_number()
    }

    fn from_number(number: Number) -> Option<Self> {
        let nanoseconds = number.to_integer().filter(|&count| count <= Self::MAX.as_nanos())?;
        Some(Self::from_nanos_u128(nanoseconds))
    }
}

impl Cancellative for Duration {}
