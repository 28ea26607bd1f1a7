//! Sums of infinitesimals `0 < ε₀ ≪ ε₁ ≪ …`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use itertools::Itertools;

use crate::algebra::SharedSum;
use crate::sorting::{Arrange, Arranged};

/// The indices of the summands.
#[derive(Clone, Default)]
pub(super) struct Epsilons(SharedSum<usize>);

impl Epsilons {
    pub(super) fn and(self, index: usize) -> Self {
        Self(self.0.and(index))
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0))
    }

    pub(super) fn indices(&self) -> impl Iterator<Item = usize> {
        self.0.summands().copied()
    }
}

impl Ord for Epsilons {
    fn cmp(&self, other: &Self) -> Ordering {
        // With the greatest first, the order of lists is the order of their sums.
        let [left, right] = self.0.unshared(&other.0).map(|mut indices| {
            indices.arrange_by(|a, b| b.cmp(a));
            indices
        });
        left.cmp(&right)
    }
}

impl PartialOrd for Epsilons {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Epsilons {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Epsilons {}

impl Hash for Epsilons {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.indices().arranged().collect_vec().hash(state);
    }
}

impl fmt::Debug for Epsilons {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.indices().arranged()).finish()
    }
}
