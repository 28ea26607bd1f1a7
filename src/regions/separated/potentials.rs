//! With separated variables, a tree's cell is a polytrope.
//!
//! Count each variable from its lower bound, and let σ_j be the sum of the variables on the path
//! that starts with the variable arc j and then follows the tree; σ_0 = 0. Each distance is a
//! number plus one σ, so each inequality of the cell and each side of the box bounds a difference
//! of two. Only the variables that some inequality mentions get a potential.
//!
//! The way back of a two-way edge has a σ of its own. The conditions are then still right, but the
//! cell is only a slice of their polytrope.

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

/// Indices of σ as a tree: each has as its parent the next variable arc on its path, or else 0.
pub(super) struct Chains {
    /// The parent and the depth of each.
    links: Vec<(usize, usize)>,
    parents_first: Vec<usize>,
}

impl Chains {
    pub(super) fn new(size: usize) -> Self {
        Self { links: vec![(0, 0); size], parents_first: Vec::with_capacity(size) }
    }

    pub(super) fn attach(&mut self, index: usize, parent: usize) {
        self.links[index] = (parent, self.links[parent].1 + 1);
        self.parents_first.push(index);
    }

    pub(super) fn has(&self, index: usize) -> bool {
        index == 0 || self.links[index].1 > 0
    }

    fn parent(&self, index: usize) -> usize {
        self.links[index].0
    }

