//! The arcs that shortest paths use.
//!
//! Each route has a point at which only the paths with its length function are shortest. An arc is
//! used *sometimes* if it lies on a shortest path at one of these points, and *always* if at all.

use super::Trip;
use super::contested::Contested;
use super::corridor::Corridor;
use super::simple_paths::on_simple_paths;
use super::trip_graph::TripGraph;
use crate::control::Pace;
use crate::graph::ArcId;
use crate::linear::Point;
use crate::number::{Field, Ring, narrowest, with_width};
use crate::paths::Dijkstra;
use crate::{Control, Result};

/// Where in the box an arc is on some shortest path.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Usage {
    /// Everywhere.
    Always,
    /// On a part that has full dimension, but not everywhere.
    Sometimes,
}

pub(super) fn arcs<Q: Field>(
    trip: &Trip<Q>,
    contested: &Contested<Q>,
) -> Result<Vec<(ArcId, Usage)>> {
    let graph = contested.graph();
    let (mut routes, mut counts) = (0_u64, vec![0_u64; graph.arcs.len()]);
    let mut count = |used: Vec<ArcId>| {
        routes += 1;
        for arc in used {
            counts[graph.place_of(arc)] += 1;
        }
    };
    if let Some(paths) = trip.backtracking(contested)? {
        for path in paths {
            let path = path?;
            count(with_width!(&contested.corridor, corridor => {
                on_shortest_paths(graph, &favouring(corridor, &path), &trip.control)?
            }));
        }
    } else {
        for route in trip.routes()? {
            count(used_at(trip, graph, &route?.point())?);
        }
    }
    let used = graph.arcs.iter().zip(counts).filter(|&(_, count)| count > 0);
    let usage = |count| if count == routes { Usage::Always } else { Usage::Sometimes };
    Ok(used.map(|(arc, count)| (arc.name, usage(count))).collect())
}

/// The weights with this path's at their least, and all others at their greatest.
fn favouring<T: Ring>(corridor: &Corridor<T>, path: &[ArcId]) -> Vec<T> {
    let mut costs = corridor.high.clone();
    for arc in path.iter().map(|&name| corridor.graph.place_of(name)) {
        costs[arc] = corridor.low[arc].clone();
    }
    costs
}

/// The arcs of all shortest paths at one point.
fn used_at<Q: Field>(trip: &Trip<Q>, graph: &TripGraph, point: &Point<Q>) -> Result<Vec<ArcId>> {
    let weights =
        graph.arcs.iter().map(|arc| trip.network.graph().arc(arc.name).weight().evaluate(point));
    let weights = weights.collect::<Result<Vec<Q>>>()?;
    // A walk through an arc is that arc and two paths. Shifting adds two more.
    let (costs, _) =
        narrowest([weights.iter().collect()], |[scaled]| scaled.total().sum_of(5).width());
    with_width!(costs, [costs] => {
        on_shortest_paths(graph, &graph.shifted(costs, Ring::minus, &trip.control)?, &trip.control)
    })
}

/// The names of the arcs of all shortest simple paths.
fn on_shortest_paths<T: Ring>(
    graph: &TripGraph,
    costs: &[T],
    control: &Control,
) -> Result<Vec<ArcId>> {
    let mut searches = [Dijkstra::<T>::new(control), Dijkstra::new(control)];
    let shortest = graph.shortest_path(&mut searches[0], graph.target, |arc| &costs[arc])?;
    let Some((_, distance)) = shortest else { return Ok(Vec::new()) };
    let tight = graph.restricted(graph.arcs_within(&mut searches, costs, &distance)?);
    on_simple_paths(&tight, &mut Pace::new(control))
}
