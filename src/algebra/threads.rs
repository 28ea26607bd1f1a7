//! How a semiring lets the algorithms use threads, though it need not be `Send` or `Sync`.
//!
//! Generic code cannot ask whether a type has those traits. So the semiring hands over a function
//! that runs tasks, compiled where that is known. The work is a closure that holds neither weights
//! nor the semiring, and is thus always `Sync`: it gets them as arguments.

use std::fmt;

use rayon::prelude::*;

use super::Natural;
use crate::Result;

/// What one thread is given to do.
pub(crate) struct Task<'a, S, R> {
    pub(crate) semiring: &'a R,
    /// Weights that all tasks may read.
    pub(crate) shared: [&'a [S]; 2],
    /// The place of this task among the tasks.
    pub(crate) place: usize,
    /// The weights that only this task may change.
    pub(crate) part: &'a mut [S],
}

/// What to do in each task.
type Work<'a, S, R> = dyn Fn(Task<'_, S, R>) -> Result<()> + Sync + 'a;

/// Does the work in each task.
type Runner<S, R> = fn(Vec<Task<'_, S, R>>, &Work<'_, S, R>) -> Result<()>;

/// Whether weights `S`, and their semiring `R`, may cross threads; see
/// [`Semiring::threads`](super::Semiring::threads).
pub struct Threads<S, R = Natural> {
    /// `None` for the calling thread alone.
    in_parallel: Option<Runner<S, R>>,
}

impl<S, R> Threads<S, R> {
    /// Only the calling thread.
    pub fn one() -> Self {
        Self { in_parallel: None }
    }

    /// All of rayon's threads.
    pub fn all() -> Self
    where
        S: Send + Sync,
        R: Sync,
    {
        Self { in_parallel: Some(|tasks, work| tasks.into_par_iter().try_for_each(work)) }
    }

    pub(crate) fn count(&self) -> usize {
        if self.in_parallel.is_some() { rayon::current_num_threads() } else { 1 }
    }

    /// Does the work on each of the parts.
    pub(crate) fn run<'a>(
        &self,
        semiring: &'a R,
        shared: [&'a [S]; 2],
        parts: impl IntoIterator<Item = &'a mut [S]>,
        work: &Work<'_, S, R>,
    ) -> Result<()> {
        let task = |(place, part)| Task { semiring, shared, place, part };
        let tasks: Vec<_> = parts.into_iter().enumerate().map(task).collect();
        match self.in_parallel {
            Some(in_parallel) if tasks.len() > 1 => in_parallel(tasks, work),
            _ => tasks.into_iter().try_for_each(work),
        }
    }
}

impl<S, R> fmt::Debug for Threads<S, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Threads").finish_non_exhaustive()
    }
}
