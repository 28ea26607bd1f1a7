//! Sparse vectors, for the rows that both deciders combine.

use itertools::{EitherOrBoth, Itertools};

use crate::algebra::Compared;
use crate::linear::{Affine, Variable};
use crate::number::Field;

/// A sparse vector.
#[derive(Debug, Clone)]
pub(super) struct Sparse<Q> {
    /// The nonzero entries, by increasing index.
    pub(super) entries: Vec<(usize, Q)>,
}

impl<Q: Field> Sparse<Q> {
    pub(super) fn zero() -> Self {
        Self { entries: Vec::new() }
    }

    /// The unit vector with a one at `index`.
    pub(super) fn unit(index: usize) -> Self {
        Self { entries: vec![(index, Q::integer(1))] }
    }

    /// The coefficients of `form`, whose variables are among the sorted `variables`.
    pub(super) fn of(form: &Affine<Q>, variables: &[&Variable]) -> Self {
        let column = |variable| variables.partition_point(|&other| other < variable);
        let entries =
            form.terms().iter().map(|(variable, slope)| (column(variable), slope.clone()));
        Self { entries: entries.collect() }
    }

    /// The number of entries that are stored.
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    /// The entries, in a form that has an order.
    pub(super) fn to_key(&self) -> Vec<(usize, Compared<Q>)> {
        self.entries.iter().map(|(index, value)| (*index, Compared(value.clone()))).collect()
    }

    pub(super) fn get(&self, index: usize) -> Option<&Q> {
        let (_, value) = &self.entries[self.place(index)?];
        Some(value)
    }

    pub(super) fn remove(&mut self, index: usize) -> Option<Q> {
        let (_, value) = self.entries.remove(self.place(index)?);
        Some(value)
    }

    fn place(&self, index: usize) -> Option<usize> {
        self.entries.binary_search_by_key(&index, |(index, _)| *index).ok()
    }

    /// The scalar product with a dense vector.
    pub(super) fn dot(&self, dense: &[Q]) -> Q {
        let products = self.entries.iter().map(|(index, value)| value.times(&dense[*index]));
        products.fold(Q::neutral(), |sum, product| sum.plus(&product))
    }

    /// Multiplies by a factor other than zero.
    pub(super) fn scale(&mut self, factor: &Q) {
        for (_, value) in &mut self.entries {
            *value = value.times(factor);
        }
    }

    /// Adds `factor * other`, for a factor other than zero.
    pub(super) fn add_multiple(&mut self, factor: &Q, other: &Self) {
        self.entries = std::mem::take(&mut self.entries)
            .into_iter()
            .merge_join_by(&other.entries, |(i, _), (j, _)| i.cmp(j))
            .map(|aligned| match aligned {
                EitherOrBoth::Left(entry) => entry,
                EitherOrBoth::Right((index, added)) => (*index, added.times(factor)),
                EitherOrBoth::Both((index, value), (_, added)) => {
                    (index, value.plus(&added.times(factor)))
                }
            })
            .filter(|(_, value)| value.sign().is_ne())
            .collect();
    }

    pub(super) fn to_dense(&self, length: usize) -> Vec<Q> {
        (0..length).map(|index| self.get(index).cloned().unwrap_or_else(Q::neutral)).collect()
    }
}
