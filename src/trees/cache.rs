//! The counts of the parts seen so far, within a memory budget.

use std::hash::BuildHasher;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::number::BigUint;

/// Separate locks, so that threads seldom wait.
const SHARDS: usize = 64;
/// What an entry costs beside its key: its slot in a half-empty table, and two allocations.
const OVERHEAD: usize = 144;

/// Keys are whole states, so a hit is never a mere collision. They name arcs by what they are, so
/// one cache serves all targets of a graph.
#[derive(Debug)]
pub(crate) struct Cache {
    shards: Vec<Mutex<Shard>>,
    generation_bytes: usize,
    names: Mutex<Names>,
}

/// When the young generation is full, the old one is forgotten. A hit makes an entry young again.
#[derive(Debug, Default)]
struct Shard {
    young: FxHashMap<Box<[u8]>, BigUint>,
    old: FxHashMap<Box<[u8]>, BigUint>,
    young_bytes: usize,
}

#[derive(Debug, Default)]
struct Names {
    known: FxHashMap<Vec<u8>, u64>,
    issued: u64,
    bytes: usize,
}

impl Cache {
    pub(crate) const USUAL_BYTES: usize = 1 << 30;

    pub(crate) fn bytes(&self) -> usize {
        self.generation_bytes * (2 * SHARDS + 8)
    }

    pub(crate) fn new(bytes: usize) -> Self {
        let shards = std::iter::repeat_with(Mutex::default).take(SHARDS).collect();
        // Two generations a shard, and the rest for names.
        Self { shards, generation_bytes: bytes / (2 * SHARDS + 8), names: Mutex::default() }
    }

    /// A short name for a description. No other description ever gets it.
    pub(super) fn name(&self, description: Vec<u8>) -> u64 {
        let names = &mut *lock(&self.names);
        if names.bytes > 8 * self.generation_bytes {
            (names.known, names.bytes) = (FxHashMap::default(), 0);
        }
        let bytes = description.capacity() + OVERHEAD;
        *names.known.entry(description).or_insert_with(|| {
            (names.issued, names.bytes) = (names.issued + 1, names.bytes + bytes);
            names.issued
        })
    }

    pub(super) fn get(&self, key: &[u8]) -> Option<BigUint> {
        let mut shard = self.shard(key);
        if let Some(count) = shard.young.get(key) {
            return Some(count.clone());
        }
        let (key, count) = shard.old.remove_entry(key)?;
        shard.insert(key, count.clone(), self.generation_bytes);
        Some(count)
    }

    pub(super) fn insert(&self, key: &[u8], count: BigUint) {
        self.shard(key).insert(key.into(), count, self.generation_bytes);
    }

    fn shard(&self, key: &[u8]) -> MutexGuard<'_, Shard> {
        // Middle bits: the tables use the lowest and the highest.
        lock(&self.shards[(FxBuildHasher.hash_one(key) >> 24) as usize % SHARDS])
    }
}

impl Shard {
    fn insert(&mut self, key: Box<[u8]>, count: BigUint, budget: usize) {
        let bytes = key.len() + count.bits() as usize / 8 + OVERHEAD;
        if bytes > budget {
            return;
        }
        if self.young_bytes + bytes > budget {
            (self.old, self.young_bytes) = (std::mem::take(&mut self.young), 0);
        }
        self.young_bytes += bytes;
        self.young.insert(key, count);
    }
}

/// Every entry is right by itself, so a panic elsewhere spoils nothing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
