//! What a strategy promises of its networks, and so what shrinking has to keep.

use crate::paper::hypotheses::{self, Hypothesis};
use crate::parametric::Network;

/// The networks of one strategy. All have the node `t`, and no weight that can be negative.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    /// Any affine weights.
    Shared,
    /// Separated variables.
    Separated,
    /// Separated variables, generic weights, and no loops or parallel arcs.
    Generic,
    /// Separated variables, no loops or parallel arcs, and each node reaches the target.
    Connected,
    /// The shape of Lemma 17, with at most this k and ℓ.
    Lemma17 { k: usize, l: usize },
    /// The shape of Remark 10.
    Remark10,
}

impl Class {
    pub(super) fn has_parallel_arcs(self) -> bool {
        matches!(self, Self::Shared | Self::Separated)
    }

    /// Whether a network that one step made from a member is a member.
    ///
    /// No step shares a variable, or makes a loop or a forbidden parallel arc. Genericity is costly
    /// to decide, so it is left to the steps that bring in a new number.
    pub(super) fn admits(self, network: &Network) -> bool {
        let graph = network.graph();
        let Ok(target) = graph.node("t") else { return false };
        let has_shape = match self {
            Self::Shared | Self::Separated | Self::Generic => true,
            Self::Connected => !graph.reaching(target).contains(&false),
            Self::Lemma17 { k, l } => {
                let (matched, further) = hypotheses::lemma_17_parameters(network);
                matched <= k
                    && further <= l
                    && hypotheses::lemma_17(network, target) == Ok(Hypothesis::Holds)
            }
            Self::Remark10 => hypotheses::remark_10(network, target) == Ok(Hypothesis::Holds),
        };
        has_shape && network.negative_arc().is_none()
    }
}
