//! The laws of a semiring as values, so that samples and graphs are tested against the same ones.

use std::fmt::{self, Debug};

use super::laws::Violation;
use super::{Natural, Semiring, SemiringOn};

/// A semiring, and what counts as equal in it.
pub(crate) struct Algebra<'a, S, R> {
    pub(super) semiring: &'a R,
    /// For weights that are rounded; `None` for those that are exact.
    pub(super) are_close: Option<&'a Comparison<'a, S>>,
}

type Comparison<'a, S> = dyn Fn(&S, &S) -> bool + 'a;

impl<S: Clone + PartialEq, R: SemiringOn<S>> Algebra<'_, S, R> {
    pub(super) fn equal(&self, a: &S, b: &S) -> bool {
        a == b || self.are_close.is_some_and(|are_close| are_close(a, b))
    }

    pub(super) fn sum(&self, a: &S, b: &S) -> S {
        self.semiring.oplus(a, b)
    }

    pub(super) fn product(&self, a: &S, b: &S) -> S {
        self.semiring.odot(a, b)
    }

    pub(super) fn zero(&self) -> S {
        self.semiring.zero()
    }

    pub(super) fn one(&self) -> S {
        self.semiring.one()
    }
}

impl<S> Algebra<'_, S, Natural> {
    /// The type's own semiring, and its `==`.
    pub(super) fn natural() -> Self {
        Self { semiring: &Natural, are_close: None }
    }
}

/// A law in N weights.
pub(crate) struct Law<S, const N: usize, R = Natural> {
    /// The law, in the weights `a`, `b` and `c`.
    pub(crate) formula: &'static str,
    pub(crate) holds: fn(&Algebra<S, R>, [&S; N]) -> bool,
}

