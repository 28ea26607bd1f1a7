//! A route with its point, and the stream of routes.

use std::fmt;
use std::sync::Arc;

use super::corridor::{Contested, with_corridor};
use crate::Result;
use crate::linear::{Affine, Point};
use crate::parametric::Network;
use crate::paths::WeightedPath;
use crate::polyhedra::System;

/// What the points of many routes share.
pub(super) struct Corners {
    /// For all variables.
    usual: Point,
    /// For the variables of the route itself.
    own: Point,
    /// Only where variables are shared, and each route has corners of its own.
    region: Option<System>,
}

impl Corners {
    /// A route is shortest where its own arcs are at their least and all others at their greatest.
    pub(super) fn of_private(network: &Network, contested: &Contested) -> Self {
        let [own, others] = [false, true].map(|is_slow| {
            with_corridor!(contested, corridor => {
                corridor.corner(network, |variable| corridor.rises[variable] == is_slow)
            })
        });
        Self { usual: completed(network, others), own, region: None }
    }

    pub(super) fn inside(network: &Network, region: System, point: Point) -> Self {
        Self { usual: completed(network, point), own: Point::new(), region: Some(region) }
    }
}

/// With a value for each of the variables that do not matter.
pub(super) fn completed(network: &Network, point: Point) -> Point {
    let mut given = point.iter().peekable();
    let values = network.parameters().iter().map(|(variable, interval)| {
        let value =
            given.next_if(|(own, _)| *own == variable).map(|(_, value)| value).or(interval.upper());
        (variable.clone(), value.cloned().unwrap_or_else(|| interval.corner()))
    });
    values.collect()
}

/// A path that is the shortest on a part of the box that has full dimension.
#[derive(Clone)]
pub struct Route {
    path: WeightedPath<Affine>,
    corners: Arc<Corners>,
}

impl Route {
    pub(super) fn new(path: WeightedPath<Affine>, corners: &Arc<Corners>) -> Self {
        Self { path, corners: Arc::clone(corners) }
    }

    pub(super) fn region(&self) -> Option<&System> {
        self.corners.region.as_ref()
    }

    /// Its nodes and arcs.
    pub fn path(&self) -> &WeightedPath<Affine> {
        &self.path
    }

    /// Its length, as a function of the variables.
    pub fn length(&self) -> &Affine {
        self.path.weight()
    }

    /// A point of the box at which every path with another length function is longer. It has all
    /// variables of the network, and is built when it is asked for.
    pub fn point(&self) -> Point {
        let mut point = self.corners.usual.clone();
        for variable in self.length().variables() {
            self.corners
                .own
                .get(variable)
                .map(|value| point.insert(variable.clone(), value.clone()));
        }
        point
    }
}

impl fmt::Debug for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Route").field("path", &self.path).finish_non_exhaustive()
    }
}

/// The routes of a [`Trip`](super::Trip). It ends after the first error, such as
/// [`Error::Stopped`](crate::Error::Stopped).
pub struct Routes<'n>(Option<Box<dyn Iterator<Item = Result<Route>> + Send + 'n>>);

impl<'n> Routes<'n> {
    pub(super) fn new(routes: impl Iterator<Item = Result<Route>> + Send + 'n) -> Self {
        Self(Some(Box::new(routes)))
    }
}

impl Iterator for Routes<'_> {
    type Item = Result<Route>;

    fn next(&mut self) -> Option<Result<Route>> {
        let next = self.0.as_mut()?.next();
        self.0.take_if(|_| !matches!(next, Some(Ok(_))));
        next
    }
}

impl std::iter::FusedIterator for Routes<'_> {}

impl fmt::Debug for Routes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Routes").finish_non_exhaustive()
    }
}
