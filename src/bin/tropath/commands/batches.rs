//! Writing a cell takes far longer than finding it, so all threads write, a batch at a time.

use std::time::{Duration, Instant};

use rayon::prelude::*;
use tropath::Estimate;
use tropath::regions::Cell;

use super::limit::Limit;
use crate::failure::{Outcome, unless_stopped};
use crate::output::cell::{Desk, First, Printer};
use crate::output::chance::Chance;
use crate::session::Session;

/// No batch has more nodes in its trees, or takes much longer than this.
const MOST_NODES: usize = 400_000;
const LONGEST_WAIT: Duration = Duration::from_millis(50);
/// Less work is not worth waking a thread.
const SHARED_WORK: Duration = Duration::from_micros(500);

pub(super) type Entry<'a> = (Cell<'a>, Option<Estimate>);

pub(super) struct Batches<'a, 'p> {
    printer: &'p Printer<'a>,
    session: &'p Session,
    /// For each thread, with its text.
    desks: Vec<(Desk<'a>, String)>,
    /// How long a cell of the last batch took.
    pace: Duration,
}

impl<'a, 'p> Batches<'a, 'p> {
    pub(super) fn new(printer: &'p Printer<'a>, session: &'p Session) -> Self {
        Self { printer, session, desks: vec![(printer.desk(), String::new())], pace: LONGEST_WAIT }
    }

    /// Prints the cells of one target.
    pub(super) fn print(
        &mut self,
        entries: impl Iterator<Item = tropath::Result<Entry<'a>>>,
    ) -> Outcome {
        let most = (MOST_NODES / self.printer.network.graph().node_count()).max(2);
        let (mut batch, mut first, mut written, mut since) = (Vec::new(), None, 0, Instant::now());
        let listed =
            Limit(self.printer.options.limit, self.printer.kind.name()).each(entries, |entry| {
                let first = match &mut first {
                    Some(first) => first,
                    none => none.insert(self.printer.first(&mut self.desks[0].0, &entry.0)?),
                };
                batch.push(entry);
                let is_due = batch.len() >= most
                    || self.pace * batch.len() as u32
                        >= LONGEST_WAIT * rayon::current_num_threads() as u32;
                if is_due || since.elapsed() >= LONGEST_WAIT {
                    written += batch.len();
                    self.flush(first, written - batch.len(), &std::mem::take(&mut batch))?;
                    since = Instant::now();
                }
                unless_stopped(&self.session.control)
            });
        first.map_or(Ok(()), |first| self.flush(&first, written, &batch)).and(listed)
    }

    fn flush(&mut self, first: &First, written: usize, batch: &[Entry<'a>]) -> Outcome {
        let (printer, start) = (self.printer, Instant::now());
        let threads = if self.pace * batch.len() as u32 >= SHARED_WORK {
            rayon::current_num_threads().min(batch.len())
        } else {
            1
        };
        self.desks.resize_with(threads.max(self.desks.len()), || (printer.desk(), String::new()));
        let size = batch.len().div_ceil(threads).max(1);
        let write =
            |(place, (entries, (desk, text))): (usize, (&[Entry<'a>], &mut (Desk<'a>, String)))| {
                text.clear();
                (written + place * size + 1..).zip(entries).try_for_each(
                    |(number, (cell, estimate))| {
                        unless_stopped(printer.control)?;
                        printer.write(
                            text,
                            desk,
                            first,
                            (&number, cell, estimate.map(Chance::Estimated)),
                        )
                    },
                )
            };
        let outcomes: Vec<Outcome> = match threads {
            1 => batch.chunks(size).zip(&mut self.desks).enumerate().map(write).collect(),
            _ => batch.par_chunks(size).zip(&mut self.desks).enumerate().map(write).collect(),
        };
        if !batch.is_empty() {
            self.pace = start.elapsed().min(LONGEST_WAIT * size as u32) / size as u32;
        }
        outcomes
            .into_iter()
            .zip(&self.desks)
            .try_for_each(|(outcome, (_, text))| self.session.print(text).and(outcome))
    }
}
