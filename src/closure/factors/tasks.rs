//! How elimination is shared among threads.
//!
//! Low in the elimination tree each thread takes whole subtrees, which do not depend on each other.
//! Above those, the nodes of one panel are shared out in *bands*.

use std::ops::Range;

use super::pattern::{Pattern, operations};

/// The fewest operations that are worth a thread.
const TASK: u64 = 1 << 15;

/// Whether the work for this panel pays for threads, each of which needs a row as long as the height.
pub(super) fn is_worth_bands(pattern: &Pattern, panel: Range<usize>) -> bool {
    let work = panel.len() as u64 * operations(pattern.pivots[panel.start]);
    work >= TASK.max(64 * pattern.height as u64)
}

/// The ranks of some subtrees, in order, of which each has a fair part of one thread's work.
pub(super) fn subtrees(pattern: &Pattern, threads: usize) -> Vec<Range<usize>> {
    if threads == 1 || pattern.operations() < 64 * TASK {
        return Vec::new();
    }
    let most = pattern.operations() / (4 * threads as u64);
    let least = TASK.max(most / 64);
    // The work and the first rank of the subtree of each node.
    let mut work: Vec<u64> = pattern.pivots.iter().map(|&pivot| operations(pivot)).collect();
    let mut firsts: Vec<usize> = (0..work.len()).collect();
    for (rank, parent) in pattern.parents.iter().enumerate() {
        if let Some(parent) = parent.map(|parent| parent as usize) {
            work[parent] += work[rank];
            firsts[parent] = firsts[parent].min(firsts[rank]);
        }
    }
    let mut subtrees = Vec::new();
    let mut end = pattern.panel_count();
    while end > 0 {
        let root = pattern.panel(end - 1).end - 1;
        if (least..=most).contains(&work[root]) {
            subtrees.push(firsts[root]..root + 1);
            end = pattern.panel_of(firsts[root]);
        } else {
            end -= 1;
        }
    }
    subtrees.reverse();
    subtrees
}

/// The entries in these places, which ascend and do not overlap.
pub(super) fn parts<S>(
    mut entries: &mut [S],
    places: impl Iterator<Item = Range<usize>>,
) -> Vec<&mut [S]> {
    let (mut parts, mut passed) = (Vec::new(), 0);
    for range in places {
        let (part, rest) = entries[range.start - passed..].split_at_mut(range.len());
        parts.push(part);
        entries = rest;
        passed = range.end;
    }
    parts
}
