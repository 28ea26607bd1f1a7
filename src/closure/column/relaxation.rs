//! Bellman–Ford on residuals: a node passes on only what it has gained since its last turn.

use super::{Column, OUTSIDE, extended};
use crate::Result;
use crate::algebra::Semiring;
use crate::closure::witness;
use crate::control::Pace;
use crate::graph::{Direction, NodeId};

/// How often a walk that matters may pass one node; 0 if there may be no end. A wrong guess costs
/// only time.
pub(super) fn rounds_per_node<'a, S: Semiring + 'a>(
    weights: impl Iterator<Item = &'a S>,
    pace: &mut Pace,
) -> Result<usize> {
    for weight in weights {
        pace.advance(1)?;
        if weight.star().is_some_and(|star| star != S::one()) {
            return Ok(S::star_terms().unwrap_or(0));
        }
    }
    Ok(1)
}

impl<S: Semiring> Column<'_, S> {
    /// Settles the sums in one strong component, or leaves them as they were and returns `false`.
    pub(super) fn relax(&mut self, nodes: &[NodeId], rounds_per_node: usize) -> Result<bool> {
        let mut sums: Vec<S> = nodes.iter().map(|node| self.sums[node.index()].clone()).collect();
        let mut residuals: Vec<Option<S>> =
            sums.iter().map(|sum| (*sum != S::zero()).then(|| sum.clone())).collect();
        let mut turn: Vec<usize> =
            (0..nodes.len()).filter(|&place| residuals[place].is_some()).collect();
        let (mut parents, mut gains) = (vec![None; nodes.len()], 0);
        for _ in 0..(nodes.len() + 1).saturating_mul(rounds_per_node) {
            for place in std::mem::take(&mut turn) {
                let Some(residual) = residuals[place].take() else { continue };
                self.pace.advance(1 + self.links.of(nodes[place]).len())?;
                for link in self.links.of(nodes[place]) {
                    let far = self.places[link.far.index()];
                    let Some(offer) =
                        (far != OUTSIDE).then(|| extended(&residual, &link.weight, self.direction))
                    else {
                        continue;
                    };
                    if !sums[far].absorbs(&offer) {
                        (sums[far], parents[far], gains) =
                            (sums[far].oplus(&offer), Some((place, &link.weight)), gains + 1);
                        turn.extend(residuals[far].is_none().then_some(far));
                        residuals[far] = Some(
                            residuals[far]
                                .take()
                                .map_or_else(|| offer.clone(), |own| own.oplus(&offer)),
                        );
                    }
                }
            }
            if gains >= nodes.len() || turn.is_empty() {
                gains = 0;
                self.check_cycles(nodes, &parents)?;
            }
            if turn.is_empty() {
                nodes.iter().zip(sums).for_each(|(node, sum)| self.sums[node.index()] = sum);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A cycle without a star soon shows among the arcs of the latest gains.
    fn check_cycles(&self, nodes: &[NodeId], parents: &[Option<(usize, &S)>]) -> Result<()> {
        let mut first_seen = vec![OUTSIDE; nodes.len()];
        for start in 0..nodes.len() {
            let mut chain = std::iter::successors(Some(start), |&place| Some(parents[place]?.0));
            let known = chain.find(|&place| {
                first_seen[place] != OUTSIDE
                    || std::mem::replace(&mut first_seen[place], start) != OUTSIDE
            });
            let Some(entry) = known.filter(|&place| first_seen[place] == start) else { continue };
            let (mut cycle, mut weight, mut place) = (Vec::new(), S::one(), entry);
            while let Some((parent, arc)) =
                parents[place].filter(|_| cycle.is_empty() || place != entry)
            {
                cycle.push(nodes[place].index());
                (weight, place) = (extended(arc, &weight, self.direction), parent);
            }
            if weight.star().is_none() {
                if self.direction == Direction::Away {
                    cycle.reverse();
                }
                return Err(witness::of_cycle(cycle, &weight));
            }
        }
        Ok(())
    }
}
