//! A network that is ready for the tree and region searches.

use std::sync::{Arc, LazyLock, OnceLock};

use super::pivot::IntegerNetwork;
use crate::algebra::{MinPlus, Semigroup};
use crate::cache::Cache;
use crate::closure::walk_sums;
use crate::cycles::Domain;
use crate::graph::{Digraph, Direction};
use crate::linear::{Affine, Point, Variable};
use crate::number::{Big, Field, Rational, between};
use crate::parametric::{AnySeparated, Arithmetic, Interval, Network};
use crate::polyhedra::{Pyramids, System};
use crate::{Control, Result};

pub(crate) struct Instance<'n, Q> {
    pub(crate) network: &'n Network<Q>,
    /// Only for paths that lead away from the root.
    reversed: Option<Network<Q>>,
    pub(crate) direction: Direction,
    pub(crate) narrowest: Arithmetic,
    /// Only where an arc can be negative.
    pub(crate) signed: Option<Arc<Signed<Q>>>,
    pub(crate) separated: Option<AnySeparated>,
    pub(crate) origins: Vec<(Variable, Q)>,
    /// Those of the feasible domain.
    pub(crate) sides: System<Q>,
    pub(crate) volumes: LazyLock<Cache<Rational>>,
    centre: OnceLock<Point<Q>>,
    integer_network: OnceLock<Option<Arc<IntegerNetwork>>>,
}

/// What negative arcs call for.
pub(crate) struct Signed<Q> {
    pub(crate) domain: Domain<Q>,
    /// `None` if the domain is flat.
    pub(crate) inside: Option<Point<Q>>,
    /// Potentials under which no arc is negative anywhere, if separated variables have such.
    potentials: Option<Vec<MinPlus<Q>>>,
}

impl<Q: Field> Signed<Q> {
    pub(crate) fn new(network: &Network<Q>, control: &Control) -> Result<Self> {
        let (graph, domain) = (network.graph(), network.domain(control)?);
        let open = domain.system().interior();
        let inside = match domain.is_cut() {
            true => open
                .decide(control)?
                .into_point()
                .map(|point| open.centred(point, control))
                .transpose()?,
            false => Some(centre(network)),
        };
        let is_simple = !domain.is_cut()
            && network.unseparated_arcs().is_none()
            && is_bounded_below(network)
            && !graph.nodes().any(|node| graph.is_zone(node));
        let potentials = is_simple.then(|| {
            let least = |arc: &crate::graph::Arc<_>| {
                network
                    .parameters()
                    .minimum(arc.weight())
                    .map_or(MinPlus::Infinity, MinPlus::Finite)
            };
            walk_sums(
                &graph.adjacency(None, Direction::Toward, least),
                &Vec::from_iter(graph.nodes()),
                Direction::Toward,
                control,
            )
        });
        Ok(Self { domain, inside, potentials: potentials.transpose()? })
    }

    /// Johnson's reweighting, which changes all paths between two nodes by the same number.
    fn reweighted(&self, network: &Network<Q>) -> Option<Network<Q>> {
        let potentials: Vec<&Q> =
            self.potentials.as_ref()?.iter().map(MinPlus::finite).collect::<Option<_>>()?;
        Some(network.reweighted(|arc| {
            arc.weight().plus(&Affine::constant(
                potentials[arc.head().index()].minus(potentials[arc.tail().index()]),
            ))
        }))
    }
}

impl<Q> std::fmt::Debug for Instance<'_, Q> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Instance").finish_non_exhaustive()
    }
}

fn is_bounded_below<Q: Field>(network: &Network<Q>) -> bool {
    network.parameters().iter().all(|(_, interval)| interval.lower().is_some())
}

fn centre<Q: Field>(network: &Network<Q>) -> Point<Q> {
    let middle = |(variable, interval): (&Variable, &Interval<Q>)| {
        (variable.clone(), between(interval.lower(), interval.upper()))
    };
    network.parameters().iter().map(middle).collect()
}

impl<'n, Q: Field> Instance<'n, Q> {
    pub(crate) fn new(
        network: &'n Network<Q>,
        signed: Option<Arc<Signed<Q>>>,
        direction: Direction,
        narrowest: Arithmetic,
    ) -> Self {
        let orient =
            |network: &Network<Q>| (direction == Direction::Away).then(|| network.reversed());
        let reversed = orient(network);
        let separated = match &signed {
            None => is_bounded_below(network)
                .then(|| AnySeparated::new(reversed.as_ref().unwrap_or(network), narrowest))
                .flatten(),
            Some(signed) => signed
                .reweighted(network)
                .and_then(|own| AnySeparated::new(&orient(&own).unwrap_or(own), narrowest)),
        };
        let cut = signed.as_ref().map(|signed| &signed.domain).filter(|domain| domain.is_cut());
        let sides =
            cut.map_or_else(|| network.parameters().to_system(), |domain| domain.system().clone());
        let origins = network.parameters().origins();
        Self {
            network,
            reversed,
            direction,
            narrowest,
            signed,
            separated,
            origins,
            sides,
            volumes: LazyLock::new(|| Cache::new(Pyramids::<Big>::CACHE_BYTES)),
            centre: OnceLock::new(),
            integer_network: OnceLock::new(),
        }
    }

    /// The network in which the paths lead toward the root.
    pub(crate) fn oriented(&self) -> &Network<Q> {
        self.reversed.as_ref().unwrap_or(self.network)
    }

    pub(crate) fn graph(&self) -> &Digraph<Affine<Q>> {
        self.oriented().graph()
    }

    /// The separated form, if each cell is a polytrope in it.
    pub(crate) fn polytropal(&self) -> Option<&AnySeparated> {
        self.separated.as_ref().filter(|separated| !separated.is_two_way())
    }

    pub(crate) fn check_nonnegative(&self) -> Result<()> {
        let negative = self.signed.as_ref().and_then(|_| self.network.negative_arc());
        negative.map_or(Ok(()), |arc| Err(self.network.graph().negative(arc)))
    }

    pub(crate) fn is_flat(&self) -> bool {
        self.signed.as_ref().is_some_and(|signed| signed.inside.is_none())
    }

    /// A point well inside the box.
    pub(crate) fn centre(&self) -> &Point<Q> {
        self.centre.get_or_init(|| centre(self.network))
    }

    /// The network as the pivots need it, unless it is to be left to linear programs.
    pub(crate) fn integer_network(
        &self,
        control: &Control,
    ) -> Result<Option<&Arc<IntegerNetwork>>> {
        if self.integer_network.get().is_none() {
            let inside = self
                .signed
                .as_ref()
                .filter(|own| own.domain.is_cut())
                .and_then(|own| own.inside.as_ref());
            let is_wanted = self.narrowest != Arithmetic::General
                && !self.is_flat()
                && !self.origins.is_empty();
            let integer_network = is_wanted.then(|| {
                IntegerNetwork::new(
                    self.oriented(),
                    &self.sides,
                    inside,
                    self.narrowest >= Arithmetic::Big,
                    control,
                )
            });
            _ = self.integer_network.set(integer_network.transpose()?.flatten().map(Arc::new));
        }
        Ok(self.integer_network.get().and_then(Option::as_ref))
    }
}
