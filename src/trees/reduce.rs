//! Contracting the nodes that have no choice, before the search starts.
//!
//! A node with one useful arc has it in every tree, so each arc into that node may as well continue
//! along it. This can make loops and beaten parallel arcs, and dropping those can leave further nodes
//! with one arc. Invariant: the trees of the graph are those of what is left, plus the fixed arcs.

use crate::Result;
use crate::algebra::{Monoid, Order};
use crate::control::Pace;
use crate::graph::{ArcId, NodeId, Tree};

/// An arc of the graph, continued through contracted nodes up to `head`.
#[derive(Debug, Clone)]
pub(super) struct Shortcut<W> {
    pub(super) id: ArcId,
    pub(super) tail: NodeId,
    pub(super) head: NodeId,
    pub(super) weight: W,
}

/// The arcs that leave each node.
type Leaving<W> = Vec<Vec<Shortcut<W>>>;

/// The arcs that leave each node, and the nodes that reach the target, nearest first.
pub(super) fn reaching<W, I: Iterator<Item = (ArcId, NodeId, W)>>(
    nodes: usize,
    target: NodeId,
    entering: impl Fn(NodeId) -> I,
    pace: &mut Pace,
) -> Result<(Leaving<W>, Vec<NodeId>)> {
    let mut leaving: Vec<Vec<Shortcut<W>>> = std::iter::repeat_with(Vec::new).take(nodes).collect();
    let mut order = vec![target];
    let mut visited = 0;
    while let Some(&head) = order.get(visited) {
        visited += 1;
        for (id, tail, weight) in entering(head).filter(|&(_, tail, _)| tail != target) {
            pace.advance(1)?;
            if leaving[tail.index()].is_empty() {
                order.push(tail);
            }
            leaving[tail.index()].push(Shortcut { id, tail, head, weight });
        }
    }
    Ok((leaving, order))
}

/// Puts each node that has a single arc into `tree`, and leads the other arcs past it. Returns the
/// arcs that remain, by tail. With `order`, an arc goes if a parallel one is at most as long.
pub(super) fn contract<W: Monoid>(
    mut leaving: Leaving<W>,
    nearest_first: &[NodeId],
    order: Option<&impl Order<W>>,
    tree: &mut Tree,
    pace: &mut Pace,
) -> Result<Vec<Shortcut<W>>> {
    let mut contracted = Contracted { onward: vec![None; leaving.len()], path: Vec::new() };
    // Farthest first, so that a dead-end street folds up in one round.
    let mut open: Vec<NodeId> = nearest_first[1..].iter().rev().copied().collect();
    let mut may_contract = true;
    loop {
        let before = open.len();
        for node in std::mem::take(&mut open) {
            let arcs = &mut leaving[node.index()];
            pace.advance(arcs.len())?;
            for arc in arcs.iter_mut() {
                contracted.extend(arc);
            }
            arcs.retain(|arc| arc.head != node);
            if let Some(order) = order {
                drop_beaten_parallels(arcs, order, pace)?;
            }
            if may_contract && arcs.len() == 1 {
                let only = arcs.remove(0);
                tree.set(node, only.id);
                contracted.onward[node.index()] = Some(Jump { to: only.head, weight: only.weight });
            } else {
                open.push(node);
            }
        }
        if open.len() == before {
            return Ok(leaving.into_iter().flatten().collect());
        }
        // Rounds that each gain a few nodes would take quadratic time. After such a round, a
        // last one only leads the arcs past the contracted nodes.
        may_contract = 256 * (before - open.len()) >= before;
    }
}

/// The way from a contracted node to a later node on its path.
#[derive(Clone)]
struct Jump<W> {
    to: NodeId,
    weight: W,
}

/// The forest of the contracted nodes: a union–find structure with weights.
struct Contracted<W> {
    /// `None` for a node that is not contracted.
    onward: Vec<Option<Jump<W>>>,
    /// Working memory: the contracted nodes that an arc passes.
    path: Vec<NodeId>,
}

impl<W: Monoid> Contracted<W> {
    /// Moves the head of `arc` to the first node that is not contracted.
    fn extend(&mut self, arc: &mut Shortcut<W>) {
        while let Some(jump) = &self.onward[arc.head.index()] {
            self.path.push(arc.head);
            arc.head = jump.to;
        }
        // Path compression, from the far end: `rest` is the distance from there to the new head.
        let mut rest = None;
        for node in self.path.drain(..).rev() {
            if let Some(jump) = &mut self.onward[node.index()] {
                if let Some(rest) = &rest {
                    *jump = Jump { to: arc.head, weight: jump.weight.plus(rest) };
                }
                rest = Some(jump.weight.clone());
            }
        }
        if let Some(rest) = rest {
            arc.weight = arc.weight.plus(&rest);
        }
    }
}

/// Of the arcs of one node that have the same head, keeps the minimal ones, and of tied ones the
/// first.
fn drop_beaten_parallels<W>(
    arcs: &mut Vec<Shortcut<W>>,
    order: &impl Order<W>,
    pace: &mut Pace,
) -> Result<()> {
    arcs.sort_unstable_by_key(|arc| (arc.head, arc.id));
    if arcs.windows(2).all(|pair| pair[0].head != pair[1].head) {
        return Ok(());
    }
    // The kept arcs from this place on have the head of the current one.
    let mut first_parallel = 0;
    for arc in std::mem::take(arcs) {
        if arcs.last().is_some_and(|last| last.head != arc.head) {
            first_parallel = arcs.len();
        }
        pace.advance(arcs.len() - first_parallel)?;
        if !arcs[first_parallel..].iter().any(|kept| order.at_most(&kept.weight, &arc.weight)) {
            arcs.extract_if(first_parallel.., |kept| order.at_most(&arc.weight, &kept.weight))
                .for_each(drop);
            arcs.push(arc);
        }
    }
    Ok(())
}
