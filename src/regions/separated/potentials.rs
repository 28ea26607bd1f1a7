//! With separated variables, a tree's cell is a polytrope.
//!
//! Count each variable from its lower bound, and let σ_j be the sum of the variables on the path
//! that starts with the variable arc j and then follows the tree; σ_0 = 0. Each distance is a
//! number plus one σ, so each inequality of the cell and each side of the box bounds a difference
//! of two. Only the variables that some inequality mentions get a potential.

use itertools::Itertools;

use crate::algebra::{self, Monoid, Semigroup};
use crate::graph::{ArcId, Tree};
use crate::linear::{Affine, Point};
use crate::number::{Field, Scalar, between};
use crate::parametric::Separated;
use crate::polyhedra::{Constraint, Difference, Polytrope, Relation, System, negative_cycle};
use crate::regions::Instance;
use crate::{Control, Result};

/// Indices of σ as a tree: each has as its parent the next variable arc on its path, or else 0.
struct Chains {
    parent: Vec<usize>,
    depth: Vec<usize>,
}

impl Chains {
    /// The variables of `σ_a - σ_b`, each with whether it is added.
    fn terms(&self, mut a: usize, mut b: usize) -> impl Iterator<Item = (usize, bool)> + Clone {
        std::iter::from_fn(move || {
            let is_added = (a != b).then(|| self.depth[a] >= self.depth[b])?;
            let deeper = if is_added { &mut a } else { &mut b };
            Some((std::mem::replace(deeper, self.parent[*deeper]) - 1, is_added))
        })
    }
}

pub(in crate::regions) struct Potentials<'a, T> {
    graph: &'a Separated<T>,
    chains: Chains,
    /// By arc, in the indices of σ.
    conditions: Vec<(ArcId, Difference<T>)>,
    /// The indices of σ that the conditions need, parents first.
    needed: Vec<usize>,
    /// For each index of σ its potential: its own, or that of its nearest needed ancestor.
    places: Vec<usize>,
}

impl<'a, T: Scalar> Potentials<'a, T> {
    pub(in crate::regions) fn new(graph: &'a Separated<T>, tree: &Tree) -> Self {
        let (target, size) = (tree.target(), graph.variable_count() + 1);
        let mut chains = Chains { parent: vec![0; size], depth: vec![0; size] };
        let mut distances = vec![(T::neutral(), 0); graph.node_count()];
        let (mut outward, mut parents_first, mut detours) = (vec![target], Vec::new(), Vec::new());
        let mut visited = 0;
        while let Some(&head) = outward.get(visited) {
            visited += 1;
            let (rest, onward) = distances[head.index()].clone();
            for arc in graph.entering(head, target) {
                let first = arc.variable.map_or(onward, |variable| variable as usize + 1);
                if first != onward {
                    (chains.parent[first], chains.depth[first]) =
                        (onward, chains.depth[onward] + 1);
                    parents_first.push(first);
                }
                let distance = (arc.lowest.plus(&rest), first);
                if tree.arc(arc.tail) == Some(arc.id) {
                    distances[arc.tail.index()] = distance;
                    outward.push(arc.tail);
                } else {
                    detours.push((arc.id, arc.tail, distance));
                }
            }
        }

        let (mut conditions, mut is_needed) = (Vec::new(), vec![false; size]);
        for (arc, tail, (length, to)) in detours {
            let (own, from) = &distances[tail.index()];
            let (terms, bound) = (chains.terms(*from, to), length.sub(own));
            let add = |sum: T, (variable, _): (usize, bool)| {
                Some(sum.plus(graph.widths.0[variable].as_ref()?))
            };
            let greatest =
                terms.clone().filter(|&(_, is_added)| is_added).try_fold(T::neutral(), add);
            if greatest.is_none_or(|greatest| greatest > bound) {
                terms.for_each(|(variable, _)| is_needed[variable + 1] = true);
                conditions.push((arc, Difference { from: *from, to, bound }));
            }
        }
        conditions.sort_unstable_by_key(|(arc, _)| *arc);

        let (mut needed, mut places) = (Vec::new(), vec![0; size]);
        for index in parents_first {
            needed.extend(is_needed[index].then_some(index));
            places[index] =
                if is_needed[index] { needed.len() } else { places[chains.parent[index]] };
        }
        Self { graph, chains, conditions, needed, places }
    }

    fn is_needed(&self, index: usize) -> bool {
        self.places[index] != self.places[self.chains.parent[index]]
    }

    fn placed(&self, Difference { from, to, bound }: &Difference<T>) -> Difference<T> {
        Difference { from: self.places[*from], to: self.places[*to], bound: bound.clone() }
    }

    /// The lower side of a variable, and its upper side if it has one.
    fn sides(&self, index: usize) -> impl Iterator<Item = Difference<T>> + use<T> {
        let (own, parent) = (self.places[index], self.places[self.chains.parent[index]]);
        let upper = self.graph.widths.0[index - 1].clone().map(|bound| Difference {
            from: own,
            to: parent,
            bound,
        });
        std::iter::once(Difference { from: parent, to: own, bound: T::neutral() }).chain(upper)
    }

