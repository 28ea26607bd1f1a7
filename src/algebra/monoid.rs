//! How weights add up along a path.

use std::cmp::Ordering;

use super::Number;

/// A commutative semigroup, written additively.
///
/// # Laws
///
/// - associative: `(a + b) + c = a + (b + c)`
/// - commutative: `a + b = b + a`
///
/// [`laws::semigroup`](super::laws::semigroup) checks them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Semigroup`: it has no commutative sum of weights along a path",
    note = "in `Lexicographic<A, B>`, `A` needs the law `a + c = b + c implies a = b`; `Reliability`, `Boolean` and `MinPlus` may lead a totally ordered `B`",
    note = "a semiring that gathers paths goes around a pair, as in `Counted<Lexicographic<A, B>>`, or into a `Product` with another semiring"
)]
pub trait Semigroup: Clone {
    /// The weight of one path followed by another.
    #[must_use]
    fn plus(&self, other: &Self) -> Self;

    /// Whether this value stands for a sum that did not fit the type.
    ///
    /// Only types of fixed size need this. Such a value must stay overflowed whatever is added to
    /// it. Algorithms then return [`Error::Overflow`](crate::Error::Overflow) rather than use it.
    fn overflowed(&self) -> bool {
        false
    }

    /// What [`PartialOrd`] would say, if there is a better way to find out. Few types need this.
    ///
    /// [`Rational`](crate::number::Rational) has it because its own comparison recurses once for
    /// each term that two continued fractions share, and thousands of those overflow the stack. A
    /// weight that wraps one can pass the call on. Integers, [`Real`](super::Real) and `Duration`
    /// answer too, so that a [`Lexicographic`](super::Lexicographic) pair gets to its second part.
    ///
    /// The operators `<` and `==` cannot use it, and so neither can
    /// [`Bottleneck`](super::Bottleneck), [`Product`](super::Product), [`Pareto`](super::Pareto) and
    /// [`Natural`](super::Natural). To give those such fractions, wrap them in a type of yours whose
    /// operators call this method.
    #[inline]
    fn quick_cmp(&self, _other: &Self) -> Option<Ordering> {
        None
    }
}

/// A commutative monoid: a [`Semigroup`] with a weight for the empty path.
///
/// # Laws
///
/// - neutral: `neutral() + a = a`
///
/// [`laws::monoid`](super::laws::monoid) checks it.
///
/// # Example
///
/// ```
/// use tropath::algebra::{Monoid, Semigroup, laws};
///
/// #[derive(Debug, Clone, PartialEq, PartialOrd)]
/// struct Transfers(u64);
///
/// impl Semigroup for Transfers {
///     fn plus(&self, other: &Self) -> Self {
///         Transfers(self.0 + other.0)
///     }
/// }
///
/// impl Monoid for Transfers {
///     fn neutral() -> Self {
///         Transfers(0)
///     }
/// }
///
/// laws::ordered_monoid(&[Transfers(0), Transfers(1), Transfers(5)])?;
/// # Ok::<(), laws::Violation>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Monoid`: it has no commutative sum of weights with a neutral one",
    note = "in `Lexicographic<A, B>`, `A` needs the law `a + c = b + c implies a = b`; `Reliability`, `Boolean` and `MinPlus` may lead a totally ordered `B`",
    note = "a semiring that gathers paths goes around a pair, as in `Counted<Lexicographic<A, B>>`, or into a `Product` with another semiring"
)]
pub trait Monoid: Semigroup {
    /// The weight of the empty path.
    fn neutral() -> Self;

    /// The number that this weight is, if the weights add and compare as numbers do. Products and
    /// stars over [`MinPlus`](super::MinPlus) then run on machine numbers, and on all threads.
    ///
    /// [`laws::numeric`](super::laws::numeric) checks this and its inverse.
    fn to_number(&self) -> Option<Number> {
        None
    }

    /// [`to_number`](Self::to_number), for a number of any size.
    #[doc(hidden)]
    fn to_exact(&self) -> Option<num_rational::BigRational> {
        self.to_number().map(Number::to_rational)
    }

    /// The inverse of [`to_number`](Self::to_number); `None` for a number that does not fit.
    fn from_number(_number: Number) -> Option<Self> {
        None
    }

    /// The sign, as users write it, of a weight that is better than the empty path; `None` if they
    /// have no word for it. It only serves messages.
    #[doc(hidden)]
    fn sign_of_a_gain() -> Option<Ordering> {
        Self::neutral().to_number().map(|_| Ordering::Less)
    }
}

/// A [`Semigroup`] whose [`PartialOrd`] respects addition. Every such type has this trait.
///
/// # Laws
///
/// - `≤` is reflexive, transitive and antisymmetric
/// - monotone: if `a ≤ b` then `a + c ≤ b + c`
///
/// [`laws::ordered_semigroup`](super::laws::ordered_semigroup) checks them.
pub trait OrderedSemigroup: Semigroup + PartialOrd {}

impl<W: Semigroup + PartialOrd> OrderedSemigroup for W {}

/// An [`OrderedSemigroup`] that is a [`Monoid`]. Every such type has this trait.
///
/// [`laws::ordered_monoid`](super::laws::ordered_monoid) checks the laws of both.
pub trait OrderedMonoid: OrderedSemigroup + Monoid {}

impl<W: Monoid + PartialOrd> OrderedMonoid for W {}

/// A [`Semigroup`] in which adding never makes different weights equal.
///
/// Such a weight can have its ties broken by a second one, as in
/// [`Lexicographic`](super::Lexicographic). Numbers qualify; [`Bottleneck`](super::Bottleneck)
/// does not.
///
/// # Laws
///
/// - cancellative: if `a + c = b + c` then `a = b`
///
/// [`laws::cancellative`](super::laws::cancellative) checks it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to keep the law `a + c = b + c implies a = b`",
    label = "not `Cancellative`",
    note = "without that law a sum can turn a lead into a tie, and breaking ties is not monotone",
    note = "for widest and then shortest, take the Pareto front of a `Product`, and pick from it",
    note = "if a type of yours keeps the law, implement `Cancellative` for it"
)]
pub trait Cancellative: Semigroup {}

/// A [`Monoid`] in which every weight can be taken away again, as [residuation](crate::spectral::residuate)
/// needs.
///
/// # Laws
///
/// - inverse: `a + a.opposite() = neutral()`
///
/// [`laws::group`](super::laws::group) checks it.
pub trait Group: Monoid {
    /// `-self`.
    #[must_use]
    fn opposite(&self) -> Self;
}
