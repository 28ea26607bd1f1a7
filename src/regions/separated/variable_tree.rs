//! How the variable arcs follow each other on the paths of a shortest-path tree.
//!
//! Index 0 stands for the target, and j + 1 for the arc of variable j. The parent of an index is
//! the next variable arc on the way to the target, or else 0. With each variable counted from its
//! lower bound, σ_a is the sum of the variables from a up to the root, so σ_0 = 0.

use crate::number::Scalar;
use crate::parametric::Separated;
use crate::polyhedra::Difference;

/// The indices of σ, as a tree with the root 0.
pub(super) struct VariableTree {
    positions: Vec<Position>,
    /// The indices that have been attached, each after its parent.
    pub(super) parents_first: Vec<usize>,
}

/// Where an index hangs. The depth is 0 for the root, and until an index is attached.
#[derive(Clone, Copy)]
struct Position {
    parent: usize,
    depth: usize,
}

impl VariableTree {
    /// The root alone, with room for the indices below `size`.
    pub(super) fn new(size: usize) -> Self {
        Self {
            positions: vec![Position { parent: 0, depth: 0 }; size],
            parents_first: Vec::with_capacity(size),
        }
    }

    pub(super) fn size(&self) -> usize {
        self.positions.len()
    }

    /// For a parent that the tree contains.
    pub(super) fn attach(&mut self, index: usize, parent: usize) {
        self.positions[index] = Position { parent, depth: self.positions[parent].depth + 1 };
        self.parents_first.push(index);
    }

    pub(super) fn contains(&self, index: usize) -> bool {
        index == 0 || self.positions[index].depth > 0
    }

    pub(super) fn parent(&self, index: usize) -> usize {
        self.positions[index].parent
    }

    /// The variables of `σ_a - σ_b`, each with whether it is added. They lie on the ways from a and
    /// from b up to their lowest common ancestor.
    pub(super) fn terms(&self, mut a: usize, mut b: usize) -> impl Iterator<Item = (usize, bool)> {
        std::iter::from_fn(move || {
            if a == b {
                return None;
            }
            let is_added = self.positions[a].depth >= self.positions[b].depth;
            let deeper = if is_added { &mut a } else { &mut b };
            let variable = *deeper - 1;
            *deeper = self.parent(*deeper);
            Some((variable, is_added))
        })
    }

    /// Whether a bound on a difference of two σ holds in the whole box. The difference is greatest
    /// where the added variables are at their upper bounds, and the others at their lower ones.
    #[inline]
    pub(super) fn box_implies<T: Scalar>(&self, graph: &Separated<T>, row: &Difference<T>) -> bool {
        let mut greatest = T::neutral();
        for (variable, is_added) in self.terms(row.from, row.to) {
            if is_added {
                let Some(width) = graph.width(variable as u32) else { return false };
                greatest = greatest.plus(width);
            }
        }
        greatest <= row.bound
    }
}
