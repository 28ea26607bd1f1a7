//! The distances at the two extreme corners of the box, which tell the paths that cannot win.
//!
//! See `docs/algorithms.md`, "Many variables are first taken apart".

use crate::control::Pace;
use crate::graph::NodeId;
use crate::number::Scalar;
use crate::parametric::{Entering, Separated};
use crate::paths::Dijkstra;
use crate::{Control, Result};

/// Each node's distance with all variables at their upper bounds. `None` is infinity.
pub(super) fn highest_distances<T: Scalar>(
    graph: &Separated<T>,
    target: NodeId,
    control: &Control,
) -> Result<Vec<Option<T>>> {
    let highest = |head, arc: &Entering<T>| {
        if !graph.is_open(head, target) {
            return None;
        }
        match arc.weight.variable {
            None => Some(arc.weight.lowest.clone()),
            Some(variable) => Some(arc.weight.lowest.plus(graph.width(variable)?)),
        }
    };
    let mut search = Dijkstra::<T>::new(control);
    search.run(graph.links(), target, highest, |_, _| false)?;
    Ok(search.distances())
}

/// How short a path can be that does not turn straight back, with all variables at their lower bounds.
///
/// The lowest walk over an arc (v,w) often returns to v at once, and then says little about the paths
/// over that arc. On a two-way ring nearly every arc would seem able to win.
pub(super) struct SecondDistances<T> {
    /// The next node of each on a shortest path.
    next: Vec<NodeId>,
    /// For each node, a lower bound on its paths that start otherwise; `None` if there are none.
    second: Vec<Option<T>>,
}

impl<T: Scalar> SecondDistances<T> {
    pub(super) fn new(graph: &Separated<T>, target: NodeId, control: &Control) -> Result<Self> {
        // The shortest-path tree at the lower bounds.
        let mut search = Dijkstra::<T>::new(control);
        let mut nearest_first = Vec::new();
        search.run(
            graph.links(),
            target,
            |head, arc| graph.is_open(head, target).then_some(&arc.weight.lowest),
            |node, _| {
                nearest_first.push(node);
                false
            },
        )?;
        let distances = search.distances();
        let next_of = |node| search.parent(node).map_or(target, |parent| parent.node);
        let next: Vec<NodeId> = graph.links().nodes().map(next_of).collect();

        let mut pace = Pace::new(control);
        let mut second = vec![None; graph.node_count()];
        // An arc from v to a child w of v in that tree goes on with the second distance of w. Any
        // other goes on with the first. Children are farther out, so theirs is ready in time.
        for are_to_children in [false, true] {
            for &head in nearest_first.iter().rev() {
                pace.advance(1)?;
                let rest = if are_to_children { &second } else { &distances };
                let Some(rest) = rest[head.index()].clone() else { continue };
                for arc in graph.entering(head, target) {
                    let is_to_child = next[head.index()] == arc.far;
                    if is_to_child == are_to_children && next[arc.far.index()] != head {
                        lower(&mut second[arc.far.index()], arc.weight.lowest.plus(&rest));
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

/// Lowers an entry to `value`, where `None` is infinity.
#[inline]
fn lower<T: Scalar>(entry: &mut Option<T>, value: T) {
    if entry.as_ref().is_none_or(|known| value < *known) {
        *entry = Some(value);
    }
}
