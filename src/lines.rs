//! Splitting text into lines, the same way for every reader.

/// The lines with their numbers from 1. A line ends at LF, CRLF or CR. A byte-order mark at its
/// start, as joined files have, and a final Ctrl-Z are no content.
pub(crate) fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = text.trim_end_matches('\u{1a}').lines().flat_map(|line| line.split('\r'));
    (1..).zip(lines.map(|line| line.trim_start_matches('\u{feff}')))
}
