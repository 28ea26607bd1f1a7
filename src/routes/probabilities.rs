//! The exact share of the box on which each route is the shortest.

use std::collections::HashMap;

use itertools::Itertools;

use super::{Route, Trip};
use crate::algebra::{Monoid, Semigroup, compare};
use crate::number::Rational;
use crate::parametric::Network;
use crate::polyhedra::Constraint;
use crate::{Result, Solver, limits};

pub(super) fn of_routes(trip: &Trip) -> Result<Vec<(Route, Rational)>> {
    trip.network.parameters().check_bounded()?;
    // Passing over the routes is far cheaper than keeping them, so this refuses early.
    let count = trip
        .routes()?
        .take(limits::TERMS + 1)
        .try_fold(0, |count, route| route.map(|_| count + 1))?;
    limits::check("the number of routes for exact probabilities", count, limits::TERMS)?;
    let routes: Vec<Route> = trip.routes()?.try_collect()?;
    let part = trip.part(
        &routes
            .iter()
            .flat_map(|route| route.path().arcs())
            .copied()
            .sorted_unstable()
            .dedup()
            .collect_vec(),
    );
    let shares = match part.unseparated_arcs() {
        None if routes.len() > 1 => by_regions(trip, &part, &routes)?,
        _ => {
            let share = |own: &Route| {
                if let Some(region) = own.region() {
                    return trip
                        .network
                        .parameters()
                        .share(region.constraints().iter().cloned(), &trip.control);
                }
                let rows =
                    routes.iter().map(|rival| Constraint::at_most(own.length(), rival.length()));
                part.parameters().share(rows, &trip.control)
            };
            routes.iter().map(share).try_collect()?
        }
    };
    Ok(routes.into_iter().zip(shares).sorted_by(|a, b| compare(&b.1, &a.1)).collect())
}

/// A route's share is no polytrope, but a union of regions toward the target, and those are.
fn by_regions(trip: &Trip, part: &Network, routes: &[Route]) -> Result<Vec<Rational>> {
    let (graph, [source, target]) =
        (part.graph(), trip.ends.map(|end| trip.network.graph().name(end)));
    let (source, mut shares) = (graph.node(source)?, HashMap::<_, Rational>::new());
    for cell in Solver::new(part)?.with_control(trip.control.clone()).regions(target)? {
        let cell = cell?;
        let path = std::iter::successors(cell.tree().arc(source), |&arc| {
            cell.tree().arc(graph.arc(arc).head())
        });
        let sum = shares.entry(part.weight_of(&path.collect_vec())).or_default();
        *sum = sum.plus(&cell.probability(&trip.control)?);
    }
    Ok(routes
        .iter()
        .map(|route| shares.remove(route.length()).unwrap_or_else(Rational::neutral))
        .collect())
}
