use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::potentials::Potentials;
use crate::algebra::MinPlus;
use crate::graph::{ArcId, Tree};
use crate::linear::{Affine, Point};
use crate::number::{Field, Rational};
use crate::parametric::{Instance, with_tuned};
use crate::paths::detours;
use crate::polyhedra::{Constraint, Feasibility, System};

/// `Some($body)` if the variables are separated, with `$potentials` bound to the cell's polytrope.
macro_rules! as_polytrope {
    ($cell:expr, $potentials:ident => $body:expr) => {
        $cell.instance.tuned.as_ref().map(|tuned| with_tuned!(tuned, graph => {
            let $potentials = Potentials::new(graph, &$cell.tree);
            $body
        }))
    };
}

/// A tree, and the part of the box where it is optimal (Lemma 8).
///
/// Each method computes its answer when it is called. With separated variables the cell is a
/// polytrope, which one Kleene star decides; otherwise the simplex method does.
///
/// ```
/// use tropath::prelude::*;
///
/// let network = tropath::paper::families::example_9();
/// let solver = Solver::new(&network)?;
/// let mut conflicts = Vec::new();
/// for tree in solver.trees("a")? {
///     conflicts.extend(solver.cell(&tree?)?.conflict());
/// }
/// assert_eq!(conflicts, ["c needs x >= 3, d needs x <= 1"]);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone)]
pub struct Cell<'a, Q = Rational> {
    instance: Arc<Instance<'a, Q>>,
    tree: Tree,
}

impl<'a, Q: Field> Cell<'a, Q> {
    /// For a tree of this instance's graph.
    pub(crate) fn new(instance: &Arc<Instance<'a, Q>>, tree: Tree) -> Self {
        Self { instance: Arc::clone(instance), tree }
    }

    /// The tree.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The distance of each node along the tree.
    pub fn distances(&self) -> Vec<MinPlus<Affine<Q>>> {
        self.tree
            .distances(self.instance.network.graph())
            .expect("the tree was checked, and fractions do not overflow")
    }

    /// The sides of the box, and then the [`conditions`](Self::conditions).
    pub fn inequalities(&self) -> System<Q> {
        self.instance.sides.and(self.conditions().into_iter().map(|(_, condition)| condition))
    }

    /// The inequality `p_v ≤ d_vw + p_w` of each arc (v,w) for which the box does not imply it.
    pub fn conditions(&self) -> Vec<(ArcId, Constraint<Q>)> {
        if let Some(conditions) = as_polytrope!(self, cell => cell.conditions(&self.instance)) {
            return conditions;
        }
        let (network, distances) = (self.instance.network, self.distances());
        detours(network.graph(), &self.tree, &distances)
            .filter_map(|(arc, own, detour)| {
                Some((arc.id(), Constraint::at_most(own.finite()?, &detour)))
            })
            .filter(|(_, condition)| !network.parameters().implies(condition))
            .collect()
    }

    /// The dimension; `None` if the cell is empty.
    pub fn dimension(&self) -> Option<usize> {
        as_polytrope!(self, cell => cell.dimension())
            .unwrap_or_else(|| self.inequalities().find_dimension())
    }

    /// Whether the tree is optimal nowhere.
    pub fn is_empty(&self) -> bool {
        self.dimension().is_none()
    }

    /// Whether the cell has the dimension of the box.
    pub fn is_region(&self) -> bool {
        self.dimension() == Some(self.instance.origins.len())
    }

    /// The cell without redundant rows, as [`System::irredundant`] gives it. Sides of the box are
    /// among them.
    pub fn facets(&self) -> System<Q> {
        let facets = as_polytrope!(self, cell => cell.facets(&self.instance)).flatten();
        facets.unwrap_or_else(|| self.inequalities().find_irredundant()).sorted()
    }

    /// A point of the relative interior, with short coordinates; `None` if the cell is empty.
    pub fn interior_point(&self) -> Option<Point<Q>> {
        as_polytrope!(self, cell => cell.interior_point(&self.instance))
            .unwrap_or_else(|| self.inequalities().find_interior_point())
    }

    /// A point of the cell or the proof that it has none, which
    /// [`check`](crate::polyhedra::check) verifies against the [`inequalities`](Self::inequalities).
    pub fn certificate(&self) -> Feasibility<Q> {
        as_polytrope!(self, cell => cell.certificate(&self.instance))
            .unwrap_or_else(|| self.inequalities().decide())
    }

    /// Why the cell is empty, if it is: what some nodes need for their choice to be right, and
    /// which cannot all hold.
    pub fn conflict(&self) -> Option<String> {
        let Feasibility::Infeasible(multipliers) = self.certificate() else { return None };
        let (graph, sides) = (self.instance.network.graph(), self.instance.sides.constraints());
        let of_box = sides.iter().map(|side| format!("the box has {side:#}"));
        let need =
            |(arc, condition)| format!("{} needs {condition:#}", graph.name(graph.arc(arc).tail()));
        let rows =
            of_box.chain(self.conditions().into_iter().map(need)).zip(multipliers).enumerate();
        let used = rows.filter(|(_, (_, multiplier))| multiplier.sign().is_ne());
        Some(
            used.sorted_by_key(|(place, _)| *place < sides.len())
                .map(|(_, (row, _))| row)
                .join(", "),
        )
    }
}

impl<Q> fmt::Debug for Cell<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cell").field("tree", &self.tree).finish_non_exhaustive()
    }
}

/// The [`facets`](Cell::facets).
impl<Q: Field> fmt::Display for Cell<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.facets().fmt(f)
    }
}
