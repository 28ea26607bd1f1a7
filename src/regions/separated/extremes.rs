//! The distances at the two extreme corners of the box, which tell the routes that cannot win.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::Result;
use crate::control::Pace;
use crate::graph::NodeId;
use crate::number::Scalar;
use crate::parametric::{Entering, Separated};

/// A shortest-path tree for one choice of the weights.
pub(super) struct Shortest<T> {
    /// `None` is infinity.
    pub(super) distances: Vec<Option<T>>,
    next: Vec<NodeId>,
    nearest_first: Vec<NodeId>,
}

impl<T: Scalar> Shortest<T> {
    /// With all variables at their upper bounds.
    pub(super) fn highest(graph: &Separated<T>, target: NodeId, pace: &mut Pace) -> Result<Self> {
        Self::new(graph, target, pace, |arc| match arc.weight.variable {
            None => Some(arc.weight.lowest.clone()),
            Some(variable) => Some(arc.weight.lowest.plus(graph.width(variable)?)),
        })
    }

    fn new(
        graph: &Separated<T>,
        target: NodeId,
        pace: &mut Pace,
        weight: impl Fn(&Entering<T>) -> Option<T>,
    ) -> Result<Self> {
        let mut distances = vec![None; graph.node_count()];
        let mut next = vec![target; graph.node_count()];
        let mut nearest_first = Vec::with_capacity(graph.node_count());
        distances[target.index()] = Some(T::neutral());
        let mut open = BinaryHeap::from([Reverse((T::neutral(), target))]);
        while let Some(Reverse((distance, node))) = open.pop() {
            if distances[node.index()].as_ref() != Some(&distance) {
                continue;
            }
            pace.advance(1)?;
            nearest_first.push(node);
            for arc in graph.entering(node, target) {
                if let Some(offer) = weight(arc).map(|weight| weight.plus(&distance))
                    && lower(&mut distances[arc.far.index()], &offer)
                {
                    next[arc.far.index()] = node;
                    open.push(Reverse((offer, arc.far)));
                }
            }
        }
        Ok(Self { distances, next, nearest_first })
    }
}

/// How short a path can be that does not turn straight back, with all variables at their lower bounds.
///
/// The lowest walk over an arc (v,w) often returns to v at once, and then says little about the paths
/// over that arc. On a two-way ring nearly every arc would seem able to win.
pub(super) struct SecondWays<T> {
    /// The next node of each on a shortest path.
    next: Vec<NodeId>,
    /// For each node, a lower bound on its paths that start otherwise; `None` if there are none.
    second: Vec<Option<T>>,
}

impl<T: Scalar> SecondWays<T> {
    pub(super) fn new(graph: &Separated<T>, target: NodeId, pace: &mut Pace) -> Result<Self> {
        let Shortest { distances, next, nearest_first } =
            Shortest::new(graph, target, pace, |arc| Some(arc.weight.lowest.clone()))?;
        let mut second = vec![None; graph.node_count()];
        // An arc from v to a child w of v goes on by the second way of w. Any other goes on by the
        // first way. So the second ways of all children are needed, and they are farther out.
        for are_to_children in [false, true] {
            for &head in nearest_first.iter().rev() {
                pace.advance(1)?;
                let rest = if are_to_children { &second } else { &distances };
                let Some(rest) = rest[head.index()].clone() else { continue };
                for arc in graph.entering(head, target) {
                    let is_to_child = next[head.index()] == arc.far;
                    if is_to_child == are_to_children && next[arc.far.index()] != head {
                        lower(&mut second[arc.far.index()], &arc.weight.lowest.plus(&rest));
                    }
                }
            }
        }
        Ok(Self { next, second })
    }

    /// Whether it is clear that no path over this arc into `head` is shorter than `bound`, where
    /// `None` is infinity.
    pub(super) fn rules_out(&self, arc: &Entering<T>, head: NodeId, bound: Option<&T>) -> bool {
        if self.next[head.index()] != arc.far {
            return false;
        }
        match &self.second[head.index()] {
            None => true,
            Some(rest) => bound.is_some_and(|bound| arc.weight.lowest.plus(rest) >= *bound),
        }
    }
}

/// Lowers an entry to `value`, and returns whether that has changed it.
#[inline]
fn lower<T: Scalar>(entry: &mut Option<T>, value: &T) -> bool {
    let is_lower = entry.as_ref().is_none_or(|known| value < known);
    if is_lower {
        *entry = Some(value.clone());
    }
    is_lower
}
