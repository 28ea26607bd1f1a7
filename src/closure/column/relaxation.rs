//! Bellman–Ford on residuals: a node passes on only what it has gained since its last turn.
//!
//! A node's *sum* is the ⊕ of the walks between it and the roots. Its *residual* is the ⊕ of those
//! that were found, but not yet extended along its links.
//!
//! Invariant: the true sums are the known sums, plus all walks that continue a residual. So they are
//! final when no residual is left (Mohri, 2002).

use super::{Column, OUTSIDE, extended};
use crate::Result;
use crate::algebra::SemiringOn;
use crate::closure::witness;
use crate::control::Pace;
use crate::graph::{Direction, NodeId};

/// How often a walk that matters may pass one node; 0 if there may be no end. A wrong guess costs
/// only time.
pub(super) fn rounds_per_node<'a, S: Clone + PartialEq + 'a>(
    semiring: &impl SemiringOn<S>,
    weights: impl Iterator<Item = &'a S>,
    pace: &mut Pace,
) -> Result<usize> {
    for weight in weights {
        pace.advance(1)?;
        if semiring.star(weight).is_some_and(|star| star != semiring.one()) {
            return Ok(semiring.star_terms().unwrap_or(0));
        }
    }
    Ok(1)
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Column<'_, S, R> {
    /// Settles the sums in one strong component, or leaves them as they were and returns `false`.
    /// That means that the rounds ran out, and the caller must eliminate. With 0 rounds it does so
    /// at once.
    pub(super) fn relax(&mut self, nodes: &[NodeId], rounds_per_node: usize) -> Result<bool> {
        let semiring = self.semiring;
        let mut sums: Vec<S> = nodes.iter().map(|node| self.sums[node.index()].clone()).collect();
        let mut residuals: Vec<Option<S>> =
            sums.iter().map(|sum| (*sum != semiring.zero()).then(|| sum.clone())).collect();
        let mut turn: Vec<usize> =
            (0..nodes.len()).filter(|&place| residuals[place].is_some()).collect();
        // A node's parent is the place and the arc from which its latest gain came.
        let (mut parents, mut gains) = (vec![None; nodes.len()], 0);
        for _ in 0..(nodes.len() + 1).saturating_mul(rounds_per_node) {
            for place in std::mem::take(&mut turn) {
                let Some(residual) = residuals[place].take() else { continue };
                self.pace.advance(1 + self.links.of(nodes[place]).len())?;
                for link in self.links.of(nodes[place]) {
                    let far = self.places[link.far.index()];
                    if far == OUTSIDE {
                        continue;
                    }
                    let offer = extended(semiring, &residual, &link.weight, self.direction);
                    if semiring.absorbs(&sums[far], &offer) {
                        continue;
                    }
                    sums[far] = semiring.oplus(&sums[far], &offer);
                    parents[far] = Some((place, &link.weight));
                    gains += 1;
                    residuals[far] = Some(match &residuals[far] {
                        Some(waiting) => semiring.oplus(waiting, &offer),
                        None => {
                            turn.push(far);
                            offer
                        }
                    });
                }
            }
            if gains >= nodes.len() || turn.is_empty() {
                gains = 0;
                self.check_cycles(nodes, &parents)?;
            }
            if turn.is_empty() {
                for (node, sum) in nodes.iter().zip(sums) {
                    self.sums[node.index()] = sum;
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A cycle without a star soon shows among the arcs of the latest gains.
    fn check_cycles(&self, nodes: &[NodeId], parents: &[Option<(usize, &S)>]) -> Result<()> {
        let semiring = self.semiring;
        let mut seen_from = vec![None; nodes.len()];
        for start in 0..nodes.len() {
            // Follow the parents to a node that was seen. If that was from this start, it is on a cycle.
            let mut next = Some(start);
            while let Some(place) = next
                && seen_from[place].is_none()
            {
                seen_from[place] = Some(start);
                next = parents[place].map(|(parent, _)| parent);
            }
            let Some(entry) = next.filter(|&place| seen_from[place] == Some(start)) else {
                continue;
            };
            let (mut cycle, mut weight, mut place) = (Vec::new(), semiring.one(), entry);
            while let Some((parent, arc)) =
                parents[place].filter(|_| cycle.is_empty() || place != entry)
            {
                cycle.push(nodes[place].index());
                weight = extended(semiring, arc, &weight, self.direction);
                place = parent;
            }
            if semiring.star(&weight).is_none() {
                if self.direction == Direction::Away {
                    cycle.reverse();
                }
                return Err(witness::of_cycle(semiring, cycle, &weight));
            }
        }
        Ok(())
    }
}
