//! The simplex method on bounded slacks, under Bland's rule.
//!
//! Each constraint has a slack, the value of its linear part, which is bounded above, or fixed
//! for an equation. A strict bound is lowered by an infinitesimal δ. The tableau writes each basic
//! unknown in terms of the others; a slack that is not basic sits at its bound. Always choosing
//! the least index is what rules out cycling.

use std::cmp::Ordering;

use super::{Nudged, small_enough};
use crate::control::Pace;
use crate::linear::{Affine, Variable};
use crate::number::Field;
use crate::polyhedra::sparse::Sparse;
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Result};

struct Bound<Q> {
    /// That of its constraint in the system.
    place: usize,
    value: Nudged<Q>,
    is_fixed: bool,
}

/// The unknowns are the variables, then the objective, then the slacks in the order of admission.
pub(super) struct Tableau<'a, Q> {
    pub(super) variables: Vec<&'a Variable>,
    constraints: &'a [Constraint<Q>],
    bounds: Vec<Bound<Q>>,
    values: Vec<Nudged<Q>>,
    /// The first is the objective's.
    rows: Vec<Sparse<Q>>,
    basic: Vec<usize>,
    /// The row of each variable that is basic. Having no bound, it stays there.
    solved: Vec<Option<usize>>,
    pace: Pace,
}

impl<'a, Q: Field> Tableau<'a, Q> {
    /// A tableau without constraints.
    pub(super) fn new(
        system: &'a System<Q>,
        objective: Option<&Affine<Q>>,
        control: &Control,
    ) -> Self {
        let variables: Vec<&Variable> = system.variables().collect();
        Self {
            constraints: system.constraints(),
            bounds: Vec::new(),
            values: vec![Nudged::zero(); variables.len() + 1],
            rows: vec![objective.map_or(Sparse(Vec::new()), |form| Sparse::of(form, &variables))],
            basic: vec![variables.len()],
            solved: vec![None; variables.len()],
            variables,
            pace: Pace::new(control),
        }
    }

    /// Adds the constraints in these places of the system, and tells whether there were any.
    pub(super) fn admit(&mut self, places: impl IntoIterator<Item = usize>) -> Result<bool> {
        let before = self.rows.len();
        for place in places {
            let (form, relation) =
                (self.constraints[place].form(), self.constraints[place].relation());
            let (mut row, mut value) = (Sparse::of(form, &self.variables), Nudged::zero());
            self.pace.advance(1)?;
            let solved: Vec<_> =
                row.0.extract_if(.., |(variable, _)| self.solved[*variable].is_some()).collect();
            for (variable, slope) in solved {
                self.pace.advance(row.0.len())?;
                value.add_multiple(&slope, &self.values[variable]);
                self.solved[variable].inspect(|&own| row.add_multiple(&slope, &self.rows[own]));
            }
            let delta = Q::integer(-i64::from(relation == Relation::Less));
            let bound = Nudged { real: form.constant_term().negated(), delta };
            self.bounds.push(Bound { place, value: bound, is_fixed: relation == Relation::Equal });
            self.basic.push(self.values.len());
            self.values.push(value);
            self.rows.push(row);
        }
        Ok(self.rows.len() > before)
    }

    fn first_slack(&self) -> usize {
        self.variables.len() + 1
    }

    fn bound(&self, unknown: usize) -> Option<&Bound<Q>> {
        self.bounds.get(unknown.checked_sub(self.first_slack())?)
    }

    /// The first unknown in `row` that can move the row's value in the direction `wanted`.
    fn lever(&self, row: usize, wanted: Ordering) -> Option<&(usize, Q)> {
        self.rows[row].0.iter().find(|(unknown, slope)| {
            self.bound(*unknown).is_none_or(|bound| !bound.is_fixed && slope.sign() != wanted)
        })
    }

