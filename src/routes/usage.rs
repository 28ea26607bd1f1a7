//! The arcs that shortest paths use.

use super::Trip;
use super::corridor::{Contested, Corridor, with_corridor};
use super::length::Length;
use super::search::{Search, arcs_within};
use super::simple_paths::on_simple_paths;
use super::web::Web;
use crate::Result;
use crate::graph::ArcId;
use crate::number::{Integers, Rational};

/// Where in the box an arc is on some shortest path.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Usage {
    /// Everywhere.
    Always,
    /// On a part that has full dimension, but not everywhere.
    Sometimes,
}

pub(super) fn arcs(trip: &Trip, contested: &Contested) -> Result<Vec<(ArcId, Usage)>> {
    let (ids, mut routes) = (&contested.web().ids, 0_u64);
    let mut counts = vec![0; ids.len()];
    let mut add = |is_used: Vec<bool>| {
        routes += 1;
        counts.iter_mut().zip(is_used).for_each(|(count, is_used)| *count += u64::from(is_used));
    };
    if let Some(paths) = trip.backtracking(contested)? {
        for path in paths {
            add(with_corridor!(contested, own => {
                on_shortest_paths(&own.web, &favouring(own, &path?), trip)?
            }));
        }
    } else {
        let (web, graph) = (contested.web(), trip.network.graph());
        for route in trip.routes()? {
            let point = route?.point();
            let weights = ids
                .iter()
                .map(|&arc| graph.arc(arc).weight().evaluate(&point))
                .collect::<Result<Vec<Rational>>>()?;
            let (costs, _) = Integers::required(weights.iter().map(Some), &trip.control)?;
            add(on_shortest_paths(web, &costs.into_big(), trip)?);
        }
    }
    let usage = |count| if count == routes { Usage::Always } else { Usage::Sometimes };
    Ok(ids
        .iter()
        .zip(counts)
        .filter(|(_, count)| *count > 0)
        .map(|(&arc, count)| (arc, usage(count)))
        .collect())
}

/// The weights with this path's at their least, and all others at their greatest.
fn favouring<T: Length>(corridor: &Corridor<T>, path: &[ArcId]) -> Vec<T> {
    let mut costs = corridor.high.clone();
    for arc in path.iter().map(|arc| corridor.web.ids.partition_point(|own| own < arc)) {
        costs[arc] = corridor.low[arc].clone();
    }
    costs
}

fn on_shortest_paths<T: Length>(web: &Web, costs: &[T], trip: &Trip) -> Result<Vec<bool>> {
    let mut searches = [Search::new(&trip.control), Search::new(&trip.control)];
    let shortest = searches[0].shortest(web, |arc| Some(costs[arc].clone()))?;
    let tight = shortest
        .map_or(Ok(Vec::new()), |(_, least)| arcs_within(&mut searches, web, costs, &least))?;
    let mut is_used = vec![false; web.ids.len()];
    for arc in on_simple_paths(&web.restricted(&tight), &mut searches[0].pace)? {
        is_used[web.ids.partition_point(|&id| id < arc)] = true;
    }
    Ok(is_used)
}
