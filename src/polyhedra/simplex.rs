//! The simplex method on bounded slacks, under Bland's rule.
//!
//! Each constraint has a slack, the value of its linear part, which is bounded above, or fixed
//! for an equation. A strict bound is lowered by an infinitesimal δ. The tableau writes each basic
//! unknown in terms of the others; a slack that is not basic sits at its bound. Always choosing
//! the least index is what rules out cycling.

use std::cmp::Ordering;

use super::sparse::Sparse;
use super::{Feasibility, Goal, Optimum, Relation, System};
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, quotient};

pub(super) fn solve<Q: Field>(system: &System<Q>) -> Feasibility<Q> {
    let mut tableau = Tableau::new(system, None);
    match tableau.satisfy() {
        Ok(()) => Feasibility::Feasible(tableau.point(&tableau.small_enough())),
        Err(multipliers) => Feasibility::Infeasible(multipliers),
    }
}

pub(super) fn optimize<Q: Field>(system: &System<Q>, goal: &Goal<Q>) -> Optimum<Q> {
    let objective = goal.to_maximize();
    let mut tableau = Tableau::new(system, Some(&objective));
    if let Err(multipliers) = tableau.satisfy() {
        return Optimum::Infeasible(multipliers);
    }
    let outcome = tableau.improve();
    let point = tableau.point(&tableau.small_enough());
    if let Err(ray) = outcome {
        return Optimum::Unbounded { point, ray };
    }
    let last = tableau.rows.len() - 1;
    let best = &tableau.values[tableau.basic[last]];
    let value = goal.oriented(&best.real.plus(objective.constant_term()));
    let multipliers = tableau.multipliers(&tableau.rows[last]);
    if best.delta.sign().is_eq() {
        Optimum::Attained { value, point, multipliers }
    } else {
        Optimum::Approached { value, point, limit: tableau.point(&Q::neutral()), multipliers }
    }
}

/// `real + delta * δ`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Nudged<Q> {
    real: Q,
    delta: Q,
}

impl<Q: Field> Nudged<Q> {
    fn zero() -> Self {
        Self { real: Q::neutral(), delta: Q::neutral() }
    }

    fn minus(&self, other: &Self) -> Self {
        Self { real: self.real.minus(&other.real), delta: self.delta.minus(&other.delta) }
    }

    fn over(&self, divisor: &Q) -> Self {
        Self { real: quotient(&self.real, divisor), delta: quotient(&self.delta, divisor) }
    }

    fn add_multiple(&mut self, factor: &Q, other: &Self) {
        for (own, step) in [(&mut self.real, &other.real), (&mut self.delta, &other.delta)] {
            if step.sign().is_ne() {
                *own = own.plus(&step.times(factor));
            }
        }
    }
}

struct Bound<Q> {
    value: Nudged<Q>,
    is_fixed: bool,
}

/// The unknowns are the variables, then the slacks, then the objective if there is one.
struct Tableau<'a, Q> {
    variables: Vec<&'a Variable>,
    bounds: Vec<Bound<Q>>,
    values: Vec<Nudged<Q>>,
    rows: Vec<Sparse<Q>>,
    basic: Vec<usize>,
}

impl<'a, Q: Field> Tableau<'a, Q> {
    fn new(system: &'a System<Q>, objective: Option<&Affine<Q>>) -> Self {
        let variables: Vec<&Variable> = system.variables().collect();
        let bounds = system.constraints().iter().map(|constraint| {
            let delta = Q::integer(-i64::from(constraint.relation() == Relation::Less));
            let value = Nudged { real: constraint.form().constant_term().negated(), delta };
            Bound { value, is_fixed: constraint.relation() == Relation::Equal }
        });
        let forms =
            system.constraints().iter().map(|constraint| constraint.form()).chain(objective);
        let rows: Vec<Sparse<Q>> = forms.map(|form| Sparse::of(form, &variables)).collect();
        let unknowns = variables.len() + rows.len();
        let basic = (variables.len()..unknowns).collect();
        Self {
            variables,
            bounds: bounds.collect(),
            values: vec![Nudged::zero(); unknowns],
            rows,
            basic,
        }
    }

    fn bound(&self, unknown: usize) -> Option<&Bound<Q>> {
        self.bounds.get(unknown.checked_sub(self.variables.len())?)
    }

    /// The first unknown in `row` that can move the row's value in the direction `wanted`.
    fn lever(&self, row: usize, wanted: Ordering) -> Option<&(usize, Q)> {
        self.rows[row].0.iter().find(|(unknown, slope)| {
            self.bound(*unknown).is_none_or(|bound| !bound.is_fixed && slope.sign() != wanted)
        })
    }

