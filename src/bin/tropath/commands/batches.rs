//! Writing a cell takes far longer than finding it, so all threads write: the start of one target
//! each, and then the rest of a large target a batch at a time.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use itertools::Itertools;
use rayon::prelude::*;
use tropath::Estimate;
use tropath::regions::Cell;

use crate::failure::{Failure, Outcome, unless_stopped};
use crate::output::cell::{Desk, First, Printer};
use crate::output::chance::Chance;
use crate::session::Session;

/// No thread writes for much longer than this before its text is printed.
const LONGEST_WAIT: Duration = Duration::from_millis(20);
/// No batch has more nodes in its trees.
const MOST_NODES: usize = 400_000;

pub(super) type Entry<'a> = (Cell<'a>, Option<Estimate>);

pub(super) struct Batches<'a, 'p> {
    printer: &'p Printer<'a>,
    session: &'p Session,
    /// Those that no thread is using.
    desks: Mutex<Vec<Desk<'a>>>,
}

/// The cells of a target that are still to be written.
struct Rest<I> {
    entries: I,
    first: First,
    written: usize,
}

/// Whole cells, and how the writing has ended.
type Written<T> = (String, Outcome<T>);

impl<'a, 'p> Batches<'a, 'p> {
    pub(super) fn new(printer: &'p Printer<'a>, session: &'p Session) -> Self {
        Self { printer, session, desks: Mutex::default() }
    }

    /// Prints the cells of each target in turn. A limit ends only its own target.
    pub(super) fn print<T: Sync, I: Iterator<Item = Outcome<Entry<'a>>> + Send>(
        &self,
        targets: &[T],
        entries: impl Fn(&T) -> Outcome<I> + Sync,
    ) -> Outcome {
        let (mut outcome, mut rest, mut size) = (Ok(()), targets, 1);
        while !rest.is_empty() {
            let (since, (some, others)) = (Instant::now(), rest.split_at(size.min(rest.len())));
            let start =
                |target| self.at_a_desk(|text, desk| self.start(text, desk, entries(target)?));
            for (text, started) in some.par_iter().with_max_len(1).map(start).collect::<Vec<_>>() {
                self.session.print(&text)?;
                match started.and_then(|rest| rest.map_or(Ok(()), |rest| self.finish(rest))) {
                    Err(limit @ Failure::Partial(_)) => outcome = Err(limit),
                    other => other?,
                }
            }
            (rest, size) = (others, next_size(size, since, 16 * rayon::current_num_threads()));
        }
        outcome
    }

    fn at_a_desk<T>(
        &self,
        write: impl FnOnce(&mut String, &mut Desk<'a>) -> Outcome<T>,
    ) -> Written<T> {
        let desks = || self.desks.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut text, mut desk) =
            (String::new(), desks().pop().unwrap_or_else(|| self.printer.desk()));
        let outcome = write(&mut text, &mut desk);
        desks().push(desk);
        (text, outcome)
    }

    fn write(
        &self,
        text: &mut String,
        desk: &mut Desk<'a>,
        first: &First,
        (number, (cell, estimate)): (usize, &Entry<'a>),
    ) -> Outcome {
        unless_stopped(self.printer.control)?;
        self.printer.write(text, desk, first, (&number, cell, estimate.map(Chance::Estimated)))
    }

    fn start<I: Iterator<Item = Outcome<Entry<'a>>>>(
        &self,
        text: &mut String,
        desk: &mut Desk<'a>,
        mut entries: I,
    ) -> Outcome<Option<Rest<I>>> {
        let (since, Some(mut entry)) = (Instant::now(), entries.next().transpose()?) else {
            return Ok(None);
        };
        let first = self.printer.first(desk, &entry.0)?;
        for written in 1.. {
            self.write(text, desk, &first, (written, &entry))?;
            if 4 * since.elapsed() >= LONGEST_WAIT {
                return Ok(Some(Rest { entries, first, written }));
            }
            let Some(next) = entries.next() else { break };
            entry = next?;
        }
        Ok(None)
    }

    fn finish(
        &self,
        Rest { mut entries, first, mut written }: Rest<impl Iterator<Item = Outcome<Entry<'a>>>>,
    ) -> Outcome {
        let threads = rayon::current_num_threads();
        let (mut size, most) = (written, MOST_NODES / self.printer.network.graph().node_count());
        loop {
            let (since, mut batch) = (Instant::now(), Vec::new());
            let mut some = entries
                .by_ref()
                .take(size.max(threads))
                .take_while_inclusive(|_| since.elapsed() < LONGEST_WAIT);
            let found = some.try_for_each(|entry| entry.map(|entry| batch.push(entry)));
            let share = batch.len().div_ceil(threads).max(1);
            let write = |(place, own): (usize, &[Entry<'a>])| {
                self.at_a_desk(|text, desk| {
                    (written + place * share + 1..)
                        .zip(own)
                        .try_for_each(|entry| self.write(text, desk, &first, entry))
                })
            };
            for (text, outcome) in
                batch.par_chunks(share).enumerate().map(write).collect::<Vec<_>>()
            {
                self.session.print(&text).and(outcome)?;
            }
            if found.is_err() || batch.is_empty() {
                return found;
            }
            (written, size) = (written + batch.len(), next_size(size, since, most));
        }
    }
}

/// Batches grow only while they are quick, so that results keep coming.
fn next_size(size: usize, since: Instant, most: usize) -> usize {
    if since.elapsed() < 2 * LONGEST_WAIT { most.min(2 * size) } else { size / 2 }
        .max(rayon::current_num_threads())
}
