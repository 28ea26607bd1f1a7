//! The path of least regret, by branch and bound.
//!
//! A traveller picks a path and an adversary a corner of the box. Any mix of corners bounds the
//! regret from below, by one shortest path. Good mixes come from playing the game on the paths and
//! corners seen so far, with each side adding its best reply: the double oracle of H. Gilbert and
//! O. Spanjaard (2017). Floats only propose the mixes, and every bound is exact.
//! `docs/trips.md`, "Least regret", has the argument.

mod adversary;
mod branching;
mod game;
mod halving;
mod matrix_game;

use adversary::Adversary;
use branching::{Branching, Judged};

use super::Trip;
use super::contested::Contested;
use super::corridor::Corridor;
use super::route::completed;
use super::truncation::is_bounded;
use crate::algebra::compare;
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, Rational, Represents, Ring};
use crate::paths::{Dijkstra, WeightedPath};
use crate::{Control, Error, Result};

/// A path, and the most by which it can be longer than the shortest.
#[derive(Debug, Clone)]
pub struct Regret<Q = Rational> {
    path: WeightedPath<Affine<Q>>,
    regret: Q,
    point: Point<Q>,
    lower_bound: Q,
}

impl<Q: Field> Regret<Q> {
    /// The path.
    pub fn path(&self) -> &WeightedPath<Affine<Q>> {
        &self.path
    }

    /// Its regret, exactly.
    pub fn regret(&self) -> &Q {
        &self.regret
    }

    /// A point of the box at which the path is longer by that much.
    pub fn point(&self) -> &Point<Q> {
        &self.point
    }

    /// No path has less regret than this.
    pub fn lower_bound(&self) -> &Q {
        &self.lower_bound
    }

    /// Whether this regret is known to be the least. It is, unless the search was stopped.
    pub fn is_proved(&self) -> bool {
        compare(&self.lower_bound, &self.regret).is_eq()
    }
}

/// `corridor` is that of `contested`.
pub(super) fn least<Q: Field, T: Represents<Q>>(
    trip: &Trip<Q>,
    contested: &Contested<Q>,
    corridor: &Corridor<T>,
) -> Result<Regret<Q>> {
    let is_unbounded =
        |variable: &&Variable| !is_bounded(trip.network.parameters().interval(variable));
    let mut shared = corridor.ownership.shared.iter().map(|&place| &corridor.variables[place]);
    if contested.truncation.as_ref().is_some_and(|truncation| !truncation.serves_sums)
        && let Some(variable) = shared.find(is_unbounded)
    {
        return Err(Error::invalid(format!(
            "arcs share the unbounded variable `{variable}`, so the least regret needs \
             rational coefficients for all unbounded variables"
        )));
    }

    if corridor.low.iter().any(T::is_negative) {
        return Err(Error::invalid(format!(
            "the arcs of a cycle share a variable, and the least regret needs that no cycle is {} with \
             each arc at its best",
            trip.network.convention().gain()
        )));
    }

    let Solution { best, lower_bound } = solve(corridor, &trip.control)?;
    let path = trip.path(corridor.graph.names(best.path));
    let (regret, lower_bound) =
        (contested.unscaled(&best.regret), contested.unscaled(&lower_bound));
    let is_infinite = |regret: &Q| {
        contested
            .truncation
            .as_ref()
            .is_some_and(|truncation| compare(regret, &truncation.finite).is_gt())
    };
    if is_infinite(&lower_bound)
        && let Some(variable) =
            path.weight().variables().chain(&corridor.variables).find(is_unbounded)
    {
        return Err(Error::invalid(format!(
            "the regret of every path is infinite, since intervals such as that of `{variable}` \
             are unbounded"
        )));
    }
    if is_infinite(&regret) {
        return Err(Error::Stopped);
    }
    let is_upper = best.worst.upper_ends(corridor);
    let point =
        completed(trip.network, &contested.corner(trip.network, |variable| is_upper[variable]));
    Ok(Regret { path, regret, point, lower_bound })
}

/// The outcome of the search, in the numbers of the corridor.
struct Solution<T> {
    best: Judged<T>,
    lower_bound: T,
}

fn solve<T: Ring>(corridor: &Corridor<T>, control: &Control) -> Result<Solution<T>> {
    let mut branching = Branching::new(Adversary::new(corridor, control)?, control)?;
    let lower_bound = branching.run()?;
    let mut best = branching.best;
    if corridor.ownership.shared.is_empty() {
        // This takes a few searches, and must work after a stop too.
        let path = route_within(corridor, best.path)?;
        let (regret, worst) = Adversary::new(corridor, &Control::new())?.judge(&path)?;
        best = Judged { path, regret, worst };
    }
    Ok(Solution { best, lower_bound })
}

/// A route that is nowhere longer than the path, for private variables.
///
/// Whatever is shorter than a path at the corner that favours that path is shorter everywhere.
fn route_within<T: Ring>(corridor: &Corridor<T>, mut path: Vec<usize>) -> Result<Vec<usize>> {
    let (low, high) = (corridor.just_above_low(), corridor.just_below_high());
    let mut search = Dijkstra::new(&Control::new());
    loop {
        let mut costs = high.clone();
        for &arc in &path {
            costs[arc] = low[arc].clone();
        }
        let shortest = corridor.graph.first_shortest_path(&mut search, &costs)?;
        if shortest == path {
            return Ok(path);
        }
        path = shortest;
    }
}
