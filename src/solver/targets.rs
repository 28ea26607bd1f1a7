//! All targets at once.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::Solver;
use crate::graph::NodeId;
use crate::number::Field;

impl<Q: Field> Solver<'_, Q> {
    /// Runs `work` for every node, on all threads. `report` gets the results in the order of the
    /// nodes, each as soon as the earlier ones are in.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network = tropath::paper::families::example_9();
    /// let (solver, mut counts) = (Solver::new(&network)?, Vec::new());
    /// solver.for_each_target(|target| solver.count_regions(target), |_, count| counts.push(count));
    /// assert_eq!(counts.len(), 4);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn for_each_target<R: Send>(
        &self,
        work: impl Fn(NodeId) -> R + Sync,
        report: impl FnMut(NodeId, R) + Send,
    ) {
        let (nodes, next) = (self.network().graph().node_count(), AtomicUsize::new(0));
        let queue = Mutex::new((0, BTreeMap::new(), report));
        let worker = || {
            for node in std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
                .take_while(|&node| node < nodes)
            {
                let result = work(NodeId(node as u32));
                let (reported, waiting, report) =
                    &mut *queue.lock().unwrap_or_else(PoisonError::into_inner);
                waiting.insert(node, result);
                while let Some(result) = waiting.remove(reported) {
                    report(NodeId(*reported as u32), result);
                    *reported += 1;
                }
            }
        };
        rayon::scope(|scope| {
            (0..rayon::current_num_threads()).for_each(|_| scope.spawn(|_| worker()))
        });
    }
}
