//! Dijkstra's algorithm, in the order that `absorbs` gives.
//!
//! That order may be partial, and `⊕` need not pick one of its terms, so this is not the search in
//! `paths`. Invariant: a settled node has passed on its whole sum, and gains nothing afterwards.

use super::{Column, extended};
use crate::Result;
use crate::algebra::{SemiringOn, is_idempotent};
use crate::graph::NodeId;
use crate::queue::Queue;

/// The most nodes that one offer passes without the queue, so that the work stays linear.
const RUN: usize = 8;

impl<S: Clone + PartialEq, R: SemiringOn<S>> Column<'_, S, R> {
    /// Gives up if a settled node gains after all, as it can under a partial order. Otherwise each
    /// node has passed on its whole sum once, so the result is right whatever the order was.
    pub(super) fn best_first(&mut self, roots: &[NodeId]) -> Result<bool> {
        let semiring = self.semiring;
        let one = semiring.one();
        for link in self.links.links() {
            self.pace.advance(1)?;
            if !semiring.absorbs(&one, &link.weight) {
                return Ok(false);
            }
        }
        self.reset(roots);
        // What is passed on early may be passed on again, which only an idempotent ⊕ forgives.
        let run = if is_idempotent(semiring) { RUN } else { 0 };
        let mut is_settled = vec![false; self.sums.len()];
        let mut open = Queue::new(|a: &(S, NodeId), b: &(S, NodeId)| semiring.absorbs(&a.0, &b.0));
        for &root in roots {
            open.push((semiring.one(), root));
        }
        while let Some((_, node)) = open.pop() {
            if std::mem::replace(&mut is_settled[node.index()], true) {
                continue;
            }
            self.pace.advance(1)?;
            let sum = self.sums[node.index()].clone();
            for link in self.links.of(node) {
                let (mut near, mut far) = (node, link.far);
                let mut offer = extended(semiring, &sum, &link.weight, self.direction);
                for step in 0.. {
                    let known = &mut self.sums[far.index()];
                    if semiring.absorbs(known, &offer) {
                        break;
                    } else if is_settled[far.index()] {
                        return Ok(false);
                    }
                    *known = semiring.oplus(known, &offer);
                    // Going back gains nothing, and a node with one other way need not wait in the queue.
                    let onward = match self.links.of(far) {
                        [] => break,
                        [back] if back.far == near => break,
                        [only] if step < run => only,
                        [back, only] | [only, back] if back.far == near && step < run => only,
                        _ => {
                            open.push((offer, far));
                            break;
                        }
                    };
                    offer = extended(semiring, &offer, &onward.weight, self.direction);
                    near = far;
                    far = onward.far;
                }
            }
        }
        Ok(true)
    }
}
