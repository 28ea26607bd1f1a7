//! The laws of a semiring as values, so that samples and graphs are tested against the same ones.

use std::fmt::{self, Debug};

use super::Semiring;
use super::laws::Violation;

/// A law in N weights.
pub(crate) struct Law<S, const N: usize> {
    /// The law, in the weights `a`, `b` and `c`.
    pub(crate) formula: &'static str,
    pub(crate) holds: fn([&S; N]) -> bool,
}

impl<S: Clone, const N: usize> Law<S, N> {
    /// Tests one instance of the law.
    pub(crate) fn test(&self, weights: [&S; N]) -> Result<(), BrokenLaw<S>> {
        if (self.holds)(weights) {
            return Ok(());
        }
        Err(BrokenLaw { law: self.formula, weights: weights.into_iter().cloned().collect() })
    }
}

impl<S: Semiring> Law<S, 1> {
    pub(crate) const IDEMPOTENT: Self =
        Self { formula: "a ⊕ a = a", holds: |[a]| a.oplus(a) == *a };
    pub(crate) const ZERO_IS_NEUTRAL: Self =
        Self { formula: "zero ⊕ a = a", holds: |[a]| S::zero().oplus(a) == *a };
    pub(crate) const ONE_ON_THE_LEFT: Self =
        Self { formula: "one ⊙ a = a", holds: |[a]| S::one().odot(a) == *a };
    pub(crate) const ONE_ON_THE_RIGHT: Self =
        Self { formula: "a ⊙ one = a", holds: |[a]| a.odot(&S::one()) == *a };
    pub(crate) const ZERO_ON_THE_LEFT: Self =
        Self { formula: "zero ⊙ a = zero", holds: |[a]| S::zero().odot(a) == S::zero() };
    pub(crate) const ZERO_ON_THE_RIGHT: Self =
        Self { formula: "a ⊙ zero = zero", holds: |[a]| a.odot(&S::zero()) == S::zero() };
}

impl<S: Semiring> Law<S, 2> {
    pub(crate) const SUM_COMMUTES: Self =
        Self { formula: "a ⊕ b = b ⊕ a", holds: |[a, b]| a.oplus(b) == b.oplus(a) };
    pub(crate) const ABSORBS: Self = Self {
        formula: "a absorbs b exactly if a ⊕ b = a",
        holds: |[a, b]| a.absorbs(b) == (a.oplus(b) == *a),
    };
}

impl<S: Semiring> Law<S, 3> {
    pub(crate) const SUM_ASSOCIATES: Self = Self {
        formula: "(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)",
        holds: |[a, b, c]| a.oplus(b).oplus(c) == a.oplus(&b.oplus(c)),
    };
    pub(crate) const PRODUCT_ASSOCIATES: Self = Self {
        formula: "(a ⊙ b) ⊙ c = a ⊙ (b ⊙ c)",
        holds: |[a, b, c]| a.odot(b).odot(c) == a.odot(&b.odot(c)),
    };
    pub(crate) const LEFT_DISTRIBUTIVE: Self = Self {
        formula: "a ⊙ (b ⊕ c) = (a ⊙ b) ⊕ (a ⊙ c)",
        holds: |[a, b, c]| a.odot(&b.oplus(c)) == a.odot(b).oplus(&a.odot(c)),
    };
    pub(crate) const RIGHT_DISTRIBUTIVE: Self = Self {
        formula: "(b ⊕ c) ⊙ a = (b ⊙ a) ⊕ (c ⊙ a)",
        holds: |[a, b, c]| b.oplus(c).odot(a) == b.odot(a).oplus(&c.odot(a)),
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
