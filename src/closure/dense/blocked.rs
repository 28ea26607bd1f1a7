//! The product and the star over any semiring, arranged for caches, vector units and threads.
//!
//! Both come down to `C ← C ⊕ A ⊙ B` for a block of the rows of B. The star is Floyd–Warshall in the
//! form of Gauss–Jordan elimination, which needs neither an idempotent ⊕ nor a commutative ⊙: first
//! a block's own rows are closed, and then every other row needs one such product with them.
//!
//! Invariant: after a block, entry (u,v) sums the walks whose inner nodes lie in the blocks so far
//! (Lehmann, *Algebraic structures for transitive closure*, 1977). The empty walk at u counts only
//! once u itself lies in those blocks.
//!
//! Matrices are square, and stored row after row. A *block* is some consecutive rows of B, a *band*
//! some consecutive rows of C, and a *strip* some consecutive columns of both.

use std::mem::needs_drop;
use std::ops::Range;

use super::Closure;
use crate::algebra::{Natural, Semiring, Task};
use crate::closure::kernel::{self, is_plain, vectorised};
use crate::control::Pace;
use crate::graph::Direction;
use crate::{Control, Result};

/// Rows of B in a block.
const BLOCK: usize = 64;
/// Rows of C that one task updates.
const BAND: usize = 32;

/// Entries of a row that stay in registers while a block passes; 0 if they do not fit there.
const fn strip<S>() -> usize {
    match size_of::<S>() {
        _ if !is_plain::<S>() => 0,
        ..=4 => 64,
        _ => 32,
    }
}

pub(super) fn product<S: Semiring>(
    a: &[S],
    b: &[S],
    size: usize,
    control: &Control,
) -> Result<Vec<S>> {
    let mut product = vec![S::zero(); size * size];
    for first in (0..size).step_by(BLOCK) {
        let block = &b[first * size..size.min(first + BLOCK) * size];
        add_product([&mut product, &mut []], a, block, first, size, control)?;
    }
    Ok(product)
}

pub(super) fn star<S: Semiring>(mut d: Vec<S>, size: usize, control: &Control) -> Closure<Vec<S>> {
    for first in (0..size).step_by(BLOCK) {
        let (before, rest) = d.split_at_mut(first * size);
        let (block, after) = rest.split_at_mut(BLOCK.min(size - first) * size);
        let closed = vectorised::<S, _>(
            #[inline(always)]
            || close_block(block, size, first, control),
        );
        if let Err(pivot) = closed? {
            return Ok(Err(pivot));
        }
        add_product([before, after], &[], block, first, size, control)?;
    }
    Ok(Ok(d))
}

/// Adds `A ⊙ block` to the rows, where the block starts at row `first` of B. If `a` is empty, each
/// row's own entries in the block's columns serve as A, and are set to zero before the addition.
fn add_product<S: Semiring>(
    rows: [&mut [S]; 2],
    a: &[S],
    block: &[S],
    first: usize,
    size: usize,
    control: &Control,
) -> Result<()> {
    // Strip by strip, so that the inner loop reads consecutive memory.
    let (width, mut packed) = (strip::<S>(), Vec::new());
    if width > 0 {
        for start in (0..size).step_by(width) {
            for row in block.chunks(size) {
                packed.extend_from_slice(&row[start..size.min(start + width)]);
            }
        }
    }
    let shared = [a, if width > 0 { &packed } else { block }];
    let columns = first..first + block.len() / size;
    let work = |task: Task<'_, S, Natural>| {
        vectorised::<S, _>(
            #[inline(always)]
            || update_band(task, size, columns.clone(), control),
        )
    };
    for rows in rows {
        S::threads().run(&Natural, shared, rows.chunks_mut(BAND * size), &work)?;
    }
    Ok(())
}

/// `row ← row ⊕ factor ⊙ onward`.
#[inline(always)]
fn add_multiple<S: Semiring>(row: &mut [S], factor: &S, onward: &[S]) {
    kernel::add_multiple(&Natural, row, factor, onward, Direction::Away);
}

