//! Sums of infinitesimals `0 < ε₀ ≪ ε₁ ≪ …`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use itertools::Itertools;

use crate::sorting::{Arrange, Arranged};

/// A list of indices in no order, with repeats. A path shares it with the path that it extends, so
/// the distances of a tree take O(n) memory, and comparing two costs only what they do not share.
#[derive(Clone, Default)]
pub(super) struct Epsilons {
    first: Option<Arc<(usize, Epsilons)>>,
    length: usize,
}

impl Epsilons {
    pub(super) fn and(self, index: usize) -> Self {
        Self { length: self.length + 1, first: Some(Arc::new((index, self))) }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let (short, long) = if self.length < other.length { (self, other) } else { (other, self) };
        short.indices().fold(long.clone(), Self::and)
    }

    pub(super) fn indices(&self) -> impl Iterator<Item = usize> {
        let entries = std::iter::successors(self.first.as_ref(), |entry| entry.1.first.as_ref());
        entries.map(|entry| entry.0)
    }
}

impl Ord for Epsilons {
    fn cmp(&self, other: &Self) -> Ordering {
        let (mut rests, mut own) = ([self, other], [Vec::new(), Vec::new()]);
        while !rests.iter().map(|rest| rest.first.as_ref().map(Arc::as_ptr)).all_equal() {
            let longer = usize::from(rests[0].length < rests[1].length);
            let Some((index, rest)) = rests[longer].first.as_deref() else { break };
            own[longer].push(*index);
            rests[longer] = rest;
        }
        // With the greatest first, the order of lists is the order of their sums.
        own.iter_mut().for_each(|indices| indices.arrange_by(|a, b| b.cmp(a)));
        own[0].cmp(&own[1])
    }
}

impl PartialOrd for Epsilons {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Epsilons {
    fn eq(&self, other: &Self) -> bool {
        self.length == other.length && self.cmp(other).is_eq()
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

/// The derived drop would recurse once for each arc of a path.
impl Drop for Epsilons {
    fn drop(&mut self) {
        while let Some((_, mut rest)) = self.first.take().and_then(Arc::into_inner) {
            self.first = rest.first.take();
        }
    }
}
