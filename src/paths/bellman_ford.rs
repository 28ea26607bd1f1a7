//! The search for negative cycles anywhere in a graph of numbers.

use crate::Result;
use crate::control::Pace;
use crate::graph::{Adjacency, NodeId};
use crate::number::Integer;

const NONE: u32 = u32::MAX;

/// Some disjoint negative cycles, each as the places of its links, last first; none only
/// if there is none. No sum has more than 4m weights.
///
/// This is Bellman–Ford from all nodes at once, with a look at the parent links after each round.
pub(crate) fn negative_cycles<T: Integer>(
    links: &Adjacency<()>,
    weights: &[T::Wide],
    pace: &mut Pace,
) -> Result<Vec<Vec<usize>>> {
    let size = links.node_count();
    let (mut distances, mut parents) =
        (vec![T::Wide::from(T::neutral()); size], vec![(NONE, NONE); size]);
    let (mut is_waiting, mut turn, mut next) =
        (vec![true; size], Vec::from_iter(0..size as u32), Vec::new());
    let (mut seen, mut walks, mut gains) = (vec![0_usize; size], 0, 0);
    while !turn.is_empty() {
        for node in turn.drain(..) {
            is_waiting[node as usize] = false;
            pace.advance(1)?;
            for place in links.places(NodeId(node)) {
                let (far, offer) = (
                    links.links()[place].far.index(),
                    distances[node as usize].clone() + weights[place].clone(),
                );
                if offer < distances[far] {
                    (distances[far], parents[far], gains) =
                        (offer, (node, place as u32), gains + 1);
                    next.extend(
                        (!std::mem::replace(&mut is_waiting[far], true)).then_some(far as u32),
                    );
                }
            }
        }
        std::mem::swap(&mut turn, &mut next);
        if 2 * gains < size {
            continue;
        }
        let (mut cycles, earlier) = (Vec::new(), walks);
        for &start in &turn {
            let mut node = start;
            walks += 1;
            while node != NONE && seen[node as usize] <= earlier {
                (seen[node as usize], node) = (walks, parents[node as usize].0);
            }
            if node != NONE && seen[node as usize] == walks {
                let chain = std::iter::successors(Some(parents[node as usize]), |&(own, _)| {
                    (own != node).then(|| parents[own as usize])
                });
                cycles.push(chain.map(|(_, place)| place as usize).collect());
            }
        }
        if !cycles.is_empty() {
            return Ok(cycles);
        }
        gains = 0;
    }
    Ok(Vec::new())
}
