//! The rows that are not in the tableau yet, and the search for violated ones among them.
//!
//! Floats choose which rows are tested first. Every test is exact.

use itertools::Itertools;
use num_traits::ToPrimitive;

use crate::control::Pace;
use crate::linear::Variable;
use crate::number::{Field, common_denominator};
use crate::polyhedra::sparse::Sparse;
use crate::polyhedra::{Constraint, Relation};
use crate::{Control, Result};

/// What a vector is to the system.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Probe {
    /// A solution.
    Point,
    /// A point of the closure.
    Limit,
    /// A direction in which solutions go on without end.
    Ray,
}

/// A constraint that is not in the tableau.
struct WaitingRow<Q> {
    /// Its place in the system.
    index: usize,
    /// The constant is the last column.
    exact: Sparse<Q>,
    /// The same entries as floats, scaled so that the coefficients have length one.
    rounded: Vec<f64>,
    relation: Relation,
}

impl<Q: Field> WaitingRow<Q> {
    /// About how far a vector lies on the wrong side; negative on the right side.
    fn excess(&self, vector: &[f64]) -> f64 {
        let entries = self.exact.entries.iter().zip(&self.rounded);
        let value: f64 = entries.map(|((column, _), entry)| entry * vector[*column]).sum();
        if self.relation == Relation::Equal { value.abs() } else { value }
    }

    fn holds_for(&self, vector: &[Q], probe: Probe) -> bool {
        let relation = if probe == Probe::Point { self.relation } else { self.relation.closed() };
        relation.holds(&self.exact.dot(vector))
    }
}

/// A waiting row, by its place among those, with its [`excess`](WaitingRow::excess).
struct Suspect {
    place: usize,
    excess: f64,
}

/// The constraints that are not in the tableau.
pub(super) struct WaitingRows<Q> {
    rows: Vec<WaitingRow<Q>>,
    pace: Pace,
}

fn rounded<Q: Field>(value: &Q) -> f64 {
    match value.to_small() {
        Some((numerator, denominator)) => numerator as f64 / denominator as f64,
        None => value.to_rational().to_f64().unwrap_or_default(),
    }
}

impl<Q: Field> WaitingRows<Q> {
    pub(super) fn new(
        constraints: &[Constraint<Q>],
        variables: &[&Variable],
        control: &Control,
    ) -> Result<Self> {
        let mut rows = Vec::new();
        let mut pace = Pace::new(control);
        for (index, constraint) in constraints.iter().enumerate() {
            let mut exact = Sparse::of(constraint.form(), variables);
            pace.advance(exact.len() + 1)?;
            let length =
                exact.entries.iter().map(|(_, slope)| rounded(slope).powi(2)).sum::<f64>().sqrt();
            exact.entries.push((variables.len(), constraint.form().constant_term().clone()));
            let rounded = exact.entries.iter().map(|(_, value)| rounded(value) / length).collect();
            rows.push(WaitingRow { index, exact, rounded, relation: constraint.relation() });
        }
        Ok(Self { rows, pace })
    }

    /// Takes out a few rows that the vector violates, and none only if it violates none.
    pub(super) fn violated(&mut self, vector: &[Q], probe: Probe) -> Result<Vec<usize>> {
        if self.rows.is_empty() {
            return Ok(Vec::new());
        }
        // Homogeneous coordinates: the constants of the rows do not count for a direction.
        let last = Q::integer(if probe == Probe::Ray { 0 } else { 1 });
        let homogeneous = || vector.iter().chain([&last]);

        // Put the few rows first that seem to be violated most.
        let floats = homogeneous().map(rounded).collect_vec();
        let rows = self.rows.iter().enumerate();
        let mut suspects =
            rows.map(|(place, row)| Suspect { place, excess: row.excess(&floats) }).collect_vec();
        let worst_first =
            |a: &Suspect, b: &Suspect| b.excess.total_cmp(&a.excess).then(a.place.cmp(&b.place));
        let few = vector.len().min(suspects.len() - 1);
        let (worst, _, _) = suspects.select_nth_unstable_by(few, worst_first);
        worst.sort_unstable_by(worst_first);

        // Test exactly, on a multiple of the vector without fractions.
        let common = Q::from_rational(&common_denominator(vector).into());
        let whole = homogeneous().map(|value| value.times(&common)).collect_vec();
        let mut found = Vec::new();
        for Suspect { place, excess } in suspects {
            if found.len() > vector.len() / 2 || (excess < 0.0 && !found.is_empty()) {
                break;
            }
            let row = &self.rows[place];
            self.pace.advance(row.exact.len())?;
            if !row.holds_for(&whole, probe) {
                found.push(place);
            }
        }

        // From the last to the first, so that no removal moves a row that is still to go.
        found.sort_unstable();
        Ok(found.into_iter().rev().map(|place| self.rows.swap_remove(place).index).collect())
    }
}
