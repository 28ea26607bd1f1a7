//! Trips whose arcs can be negative, where no cycle on the way can.
//!
//! Potentials p turn the weight of an arc u → v into `weight + p(v) − p(u)`. That changes all paths of
//! the trip by one number, and so changes no route and no regret (Johnson, 1977). If no cycle is
//! negative with each arc at its least, the distances under those weights leave no arc negative.
//! That fails only where arcs of a cycle share a variable, and cannot all be at their least at once.

use super::corridor::usable;
use super::trip_graph::{NamedArc, TripGraph};
use super::truncation::Truncation;
use crate::algebra::{MinPlus, Monoid, Natural};
use crate::closure::walk_sums;
use crate::control::Pace;
use crate::graph::{Direction, NodeId};
use crate::linear::Affine;
use crate::number::{Field, Represents, narrowest, with_width};
use crate::parametric::Network;
use crate::{Control, Error, Result};

/// New constants for the arcs of the network, with which none is negative in the truncated box; `None`
/// if no potentials achieve that.
///
/// # Errors
///
/// If a cycle on a walk from the source to the target is negative somewhere in the box.
pub(super) fn shifted_constants<Q: Field>(
    network: &Network<Q>,
    [source, target]: [NodeId; 2],
    truncation: Option<&Truncation<Q>>,
    control: &Control,
) -> Result<Option<Vec<Q>>> {
    let (whole, mut pace) = (network.graph(), Pace::new(control));
    let mut lows = Vec::with_capacity(whole.arc_count());
    for arc in whole.arcs() {
        pace.advance(1)?;
        lows.push(least(arc.weight(), network, truncation));
    }
    let mut graph = on_walks(network, source, target);
    let mut shifted = nonnegative(&graph, &graph.select(&lows), control)?;
    if shifted.is_none() {
        check_cycles(network, &graph, control)?;
        graph = usable(whole, source, target).without_dead_ends(&mut pace)?;
        shifted = nonnegative(&graph, &graph.select(&lows), control)?;
    }
    let Some(shifted) = shifted else { return Ok(None) };

    // No path has any other arc, so its least weight may as well be 0.
    let constant_and_low = whole.arcs().iter().map(|arc| arc.weight().constant_term()).zip(&lows);
    let mut constants: Vec<Q> =
        constant_and_low.map(|(constant, low)| constant.minus(low)).collect();
    for (arc, low) in graph.arcs.iter().zip(&shifted) {
        constants[arc.name.index()] = constants[arc.name.index()].plus(low);
    }
    Ok(Some(constants))
}

/// The least value of a weight in the truncated box.
fn least<Q: Field>(
    weight: &Affine<Q>,
    network: &Network<Q>,
    truncation: Option<&Truncation<Q>>,
) -> Q {
    let mut sum = weight.constant_term().clone();
    for (variable, slope) in weight.terms() {
        let interval = network.parameters().interval(variable);
        let side = usize::from(slope.sign().is_lt());
        let end = match truncation {
            Some(truncation) => Some(truncation.ends(interval)[side].clone()),
            None => [interval.lower(), interval.upper()][side].cloned(),
        };
        sum = sum.plus(&slope.times(&end.expect("a box without a truncation is bounded")));
    }
    sum
}

/// The arcs of all walks from the source to the target.
fn on_walks<Q: Field>(network: &Network<Q>, source: NodeId, target: NodeId) -> TripGraph {
    let whole = network.graph();
    let from_source = whole.adjacency(Some(source), Direction::Away, |_| ()).reached(source);
    let to_target = whole.reaching(target);
    let is_on_a_walk = |&NamedArc { tail, head, .. }: &NamedArc| {
        from_source[tail.index()]
            && to_target[head.index()]
            && (!whole.is_zone(tail) || (tail == source && tail != target))
            && (!whole.is_zone(head) || (head == target && head != source))
    };
    let arcs = whole.arcs().iter().map(|arc| NamedArc {
        name: arc.id(),
        tail: arc.tail(),
        head: arc.head(),
    });
    TripGraph::new(whole.node_count(), source, target, arcs.filter(is_on_a_walk))
}

/// Fails with a cycle of these arcs that is negative somewhere in the box, if there is one.
fn check_cycles<Q: Field>(
    network: &Network<Q>,
    graph: &TripGraph,
    control: &Control,
) -> Result<()> {
    let names = graph.names(graph.places());
    let part = network.subnetwork(|_| true, |arc| names.binary_search(&arc).is_ok());
    let domain = part.domain(control)?;
    let of_rows = domain.system().constraints().iter().filter_map(|row| domain.cycle(row));
    match of_rows.chain(domain.zero_cycles()).next() {
        Some(arcs) => Err(part.negative_cycle(arcs)),
        None => Ok(()),
    }
}

/// [`TripGraph::shifted`] for the numbers of a field; `None` if a cycle is negative.
fn nonnegative<Q: Field>(
    graph: &TripGraph,
    costs: &[Q],
    control: &Control,
) -> Result<Option<Vec<Q>>> {
    // Until it sees a negative cycle, the search may follow a few walks that repeat each arc.
    let rounds = 4 * graph.node_count();
    let (numerators, [denominator]) =
        narrowest([costs.iter().collect()], |[scaled]| scaled.total().sum_of(rounds).width());
    let unit = Q::from_small(1, denominator);
    with_width!(numerators, [costs] => match graph.shifted(costs, crate::number::Ring::minus, control) {
        Ok(costs) => Ok(Some(costs.iter().map(|cost| unit.times(&Represents::<Q>::to_field(cost))).collect())),
        Err(Error::NegativeCycle(_)) => Ok(None),
        Err(error) => Err(error),
    })
}

impl TripGraph {
    /// Costs under which the same paths are shortest, and none of which is negative.
    ///
    /// # Errors
    ///
    /// If a cycle is negative.
    pub(super) fn shifted<T: Monoid + Ord>(
        &self,
        mut costs: Vec<T>,
        minus: impl Fn(&T, &T) -> T,
        control: &Control,
    ) -> Result<Vec<T>> {
        let zero = T::neutral();
        if costs.iter().all(|cost| *cost >= zero) {
            return Ok(costs);
        }
        let links = self.entering.map(|link| MinPlus::Finite(costs[link.id.index()].clone()));
        let all: Vec<NodeId> = links.nodes().collect();
        let distances = walk_sums(&Natural, &links, &all, Direction::Toward, control)?;
        let potential = |node: NodeId| distances[node.index()].finite().unwrap_or(&zero);
        for (arc, cost) in self.arcs.iter().zip(&mut costs) {
            *cost = minus(&cost.plus(potential(arc.head)), potential(arc.tail));
        }
        Ok(costs)
    }
}
