//! How a semiring lets the algorithms use threads, though it need not be `Send` or `Sync`.
//!
//! Generic code cannot ask whether a type has those traits. So the semiring hands over a function
//! that runs a job, compiled where that is known. A *band* is some consecutive rows of a matrix.

use std::fmt;

use rayon::prelude::*;

use crate::{Control, Result};

/// Work on the bands of a matrix. It holds no closure, so it is `Sync` whenever `S` is.
pub(crate) struct Job<'a, S> {
    /// What to do with a band, given its place among the bands and its entries.
    pub(crate) work: fn(&Self, usize, &mut [S]) -> Result<()>,
    /// The number of entries in a band.
    pub(crate) band_length: usize,
    /// The left and the right factor of the product, which all bands read. Their layout is up to
    /// `work`: the left may be empty, and the right reordered.
    pub(crate) shared: [&'a [S]; 2],
    /// The length of a row.
    pub(crate) size: usize,
    /// The columns of the left factor for which the right one has rows.
    pub(crate) columns: std::ops::Range<usize>,
    pub(crate) control: &'a Control,
}

/// Whether values of `S` may cross threads; see [`Semiring::threads`](super::Semiring::threads).
pub struct Threads<S>(pub(crate) fn(&Job<S>, &mut [S]) -> Result<()>);

impl<S> Threads<S> {
    /// Only the calling thread.
    pub fn one() -> Self {
        Self(|job, entries| {
            let mut bands = entries.chunks_mut(job.band_length).enumerate();
            bands.try_for_each(|(place, band)| (job.work)(job, place, band))
        })
    }

    /// All of rayon's threads.
    pub fn all() -> Self
    where
        S: Send + Sync,
    {
        Self(|job, entries| {
            if entries.len() <= job.band_length {
                return Self::one().0(job, entries);
            }
            let bands = entries.par_chunks_mut(job.band_length).enumerate();
            bands.try_for_each(|(place, band)| (job.work)(job, place, band))
        })
    }
}

impl<S> fmt::Debug for Threads<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Threads").finish_non_exhaustive()
    }
}
