//! A route with its point, and the stream of routes.

use std::fmt;
use std::sync::Arc;

use super::contested::Contested;
use crate::Result;
use crate::linear::{Affine, Point};
use crate::number::{Field, Rational};
use crate::parametric::Network;
use crate::paths::WeightedPath;
use crate::polyhedra::System;

/// What shows that a path is a route.
#[derive(Clone)]
pub(super) enum Witness<Q> {
    /// With private variables, a route is shortest where its own arcs are at their least and all
    /// others at their greatest. All routes share these two corners.
    Corners(Arc<Corners<Q>>),
    /// With shared variables: its region, and a point inside that has all variables of the network.
    Region(System<Q>, Point<Q>),
}

/// The two extreme corners of the box, for private variables.
pub(super) struct Corners<Q> {
    /// Where each contested arc is at its least.
    best: Point<Q>,
    /// Where each is at its greatest. It has all variables of the network.
    worst: Point<Q>,
}

impl<Q: Field> Corners<Q> {
    pub(super) fn new(network: &Network<Q>, contested: &Contested<Q>) -> Self {
        let rises = &contested.ownership().rises;
        let best = contested.corner(network, |variable| !rises[variable]);
        let worst = contested.corner(network, |variable| rises[variable]);
        Self { best, worst: completed(network, &worst) }
    }
}

/// With a value for each of the variables that do not matter.
pub(super) fn completed<Q: Field>(network: &Network<Q>, point: &Point<Q>) -> Point<Q> {
    // Both lists are in the order of the variables.
    let mut given = point.iter().peekable();
    let values = network.parameters().iter().map(|(variable, interval)| {
        let value = match given.next_if(|(next, _)| *next == variable) {
            Some((_, value)) => value.clone(),
            None => interval.upper().cloned().unwrap_or_else(|| interval.corner()),
        };
        (variable.clone(), value)
    });
    values.collect()
}

/// A path that is the shortest on a part of the box that has full dimension.
#[derive(Clone)]
pub struct Route<Q = Rational> {
    path: WeightedPath<Affine<Q>>,
    witness: Witness<Q>,
}

impl<Q: Field> Route<Q> {
    pub(super) fn new(path: WeightedPath<Affine<Q>>, witness: Witness<Q>) -> Self {
        Self { path, witness }
    }

    /// Where it is shortest, if that was found on the way.
    pub(super) fn region(&self) -> Option<&System<Q>> {
        match &self.witness {
            Witness::Corners(_) => None,
            Witness::Region(region, _) => Some(region),
        }
    }

    /// Its nodes and arcs.
    pub fn path(&self) -> &WeightedPath<Affine<Q>> {
        &self.path
    }

    /// Its length, as a function of the variables.
    pub fn length(&self) -> &Affine<Q> {
        self.path.weight()
    }

    /// A point of the box at which every path with another length function is longer. It has all
    /// variables of the network, and is built when it is asked for.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "x in [1, 5] \n s t x \n s t 4".parse()?;
    /// let mut points = Vec::new();
    /// for route in Trip::new(&network, "s", "t", &Control::new())?.routes()? {
    ///     points.push(route?.point());
    /// }
    /// assert_eq!(points, ["x=1".parse()?, "x=5".parse()?]);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn point(&self) -> Point<Q> {
        let corners = match &self.witness {
            Witness::Corners(corners) => corners,
            Witness::Region(_, inside) => return inside.clone(),
        };
        let mut point = corners.worst.clone();
        for variable in self.length().variables() {
            if let Some(value) = corners.best.get(variable) {
                point.insert(variable.clone(), value.clone());
            }
        }
        point
    }
}

impl<Q: Field> fmt::Debug for Route<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Route").field("path", &self.path).finish_non_exhaustive()
    }
}

/// The routes of a [`Trip`](super::Trip). It ends after the first error, such as
/// [`Error::Stopped`](crate::Error::Stopped).
pub struct Routes<'n, Q = Rational>(Option<Box<dyn Iterator<Item = Result<Route<Q>>> + Send + 'n>>);

impl<'n, Q> Routes<'n, Q> {
    pub(super) fn new(routes: impl Iterator<Item = Result<Route<Q>>> + Send + 'n) -> Self {
        Self(Some(Box::new(routes)))
    }
}

impl<Q> Iterator for Routes<'_, Q> {
    type Item = Result<Route<Q>>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.0.as_mut()?.next();
        if !matches!(next, Some(Ok(_))) {
            self.0 = None;
        }
        next
    }
}

impl<Q> std::iter::FusedIterator for Routes<'_, Q> {}

impl<Q> fmt::Debug for Routes<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Routes").finish_non_exhaustive()
    }
}
