//! Systems of linear constraints: how they are built, and which method decides them.

use std::collections::BTreeSet;
use std::fmt;

use rustc_hash::FxHashMap;

use super::constraint::write_joined;
use super::differences::DifferenceSystem;
use super::{Constraint, Feasibility, Goal, Optimum, Relation, simplex};
use crate::linear::{Point, Variable};
use crate::number::{Field, Rational, common_denominator};
use crate::{Control, Error, Result, limits};

/// A conjunction of linear constraints, and the variables of its space.
///
/// As text, constraints stand a line each or between commas. Chains such as `1 <= x <= 3`, shared
/// bounds such as `x, y >= 0` and intervals such as `x in [0, 1]` are allowed, and `#` starts a
/// comment. Variables are free.
///
/// ```
/// use tropath::polyhedra::System;
///
/// let mut system: System = "x, y >= 0".parse()?;
/// system.push("x + y <= z".parse()?);
/// assert_eq!(system.variables().len(), 3);
/// assert_eq!(system.to_string(), "x >= 0, y >= 0, x + y - z <= 0");
/// assert!(system.contains(&"x=1, y=2, z=3".parse()?));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct System<Q = Rational> {
    variables: BTreeSet<Variable>,
    constraints: Vec<Constraint<Q>>,
}

impl<Q> Default for System<Q> {
    fn default() -> Self {
        Self { variables: BTreeSet::new(), constraints: Vec::new() }
    }
}

impl<Q: Field> System<Q> {
    /// The whole space of these variables.
    pub fn new(variables: impl IntoIterator<Item = Variable>) -> Self {
        Self { variables: BTreeSet::from_iter(Vec::from_iter(variables)), constraints: Vec::new() }
    }

    /// For rows that have no other variables than these.
    pub(crate) fn of_rows(
        variables: impl IntoIterator<Item = Variable>,
        constraints: Vec<Constraint<Q>>,
    ) -> Self {
        Self { constraints, ..Self::new(variables) }
    }

    /// Adds a constraint, and any new variables in it.
    pub fn push(&mut self, constraint: Constraint<Q>) {
        self.add_variables(constraint.form().variables());
        self.constraints.push(constraint);
    }

