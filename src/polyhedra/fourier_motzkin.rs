//! Fourier–Motzkin elimination, as a decider and as projection.
//!
//! A variable goes by substitution if an equation has it, and otherwise by adding each of its upper
//! bounds to each of its lower bounds. Invariant: the rows describe the projection of the solutions
//! onto the variables that are left, and each knows which combination of the constraints it is. So a
//! false row is a certificate, and without one a solution is found from the last variable back to
//! the first. See `docs/algorithms.md`, "Linear systems".

use std::collections::BTreeMap;

use itertools::Itertools;

use super::sparse::Sparse;
use super::{Constraint, Feasibility, Relation, System};
use crate::algebra::{Compared, greatest, least};
use crate::control::Pace;
use crate::linear::{Affine, Point, Variable};
use crate::number::{Field, between, quotient};
use crate::{Control, Error, Result};

/// Fourier–Motzkin elimination. It shares no reasoning with the simplex method, so each checks
/// the other.
///
/// Two rules control redundancy. Of parallel rows only the tightest stays. After t eliminations a
/// row that stems from more than t + 1 original rows is dropped (Chernikov's rule). Together they
/// could lose a contradiction, so a row that replaces a parallel one counts as stemming only from
/// the originals that the two have in common.
///
/// ```
/// use tropath::polyhedra::{FourierMotzkin, System};
///
/// let system: System = "x <= y, y < 3".parse()?;
/// let shadow = FourierMotzkin::new().eliminate(&system, &["y".parse()?])?;
/// assert_eq!(shadow.to_string(), "x < 3");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct FourierMotzkin {
    budget: usize,
    control: Control,
}

/// What is left when some variables have been eliminated.
struct Elimination<Q> {
    rows: Vec<DerivedRow<Q>>,
    /// One for each variable, in the order of elimination: the way back from a solution of the rows.
    stages: Vec<EliminatedVariable<Q>>,
}

impl Default for FourierMotzkin {
    fn default() -> Self {
        Self { budget: Self::DEFAULT_BUDGET, control: Control::new() }
    }
}

impl FourierMotzkin {
    /// The rows that may exist at once, unless [`with_budget`](Self::with_budget) says otherwise.
    pub const DEFAULT_BUDGET: usize = 10_000;

    /// Elimination within the default budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how many rows may exist at once.
    ///
    /// ```
    /// use tropath::Error;
    /// use tropath::polyhedra::{FourierMotzkin, System};
    ///
    /// let square: System = "0 <= x <= 1, 0 <= y <= 1".parse()?;
    /// let answer = FourierMotzkin::new().with_budget(3).solve(&square);
    /// assert!(matches!(answer, Err(Error::RowBudget { rows: 3, .. })));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn with_budget(self, rows: usize) -> Self {
        Self { budget: rows, ..self }
    }

    /// Lets `control` stop the work.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Decides the system. The number of rows can grow exponentially with that of the variables.
    ///
    /// # Errors
    ///
    /// [`Error::RowBudget`], [`Error::Stopped`], or a system beyond the [`limits`](crate::limits).
    ///
    /// ```
    /// use tropath::polyhedra::{FourierMotzkin, System, check};
    ///
    /// let system: System = "x < y, y < z, z <= x".parse()?;
    /// let answer = FourierMotzkin::new().solve(&system)?;
    /// assert!(!answer.is_feasible());
    /// assert!(check(&system, &answer));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn solve<Q: Field>(&self, system: &System<Q>) -> Result<Feasibility<Q>> {
        let variables: Vec<&Variable> = system.variables().collect();
        let Elimination { rows, stages } =
            self.run(system, &variables, (0..variables.len()).collect())?;
        if let Some(mut row) = rows.into_iter().find(DerivedRow::is_false) {
            // A false equation may have either sign, and a certificate sums to a positive number.
            if row.constant.sign().is_lt() {
                row.multipliers.scale(&Q::integer(-1));
            }
            return Ok(Feasibility::Infeasible(
                row.multipliers.to_dense(system.constraints().len()),
            ));
        }
        let mut values = vec![Q::neutral(); variables.len()];
        for stage in stages.iter().rev() {
            self.control.advance(1)?;
            values[stage.column] = stage.choose(&values);
        }
        Ok(Feasibility::Feasible(variables.into_iter().cloned().zip(values).collect::<Point<Q>>()))
    }

    /// Projects the solutions onto the variables that are not in `unwanted`.
    ///
    /// # Errors
    ///
    /// [`Error::RowBudget`], [`Error::Stopped`], or a system beyond the [`limits`](crate::limits).
    pub fn eliminate<Q: Field>(
        &self,
        system: &System<Q>,
        unwanted: &[Variable],
    ) -> Result<System<Q>> {
        let variables: Vec<&Variable> = system.variables().collect();
        let columns = variables.iter().positions(|variable| unwanted.contains(variable)).collect();
        let mut shadow = System::new(
            system.variables().filter(|variable| !unwanted.contains(variable)).cloned(),
        );
        for row in self.run(system, &variables, columns)?.rows {
            let terms = row
                .slopes
                .entries
                .into_iter()
                .map(|(column, slope)| (variables[column].clone(), slope));
            shadow.push(Constraint::new(Affine::new(row.constant, terms), row.relation));
        }
        Ok(shadow)
    }

    /// Eliminates the variables in these columns, or fewer if a row turns out false.
    fn run<Q: Field>(
        &self,
        system: &System<Q>,
        variables: &[&Variable],
        columns: Vec<usize>,
    ) -> Result<Elimination<Q>> {
        system.check_size()?;
        let pace = &mut Pace::new(&self.control);
        let constraints = system.constraints().iter().enumerate();
        let mut rows: Vec<DerivedRow<Q>> = constraints
            .map(|(index, constraint)| DerivedRow::original(index, constraint, variables))
            .collect();
        let mut stages = Vec::new();

        // Equations come first, since they make no new rows.
        let mut remaining = Vec::new();
        for column in columns {
            match substitute(&mut rows, column, pace)? {
                Some(stage) => stages.push(stage),
                None => remaining.push(column),
            }
        }
        rows = DistinctRows::of(rows, self.budget, pace)?.into_vec();

        // Then always the variable that makes the fewest rows.
        for eliminated in 1.. {
            let pairs = pair_counts(&rows, variables.len(), pace)?;
            let Some(cheapest) = remaining.iter().map(|&column| pairs[column]).position_min()
            else {
                break;
            };
            if rows.iter().any(DerivedRow::is_false) {
                break;
            }
            let column = remaining.remove(cheapest);
            let (bounds, others): (Vec<_>, Vec<_>) =
                rows.into_iter().partition(|row| row.slopes.get(column).is_some());
            let mut kept = DistinctRows::of(others, self.budget, pace)?;
            combine_bounds(&bounds, column, eliminated + 1, &mut kept, pace)?;
            rows = kept.into_vec();
            stages.push(EliminatedVariable { column, bounds });
        }
        Ok(Elimination { rows, stages })
    }
}

