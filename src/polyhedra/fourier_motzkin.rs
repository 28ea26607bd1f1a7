//! Fourier–Motzkin elimination, as a decider and as projection.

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

/// The rows that remain, and the way back from their solution.
type Elimination<Q> = (Vec<Row<Q>>, Vec<Stage<Q>>);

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
    #[must_use]
    pub fn with_budget(self, rows: usize) -> Self {
        Self { budget: rows, ..self }
    }

    /// Lets `control` stop the work.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Decides the system.
    ///
    /// # Errors
    ///
    /// [`Error::RowBudget`], or [`Error::Stopped`].
    pub fn solve<Q: Field>(&self, system: &System<Q>) -> Result<Feasibility<Q>> {
        let variables: Vec<&Variable> = system.variables().collect();
        let (rows, stages) = self.run(system, &variables, (0..variables.len()).collect())?;
        if let Some(mut row) = rows.into_iter().find(Row::is_false) {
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
    /// [`Error::RowBudget`], or [`Error::Stopped`].
    pub fn eliminate<Q: Field>(
        &self,
        system: &System<Q>,
        unwanted: &[Variable],
    ) -> Result<System<Q>> {
        let variables: Vec<&Variable> = system.variables().collect();
        let columns = variables.iter().positions(|variable| unwanted.contains(variable)).collect();
        let mut shadow = System::new(system.variables().filter(|v| !unwanted.contains(v)).cloned());
        for row in self.run(system, &variables, columns)?.0 {
            let terms =
                row.slopes.0.into_iter().map(|(column, slope)| (variables[column].clone(), slope));
            shadow.push(Constraint::new(Affine::new(row.constant, terms), row.relation));
        }
        Ok(shadow)
    }

    fn run<Q: Field>(
        &self,
        system: &System<Q>,
        variables: &[&Variable],
        mut columns: Vec<usize>,
    ) -> Result<Elimination<Q>> {
        system.check_size()?;
        let row = |(index, constraint): (usize, &Constraint<Q>)| Row {
            slopes: Sparse::of(constraint.form(), variables),
            constant: constraint.form().constant_term().clone(),
            relation: constraint.relation(),
            multipliers: Sparse(vec![(index, Q::integer(1))]),
            origins: vec![index],
        };
        let mut rows: Vec<Row<Q>> = system.constraints().iter().enumerate().map(row).collect();
        let (mut stages, pace) = (Vec::new(), &mut Pace::new(&self.control));
        for column in std::mem::take(&mut columns) {
            match substitute(&mut rows, column, pace)? {
                Some(stage) => stages.push(stage),
                None => columns.push(column),
            }
        }

        let mut kept = Rows::new(self.budget);
        rows.into_iter().try_for_each(|row| kept.insert(row, pace))?;
        let mut rows = kept.into_vec();
        for eliminated in 1.. {
            let pairs = pairs(&rows, variables.len(), pace)?;
            let cheapest = columns.iter().map(|&column| pairs[column]).position_min();
            let Some(cheapest) = cheapest.filter(|_| !rows.iter().any(Row::is_false)) else {
                break;
            };
            let column = columns.remove(cheapest);
            let (bounds, others): (Vec<_>, Vec<_>) =
                rows.into_iter().partition(|row| row.slopes.get(column).is_some());
            let (uppers, lowers): (Vec<_>, Vec<_>) =
                bounds.iter().partition(|row| row.bounds_above(column));
            let mut kept = Rows::new(self.budget);
            others.into_iter().try_for_each(|row| kept.insert(row, pace))?;
            for upper in uppers {
                for lower in &lowers {
                    pace.advance(1)?;
                    let origins = || upper.origins.iter().merge(&lower.origins).dedup().copied();
                    if origins().count() <= eliminated + 1 {
                        let mut row = Row { origins: origins().collect(), ..upper.clone() };
                        row.cancel(column, lower);
                        kept.insert(row, pace)?;
                    }
                }
            }
            rows = kept.into_vec();
            stages.push(Stage { column, bounds });
        }
        Ok((rows, stages))
    }
}

/// For each variable, how many rows its elimination would make.
fn pairs<Q: Field>(rows: &[Row<Q>], variables: usize, pace: &mut Pace) -> Result<Vec<usize>> {
    let (mut above, mut below) = (vec![0; variables], vec![0; variables]);
    for row in rows {
        pace.advance(1 + row.slopes.0.len())?;
        for (column, slope) in &row.slopes.0 {
            let counts = if slope.sign().is_gt() { &mut above } else { &mut below };
            counts[*column] += 1;
        }
    }
    Ok(above.into_iter().zip(below).map(|(above, below)| above * below).collect())
}

/// Eliminates a variable by an equation in which it occurs, if there is one.
fn substitute<Q: Field>(
    rows: &mut Vec<Row<Q>>,
    column: usize,
    pace: &mut Pace,
) -> Result<Option<Stage<Q>>> {
    pace.advance(rows.len())?;
    let defines =
        |row: &Row<Q>| row.relation == Relation::Equal && row.slopes.get(column).is_some();
    let Some(place) = rows.iter().position(defines) else { return Ok(None) };
    let equation = rows.remove(place);
    for row in rows {
        pace.advance(row.slopes.0.len())?;
        row.cancel(column, &equation);
    }
    Ok(Some(Stage { column, bounds: vec![equation] }))
}

#[derive(Debug, Clone)]
struct Row<Q> {
    slopes: Sparse<Q>,
    constant: Q,
    relation: Relation,
    /// The combination of the original constraints that gives this row.
    multipliers: Sparse<Q>,
    /// The originals that count for Chernikov's rule, in order.
    origins: Vec<usize>,
}

impl<Q: Field> Row<Q> {
    fn is_false(&self) -> bool {
        self.slopes.0.is_empty() && !self.relation.holds(&self.constant)
    }

    fn bounds_above(&self, column: usize) -> bool {
        self.slopes.get(column).is_some_and(|slope| slope.sign().is_gt())
    }

    /// Adds the multiple of `other` that removes a variable.
    fn cancel(&mut self, column: usize, other: &Self) {
        let (Some(own), Some(theirs)) = (self.slopes.get(column), other.slopes.get(column)) else {
            return;
        };
        let factor = quotient(own, theirs).negated();
        self.slopes.add_multiple(&factor, &other.slopes);
        self.multipliers.add_multiple(&factor, &other.multipliers);
        self.constant = self.constant.plus(&other.constant.times(&factor));
        if other.relation == Relation::Less {
            self.relation = Relation::Less;
        }
    }

    /// Scales the first coefficient to ±1, so that parallel rows have equal slopes.
    fn normalize(&mut self) {
        let Some((_, lead)) = self.slopes.0.first() else { return };
        let factor = quotient(&Q::integer(lead.sign() as i64), lead);
        self.slopes.scale(&factor);
        self.multipliers.scale(&factor);
        self.constant = self.constant.times(&factor);
    }

    fn tightness(&self) -> (Compared<Q>, bool) {
        (Compared(self.constant.clone()), self.relation == Relation::Less)
    }
}

/// Rows without trivial ones, and with one inequality for each direction.
struct Rows<Q> {
    equations: Vec<Row<Q>>,
    inequalities: BTreeMap<Vec<(usize, Compared<Q>)>, Row<Q>>,
    budget: usize,
}

impl<Q: Field> Rows<Q> {
    fn new(budget: usize) -> Self {
        Self { equations: Vec::new(), inequalities: BTreeMap::new(), budget }
    }

    fn insert(&mut self, mut row: Row<Q>, pace: &mut Pace) -> Result<()> {
        pace.advance(row.slopes.0.len())?;
        if row.slopes.0.is_empty() && !row.is_false() {
            return Ok(());
        }
        row.normalize();
        if row.relation == Relation::Equal {
            self.equations.push(row);
        } else if let Some(parallel) = self.inequalities.get_mut(&row.slopes.to_key()) {
            if row.tightness() > parallel.tightness() {
                std::mem::swap(parallel, &mut row);
            }
            parallel.origins.retain(|origin| row.origins.contains(origin));
        } else {
            self.inequalities.insert(row.slopes.to_key(), row);
        }
        let within = self.equations.len() + self.inequalities.len() <= self.budget;
        within.then_some(()).ok_or(Error::RowBudget { rows: self.budget })
    }

    fn into_vec(self) -> Vec<Row<Q>> {
        self.equations.into_iter().chain(self.inequalities.into_values()).collect()
    }
}

/// An eliminated variable, and the rows that bounded it then.
struct Stage<Q> {
    column: usize,
    bounds: Vec<Row<Q>>,
}

impl<Q: Field> Stage<Q> {
    /// A value for the variable, given those of the later ones and zero for itself.
    fn choose(&self, values: &[Q]) -> Q {
        let root = |row: &Row<Q>| {
            let add =
                |sum: Q, (column, slope): &(usize, Q)| sum.plus(&slope.times(&values[*column]));
            let rest = row.slopes.0.iter().fold(row.constant.clone(), add);
            Some(quotient(&rest, row.slopes.get(self.column)?).negated())
        };
        let side = |above| {
            let applies = move |row: &&Row<Q>| {
                row.relation == Relation::Equal || row.bounds_above(self.column) == above
            };
            self.bounds.iter().filter(applies).filter_map(root)
        };
        between(greatest(side(false)).as_ref(), least(side(true)).as_ref())
    }
}
