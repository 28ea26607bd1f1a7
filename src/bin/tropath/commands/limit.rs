//! `--limit`: taking results until there are too many.

use tropath::prelude::*;

use crate::failure::{Failure, Outcome};

/// The most results that a command gives.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    most: Option<usize>,
    /// What one result is called.
    noun: &'static str,
}

impl Limit {
    pub(super) fn new(most: Option<usize>, noun: &'static str) -> Self {
        Self { most, noun }
    }

    /// The number of results, unless it is over the limit.
    pub(super) fn tally<T>(
        self,
        results: impl Iterator<Item = tropath::Result<T>>,
    ) -> Outcome<BigUint> {
        let mut count = 0_u64;
        self.each(results, |_| {
            count += 1;
            Ok(())
        })?;
        Ok(count.into())
    }

    /// All results, unless they are over the limit.
    pub(super) fn gather<T>(
        self,
        results: impl Iterator<Item = tropath::Result<T>>,
    ) -> Outcome<Vec<T>> {
        self.capped(results).collect()
    }

    /// Hands over the results up to the limit, and fails if there are more.
    pub(super) fn each<T>(
        self,
        results: impl Iterator<Item = tropath::Result<T>>,
        mut take: impl FnMut(T) -> Outcome,
    ) -> Outcome {
        for result in self.capped(results) {
            take(result?)?;
        }
        Ok(())
    }

    /// The results, with a failure in the place of each one past the limit.
    pub(super) fn capped<T>(
        self,
        results: impl Iterator<Item = tropath::Result<T>>,
    ) -> impl Iterator<Item = Outcome<T>> {
        results.enumerate().map(move |(place, result)| {
            let result = result?;
            if let Some(most) = self.most
                && place >= most
            {
                let message = format!("there are more {}s than the --limit of {most}", self.noun);
                return Err(Failure::Partial(message));
            }
            Ok(result)
        })
    }
}
