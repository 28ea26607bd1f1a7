//! Floyd–Warshall as Section 2 of the paper has it: `d_uv ← d_uv ⊕ d_ur ⊙ d_rv`, for each pivot r.
//!
//! Invariant: after some pivots, `d_uv` is the best path from u to v whose inner nodes are all among
//! them. Paths ignore cycles, so the caller must judge those as each pivot shows them.
//!
//! This form skips missing paths, and lets the caller tidy each entry. That suits polytropes, which
//! are small and sparse, and polynomials. Full matrices go to the blocked kernel in `dense`.

use std::ops::ControlFlow;

use crate::control::Pace;
use crate::{Control, Result};

/// A matrix of at most this size has so few steps that the caller's own looks at the clock suffice.
const SMALL: usize = 32;

/// What the entries are, and how they change.
pub(crate) trait Updates {
    /// The weight of some paths.
    type Weight: Clone;
    /// Such a weight, or the lack of a path.
    type Entry;

    /// `None` if there is no path.
    fn weight(entry: &Self::Entry) -> Option<&Self::Weight>;

    /// Sees the cycles through a pivot and earlier pivots, and leaves the empty path in their place.
    fn close(&mut self, cycles: &mut Self::Entry) -> Result<ControlFlow<()>>;

    /// `entry ← entry ⊕ to_pivot ⊙ onward`.
    fn relax(
        &mut self,
        entry: &mut Self::Entry,
        to_pivot: &Self::Weight,
        onward: &Self::Weight,
    ) -> Result<()>;
}

/// Turns a matrix, row by row, into its star in O(size³) updates, unless [`Updates::close`] breaks off.
#[inline]
pub(crate) fn floyd_warshall<U: Updates>(
    d: &mut [U::Entry],
    size: usize,
    pivots: impl Iterator<Item = usize>,
    updates: &mut U,
    control: &Control,
) -> Result<ControlFlow<()>> {
    control.advance(0)?;
    let mut pace = Pace::new(control);
    let mut is_closed = vec![false; size];
    // Each v with its `d_rv`, where that is a path.
    let mut onward = Vec::with_capacity(size);
    for r in pivots {
        if updates.close(&mut d[r * size + r])?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
        is_closed[r] = true;
        onward.clear();
        for (v, entry) in d[r * size..][..size].iter().enumerate() {
            if let Some(weight) = U::weight(entry)
                && v != r
            {
                onward.push((v, weight.clone()));
            }
        }
        for (u, row) in d.chunks_exact_mut(size).enumerate() {
            let Some(to_pivot) = U::weight(&row[r]).filter(|_| u != r).cloned() else { continue };
            if size > SMALL {
                pace.advance(onward.len())?;
            }
            for (v, weight) in &onward {
                // The diagonal is final for the pivots so far.
                if *v != u || !is_closed[u] {
                    updates.relax(&mut row[*v], &to_pivot, weight)?;
                }
            }
        }
    }
    Ok(ControlFlow::Continue(()))
}
