//! A cell for the simplex method: the product of a *base* with the intervals of the variables that
//! no condition mentions. Those may be thousands, and need no linear program.

use std::collections::HashSet;

use super::Instance;
use crate::linear::Variable;
use crate::number::Field;
use crate::polyhedra::{Constraint, Feasibility, System};
use crate::{Control, Result};

/// A cell, split into its base and its free variables.
pub(super) struct Prism<'a, Q> {
    instance: &'a Instance<'a, Q>,
    /// Those sides of the domain that are not free, and then the conditions.
    base: System<Q>,
    /// For each side of the domain, whether it is one of the box, for a variable outside the base.
    is_free: Vec<bool>,
}

impl<'a, Q: Field> Prism<'a, Q> {
    pub(super) fn new(instance: &'a Instance<'a, Q>, conditions: Vec<Constraint<Q>>) -> Self {
        let sides = instance.sides.constraints();
        let parameters = instance.network.parameters();
        // A side that the box does not imply comes from a cycle, and counts as a condition.
        let cuts = sides.iter().filter(|side| !parameters.implies(side));
        let mentioned: HashSet<&Variable> =
            cuts.chain(&conditions).flat_map(|row| row.form().variables()).collect();
        let is_free: Vec<bool> = sides
            .iter()
            .map(|side| !side.form().variables().any(|variable| mentioned.contains(variable)))
            .collect();
        let kept = sides.iter().zip(&is_free).filter(|(_, is_free)| !**is_free);
        let base = kept.map(|(side, _)| side.clone()).chain(conditions).collect();
        Self { instance, base, is_free }
    }

    /// `None` if the cell is empty.
    pub(super) fn dimension(&self, control: &Control) -> Result<Option<usize>> {
        let free = self.instance.sides.variables().len() - self.base.variables().len();
        Ok(self.base.find_dimension(control)?.map(|dimension| dimension + free))
    }

    /// For a cell that is not empty.
    pub(super) fn facets(&self, control: &Control) -> Result<System<Q>> {
        let sides = &self.instance.sides;
        let free = sides.constraints().iter().zip(&self.is_free).filter(|(_, is_free)| **is_free);
        let of_base = self.base.find_irredundant(control)?;
        let rows = free.map(|(side, _)| side).chain(of_base.constraints()).cloned();
        Ok(sides.with_constraints(rows).sorted())
    }

    /// A point of the relative interior, or a multiplier for each side and each condition.
    pub(super) fn certificate(&self, control: &Control) -> Result<Feasibility<Q>> {
        let of_base = match self.base.find_interior_point(control)? {
            Some(inside) => Feasibility::Feasible(inside),
            None => self.base.decide(control)?,
        };
        Ok(match of_base {
            Feasibility::Feasible(inside) => {
                let mut point = self.instance.centre().clone();
                for (variable, value) in &inside {
                    point.insert(variable.clone(), value.clone());
                }
                Feasibility::Feasible(point)
            }
            Feasibility::Infeasible(multipliers) => {
                let mut of_base = multipliers.into_iter();
                let of_side = |&is_free: &bool| {
                    if is_free {
                        Q::neutral()
                    } else {
                        of_base.next().expect("the base starts with these sides")
                    }
                };
                let mut multipliers: Vec<Q> = self.is_free.iter().map(of_side).collect();
                multipliers.extend(of_base);
                Feasibility::Infeasible(multipliers)
            }
        })
    }
}