/// The same for a whole row, whose entries may each take long.
#[inline(always)]
fn add_row<S: Semiring>(row: &mut [S], factor: &S, onward: &[S], pace: &mut Pace) -> Result<()> {
    let zero = S::zero();
    if *factor == zero {
        return Ok(());
    }
    if const { !needs_drop::<S>() } {
        add_multiple(row, factor, onward);
        return pace.advance(row.len() / 64);
    }
    for (entry, onward) in row.iter_mut().zip(onward).filter(|(_, onward)| **onward != zero) {
        pace.advance(1)?;
        *entry = entry.oplus(&factor.odot(onward));
    }
    Ok(())
}

/// The elimination of a block's pivots from its own rows. `first` is the first of them.
#[inline(always)]
fn close_block<S: Semiring>(
    block: &mut [S],
    size: usize,
    first: usize,
    control: &Control,
) -> Closure<()> {
    let mut pace = Pace::new(control);
    for offset in 0..block.len() / size {
        pace.advance(1)?;
        let pivot = first + offset;
        let (before, rest) = block.split_at_mut(offset * size);
        let (pivot_row, after) = rest.split_at_mut(size);
        let Some(rounds) = std::mem::replace(&mut pivot_row[pivot], S::one()).star() else {
            return Ok(Err(pivot));
        };
        if rounds != S::one() {
            for entry in pivot_row.iter_mut() {
                pace.advance(1)?;
                *entry = rounds.odot(entry);
            }
        }
        for row in before.chunks_mut(size).chain(after.chunks_mut(size)) {
            let to_pivot = std::mem::replace(&mut row[pivot], S::zero());
            add_row(row, &to_pivot, pivot_row, &mut pace)?;
        }
    }
    Ok(Ok(()))
}

/// One task of [`add_product`]: a band of rows. The block has the rows for these columns of A.
#[inline(always)]
fn update_band<S: Semiring>(
    task: Task<'_, S, Natural>,
    size: usize,
    columns: Range<usize>,
    control: &Control,
) -> Result<()> {
    let Task { shared: [a, block], place, part: band, .. } = task;
    let mut factors = Vec::with_capacity(BAND * columns.len());
    for (number, row) in (place * BAND..).zip(band.chunks_mut(size)) {
        if a.is_empty() {
            factors.extend(
                row[columns.clone()].iter_mut().map(|entry| std::mem::replace(entry, S::zero())),
            );
        } else {
            factors.extend_from_slice(&a[number * size..][columns.clone()]);
        }
    }
    if const { strip::<S>() == 64 } {
        add_strips::<S, 64>(band, size, &factors, block);
    } else if const { strip::<S>() == 32 } {
        add_strips::<S, 32>(band, size, &factors, block);
    } else {
        let mut pace = Pace::new(control);
        for (row, factors) in band.chunks_mut(size).zip(factors.chunks(columns.len())) {
            for (factor, onward) in factors.iter().zip(block.chunks(size)) {
                add_row(row, factor, onward, &mut pace)?;
            }
        }
    }
    control.advance(1)
}

/// Adds `factors ⊙ packed` to a band, `WIDTH` columns at a time, which stay in registers.
#[inline(always)]
fn add_strips<S: Semiring, const WIDTH: usize>(
    band: &mut [S],
    size: usize,
    factors: &[S],
    packed: &[S],
) {
    let (count, zero) = (packed.len() / size, S::zero());
    for (start, strip) in (0..).step_by(WIDTH).zip(packed.chunks(count * WIDTH)) {
        for (row, factors) in band.chunks_mut(size).zip(factors.chunks(count)) {
            let Some(place) = row[start..].first_chunk_mut::<WIDTH>() else {
                for (factor, onward) in factors.iter().zip(strip.chunks(size - start)) {
                    if *factor != zero {
                        add_multiple(&mut row[start..], factor, onward);
                    }
                }
                continue;
            };
            let mut sums = place.clone();
            for (factor, onward) in factors.iter().zip(strip.as_chunks::<WIDTH>().0) {
                if *factor != zero {
                    add_multiple(&mut sums, factor, onward);
                }
            }
            *place = sums;
        }
    }
}