    /// The variables of `σ_a - σ_b`, each with whether it is added.
    fn terms(&self, mut a: usize, mut b: usize) -> impl Iterator<Item = (usize, bool)> + Clone {
        std::iter::from_fn(move || {
            let is_added = (a != b).then(|| self.links[a].1 >= self.links[b].1)?;
            let deeper = if is_added { &mut a } else { &mut b };
            Some((std::mem::replace(deeper, self.parent(*deeper)) - 1, is_added))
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
        let (target, size) = (tree.target(), graph.varying_count() + 1);
        let mut chains = Chains::new(size);
        let mut distances = vec![(T::neutral(), 0); graph.node_count()];
        let (mut outward, mut detours) = (vec![target], Vec::new());
        let mut visited = 0;
        while let Some(&head) = outward.get(visited) {
            visited += 1;
            let (rest, onward) = distances[head.index()].clone();
            for arc in graph.entering(head, target) {
                let first = arc.weight.variable.map_or(onward, |variable| variable as usize + 1);
                if first != onward {
                    chains.attach(first, onward);
                }
                let distance = (arc.weight.lowest.plus(&rest), first);
                if tree.arc(arc.far) == Some(arc.id) {
                    distances[arc.far.index()] = distance;
                    outward.push(arc.far);
                } else {
                    detours.push((arc.id, arc.far, distance));
                }
            }
        }

        let rows = detours.into_iter().map(|(arc, tail, (length, to))| {
            let (own, from) = &distances[tail.index()];
            (arc, Difference { from: *from, to, bound: length.minus(own) })
        });
        let mut potentials = Self::of_rows(graph, chains, rows);
        potentials.conditions.sort_by_key(|(arc, _)| *arc);
        potentials
    }

    /// Keeps the rows that the box does not imply.
    pub(super) fn of_rows(
        graph: &'a Separated<T>,
        mut chains: Chains,
        rows: impl Iterator<Item = (ArcId, Difference<T>)>,
    ) -> Self {
        let (mut conditions, mut places) = (Vec::with_capacity(32), vec![0; chains.links.len()]);
        rows.for_each(|(arc, row)| {
            let terms = chains.terms(row.from, row.to);
            let add = |sum: T, (variable, _): (usize, bool)| {
                Some(sum.plus(graph.width(variable as u32)?))
            };
            let greatest =
                terms.clone().filter(|&(_, is_added)| is_added).try_fold(T::neutral(), add);
            if greatest.is_none_or(|greatest| greatest > row.bound) {
                terms.for_each(|(variable, _)| places[variable + 1] = 1);
                conditions.push((arc, row));
            }
        });
        let (mut needed, mut count) = (std::mem::take(&mut chains.parents_first), 0);
        needed.retain(|&index| {
            let is_needed = places[index] == 1;
            count += usize::from(is_needed);
            places[index] = if is_needed { count } else { places[chains.parent(index)] };
            is_needed
        });
        Self { graph, chains, conditions, needed, places }
    }

    pub(super) fn graph(&self) -> &'a Separated<T> {
        self.graph
    }

    /// The variable of each potential from 1 on, and the potential before it on its path.
    pub(super) fn needed_variables(&self) -> impl Iterator<Item = (usize, usize)> {
        self.needed.iter().map(|&index| (index - 1, self.places[self.chains.parent(index)]))
    }

    /// The variables of a row in the indices of σ, each with whether it is added.
    pub(super) fn terms(&self, row: &Difference<T>) -> impl Iterator<Item = (usize, bool)> {
        self.chains.terms(row.from, row.to)
    }

    fn is_needed(&self, index: usize) -> bool {
        self.places[index] != self.places[self.chains.parent(index)]
    }

    fn placed(&self, Difference { from, to, bound }: &Difference<T>) -> Difference<T> {
        Difference { from: self.places[*from], to: self.places[*to], bound: bound.clone() }
    }

    /// The lower side of a variable, and its upper side if it has one.
    fn sides(&self, index: usize) -> impl Iterator<Item = Difference<T>> + use<T> {
        let (own, parent) = (self.places[index], self.places[self.chains.parent(index)]);
        let upper = self.graph.widths.0[index - 1].clone().map(|bound| Difference {
            from: own,
            to: parent,
            bound,
        });
        std::iter::once(Difference { from: parent, to: own, bound: T::neutral() }).chain(upper)
    }

    /// The conditions, and then the sides that matter.
    fn differences(&self) -> Vec<Difference<T>> {
        let mut rows = Vec::with_capacity(self.conditions.len() + 2 * self.needed.len());
        rows.extend(self.conditions.iter().map(|(_, difference)| self.placed(difference)));
        self.needed.iter().for_each(|&index| rows.extend(self.sides(index)));
        rows
    }

    pub(in crate::regions) fn polytrope(&self, control: &Control) -> Result<Option<Polytrope<T>>> {
        Polytrope::new(self.needed.len() + 1, &self.differences(), control)
    }

    pub(in crate::regions) fn dimension(&self, polytrope: &Polytrope<T>) -> usize {
        polytrope.dimension() + self.graph.variable_count() - self.needed.len()
    }

    pub(super) fn constraint<Q: Field>(
        &self,
        instance: &Instance<Q>,
        difference: &Difference<T>,
    ) -> Constraint<Q> {
        let terms = self.terms(difference);
        let form = self.graph.to_affine(&instance.origins, &difference.bound.negated(), terms);
        Constraint::new(form, Relation::AtMost)
    }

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

    /// The places of the sides of the box that are facets of a region.
    pub(super) fn for_each_box_facet(&self, polytrope: &Polytrope<T>, mut take: impl FnMut(usize)) {
        let mut place = 0;
        for index in 1..self.places.len() {
            let is_free = !self.is_needed(index);
            self.sides(index).for_each(|side| {
                if is_free || polytrope.has_facet(&side) {
                    take(place);
                }
                place += 1;
            });
        }
    }

    /// The conditions that are facets of a region, each once.
    pub(super) fn walls(&self, polytrope: &Polytrope<T>) -> impl Iterator<Item = &Difference<T>> {
        let mut is_known = vec![false; polytrope.size().pow(2)];
        self.conditions.iter().map(|(_, row)| row).filter(move |row| {
            let placed = self.placed(row);
            polytrope.has_facet(&placed)
                && !std::mem::replace(
                    &mut is_known[placed.from * polytrope.size() + placed.to],
                    true,
                )
        })
    }

    /// The map from the variables to the potentials keeps volumes.
    pub(in crate::regions) fn probability(
        &self,
        cache: &Cache<Rational>,
        control: &Control,
    ) -> Result<Rational> {
        let Some(polytrope) = self.polytrope(control)? else { return Ok(Rational::neutral()) };
        let (volume, scale) =
            Pyramids::new(polytrope, cache, control).volume(&self.differences(), 1)?.into_raw();
        let widths = self.needed.iter().filter_map(|index| self.graph.widths.0[index - 1].as_ref());
        let (whole, parts) = widths
            .fold(Rational::integer(1), |product, own| product.times(&own.unscaled(1)))
            .into_raw();
        Ok(reduced(volume * parts, scale * whole))
    }

    /// The multipliers come from a negative cycle: 1 for each of its conditions, and for the sides
    /// of the box whatever cancels the variables that remain.
    pub(in crate::regions) fn refutation<Q: Field>(
        &self,
        instance: &Instance<Q>,
        control: &Control,
    ) -> Result<Vec<Q>> {
        let cycle = solve_differences(self.needed.len() + 1, &self.differences(), control)?
            .expect_err("the cell is empty");
        let used = cycle.iter().filter_map(|&place| self.conditions.get(place));
        let mut sum = Affine::neutral();
        for (_, row) in used {
            control.advance(1)?;
            sum = sum.plus(self.constraint(instance, row).form());
        }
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
