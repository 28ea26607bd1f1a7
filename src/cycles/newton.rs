//! A cycle with the least `Σ cost / Σ time`, by Newton's method (Dinkelbach, 1967).
//!
//! A cycle has a ratio below r just if it is negative under the weights `cost - r·time`. Invariant:
//! r is the ratio of the best cycle so far, and at first infinite. Each run of Bellman–Ford either
//! finds a better cycle, or shows that there is none.
//!
//! A *link* is an arc as the [`Adjacency`] lists it, and its *place* is its index in that list.

use crate::Result;
use crate::control::Pace;
use crate::graph::Adjacency;
use crate::number::{Ring, Scaled, Width};
use crate::paths::{Labelling, bellman_ford};

/// What [`least_ratio`] finds. A cycle is given by the places of its links, last first.
pub(crate) enum Least<T> {
    /// No cycle takes time, and none has a negative cost.
    Nothing,
    Cycle {
        places: Vec<usize>,
        /// They show that no cycle is negative under `cost·time(C) - time·cost(C)`, for this cycle C.
        potentials: Vec<T>,
    },
    /// This cycle has a negative cost and takes no time.
    Unbounded(Vec<usize>),
}

/// The fraction `cost / time`, whose time is not negative. Infinity is `1 / 0`.
struct Ratio<T> {
    cost: T,
    time: T,
}

/// How wide the integers must be so that nothing overflows in [`least_ratio`].
pub(super) fn width([costs, times]: &[Scaled; 2]) -> Width {
    // Under the weights for a cycle C, a path P weighs cost(P)·time(C) - time(P)·cost(C). A
    // distance that Bellman–Ford tries is that of a path and one more link.
    costs.total().times(times.total()).sum_of(4).width()
}

/// Each link has a cost and a time, by its place. No time is negative.
pub(crate) fn least_ratio<T: Ring>(
    links: &Adjacency<()>,
    costs: &[T],
    times: &[T],
    pace: &mut Pace,
) -> Result<Least<T>> {
    let mut least = None;
    let mut best = Ratio { cost: T::integer(1), time: T::neutral() };
    let potentials = loop {
        // These are `cost - r·time`, times the denominator of r.
        let weight = |(cost, time): (&T, &T)| cost.times(&best.time).minus(&time.times(&best.cost));
        let weights: Vec<T> = costs.iter().zip(times).map(weight).collect();
        let cycles = match bellman_ford(links, &weights, pace)? {
            Labelling::Cycles(cycles) => cycles,
            Labelling::Potentials(potentials) => break potentials,
        };
        for cycle in cycles {
            let cost = T::sum(cycle.iter().map(|&place| &costs[place]));
            let time = T::sum(cycle.iter().map(|&place| &times[place]));
            if time == T::neutral() {
                return Ok(Least::Unbounded(cycle));
            }
            if cost.times(&best.time) < best.cost.times(&time) {
                best = Ratio { cost, time };
                least = Some(cycle);
            }
        }
    };
    if let Some(places) = least {
        return Ok(Least::Cycle { places, potentials });
    }
    // While r is infinite, the costs play no part.
    if let Labelling::Cycles(mut cycles) = bellman_ford(links, costs, pace)? {
        return Ok(Least::Unbounded(cycles.swap_remove(0)));
    }
    Ok(Least::Nothing)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_width_changes_where_four_products_stop_fitting() {
        let list = |value: i128| Scaled { numerators: vec![value, 0], denominator: 1 };
        let width_for = |cost: i128| width(&[list(cost), list(1 << 20)]);
        let costs = [(1 << 41) - 1, 1 << 41, (1 << 105) - 1, 1 << 105];
        assert_eq!(costs.map(width_for), [Width::I64, Width::I128, Width::I128, Width::Big]);
    }
}
