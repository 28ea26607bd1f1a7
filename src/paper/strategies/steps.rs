//! The steps by which a network shrinks.
//!
//! Each lowers this list in lexicographic order, and raises none of its first four entries: the
//! nodes, the arcs, the variables, the unbounded intervals, and the sum of all [`numbers`].
//! Since a lowered number becomes an integer, shrinking ends.

use std::collections::HashSet;

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::class::Class;
use crate::control::unstoppable;
use crate::graph::Arc;
use crate::linear::{Affine, Point, Variable};
use crate::number::{BigInt, Rational};
use crate::paper::minimize::place::{Place, rewritten};
use crate::paper::subset_sums::distinct_subset_sums;
use crate::parametric::Network;

/// Generic weights are lowered only if they are this few. Each new number takes a test of 3^(c/2)
/// steps.
const MOST_GENERIC_NUMBERS: usize = 20;

/// How many integers in a row are tried, where the wanted one would leave the class.
const NEIGHBOURS: usize = 32;

/// A kind of step.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    Removing,
    Fixing,
    Contracting,
    Scaling,
    Lowering,
    Bounding,
}

/// One way to simplify. Nodes and arcs are given by their indices.
pub(super) enum Step {
    RemoveNode(usize),
    RemoveArc(usize),
    /// Both ends of a variable arc go, as a matched pair of Lemma 17 must.
    RemoveEnds(usize),
    Fix(Variable, Rational),
    /// The two ends of the arc become one node.
    Contract(usize),
    /// All numbers shrink in proportion, and the largest becomes about this.
    Scale(BigInt),
    /// The number falls by about this much.
    Lower(Place, BigInt),
    /// The interval gets an upper bound above the sum of all numbers, which keeps them generic.
    Bound(Variable),
}

impl Stage {
    /// Those that gain most come first, since proptest allows only so many tests.
    pub(super) const ALL: [Self; 6] = [
        Self::Removing,
        Self::Fixing,
        Self::Contracting,
        Self::Scaling,
        Self::Lowering,
        Self::Bounding,
    ];

    /// The steps of this kind. Indices descend, so a step that is kept seldom moves a later one.
    pub(super) fn steps(self, network: &Network, class: Class) -> Vec<Step> {
        let nodes = (0..network.graph().node_count()).rev();
        let arcs = (0..network.graph().arc_count()).rev();
        let (places, numbers) = numbers(network, class);
        let mut steps = Vec::new();
        match self {
            Self::Removing => {
                steps.extend(nodes.map(Step::RemoveNode));
                steps.extend(arcs.clone().map(Step::RemoveArc));
                steps.extend(arcs.map(Step::RemoveEnds));
            }
            Self::Fixing => {
                for (variable, interval) in network.parameters().iter() {
                    for end in interval.lower().into_iter().chain(interval.upper()) {
                        steps.push(Step::Fix(variable.clone(), end.clone()));
                    }
                }
            }
            Self::Contracting => steps.extend(arcs.map(Step::Contract)),
            Self::Scaling | Self::Lowering
                if class == Class::Generic && numbers.len() > MOST_GENERIC_NUMBERS => {}
            Self::Scaling => {
                // Up by about a half each time. Once one is kept, the rest change nothing.
                let largest = numbers.iter().max().map(Rational::to_integer).unwrap_or_default();
                let mut size = BigInt::one();
                while size < largest {
                    steps.push(Step::Scale(size.clone()));
                    size += (&size + 1) / 2;
                }
            }
            Self::Lowering => {
                // A bisection for each number, the largest first.
                for (place, number) in places.iter().zip(&numbers).sorted_by(|a, b| b.1.cmp(a.1)) {
                    let whole = number.ceil().to_integer();
                    let powers = (0..whole.bits()).rev().map(|bit| BigInt::one() << bit);
                    steps.push(Step::Lower(place.clone(), whole.clone()));
                    steps.extend(powers.map(|amount| Step::Lower(place.clone(), amount)));
                }
            }
            Self::Bounding => {
                steps.extend(network.parameters().variables().cloned().map(Step::Bound));
            }
        }
        steps
    }
}