/// Adds to `kept` the sum of each upper and each lower bound on a variable, unless it stems from more
/// than `most_origins` constraints (Chernikov's rule).
fn combine_bounds<Q: Field>(
    bounds: &[DerivedRow<Q>],
    column: usize,
    most_origins: usize,
    kept: &mut DistinctRows<Q>,
    pace: &mut Pace,
) -> Result<()> {
    let (uppers, lowers): (Vec<_>, Vec<_>) =
        bounds.iter().partition(|row| row.bounds_above(column));
    for upper in uppers {
        for lower in &lowers {
            pace.advance(1)?;
            let origins = || upper.origins.iter().merge(&lower.origins).dedup().copied();
            if origins().count() <= most_origins {
                let mut row = DerivedRow { origins: origins().collect(), ..upper.clone() };
                row.cancel(column, lower);
                kept.insert(row, pace)?;
            }
        }
    }
    Ok(())
}

/// For each variable, how many rows its elimination would make.
fn pair_counts<Q: Field>(
    rows: &[DerivedRow<Q>],
    variables: usize,
    pace: &mut Pace,
) -> Result<Vec<usize>> {
    let mut above = vec![0; variables];
    let mut below = vec![0; variables];
    for row in rows {
        pace.advance(1 + row.slopes.len())?;
        for (column, slope) in &row.slopes.entries {
            let counts = if slope.sign().is_gt() { &mut above } else { &mut below };
            counts[*column] += 1;
        }
    }
    Ok(above.into_iter().zip(below).map(|(above, below)| above * below).collect())
}

/// Eliminates a variable by an equation in which it occurs, if there is one.
fn substitute<Q: Field>(
    rows: &mut Vec<DerivedRow<Q>>,
    column: usize,
    pace: &mut Pace,
) -> Result<Option<EliminatedVariable<Q>>> {
    pace.advance(rows.len())?;
    let defines =
        |row: &DerivedRow<Q>| row.relation == Relation::Equal && row.slopes.get(column).is_some();
    let Some(place) = rows.iter().position(defines) else { return Ok(None) };
    let equation = rows.remove(place);
    for row in rows {
        pace.advance(row.slopes.len())?;
        row.cancel(column, &equation);
    }
    Ok(Some(EliminatedVariable { column, bounds: vec![equation] }))
}

/// A constraint `slopes · x + constant ≤ 0`, `< 0` or `= 0`, with its derivation from the system.
#[derive(Debug, Clone)]
struct DerivedRow<Q> {
    slopes: Sparse<Q>,
    constant: Q,
    relation: Relation,
    /// The combination of the original constraints that gives this row.
    multipliers: Sparse<Q>,
    /// The originals that count for Chernikov's rule, in order.
    origins: Vec<usize>,
}

