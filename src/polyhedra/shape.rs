//! The shape of a solution set: its dimension, its interior and its facets.

use super::{Constraint, Feasibility, Goal, Optimum, Relation, System};
use crate::algebra::{Semigroup, greatest, least};
use crate::control::Pace;
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, between, quotient};
use crate::{Control, Result};

impl<Q: Field> System<Q> {
    /// The dimension of the solution set; `None` if it is empty.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.dimension_with(&Control::new())
    }

    /// [`dimension`](Self::dimension), for work that may be stopped.
    pub fn dimension_with(&self, control: &Control) -> Result<Option<usize>> {
        self.check_size()?;
        self.find_dimension(control)
    }

    /// A point of the relative interior: it meets no inequality with equality, unless all
    /// solutions do. `None` if there is no solution.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    pub fn interior_point(&self) -> Result<Option<Point<Q>>> {
        self.interior_point_with(&Control::new())
    }

    /// [`interior_point`](Self::interior_point), for work that may be stopped.
    pub fn interior_point_with(&self, control: &Control) -> Result<Option<Point<Q>>> {
        self.check_size()?;
        self.find_interior_point(control)
    }

    /// The same set, described by independent equations and by inequalities of which none follows
    /// from the rest. For a closed set those are its facets. An empty set becomes `0 <= -1`.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    pub fn irredundant(&self) -> Result<Self> {
        self.irredundant_with(&Control::new())
    }

    /// [`irredundant`](Self::irredundant), for work that may be stopped.
    pub fn irredundant_with(&self, control: &Control) -> Result<Self> {
        self.check_size()?;
        self.find_irredundant(control)
    }

    pub(crate) fn find_dimension(&self, control: &Control) -> Result<Option<usize>> {
        let Some((open, _)) = self.relative_interior(control)? else { return Ok(None) };
        Ok(Some(self.variables().len() - open.independent_equations(control)?.len()))
    }

    pub(crate) fn find_interior_point(&self, control: &Control) -> Result<Option<Point<Q>>> {
        self.relative_interior(control)?
            .map(|(open, point)| open.centred(point, control))
            .transpose()
    }

    pub(crate) fn find_irredundant(&self, control: &Control) -> Result<Self> {
        let Some((open, _)) = self.relative_interior(control)? else {
            return Ok(self.contradiction());
        };
        let equations = open.independent_equations(control)?;
        let matters = |candidate: &Constraint<Q>, others: &[Constraint<Q>]| {
            let rest = equations.iter().chain(others).cloned();
            self.with_constraints(rest.chain([candidate.violated()])).has_point(control)
        };
        // Among many rows, a first pass with small programs drops most of the redundant ones.
        let mut kept = Vec::new();
        for (own, open) in self.constraints().iter().zip(open.constraints()) {
            if open.relation() != Relation::Equal && (!self.is_tall() || matters(own, &kept)?) {
                kept.push(own.normalized());
            }
        }
        for place in (0..kept.len()).rev() {
            let candidate = kept.remove(place);
            if matters(&candidate, &kept)? {
                kept.insert(place, candidate);
            }
        }
        Ok(self.with_constraints(equations.into_iter().chain(kept)))
    }

    pub(crate) fn has_point(&self, control: &Control) -> Result<bool> {
        Ok(self.decide(control)?.is_feasible())
    }

    /// Whether it has far more rows than variables.
    pub(super) fn is_tall(&self) -> bool {
        self.constraints().len() > 8 * (self.variables().len() + 2)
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
        self.is_bounded_with(&Control::new())
    }

    /// [`is_bounded`](Self::is_bounded), for work that may be stopped.
    pub fn is_bounded_with(&self, control: &Control) -> Result<bool> {
        for variable in self.variables() {
            for goal in [Goal::Maximize, Goal::Minimize] {
                if matches!(
                    self.optimize_with(&goal(variable.clone().into()), control)?,
                    Optimum::Unbounded { .. }
                ) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The same rows as a description of the relative interior, and a point of it.
    fn relative_interior(&self, control: &Control) -> Result<Option<(Self, Point<Q>)>> {
        if !self.has_point(control)? {
            return Ok(None);
        }
        let open = |c: &Constraint<Q>| {
            if c.relation() == Relation::Equal {
                c.clone()
            } else {
                c.with_relation(Relation::Less)
            }
        };
        let mut system = self.with_constraints(self.constraints().iter().map(open));
        loop {
            let multipliers = match system.decide(control)? {
                Feasibility::Feasible(point) => return Ok(Some((system, point))),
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
    fn independent_equations(&self, control: &Control) -> Result<Vec<Constraint<Q>>> {
        let (mut echelon, mut independent) = (Vec::<Affine<Q>>::new(), Vec::new());
        for equation in self.constraints().iter().filter(|c| c.relation() == Relation::Equal) {
            let rest = echelon.iter().try_fold(equation.form().clone(), |rest, pivot| {
                let (variable, lead) = &pivot.terms()[0];
                let factor =
                    rest.coefficient(variable).map_or(Q::neutral(), |slope| quotient(slope, lead));
                control.advance(1).map(|()| rest.plus(&pivot.times(&factor.negated())))
            })?;
            if !rest.is_constant() {
                echelon.push(rest);
                independent.push(equation.normalized());
            }
        }
        Ok(independent)
    }

    /// Moves a point of this relatively open set to round numbers in its middle, axis by axis.
    pub(crate) fn centred(&self, mut point: Point<Q>, control: &Control) -> Result<Point<Q>> {
        let mut pace = Pace::new(control);
        for (variable, rows) in self.variables().zip(self.rows_by_variable()) {
            let (lower, upper) = range_within(rows, &point, variable, &mut pace)?;
            point.insert(variable.clone(), between(lower.as_ref(), upper.as_ref()));
        }
        Ok(point)
    }

    /// The ends of the segment in which one coordinate of a solution can move.
    pub(crate) fn range(
        &self,
        point: &Point<Q>,
        variable: &Variable,
        control: &Control,
    ) -> Result<Ends<Q>> {
        range_within(self.constraints(), point, variable, &mut Pace::new(control))
    }

    /// The [`range`](Self::range) of each variable.
    pub(crate) fn ranges(&self, point: &Point<Q>, control: &Control) -> Result<Vec<Ends<Q>>> {
        let mut pace = Pace::new(control);
        let range = |(variable, rows)| range_within(rows, point, variable, &mut pace);
        self.variables().zip(self.rows_by_variable()).map(range).collect()
    }

    /// For each variable, the rows in which it occurs.
    fn rows_by_variable(&self) -> Vec<Vec<&Constraint<Q>>> {
        let variables: Vec<&Variable> = self.variables().collect();
        let mut rows = vec![Vec::new(); variables.len()];
        for row in self.constraints() {
            for variable in row.form().variables() {
                rows[variables.partition_point(|&other| other < variable)].push(row);
            }
        }
        rows
    }
}

/// The lower and the upper end of a segment; `None` is infinite.
type Ends<Q> = (Option<Q>, Option<Q>);

fn range_within<'a, Q: Field>(
    rows: impl IntoIterator<Item = &'a Constraint<Q>>,
    point: &Point<Q>,
    variable: &Variable,
    pace: &mut Pace,
) -> Result<Ends<Q>> {
    let (mut lower, mut upper) = (None, None);
    for row in rows {
        let Some(slope) = row.form().coefficient(variable) else { continue };
        pace.advance(row.form().terms().len())?;
        let end = point.require(variable)?.minus(&quotient(&row.form().evaluate(point)?, slope));
        let is_equation = row.relation() == Relation::Equal;
        if is_equation || slope.sign().is_lt() {
            lower = greatest(lower.into_iter().chain([end.clone()]));
        }
        if is_equation || slope.sign().is_gt() {
            upper = least(upper.into_iter().chain([end]));
        }
    }
    Ok((lower, upper))
}
