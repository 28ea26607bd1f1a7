//! What a weight can tell the dense algorithms, so that they go faster.

use std::fmt;

use rayon::prelude::*;

use crate::number::{Field, Rational};
use crate::{Control, Result};

/// A weight as a plain number; see [`Monoid::to_number`](super::Monoid::to_number).
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Number {
    /// A numerator and a positive denominator, not always in lowest terms.
    Fraction(i128, i128),
    /// A finite number whose sums are rounded.
    Float(f64),
}

impl Number {
    pub(super) fn negated(self) -> Option<Self> {
        Some(match self {
            Self::Fraction(numerator, denominator) => {
                Self::Fraction(numerator.checked_neg()?, denominator)
            }
            Self::Float(value) => Self::Float(-value),
        })
    }

    /// A malformed one is zero.
    pub(crate) fn to_rational(self) -> Rational {
        match self {
            Self::Fraction(numerator, denominator @ 1..) => {
                Rational::from_small(numerator, denominator)
            }
            Self::Float(value) => Rational::from_float(value).unwrap_or_default(),
            Self::Fraction(..) => Rational::default(),
        }
    }

    /// The number, if it is an integer that fits `I`.
    pub fn to_integer<I: TryFrom<i128>>(self) -> Option<I> {
        match self {
            Self::Fraction(numerator, 1) => numerator.try_into().ok(),
            Self::Fraction(numerator, denominator) if numerator.checked_rem(denominator)? == 0 => {
                (numerator / denominator).try_into().ok()
            }
            _ => None,
        }
    }
}

/// Work on the bands of a matrix. It holds no closure, so it is `Sync` whenever `S` is.
pub(crate) struct Job<'a, S> {
    pub(crate) work: fn(&Self, usize, &mut [S]) -> Result<()>,
    pub(crate) band_length: usize,
    pub(crate) shared: [&'a [S]; 2],
    pub(crate) size: usize,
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
