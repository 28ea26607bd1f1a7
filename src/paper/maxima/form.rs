//! Comparisons between two sums of constant weights.

/// A set of arcs of a [`CompleteGraph`](crate::paper::complete_graph::CompleteGraph), a bit each.
pub(super) type Arcs = u64;

pub(super) fn members(mut arcs: Arcs) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (arcs != 0).then(|| arcs.trailing_zeros() as usize);
        arcs &= arcs.wrapping_sub(1);
        first
    })
}

/// The statement that the arcs in `longer` weigh more than those in `shorter`. No arc is in both.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Form {
    pub(super) longer: Arcs,
    pub(super) shorter: Arcs,
}

impl Form {
    pub(super) fn new(longer: Arcs, shorter: Arcs) -> Self {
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
