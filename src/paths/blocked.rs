//! Floyd–Warshall on machine numbers, arranged for caches, vector units and threads.
//!
//! The pivots are taken a block at a time. First the block's own rows are closed; after that every
//! other row needs just one (min,+) product with them, independently of the rest.

use std::ops::Add;

use rayon::prelude::*;

/// Pivots in a block.
const BLOCK: usize = 64;
/// Entries of a row that stay in registers while a block passes.
const STRIP: usize = 32;
/// Rows that one task updates.
const BAND: usize = 32;

/// A machine number with a stand-in for infinity.
pub(super) trait Lane:
    Copy + Default + PartialOrd + Add<Output = Self> + Send + Sync
{
    const FAR: Self;

    fn is_far(self) -> bool;
}

impl Lane for f64 {
    const FAR: Self = f64::INFINITY;

    #[inline(always)]
    fn is_far(self) -> bool {
        self == Self::FAR
    }
}

// Callers keep every path below MAX/16, so adding one to FAR neither overflows nor looks near.
macro_rules! integer_lanes {
    ($($int:ty),*) => {$(
        impl Lane for $int {
            const FAR: Self = Self::MAX / 2;

            #[inline(always)]
            fn is_far(self) -> bool {
                self > Self::MAX / 4
            }
        }
    )*};
}

integer_lanes!(i32, i64, i128);

/// A matrix whose rows are padded to whole strips.
pub(super) struct Grid<L> {
    size: usize,
    stride: usize,
    entries: Vec<L>,
}

impl<L: Lane> Grid<L> {
    /// Takes the entries row by row, with `None` for infinity.
    pub(super) fn new(size: usize, mut values: impl Iterator<Item = Option<L>>) -> Self {
        let stride = size.max(1).next_multiple_of(STRIP);
        let mut entries = vec![L::FAR; size * stride];
        for row in entries.chunks_mut(stride) {
            for (entry, value) in row[..size].iter_mut().zip(&mut values) {
                *entry = value.unwrap_or(L::FAR);
            }
        }
        Self { size, stride, entries }
    }

    pub(super) fn map<S: Send>(&self, f: impl Fn(Option<L>) -> S + Sync) -> Vec<S> {
        let entry = |i: usize| self.entries[i / self.size * self.stride + i % self.size];
        let all = (0..self.size * self.size).into_par_iter().with_min_len(4096);
        all.map(|i| f(Some(entry(i)).filter(|value| !value.is_far()))).collect()
    }

    /// Becomes its Kleene star, or returns the first pivot that closes a negative cycle.
    pub(super) fn close(&mut self) -> Result<(), usize> {
        let (arch, stride) = (pulp::Arch::new(), self.stride);
        let mut packed = Vec::new();
        for first in (0..self.size).step_by(BLOCK) {
            let count = BLOCK.min(self.size - first);
            let (before, rest) = self.entries.split_at_mut(first * stride);
            let (block, after) = rest.split_at_mut(count * stride);
            arch.dispatch(CloseBlock { block, stride, first })?;

            // Strip by strip, so that the inner loop reads consecutive memory.
            packed.clear();
            for strip in 0..stride / STRIP {
                packed.extend(block.chunks(stride).map(|row| row.as_chunks::<STRIP>().0[strip]));
            }
            let bands =
                before.par_chunks_mut(BAND * stride).chain(after.par_chunks_mut(BAND * stride));
            bands.for_each(|band| {
                arch.dispatch(UpdateBand { band, stride, first, count, packed: &packed })
            });
        }
        Ok(())
    }
}

#[inline(always)]
fn relax<L: Lane>(row: &mut [L], to_pivot: L, from_pivot: &[L]) {
    for (entry, &onward) in row.iter_mut().zip(from_pivot) {
        let through = to_pivot + onward;
        *entry = if *entry < through { *entry } else { through };
    }
}

struct CloseBlock<'a, L> {
    block: &'a mut [L],
    stride: usize,
    first: usize,
}

// Inlining into `with_simd` compiles the loops once for each instruction set.
impl<L: Lane> pulp::WithSimd for CloseBlock<'_, L> {
    type Output = Result<(), usize>;

    #[inline(always)]
    fn with_simd<V: pulp::Simd>(self, _: V) -> Self::Output {
        for offset in 0..self.block.len() / self.stride {
            let pivot = self.first + offset;
            let (before, rest) = self.block.split_at_mut(offset * self.stride);
            let (own, after) = rest.split_at_mut(self.stride);
            if own[pivot] < L::default() {
                return Err(pivot);
            }
            own[pivot] = L::default();
            for row in before.chunks_mut(self.stride).chain(after.chunks_mut(self.stride)) {
                if !row[pivot].is_far() {
                    relax(row, row[pivot], own);
                }
            }
        }
        Ok(())
    }
}

struct UpdateBand<'a, L> {
    band: &'a mut [L],
    stride: usize,
    first: usize,
    count: usize,
    packed: &'a [[L; STRIP]],
}

impl<L: Lane> pulp::WithSimd for UpdateBand<'_, L> {
    type Output = ();

    #[inline(always)]
    fn with_simd<V: pulp::Simd>(self, _: V) {
        let mut to_pivots = Vec::with_capacity(BAND * self.count);
        for row in self.band.chunks(self.stride) {
            to_pivots.extend_from_slice(&row[self.first..][..self.count]);
        }
        for (strip, from_pivots) in self.packed.chunks(self.count).enumerate() {
            for (row, to_pivots) in
                self.band.chunks_mut(self.stride).zip(to_pivots.chunks(self.count))
            {
                let place = &mut row.as_chunks_mut::<STRIP>().0[strip];
                let mut best = *place;
                for (&to_pivot, from_pivot) in to_pivots.iter().zip(from_pivots) {
                    if !to_pivot.is_far() {
                        relax(&mut best, to_pivot, from_pivot);
                    }
                }
                *place = best;
            }
        }
    }
}
