//! Splitting text into lines, the same way for every reader.

use crate::{Control, Result, limits};

/// The lines with their numbers from 1. A line ends at LF, CRLF or CR. A byte-order mark at its
/// start, as joined files have, and a final Ctrl-Z are no content.
fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = text.trim_end_matches('\u{1a}').lines().flat_map(|line| line.split('\r'));
    (1..).zip(lines.map(|line| line.trim_start_matches('\u{feff}')))
}

/// A text that is being read, and the control that may stop the reading.
///
/// A reader makes many passes over a file. So that each can be stopped, its iterators simply end
/// once the control says so, and whoever started the reading passes the outcome through
/// `settled`.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) text: &'a str,
    pub(crate) control: &'a Control,
    /// Lines are cut off after this many bytes.
    width: usize,
}

impl<'a> Source<'a> {
    /// The work between two looks at the control, in bytes of text.
    const BATCH: usize = 1 << 16;
    /// The work for a line or a row, beyond that for its bytes.
    const ITEM: usize = 64;

    pub(crate) fn new(text: &'a str, control: &'a Control) -> Self {
        Self { text, control, width: usize::MAX }
    }

    /// The same text with only the start of each long line, for guesses that look at a line many
    /// times. The widest row of a matrix still fits.
    pub(crate) fn clipped(self) -> Self {
        Self { width: 50 * limits::MATRIX_ROWS, ..self }
    }

    /// As [`numbered`], until the control stops the work.
    pub(crate) fn lines(self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        let clip = move |(number, line): (usize, &'a str)| {
            (number, &line[..line.floor_char_boundary(self.width)])
        };
        self.watched_lines(numbered(self.text).map(clip))
    }

    /// The number of the first line that is not blank.
    #[cfg(feature = "files")]
    pub(crate) fn first_line(self) -> usize {
        self.lines().find(|(_, line)| !line.trim().is_empty()).map_or(1, |(number, _)| number)
    }

    /// Numbered pieces of the text, until the control stops the work.
    pub(crate) fn watched_lines<'t, I: Iterator<Item = (usize, &'t str)> + Clone>(
        self,
        lines: I,
    ) -> impl Iterator<Item = I::Item> + Clone + use<'a, 't, I> {
        self.until_stopped(lines, |(_, line)| line.len())
    }

    /// The items, until the control stops the work.
    pub(crate) fn watched<I: Iterator + Clone>(
        self,
        items: I,
    ) -> impl Iterator<Item = I::Item> + Clone + use<'a, I> {
        self.until_stopped(items, |_| 0)
    }

    fn until_stopped<I: Iterator + Clone, F: Fn(&I::Item) -> usize + Clone>(
        self,
        items: I,
        bytes: F,
    ) -> impl Iterator<Item = I::Item> + Clone + use<'a, I, F> {
        let mut unwatched = 0;
        items.take_while(move |piece| {
            unwatched += Self::ITEM + bytes(piece);
            if unwatched < Self::BATCH {
                return true;
            }
            unwatched = 0;
            !self.control.is_stopped()
        })
    }

    /// The outcome of reading, unless a stop may have cut some pass short.
    #[cfg(feature = "files")]
    pub(crate) fn settled<T>(self, outcome: Result<T>) -> Result<T> {
        if self.control.is_stopped() { Err(crate::Error::Stopped) } else { outcome }
    }

    /// Refuses a line beyond [`limits::LINE`].
    pub(crate) fn check_line_lengths(self) -> Result<()> {
        if self.text.len() > limits::LINE {
            for (number, line) in self.lines() {
                limits::check("the number of bytes in a line", line.len(), limits::LINE)
                    .map_err(|error| error.at_line(number))?;
            }
        }
        Ok(())
    }
}
