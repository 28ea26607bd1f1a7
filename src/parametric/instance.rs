//! A network that is ready for the tree and region searches.

use std::sync::OnceLock;

use super::{Arithmetic, Interval, Network, Tuned};
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, between};
use crate::polyhedra::System;
use crate::{Result, limits};

/// A network without negative weights, and its tuned form if it has one.
pub(crate) struct Instance<'n, Q> {
    pub(crate) network: &'n Network<Q>,
    pub(crate) tuned: Option<Tuned>,
    pub(crate) origins: Vec<(Variable, Q)>,
    pub(crate) sides: System<Q>,
    centre: OnceLock<Point<Q>>,
}

impl<Q> std::fmt::Debug for Instance<'_, Q> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Instance").finish_non_exhaustive()
    }
}

impl<'n, Q: Field> Instance<'n, Q> {
    pub(crate) fn check(network: &Network<Q>) -> Result<()> {
        let (graph, parameters) = (network.graph(), network.parameters());
        limits::check("the number of variables", parameters.dimension(), limits::VARIABLES)?;
        let can_be_negative = |weight: &Affine<Q>| match weight.terms() {
            [] => weight.constant_term().sign().is_lt(),
            _ => parameters.minimum(weight).is_none_or(|least| least.sign().is_lt()),
        };
        let negative = graph.arcs().iter().find(|arc| can_be_negative(arc.weight()));
        negative.map_or(Ok(()), |arc| Err(graph.negative(arc)))
    }

    /// For a network that has passed the [`check`](Self::check).
    pub(crate) fn new(network: &'n Network<Q>, narrowest: Arithmetic) -> Self {
        let parameters = network.parameters();
        let is_bounded_below = parameters.iter().all(|(_, interval)| interval.lower().is_some());
        let tuned = is_bounded_below.then(|| Tuned::new(network, narrowest)).flatten();
        Self {
            network,
            tuned,
            origins: parameters.origins(),
            sides: parameters.to_system(),
            centre: OnceLock::new(),
        }
    }

    /// A point well inside the box.
    pub(crate) fn centre(&self) -> &Point<Q> {
        let middle = |(variable, interval): (&Variable, &Interval<Q>)| {
            (variable.clone(), between(interval.lower(), interval.upper()))
        };
        self.centre.get_or_init(|| self.network.parameters().iter().map(middle).collect())
    }
}