impl<S: Semiring, const N: usize> Law<S, N> {
    /// Tests one instance of the law, exactly.
    pub(crate) fn test(&self, weights: [&S; N]) -> Result<(), BrokenLaw<S>> {
        if (self.holds)(&Algebra::natural(), weights) {
            return Ok(());
        }
        Err(BrokenLaw { law: self.formula, weights: weights.into_iter().cloned().collect() })
    }
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Law<S, 1, R> {
    pub(crate) const IDEMPOTENT: Self =
        Self { formula: "a ⊕ a = a", holds: |r, [a]| r.equal(&r.sum(a, a), a) };
    pub(crate) const ZERO_IS_NEUTRAL: Self =
        Self { formula: "zero ⊕ a = a", holds: |r, [a]| r.equal(&r.sum(&r.zero(), a), a) };
    pub(crate) const ONE_ON_THE_LEFT: Self =
        Self { formula: "one ⊙ a = a", holds: |r, [a]| r.equal(&r.product(&r.one(), a), a) };
    pub(crate) const ONE_ON_THE_RIGHT: Self =
        Self { formula: "a ⊙ one = a", holds: |r, [a]| r.equal(&r.product(a, &r.one()), a) };
    // These two hold exactly, since `zero()` is how the algorithms know that there is no walk.
    pub(crate) const ZERO_ON_THE_LEFT: Self =
        Self { formula: "zero ⊙ a = zero", holds: |r, [a]| r.product(&r.zero(), a) == r.zero() };
    pub(crate) const ZERO_ON_THE_RIGHT: Self =
        Self { formula: "a ⊙ zero = zero", holds: |r, [a]| r.product(a, &r.zero()) == r.zero() };
    pub(crate) const STAR_UNFOLDS: Self = Self {
        formula: "a* = one ⊕ (a ⊙ a*) = one ⊕ (a* ⊙ a)",
        holds: |r, [a]| {
            let Some(star) = r.semiring.star(a) else { return true };
            let rests = [r.product(a, &star), r.product(&star, a)];
            rests.iter().all(|rest| r.equal(&r.sum(&r.one(), rest), &star))
        },
    };
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Law<S, 2, R> {
    pub(crate) const SUM_COMMUTES: Self = Self {
        formula: "a ⊕ b = b ⊕ a",
        holds: |r, [a, b]| r.equal(&r.sum(a, b), &r.sum(b, a)),
    };
    pub(crate) const ABSORBS: Self = Self {
        formula: "a absorbs b exactly if a ⊕ b = a",
        holds: |r, [a, b]| {
            if r.semiring.absorbs(a, b) {
                return r.equal(&r.sum(a, b), a);
            }
            // Rounding can lose a term that is not absorbed.
            r.are_close.is_some() || r.sum(a, b) != *a
        },
    };
    /// Without this, the star of a matrix could depend on the order of its nodes.
    pub(crate) const STAR_OF_A_SUM: Self = Self {
        formula: "(a ⊕ b)* = (a* ⊙ b)* ⊙ a*",
        holds: |r, [a, b]| {
            let Some(whole) = r.semiring.star(&r.sum(a, b)) else { return true };
            let Some(a_star) = r.semiring.star(a) else { return true };
            let Some(rounds) = r.semiring.star(&r.product(&a_star, b)) else { return true };
            r.equal(&whole, &r.product(&rounds, &a_star))
        },
    };
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Law<S, 3, R> {
    pub(crate) const SUM_ASSOCIATES: Self = Self {
        formula: "(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)",
        holds: |r, [a, b, c]| r.equal(&r.sum(&r.sum(a, b), c), &r.sum(a, &r.sum(b, c))),
    };
    pub(crate) const PRODUCT_ASSOCIATES: Self = Self {
        formula: "(a ⊙ b) ⊙ c = a ⊙ (b ⊙ c)",
        holds: |r, [a, b, c]| {
            r.equal(&r.product(&r.product(a, b), c), &r.product(a, &r.product(b, c)))
        },
    };
    pub(crate) const LEFT_DISTRIBUTIVE: Self = Self {
        formula: "a ⊙ (b ⊕ c) = (a ⊙ b) ⊕ (a ⊙ c)",
        holds: |r, [a, b, c]| {
            r.equal(&r.product(a, &r.sum(b, c)), &r.sum(&r.product(a, b), &r.product(a, c)))
        },
    };
    pub(crate) const RIGHT_DISTRIBUTIVE: Self = Self {
        formula: "(b ⊕ c) ⊙ a = (b ⊙ a) ⊕ (c ⊙ a)",
        holds: |r, [a, b, c]| {
            r.equal(&r.product(&r.sum(b, c), a), &r.sum(&r.product(b, a), &r.product(c, a)))
        },
    };
}

/// A law that fails in a graph, and the weights for which it does. Unlike a [`Violation`], it
/// keeps them as values. See [`checked_distances`](crate::paths::checked_distances).
///
/// ```
/// use tropath::{algebra::Real, paths::checked_distances, prelude::*};
///
/// // Rounded sums are not associative.
/// let graph = Digraph::from_iter([("s", "a", 0.1), ("a", "b", 0.2), ("b", "t", 0.3)]);
/// let graph = graph.try_map(|&length| Real::new(length).map(MinPlus::Finite))?;
/// let checked = checked_distances(&graph, "t", Direction::Toward, 10, &Control::new())?;
/// let broken: tropath::algebra::laws::BrokenLaw<MinPlus<Real>> = checked.unwrap_err();
/// assert_eq!(broken.law(), "(a ⊙ b) ⊙ c = a ⊙ (b ⊙ c)");
/// assert_eq!(broken.weights()[0].to_string(), "0.1");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct BrokenLaw<S> {
    law: &'static str,
    weights: Vec<S>,
}

impl<S> BrokenLaw<S> {
    /// The law, as a formula in `a`, `b` and `c`.
    pub fn law(&self) -> &str {
        self.law
    }

    /// The values of `a`, `b` and `c`, as far as the law has them.
    pub fn weights(&self) -> &[S] {
        &self.weights
    }
}

impl<S: Debug> fmt::Display for BrokenLaw<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Violation::new(self.law, &self.weights), f)
    }
}

// `unwrap` and `?` in `main` print this form, so it is the readable one too.
impl<S: Debug> Debug for BrokenLaw<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<S: Debug> std::error::Error for BrokenLaw<S> {}
