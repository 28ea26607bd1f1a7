//! Comparisons between two sums of constant weights.

/// A set of arcs of a [`CompleteGraph`](crate::paper::complete_graph::CompleteGraph), a bit each.
pub(super) type ArcSet = u64;

/// Whether the arc is in the set.
pub(super) fn contains(arcs: ArcSet, arc: usize) -> bool {
    arcs >> arc & 1 == 1
}

/// The arcs of the set, in increasing order.
pub(super) fn members(mut arcs: ArcSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if arcs == 0 {
            return None;
        }
        let lowest = arcs.trailing_zeros() as usize;
        arcs &= arcs - 1;
        Some(lowest)
    })
}

/// The statement that the arcs in `longer` weigh more than those in `shorter`. No arc is in both.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Comparison {
    pub(super) longer: ArcSet,
    pub(super) shorter: ArcSet,
}

impl Comparison {
    /// Arcs that are in both sets cancel.
    pub(super) fn new(longer: ArcSet, shorter: ArcSet) -> Self {
        Self { longer: longer & !shorter, shorter: shorter & !longer }
    }

    /// The negation, on generic weights.
    pub(super) fn opposite(self) -> Self {
        Self { longer: self.shorter, shorter: self.longer }
    }

    /// Whether `other` follows from this one, since weights are positive.
    pub(super) fn implies(self, other: Self) -> bool {
        self.longer & !other.longer == 0 && other.shorter & !self.shorter == 0
    }

    /// By how much it holds.
    pub(super) fn margin(self, weights: &[i64]) -> i64 {
        let sum = |arcs| members(arcs).map(|arc| weights[arc]).sum::<i64>();
        sum(self.longer) - sum(self.shorter)
    }
}
