//! Dropping the arcs all of whose paths are longer than some other path, at every point of the box.
//!
//! Invariant: every path that is shortest somewhere in the box keeps all its arcs. Two tests take
//! turns while they gain. Both are proved in `docs/trips.md`, "The contested part".

use super::trip_graph::{NamedArc, TripGraph};
use crate::control::Pace;
use crate::graph::Direction::{Away, Toward};
use crate::number::Ring;
use crate::paths::Dijkstra;
use crate::{Control, Result};

/// The graph without such arcs, as far as a few searches show them; `None` if it has no path. The
/// least and the greatest weights are given by the names of the arcs.
pub(super) fn narrowed<T: Ring>(
    mut graph: TripGraph,
    low: &[T],
    high: &[T],
    control: &Control,
) -> Result<Option<TripGraph>> {
    let mut searches = [Dijkstra::new(control), Dijkstra::new(control)];
    let mut round = 0;
    loop {
        let (low, high) = (graph.select(low), graph.select(high));
        let Some(mut kept) = rivals_of_the_safest(&graph, &low, &high, &mut searches)? else {
            return Ok(None);
        };
        // The second test takes twice the searches, so it runs in the odd rounds only.
        if round % 2 == 1 {
            keep_short_ends(&graph, &low, &high, &mut kept, &mut searches[0])?;
        } else if round > 0 && 8 * kept.len() >= 7 * graph.arcs.len() {
            return graph.restricted(kept).without_dead_ends(&mut Pace::new(control)).map(Some);
        }
        graph = graph.restricted(kept);
        round += 1;
    }
}

/// The *safest* path is the one with the best worst case. Another can only match it if it does so
/// where the safest is at its worst and all other arcs are at their best.
fn rivals_of_the_safest<T: Ring>(
    graph: &TripGraph,
    low: &[T],
    high: &[T],
    searches: &mut [Dijkstra<T>; 2],
) -> Result<Option<Vec<usize>>> {
    let safest = graph.shortest_path(&mut searches[0], graph.target, |arc| &high[arc])?;
    let Some((safest, worst_case)) = safest else { return Ok(None) };
    let mut costs = low.to_vec();
    for arc in safest {
        costs[arc] = high[arc].clone();
    }
    graph.arcs_within(searches, &costs, &worst_case).map(Some)
}

/// A path that is shortest somewhere starts and ends with such paths. So an arc goes if the best
/// case through it is longer than the worst case to its far end, seen from the source or the target.
fn keep_short_ends<T: Ring>(
    graph: &TripGraph,
    low: &[T],
    high: &[T],
    kept: &mut Vec<usize>,
    search: &mut Dijkstra<T>,
) -> Result<()> {
    for direction in [Away, Toward] {
        let best_cases = graph.distances(search, direction, low)?;
        let worst_cases = graph.distances(search, direction, high)?;
        kept.retain(|&arc| {
            let NamedArc { tail, head, .. } = graph.arcs[arc];
            let (near, far) = if direction == Away { (tail, head) } else { (head, tail) };
            match (&best_cases[near.index()], &worst_cases[far.index()]) {
                (Some(best), Some(worst)) => best.plus(&low[arc]) <= *worst,
                _ => false,
            }
        });
    }
    Ok(())
}
