//! Lists the cells of several targets in order, on all threads.
//!
//! A *cell* is the set of values of the variables for which one tree is shortest. To *write* it is
//! to compute its shape and format it into a string; to *print* is to send that to the output.
//!
//! Writing a cell takes far longer than finding it, so all threads write: the start of one target
//! each, and then the rest of a large target a batch at a time.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use tropath::Estimate;
use tropath::regions::Cell;

use crate::failure::{Failure, Outcome, unless_stopped};
use crate::output::cell::{FirstCell, Printer, Workspace};
use crate::session::Session;

/// No thread writes for much longer than this before its text is printed.
const LONGEST_WAIT: Duration = Duration::from_millis(20);
/// A batch of cells stops growing at this many nodes in all its trees, or at a cell a thread.
const MOST_NODES: usize = 400_000;

/// A cell to be listed.
pub(super) struct Entry<'a> {
    pub(super) cell: Cell<'a>,
    /// Its probability, for `--estimate`.
    pub(super) estimate: Option<Estimate>,
}

impl<'a> From<Cell<'a>> for Entry<'a> {
    fn from(cell: Cell<'a>) -> Self {
        Self { cell, estimate: None }
    }
}

/// Prints cells in their order, though many threads write them.
pub(super) struct Batches<'a, 'p> {
    printer: &'p Printer<'a>,
    session: &'p Session,
    /// Those that no thread is using.
    workspaces: Mutex<Vec<Workspace<'a>>>,
}

/// The cells of a target that are still to be written.
struct Rest<I> {
    entries: I,
    first: FirstCell,
    /// How many came before them.
    written: usize,
}

/// The text of the cells that were finished, and how the writing has ended.
struct Written<T> {
    text: String,
    outcome: Outcome<T>,
}

impl<'a, 'p> Batches<'a, 'p> {
    pub(super) fn new(printer: &'p Printer<'a>, session: &'p Session) -> Self {
        Self { printer, session, workspaces: Mutex::default() }
    }

    /// Prints the cells of each target in turn. A limit ([`Failure::Partial`]) ends only its own
    /// target, and is returned after the last one.
    pub(super) fn print<T: Sync, I: Iterator<Item = Outcome<Entry<'a>>> + Send>(
        &self,
        targets: &[T],
        entries: impl Fn(&T) -> Outcome<I> + Sync,
    ) -> Outcome {
        let mut ending = Ok(());
        let mut remaining = targets;
        let mut size = 1;
        while !remaining.is_empty() {
            let since = Instant::now();
            let (batch, later) = remaining.split_at(size.min(remaining.len()));
            let start = |target| {
                self.in_a_workspace(|text, workspace| self.start(text, workspace, entries(target)?))
            };
            let starts: Vec<_> = batch.par_iter().with_max_len(1).map(start).collect();
            for Written { text, outcome } in starts {
                self.session.print(&text)?;
                match outcome.and_then(|rest| rest.map_or(Ok(()), |rest| self.finish(rest))) {
                    Err(limit @ Failure::Partial(_)) => ending = Err(limit),
                    other => other?,
                }
            }
            remaining = later;
            size = next_size(size, since, 16 * rayon::current_num_threads());
        }
        ending
    }

    /// Lends `write` an idle workspace, or a new one, and an empty text.
    fn in_a_workspace<T>(
        &self,
        write: impl FnOnce(&mut String, &mut Workspace<'a>) -> Outcome<T>,
    ) -> Written<T> {
        let idle = || self.workspaces.lock().unwrap_or_else(PoisonError::into_inner);
        let mut workspace = idle().pop().unwrap_or_else(|| self.printer.workspace());
        let mut text = String::new();
        let outcome = write(&mut text, &mut workspace);
        idle().push(workspace);
        Written { text, outcome }
    }

    fn write(
        &self,
        text: &mut String,
        workspace: &mut Workspace<'a>,
        first: &FirstCell,
        number: usize,
        entry: &Entry<'a>,
    ) -> Outcome {
        unless_stopped(self.printer.control)?;
        self.printer.write(text, workspace, first, &number, &entry.cell, entry.estimate)
    }

    /// Writes the first cells of a target, and returns the rest if that takes too long.
    fn start<I: Iterator<Item = Outcome<Entry<'a>>>>(
        &self,
        text: &mut String,
        workspace: &mut Workspace<'a>,
        mut entries: I,
    ) -> Outcome<Option<Rest<I>>> {
        let since = Instant::now();
        let Some(mut entry) = entries.next().transpose()? else { return Ok(None) };
        let first = self.printer.first(workspace, &entry.cell)?;
        for written in 1.. {
            self.write(text, workspace, &first, written, &entry)?;
            if 4 * since.elapsed() >= LONGEST_WAIT {
                return Ok(Some(Rest { entries, first, written }));
            }
            let Some(next) = entries.next() else { break };
            entry = next?;
        }
        Ok(None)
    }

    /// Prints the rest of a target: this thread finds a batch of cells, and all write a share of it.
    fn finish(
        &self,
        Rest { mut entries, first, mut written }: Rest<impl Iterator<Item = Outcome<Entry<'a>>>>,
    ) -> Outcome {
        let threads = rayon::current_num_threads();
        let most = MOST_NODES / self.printer.network.graph().node_count();
        let mut size = written;
        loop {
            let since = Instant::now();
            let mut batch = Vec::new();
            // After a failure, the cells before it are still printed.
            let found = fill(&mut batch, entries.by_ref().take(size.max(threads)), since);
            let share = batch.len().div_ceil(threads).max(1);
            let write = |(place, chunk): (usize, &[Entry<'a>])| {
                self.in_a_workspace(|text, workspace| {
                    for (number, entry) in (written + place * share + 1..).zip(chunk) {
                        self.write(text, workspace, &first, number, entry)?;
                    }
                    Ok(())
                })
            };
            let shares: Vec<_> = batch.par_chunks(share).enumerate().map(write).collect();
            for Written { text, outcome } in shares {
                self.session.print(&text)?;
                outcome?;
            }
            if found.is_err() || batch.is_empty() {
                return found;
            }
            written += batch.len();
            size = next_size(size, since, most);
        }
    }
}

/// Moves entries to the batch until they end, one fails, or the time is up.
fn fill<T>(
    batch: &mut Vec<T>,
    entries: impl Iterator<Item = Outcome<T>>,
    since: Instant,
) -> Outcome {
    for entry in entries {
        batch.push(entry?);
        if since.elapsed() >= LONGEST_WAIT {
            break;
        }
    }
    Ok(())
}

/// Batches grow only while they are quick, so that results keep coming.
fn next_size(size: usize, since: Instant, most: usize) -> usize {
    let next = if since.elapsed() < 2 * LONGEST_WAIT { most.min(2 * size) } else { size / 2 };
    next.max(rayon::current_num_threads())
}