    pub(crate) fn add_variables<'a>(&mut self, variables: impl IntoIterator<Item = &'a Variable>) {
        for variable in variables {
            if !self.variables.contains(variable) {
                self.variables.insert(variable.clone());
            }
        }
    }

    /// The variables, in order.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &Variable> {
        self.variables.iter()
    }

    /// The constraints, in the order in which they were added.
    pub fn constraints(&self) -> &[Constraint<Q>] {
        &self.constraints
    }

    /// Whether the point satisfies every constraint.
    pub fn contains(&self, point: &Point<Q>) -> bool {
        self.holds_at(point, &Q::integer(1), |relation| relation)
    }

    /// Whether all rows hold with their constants multiplied by `weight`, and under other relations.
    /// With the weight zero, `point` is tested as a direction.
    pub(super) fn holds_at(
        &self,
        point: &Point<Q>,
        weight: &Q,
        relation: impl Fn(Relation) -> Relation,
    ) -> bool {
        // With many rows it pays to clear the denominators of the point first.
        let common = if self.is_tall() {
            Q::from_rational(&common_denominator(point.iter().map(|(_, value)| value)).into())
        } else {
            Q::integer(1)
        };
        let whole: FxHashMap<&Variable, Q> =
            point.iter().map(|(variable, value)| (variable, value.times(&common))).collect();
        let weight = weight.times(&common);
        self.constraints.iter().all(|row| {
            let mut value = row.form().constant_term().times(&weight);
            for (variable, slope) in row.form().terms() {
                let Some(coordinate) = whole.get(variable) else { return false };
                value = value.plus(&slope.times(coordinate));
            }
            relation(row.relation()).holds(&value)
        })
    }

    /// The slice in which the variables that the point has are fixed.
    ///
    /// ```
    /// use tropath::polyhedra::System;
    ///
    /// let triangle: System = "x >= 0, x + y <= 3".parse()?;
    /// assert_eq!(triangle.substitute(&"y=1".parse()?).to_string(), "0 <= x <= 2");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn substitute(&self, point: &Point<Q>) -> Self {
        let free = self.variables().filter(|&variable| point.get(variable).is_none());
        let mut slice = Self::new(free.cloned());
        for row in &self.constraints {
            slice.push(Constraint::new(row.form().substitute(point), row.relation()));
        }
        slice
    }

    /// The same system over another number type.
    pub fn convert<R: Field>(&self) -> System<R> {
        let constraints = self
            .constraints
            .iter()
            .map(|row| Constraint::new(row.form().convert(), row.relation()));
        System { variables: self.variables.clone(), constraints: constraints.collect() }
    }

    /// Decides the system by the simplex method, which cannot cycle under Bland's rule.
    ///
    /// A large system in which each row bounds a variable or a difference of two is decided by a
    /// search for a negative cycle instead, and may have any size.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`].
    ///
    /// ```
    /// use tropath::polyhedra::System;
    ///
    /// let system: System = "x + y = 3, x - y = 1".parse()?;
    /// assert_eq!(system.solve()?.into_point(), Some("x=2, y=1".parse()?));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn solve(&self) -> Result<Feasibility<Q>> {
        self.solve_with(&Control::new())
    }

    /// [`solve`](Self::solve), for work that may be stopped.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve), and [`Error::Stopped`].
    pub fn solve_with(&self, control: &Control) -> Result<Feasibility<Q>> {
        if let Some(differences) = self.large_differences(control)? {
            return differences.solve(control);
        }
        self.check_size()?;
        simplex::solve(self, control)
    }

    /// Maximises or minimises an affine function by the simplex method.
    ///
    /// # Errors
    ///
    /// If the system is beyond the [`limits`].
    ///
    /// ```
    /// use tropath::polyhedra::{Goal, Optimum, System};
    ///
    /// let system: System = "1 <= x <= 2".parse()?;
    /// let best = system.optimize(&Goal::Maximize("3*x".parse()?))?;
    /// assert!(matches!(best, Optimum::Attained { value, .. } if value.to_string() == "6"));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn optimize(&self, goal: &Goal<Q>) -> Result<Optimum<Q>> {
        self.optimize_with(goal, &Control::new())
    }

    /// [`optimize`](Self::optimize), for work that may be stopped.
    ///
    /// # Errors
    ///
    /// Those of [`optimize`](Self::optimize), and [`Error::Stopped`].
    pub fn optimize_with(&self, goal: &Goal<Q>, control: &Control) -> Result<Optimum<Q>> {
        let mut system = self.clone();
        system.add_variables(goal.to_maximize().variables());
        system.check_size()?;
        simplex::optimize(&system, goal, control)
    }

    /// [`solve`](Self::solve), for a system of any size. Fails only if it is stopped.
    pub(crate) fn decide(&self, control: &Control) -> Result<Feasibility<Q>> {
        match self.large_differences(control)? {
            Some(differences) => differences.solve(control),
            None => simplex::solve(self, control),
        }
    }

    /// The tableau of a chain of differences fills up, so the simplex method would take cubic time.
    fn large_differences(&self, control: &Control) -> Result<Option<DifferenceSystem<'_, Q>>> {
        const FEW_VARIABLES: usize = 16;
        if self.variables.len() <= FEW_VARIABLES {
            return Ok(None);
        }
        DifferenceSystem::new(self, control)
    }

    /// Refuses a system that is beyond the [`limits`].
    pub(crate) fn check_size(&self) -> Result<()> {
        limits::check("the number of variables", self.variables.len(), limits::VARIABLES)?;
        let entries = self.variables.len().saturating_mul(self.constraints.len());
        limits::check("the number of rows times variables", entries, limits::TABLEAU_ENTRIES)
    }

    /// Other constraints in the same space.
    pub(crate) fn with_constraints(
        &self,
        constraints: impl IntoIterator<Item = Constraint<Q>>,
    ) -> Self {
        let mut system = Self { variables: self.variables.clone(), constraints: Vec::new() };
        system.extend(constraints);
        system
    }

    /// The constraints, to be replaced by others in the same variables.
    pub(crate) fn constraints_mut(&mut self) -> &mut Vec<Constraint<Q>> {
        &mut self.constraints
    }

    /// This system with more constraints.
    pub(crate) fn and(&self, more: impl IntoIterator<Item = Constraint<Q>>) -> Self {
        let mut system = self.clone();
        system.extend(more);
        system
    }

    /// Each row as `[b, a₁, …, a_d]` for `b + a·x ≥ 0` or `= 0`, the form that other programs read.
    pub(crate) fn homogeneous_rows(&self) -> Result<Vec<(Relation, Vec<Q>)>> {
        let row = |constraint: &Constraint<Q>| {
            if constraint.relation() == Relation::Less {
                return Err(Error::invalid(format!(
                    "this format has no strict inequalities such as {constraint}"
                )));
            }
            let form = constraint.form().negated();
            let slopes = self
                .variables()
                .map(|variable| form.coefficient(variable).cloned().unwrap_or_else(Q::neutral));
            Ok((
                constraint.relation(),
                std::iter::once(form.constant_term().clone()).chain(slopes).collect(),
            ))
        };
        self.constraints.iter().map(row).collect()
    }

    /// The same rows in an order for reading: bounds on single variables first, lower before upper.
    pub(crate) fn sorted(mut self) -> Self {
        self.constraints.sort_by(|a, b| {
            let (a, b) = (a.form(), b.form());
            let by_variables = || a.variables().cmp(b.variables());
            a.terms()
                .len()
                .cmp(&b.terms().len())
                .then_with(by_variables)
                .then_with(|| a.cmp_slopes(b))
        });
        self
    }

    /// The interior of the solution set.
    pub(crate) fn interior(&self) -> Self {
        let mut interior = self.with_constraints([]);
        for row in &self.constraints {
            if row.form().is_constant() {
                interior.push(row.clone());
                continue;
            }
            interior.push(row.with_relation(Relation::Less));
            // An equation leaves no interior: it becomes `form < 0` and `form > 0`.
            if row.relation() == Relation::Equal {
                interior.push(row.violated());
            }
        }
        interior
    }
}

impl<Q: Field> Extend<Constraint<Q>> for System<Q> {
    fn extend<I: IntoIterator<Item = Constraint<Q>>>(&mut self, constraints: I) {
        for constraint in constraints {
            self.push(constraint);
        }
    }
}

impl<Q: Field> FromIterator<Constraint<Q>> for System<Q> {
    fn from_iter<I: IntoIterator<Item = Constraint<Q>>>(constraints: I) -> Self {
        Self::default().with_constraints(constraints)
    }
}

/// One line, on which opposite bounds are joined: `1 <= x <= 3, x - y <= 2`.
impl<Q: Field> fmt::Display for System<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_joined(f, self.constraints.iter())
    }
}
