//! The path of least regret, by branch and bound.
//!
//! A traveller picks a path and an adversary a corner of the box. Any mix of corners bounds the
//! regret from below, by one shortest path. Good mixes come from playing the game on the paths and
//! corners seen so far, with each side adding its best reply: the double oracle of H. Gilbert and
//! O. Spanjaard (2017). Floats only propose the mixes, and every bound is computed in integers.

mod adversary;
mod branching;
mod game;
mod halving;

use adversary::Adversary;
use branching::Branching;

use super::Trip;
use super::corridor::Corridor;
use super::length::Length;
use super::route::completed;
use super::search::Search;
use crate::algebra::compare;
use crate::linear::{Affine, Point};
use crate::number::{Rational, reduced};
use crate::paths::WeightedPath;
use crate::{Control, Error, Result};

/// A path, and the most by which it can be longer than the shortest.
#[derive(Debug, Clone)]
pub struct Regret {
    path: WeightedPath<Affine>,
    regret: Rational,
    point: Point,
    lower_bound: Rational,
}

impl Regret {
    /// The path.
    pub fn path(&self) -> &WeightedPath<Affine> {
        &self.path
    }

    /// Its regret, exactly.
    pub fn regret(&self) -> &Rational {
        &self.regret
    }

    /// A point of the box at which the path is longer by that much.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// No path has less regret than this.
    pub fn lower_bound(&self) -> &Rational {
        &self.lower_bound
    }

    /// Whether this regret is known to be the least. It is, unless the search was stopped.
    pub fn is_proved(&self) -> bool {
        compare(&self.lower_bound, &self.regret).is_eq()
    }
}

pub(super) fn least<T: Length>(trip: &Trip, corridor: &Corridor<T>) -> Result<Regret> {
    let mut branching = Branching::new(Adversary::new(corridor, &trip.control)?, &trip.control)?;
    let lower_bound = branching.run()?;
    let Branching { mut path, mut worst, mut regret, .. } = branching;
    if corridor.shared.is_empty() {
        // This takes a few searches, and must work after a stop too.
        path = route_within(corridor, path)?;
        (regret, worst) = Adversary::new(corridor, &Control::new())?.judge(&path)?;
    }
    let path = trip.path(corridor.web.named(&path));
    if regret > corridor.finite {
        let is_unbounded = |own: &&_| trip.network.parameters().interval(own).width().is_none();
        return Err(
            match path
                .weight()
                .variables()
                .find(is_unbounded)
                .filter(|_| lower_bound > corridor.finite)
            {
                Some(variable) => Error::invalid(format!(
                    "the regret of every path is infinite, since intervals \
such as that of `{variable}` are unbounded"
                )),
                None => Error::Stopped,
            },
        );
    }
    let point = completed(trip.network, corridor.corner(trip.network, worst.ends(corridor)));
    let [regret, lower_bound] =
        [regret, lower_bound].map(|own| reduced(own.into(), corridor.denominator.clone()));
    Ok(Regret { path, regret, point, lower_bound })
}

/// A route that is nowhere longer than the path.
fn route_within<T: Length>(corridor: &Corridor<T>, mut path: Vec<usize>) -> Result<Vec<usize>> {
    let ([low, high], mut search) = (corridor.just_inside(), Search::new(&Control::new()));
    loop {
        let mut costs = high.clone();
        path.iter().for_each(|&arc| costs[arc] = low[arc].clone());
        let shortest = search.first_shortest(&corridor.web, &costs)?;
        if std::mem::replace(&mut path, shortest) == path {
            return Ok(path);
        }
    }
}
