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
        mut results: impl Iterator<Item = tropath::Result<T>>,
        mut take: impl FnMut(T) -> Outcome,
    ) -> Outcome {
        results.by_ref().take(self.0.unwrap_or(usize::MAX)).try_for_each(|result| take(result?))?;
        results.next().transpose()?.map_or(Ok(()), |_| Err(self.exceeded()))
    }
}