impl Step {
    /// The simpler network, unless the step does not apply or would leave the class.
    pub(super) fn apply(&self, network: &Network, class: Class) -> Option<Network> {
        let graph = network.graph();
        let simpler = match self {
            Self::RemoveNode(index) => {
                let removed = graph.node_at(*index)?;
                network.subnetwork(|node| node != removed, |_| true)
            }
            Self::RemoveArc(index) => network.subnetwork(|_| true, |arc| arc.index() != *index),
            Self::RemoveEnds(index) => {
                let arc = graph.arcs().get(*index).filter(|arc| !arc.weight().is_constant())?;
                network.subnetwork(|node| node != arc.tail() && node != arc.head(), |_| true)
            }
            Self::Fix(variable, value) => {
                network.slice(&Point::from_iter([(variable.clone(), value.clone())])).ok()?
            }
            Self::Contract(index) => contracted(network, graph.arcs().get(*index)?, class)?,
            Self::Scale(size) => scaled(network, size, class)?,
            Self::Lower(place, amount) => lowered(network, place, amount, class)?,
            Self::Bound(variable) => bounded(network, variable, class)?,
        };
        (simpler != *network && class.admits(&simpler)).then_some(simpler)
    }
}

/// The target survives. Of parallel arcs that the class forbids, the first stays.
fn contracted(network: &Network, arc: &Arc<Affine>, class: Class) -> Option<Network> {
    let survivor = if network.graph().name(arc.tail()) == "t" { arc.tail() } else { arc.head() };
    let mut result = network.clone();
    result.contract_arc(arc.id(), survivor).ok()?;
    if class.has_parallel_arcs() {
        return Some(result);
    }
    let first = result.graph().arcs().iter().unique_by(|arc| (arc.tail(), arc.head()));
    let first: HashSet<_> = first.map(Arc::id).collect();
    Some(result.subnetwork(|_| true, |arc| first.contains(&arc)))
}

fn bounded(network: &Network, variable: &Variable, class: Class) -> Option<Network> {
    if network.parameters().interval(variable).upper().is_some() {
        return None;
    }
    let (_, numbers) = numbers(network, class);
    let upper = numbers.into_iter().sum::<Rational>().floor() + Rational::one();
    rewritten(network, [(Place::Upper(variable.clone()), upper)])
}

/// The places and absolute values of the constants, the finite bounds and, for shared variables,
/// the slopes. Zeros are left out.
fn numbers(network: &Network, class: Class) -> (Vec<Place>, Vec<Rational>) {
    let (mut places, mut numbers) = (Vec::new(), Vec::new());
    for place in Place::all(network) {
        if (class == Class::Shared || !matches!(place, Place::Coefficient(..)))
            && let Some(number) = place.value(network)
            && !number.is_zero()
        {
            numbers.push(number.abs());
            places.push(place);
        }
    }
    (places, numbers)
}

/// The network with these absolute values in these places, unless an interval collapses.
fn renumbered(network: &Network, places: &[Place], numbers: &[Rational]) -> Option<Network> {
    let mut changes = Vec::new();
    for (place, number) in places.iter().zip(numbers) {
        changes.push((place.clone(), number * place.value(network)?.signum()));
    }
    rewritten(network, changes)
}

/// Whether the class allows these numbers together.
fn are_allowed(numbers: &[Rational], class: Class) -> bool {
    class != Class::Generic
        || unstoppable(|control| distinct_subset_sums(numbers.to_vec(), control)).holds()
}

/// From the smallest up, each number takes the first allowed integer from its rounded share on.
fn scaled(network: &Network, size: &BigInt, class: Class) -> Option<Network> {
    let (places, old) = numbers(network, class);
    let factor = Rational::from(size.clone()) / old.iter().max()?;
    if factor >= Rational::one() {
        return None;
    }
    let (mut settled, mut new) = (Vec::new(), Vec::new());
    for (place, old) in places.into_iter().zip(&old).sorted_by_key(|&(_, old)| old) {
        let share = (old * &factor).round().min(old.floor());
        let values = (0..NEIGHBOURS).map(|step| &share + BigInt::from(step));
        let value = values.take_while(|value| value <= old).find(|value| {
            are_allowed(&[new.as_slice(), std::slice::from_ref(value)].concat(), class)
        })?;
        settled.push(place);
        new.push(value);
    }
    renumbered(network, &settled, &new)
}

/// The number becomes the greatest integer that the class allows, `amount` or more below it.
fn lowered(network: &Network, place: &Place, amount: &BigInt, class: Class) -> Option<Network> {
    let (places, mut numbers) = numbers(network, class);
    let index = places.iter().position(|other| other == place)?;
    let wanted = numbers[index].ceil() - amount;
    let values = (0..NEIGHBOURS).map(|step| &wanted - BigInt::from(step));
    for value in values.take_while(|value| !value.is_negative()) {
        numbers[index] = value;
        if are_allowed(&numbers, class) {
            return renumbered(network, &places, &numbers);
        }
    }
    None
}
