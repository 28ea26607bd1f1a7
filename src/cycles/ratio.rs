//! The least and the greatest ratio or mean of a cycle, over any field.

use super::newton::{self, Least};
use crate::algebra::{MinPlus, Natural};
use crate::closure::walk_sums;
use crate::control::Pace;
use crate::error::Cycle;
use crate::graph::{ArcId, Digraph, Direction};
use crate::number::{Field, Rational, Ring, narrowest, quotient, with_width};
use crate::{Control, Error, Result};

/// A cycle whose ratio or mean is the least, or the greatest.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct CriticalCycle<Q = Rational> {
    /// Its cost over its time.
    pub ratio: Q,
    /// Its arcs, in order.
    pub arcs: Vec<ArcId>,
}

/// A tropical eigenvalue λ with an eigenvector x: for each node u, the best `d_uv + x_v` is
/// `λ + x_u`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Eigenpair<Q = Rational> {
    /// Its ratio is λ.
    pub cycle: CriticalCycle<Q>,
    /// `None` is the semiring's zero, for a node that does not reach the cycle.
    pub vector: Vec<Option<Q>>,
}

/// The least `Σ cost / Σ time` of any cycle whose time is positive; `None` if there is none. Each
/// arc weighs `[cost, time]`.
///
/// This is Newton's method, with a run of Bellman–Ford for each step. Few steps are usual.
///
/// # Errors
///
/// If a time is negative, a cycle has a negative cost and no time, or the work is stopped.
///
/// ```
/// use tropath::{cycles::least_cycle_ratio, prelude::*};
///
/// let graph = Digraph::from_iter([("a", "b", [5, 1]), ("b", "a", [2, 3]), ("b", "b", [2, 1])]);
/// let graph = graph.map(|pair| pair.map(|part| Rational::from_integer(part.into())));
/// assert_eq!(least_cycle_ratio(&graph, &Control::new())?.unwrap().ratio.to_string(), "7/4");
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn least_cycle_ratio(
    graph: &Digraph<[Rational; 2]>,
    control: &Control,
) -> Result<Option<CriticalCycle>> {
    graph.least_cycle_ratio(control)
}

/// Like [`least_cycle_ratio`]. A cycle without time may not have a positive cost.
pub fn greatest_cycle_ratio(
    graph: &Digraph<[Rational; 2]>,
    control: &Control,
) -> Result<Option<CriticalCycle>> {
    graph.greatest_cycle_ratio(control)
}

/// The least mean weight of a cycle, which is an eigenvalue over (min,+); `None` without cycles.
/// It costs a [`least_cycle_ratio`], and one column of a star for the vector.
///
/// # Errors
///
/// If the work is stopped.
///
/// ```
/// use tropath::{cycles::least_cycle_mean, prelude::*};
///
/// let graph = Digraph::from_iter([("a", "b", 1), ("b", "a", 2), ("b", "b", 4)]);
/// let graph = graph.map(|&weight| Rational::from_integer(weight.into()));
/// let pair = least_cycle_mean(&graph, &Control::new())?.unwrap();
/// assert_eq!((pair.cycle.ratio.to_string(), pair.cycle.arcs.len()), ("3/2".into(), 2));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn least_cycle_mean(graph: &Digraph<Rational>, control: &Control) -> Result<Option<Eigenpair>> {
    graph.least_cycle_mean(control)
}

/// Like [`least_cycle_mean`], over (max,+).
pub fn greatest_cycle_mean(
    graph: &Digraph<Rational>,
    control: &Control,
) -> Result<Option<Eigenpair>> {
    graph.greatest_cycle_mean(control)
}

/// Cycle ratios over any field, where each arc weighs `[cost, time]`.
impl<Q: Field> Digraph<[Q; 2]> {
    /// As [`least_cycle_ratio`], over any field.
    pub fn least_cycle_ratio(&self, control: &Control) -> Result<Option<CriticalCycle<Q>>> {
        ratio(self, Extreme::Least, control)
    }

    /// As [`greatest_cycle_ratio`], over any field.
    pub fn greatest_cycle_ratio(&self, control: &Control) -> Result<Option<CriticalCycle<Q>>> {
        ratio(self, Extreme::Greatest, control)
    }
}

