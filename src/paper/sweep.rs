//! All small graphs, for conjectures about extremes of any measure. The weights are a sample; for
//! trees and regions, [`Maxima`](super::Maxima) covers all.

use std::cmp::Ordering;

use itertools::Itertools;
use rayon::prelude::*;

use super::complete_graph::CompleteGraph;
use super::families::{name, nodes};
use crate::linear::Affine;
use crate::number::Rational;
use crate::parametric::{Interval, Network};
use crate::{Control, Result, limits};

/// Of the networks that attain a maximum, so many are kept.
const KEPT: usize = 10;

/// All graphs up to a size, one of each isomorphism class: no loops or parallel arcs, no arc from
/// the target `t`, and a path to it from every node.
///
/// ```
/// use tropath::paper::{Sweep, bounds};
/// use tropath::prelude::*;
///
/// let sweep = Sweep::new(3, 1, [1, 3].map(|weight| Rational::from_integer(weight.into())));
/// let most = sweep.maximize(|network| Solver::new(network)?.count_trees("t"))?;
/// assert_eq!(most.last().unwrap().value, bounds::phi(3, 1));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Sweep {
    nodes: usize,
    variables: usize,
    weights: Vec<Rational>,
    intervals: Vec<Interval>,
    control: Control,
}

/// The greatest value among the graphs with n nodes and k variables.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extremal<V> {
    /// n.
    pub nodes: usize,
    /// k.
    pub variables: usize,
    /// The maximum.
    pub value: V,
    /// The graphs that attain it, or the ten of them with the fewest arcs.
    pub networks: Vec<Network>,
}

/// For each possible arc: 0 if it is missing, then the weights, then the intervals.
type Code = Vec<usize>;

impl Sweep {
    /// Up to n nodes and k variables, each in `[0, ∞]`, and these constant weights.
    pub fn new(n: usize, k: usize, weights: impl IntoIterator<Item = Rational>) -> Self {
        Self {
            nodes: n,
            variables: k,
            weights: weights
                .into_iter()
                .unique_by(|weight| Affine::constant(weight.clone()))
                .collect(),
            intervals: vec![Interval::default()],
            control: Control::new(),
        }
    }

    /// Gives each variable each of these intervals in turn. Those of a single number are ignored.
    #[must_use]
    pub fn with_intervals(self, intervals: impl IntoIterator<Item = Interval>) -> Self {
        Self {
            intervals: intervals
                .into_iter()
                .filter(|interval| interval.single().is_none())
                .unique_by(|own| {
                    [own.lower(), own.upper()].map(|end| end.cloned().map(Affine::constant))
                })
                .collect(),
            ..self
        }
    }

    /// Lets `control` stop the work, between one graph and the next.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The extremes of `measure` for each n from 2 and each k from 0, found on all threads.
    ///
    /// # Errors
    ///
    /// One that `measure` returns, if the work is stopped, or if there are more than [`SWEEP`](limits::SWEEP) graphs.
    pub fn maximize<V: Ord + Send>(
        &self,
        measure: impl Fn(&Network) -> Result<V> + Sync,
    ) -> Result<Vec<Extremal<V>>> {
        // The number of graphs does not bound n if there are no weights to choose from.
        limits::check("the number of nodes in a sweep", self.nodes, 7)?;
        let sizes = (2..=self.nodes)
            .flat_map(|n| (0..=self.variables.min((n - 1).pow(2))).map(move |k| (n, k)));
        let graphs = |(n, k): (usize, usize)| {
            let choices = num_integer::binomial((n - 1).pow(2), k);
            self.weightings(n, k).saturating_mul(choices)
        };
        limits::check(
            "the number of graphs in a sweep",
            sizes.clone().map(graphs).fold(0, usize::saturating_add),
            limits::SWEEP,
        )?;
        sizes.filter_map(|(n, k)| self.extremal(n, k, &measure).transpose()).collect()
    }

    /// The ways to weight the arcs, once it is fixed which of them are variable.
    fn weightings(&self, n: usize, k: usize) -> usize {
        let constants = (self.weights.len() + 1).saturating_pow(((n - 1).pow(2) - k) as u32);
        constants.saturating_mul(self.intervals.len().saturating_pow(k as u32))
    }

    fn extremal<V: Ord + Send>(
        &self,
        n: usize,
        k: usize,
        measure: &(impl Fn(&Network) -> Result<V> + Sync),
    ) -> Result<Option<Extremal<V>>> {
        let graph = CompleteGraph::new(n);
        let arcs = &graph.arcs;
        let measured = |code: Code| {
            let network = self.network(n, arcs, &code);
            let is_connected = network
                .graph()
                .reaching(crate::graph::NodeId(0))
                .into_iter()
                .all(|reaches| reaches);
            is_connected.then(|| measure(&network).map(|value| (value, vec![code])))
        };
        let best = (0..arcs.len())
            .combinations(k)
            .par_bridge()
            .flat_map(|varying| {
                (0..self.weightings(n, k))
                    .into_par_iter()
                    .map(move |index| self.code((n - 1).pow(2), &varying, index))
            })
            .filter(|code| self.control.is_stopped() || graph.is_least(|arc| code[arc]))
            .filter_map(|code| {
                self.control
                    .advance(1)
                    .map_or_else(|stopped| Some(Err(stopped)), |()| measured(code))
            })
            .try_reduce_with(|a, b| Ok(better(a, b)));
        let networks =
            |codes: Vec<Code>| codes.iter().map(|code| self.network(n, arcs, code)).collect();
        Ok(best.transpose()?.map(|(value, codes)| Extremal {
            nodes: n,
            variables: k,
            value,
            networks: networks(codes),
        }))
    }

    fn code(&self, arcs: usize, varying: &[usize], mut index: usize) -> Code {
        let constants = self.weights.len() + 1;
        let digit = |arc| {
            let (first, choices) = if varying.contains(&arc) {
                (constants, self.intervals.len())
            } else {
                (0, constants)
            };
            let digit = first + index % choices;
            index /= choices;
            digit
        };
        (0..arcs).map(digit).collect()
    }

    fn network(&self, n: usize, arcs: &[(usize, usize)], code: &Code) -> Network {
        let mut network = nodes(n);
        for (&(tail, head), &digit) in arcs.iter().zip(code).filter(|(_, digit)| **digit > 0) {
            match self.weights.get(digit - 1) {
                Some(weight) => network.add_arc(name(tail), name(head), weight.clone()),
                None => network.add_interval_arc(
                    name(tail),
                    name(head),
                    self.intervals[digit - 1 - self.weights.len()].clone(),
                ),
            };
        }
        network
    }
}

/// The result does not depend on the order in which threads report.
fn better<V: Ord>(a: (V, Vec<Code>), b: (V, Vec<Code>)) -> (V, Vec<Code>) {
    match a.0.cmp(&b.0) {
        Ordering::Greater => a,
        Ordering::Less => b,
        Ordering::Equal => {
            let by_size =
                a.1.into_iter()
                    .chain(b.1)
                    .map(|code| (code.iter().filter(|&&digit| digit > 0).count(), code));
            (a.0, by_size.k_smallest(KEPT).map(|(_, code)| code).collect())
        }
    }
}
