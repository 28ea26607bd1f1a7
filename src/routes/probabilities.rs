//! The exact share of the box on which each route is the shortest.
//!
//! That is the volume of a polytope. With separated variables it is summed from polytropes, whose
//! volumes are far easier to find. See `docs/trips.md`, "Volumes and probabilities".

use std::collections::HashMap;

use itertools::Itertools;

use super::{Route, Trip};
use crate::algebra::compare;
use crate::number::Field;
use crate::parametric::Network;
use crate::polyhedra::Constraint;
use crate::{Result, Solver, limits};

/// Each route with its share, the greatest first.
pub(super) fn of_routes<Q: Field>(trip: &Trip<Q>) -> Result<Vec<(Route<Q>, Q)>> {
    trip.network.parameters().check_bounded()?;
    // Passing over the routes is far cheaper than keeping them, so this refuses early.
    let count = trip.routes()?.take(limits::TERMS + 1).process_results(|routes| routes.count())?;
    limits::check("the number of routes for exact probabilities", count, limits::TERMS)?;
    let routes: Vec<Route<Q>> = trip.routes()?.try_collect()?;

    let arcs = routes.iter().flat_map(|route| route.path().arcs()).copied();
    let part = trip.part(arcs.sorted_unstable().dedup());
    // Under (max,+) each weight falls with its variable.
    let rising = part.with_rising_variables()?;
    let shares = if rising.unseparated_arcs().is_none() && routes.len() > 1 {
        by_regions(trip, &part, &rising, &routes)?
    } else {
        routes.iter().map(|route| by_volume(trip, &part, route, &routes)).try_collect()?
    };
    Ok(routes.into_iter().zip(shares).sorted_by(|(_, a), (_, b)| compare(b, a)).collect())
}

/// The share of the box on which one route is at most all others.
fn by_volume<Q: Field>(
    trip: &Trip<Q>,
    part: &Network<Q>,
    route: &Route<Q>,
    rivals: &[Route<Q>],
) -> Result<Q> {
    if let Some(region) = route.region() {
        return trip
            .network
            .parameters()
            .share(region.constraints().iter().cloned(), &trip.control);
    }
    let rows = rivals.iter().map(|rival| Constraint::at_most(route.length(), rival.length()));
    part.parameters().share(rows, &trip.control)
}

/// A route's share is no polytrope, but a union of regions toward the target, and those are.
/// `rising` is the part in separated variables.
fn by_regions<Q: Field>(
    trip: &Trip<Q>,
    part: &Network<Q>,
    rising: &Network<Q>,
    routes: &[Route<Q>],
) -> Result<Vec<Q>> {
    let graph = part.graph();
    let source = graph.node(trip.network.graph().name(trip.source))?;
    let target = graph.node(trip.network.graph().name(trip.target))?;
    let mut shares = HashMap::new();
    for region in Solver::signed(rising, &trip.control)?.regions(target)? {
        let region = region?;
        let tree = region.tree();
        let path = std::iter::successors(tree.arc(source), |&arc| tree.arc(graph.arc(arc).head()));
        let share = shares.entry(part.weight_of(&path.collect_vec())).or_insert_with(Q::neutral);
        *share = share.plus(&region.probability(&trip.control)?);
    }
    Ok(routes
        .iter()
        .map(|route| shares.remove(route.length()).unwrap_or_else(Q::neutral))
        .collect())
}
