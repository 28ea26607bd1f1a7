use super::cutting;
use crate::algebra::{MinPlus, Monoid, Semigroup, compare};
use crate::closure::walk_sums;
use crate::error::Cycle;
use crate::graph::{ArcId, Digraph, Direction};
use crate::number::{Field, Integers, Rational, quotient};
use crate::parametric::IntegerRows;
use crate::{Control, Error, Result};

/// A cycle whose ratio or mean is the least, or the greatest.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct CriticalCycle {
    /// Its cost over its time.
    pub ratio: Rational,
    /// Its arcs, in order.
    pub arcs: Vec<ArcId>,
}

/// A tropical eigenvalue λ with an eigenvector x: for each node u, the best `d_uv + x_v` is
/// `λ + x_u`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Eigenpair {
    /// Its ratio is λ.
    pub cycle: CriticalCycle,
    /// `None` is the semiring's zero, for a node that does not reach the cycle.
    pub vector: Vec<Option<Rational>>,
}

/// The least `Σ cost / Σ time` of any cycle whose time is positive; `None` if there is none. Each
/// arc weighs `[cost, time]`.
///
/// This is Newton's method, with a run of Bellman–Ford for each step.
///
/// # Errors
///
/// If a time is negative, a cycle has a negative cost and no time, or the work is stopped.
///
/// ```
/// use tropath::{cycles::least_cycle_ratio, prelude::*};
///
/// let graph = Digraph::from_iter([("a", "b", [5, 1]), ("b", "a", [2, 3]), ("b", "b", [2, 1])]);
/// let graph = graph.map(|pair| pair.map(|own| Rational::from_integer(own.into())));
/// assert_eq!(least_cycle_ratio(&graph, &Control::new())?.unwrap().ratio.to_string(), "7/4");
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn least_cycle_ratio(
    graph: &Digraph<[Rational; 2]>,
    control: &Control,
) -> Result<Option<CriticalCycle>> {
    extreme(graph, |[cost, time]| [cost, time], false, control)
}

/// Like [`least_cycle_ratio`]. A cycle without time may not have a positive cost.
pub fn greatest_cycle_ratio(
    graph: &Digraph<[Rational; 2]>,
    control: &Control,
) -> Result<Option<CriticalCycle>> {
    extreme(graph, |[cost, time]| [cost, time], true, control)
}

/// The least mean weight of a cycle, which is an eigenvalue over (min,+); `None` without cycles.
///
/// # Errors
///
/// If the work is stopped.
pub fn least_cycle_mean(graph: &Digraph<Rational>, control: &Control) -> Result<Option<Eigenpair>> {
    eigenpair(graph, false, control)
}

/// Like [`least_cycle_mean`], over (max,+).
pub fn greatest_cycle_mean(
    graph: &Digraph<Rational>,
    control: &Control,
) -> Result<Option<Eigenpair>> {
    eigenpair(graph, true, control)
}

fn eigenpair(
    graph: &Digraph<Rational>,
    is_greatest: bool,
    control: &Control,
) -> Result<Option<Eigenpair>> {
    static ONE: std::sync::LazyLock<Rational> = std::sync::LazyLock::new(|| Rational::integer(1));
    let Some(cycle) = extreme(graph, |weight| [weight, &ONE], is_greatest, control)? else {
        return Ok(None);
    };
    let (root, signed) =
        (graph.arc(cycle.arcs[0]).tail(), |own: Rational| if is_greatest { -own } else { own });
    let links = graph.adjacency(Some(root), Direction::Toward, |arc| {
        MinPlus::Finite(signed(arc.weight().minus(&cycle.ratio)))
    });
    let vector = walk_sums(&links, &[root], Direction::Toward, control)?
        .into_iter()
        .map(|own| own.finite().cloned().map(signed));
    Ok(Some(Eigenpair { vector: vector.collect(), cycle }))
}

fn extreme<W>(
    graph: &Digraph<W>,
    pair: fn(&W) -> [&Rational; 2],
    is_greatest: bool,
    control: &Control,
) -> Result<Option<CriticalCycle>> {
    if let Some(arc) = graph.arcs().iter().find(|arc| pair(arc.weight())[1].sign().is_lt()) {
        return Err(Error::invalid(format!(
            "the arc {} has a negative time",
            graph.describe(arc.id())
        )));
    }
    let links = graph.adjacency(None, Direction::Toward, |_| ()).cyclic();
    let numbers = links.links().iter().flat_map(|link| pair(graph.arc(link.id).weight())).map(Some);
    let mut numbers = Integers::required(numbers, control)?.0;
    if is_greatest {
        crate::number::with_integers!(&mut numbers, own => {
            own.iter_mut().step_by(2).for_each(|cost| *cost *= -1);
        });
    }
    // The rows are those of `cost + x·time`, so r = -x.
    let rows = IntegerRows { numbers, stride: 2, functions: links.links().len() };
    let mut best: Option<CriticalCycle> = None;
    for arcs in cutting::cycles(&links, &rows, &[vec![false], vec![true]], control)? {
        let sum = |part: usize| {
            arcs.iter().fold(Rational::neutral(), |sum, &arc| {
                sum.plus(pair(graph.arc(arc).weight())[part])
            })
        };
        if sum(1).sign().is_eq() {
            let cycle = Cycle::new(arcs.iter().map(|&arc| graph.arc(arc).tail().index()).collect());
            return Err(graph.naming(if is_greatest {
                Error::NoStar(cycle.not_negative())
            } else {
                Error::NegativeCycle(cycle)
            }));
        }
        let ratio = quotient(&sum(0), &sum(1));
        let order = best.as_ref().map(|best| compare(&ratio, &best.ratio));
        if order.is_none_or(|order| if is_greatest { order.is_gt() } else { order.is_lt() }) {
            best = Some(CriticalCycle { ratio, arcs });
        }
    }
    Ok(best)
}
