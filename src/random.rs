//! Seeded draws that are the same on every platform.

use std::collections::BTreeSet;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::BigUint;

/// Draws use only the raw ChaCha stream, whose values are fixed by its specification.
#[derive(Debug)]
pub(crate) struct Random(ChaCha8Rng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self(ChaCha8Rng::from_seed(key))
    }

    /// Uniform in `0..bound`, for a positive bound.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u64;
        let unbiased = u64::MAX - u64::MAX % bound;
        loop {
            let draw = self.0.next_u64();
            if draw < unbiased {
                return (draw % bound) as usize;
            }
        }
    }

    /// A uniform odd number below a power of two: as a share of that, the middle of one of many
    /// equal parts of an interval.
    pub(crate) fn share(&mut self, whole: i64) -> i64 {
        i64::from(self.0.next_u32()) & (whole - 1) | 1
    }

    /// Uniform in `0..bound`, for a positive bound.
    pub(crate) fn below_big(&mut self, bound: &BigUint) -> BigUint {
        let words = bound.bits().div_ceil(32);
        loop {
            let draw = BigUint::new((0..words).map(|_| self.0.next_u32()).collect());
            let draw = draw >> (32 * words - bound.bits());
            if draw < *bound {
                return draw;
            }
        }
    }

    /// A uniform subset of `0..size` with `count <= size` elements, by Floyd's method.
    pub(crate) fn subset(&mut self, size: &BigUint, count: usize) -> BTreeSet<BigUint> {
        let mut chosen = BTreeSet::new();
        for missing in (0..count).rev() {
            let bound = size - missing;
            if !chosen.insert(self.below_big(&bound)) {
                chosen.insert(bound - 1_u8);
            }
        }
        chosen
    }

    /// Like [`subset`](Self::subset), for places in a list.
    pub(crate) fn places(&mut self, size: usize, count: usize) -> BTreeSet<usize> {
        self.subset(&size.into(), count)
            .into_iter()
            .filter_map(|place| place.try_into().ok())
            .collect()
    }
}
