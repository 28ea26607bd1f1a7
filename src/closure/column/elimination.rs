//! Gaussian elimination on the sparse graph, for sums that never settle.
//!
//! Invariant: the nodes that are left have the same sums as in the whole component, since each
//! eliminated node has left an arc for every way through it. Back substitution gives the others.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::{Column, extended};
use crate::algebra::Semiring;
use crate::closure::witness;
use crate::graph::{Adjacency, ArcId, Direction, Link, NodeId};
use crate::{Error, Result};

/// The node's sum is what enters it, from outside and from these later nodes, times its rounds.
struct Step<S> {
    place: usize,
    entering: Vec<(usize, S)>,
    rounds: S,
}

fn add<S: Semiring>(row: &mut BTreeMap<usize, S>, place: usize, weight: S) {
    row.entry(place).and_modify(|known| *known = known.oplus(&weight)).or_insert(weight);
}

impl<S: Semiring> Column<'_, S> {
    /// Solves one strong component, always taking the node whose removal adds the fewest arcs.
    pub(super) fn eliminate(&mut self, nodes: &[NodeId]) -> Result<()> {
        let (mut onward, mut before) =
            (vec![BTreeMap::new(); nodes.len()], vec![BTreeSet::new(); nodes.len()]);
        for (near, &node) in nodes.iter().enumerate() {
            for (far, weight) in self.inner(node) {
                add(&mut onward[near], far, weight.clone());
                before[far].insert(near);
            }
        }
        let fill = |place: usize, onward: &[BTreeMap<usize, S>], before: &[BTreeSet<usize>]| {
            Reverse((onward[place].len() * before[place].len(), place))
        };
        let mut open: BinaryHeap<_> =
            (0..nodes.len()).map(|place| fill(place, &onward, &before)).collect();
        let (mut steps, mut is_gone, direction) =
            (Vec::new(), vec![false; nodes.len()], self.direction);
        while let Some(entry @ Reverse((_, place))) = open.pop() {
            if entry != fill(place, &onward, &before)
                || std::mem::replace(&mut is_gone[place], true)
            {
                continue;
            }
            let Some(rounds) = onward[place].remove(&place).unwrap_or_else(S::zero).star() else {
                return Err(self.witness(nodes, &is_gone, place)?);
            };
            let sources = std::mem::take(&mut before[place]).into_iter();
            let entering: Vec<(usize, S)> =
                sources.filter_map(|near| Some((near, onward[near].remove(&place)?))).collect();
            let leaving = std::mem::take(&mut onward[place]);
            for (&far, weight) in &leaving {
                let rest = extended(&rounds, weight, direction);
                let offer = extended(&self.sums[nodes[place].index()], &rest, direction);
                self.sums[nodes[far].index()] = self.sums[nodes[far].index()].oplus(&offer);
                before[far].remove(&place);
                for (near, first) in &entering {
                    self.pace.advance(1)?;
                    add(&mut onward[*near], far, extended(first, &rest, direction));
                    before[far].insert(*near);
                }
            }
            open.extend(
                leaving
                    .keys()
                    .chain(entering.iter().map(|(near, _)| near))
                    .map(|&neighbour| fill(neighbour, &onward, &before)),
            );
            steps.push(Step { place, entering, rounds });
        }
        for Step { place, entering, rounds } in steps.into_iter().rev() {
            let mut sum = self.sums[nodes[place].index()].clone();
            for (near, weight) in entering {
                self.pace.advance(1)?;
                sum = sum.oplus(&extended(&self.sums[nodes[near].index()], &weight, direction));
            }
            self.sums[nodes[place].index()] = extended(&sum, &rounds, direction);
        }
        Ok(())
    }

    /// A cycle through the pivot and the nodes that are gone.
    fn witness(&self, nodes: &[NodeId], is_gone: &[bool], pivot: usize) -> Result<Error> {
        let mut links = Vec::new();
        for (near, &node) in nodes.iter().enumerate().filter(|(near, _)| is_gone[*near]) {
            for (far, weight) in self.inner(node).filter(|(far, _)| is_gone[*far]) {
                let (tail, head) =
                    if self.direction == Direction::Toward { (far, near) } else { (near, far) };
                let (id, far) = (ArcId(links.len() as u32), NodeId(head as u32));
                links.push((NodeId(tail as u32), Link { id, far, weight: weight.clone() }));
            }
        }
        let leaving = Adjacency::of_links(nodes.len(), &links);
        Ok(witness::through(&leaving, NodeId(pivot as u32), self.control)?
            .renumbered(|place| nodes[place].index()))
    }
}
