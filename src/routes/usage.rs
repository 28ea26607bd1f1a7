//! The arcs that shortest paths use.

use super::Trip;
use super::corridor::{Contested, Corridor, with_corridor};
use super::length::Length;
use super::search::{Search, arcs_within};
use super::web::Web;
use crate::Result;
use crate::control::Pace;
use crate::graph::{ArcId, NodeId};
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
    let marks = on_simple_paths(&web.restricted(&tight), &mut searches[0].pace)?;
    tight.into_iter().zip(marks).for_each(|(arc, mark)| is_used[arc] = mark);
    Ok(is_used)
}

/// Every arc lies on a walk from the source to the target. Only within a strong component, which
/// has weight zero, can it be that no such walk is a path.
fn on_simple_paths(web: &Web, pace: &mut Pace) -> Result<Vec<bool>> {
    let (components, mut number) =
        (web.leaving.components([web.source]), vec![0; web.node_count()]);
    components
        .iter()
        .zip(0..)
        .for_each(|(nodes, own)| nodes.iter().for_each(|node| number[node.index()] = own));
    let is_inner = |ends: &[NodeId; 2]| number[ends[0].index()] == number[ends[1].index()];
    let mut is_used = vec![true; web.ids.len()];
    for (arc, ends) in web.ends.iter().enumerate().filter(|(_, ends)| is_inner(ends)) {
        // All before the component is the source, and all after it the target.
        let own = |node: NodeId| number[node.index()] == number[ends[0].index()];
        let around =
            web.ids.iter().zip(&web.ends).filter(|(_, ends)| ends.iter().any(|&end| own(end)));
        let around = around.map(|(&id, &[tail, head])| {
            (
                id,
                [
                    if own(tail) { tail } else { web.source },
                    if own(head) { head } else { web.target },
                ],
            )
        });
        let part = Web::new(web.node_count(), [web.source, web.target], around);
        is_used[arc] = is_on_a_path(
            &part,
            part.ends[part.ids.partition_point(|&id| id < web.ids[arc])],
            pace,
        )?;
    }
    Ok(is_used)
}

/// Tries the ways to the tail for as long as they leave the head a way on. This asks for two
/// disjoint paths, which is NP-hard, but the first try mostly succeeds.
fn is_on_a_path(web: &Web, [tail, head]: [NodeId; 2], pace: &mut Pace) -> Result<bool> {
    let (mut path, mut is_used) =
        (vec![(web.source, web.leaving.of(web.source).iter())], vec![false; web.node_count()]);
    while let Some((node, links)) = path.last_mut() {
        pace.advance(web.ids.len())?;
        is_used[node.index()] = true;
        let Some(next) = links.next().map(|link| link.far) else {
            is_used[node.index()] = false;
            path.pop();
            continue;
        };
        let leads = |from, to: NodeId, closed: [NodeId; 2]| {
            web.reached(from, |own| !is_used[own.index()] && !closed.contains(&own))[to.index()]
        };
        if leads(next, tail, [head, head]) && leads(head, web.target, [next, tail]) {
            if next == tail {
                return Ok(true);
            }
            path.push((next, web.leaving.of(next).iter()));
        }
    }
    Ok(false)
}
