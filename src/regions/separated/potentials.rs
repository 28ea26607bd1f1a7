//! With separated variables, a tree's cell is a polytrope.
//!
//! Count each variable from its lower bound, and let σ_j be the sum of the variables on the path
//! that starts with the variable arc j and then follows the tree; σ_0 = 0. Each distance is a
//! number plus one σ, so each inequality of the cell and each side of the box bounds a difference
//! of two. This is the claim of `docs/algorithms.md`, "Cells are polytropes".
//!
//! Only the variables that some inequality mentions are *needed*, and get a potential. So there are
//! two numberings: an *index* counts all σ, and a *potential* counts the needed ones.
//!
//! The way back of a two-way edge has a σ of its own. The conditions are then still right, but the
//! cell is only a slice of their polytrope.

use super::variable_tree::VariableTree;
use crate::algebra::{Monoid, Semigroup};
use crate::cache::Cache;
use crate::control::Pace;
use crate::graph::{ArcId, Tree};
use crate::linear::Affine;
use crate::number::{Field, Rational, Scalar, reduced};
use crate::parametric::Separated;
use crate::polyhedra::{Constraint, Difference, Polytrope, Pyramids, Relation, solve_differences};
use crate::regions::Instance;
use crate::{Control, Result};

/// A cell as a system of differences of potentials, with the way back to the variables.
pub(in crate::regions) struct Potentials<'a, T> {
    graph: &'a Separated<T>,
    variables: VariableTree,
    /// The inequalities that the box does not imply, between indices, each with its arc.
    conditions: Vec<(ArcId, Difference<T>)>,
    /// The index of each potential from 1 on, parents first.
    needed: Vec<usize>,
    /// The potential of each index if it is needed, or else that of its nearest needed ancestor.
    potential_of: Vec<usize>,
}

/// The length `lowest + σ_index` of a path.
#[derive(Clone)]
struct PathLength<T> {
    lowest: T,
    index: usize,
}

impl<'a, T: Scalar> Potentials<'a, T> {
    /// The cell of any tree, by a pass over all arcs.
    pub(in crate::regions) fn new(graph: &'a Separated<T>, tree: &Tree) -> Self {
        // From the target outward, find d_vw + p_w for each arc. On the tree that is p_v.
        let target = tree.target();
        let mut variables = VariableTree::new(graph.varying_count() + 1);
        let mut distances = vec![PathLength { lowest: T::neutral(), index: 0 }; graph.node_count()];
        let mut detours = Vec::new();
        let mut outward = vec![target];
        let mut visited = 0;
        while let Some(&head) = outward.get(visited) {
            visited += 1;
            let rest = distances[head.index()].clone();
            for arc in graph.entering(head, target) {
                let index =
                    arc.weight.variable.map_or(rest.index, |variable| variable as usize + 1);
                if index != rest.index {
                    variables.attach(index, rest.index);
                }
                let length = PathLength { lowest: arc.weight.lowest.plus(&rest.lowest), index };
                if tree.arc(arc.far) == Some(arc.id) {
                    distances[arc.far.index()] = length;
                    outward.push(arc.far);
                } else {
                    detours.push((arc.id, arc.far, length));
                }
            }
        }

        // Each other arc asks for p_v ≤ d_vw + p_w.
        let mut conditions = Vec::with_capacity(32);
        for (arc, tail, detour) in detours {
            let distance = &distances[tail.index()];
            let bound = detour.lowest.minus(&distance.lowest);
            let condition = Difference { from: distance.index, to: detour.index, bound };
            if !variables.box_implies(graph, &condition) {
                conditions.push((arc, condition));
            }
        }
        conditions.sort_by_key(|(arc, _)| *arc);
        Self::of_conditions(graph, variables, conditions)
    }

