//! The results of the subproblems seen so far, within a memory budget.

use std::hash::BuildHasher;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::number::BigUint;

/// Separate locks, so that threads seldom wait.
const SHARDS: usize = 64;
/// What an entry costs beside its key: its slot in a half-empty table, and two allocations.
const OVERHEAD: usize = 144;

/// A map that all threads share. Keys are whole states, so a hit is never a mere collision.
#[derive(Debug)]
pub(crate) struct Cache<V = BigUint> {
    shards: Vec<Mutex<Shard<V>>>,
    generation_bytes: usize,
    names: Mutex<Names>,
}

/// Each value with its bytes on the heap, in two generations.
///
/// When the young generation is full, the old one is forgotten. A hit makes an entry young again.
#[derive(Debug, Default)]
struct Shard<V> {
    young: FxHashMap<Box<[u8]>, (V, u32)>,
    old: FxHashMap<Box<[u8]>, (V, u32)>,
    young_bytes: usize,
}

/// The numbers that stand for long descriptions in keys.
#[derive(Debug, Default)]
struct Names {
    known: FxHashMap<Vec<u8>, u64>,
    issued: u64,
    bytes: usize,
}

impl Cache {
    pub(crate) const USUAL_BYTES: usize = 1 << 30;
}

impl<V: Clone + Default> Cache<V> {
    pub(crate) fn bytes(&self) -> usize {
        self.generation_bytes * (2 * SHARDS + 8)
    }

    pub(crate) fn new(bytes: usize) -> Self {
        let shards = std::iter::repeat_with(Mutex::default).take(SHARDS).collect();
        // Two generations a shard, and the rest for names.
        Self { shards, generation_bytes: bytes / (2 * SHARDS + 8), names: Mutex::default() }
    }

    /// A short name for a description. No other description ever gets it.
    pub(crate) fn name(&self, description: Vec<u8>) -> u64 {
        let names = &mut *lock(&self.names);
        if names.bytes > 8 * self.generation_bytes {
            names.known = FxHashMap::default();
            names.bytes = 0;
        }
        let bytes = description.capacity() + OVERHEAD;
        *names.known.entry(description).or_insert_with(|| {
            names.issued += 1;
            names.bytes += bytes;
            names.issued
        })
    }

    pub(crate) fn get(&self, key: &[u8]) -> Option<V> {
        let mut shard = self.shard(key);
        if let Some((value, _)) = shard.young.get(key) {
            return Some(value.clone());
        }
        let (key, (value, bytes)) = shard.old.remove_entry(key)?;
        shard.insert(key, value.clone(), bytes as usize, self.generation_bytes);
        Some(value)
    }

    /// The value takes this many bytes on the heap.
    pub(crate) fn insert(&self, key: &[u8], value: V, bytes: usize) {
        self.shard(key).insert(key.into(), value, bytes, self.generation_bytes);
    }

    fn shard(&self, key: &[u8]) -> MutexGuard<'_, Shard<V>> {
        // Middle bits: the tables use the lowest and the highest.
        lock(&self.shards[(FxBuildHasher.hash_one(key) >> 24) as usize % SHARDS])
    }
}

impl<V> Shard<V> {
    fn insert(&mut self, key: Box<[u8]>, value: V, value_bytes: usize, budget: usize) {
        let bytes = key.len() + value_bytes + OVERHEAD;
        if bytes > budget {
            return;
        }
        if self.young_bytes + bytes > budget {
            self.old = std::mem::take(&mut self.young);
            self.young_bytes = 0;
        }
        self.young_bytes += bytes;
        self.young.insert(key, (value, value_bytes as u32));
    }
}

/// Every entry is right by itself, so a panic elsewhere spoils nothing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
