//! What the paper's statements assume, as checks that give a witness when they fail.

use std::collections::HashSet;
use std::fmt;

use itertools::Itertools;

use super::subset_sums::distinct_subset_sums;
use crate::algebra::Convention;
use crate::algebra::compare;
use crate::control::unstoppable;
use crate::error::escaped;
use crate::graph::{NodeId, NodeRef};
use crate::number::{Field, as_rational};
use crate::parametric::Network;
use crate::{Control, Result};

/// [`generic`] is exact for up to this many numbers.
pub const GENERIC_NUMBERS: usize = 24;

/// Whether a hypothesis holds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Hypothesis {
    /// It does.
    Holds,
    /// It does not, by this witness.
    Fails(String),
    /// It was not decided, for this reason.
    Unknown(String),
}

impl Hypothesis {
    /// Whether it is known to hold.
    pub fn holds(&self) -> bool {
        *self == Self::Holds
    }

    /// That both hold.
    pub(super) fn and(&self, other: &Self) -> Self {
        let other_decides =
            matches!((self, other), (Self::Holds, _) | (Self::Unknown(_), Self::Fails(_)));
        if other_decides { other.clone() } else { self.clone() }
    }

    /// It holds unless there is a witness against it.
    fn unless(witness: Option<String>) -> Self {
        witness.map_or(Self::Holds, Self::Fails)
    }
}

impl fmt::Display for Hypothesis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Holds => f.write_str("yes"),
            Self::Fails(witness) => write!(f, "no: {witness}"),
            Self::Unknown(reason) => write!(f, "unknown: {reason}"),
        }
    }
}

/// Each weight is a number plus at most one variable, which no other arc has. Under (max,+) the
/// variable may have either sign.
///
/// ```
/// use tropath::paper::hypotheses::{self, Hypothesis};
/// use tropath::prelude::*;
///
/// let apart: Network = "a t x \n b t 1+y".parse()?;
/// assert!(hypotheses::separated(&apart).holds());
/// let shared: Network = "a t x \n b t 1+x".parse()?;
/// assert!(matches!(hypotheses::separated(&shared), Hypothesis::Fails(_)));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn separated<Q: Field>(network: &Network<Q>) -> Hypothesis {
    let (graph, convention) = (network.graph(), network.convention());
    let mut unseparated = network.unseparated_arcs();
    // The mirror turns `x` into `-x`, which is the same problem in the variable −x.
    if convention == Convention::MaxPlus
        && let Ok(rising) = network.with_rising_variables()
    {
        unseparated = rising.unseparated_arcs();
    }
    Hypothesis::unless(unseparated.map(|arcs| match arcs {
        (arc, Some(first)) => {
            format!("{} and {} share a variable", graph.describe(first), graph.describe(arc))
        }
        (arc, None) => {
            let weight = convention.show(graph.arc(arc).weight());
            format!("{} has the weight {weight:#}", graph.describe(arc))
        }
    }))
}

/// No two arcs have the same tail and the same head.
pub fn no_parallel_arcs<Q: Field>(network: &Network<Q>) -> Hypothesis {
    let graph = network.graph();
    let mut seen = HashSet::new();
    let repeated = graph.arcs().iter().find(|arc| !seen.insert((arc.tail(), arc.head())));
    Hypothesis::unless(
        repeated.map(|arc| format!("there are two arcs {}", graph.describe(arc.id()))),
    )
}

/// No two sets of constant weights and finite bounds have the same sum. So none of them is zero.
///
/// Past [`GENERIC_NUMBERS`], or fewer if they are very long, the answer can be [`Hypothesis::Unknown`].
/// For c numbers the test keeps up to 3^(c/2) sums.
///
/// ```
/// use tropath::paper::hypotheses;
/// use tropath::prelude::*;
///
/// let tied: Network = "a t 1 \n b a 2 \n b t 3".parse()?;
/// assert_eq!(hypotheses::generic(&tied).to_string(), "no: 3 = 1 + 2");
/// let generic: Network = "a t 1 \n b a 2 \n b t 4".parse()?;
/// assert!(hypotheses::generic(&generic).holds());
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn generic<Q: Field>(network: &Network<Q>) -> Hypothesis {
    unstoppable(|control| generic_with(network, control))
}

/// [`generic`], in a way that can be stopped.
pub(super) fn generic_with<Q: Field>(
    network: &Network<Q>,
    control: &Control,
) -> Result<Hypothesis> {
    let parameters = network.parameters();
    let ends = |weight| {
        [parameters.minimum(weight), parameters.maximum(weight)]
            .into_iter()
            .flatten()
            .dedup_by(|a, b| compare(a, b).is_eq())
    };
    let numbers = network
        .graph()
        .arcs()
        .iter()
        .flat_map(|arc| ends(arc.weight()))
        .map(|end| as_rational(&end));
    match numbers.collect() {
        Some(numbers) => distinct_subset_sums(numbers, control),
        None => Ok(Hypothesis::Unknown("some numbers are irrational".into())),
    }
}

