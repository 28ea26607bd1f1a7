//! Which machine integers are safe for a computation.
//!
//! Machine arithmetic is not checked in a release build, so every algorithm that uses it first
//! bounds the numbers that it can form. It writes the bound as sums and products of the
//! [`Magnitude`]s of its input, says why that is enough, and takes the [`Width`] of the result.

/// An upper bound on the absolute values of some integers.
///
/// Its arithmetic saturates at a value that fits no machine integer, so a bound never wraps.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Magnitude(u128);

/// A kind of integer, from the narrowest to the widest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Width {
    I32,
    I64,
    I128,
    /// No machine integer is enough.
    Big,
}

impl Magnitude {
    /// The bound for numbers about which nothing is known.
    pub(crate) const UNKNOWN: Self = Self(u128::MAX);

    pub(crate) fn of(value: impl Into<i128>) -> Self {
        Self(value.into().unsigned_abs())
    }

    /// The bound for any one of the values.
    pub(crate) fn largest<I: Into<i128> + Copy>(values: &[I]) -> Self {
        values.iter().copied().map(Self::of).max().unwrap_or_default()
    }

    /// The bound for a sum that has each of the values at most once, with any signs.
    pub(crate) fn total<I: Into<i128> + Copy>(values: &[I]) -> Self {
        values.iter().copied().map(Self::of).fold(Self(0), Self::plus)
    }

    /// The bound for `a ± b`.
    pub(crate) fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    /// The bound for `a · b`, and also for each factor by itself, in case the other is zero.
    pub(crate) fn times(self, other: Self) -> Self {
        Self(self.0.max(1).saturating_mul(other.0.max(1)))
    }

    /// The bound for a sum of up to `count` such numbers, with any signs.
    pub(crate) fn sum_of(self, count: usize) -> Self {
        Self(self.0.saturating_mul(count.max(1) as u128))
    }

    /// The narrowest signed integer that holds every number within the bound.
    pub(crate) fn width(self) -> Width {
        if self.0 <= i32::MAX as u128 {
            Width::I32
        } else if self.0 <= i64::MAX as u128 {
            Width::I64
        } else if self.0 <= i128::MAX as u128 {
            Width::I128
        } else {
            Width::Big
        }
    }

    pub(crate) fn fits(self, width: Width) -> bool {
        self.width() <= width
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_width_ends_at_its_greatest_value() {
        let one = Magnitude::of(1);
        for (greatest, width, next) in [
            (i32::MAX.into(), Width::I32, Width::I64),
            (i64::MAX.into(), Width::I64, Width::I128),
            (i128::MAX, Width::I128, Width::Big),
        ] {
            assert_eq!(Magnitude::of(-greatest).width(), width);
            assert_eq!(Magnitude::of(greatest).plus(one).width(), next);
            // The least value has no negative.
            assert_eq!(Magnitude::of(-greatest - 1).width(), next);
        }
    }

    #[test]
    fn a_bound_that_is_too_large_stays_so() {
        let huge = Magnitude::of(1_i128 << 126);
        for bound in [huge.times(huge), huge.sum_of(4), Magnitude::total(&[1_i128 << 126; 4])] {
            assert_eq!(bound.width(), Width::Big);
            assert_eq!(bound.times(Magnitude::of(0)).width(), Width::Big);
            assert_eq!(bound.sum_of(0).width(), Width::Big);
        }
    }
}