    /// Gives a potential to each variable that these conditions mention.
    pub(super) fn of_conditions(
        graph: &'a Separated<T>,
        mut variables: VariableTree,
        conditions: Vec<(ArcId, Difference<T>)>,
    ) -> Self {
        // This runs for every region, so one list first holds the marks and then the potentials.
        const MENTIONED: usize = usize::MAX;
        let mut potential_of = vec![0; variables.size()];
        for (_, condition) in &conditions {
            for (variable, _) in variables.terms(condition.from, condition.to) {
                potential_of[variable + 1] = MENTIONED;
            }
        }
        let mut needed = std::mem::take(&mut variables.parents_first);
        let mut last_potential = 0;
        needed.retain(|&index| {
            let is_needed = potential_of[index] == MENTIONED;
            if is_needed {
                last_potential += 1;
                potential_of[index] = last_potential;
            } else {
                potential_of[index] = potential_of[variables.parent(index)];
            }
            is_needed
        });
        Self { graph, variables, conditions, needed, potential_of }
    }

    pub(super) fn graph(&self) -> &'a Separated<T> {
        self.graph
    }

    /// The variable of each potential from 1 on, and the next potential on its way to the target.
    pub(super) fn needed_variables(&self) -> impl Iterator<Item = (usize, usize)> {
        self.needed.iter().map(|&index| (index - 1, self.parent_potential(index)))
    }

    /// The variables of a difference of indices, each with whether it is added.
    pub(super) fn terms(&self, row: &Difference<T>) -> impl Iterator<Item = (usize, bool)> {
        self.variables.terms(row.from, row.to)
    }

    fn parent_potential(&self, index: usize) -> usize {
        self.potential_of[self.variables.parent(index)]
    }

    fn is_needed(&self, index: usize) -> bool {
        self.potential_of[index] != self.parent_potential(index)
    }

    /// A difference of indices as one of potentials.
    fn in_potentials(&self, Difference { from, to, bound }: &Difference<T>) -> Difference<T> {
        let bound = bound.clone();
        Difference { from: self.potential_of[*from], to: self.potential_of[*to], bound }
    }

    /// The width of the interval of this index's variable, if it is bounded.
    fn width(&self, index: usize) -> Option<&T> {
        self.graph.widths.0[index - 1].as_ref()
    }

    /// The lower side of a variable, and its upper side if it has one, in potentials.
    fn sides(&self, index: usize) -> impl Iterator<Item = Difference<T>> + use<T> {
        let child = self.potential_of[index];
        let parent = self.parent_potential(index);
        let lower = Difference { from: parent, to: child, bound: T::neutral() };
        let upper =
            self.width(index).cloned().map(|bound| Difference { from: child, to: parent, bound });
        std::iter::once(lower).chain(upper)
    }

    /// The conditions, and then the sides of the needed variables, in potentials.
    fn differences(&self) -> Vec<Difference<T>> {
        let mut rows = Vec::with_capacity(self.conditions.len() + 2 * self.needed.len());
        rows.extend(self.conditions.iter().map(|(_, condition)| self.in_potentials(condition)));
        for &index in &self.needed {
            rows.extend(self.sides(index));
        }
        rows
    }

    /// The Kleene star of the differences; `None` if the cell is empty.
    pub(in crate::regions) fn polytrope(&self, control: &Control) -> Result<Option<Polytrope<T>>> {
        Polytrope::new(self.needed.len() + 1, &self.differences(), control)
    }

    /// The cell is the product of its polytrope with the intervals of the other variables.
    pub(in crate::regions) fn dimension(&self, polytrope: &Polytrope<T>) -> usize {
        polytrope.dimension() + self.graph.variable_count() - self.needed.len()
    }

    /// A difference of indices as an inequality in the network's variables.
    pub(super) fn constraint<Q: Field>(
        &self,
        instance: &Instance<Q>,
        difference: &Difference<T>,
    ) -> Constraint<Q> {
        let terms = self.terms(difference);
        let form = self.graph.to_affine(&instance.origins, &difference.bound.negated(), terms);
        Constraint::new(form, Relation::AtMost)
    }

    /// The conditions in the network's variables.
    pub(in crate::regions) fn conditions<Q: Field>(
        &self,
        instance: &Instance<Q>,
        control: &Control,
    ) -> Result<Vec<(ArcId, Constraint<Q>)>> {
        let mut pace = Pace::new(control);
        let mut conditions = Vec::with_capacity(self.conditions.len());
        for (arc, difference) in &self.conditions {
            let condition = self.constraint(instance, difference);
            pace.advance(1 + condition.form().terms().len())?;
            conditions.push((*arc, condition));
        }
        Ok(conditions)
    }

    /// Appends the places, among all sides of the box, of those that are facets of a region.
    pub(super) fn push_box_facets(&self, polytrope: &Polytrope<T>, places: &mut Vec<usize>) {
        let mut place = 0;
        for index in 1..self.variables.size() {
            let is_free = !self.is_needed(index);
            for side in self.sides(index) {
                if is_free || polytrope.has_facet(&side) {
                    places.push(place);
                }
                place += 1;
            }
        }
    }

    /// The conditions that are facets of a region, each once.
    pub(super) fn walls(&self, polytrope: &Polytrope<T>) -> impl Iterator<Item = &Difference<T>> {
        let size = polytrope.size();
        let mut is_given = vec![false; size * size];
        let is_new_facet = move |condition: &&Difference<T>| {
            let row = self.in_potentials(condition);
            let entry = row.from * size + row.to;
            if is_given[entry] || !polytrope.has_facet(&row) {
                return false;
            }
            is_given[entry] = true;
            true
        };
        self.conditions.iter().map(|(_, condition)| condition).filter(is_new_facet)
    }

    /// The cell's share of a bounded box. The map from the variables to the potentials keeps
    /// volumes, so it is the polytrope's volume over the product of the needed widths.
    pub(in crate::regions) fn probability(
        &self,
        cache: &Cache<Rational>,
        control: &Control,
    ) -> Result<Rational> {
        let Some(polytrope) = self.polytrope(control)? else { return Ok(Rational::neutral()) };
        // Both volumes are in the scaled numbers, so the scale cancels.
        let of_cell = Pyramids::new(polytrope, cache, control).volume(&self.differences(), 1)?;
        let widths = self.needed.iter().filter_map(|&index| self.width(index));
        let of_box =
            widths.fold(Rational::integer(1), |product, width| product.times(&width.unscaled(1)));
        Ok(reduced(of_cell.numer() * of_box.denom(), of_cell.denom() * of_box.numer()))
    }

    /// Farkas multipliers for an empty cell: one for each side of the box, then one for each
    /// condition. The conditions on a negative cycle get 1, and the sides get whatever cancels the
    /// variables in the sum of those conditions.
    pub(in crate::regions) fn refutation<Q: Field>(
        &self,
        instance: &Instance<Q>,
        control: &Control,
    ) -> Result<Vec<Q>> {
        let cycle = solve_differences(self.needed.len() + 1, &self.differences(), control)?
            .expect_err("the cell is empty");
        let mut sum = Affine::neutral();
        for (_, condition) in cycle.iter().filter_map(|&place| self.conditions.get(place)) {
            control.advance(1)?;
            sum = sum.plus(self.constraint(instance, condition).form());
        }
        let cancelling = |side: &Constraint<Q>| {
            let (variable, slope) = &side.form().terms()[0];
            match sum.coefficient(variable) {
                Some(coefficient) => coefficient.times(slope).negated().max(Q::neutral()),
                None => Q::neutral(),
            }
        };
        let of_sides = instance.sides.constraints().iter().map(cancelling);
        let of_conditions =
            (0..self.conditions.len()).map(|place| Q::integer(cycle.contains(&place).into()));
        Ok(of_sides.chain(of_conditions).collect())
    }
}
