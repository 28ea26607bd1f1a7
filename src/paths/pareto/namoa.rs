//! The Pareto front between two nodes, by NAMOA\* with dimensionality reduction (Pulido, Mandow and
//! Pérez-de-la-Cruz, 2015).
//!
//! The *loss* of a path is how far it falls behind the best in each criterion, which only grows.
//! Invariant: labels are settled in lexicographic order of their losses. So an earlier label is never
//! worse in the first criterion, and dominance needs only the others.

use super::radix::Radix;
use crate::control::Pace;
use crate::graph::{Adjacency, NodeId};
use crate::paths::WeightedPath;
use crate::{Control, Result};

/// The link and the parent of the empty path. An `Option` would slow down the queue.
const NONE: u32 = u32::MAX;

/// The settled vectors of a node that are minimal without their first coordinate, by their second.
#[derive(Clone, Default)]
struct Staircase<const K: usize>(Vec<[u64; K]>);

impl<const K: usize> Staircase<K> {
    #[inline(always)]
    fn covers(&self, loss: &[u64; K]) -> bool {
        let is_under =
            |known: &[u64; K]| (2..K).all(|criterion| known[criterion] <= loss[criterion]);
        // Most labels lie before the first step of the front, or after its last.
        let (mut low, mut size) = match &self.0[..] {
            [first, ..] if first[1] > loss[1] => return false,
            [.., last] if last[1] <= loss[1] => (self.0.len() - 1, 1),
            [] => return false,
            all => (0, all.len()),
        };
        while size > 1 {
            let middle = low + size / 2;
            low = std::hint::select_unpredictable(self.0[middle][1] <= loss[1], middle, low);
            size -= size / 2;
        }
        // With three criteria they form a staircase, and only the last before it can cover.
        if K == 3 { is_under(&self.0[low]) } else { self.0[..=low].iter().rev().any(is_under) }
    }

    fn insert(&mut self, loss: [u64; K]) {
        let place = self.0.partition_point(|known| known[1] < loss[1]);
        let is_covered =
            |known: &[u64; K]| (2..K).all(|criterion| loss[criterion] <= known[criterion]);
        if K == 3 {
            let covered = self.0[place..].iter().take_while(|known| is_covered(known)).count();
            self.0.splice(place..place + covered, [loss]);
        } else {
            self.0.extract_if(place.., |known| is_covered(known)).for_each(drop);
            self.0.insert(place, loss);
        }
    }
}

/// One path for each loss that no path beats, where each link has its loss.
pub(super) fn front<const K: usize>(
    links: &Adjacency<[u64; K]>,
    [source, target]: [NodeId; 2],
    control: &Control,
) -> Result<Vec<WeightedPath<[u64; K]>>> {
    let (mut fronts, mut pace) =
        (vec![Staircase::default(); links.node_count()], Pace::new(control));
    // A label is the place of its last link, and the number of the settled label before that.
    let (mut open, mut settled, mut found) = (Radix::new(), Vec::new(), Vec::new());
    open.push(([0; K], (NONE, NONE)));
    let end = |place: u32| links.links().get(place as usize).map_or(source, |link| link.far);
    while let Some((loss, label @ (place, _))) = open.pop() {
        pace.advance(1)?;
        let node = end(place);
        if fronts[node.index()].covers(&loss) || fronts[target.index()].covers(&loss) {
            continue;
        }
        fronts[node.index()].insert(loss);
        let number = settled.len() as u32;
        settled.push(label);
        if node == target {
            found.push((loss, number));
        }
        for (place, link) in links.places(node).zip(links.of(node)) {
            let mut longer = link.weight;
            for criterion in 0..K {
                longer[criterion] += loss[criterion];
            }
            if !fronts[link.far.index()].covers(&longer) && !fronts[target.index()].covers(&longer)
            {
                open.push((longer, (place as u32, number)));
            }
        }
    }
    let path = |(weight, last): ([u64; K], u32)| {
        let chain = || {
            std::iter::successors(settled.get(last as usize), |(_, parent)| {
                settled.get(*parent as usize)
            })
        };
        let arcs =
            chain().filter_map(|&(place, _)| Some(links.links().get(place as usize)?.id)).collect();
        WeightedPath {
            weight,
            nodes: chain().map(|&(place, _)| end(place).index()).collect(),
            arcs,
        }
        .reversed()
    };
    Ok(found.into_iter().map(path).collect())
}
