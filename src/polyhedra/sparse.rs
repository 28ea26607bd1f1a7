//! Sparse vectors, for the rows that both deciders combine.

use itertools::{EitherOrBoth, Itertools};

use crate::algebra::Compared;
use crate::linear::{Affine, Variable};
use crate::number::Field;

/// The nonzero entries, by increasing index.
#[derive(Debug, Clone)]
pub(super) struct Sparse<Q>(pub(super) Vec<(usize, Q)>);

impl<Q: Field> Sparse<Q> {
    /// The coefficients of `form`, whose variables are among the sorted `variables`.
    pub(super) fn of(form: &Affine<Q>, variables: &[&Variable]) -> Self {
        let column = |variable| variables.partition_point(|&other| other < variable);
        Self(
            form.terms()
                .iter()
                .map(|(variable, slope)| (column(variable), slope.clone()))
                .collect(),
        )
    }

    pub(super) fn to_key(&self) -> Vec<(usize, Compared<Q>)> {
        self.0.iter().map(|(index, value)| (*index, Compared(value.clone()))).collect()
    }

    pub(super) fn get(&self, index: usize) -> Option<&Q> {
        self.place(index).map(|place| &self.0[place].1)
    }

    pub(super) fn remove(&mut self, index: usize) -> Option<Q> {
        self.place(index).map(|place| self.0.remove(place).1)
    }

    fn place(&self, index: usize) -> Option<usize> {
        self.0.binary_search_by_key(&index, |entry| entry.0).ok()
    }

    /// Multiplies by a factor other than zero.
    pub(super) fn scale(&mut self, factor: &Q) {
        self.0.iter_mut().for_each(|(_, value)| *value = value.times(factor));
    }

    /// Adds `factor * other`, for a factor other than zero.
    pub(super) fn add_multiple(&mut self, factor: &Q, other: &Self) {
        let pairs =
            std::mem::take(&mut self.0).into_iter().merge_join_by(&other.0, |a, b| a.0.cmp(&b.0));
        let entry = |pair| match pair {
            EitherOrBoth::<(usize, Q), &(usize, Q)>::Left(own) => own,
            EitherOrBoth::Right((index, value)) => (*index, value.times(factor)),
            EitherOrBoth::Both((index, own), (_, value)) => (index, own.plus(&value.times(factor))),
        };
        self.0 = pairs.map(entry).filter(|(_, value)| value.sign().is_ne()).collect();
    }

    pub(super) fn to_dense(&self, length: usize) -> Vec<Q> {
        (0..length).map(|index| self.get(index).cloned().unwrap_or_else(Q::neutral)).collect()
    }
}