    /// Brings every slack within its bound, or returns the multipliers that refute the system.
    pub(super) fn satisfy(&mut self) -> Result<Option<Vec<Q>>> {
        loop {
            let violated = self.basic.iter().enumerate().filter_map(|(row, &unknown)| {
                let bound = self.bound(unknown)?;
                let wanted = bound.value.cmp(&self.values[unknown]);
                (wanted.is_lt() || (wanted.is_gt() && bound.is_fixed))
                    .then_some((unknown, row, wanted))
            });
            let Some((slack, row, wanted)) = violated.min() else { return Ok(None) };
            let Some(&(entering, _)) = self.lever(row, wanted) else {
                let mut multipliers = self.multipliers(&self.rows[row]);
                multipliers[self.bounds[slack - self.first_slack()].place] = Q::integer(-1);
                return Ok(Some(if wanted.is_lt() {
                    multipliers.iter().map(Q::negated).collect()
                } else {
                    multipliers
                }));
            };
            self.pivot(row, entering)?;
        }
    }

    /// Raises the objective as far as it goes, or returns a ray along which it never stops.
    pub(super) fn improve(&mut self) -> Result<Option<Vec<Q>>> {
        while let Some((entering, gain)) = self.lever(0, Ordering::Greater) {
            let (entering, direction) = (*entering, Q::integer(gain.sign() as i64));
            let rate =
                |row: usize| self.rows[row].get(entering).map(|slope| slope.times(&direction));
            let blockers = self.basic.iter().enumerate().filter_map(|(row, &unknown)| {
                let (bound, rate) = (self.bound(unknown)?, rate(row)?);
                let room = bound.value.minus(&self.values[unknown]).over(&rate);
                (rate.sign().is_gt() || bound.is_fixed).then_some((room.into_key(), unknown, row))
            });
            let Some((_, _, row)) = blockers.min() else {
                let moves = |unknown| match self.basic.iter().position(|&basic| basic == unknown) {
                    Some(row) => rate(row),
                    None => (unknown == entering).then(|| direction.clone()),
                };
                return Ok(Some(
                    (0..self.variables.len())
                        .map(|unknown| moves(unknown).unwrap_or_else(Q::neutral))
                        .collect(),
                ));
            };
            self.pivot(row, entering)?;
        }
        Ok(None)
    }

    /// Moves `entering` until the slack of `row` is at its bound, and swaps their roles.
    fn pivot(&mut self, row: usize, entering: usize) -> Result<()> {
        let leaving = std::mem::replace(&mut self.basic[row], entering);
        let target = self.bounds[leaving - self.first_slack()].value.clone();
        let mut solved = std::mem::replace(&mut self.rows[row], Sparse(Vec::new()));
        let slope = solved.remove(entering).expect("the entering unknown occurs in its row");
        let step = target.minus(&self.values[leaving]).over(&slope);
        self.values[leaving] = target;
        self.values[entering].add_multiple(&Q::integer(1), &step);

        solved.add_multiple(&Q::integer(-1), &Sparse(vec![(leaving, Q::integer(1))]));
        solved.scale(&slope.inverse().negated());
        for (other, &unknown) in self.rows.iter_mut().zip(&self.basic) {
            if let Some(slope) = other.remove(entering) {
                self.pace.advance(solved.0.len())?;
                self.values[unknown].add_multiple(&slope, &step);
                other.add_multiple(&slope, &solved);
            }
        }
        self.rows[row] = solved;
        if let Some(solved) = self.solved.get_mut(entering) {
            *solved = Some(row);
        }
        self.pace.advance(self.rows.len())
    }

    /// The objective's value without its constant, and the multipliers that bound it.
    pub(super) fn objective(&self) -> (Nudged<Q>, Vec<Q>) {
        (self.values[self.variables.len()].clone(), self.multipliers(&self.rows[0]))
    }

    /// The coefficients of the slacks in a row, for each constraint of the system.
    fn multipliers(&self, row: &Sparse<Q>) -> Vec<Q> {
        let mut multipliers = vec![Q::neutral(); self.constraints.len()];
        for (unknown, slope) in &row.0 {
            self.bound(*unknown).inspect(|bound| multipliers[bound.place] = slope.clone());
        }
        multipliers
    }

    /// A positive number that can stand for δ.
    pub(super) fn small_enough(&self) -> Q {
        let slacks = &self.values[self.first_slack()..];
        small_enough(self.bounds.iter().zip(slacks).map(|(bound, slack)| bound.value.minus(slack)))
    }

    /// The variables, with a number for δ.
    pub(super) fn place(&self, delta: &Q) -> Vec<Q> {
        let values = self.values[..self.variables.len()].iter();
        values.map(|value| value.at(delta)).collect()
    }
}
