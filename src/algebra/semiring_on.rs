//! Semirings that are values, so that they can depend on data.

use std::cmp::Ordering;

use super::{MinPlus, Natural, Number, Semiring, Threads};

/// A semiring on the weights `S` that is chosen at run time: it holds a modulus, a tolerance, or
/// whatever else its operations need.
///
/// Its methods and its laws are those of [`Semiring`]. Each type with that trait serves as it is,
/// under [`Natural`].
///
/// ```
/// use tropath::algebra::SemiringOn;
/// use tropath::paths::{StarFactors, StarShape};
/// use tropath::prelude::*;
///
/// /// Counts walks, up to some number.
/// struct AtMost(u64);
///
/// impl SemiringOn<u64> for AtMost {
///     fn zero(&self) -> u64 { 0 }
///     fn one(&self) -> u64 { 1 }
///     fn oplus(&self, a: &u64, b: &u64) -> u64 { self.0.min(a + b) }
///     fn odot(&self, a: &u64, b: &u64) -> u64 { self.0.min(a * b) }
///     fn star(&self, a: &u64) -> Option<u64> { Some(if *a == 0 { 1 } else { self.0 }) }
/// }
///
/// let graph = Digraph::from_iter([("s", "a", 2), ("a", "t", 3), ("t", "u", 4)]);
/// let shape = StarShape::new(&graph, &Control::new())?;
/// let walks = StarFactors::over(AtMost(10), &shape, &graph, &Control::new())?;
/// assert_eq!((walks.entry("s", "t")?, walks.entry("s", "u")?), (6, 10));
/// # Ok::<(), tropath::Error>(())
/// ```
pub trait SemiringOn<S: Clone + PartialEq>: Sized {
    /// The weight of no path at all.
    fn zero(&self) -> S;

    /// The weight of the empty path.
    fn one(&self) -> S;

    /// `a ⊕ b`.
    fn oplus(&self, a: &S, b: &S) -> S;

    /// `a ⊙ b`, a path followed by another.
    fn odot(&self, a: &S, b: &S) -> S;

    /// `one() ⊕ a ⊕ a² ⊕ …`; `None` if that sum has no value.
    ///
    /// By default a cycle has a star only if it is of no use: `one()` absorbs it.
    fn star(&self, a: &S) -> Option<S> {
        Some(self.one()).filter(|one| self.absorbs(one, a))
    }

    /// See [`Semiring::star_terms`].
    fn star_terms(&self) -> Option<usize> {
        None
    }

    /// Whether `a ⊕ b = a`.
    fn absorbs(&self, a: &S, b: &S) -> bool {
        self.oplus(a, b) == *a
    }

    /// See [`Semiring::has_overflow`].
    fn has_overflow(&self, _a: &S) -> bool {
        false
    }

    /// The threads that the algorithms may use. If this value is `Sync`, and the weights are `Send`
    /// and `Sync`, it can be [`Threads::all`].
    fn threads(&self) -> Threads<S, Self> {
        Threads::one()
    }

    /// See [`Semiring::to_length`].
    #[doc(hidden)]
    fn to_length(&self, _a: &S) -> Option<MinPlus<Number>> {
        None
    }

    /// See [`Semiring::from_length`].
    #[doc(hidden)]
    fn of_length(&self, _length: Number) -> Option<S> {
        None
    }

    /// See [`Semiring::sign_without_star`].
    #[doc(hidden)]
    fn sign_without_star(&self) -> Option<Ordering> {
        None
    }
}

// Only code that is inlined gets the vector instructions of the loop that calls it.
impl<S: Semiring> SemiringOn<S> for Natural {
    #[inline(always)]
    fn zero(&self) -> S {
        S::zero()
    }

    #[inline(always)]
    fn one(&self) -> S {
        S::one()
    }

    #[inline(always)]
    fn oplus(&self, a: &S, b: &S) -> S {
        a.oplus(b)
    }

    #[inline(always)]
    fn odot(&self, a: &S, b: &S) -> S {
        a.odot(b)
    }

    #[inline]
    fn star(&self, a: &S) -> Option<S> {
        a.star()
    }

    fn star_terms(&self) -> Option<usize> {
        S::star_terms()
    }

    #[inline]
    fn absorbs(&self, a: &S, b: &S) -> bool {
        a.absorbs(b)
    }

    #[inline]
    fn has_overflow(&self, a: &S) -> bool {
        a.has_overflow()
    }

    fn threads(&self) -> Threads<S> {
        S::threads()
    }

    #[inline]
    fn to_length(&self, a: &S) -> Option<MinPlus<Number>> {
        a.to_length()
    }

    #[inline]
    fn of_length(&self, length: Number) -> Option<S> {
        S::from_length(length)
    }

    fn sign_without_star(&self) -> Option<Ordering> {
        S::sign_without_star()
    }
}

/// By distributivity, `1 ⊕ 1 = 1` gives the law for all values.
pub(crate) fn is_idempotent<S: Clone + PartialEq>(semiring: &impl SemiringOn<S>) -> bool {
    semiring.absorbs(&semiring.one(), &semiring.one())
}
