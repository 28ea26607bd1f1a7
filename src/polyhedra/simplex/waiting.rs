//! The rows that are not in the tableau yet, and the search for violated ones among them.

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

struct Row<Q> {
    index: usize,
    /// The constant is the last column.
    exact: Sparse<Q>,
    /// Scaled to length one. These only choose which rows are tested first.
    rounded: Vec<f64>,
    relation: Relation,
}

pub(super) struct Waiting<Q> {
    rows: Vec<Row<Q>>,
    pace: Pace,
}

fn rounded<Q: Field>(value: &Q) -> f64 {
    match value.to_small() {
        Some((numerator, denominator)) => numerator as f64 / denominator as f64,
        None => value.to_rational().to_f64().unwrap_or_default(),
    }
}

impl<Q: Field> Waiting<Q> {
    pub(super) fn new(
        constraints: &[Constraint<Q>],
        variables: &[&Variable],
        control: &Control,
    ) -> Result<Self> {
        let (mut rows, mut pace) = (Vec::new(), Pace::new(control));
        for (index, constraint) in constraints.iter().enumerate() {
            let mut exact = Sparse::of(constraint.form(), variables);
            pace.advance(exact.0.len() + 1)?;
            let length =
                exact.0.iter().map(|(_, slope)| rounded(slope).powi(2)).sum::<f64>().sqrt();
            exact.0.push((variables.len(), constraint.form().constant_term().clone()));
            let rounded = exact.0.iter().map(|(_, value)| rounded(value) / length).collect();
            rows.push(Row { index, exact, rounded, relation: constraint.relation() });
        }
        Ok(Self { rows, pace })
    }

    /// Takes out a few rows that the vector violates, and none only if it violates none.
    pub(super) fn violated(&mut self, vector: &[Q], probe: Probe) -> Result<Vec<usize>> {
        if self.rows.is_empty() {
            return Ok(Vec::new());
        }
        let last = Q::integer((probe != Probe::Ray).into());
        let guess = vector.iter().chain([&last]).map(rounded).collect_vec();
        let excess = |row: &Row<Q>| {
            let sum: f64 = row
                .exact
                .0
                .iter()
                .zip(&row.rounded)
                .map(|((column, _), own)| own * guess[*column])
                .sum();
            if row.relation == Relation::Equal { sum.abs() } else { sum }
        };
        let mut suspects = self.rows.iter().map(excess).zip(0..).collect_vec();
        let worse = |a: &(f64, usize), b: &(f64, usize)| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1));
        let few = vector.len().min(suspects.len() - 1);
        suspects.select_nth_unstable_by(few, worse).0.sort_unstable_by(worse);

        let common = Q::from_rational(&common_denominator(vector).into());
        let whole = vector.iter().chain([&last]).map(|value| value.times(&common)).collect_vec();
        let mut found = Vec::new();
        for (excess, place) in suspects {
            if found.len() > vector.len() / 2 || (excess < 0.0 && !found.is_empty()) {
                break;
            }
            let Row { exact, relation, .. }: &Row<Q> = &self.rows[place];
            self.pace.advance(exact.0.len())?;
            let value = exact
                .0
                .iter()
                .fold(Q::neutral(), |sum, (column, own)| sum.plus(&own.times(&whole[*column])));
            let is_closed = *relation == Relation::Less && probe != Probe::Point;
            found.extend(
                (!if is_closed { Relation::AtMost } else { *relation }.holds(&value))
                    .then_some(place),
            );
        }
        found.sort_unstable();
        Ok(found.into_iter().rev().map(|place| self.rows.swap_remove(place).index).collect())
    }
}
