//! The shape of a solution set: its dimension, its interior and its facets.

use super::{Constraint, Feasibility, Goal, Optimum, Relation, System};
use crate::Result;
use crate::algebra::Semigroup;
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, between, quotient};

impl<Q: Field> System<Q> {
    /// The dimension of the solution set; `None` if it is empty.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.check_size().map(|()| self.find_dimension())
    }

    /// A point of the relative interior: it meets no inequality with equality, unless all
    /// solutions do. `None` if there is no solution.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    pub fn interior_point(&self) -> Result<Option<Point<Q>>> {
        self.check_size().map(|()| self.find_interior_point())
    }

    /// The same set, described by independent equations and by inequalities of which none follows
    /// from the rest. For a closed set those are its facets. An empty set becomes `0 <= -1`.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    pub fn irredundant(&self) -> Result<Self> {
        self.check_size().map(|()| self.find_irredundant())
    }

    pub(crate) fn find_dimension(&self) -> Option<usize> {
        let (open, _) = self.relative_interior()?;
        Some(self.variables().len() - open.independent_equations().len())
    }

    pub(crate) fn find_interior_point(&self) -> Option<Point<Q>> {
        self.relative_interior().map(|(open, point)| open.centred(point))
    }

    pub(crate) fn find_irredundant(&self) -> Self {
        let Some((open, _)) = self.relative_interior() else { return self.contradiction() };
        let equations = open.independent_equations();
        let matters = |candidate: &Constraint<Q>, others: &[Constraint<Q>]| {
            let rest = equations.iter().chain(others).cloned();
            self.with_constraints(rest.chain([candidate.violated()])).decide().is_feasible()
        };
        // Among many rows, a first pass with small programs drops most of the redundant ones.
        let is_long = self.constraints().len() > 8 * (self.variables().len() + 2);
        let mut kept = Vec::new();
        for (own, open) in self.constraints().iter().zip(open.constraints()) {
            if open.relation() != Relation::Equal && (!is_long || matters(own, &kept)) {
                kept.push(own.normalized());
            }
        }
        for place in (0..kept.len()).rev() {
            let candidate = kept.remove(place);
            if matters(&candidate, &kept) {
                kept.insert(place, candidate);
            }
        }
        self.with_constraints(equations.into_iter().chain(kept))
    }

    /// `0 <= -1`, in the same space.
    pub(crate) fn contradiction(&self) -> Self {
        self.with_constraints([Constraint::new(1.into(), Relation::AtMost)])
    }

    /// Whether the solution set is bounded, as the empty set is.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    pub fn is_bounded(&self) -> Result<bool> {
        for variable in self.variables() {
            for goal in [Goal::Maximize, Goal::Minimize] {
                if matches!(
                    self.optimize(&goal(variable.clone().into()))?,
                    Optimum::Unbounded { .. }
                ) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The same rows as a description of the relative interior, and a point of it.
    fn relative_interior(&self) -> Option<(Self, Point<Q>)> {
        self.decide().into_point()?;
        let open = |c: &Constraint<Q>| {
            if c.relation() == Relation::Equal {
                c.clone()
            } else {
                c.with_relation(Relation::Less)
            }
        };
        let mut system = self.with_constraints(self.constraints().iter().map(open));
        loop {
            let multipliers = match system.decide() {
                Feasibility::Feasible(point) => return Some((system, point)),
                Feasibility::Infeasible(multipliers) => multipliers,
            };
            // These rows sum to zero and none is positive at a solution, so each is zero there.
            let settle = |(c, multiplier): (&Constraint<Q>, &Q)| {
                if multiplier.sign().is_eq() { c.clone() } else { c.with_relation(Relation::Equal) }
            };
            system =
                system.with_constraints(system.constraints().iter().zip(&multipliers).map(settle));
        }
    }

    /// A maximal independent subset of the equations, by Gaussian elimination.
    fn independent_equations(&self) -> Vec<Constraint<Q>> {
        let (mut echelon, mut independent) = (Vec::<Affine<Q>>::new(), Vec::new());
        for equation in self.constraints().iter().filter(|c| c.relation() == Relation::Equal) {
            let rest = echelon.iter().fold(equation.form().clone(), |rest, pivot| {
                let (variable, lead) = &pivot.terms()[0];
                let factor =
                    rest.coefficient(variable).map_or(Q::neutral(), |slope| quotient(slope, lead));
                rest.plus(&pivot.times(&factor.negated()))
            });
            if !rest.is_constant() {
                echelon.push(rest);
                independent.push(equation.normalized());
            }
        }
        independent
    }

    /// Moves a point of this relatively open set to round numbers in its middle, axis by axis.
    pub(crate) fn centred(&self, mut point: Point<Q>) -> Point<Q> {
        for variable in self.variables() {
            let (lower, upper) = self.range(&point, variable);
            point.insert(variable.clone(), between(lower.as_ref(), upper.as_ref()));
        }
        point
    }

    /// The ends of the segment in which one coordinate of a solution can move.
    pub(crate) fn range(&self, point: &Point<Q>, variable: &Variable) -> (Option<Q>, Option<Q>) {
        let side = |above| {
            self.constraints().iter().filter_map(move |constraint| {
                let slope = constraint.form().coefficient(variable)?;
                let applies =
                    slope.sign().is_gt() == above || constraint.relation() == Relation::Equal;
                let value = applies.then(|| constraint.form().evaluate(point).ok())??;
                Some(point.get(variable)?.minus(&quotient(&value, slope)))
            })
        };
        (side(false).max(), side(true).min())
    }
}
