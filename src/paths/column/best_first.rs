//! Dijkstra's algorithm, in the order that `absorbs` gives.

use super::{Column, extended};
use crate::Result;
use crate::algebra::Semiring;
use crate::graph::NodeId;
use crate::paths::queue::Queue;

impl<S: Semiring> Column<'_, S> {
    /// Gives up if a settled node gains after all, as it can under a partial order. Otherwise each
    /// node has passed on its whole sum once, so the result is right whatever the order was.
    pub(super) fn best_first(&mut self, roots: &[NodeId]) -> Result<bool> {
        let one = S::one();
        for link in self.links.links() {
            self.pace.advance(1)?;
            if !one.absorbs(&link.weight) {
                return Ok(false);
            }
        }
        self.reset(roots);
        let mut is_settled = vec![false; self.sums.len()];
        let mut open = Queue::new(|a: &(S, NodeId), b: &(S, NodeId)| a.0.absorbs(&b.0));
        roots.iter().for_each(|&root| open.push((S::one(), root)));
        while let Some((_, node)) = open.pop() {
            if std::mem::replace(&mut is_settled[node.index()], true) {
                continue;
            }
            self.pace.advance(1)?;
            let own = self.sums[node.index()].clone();
            for link in self.links.of(node) {
                let (offer, known) = (
                    extended(&own, &link.weight, self.direction),
                    &mut self.sums[link.far.index()],
                );
                if !known.absorbs(&offer) {
                    if is_settled[link.far.index()] {
                        return Ok(false);
                    }
                    *known = known.oplus(&offer);
                    // The end of a blind alley has nothing to pass on but the way back.
                    if !matches!(self.links.of(link.far), [back] if back.far == node) {
                        open.push((offer, link.far));
                    }
                }
            }
        }
        Ok(true)
    }
}
