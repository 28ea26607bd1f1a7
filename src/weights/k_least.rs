//! The semiring of the k shortest walks.

use std::fmt;

use itertools::Itertools;

use crate::algebra::{Monoid, Semiring, compare};

/// The lengths of the `K` shortest walks. A length comes as often as walks have it, and a walk may
/// repeat nodes.
///
/// ```
/// use tropath::{algebra::KLeast, prelude::*};
///
/// let graph = Digraph::from_iter([("s", "t", 1), ("s", "t", 4), ("t", "t", 3)]);
/// let star = kleene_star(&graph.to_matrix::<KLeast<i32, 4>>()?)?;
/// assert_eq!(star[(0, 1)].lengths(), [1, 4, 4, 7]);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct KLeast<W, const K: usize>(Vec<W>);

impl<W, const K: usize> KLeast<W, K> {
    /// The least first. There are fewer than `K` if there are fewer walks.
    pub fn lengths(&self) -> &[W] {
        &self.0
    }
}

/// One walk of this length.
impl<W, const K: usize> From<W> for KLeast<W, K> {
    fn from(length: W) -> Self {
        Self(std::iter::once(length).take(K).collect())
    }
}

impl<W: Monoid + Ord, const K: usize> FromIterator<W> for KLeast<W, K> {
    fn from_iter<I: IntoIterator<Item = W>>(lengths: I) -> Self {
        Self(lengths.into_iter().sorted_by(compare).take(K).collect())
    }
}

impl<W: Monoid + Ord, const K: usize> Semiring for KLeast<W, K> {
    fn zero() -> Self {
        Self(Vec::new())
    }

    fn one() -> Self {
        W::neutral().into()
    }

    fn oplus(&self, other: &Self) -> Self {
        Self(
            self.0
                .iter()
                .merge_by(&other.0, |a, b| compare(*a, b).is_le())
                .take(K)
                .cloned()
                .collect(),
        )
    }

    fn odot(&self, other: &Self) -> Self {
        // The sum of the i-th and the j-th has i·j sums that are at most as long.
        (1..)
            .zip(&self.0)
            .flat_map(|(i, a)| other.0.iter().take(K / i).map(|b| a.plus(b)))
            .collect()
    }

    fn star_terms() -> Option<usize> {
        Some(K)
    }

    fn star(&self) -> Option<Self> {
        // Each round of a negative cycle gives a shorter walk, so there are no least lengths.
        if self.0.first().is_some_and(|least| compare(least, &W::neutral()).is_lt()) {
            return None;
        }
        // `sum` is 1 ⊕ a ⊕ … ⊕ aʳ⁻¹ and `power` is aʳ. Each step doubles r, and r = K is enough.
        let mut sum = Self::one();
        let mut power = self.clone();
        for _ in 0..=K.max(1).ilog2() {
            sum = sum.oplus(&sum.odot(&power));
            power = power.odot(&power);
        }
        Some(sum)
    }

    fn absorbs(&self, other: &Self) -> bool {
        let is_full = self.0.len() == K;
        other.0.first().is_none_or(|best| {
            is_full && self.0.last().is_some_and(|worst| compare(worst, best).is_le())
        })
    }

    fn has_overflow(&self) -> bool {
        self.0.iter().any(W::overflowed)
    }
}

impl<W: fmt::Display, const K: usize> fmt::Display for KLeast<W, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.0.iter().join(", "))
    }
}
