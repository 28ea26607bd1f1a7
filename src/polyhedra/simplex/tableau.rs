//! The simplex method on bounded slacks, under Bland's rule.
//!
//! Each constraint has a slack, the value of its linear part, which is bounded above, or fixed
//! for an equation. A strict bound is lowered by an infinitesimal δ. The tableau writes each basic
//! unknown in terms of the others; a slack that is not basic sits at its bound. Always choosing
//! the least index is what rules out cycling.
//!
//! Invariant: the values satisfy the equation of each row, and only a basic slack can be beyond its
//! bound. [`Tableau::satisfy`] is the first phase, and [`Tableau::improve`] the second.

use std::cmp::Ordering;

use super::{Nudged, small_enough};
use crate::control::Pace;
use crate::linear::{Affine, Variable};
use crate::number::Field;
use crate::polyhedra::sparse::Sparse;
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Result};

/// The row of the tableau in which the objective is basic. Having no bound, it stays there.
const OBJECTIVE_ROW: usize = 0;

/// What a constraint asks of its slack: to be at most `value`, or equal to it.
struct SlackBound<Q> {
    /// That of its constraint in the system.
    place: usize,
    value: Nudged<Q>,
    is_fixed: bool,
}

/// A basic slack that is beyond its bound.
struct Violation {
    slack: usize,
    row: usize,
    /// The way in which it has to move.
    wanted: Ordering,
}

