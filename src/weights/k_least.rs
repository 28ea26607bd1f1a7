//! The semiring of the k shortest walks.

use std::fmt;

use itertools::Itertools;

use super::LeastWalks;
use crate::algebra::{Monoid, Semiring, SemiringOn};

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
        Self(LeastWalks(K).least(lengths))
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
        Self(LeastWalks(K).oplus(&self.0, &other.0))
    }

    fn odot(&self, other: &Self) -> Self {
        Self(LeastWalks(K).odot(&self.0, &other.0))
    }

    fn star_terms() -> Option<usize> {
        Some(K)
    }

    fn star(&self) -> Option<Self> {
        LeastWalks(K).star(&self.0).map(Self)
    }

    fn absorbs(&self, other: &Self) -> bool {
        LeastWalks(K).absorbs(&self.0, &other.0)
    }

    fn has_overflow(&self) -> bool {
        LeastWalks(K).has_overflow(&self.0)
    }
}

impl<W: fmt::Display, const K: usize> fmt::Display for KLeast<W, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.0.iter().join(", "))
    }
}
