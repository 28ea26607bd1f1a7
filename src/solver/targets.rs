//! All targets at once.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::Solver;
use crate::graph::NodeId;
use crate::number::Field;

impl<Q: Field> Solver<'_, Q> {
    /// Runs `work` for every node, on all threads. `report` gets the results in the order of the
    /// nodes, each as soon as the earlier ones are in. Both may call the solver.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_9();
    /// let solver = Solver::new(&network)?;
    /// let mut counts = Vec::new();
    /// solver.for_each_target(|target| solver.count_regions(target), |_, count| counts.push(count));
    /// assert_eq!(counts.len(), 4);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn for_each_target<R: Send>(
        &self,
        work: impl Fn(NodeId) -> R + Sync,
        report: impl FnMut(NodeId, R) + Send,
    ) {
        let nodes = self.network().graph().node_count();
        let unclaimed = AtomicUsize::new(0);
        let outbox = Mutex::new(Outbox { waiting: BTreeMap::new(), next: 0, report: Some(report) });
        let worker = || {
            loop {
                let node = unclaimed.fetch_add(1, Relaxed);
                if node >= nodes {
                    return;
                }
                deliver(&outbox, node, work(NodeId(node as u32)));
            }
        };
        rayon::scope(|scope| {
            for _ in 0..rayon::current_num_threads() {
                scope.spawn(|_| worker());
            }
        });
    }
}

/// The results that wait for their turn.
struct Outbox<R, F> {
    waiting: BTreeMap<usize, R>,
    /// The node whose turn it is.
    next: usize,
    /// Missing while some thread is reporting.
    report: Option<F>,
}

/// Hands in a result, and reports all whose turn has come, unless another thread does.
///
/// No lock is held during a report. If it waits for rayon, this thread may take up another target
/// meanwhile, and come here again.
fn deliver<R, F: FnMut(NodeId, R)>(outbox: &Mutex<Outbox<R, F>>, node: usize, result: R) {
    let lock = || outbox.lock().unwrap_or_else(PoisonError::into_inner);
    let mut locked = lock();
    locked.waiting.insert(node, result);
    let Some(mut report) = locked.report.take() else { return };
    while let turn = locked.next
        && let Some(result) = locked.waiting.remove(&turn)
    {
        locked.next += 1;
        drop(locked);
        report(NodeId(turn as u32), result);
        locked = lock();
    }
    locked.report = Some(report);
}
