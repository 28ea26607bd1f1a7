//! The shape of a solution set: its dimension, its interior and its facets.
//!
//! These start from the relative interior. All inequalities are made strict; while that system is
//! infeasible, its certificate names rows that every solution meets with equality, and those become
//! equations. Each round finds a new one, so there are at most as many rounds as rows.

use super::{Constraint, Feasibility, Goal, Optimum, Relation, System};
use crate::algebra::{greatest, least};
use crate::control::Pace;
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, between, quotient};
use crate::{Control, Result};

impl<Q: Field> System<Q> {
    /// The dimension of the solution set; `None` if it is empty. It solves a linear program for each
    /// hidden equation at worst, and two more.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    ///
    /// ```
    /// use tropath::polyhedra::System;
    ///
    /// let segment: System = "0 <= x <= 1, x <= y, y <= x".parse()?;
    /// assert_eq!(segment.dimension()?, Some(1));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.dimension_with(&Control::new())
    }

    /// [`dimension`](Self::dimension), for work that may be stopped.
    ///
    /// # Errors
    ///
    /// Those of [`dimension`](Self::dimension), and [`Error::Stopped`](crate::Error::Stopped).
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
    ///
    /// ```
    /// use tropath::polyhedra::System;
    ///
    /// let triangle: System = "x >= 0, y >= 0, x + y <= 1".parse()?;
    /// let interior: System = "x > 0, y > 0, x + y < 1".parse()?;
    /// assert!(interior.contains(&triangle.interior_point()?.unwrap()));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn interior_point(&self) -> Result<Option<Point<Q>>> {
        self.interior_point_with(&Control::new())
    }

    /// [`interior_point`](Self::interior_point), for work that may be stopped.
    ///
    /// # Errors
    ///
    /// Those of [`interior_point`](Self::interior_point), and [`Error::Stopped`](crate::Error::Stopped).
    pub fn interior_point_with(&self, control: &Control) -> Result<Option<Point<Q>>> {
        self.check_size()?;
        self.find_interior_point(control)
    }

    /// The same set, described by independent equations and by inequalities of which none follows
    /// from the rest. For a closed set those are its facets. An empty set becomes `0 <= -1`.
    ///
    /// It solves one or two linear programs for each inequality.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    ///
    /// ```
    /// use tropath::polyhedra::System;
    ///
    /// let system: System = "x <= 1, y <= 1, x + y <= 5".parse()?;
    /// assert_eq!(system.irredundant()?.to_string(), "x <= 1, y <= 1");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn irredundant(&self) -> Result<Self> {
        self.irredundant_with(&Control::new())
    }

    /// [`irredundant`](Self::irredundant), for work that may be stopped.
    ///
    /// # Errors
    ///
    /// Those of [`irredundant`](Self::irredundant), and [`Error::Stopped`](crate::Error::Stopped).
    pub fn irredundant_with(&self, control: &Control) -> Result<Self> {
        self.check_size()?;
        self.find_irredundant(control)
    }

    /// [`dimension`](Self::dimension), for a system of any size.
    pub(crate) fn find_dimension(&self, control: &Control) -> Result<Option<usize>> {
        let Some((open, _)) = self.relative_interior(control)? else { return Ok(None) };
        Ok(Some(self.variables().len() - open.independent_equations(control)?.len()))
    }

    /// [`interior_point`](Self::interior_point), for a system of any size.
    pub(crate) fn find_interior_point(&self, control: &Control) -> Result<Option<Point<Q>>> {
        let Some((open, point)) = self.relative_interior(control)? else { return Ok(None) };
        open.centred(point, control).map(Some)
    }

    /// [`irredundant`](Self::irredundant), for a system of any size.
    pub(crate) fn find_irredundant(&self, control: &Control) -> Result<Self> {
        let Some((open, _)) = self.relative_interior(control)? else {
            return Ok(self.contradiction());
        };
        let equations = open.independent_equations(control)?;
        // A row matters if some point violates it and satisfies the others.
        let matters = |candidate: &Constraint<Q>, others: &[Constraint<Q>]| {
            let rest = equations.iter().chain(others).cloned();
            self.with_constraints(rest.chain([candidate.violated()])).has_point(control)
        };
        // Among many rows, a first pass with small programs drops most of the redundant ones.
        let mut kept = Vec::new();
        for (row, open_row) in self.constraints().iter().zip(open.constraints()) {
            if open_row.relation() != Relation::Equal && (!self.is_tall() || matters(row, &kept)?) {
                kept.push(row.normalized());
            }
        }
        // Then each row is tested against all that are left.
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

    /// Whether the solution set is bounded, as the empty set is. It solves two linear programs for
    /// each variable.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`](crate::limits).
    ///
    /// ```
    /// use tropath::polyhedra::System;
    ///
    /// assert!("0 <= x <= y <= 1".parse::<System>()?.is_bounded()?);
    /// assert!(!"0 <= x <= y".parse::<System>()?.is_bounded()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn is_bounded(&self) -> Result<bool> {
        self.is_bounded_with(&Control::new())
    }

    /// [`is_bounded`](Self::is_bounded), for work that may be stopped.
    ///
    /// # Errors
    ///
    /// Those of [`is_bounded`](Self::is_bounded), and [`Error::Stopped`](crate::Error::Stopped).
    pub fn is_bounded_with(&self, control: &Control) -> Result<bool> {
        Ok(self.unbounded_variable(control)?.is_none())
    }

    /// The first variable that lacks an upper or a lower bound on the solutions.
    pub(super) fn unbounded_variable(&self, control: &Control) -> Result<Option<&Variable>> {
        for variable in self.variables() {
            let coordinate = Affine::from(variable.clone());
            for goal in [Goal::Maximize(coordinate.clone()), Goal::Minimize(coordinate)] {
                if let Optimum::Unbounded { .. } = self.optimize_with(&goal, control)? {
                    return Ok(Some(variable));
                }
            }
        }
        Ok(None)
    }

    /// The same rows as a description of the relative interior, and a point of it.
    fn relative_interior(&self, control: &Control) -> Result<Option<(Self, Point<Q>)>> {
        if !self.has_point(control)? {
            return Ok(None);
        }
        let open = |row: &Constraint<Q>| {
            if row.relation() == Relation::Equal {
                row.clone()
            } else {
                row.with_relation(Relation::Less)
            }
        };
        let mut system = self.with_constraints(self.constraints().iter().map(open));
        loop {
            let multipliers = match system.decide(control)? {
                Feasibility::Feasible(point) => return Ok(Some((system, point))),
                Feasibility::Infeasible(multipliers) => multipliers,
            };
            // These rows sum to zero and none is positive at a solution, so each is zero there.
            let settle = |(row, multiplier): (&Constraint<Q>, &Q)| {
                if multiplier.sign().is_eq() {
                    row.clone()
                } else {
                    row.with_relation(Relation::Equal)
                }
            };
            system =
                system.with_constraints(system.constraints().iter().zip(&multipliers).map(settle));
        }
    }

    /// A maximal independent subset of the equations, by Gaussian elimination.
    fn independent_equations(&self, control: &Control) -> Result<Vec<Constraint<Q>>> {
        let mut echelon: Vec<Affine<Q>> = Vec::new();
        let mut independent = Vec::new();
        for equation in self.constraints().iter().filter(|row| row.relation() == Relation::Equal) {
            let mut rest = equation.form().clone();
            for pivot in &echelon {
                control.advance(1)?;
                let (variable, lead) = &pivot.terms()[0];
                if let Some(slope) = rest.coefficient(variable) {
                    rest = rest.minus(&pivot.times(&quotient(slope, lead)));
                }
            }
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
    ) -> Result<SegmentEnds<Q>> {
        range_within(self.constraints(), point, variable, &mut Pace::new(control))
    }

    /// The [`range`](Self::range) of each variable.
    pub(crate) fn ranges(
        &self,
        point: &Point<Q>,
        control: &Control,
    ) -> Result<Vec<SegmentEnds<Q>>> {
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
type SegmentEnds<Q> = (Option<Q>, Option<Q>);

/// The segment in which `variable` can move from `point` while these rows hold.
fn range_within<'a, Q: Field>(
    rows: impl IntoIterator<Item = &'a Constraint<Q>>,
    point: &Point<Q>,
    variable: &Variable,
    pace: &mut Pace,
) -> Result<SegmentEnds<Q>> {
    let mut lower = None;
    let mut upper = None;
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
