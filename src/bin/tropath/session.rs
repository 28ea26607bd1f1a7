//! What surrounds each command: its output, its progress, and the ways to stop it.

use std::io::{BufWriter, IsTerminal, Stdout, Write, stderr, stdout};
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread::{park, sleep, spawn};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressDrawTarget};
use tropath::Control;

use crate::failure::{Failure, Outcome, refuse};
use crate::output::notation::Notation;

/// How often the output is flushed and the progress shown.
const TICK: Duration = Duration::from_millis(50);
/// After a stop, a command has this long to end by itself.
const GRACE: Duration = Duration::from_millis(100);
/// A shorter run shows no progress.
const PATIENCE: Duration = Duration::from_millis(700);

pub(crate) fn use_threads(threads: Option<NonZeroUsize>) -> Outcome {
    const MOST: usize = 1024;
    let Some(threads) = threads else { return Ok(()) };
    let built = rayon::ThreadPoolBuilder::new().num_threads(threads.get().min(MOST)).build_global();
    built.or_else(|error| refuse(format!("cannot start {threads} threads: {error}")))
}

/// One run of a command.
pub(crate) struct Session {
    pub(crate) control: Control,
    /// It only ever holds whole results, so it can be flushed at any moment.
    output: Mutex<BufWriter<Stdout>>,
    progress: ProgressBar,
    is_interrupted: AtomicBool,
    /// Set by the one thread that ends the program.
    is_over: AtomicBool,
    /// Whether the command has something to say after a stop.
    has_last_word: AtomicBool,
    /// Why the output takes no more.
    broken: Mutex<Option<Failure>>,
    /// In bytes.
    written: AtomicUsize,
    /// For a sweep: how many graphs it will try, and how many it has begun.
    graphs_in_all: OnceLock<u64>,
    graphs_tried: AtomicU64,
    /// What closes the output, however the command ends.
    ending: OnceLock<&'static str>,
    /// The places to which text is rounded.
    digits: Option<usize>,
    has_said_rounded: AtomicBool,
    input_has_decimals: AtomicBool,
}

