//! The shortest path at random points of the box.

use std::collections::BTreeMap;

use super::contested::GRAIN;
use super::corridor::Corridor;
use super::tie_broken::TieBroken;
use crate::graph::ArcId;
use crate::number::Ring;
use crate::paths::Dijkstra;
use crate::random::Random;
use crate::{Control, Result};

/// How often each path is the shortest, at points of a grid with [`GRAIN`] steps a side.
pub(super) fn hits<T: Ring>(
    corridor: &Corridor<T>,
    draws: usize,
    seed: u64,
    control: &Control,
) -> Result<BTreeMap<Vec<ArcId>, usize>> {
    let graph = &corridor.graph;
    let (mut search, mut random) = (Dijkstra::new(control), Random::new(seed));
    let at_lower_ends: Vec<T> =
        graph.places().map(|arc| corridor.at_lower_ends(arc).multiple(GRAIN)).collect();
    let mut hits = BTreeMap::new();
    for _ in 0..draws {
        let shares: Vec<i64> = corridor.variables.iter().map(|_| random.share(GRAIN)).collect();
        let cost = |arc: usize| {
            let mut weight = at_lower_ends[arc].clone();
            for swing in &corridor.swings[arc] {
                weight = weight.plus(&swing.change.multiple(shares[swing.variable]));
            }
            weight
        };
        let costs = graph.shifted(graph.places().map(cost).collect(), T::minus, control)?;
        let costs: Vec<_> = costs.into_iter().map(TieBroken::of_arc).collect();
        let path = graph.first_shortest_path(&mut search, &costs)?;
        *hits.entry(graph.names(path)).or_default() += 1;
    }
    Ok(hits)
}