impl<Q: Field> DerivedRow<Q> {
    /// The constraint at `index` of the system.
    fn original(index: usize, constraint: &Constraint<Q>, variables: &[&Variable]) -> Self {
        Self {
            slopes: Sparse::of(constraint.form(), variables),
            constant: constraint.form().constant_term().clone(),
            relation: constraint.relation(),
            multipliers: Sparse::unit(index),
            origins: vec![index],
        }
    }

    /// Whether it has no variables, and does not hold.
    fn is_false(&self) -> bool {
        self.slopes.is_zero() && !self.relation.holds(&self.constant)
    }

    fn bounds_above(&self, column: usize) -> bool {
        self.slopes.get(column).is_some_and(|slope| slope.sign().is_gt())
    }

    /// Adds the multiple of `other` that removes a variable.
    fn cancel(&mut self, column: usize, other: &Self) {
        let Some(slope) = self.slopes.get(column) else { return };
        let Some(pivot) = other.slopes.get(column) else { return };
        let factor = quotient(slope, pivot).negated();
        self.slopes.add_multiple(&factor, &other.slopes);
        self.multipliers.add_multiple(&factor, &other.multipliers);
        self.constant = self.constant.plus(&other.constant.times(&factor));
        if other.relation == Relation::Less {
            self.relation = Relation::Less;
        }
    }

    /// Scales the first coefficient to ±1, so that parallel rows have equal slopes.
    fn normalize(&mut self) {
        let Some((_, lead)) = self.slopes.entries.first() else { return };
        let factor = quotient(&Q::integer(lead.sign() as i64), lead);
        self.slopes.scale(&factor);
        self.multipliers.scale(&factor);
        self.constant = self.constant.times(&factor);
    }

    /// Of two parallel rows, the one with the greater key implies the other.
    fn tightness(&self) -> (Compared<Q>, bool) {
        (Compared(self.constant.clone()), self.relation == Relation::Less)
    }
}

/// Rows without trivial ones, and with one inequality for each direction.
struct DistinctRows<Q> {
    equations: Vec<DerivedRow<Q>>,
    /// By their normalised slopes.
    inequalities: BTreeMap<Vec<(usize, Compared<Q>)>, DerivedRow<Q>>,
    budget: usize,
}

impl<Q: Field> DistinctRows<Q> {
    fn of(rows: Vec<DerivedRow<Q>>, budget: usize, pace: &mut Pace) -> Result<Self> {
        let mut distinct = Self { equations: Vec::new(), inequalities: BTreeMap::new(), budget };
        for row in rows {
            distinct.insert(row, pace)?;
        }
        Ok(distinct)
    }

    fn insert(&mut self, mut row: DerivedRow<Q>, pace: &mut Pace) -> Result<()> {
        pace.advance(row.slopes.len())?;
        if row.slopes.is_zero() && !row.is_false() {
            return Ok(());
        }
        row.normalize();
        if row.relation == Relation::Equal {
            self.equations.push(row);
        } else if let Some(parallel) = self.inequalities.get_mut(&row.slopes.to_key()) {
            if row.tightness() > parallel.tightness() {
                std::mem::swap(parallel, &mut row);
            }
            // It stands for both rows now, so it must pass Chernikov's rule wherever either would.
            parallel.origins.retain(|origin| row.origins.contains(origin));
        } else {
            self.inequalities.insert(row.slopes.to_key(), row);
        }
        if self.equations.len() + self.inequalities.len() > self.budget {
            return Err(Error::RowBudget { rows: self.budget });
        }
        Ok(())
    }

    fn into_vec(self) -> Vec<DerivedRow<Q>> {
        self.equations.into_iter().chain(self.inequalities.into_values()).collect()
    }
}

/// An eliminated variable, and the rows that bounded it then.
struct EliminatedVariable<Q> {
    column: usize,
    bounds: Vec<DerivedRow<Q>>,
}

impl<Q: Field> EliminatedVariable<Q> {
    /// A value for the variable, given those of the later ones and zero for itself.
    fn choose(&self, values: &[Q]) -> Q {
        let mut lower_ends = Vec::new();
        let mut upper_ends = Vec::new();
        for row in &self.bounds {
            let Some(slope) = row.slopes.get(self.column) else { continue };
            let root = quotient(&row.constant.plus(&row.slopes.dot(values)), slope).negated();
            let is_equation = row.relation == Relation::Equal;
            if is_equation || slope.sign().is_lt() {
                lower_ends.push(root.clone());
            }
            if is_equation || slope.sign().is_gt() {
                upper_ends.push(root);
            }
        }
        between(greatest(lower_ends).as_ref(), least(upper_ends).as_ref())
    }
}
