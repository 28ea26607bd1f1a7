//! The arcs that matter to one trip, with the range of each weight over the box.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::narrowing::narrowed;
use super::ownership::{Ownership, Swing};
use super::trip_graph::{NamedArc, TripGraph};
use crate::control::Pace;
use crate::graph::{ArcId, Digraph, NodeId};
use crate::linear::Variable;
use crate::number::{Field, Ring};
use crate::parametric::Network;
use crate::{Control, Result};

/// Every path that is shortest somewhere runs within the corridor. All lists go by the places of
/// its arcs, whose names are their numbers in the network, in order.
pub(super) struct Corridor<T> {
    pub(super) graph: TripGraph,
    /// The least and the greatest weight of each arc, shifted as `signed` says. Only where variables
    /// are shared can one still be negative.
    pub(super) low: Vec<T>,
    pub(super) high: Vec<T>,
    /// What the variables of each arc do to it.
    pub(super) swings: Vec<Vec<Swing<T>>>,
    pub(super) ownership: Ownership,
    /// Those that the swings refer to, in order.
    pub(super) variables: Vec<Variable>,
}

/// The numbers of a whole network, in the ring of its corridor.
pub(super) struct NetworkNumbers<T> {
    /// The constant of each arc, and then the lower and the upper end of each interval.
    pub(super) values: Vec<T>,
    /// Arc by arc, and variable by variable.
    pub(super) slopes: Vec<T>,
    pub(super) slope_denominator: i128,
}

/// `slope · variable` on an arc of the network. The variable is given by its place in the box.
struct Term<T> {
    arc: ArcId,
    variable: usize,
    slope: T,
}

impl<T: Ring> Corridor<T> {
    /// `None` if there is no path.
    pub(super) fn new<Q: Field>(
        network: &Network<Q>,
        source: NodeId,
        target: NodeId,
        numbers: NetworkNumbers<T>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let whole = network.graph();
        let variables = network.parameters().variables().collect_vec();
        let (constants, ends) = numbers.values.split_at(whole.arc_count());
        let ends = ends.as_chunks::<2>().0;
        let terms = terms(network, &variables, numbers.slopes);

        // The range of each weight. A product has both denominators, so the constants get both too.
        let factor = T::integer(numbers.slope_denominator);
        let mut low = constants.iter().map(|constant| constant.times(&factor)).collect_vec();
        let mut high = low.clone();
        for Term { arc, variable, slope } in &terms {
            let [lower, upper] = &ends[*variable];
            let (best, worst) = if slope.is_negative() { (upper, lower) } else { (lower, upper) };
            low[arc.index()] = low[arc.index()].plus(&slope.times(best));
            high[arc.index()] = high[arc.index()].plus(&slope.times(worst));
        }

        // The arcs that matter, and their variables. Narrowing needs weights that are not negative.
        let usable = usable(whole, source, target);
        let graph = if low.iter().any(T::is_negative) {
            Some(usable.without_dead_ends(&mut Pace::new(control))?)
        } else {
            narrowed(usable, &low, &high, control)?
        };
        let Some(graph) = graph else { return Ok(None) };
        let terms_of = |arc: &NamedArc| {
            let start = terms.partition_point(|term| term.arc < arc.name);
            let count = terms[start..].iter().take_while(|term| term.arc == arc.name).count();
            &terms[start..][..count]
        };
        let used = graph.arcs.iter().flat_map(terms_of).map(|term| term.variable);
        let used = used.sorted_unstable().dedup().collect_vec();
        let swing = |term: &Term<T>| {
            let [lower, upper] = &ends[term.variable];
            Swing {
                variable: used.partition_point(|&other| other < term.variable),
                change: upper.minus(lower).times(&term.slope),
            }
        };
        let swings =
            graph.arcs.iter().map(|arc| terms_of(arc).iter().map(swing).collect()).collect_vec();
        Ok(Some(Self {
            low: graph.select(&low),
            high: graph.select(&high),
            ownership: Ownership::new(&graph, &swings, used.len()),
            variables: used.into_iter().map(|place| variables[place].clone()).collect(),
            swings,
            graph,
        }))
    }

    /// The weight of an arc with all variables at their lower ends.
    pub(super) fn at_lower_ends(&self, arc: usize) -> T {
        let falls = self.swings[arc]
            .iter()
            .map(|swing| &swing.change)
            .filter(|change| change.is_negative());
        self.low[arc].minus(&T::sum(falls))
    }
}

/// The terms of all weights, in the order of the arcs.
fn terms<T, Q: Field>(
    network: &Network<Q>,
    variables: &[&Variable],
    slopes: Vec<T>,
) -> Vec<Term<T>> {
    let places: FxHashMap<&Variable, usize> = variables.iter().copied().zip(0..).collect();
    let arcs = network.graph().arcs().iter();
    let uses = arcs.flat_map(|arc| arc.weight().variables().map(|variable| (arc.id(), variable)));
    let term = |((arc, variable), slope)| Term { arc, variable: places[variable], slope };
    uses.zip(slopes).map(term).collect()
}

/// The arcs that a path from the source to the target may have, whatever they weigh.
pub(super) fn usable<W>(graph: &Digraph<W>, source: NodeId, target: NodeId) -> TripGraph {
    let arcs = graph.arcs().iter().map(|arc| NamedArc {
        name: arc.id(),
        tail: arc.tail(),
        head: arc.head(),
    });
    let is_usable = |&NamedArc { tail, head, .. }: &NamedArc| {
        source != target
            && tail != head
            && head != source
            && tail != target
            && graph.is_open(head, target)
    };
    TripGraph::new(graph.node_count(), source, target, arcs.filter(is_usable))
}
