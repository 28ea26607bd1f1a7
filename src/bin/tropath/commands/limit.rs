//! `--limit`: taking results until there are too many.

use tropath::prelude::*;

use crate::failure::{Failure, Outcome};

/// The most results, and what one is called.
#[derive(Clone, Copy)]
pub(super) struct Limit(pub(super) Option<usize>, pub(super) &'static str);

impl Limit {
    pub(super) fn exceeded(self) -> Failure {
        Failure::Partial(format!(
            "there are more {}s than the --limit of {}",
            self.1,
            self.0.unwrap_or(usize::MAX)
        ))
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

    /// The results up to the limit, and whether they are all.
    pub(super) fn gather<T>(
        self,
        results: impl Iterator<Item = tropath::Result<T>>,
    ) -> (Vec<T>, Outcome) {
        let mut gathered = Vec::new();
        let outcome = self.each(results, |result| {
            gathered.push(result);
            Ok(())
        });
        (gathered, outcome)
    }

    /// Hands over the results up to the limit, and fails if there are more.
    pub(super) fn each<T>(
        self,
        results: impl Iterator<Item = tropath::Result<T>>,
        mut take: impl FnMut(T) -> Outcome,
    ) -> Outcome {
        self.capped(results).try_for_each(|result| take(result?))
    }

    /// The results, with a failure in the place of each one past the limit.
    pub(super) fn capped<T>(
        self,
        results: impl Iterator<Item = tropath::Result<T>>,
    ) -> impl Iterator<Item = Outcome<T>> {
        results.enumerate().map(move |(place, result)| match result? {
            _ if self.0.is_some_and(|most| place >= most) => Err(self.exceeded()),
            result => Ok(result),
        })
    }
}
