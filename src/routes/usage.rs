//! The arcs that shortest paths use.

use super::Trip;
use super::corridor::{Contested, Corridor, with_corridor};
use super::length::Length;
use super::search::Search;
use super::web::Web;
use crate::Result;
use crate::control::Pace;
use crate::graph::{ArcId, Direction, NodeId};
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
    let (ids, mut routes) = (contested.arcs(), 0_u64);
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
        let (web, graph) = (with_corridor!(contested, own => &own.web), trip.network.graph());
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
    let mut search = Search::new(&trip.control);
    let from = search.spread(web, (web.source, Direction::Away), costs)?;
    let to = search.spread(web, (web.target, Direction::Toward), costs)?;
    let through = |arc: usize| {
        Some(
            from[web.ends[arc][0].index()].as_ref()?.plus(&costs[arc])
                + to[web.ends[arc][1].index()].as_ref()?,
        )
    };
    let tight: Vec<usize> =
        web.arcs().filter(|&arc| through(arc) == from[web.target.index()]).collect();
    let mut is_used = vec![false; web.ids.len()];
    let marks = on_simple_paths(&web.restricted(&tight), &mut search.pace)?;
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
    let is_inner = |arc: ArcId| {
        number[web.ends[arc.index()][0].index()] == number[web.ends[arc.index()][1].index()]
    };
    let mut is_used: Vec<bool> = web.arcs().map(|arc| !is_inner(ArcId(arc as u32))).collect();
    let is_exit = |node: NodeId| web.leaving.of(node).iter().any(|link| !is_inner(link.id));
    let mut is_on_path = vec![false; web.node_count()];
    for nodes in components.iter().filter(|nodes| nodes.len() > 1) {
        let mut unknown = nodes
            .iter()
            .flat_map(|&node| web.leaving.of(node))
            .filter(|link| is_inner(link.id))
            .count();
        for &entry in nodes
            .iter()
            .filter(|&&node| web.entering.of(node).iter().any(|link| !is_inner(link.id)))
        {
            let mut path = vec![(entry, None, web.leaving.of(entry).iter())];
            while let Some((node, _, links)) = path.last_mut() {
                pace.advance(1)?;
                is_on_path[node.index()] = true;
                let Some(link) = links
                    .find(|link| unknown > 0 && is_inner(link.id) && !is_on_path[link.far.index()])
                else {
                    is_on_path[node.index()] = false;
                    path.pop();
                    continue;
                };
                path.push((link.far, Some(link.id), web.leaving.of(link.far).iter()));
                for arc in path.iter().filter_map(|(_, arc, _)| *arc).filter(|_| is_exit(link.far))
                {
                    unknown -= usize::from(!std::mem::replace(&mut is_used[arc.index()], true));
                }
            }
        }
    }
    Ok(is_used)
}
