//! One strong component by its factors, for sums that never settle.

use super::Column;
use crate::algebra::SemiringOn;
use crate::closure::factors::{Ends, Factors, Pattern, minimum_degree};
use crate::graph::{Direction, NodeId};
use crate::{Result, limits};

impl<S: Clone + PartialEq, R: SemiringOn<S>> Column<'_, S, R> {
    /// Multiplies the sums that enter the component by its star.
    pub(super) fn eliminate(&mut self, nodes: &[NodeId]) -> Result<()> {
        let Self { semiring, direction, control, .. } = *self;
        let places = || (0..nodes.len() as u32).map(NodeId);
        let (mut arcs, mut weights) = (Vec::new(), Vec::new());
        for (near, &node) in places().zip(nodes) {
            for (far, weight) in self.inner(node) {
                let far = NodeId(far as u32);
                arcs.push(match direction {
                    Direction::Toward => Ends { tail: far, head: near },
                    Direction::Away => Ends { tail: near, head: far },
                });
                weights.push(weight.clone());
            }
        }
        let order = minimum_degree(nodes.len(), &arcs, limits::FACTOR_ENTRIES, control)?;
        let pattern = Pattern::new(arcs, &order, limits::FACTOR_ENTRIES, control)?;
        let factors = Factors::new(&pattern, semiring, weights, control)?;
        let star = factors.star(&pattern, semiring);
        star.check_cycles(control)
            .map_err(|error| error.renumbered(|place| nodes[place].index()))?;

        let entering = nodes.iter().map(|node| self.sums[node.index()].clone());
        let solution = star.solve(places().zip(entering), direction, pattern.ranks(), control)?;
        for (node, sum) in nodes.iter().zip(solution.column(0)) {
            self.sums[node.index()] = sum.clone();
        }
        Ok(())
    }
}
