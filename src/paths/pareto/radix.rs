//! A queue of vectors in lexicographic order, where none that comes is less than the last one taken.
//!
//! This is the radix heap of Ahuja, Mehlhorn, Orlin and Tarjan (1990). Invariant: no item's first
//! coordinate is less than `first`, and an item only ever moves to a lower bucket. With the
//! standard heap in its place, a front in three criteria takes nearly half as long again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A radix heap on the first coordinate. Only the items that tie in it are ever compared.
pub(super) struct Radix<const K: usize, V> {
    first: u64,
    ties: BinaryHeap<Reverse<([u64; K], V)>>,
    /// By the highest bit in which an item's first coordinate differs from `first`.
    buckets: [Vec<([u64; K], V)>; 64],
}

impl<const K: usize, V: Ord> Radix<K, V> {
    pub(super) fn new() -> Self {
        Self { first: 0, ties: BinaryHeap::new(), buckets: std::array::from_fn(|_| Vec::new()) }
    }

    #[inline]
    pub(super) fn push(&mut self, item: ([u64; K], V)) {
        match (item.0[0] ^ self.first).checked_ilog2() {
            None => self.ties.push(Reverse(item)),
            Some(bit) => self.buckets[bit as usize].push(item),
        }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<([u64; K], V)> {
        while self.ties.is_empty() {
            let bit = self.buckets.iter().position(|bucket| !bucket.is_empty())?;
            let mut items = std::mem::take(&mut self.buckets[bit]);
            self.first = items.iter().map(|item| item.0[0]).min()?;
            for item in items.drain(..) {
                self.push(item);
            }
            self.buckets[bit] = items;
        }
        self.ties.pop().map(|item| item.0)
    }
}
