//! Choice and concatenation as two operations.

/// A (min,+) semiring: `⊕` chooses between paths and `⊙` joins them.
///
/// It is usually easier to implement [`Monoid`](super::Monoid) and wrap the type in
/// [`MinPlus`](super::MinPlus) or [`Pareto`](super::Pareto).
///
/// # Laws
///
/// - `⊕` is associative, commutative and idempotent (`a ⊕ a = a`), with neutral element `zero()`
/// - `⊙` is associative and commutative, with neutral element `one()`
/// - distributive: `a ⊙ (b ⊕ c) = (a ⊙ b) ⊕ (a ⊙ c)`
/// - absorbing: `zero() ⊙ a = zero()`
///
/// [`laws::semiring`](super::laws::semiring) checks them.
pub trait Semiring: Clone + PartialEq {
    /// The weight of no path at all: ∞ among numbers.
    fn zero() -> Self;

    /// The weight of the empty path: 0 among numbers.
    fn one() -> Self;

    /// `self ⊕ other`: the minimum among numbers.
    #[must_use]
    fn oplus(&self, other: &Self) -> Self;

    /// `self ⊙ other`: the sum among numbers.
    #[must_use]
    fn odot(&self, other: &Self) -> Self;

    /// The order that `⊕` induces: whether `self ⊕ other = self`.
    fn absorbs(&self, other: &Self) -> bool {
        self.oplus(other) == *self
    }

    /// `self ⊙ … ⊙ self` with `exponent` factors; `one()` for none.
    #[must_use]
    fn power(&self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Self::one(), |power, bit| {
            let square = power.odot(&power);
            if exponent >> bit & 1 == 1 { square.odot(self) } else { square }
        })
    }

    /// Whether this value holds a sum that [`overflowed`](super::Semigroup::overflowed).
    fn has_overflow(&self) -> bool {
        false
    }
}
