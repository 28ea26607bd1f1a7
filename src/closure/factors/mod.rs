//! The star of a sparse graph in factors: Floyd–Warshall in a good order of the nodes.
//!
//! Number the nodes by their *rank* in some order. For v ≠ w let d(v,w) be the sum of the walks from
//! v to w whose inner nodes have lower ranks than both. Let d(v,v) be the same for closed walks that
//! are not empty, and call its star the *rounds* r(v). Cut any walk wherever it reaches a higher rank
//! than so far, and wherever it leaves a higher rank than any to come. It then goes up and comes down,
//!
//! ```text
//! r(v₀) ⊙ d(v₀,v₁) ⊙ r(v₁) ⊙ … ⊙ r(top) ⊙ … ⊙ r(w₁) ⊙ d(w₁,w₀) ⊙ r(w₀),
//! ```
//!
//! with v₀ < v₁ < … < top > … > w₁ > w₀, and in just one way. So the d and the r give every entry of
//! the star, and ⊕ need not be idempotent, nor ⊙ commute. This is Gaussian elimination (Carré, *An
//! algebra for network routing problems*, 1971; Tarjan, *Fast algorithms for solving path problems*,
//! 1981). Over (min,+) it is a customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016).
//!
//! | File | Finds |
//! |---|---|
//! | `ordering` | An order in which few d(v,w) have any walk |
//! | `pattern`, `analysis` | Which those are, and where they are kept |
//! | `elimination`, `tasks` | Their weights |
//! | `substitution` | Entries, columns and rows |
//! | `unpacking` | The arcs behind an entry or a cycle |
//! | `spoiled` | The entries that have no value |

mod analysis;
mod elimination;
mod ordering;
mod pattern;
mod spoiled;
mod substitution;
mod tasks;
mod unpacking;

use super::kernel::{count_if_slow, is_plain};
use crate::algebra::SemiringOn;
use crate::control::Pace;
use crate::{Control, Error, Result, limits};
pub(crate) use ordering::minimum_degree;
pub(crate) use pattern::{Ends, Pattern};
pub(crate) use spoiled::{Mark, Marks, Spoiled};
pub(crate) use substitution::Batch;

/// The weights d and r of one graph.
///
/// A node whose d(v,v) has no star gets `zero()` for its rounds. The factors are then those of the
/// walks that avoid all such nodes.
#[derive(Debug, Clone)]
pub(crate) struct Factors<S> {
    /// The weight of each arc.
    arcs: Vec<S>,
    /// The d and the r, where the [`Pattern`] says.
    entries: Vec<S>,
    has_gains: bool,
}

/// Factors, with what is needed to read them.
pub(crate) struct Star<'a, S, R> {
    pattern: &'a Pattern,
    semiring: &'a R,
    arcs: &'a [S],
    entries: &'a [S],
    /// See [`has_gains`].
    has_gains: bool,
}

impl<S: Clone + PartialEq> Factors<S> {
    /// Eliminates the graph whose arcs have these weights, in [`Pattern::operations`] steps.
    pub(crate) fn new(
        pattern: &Pattern,
        semiring: &impl SemiringOn<S>,
        arcs: Vec<S>,
        control: &Control,
    ) -> Result<Self> {
        let bytes = pattern.size().saturating_mul(size_of::<S>());
        limits::check("the memory of the factors, in bytes,", bytes, limits::FACTOR_BYTES)?;
        let mut pace = Pace::new(control);
        let mut entries = filled(&semiring.zero(), pattern.size(), &mut pace)?;
        for (&place, weight) in pattern.arc_places.iter().zip(&arcs) {
            count_if_slow::<S>(&mut pace)?;
            let entry = &mut entries[place as usize];
            *entry = semiring.oplus(entry, weight);
        }
        let has_gains = has_gains(semiring, arcs.iter(), &mut pace)?;
        elimination::eliminate(pattern, semiring, &mut entries, has_gains, control)?;

        let factors = Self { arcs, entries, has_gains };
        factors.star(pattern, semiring).check_overflow(&factors.entries)?;
        Ok(factors)
    }

    /// See [`has_gains`].
    pub(crate) fn has_gains(&self) -> bool {
        self.has_gains
    }

    /// How many columns are best asked for at once.
    pub(crate) fn batch_size(&self, semiring: &impl SemiringOn<S>) -> usize {
        semiring.threads().count() * if is_plain::<S>() { substitution::TOGETHER } else { 1 }
    }

    /// The pattern and the semiring must be those that the factors were made with.
    pub(crate) fn star<'a, R>(&'a self, pattern: &'a Pattern, semiring: &'a R) -> Star<'a, S, R> {
        let has_gains = self.has_gains;
        Star { pattern, semiring, arcs: &self.arcs, entries: &self.entries, has_gains }
    }
}

impl<S: Clone + PartialEq, R: SemiringOn<S>> Star<'_, S, R> {
    /// Without gains, a sum that overflowed either loses rightly or shows in the result. With them,
    /// the rest of its walk might have made it the best, so that no result could be trusted.
    fn check_overflow(&self, sums: &[S]) -> Result<()> {
        if self.has_gains && sums.iter().any(|sum| self.semiring.has_overflow(sum)) {
            return Err(Error::Overflow);
        }
        Ok(())
    }
}

/// Whether some arc can add to a walk, as a negative length does. If none can, `one()` absorbs every
/// walk, and each cycle has a star.
pub(crate) fn has_gains<'a, S: Clone + PartialEq + 'a>(
    semiring: &impl SemiringOn<S>,
    arcs: impl Iterator<Item = &'a S>,
    pace: &mut Pace,
) -> Result<bool> {
    let one = semiring.one();
    for arc in arcs {
        count_if_slow::<S>(pace)?;
        if !semiring.absorbs(&one, arc) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `vec![value; length]`, for a length that can take seconds.
fn filled<S: Clone>(value: &S, length: usize, pace: &mut Pace) -> Result<Vec<S>> {
    const AT_ONCE: usize = 1 << 16;
    let mut values = Vec::with_capacity(length);
    while values.len() < length {
        pace.advance(AT_ONCE)?;
        values.resize(length.min(values.len() + AT_ONCE), value.clone());
    }
    Ok(values)
}