    /// Brings every slack within its bound, or returns the multipliers that refute the system.
    fn satisfy(&mut self) -> Result<(), Vec<Q>> {
        loop {
            let violated = self.basic.iter().enumerate().filter_map(|(row, &unknown)| {
                let bound = self.bound(unknown)?;
                let wanted = bound.value.cmp(&self.values[unknown]);
                (wanted.is_lt() || (wanted.is_gt() && bound.is_fixed))
                    .then_some((unknown, row, wanted))
            });
            let Some((slack, row, wanted)) = violated.min() else { return Ok(()) };
            let Some(&(entering, _)) = self.lever(row, wanted) else {
                let mut multipliers = self.multipliers(&self.rows[row]);
                multipliers[slack - self.variables.len()] = Q::integer(-1);
                return Err(if wanted.is_lt() {
                    multipliers.iter().map(Q::negated).collect()
                } else {
                    multipliers
                });
            };
            self.pivot(row, entering);
        }
    }

    /// Raises the objective as far as it goes, or returns a ray along which it never stops.
    fn improve(&mut self) -> Result<(), Point<Q>> {
        while let Some((entering, gain)) = self.lever(self.rows.len() - 1, Ordering::Greater) {
            let (entering, direction) = (*entering, Q::integer(gain.sign() as i64));
            let rate =
                |row: usize| self.rows[row].get(entering).map(|slope| slope.times(&direction));
            let blockers = self.basic.iter().enumerate().filter_map(|(row, &unknown)| {
                let (bound, rate) = (self.bound(unknown)?, rate(row)?);
                let room = bound.value.minus(&self.values[unknown]).over(&rate);
                (rate.sign().is_gt() || bound.is_fixed).then_some((room, unknown, row))
            });
            let Some((_, _, row)) = blockers.min() else {
                let moves = |unknown| match self.basic.iter().position(|&basic| basic == unknown) {
                    Some(row) => rate(row),
                    None => (unknown == entering).then(|| direction.clone()),
                };
                return Err(self.coordinates(|unknown| moves(unknown).unwrap_or_else(Q::neutral)));
            };
            self.pivot(row, entering);
        }
        Ok(())
    }

    /// Moves `entering` until the slack of `row` is at its bound, and swaps their roles.
    fn pivot(&mut self, row: usize, entering: usize) {
        let leaving = std::mem::replace(&mut self.basic[row], entering);
        let target = self.bounds[leaving - self.variables.len()].value.clone();
        let mut solved = std::mem::replace(&mut self.rows[row], Sparse(Vec::new()));
        let slope = solved.remove(entering).expect("the entering unknown occurs in its row");
        let step = target.minus(&self.values[leaving]).over(&slope);
        self.values[leaving] = target;
        self.values[entering].add_multiple(&Q::integer(1), &step);

        solved.add_multiple(&Q::integer(-1), &Sparse(vec![(leaving, Q::integer(1))]));
        solved.scale(&slope.inverse().negated());
        for (other, &unknown) in self.rows.iter_mut().zip(&self.basic) {
            if let Some(slope) = other.remove(entering) {
                self.values[unknown].add_multiple(&slope, &step);
                other.add_multiple(&slope, &solved);
            }
        }
        self.rows[row] = solved;
    }

    /// The coefficients of the slacks in a row.
    fn multipliers(&self, row: &Sparse<Q>) -> Vec<Q> {
        row.to_dense(self.variables.len() + self.bounds.len()).split_off(self.variables.len())
    }

    /// A positive number that can stand for δ.
    fn small_enough(&self) -> Q {
        let (mut delta, half) = (Q::integer(1), Q::from_small(1, 2));
        for (bound, value) in self.bounds.iter().zip(&self.values[self.variables.len()..]) {
            let room = bound.value.minus(value);
            while room.delta.sign().is_lt()
                && room.real.plus(&room.delta.times(&delta)).sign().is_lt()
            {
                delta = delta.times(&half);
            }
        }
        delta
    }

    fn point(&self, delta: &Q) -> Point<Q> {
        self.coordinates(|unknown| {
            self.values[unknown].real.plus(&self.values[unknown].delta.times(delta))
        })
    }

    fn coordinates(&self, value: impl Fn(usize) -> Q) -> Point<Q> {
        self.variables
            .iter()
            .enumerate()
            .map(|(unknown, &variable)| (variable.clone(), value(unknown)))
            .collect()
    }
}