    /// The conditions, and then the sides that matter.
    fn differences(&self) -> Vec<Difference<T>> {
        let conditions = self.conditions.iter().map(|(_, difference)| self.placed(difference));
        conditions.chain(self.needed.iter().flat_map(|&index| self.sides(index))).collect()
    }

    pub(in crate::regions) fn polytrope(&self, control: &Control) -> Result<Option<Polytrope<T>>> {
        Polytrope::new(self.needed.len() + 1, &self.differences(), control)
    }

    pub(in crate::regions) fn dimension(&self, polytrope: &Polytrope<T>) -> usize {
        polytrope.dimension() + self.graph.variable_count() - self.needed.len()
    }

    fn constraint<Q: Field>(
        &self,
        instance: &Instance<Q>,
        difference: &Difference<T>,
    ) -> Constraint<Q> {
        let terms = self.chains.terms(difference.from, difference.to);
        let form =
            self.graph.to_affine(&instance.origins, &T::neutral().sub(&difference.bound), terms);
        Constraint::new(form, Relation::AtMost)
    }

    pub(in crate::regions) fn conditions<Q: Field>(
        &self,
        instance: &Instance<Q>,
    ) -> Vec<(ArcId, Constraint<Q>)> {
        self.conditions
            .iter()
            .map(|(arc, difference)| (*arc, self.constraint(instance, difference)))
            .collect()
    }

    /// The irredundant rows, unless the cell is flat: then they are not unique.
    pub(in crate::regions) fn facets<Q: Field>(
        &self,
        polytrope: &Polytrope<T>,
        instance: &Instance<Q>,
    ) -> Option<System<Q>> {
        if polytrope.dimension() < self.needed.len() {
            return None;
        }
        let sides = (1..self.places.len())
            .flat_map(|index| self.sides(index).map(move |side| (index, side)));
        let sides = sides.zip(instance.sides.constraints());
        let sides =
            sides.filter(|((index, side), _)| !self.is_needed(*index) || polytrope.has_facet(side));
        let conditions =
            self.conditions.iter().map(|(_, difference)| (self.placed(difference), difference));
        let conditions = conditions.filter(|(placed, _)| polytrope.has_facet(placed));
        let conditions = conditions.unique_by(|(placed, _)| (placed.from, placed.to));
        let conditions = conditions.map(|(_, difference)| self.constraint(instance, difference));
        Some(instance.sides.with_constraints(sides.map(|(_, side)| side.clone()).chain(conditions)))
    }

    /// Fixes the potentials in turn. The star gives the exact range of each, given the earlier ones.
    pub(in crate::regions) fn interior_point<Q: Field>(
        &self,
        polytrope: &Polytrope<T>,
        instance: &Instance<Q>,
        control: &Control,
    ) -> Result<Point<Q>> {
        let greatest = |a, b| {
            polytrope.greatest(a, b).map(|bound| bound.unscaled::<Q>(self.graph.denominator))
        };
        let (mut point, mut fixed) = (instance.centre().clone(), vec![Q::neutral()]);
        for (own, &index) in (1..).zip(&self.needed) {
            control.advance(1)?;
            let (variable, origin) = &instance.origins[index - 1];
            let shift = origin.minus(&fixed[self.places[self.chains.parent[index]]]);
            let lower = algebra::greatest(
                (0..own).filter_map(|other| Some(fixed[other].minus(&greatest(other, own)?))),
            );
            let upper = algebra::least(
                (0..own).filter_map(|other| Some(fixed[other].plus(&greatest(own, other)?))),
            );
            let [lower, upper] = [lower, upper].map(|end| end.map(|end| end.plus(&shift)));
            let value = between(lower.as_ref(), upper.as_ref());
            fixed.push(value.minus(&shift));
            point.insert(variable.clone(), value);
        }

        Ok(point)
    }

    /// The multipliers come from a negative cycle: 1 for each of its conditions, and for the sides
    /// of the box whatever cancels the variables that remain.
    pub(in crate::regions) fn refutation<Q: Field>(
        &self,
        instance: &Instance<Q>,
        control: &Control,
    ) -> Result<Vec<Q>> {
        let cycle = negative_cycle(self.needed.len() + 1, &self.differences(), control)?;
        let used = cycle.iter().filter_map(|&place| self.conditions.get(place));
        let sum = used.fold(Affine::neutral(), |sum, (_, row)| {
            sum.plus(self.constraint(instance, row).form())
        });
        let cancelling = |side: &Constraint<Q>| {
            let (variable, slope) = &side.form().terms()[0];
            sum.coefficient(variable)
                .map_or(Q::neutral(), |rest| rest.times(slope).negated().max(Q::neutral()))
        };
        let conditions =
            (0..self.conditions.len()).map(|place| Q::integer(cycle.contains(&place).into()));
        Ok(instance.sides.constraints().iter().map(cancelling).chain(conditions).collect())
    }
}