/// The shape of Remark 10: no parallel arcs, and each variable arc ends at the target and is the
/// only arc from its tail.
///
/// # Errors
///
/// If the target is unknown.
pub fn remark_10<Q: Field>(network: &Network<Q>, target: impl NodeRef) -> Result<Hypothesis> {
    let graph = network.graph();
    let target = graph.node(target)?;
    let astray = graph
        .arcs()
        .iter()
        .find(|arc| !arc.weight().is_constant() && (arc.head() != target || arc.tail() == target));
    let astray = astray.map(|arc| {
        format!("the variable arc {} does not lead to the target", graph.describe(arc.id()))
    });
    Ok(Hypothesis::unless(astray).and(&lone_variable_arcs(network)))
}

/// The shape of Lemma 14, up to the names of the nodes: that of [`lemma_17`] with ℓ = 0.
///
/// # Errors
///
/// If the target is unknown.
pub fn lemma_14<Q: Field>(network: &Network<Q>, target: impl NodeRef) -> Result<Hypothesis> {
    let (_, l) = lemma_17_parameters(network);
    let unmatched = (l > 0).then(|| format!("the variable arcs are no matching: l = {l}"));
    Ok(lemma_17(network, target)?.and(&Hypothesis::unless(unmatched)))
}

/// The shape of Lemma 17, up to the names of the nodes. All nodes reach the target, which no arc
/// leaves. Of the others, k + ℓ have a single arc, which is variable. The remaining k are heads of
/// variable arcs, and have positive constant arcs to the former or to the target.
///
/// ```
/// use tropath::paper::{families, hypotheses};
///
/// let network = families::example_16();
/// assert!(hypotheses::lemma_17(&network, "9")?.holds());
/// assert!(!hypotheses::lemma_14(&network, "9")?.holds());
/// # Ok::<(), tropath::Error>(())
/// ```
///
/// # Errors
///
/// If the target is unknown.
pub fn lemma_17<Q: Field>(network: &Network<Q>, target: impl NodeRef) -> Result<Hypothesis> {
    let graph = network.graph();
    let target = graph.node(target)?;
    let variable_arcs = || graph.arcs().iter().filter(|arc| !arc.weight().is_constant());
    let (tails, heads): (HashSet<NodeId>, HashSet<NodeId>) =
        variable_arcs().map(|arc| (arc.tail(), arc.head())).unzip();
    let reaches = graph.reaching(target);
    let node_fault = graph.nodes().find_map(|node| {
        let fault = if !reaches[node.index()] {
            "does not reach the target"
        } else if node != target && !tails.contains(&node) && !heads.contains(&node) {
            "is on no variable arc"
        } else {
            return None;
        };
        Some(format!("{} {fault}", escaped(graph.name(node))))
    });
    let arc_fault = graph.arcs().iter().find_map(|arc| {
        let is_constant = arc.weight().is_constant();
        let fault = if arc.tail() == target {
            "leaves the target"
        } else if is_constant && arc.weight().constant_term().sign().is_le() {
            "is not positive"
        } else if is_constant && arc.head() != target && !tails.contains(&arc.head()) {
            "leads to no variable arc"
        } else {
            return None;
        };
        Some(format!("{} {fault}", graph.describe(arc.id())))
    });
    Ok(lone_variable_arcs(network).and(&Hypothesis::unless(node_fault.or(arc_fault))))
}

/// k and ℓ, for a network of the shape of [`lemma_17`].
pub(super) fn lemma_17_parameters<Q: Field>(network: &Network<Q>) -> (usize, usize) {
    let variables = network.graph().arcs().iter().filter(|arc| !arc.weight().is_constant()).count();
    let k = network.graph().node_count().saturating_sub(variables + 1);
    (k, variables.saturating_sub(k))
}

/// Separated variables, no parallel arcs, and no other arc from the tail of a variable arc.
fn lone_variable_arcs<Q: Field>(network: &Network<Q>) -> Hypothesis {
    let graph = network.graph();
    let degrees = graph.arcs().iter().counts_by(|arc| arc.tail());
    let crowded =
        graph.arcs().iter().find(|arc| !arc.weight().is_constant() && degrees[&arc.tail()] > 1);
    let crowded = crowded.map(|arc| {
        format!("the variable arc {} is not the only arc from its tail", graph.describe(arc.id()))
    });
    separated(network).and(&no_parallel_arcs(network)).and(&Hypothesis::unless(crowded))
}