/// A simplex tableau. The unknowns are the variables, then the objective, then the slacks in the
/// order of admission.
pub(super) struct Tableau<'a, Q> {
    pub(super) variables: Vec<&'a Variable>,
    constraints: &'a [Constraint<Q>],
    /// For each slack.
    bounds: Vec<SlackBound<Q>>,
    /// For each unknown.
    values: Vec<Nudged<Q>>,
    /// Each is a basic unknown, as a combination of those that are not basic.
    rows: Vec<Sparse<Q>>,
    /// The basic unknown of each row.
    basic: Vec<usize>,
    /// The row of each variable that is basic. Having no bound, it stays there.
    row_of_variable: Vec<Option<usize>>,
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
            rows: vec![objective.map_or_else(Sparse::zero, |form| Sparse::of(form, &variables))],
            basic: vec![variables.len()],
            row_of_variable: vec![None; variables.len()],
            variables,
            pace: Pace::new(control),
        }
    }

    /// Adds the constraints in these places of the system, and tells whether there were any.
    pub(super) fn admit(&mut self, places: impl IntoIterator<Item = usize>) -> Result<bool> {
        let before = self.rows.len();
        for place in places {
            let form = self.constraints[place].form();
            let relation = self.constraints[place].relation();
            self.pace.advance(1)?;

            // Replace each basic variable by its row. The other variables are still zero.
            let mut row = Sparse::of(form, &self.variables);
            let mut value = Nudged::zero();
            let basic_terms: Vec<_> = row
                .entries
                .extract_if(.., |(variable, _)| self.row_of_variable[*variable].is_some())
                .collect();
            for (variable, slope) in basic_terms {
                self.pace.advance(row.len())?;
                value.add_multiple(&slope, &self.values[variable]);
                if let Some(defining) = self.row_of_variable[variable] {
                    row.add_multiple(&slope, &self.rows[defining]);
                }
            }

            let delta = Q::integer(-i64::from(relation == Relation::Less));
            let bound = Nudged { real: form.constant_term().negated(), delta };
            self.bounds.push(SlackBound {
                place,
                value: bound,
                is_fixed: relation == Relation::Equal,
            });
            self.basic.push(self.values.len());
            self.values.push(value);
            self.rows.push(row);
        }
        Ok(self.rows.len() > before)
    }

    fn first_slack(&self) -> usize {
        self.variables.len() + 1
    }

    /// `None` unless the unknown is a slack.
    fn bound(&self, unknown: usize) -> Option<&SlackBound<Q>> {
        self.bounds.get(unknown.checked_sub(self.first_slack())?)
    }

    /// The first unknown in `row` that can move the row's value in the direction `wanted`, with its
    /// coefficient. A variable moves either way, and the slack of an inequality only down.
    fn entering(&self, row: usize, wanted: Ordering) -> Option<&(usize, Q)> {
        self.rows[row].entries.iter().find(|(unknown, slope)| {
            self.bound(*unknown).is_none_or(|bound| !bound.is_fixed && slope.sign() != wanted)
        })
    }

    /// Brings every slack within its bound, or returns the multipliers that refute the system.
    pub(super) fn satisfy(&mut self) -> Result<Option<Vec<Q>>> {
        while let Some(violation) = self.first_violation() {
            let Some(&(entering, _)) = self.entering(violation.row, violation.wanted) else {
                return Ok(Some(self.refutation(&violation)));
            };
            self.pivot(violation.row, entering)?;
        }
        Ok(None)
    }

    /// That of the least slack.
    fn first_violation(&self) -> Option<Violation> {
        let violations = self.basic.iter().enumerate().filter_map(|(row, &slack)| {
            let bound = self.bound(slack)?;
            let wanted = bound.value.cmp(&self.values[slack]);
            let is_violated = wanted.is_lt() || (wanted.is_gt() && bound.is_fixed);
            is_violated.then_some(Violation { slack, row, wanted })
        });
        violations.min_by_key(|violation| violation.slack)
    }

    /// The multipliers for a violation that no unknown can lessen. Its row is then an identity
    /// between slacks that their bounds contradict.
    fn refutation(&self, violation: &Violation) -> Vec<Q> {
        let mut multipliers = self.multipliers(&self.rows[violation.row]);
        multipliers[self.bounds[violation.slack - self.first_slack()].place] = Q::integer(-1);
        if violation.wanted.is_lt() {
            multipliers.iter().map(Q::negated).collect()
        } else {
            multipliers
        }
    }

    /// Raises the objective as far as it goes, or returns a ray along which it never stops.
    pub(super) fn improve(&mut self) -> Result<Option<Vec<Q>>> {
        while let Some(&(entering, ref gain)) = self.entering(OBJECTIVE_ROW, Ordering::Greater) {
            let direction = Q::integer(gain.sign() as i64);
            let Some(row) = self.ratio_test(entering, &direction) else {
                return Ok(Some(self.ray(entering, &direction)));
            };
            self.pivot(row, entering)?;
        }
        Ok(None)
    }

    /// How fast the basic unknown of `row` changes as `entering` moves in a direction ±1; `None` if
    /// it does not.
    fn rate(&self, row: usize, entering: usize, direction: &Q) -> Option<Q> {
        self.rows[row].get(entering).map(|slope| slope.times(direction))
    }

    /// The row whose slack reaches its bound first as `entering` moves. Ties go to the least slack.
    fn ratio_test(&self, entering: usize, direction: &Q) -> Option<usize> {
        let blockers = self.basic.iter().enumerate().filter_map(|(row, &slack)| {
            let bound = self.bound(slack)?;
            let rate = self.rate(row, entering, direction)?;
            if !(rate.sign().is_gt() || bound.is_fixed) {
                return None;
            }
            let room = bound.value.minus(&self.values[slack]).over(&rate);
            Some((room.into_key(), slack, row))
        });
        blockers.min().map(|(_, _, row)| row)
    }

    /// How fast each variable changes as `entering` moves.
    fn ray(&self, entering: usize, direction: &Q) -> Vec<Q> {
        let rate = |variable: usize| match self.row_of_variable[variable] {
            Some(row) => self.rate(row, entering, direction).unwrap_or_else(Q::neutral),
            None if variable == entering => direction.clone(),
            None => Q::neutral(),
        };
        (0..self.variables.len()).map(rate).collect()
    }

    /// Moves `entering` until the slack of `row` is at its bound, and swaps their roles.
    fn pivot(&mut self, row: usize, entering: usize) -> Result<()> {
        let leaving = std::mem::replace(&mut self.basic[row], entering);
        let mut solved = std::mem::replace(&mut self.rows[row], Sparse::zero());
        let slope = solved.remove(entering).expect("the entering unknown occurs in its row");

        // Take the step.
        let target = self.bounds[leaving - self.first_slack()].value.clone();
        let step = target.minus(&self.values[leaving]).over(&slope);
        self.values[leaving] = target;
        self.values[entering].add_multiple(&Q::integer(1), &step);

        // Solve the row for `entering`, and put that into the other rows.
        solved.add_multiple(&Q::integer(-1), &Sparse::unit(leaving));
        solved.scale(&slope.inverse().negated());
        for (other, &unknown) in self.rows.iter_mut().zip(&self.basic) {
            if let Some(slope) = other.remove(entering) {
                self.pace.advance(solved.len())?;
                self.values[unknown].add_multiple(&slope, &step);
                other.add_multiple(&slope, &solved);
            }
        }
        self.rows[row] = solved;
        if entering < self.variables.len() {
            self.row_of_variable[entering] = Some(row);
        }
        self.pace.advance(self.rows.len())
    }

    /// The objective's value without its constant, and the multipliers that bound it.
    pub(super) fn objective(&self) -> (Nudged<Q>, Vec<Q>) {
        (self.values[self.variables.len()].clone(), self.multipliers(&self.rows[OBJECTIVE_ROW]))
    }

    /// The coefficients of the slacks in a row, for each constraint of the system.
    fn multipliers(&self, row: &Sparse<Q>) -> Vec<Q> {
        let mut multipliers = vec![Q::neutral(); self.constraints.len()];
        for (unknown, slope) in &row.entries {
            if let Some(bound) = self.bound(*unknown) {
                multipliers[bound.place] = slope.clone();
            }
        }
        multipliers
    }

    /// A positive number that can stand for δ.
    pub(super) fn small_enough(&self) -> Q {
        let slacks = &self.values[self.first_slack()..];
        small_enough(self.bounds.iter().zip(slacks).map(|(bound, slack)| bound.value.minus(slack)))
    }

    /// The variables, with a number for δ.
    pub(super) fn point(&self, delta: &Q) -> Vec<Q> {
        let values = self.values[..self.variables.len()].iter();
        values.map(|value| value.at(delta)).collect()
    }
}
