//! What the paper's statements assume, as checks that give a witness when they fail.

use std::collections::{HashMap, HashSet};
use std::fmt;

use itertools::Itertools;

use crate::algebra::{Semigroup, compare};
use crate::control::{Pace, unstoppable};
use crate::graph::{NodeId, NodeRef};
use crate::number::{
    BigInt, Field, Rational, as_rational, bytes, common_denominator, decimal_or_fraction,
};
use crate::parametric::Network;
use crate::{Control, Result, limits};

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

/// Each weight is a number plus at most one variable, which no other arc has.
pub fn separated<Q: Field>(network: &Network<Q>) -> Hypothesis {
    let graph = network.graph();
    Hypothesis::unless(network.unseparated_arcs().map(|arcs| match arcs {
        (arc, Some(first)) => {
            format!("{} and {} share a variable", graph.describe(first), graph.describe(arc))
        }
        (arc, None) => {
            format!("{} has the weight {:#}", graph.describe(arc), graph.arc(arc).weight())
        }
    }))
}

/// No two arcs have the same tail and the same head.
pub fn no_parallel_arcs<Q: Field>(network: &Network<Q>) -> Hypothesis {
    let (graph, mut seen) = (network.graph(), HashSet::new());
    let repeated = graph.arcs().iter().find(|arc| !seen.insert((arc.tail(), arc.head())));
    Hypothesis::unless(
        repeated.map(|arc| format!("there are two arcs {}", graph.describe(arc.id()))),
    )
}

/// No two sets of constant weights and finite bounds have the same sum. So none of them is zero.
///
/// Past [`GENERIC_NUMBERS`], or fewer if they are very long, the answer can be [`Hypothesis::Unknown`].
pub fn generic<Q: Field>(network: &Network<Q>) -> Hypothesis {
    unstoppable(|control| generic_with(network, control))
}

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
    let Some(mut numbers) = numbers.collect::<Option<Vec<_>>>() else {
        return Ok(Hypothesis::Unknown("some numbers are irrational".into()));
    };
    numbers.sort_by(compare);
    if let Some([number, _]) = numbers.iter().array_windows().find(|[a, b]| compare(*a, b).is_eq())
    {
        return Ok(Hypothesis::Fails(format!("{} occurs twice", decimal_or_fraction(number))));
    }
    if numbers.contains(&Rational::default()) {
        return Ok(Hypothesis::Fails("one of the numbers is 0".into()));
    }
    let mut sum = Rational::default();
    let exceeds_all_before = |number: &Rational| {
        let exceeds = compare(number, &sum).is_gt();
        sum = sum.plus(number);
        exceeds
    };
    if numbers.iter().all(exceeds_all_before) {
        return Ok(Hypothesis::Holds);
    }
    // The smallest numbers first, among which a witness is quick to find.
    // The test keeps 3^(count/2) sums, each as long as all the numbers together.
    let fits = |&count: &usize| {
        3_usize.pow(count as u32 / 2) * numbers[..count].iter().map(bytes).sum::<usize>()
            <= limits::EXPANSION
    };
    let most = (0..=numbers.len().min(GENERIC_NUMBERS)).take_while(fits).last().unwrap_or(0);
    let mut sizes = (1..=most).filter(|size| size % 8 == 0 || *size == most);
    Ok(
        match sizes
            .find_map(|size| equal_sums(&numbers[..size], control).transpose())
            .transpose()?
        {
            None if numbers.len() > most => Hypothesis::Unknown(format!(
                "there are {} numbers, and the test is exact up to {most}",
                numbers.len()
            )),
            witness => Hypothesis::unless(witness),
        },
    )
}

/// Meets in the middle: a signed sum of one half of the numbers that cancels one of the other.
fn equal_sums(numbers: &[Rational], control: &Control) -> Result<Option<String>> {
    let denominator = common_denominator(numbers);
    // The place of a sum, in base 3, says whether each number is left out, added or subtracted.
    let signed_sums = |half: &[Rational]| {
        let (mut sums, mut pace) = (vec![BigInt::ZERO], Pace::new(control));
        for number in half.iter().map(|number| &denominator / number.denom() * number.numer()) {
            for (sign, place) in itertools::iproduct!([1, -1], 0..sums.len()) {
                pace.advance(1)?;
                sums.push(&sums[place] + &number * sign);
            }
        }
        Result::<_>::Ok(sums)
    };
    let (left, right) = numbers.split_at(numbers.len() / 2);
    let mut known = HashMap::new();
    let mut pace = Pace::new(control);
    for (place, sum) in signed_sums(left)?.into_iter().enumerate() {
        pace.advance(1)?;
        known.insert(sum, place);
    }
    let matching = |(place, sum): (usize, BigInt)| {
        Some(known.get(&-sum)? + place * 3_usize.pow(left.len() as u32))
    };
    let mut matches = signed_sums(right)?.into_iter().enumerate().filter_map(matching);
    let Some(signs) = matches.find(|&signs| signs != 0) else { return Ok(None) };
    let side = |digit| {
        let chosen =
            (0..).zip(numbers).filter(|(place, _)| signs / 3_usize.pow(*place) % 3 == digit);
        Some(chosen.map(|(_, number)| decimal_or_fraction(number)).join(" + "))
            .filter(|sum| !sum.is_empty())
    };
    let [added, subtracted] = [1, 2].map(|digit| side(digit).unwrap_or_else(|| "0".into()));
    Ok(Some(format!("{added} = {subtracted}")))
}

/// The shape of Remark 10: no parallel arcs, and each variable arc ends at the target and is the
/// only arc from its tail.
///
/// # Errors
///
/// If the target is unknown.
pub fn remark_10<Q: Field>(network: &Network<Q>, target: impl NodeRef) -> Result<Hypothesis> {
    let (graph, target) = (network.graph(), network.graph().node(target)?);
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
/// # Errors
///
/// If the target is unknown.
pub fn lemma_17<Q: Field>(network: &Network<Q>, target: impl NodeRef) -> Result<Hypothesis> {
    let (graph, target) = (network.graph(), network.graph().node(target)?);
    let variable_arcs = || graph.arcs().iter().filter(|arc| !arc.weight().is_constant());
    let (tails, heads): (HashSet<NodeId>, HashSet<NodeId>) =
        variable_arcs().map(|arc| (arc.tail(), arc.head())).unzip();
    let reaches = graph.reaching(target);
    let of_node = graph.nodes().find_map(|node| {
        let is_unmatched = node != target && !tails.contains(&node) && !heads.contains(&node);
        let fault = if reaches[node.index()] {
            is_unmatched.then_some("is on no variable arc")?
        } else {
            "does not reach the target"
        };
        Some(format!("{} {fault}", crate::error::escaped(graph.name(node))))
    });
    let of_arc = graph.arcs().iter().find_map(|arc| {
        let is_constant = arc.weight().is_constant();
        let faults = [
            (arc.tail() == target, "leaves the target"),
            (is_constant && arc.weight().constant_term().sign().is_le(), "is not positive"),
            (
                is_constant && arc.head() != target && !tails.contains(&arc.head()),
                "leads to no variable arc",
            ),
        ];
        faults
            .into_iter()
            .find(|(applies, _)| *applies)
            .map(|(_, fault)| format!("{} {fault}", graph.describe(arc.id())))
    });
    Ok(lone_variable_arcs(network).and(&Hypothesis::unless(of_node.or(of_arc))))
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