impl Session {
    pub(crate) fn start(timeout: Option<Duration>, digits: Option<usize>) -> Arc<Self> {
        let session = Arc::new(Self {
            control: timeout
                .map_or_else(Control::new, |timeout| Control::new().with_timeout(timeout)),
            output: Mutex::new(BufWriter::with_capacity(1 << 16, stdout())),
            progress: ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden())
                .with_style(indicatif::ProgressStyle::default_spinner()),
            is_interrupted: AtomicBool::new(false),
            is_over: AtomicBool::new(false),
            has_last_word: AtomicBool::new(false),
            broken: Mutex::default(),
            written: AtomicUsize::new(0),
            graphs_in_all: OnceLock::new(),
            graphs_tried: AtomicU64::new(0),
            ending: OnceLock::new(),
            digits,
            has_said_rounded: AtomicBool::new(false),
            input_has_decimals: AtomicBool::new(false),
        });
        let interrupted = Arc::clone(&session);
        let ticker = Arc::clone(&session);
        // This fails, as it should, where a shell has told a background job to ignore Ctrl-C.
        _ = ctrlc::try_set_handler(move || {
            // The first waits for the line to be taken. The second is for a reader that never takes it.
            if interrupted.is_interrupted.swap(true, Relaxed) {
                std::process::exit(Failure::Stopped.status().into());
            }
            interrupted.control.stop();
        });
        spawn(move || ticker.tick());
        session
    }

    /// Writes whole results.
    pub(crate) fn print(&self, text: &str) -> Outcome {
        self.written.fetch_add(text.len(), Relaxed);
        let mut output = self.output.lock().unwrap_or_else(PoisonError::into_inner);
        if self.progress.is_hidden() || !stdout().is_terminal() {
            return Ok(output.write_all(text.as_bytes())?);
        }
        Ok(self
            .progress
            .suspend(|| output.write_all(text.as_bytes()).and_then(|()| output.flush()))?)
    }

    /// Writes the start of a frame around the results. Its end follows even after a stop.
    pub(crate) fn print_frame(&self, start: &str, end: &'static str) -> Outcome {
        let mut output = self.output.lock().unwrap_or_else(PoisonError::into_inner);
        _ = self.ending.set(end);
        Ok(output.write_all(start.as_bytes())?)
    }

    /// Notes whether some input has decimals, which results then have too.
    pub(crate) fn follow_decimals(&self, has_decimals: bool) {
        self.input_has_decimals.fetch_or(has_decimals, Relaxed);
    }

    /// The notation for pictures and messages.
    pub(crate) fn exact_notation(&self) -> Notation {
        if self.input_has_decimals.load(Relaxed) { Notation::Decimals } else { Notation::Shorter }
    }

    /// The notation for text that is about to be printed. If it rounds, a first line says so.
    pub(crate) fn text_notation(&self) -> Outcome<Notation> {
        let Some(places) = self.digits else { return Ok(self.exact_notation()) };
        if !self.has_said_rounded.swap(true, Relaxed) {
            let plural = if places == 1 { "" } else { "s" };
            self.print(&format!("Numbers are rounded to {places} decimal place{plural}.\n"))?;
        }
        Ok(Notation::Rounded(places))
    }

    pub(crate) fn warn(&self, message: &str) {
        self.progress.suspend(|| _ = writeln!(stderr(), "warning: {}", harmless(message)));
    }

    /// Tells a person at a terminal what is coming. A script does not hear of it.
    pub(crate) fn note(&self, message: &str) {
        if stderr().is_terminal() {
            self.progress.suspend(|| _ = writeln!(stderr(), "{}", harmless(message)));
        }
    }

    /// Lets the progress count graphs, out of this many.
    pub(crate) fn expect_graphs(&self, total: u64) {
        _ = self.graphs_in_all.set(total);
    }

    pub(crate) fn count_graph(&self) {
        self.graphs_tried.fetch_add(1, Relaxed);
    }

    /// Lets the command go on after a stop, to give its best result so far.
    pub(crate) fn keep_last_word(&self) {
        self.has_last_word.store(true, Relaxed);
    }

    /// Reports how the command ended, and ends the program. Of two threads, the first does.
    pub(crate) fn finish(&self, outcome: Outcome) -> ! {
        while self.is_over.swap(true, Relaxed) {
            park();
        }
        // The lock is held to the end, so that nothing is written by half.
        let mut output = self.output.lock().unwrap_or_else(PoisonError::into_inner);
        let ending = self.ending.get().copied().unwrap_or_default();
        let flushed = output
            .write_all(ending.as_bytes())
            .and_then(|()| output.flush())
            .map_err(Failure::from);
        if outcome.is_ok() && self.digits.is_some() && !self.has_said_rounded.load(Relaxed) {
            self.warn("--digits rounds only weights and shares in text, and changes nothing here");
        }
        let broken = self.broken.lock().unwrap_or_else(PoisonError::into_inner).take();
        std::process::exit(self.report(broken.map_or(outcome, Err).and(flushed)).into())
    }

    /// Writes the message of a failure, and returns the exit status.
    fn report(&self, outcome: Outcome) -> u8 {
        self.progress.finish_and_clear();
        let Err(failure) = outcome else { return 0 };
        let message = match &failure {
            Failure::PipeClosed => None,
            Failure::Negative(message) | Failure::Refused(message) => {
                Some(format!("error: {message}"))
            }
            Failure::Partial(message) => Some(format!("partial result: {message}")),
            Failure::Stopped if self.is_interrupted.load(Relaxed) => {
                Some("partial result: interrupted".into())
            }
            Failure::Stopped => Some("partial result: the timeout has passed".into()),
        };
        if let Some(message) = message {
            _ = writeln!(stderr(), "{}", harmless(&message));
        }
        failure.status()
    }

    fn work_done(&self) -> String {
        if let Some(&total) = self.graphs_in_all.get() {
            let tried = HumanCount(self.graphs_tried.load(Relaxed));
            return format!("{tried} of {} graphs", HumanCount(total));
        }
        let written = HumanBytes(self.written.load(Relaxed) as u64);
        format!("{written} written, {} steps", HumanCount(self.control.steps()))
    }

    fn flush_if_idle(&self) -> Outcome {
        self.output.try_lock().map_or(Ok(()), |mut output| Ok(output.flush()?))
    }

    /// Lets results out as they come, and shows progress on a terminal.
    ///
    /// It also ends a stopped command that is busy with what no control reaches: waiting for a pipe,
    /// writing out a huge number, or freeing gigabytes.
    fn tick(&self) {
        let start = Instant::now();
        let mut stopped_at = None;
        loop {
            sleep(TICK);
            if let Err(failure) = self.flush_if_idle() {
                *self.broken.lock().unwrap_or_else(PoisonError::into_inner) = Some(failure);
                self.control.stop();
            }
            if self.control.is_stopped()
                && stopped_at.get_or_insert_with(Instant::now).elapsed() >= GRACE
                && !self.has_last_word.load(Relaxed)
            {
                self.finish(Err(Failure::Stopped));
            }
            if start.elapsed() >= PATIENCE && stderr().is_terminal() && !self.is_over.load(Relaxed)
            {
                if self.progress.is_hidden() {
                    self.progress.set_draw_target(ProgressDrawTarget::stderr());
                }
                let seconds = start.elapsed().as_secs();
                self.progress.set_message(format!("{seconds} s, {}", self.work_done()));
                self.progress.tick();
            }
        }
    }
}

/// Whatever a message quotes, a terminal must not obey it.
fn harmless(message: &str) -> String {
    message
        .chars()
        .map(|c| if c.is_control() { c.escape_default().collect() } else { String::from(c) })
        .collect()
}
