//! Choice and concatenation as two operations.

use super::{MinPlus, Number, Threads};

/// A semiring: `⊕` gathers paths and `⊙` joins them.
///
/// Where `⊕` picks the best, it is usually easier to implement [`Monoid`](super::Monoid) and wrap
/// the type in [`MinPlus`] or [`Pareto`](super::Pareto).
///
/// # Laws
///
/// - `⊕` is associative and commutative, with neutral element `zero()`
/// - `⊙` is associative, with neutral element `one()`
/// - distributive: `a ⊙ (b ⊕ c) = (a ⊙ b) ⊕ (a ⊙ c)` and `(b ⊕ c) ⊙ a = (b ⊙ a) ⊕ (c ⊙ a)`
/// - absorbing: `zero() ⊙ a = zero() = a ⊙ zero()`
/// - where there is a star, `a* = one() ⊕ (a ⊙ a*) = one() ⊕ (a* ⊙ a)`
///
/// [`laws::closed_semiring`](super::laws::closed_semiring) checks them. `⊕` need not be
/// [`Idempotent`], and no algorithm needs `⊙` to commute.
pub trait Semiring: Clone + PartialEq {
    /// The weight of no path at all: ∞ among lengths.
    fn zero() -> Self;

    /// The weight of the empty path: 0 among lengths.
    fn one() -> Self;

    /// `self ⊕ other`: the minimum among lengths.
    #[must_use]
    fn oplus(&self, other: &Self) -> Self;

    /// `self ⊙ other`, a path followed by another: the sum among lengths.
    #[must_use]
    fn odot(&self, other: &Self) -> Self;

    /// `one() ⊕ self ⊕ self² ⊕ …`, which is any number of rounds on a cycle; `None` if that sum
    /// has no value.
    ///
    /// By default a cycle has a star only if it is of no use: `one()` absorbs it.
    fn star(&self) -> Option<Self> {
        Some(Self::one()).filter(|one| one.absorbs(self))
    }

    /// A number of terms after which the sum in every [`star`](Self::star) is complete, if you know
    /// one. [`distances`](crate::paths::distances) can then do without elimination. A wrong number
    /// costs only time.
    fn star_terms() -> Option<usize> {
        None
    }

    /// Whether `self ⊕ other = self`. For an idempotent `⊕` this is the order that it induces.
    fn absorbs(&self, other: &Self) -> bool {
        self.oplus(other) == *self
    }

    /// `self ⊙ … ⊙ self` with `exponent` factors; `one()` for none.
    #[must_use]
    fn power(&self, exponent: u32) -> Self {
        let mut power = Self::one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.odot(&power);
            if exponent >> bit & 1 == 1 {
                power = power.odot(self);
            }
        }
        power
    }

    /// Whether this value holds a sum that [`overflowed`](super::Semigroup::overflowed).
    fn has_overflow(&self) -> bool {
        false
    }

    /// The threads that products and stars of matrices may use. A type that is `Send` and `Sync`
    /// can return [`Threads::all`].
    fn threads() -> Threads<Self> {
        Threads::one()
    }

    /// The length that this value is, in a semiring that is (min,+) on numbers. Matrices of
    /// lengths are rescaled to machine numbers. [`MinPlus`] has this from
    /// [`Monoid::to_number`](super::Monoid::to_number).
    fn to_length(&self) -> Option<MinPlus<Number>> {
        None
    }

    /// The inverse of [`to_length`](Self::to_length); `None` for a number that does not fit.
    fn from_length(_length: Number) -> Option<Self> {
        None
    }

    /// The sign, as users write it, of each cycle that has no star; `None` if they have no word for
    /// it. It only serves messages.
    #[doc(hidden)]
    fn sign_without_star() -> Option<std::cmp::Ordering> {
        None
    }
}

/// A [`Semiring`] in which a path counts no more for being found twice, so that an entry can be
/// traced back to its paths.
///
/// # Laws
///
/// - idempotent: `a ⊕ a = a`
///
/// [`laws::idempotent`](super::laws::idempotent) checks it.
pub trait Idempotent: Semiring {}