/// Cycle means over any field.
impl<Q: Field> Digraph<Q> {
    /// As [`least_cycle_mean`], over any field.
    ///
    /// ```
    /// use tropath::{number::RationalFunction, prelude::*};
    ///
    /// let graph = Digraph::from_iter([("a", "a", RationalFunction::epsilon())]);
    /// let pair = graph.least_cycle_mean(&Control::new())?.unwrap();
    /// assert_eq!(pair.cycle.ratio, RationalFunction::epsilon());
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn least_cycle_mean(&self, control: &Control) -> Result<Option<Eigenpair<Q>>> {
        eigenpair(self, Extreme::Least, control)
    }

    /// As [`greatest_cycle_mean`], over any field.
    pub fn greatest_cycle_mean(&self, control: &Control) -> Result<Option<Eigenpair<Q>>> {
        eigenpair(self, Extreme::Greatest, control)
    }
}

/// Which ratio is wanted. The greatest is the least for the negated costs.
#[derive(Clone, Copy, PartialEq)]
enum Extreme {
    Least,
    Greatest,
}

fn ratio<Q: Field>(
    graph: &Digraph<[Q; 2]>,
    extreme: Extreme,
    control: &Control,
) -> Result<Option<CriticalCycle<Q>>> {
    if let Some(arc) = graph.arcs().iter().find(|arc| arc.weight()[1].sign().is_lt()) {
        let arc = graph.describe(arc.id());
        return Err(Error::invalid(format!("the arc {arc} has a negative time")));
    }
    critical_cycle(graph, |[cost, time]| [cost, time], extreme, control)
}

/// The eigenvector is a column of the star of `D - λ`, toward a node of a critical cycle.
fn eigenpair<Q: Field>(
    graph: &Digraph<Q>,
    extreme: Extreme,
    control: &Control,
) -> Result<Option<Eigenpair<Q>>> {
    let one = Q::integer(1);
    let Some(cycle) = critical_cycle(graph, |weight| [weight, &one], extreme, control)? else {
        return Ok(None);
    };
    let signed =
        |value: &Q| if extreme == Extreme::Greatest { value.negated() } else { value.clone() };
    let root = graph.arc(cycle.arcs[0]).tail();
    let links = graph.adjacency(Some(root), Direction::Toward, |arc| {
        MinPlus::Finite(signed(&arc.weight().minus(&cycle.ratio)))
    });
    let column = walk_sums(&Natural, &links, &[root], Direction::Toward, control)?;
    let vector = column.iter().map(|entry| entry.finite().map(signed)).collect();
    Ok(Some(Eigenpair { cycle, vector }))
}

fn critical_cycle<'g, W, Q: Field>(
    graph: &'g Digraph<W>,
    cost_and_time: impl Fn(&'g W) -> [&'g Q; 2],
    extreme: Extreme,
    control: &Control,
) -> Result<Option<CriticalCycle<Q>>> {
    let links = graph.adjacency(None, Direction::Toward, |_| ()).cyclic();
    let pairs = links.links().iter().map(|link| cost_and_time(graph.arc(link.id).weight()));
    let (costs, times): (Vec<&Q>, Vec<&Q>) = pairs.map(|[cost, time]| (cost, time)).unzip();
    let (numerators, _) = narrowest([costs.clone(), times.clone()], newton::width);
    let least = with_width!(numerators, [mut costs, times] => {
        if extreme == Extreme::Greatest {
            costs = costs.iter().map(Ring::negated).collect();
        }
        match newton::least_ratio(&links, &costs, &times, &mut Pace::new(control))? {
            Least::Nothing => return Ok(None),
            Least::Cycle { places, .. } => Ok(places),
            Least::Unbounded(places) => Err(places),
        }
    });
    let arc_at = |&place: &usize| links.links()[place].id;
    match least {
        Ok(places) => {
            let sum = |values: &[&Q]| {
                places.iter().fold(Q::neutral(), |sum, &place| sum.plus(values[place]))
            };
            let ratio = quotient(&sum(&costs), &sum(&times));
            Ok(Some(CriticalCycle { ratio, arcs: places.iter().map(arc_at).collect() }))
        }
        Err(places) => {
            let tails = places.iter().map(|place| graph.arc(arc_at(place)).tail().index());
            let cycle = Cycle::new(tails.collect());
            Err(graph.naming(match extreme {
                Extreme::Least => Error::NegativeCycle(cycle),
                Extreme::Greatest => Error::NoStar(cycle.not_negative()),
            }))
        }
    }
}
