//! The semiring of the k shortest walks, for a k that is known at run time.

use itertools::Itertools;

use crate::algebra::{Monoid, SemiringOn, compare};

/// The semiring of [`KLeast`](super::KLeast), with its K as a value. A weight is a list of at most so
/// many lengths, the least first.
///
/// ```
/// use tropath::{algebra::LeastWalks, paths::distances_between, prelude::*};
///
/// let graph = Digraph::from_iter([("s", "t", vec![1]), ("t", "t", vec![3])]);
/// let pair = (graph.node("s")?, graph.node("t")?);
/// assert_eq!(distances_between(LeastWalks(3), &graph, &[pair], &Control::new())?, [Ok(vec![1, 4, 7])]);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LeastWalks(pub usize);

impl LeastWalks {
    /// The least of these lengths, in order.
    pub(super) fn least<W: Monoid + Ord>(self, lengths: impl IntoIterator<Item = W>) -> Vec<W> {
        lengths.into_iter().sorted_by(compare).take(self.0).collect()
    }
}

impl<W: Monoid + Ord> SemiringOn<Vec<W>> for LeastWalks {
    fn zero(&self) -> Vec<W> {
        Vec::new()
    }

    fn one(&self) -> Vec<W> {
        self.least([W::neutral()])
    }

    fn oplus(&self, a: &Vec<W>, b: &Vec<W>) -> Vec<W> {
        a.iter().merge_by(b, |a, b| compare(*a, b).is_le()).take(self.0).cloned().collect()
    }

    fn odot(&self, a: &Vec<W>, b: &Vec<W>) -> Vec<W> {
        // The sum of the i-th and the j-th has i·j sums that are at most as long.
        self.least((1..).zip(a).flat_map(|(i, a)| b.iter().take(self.0 / i).map(|b| a.plus(b))))
    }

    fn star_terms(&self) -> Option<usize> {
        Some(self.0)
    }

    fn star(&self, a: &Vec<W>) -> Option<Vec<W>> {
        // Each round of a negative cycle gives a shorter walk, so there are no least lengths.
        if a.first().is_some_and(|least| compare(least, &W::neutral()).is_lt()) {
            return None;
        }
        // `sum` is 1 ⊕ a ⊕ … ⊕ aʳ⁻¹ and `power` is aʳ. Each step doubles r, and r = K is enough.
        let mut sum = self.one();
        let mut power = a.clone();
        for _ in 0..=self.0.max(1).ilog2() {
            sum = self.oplus(&sum, &self.odot(&sum, &power));
            power = self.odot(&power, &power);
        }
        Some(sum)
    }

    fn absorbs(&self, a: &Vec<W>, b: &Vec<W>) -> bool {
        let is_full = a.len() == self.0;
        b.first().is_none_or(|best| {
            is_full && a.last().is_some_and(|worst| compare(worst, best).is_le())
        })
    }

    fn has_overflow(&self, a: &Vec<W>) -> bool {
        a.iter().any(W::overflowed)
    }
}
