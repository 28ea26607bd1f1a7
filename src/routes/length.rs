//! The integers in which a trip is computed.

use num_traits::{NumAssignRef, NumRef, Signed, ToPrimitive};

use crate::number::BigInt;

/// `i128` where a bound rules out overflow, and otherwise [`BigInt`].
pub(super) trait Length:
    Signed
    + NumRef
    + NumAssignRef
    + ToPrimitive
    + Clone
    + Ord
    + From<i64>
    + Into<BigInt>
    + Send
    + Sync
    + 'static
{
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        self.clone() + other
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        self.clone() - other
    }

    #[inline(always)]
    fn times(&self, factor: i64) -> Self {
        self.clone() * Self::from(factor)
    }
}

impl Length for i128 {}

impl Length for BigInt {}

/// No length is multiplied by more than two factors that each exceed four times the number of
/// nodes, or by one of them and this.
pub(super) const GRAIN: i64 = 1 << 25;

pub(super) fn sum<'a, T: Length>(lengths: impl IntoIterator<Item = &'a T>) -> T {
    lengths.into_iter().fold(T::zero(), |sum, own| sum + own)
}
