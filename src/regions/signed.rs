//! What the searches need in addition where an arc can be negative.
//!
//! Shortest paths then exist only in the *feasible domain*, where no cycle is negative. If that is
//! the whole box and the variables are separated, Johnson's reweighting (1977) leaves no arc
//! negative, and the methods for polytropes still apply.

use super::instance::{centre, is_bounded_below};
use crate::algebra::{MinPlus, Natural, Semigroup};
use crate::closure::walk_sums;
use crate::cycles::Domain;
use crate::graph::{Arc, Direction};
use crate::linear::{Affine, Point};
use crate::number::Field;
use crate::parametric::Network;
use crate::{Control, Result};

/// The feasible domain of a network with negative arcs, and a way to be rid of those.
pub(crate) struct Signed<Q> {
    pub(crate) domain: Domain<Q>,
    /// A point of its interior; `None` if the domain is flat.
    pub(crate) inside: Option<Point<Q>>,
    /// Node potentials under which no arc is negative anywhere, if separated variables have such.
    potentials: Option<Vec<MinPlus<Q>>>,
}

impl<Q: Field> Signed<Q> {
    pub(crate) fn new(network: &Network<Q>, control: &Control) -> Result<Self> {
        let domain = network.domain(control)?;
        if domain.is_cut() {
            let interior = domain.system().interior();
            let inside = match interior.decide(control)?.into_point() {
                Some(point) => Some(interior.centred(point, control)?),
                None => None,
            };
            return Ok(Self { domain, inside, potentials: None });
        }
        let potentials = johnson_potentials(network, control)?;
        Ok(Self { domain, inside: Some(centre(network)), potentials })
    }

    /// The weights `d_vw + p_w - p_v`, which change all paths between two nodes by the same number.
    pub(super) fn reweighted(&self, network: &Network<Q>) -> Option<Network<Q>> {
        let potentials: Vec<&Q> =
            self.potentials.as_ref()?.iter().map(MinPlus::finite).collect::<Option<_>>()?;
        Some(network.reweighted(|arc| {
            let change = potentials[arc.head().index()].minus(potentials[arc.tail().index()]);
            arc.weight().plus(&Affine::constant(change))
        }))
    }
}

/// The least weight of a walk from each node, with every arc at its minimum. The box must have no
/// negative cycle.
///
/// `None` unless the variables are separated and bounded below, so that all arcs have their minima
/// at one point of the box, and there is no zone, through which a negative cycle could still pass.
fn johnson_potentials<Q: Field>(
    network: &Network<Q>,
    control: &Control,
) -> Result<Option<Vec<MinPlus<Q>>>> {
    let graph = network.graph();
    if network.unseparated_arcs().is_some()
        || !is_bounded_below(network)
        || graph.nodes().any(|node| graph.is_zone(node))
    {
        return Ok(None);
    }
    let least = |arc: &Arc<_>| {
        network.parameters().minimum(arc.weight()).map_or(MinPlus::Infinity, MinPlus::Finite)
    };
    let links = graph.adjacency(None, Direction::Toward, least);
    walk_sums(&Natural, &links, &Vec::from_iter(graph.nodes()), Direction::Toward, control)
        .map(Some)
}
