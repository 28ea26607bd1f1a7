//! An order of the nodes in which elimination adds few arcs.
//!
//! It is the approximate minimum degree of Amestoy, Davis and Duff (1996), from the crate
//! `feral-ordering-core`. We take that crate's steps one at a time, so that they can be stopped.

use feral_ordering_core::quotient_graph::{self as amd, Workspace, WorkspaceOptions};
use feral_ordering_core::{CscPattern, OrderingError};

use super::Ends;
use super::pattern::check_size;
use crate::control::Pace;
use crate::graph::NodeId;
use crate::{Control, Error, Result};

/// All nodes, the first to be eliminated first. It gives up once its estimate of the factors'
/// size is twice `most_entries`.
pub(crate) fn minimum_degree(
    nodes: usize,
    arcs: &[Ends],
    most_entries: usize,
    control: &Control,
) -> Result<Vec<NodeId>> {
    let mut pace = Pace::new(control);
    let (starts, neighbours) = neighbours(nodes, arcs, &mut pace)?;
    let graph = CscPattern::new(nodes, &starts, &neighbours);
    let graph = graph.ok_or_else(|| failure(OrderingError::MalformedInput))?;
    let mut work = Workspace::new(&graph, &WorkspaceOptions::default()).map_err(failure)?;
    // An estimate of the pairs of neighbours, each of which has two entries.
    let mut pairs = 0.0;
    while work.nel < work.n
        && let Some(pivot) = amd::select_pivot(&mut work)
    {
        let (elements, done) = (work.elen[pivot], work.nel);
        let (first, last, twins, degree) =
            amd::create_element(&mut work, pivot).map_err(failure)?;
        let step = amd::finalize_step(&mut work, pivot, first, last, twins, degree, elements, true);
        // Nodes of very high degree come last. The step counts each as a neighbour of every node.
        pairs += step.ndiv - (work.nel - done) as f64 * f64::from(work.ndense);
        check_size(pairs as usize, most_entries)?;
        pace.advance(1 + degree)?;
    }
    Ok(amd::finalize_permutation(&mut work).into_iter().map(|node| NodeId(node as u32)).collect())
}

/// The sorted neighbours of all nodes in the undirected graph, and where those of each node start.
fn neighbours(nodes: usize, arcs: &[Ends], pace: &mut Pace) -> Result<(Vec<i32>, Vec<i32>)> {
    if i32::try_from(nodes + 2 * arcs.len()).is_err() {
        return Err(failure(OrderingError::IndexOverflow));
    }
    // A counting sort, after which `ends[v]` is where the neighbours of v end.
    let mut ends = vec![0; nodes + 1];
    for arc in arcs {
        ends[arc.tail.index() + 1] += 1;
        ends[arc.head.index() + 1] += 1;
    }
    for node in 0..nodes {
        ends[node + 1] += ends[node];
    }
    let mut unsorted = vec![0; 2 * arcs.len()];
    for arc in arcs {
        pace.advance(1)?;
        for (node, neighbour) in [(arc.tail, arc.head), (arc.head, arc.tail)] {
            unsorted[ends[node.index()]] = neighbour.0 as i32;
            ends[node.index()] += 1;
        }
    }

    let mut starts = vec![0];
    let mut neighbours = Vec::with_capacity(unsorted.len());
    let mut start = 0;
    for &end in &ends[..nodes] {
        pace.advance(1 + end - start)?;
        let repeated = &mut unsorted[start..end];
        repeated.sort_unstable();
        neighbours.extend(repeated.chunk_by(i32::eq).map(|equal| equal[0]));
        starts.push(neighbours.len() as i32);
        start = end;
    }
    Ok((starts, neighbours))
}

fn failure(error: OrderingError) -> Error {
    Error::invalid(format!("the nodes cannot be ordered for elimination: {error}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hubs_are_not_counted_as_neighbours_of_every_node() {
        // Each of 8 stars has enough leaves for its hub to come last.
        let (hubs, leaves) = (8, 1000);
        let arc = |leaf: u32| Ends { tail: NodeId(leaf % hubs), head: NodeId(hubs + leaf) };
        let arcs: Vec<Ends> = (0..hubs * leaves).map(arc).collect();
        let nodes = arcs.len() + hubs as usize;
        let order = minimum_degree(nodes, &arcs, 3 * nodes, &Control::new()).unwrap();
        assert!(order[arcs.len()..].iter().all(|node| node.0 < hubs));
    }
}
