//! The one reader of delimited tables: of arcs, of flows, of times and of places.
//!
//! It finds the header below any title, and hands out the rows. What the columns mean is for its
//! caller to say.

use std::borrow::Cow;

use itertools::Itertools;

use super::cells::{content, inside, is_comment, is_decoration};
use super::notation::{is_natural, is_number};
use super::records::{DELIMITERS, cells_of, record};
use crate::io::table::warn;
use crate::lines::Source;
use crate::{Error, Result};

/// A header stands within this many lines that are no comments.
pub(in crate::io) const TITLE_LINES: usize = 200;
/// The names in a header hold at most this many line breaks.
const HEADER_BREAKS: usize = 50;

/// What the rows of a table hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::io) enum Rows {
    /// Names and expressions, so that almost any line could be one.
    Arcs,
    /// Mostly numbers. They may be written as in TNTP: with tags, remarks, a final semicolon, and
    /// any white space between them.
    Numbers,
}

impl Rows {
    /// Whether the line is blank or a comment.
    fn skips(self, line: &str) -> bool {
        let line = line.trim_start();
        match self {
            Self::Arcs => line.is_empty() || line.starts_with('#') || is_decoration(line),
            Self::Numbers => is_comment(line) || line.starts_with(['~', '<']),
        }
    }

    fn undressed(self, line: &str, delimiter: char) -> &str {
        match line.trim_end().strip_suffix(';') {
            Some(rest) if self == Self::Numbers && delimiter != ';' => rest.trim_end_matches(';'),
            _ => line,
        }
    }
}

/// A record that may be the header, and the row below it.
pub(in crate::io) struct Header<'a> {
    pub(in crate::io) line: usize,
    last_line: usize,
    /// Its first line.
    pub(in crate::io) text: &'a str,
    pub(in crate::io) delimiter: char,
    pub(in crate::io) names: Vec<Cow<'a, str>>,
    /// The first line of the row below.
    pub(in crate::io) next: &'a str,
    pub(in crate::io) next_cells: Vec<Cow<'a, str>>,
}

impl<'a> Header<'a> {
    /// The first record that `accepts` takes for the header, with any delimiter.
    pub(in crate::io) fn find(
        source: Source<'a>,
        rows: Rows,
        accepts: impl Fn(&Self) -> bool,
    ) -> Option<Self> {
        let mut lines = source.lines();
        for _ in 0..TITLE_LINES {
            let first = lines.find(|(_, line)| !rows.skips(line))?;
            if let Some(header) = Self::at(first, &lines, rows, &accepts) {
                return Some(header);
            }
        }
        None
    }

    /// NumPy writes a header as the last comment above the rows.
    pub(in crate::io) fn find_commented(
        source: Source<'a>,
        rows: Rows,
        accepts: impl Fn(&Self) -> bool,
    ) -> Option<Self> {
        let above = source.lines().take_while(|(_, line)| rows.skips(line) || is_comment(line));
        let (number, line) = above.filter(|(_, line)| !line.trim().is_empty()).last()?;
        let text = line.trim_start().strip_prefix(['#', '~'])?.trim_start_matches(' ');
        let fits = |header: &Self| header.names.len() == header.next_cells.len() && accepts(header);
        Self::at((number, text), &source.lines().skip(number), rows, &fits)
    }

    /// The header of a table of numbers: one with these names, if possible above a row that fits.
    pub(in crate::io) fn above_numbers(
        source: Source<'a>,
        has_names: impl Fn(&[Cow<str>]) -> bool,
    ) -> Option<Self> {
        let is_named = |header: &Self| has_names(&header.names);
        let fits = |header: &Self| {
            let width = header.names.len() + usize::from(header.has_row_names());
            let filled = header.next_cells.iter().filter(|cell| !cell.is_empty()).count();
            is_named(header)
                && header.next_cells.iter().any(|cell| is_number(cell))
                && (filled == width || (filled < width && header.delimiter != ' '))
        };
        Self::find(source, Rows::Numbers, fits)
            .or_else(|| Self::find(source, Rows::Numbers, is_named))
            .or_else(|| Self::find_commented(source, Rows::Numbers, is_named))
    }

    fn at(
        (line, text): (usize, &'a str),
        below: &(impl Iterator<Item = (usize, &'a str)> + Clone),
        rows: Rows,
        accepts: &impl Fn(&Self) -> bool,
    ) -> Option<Self> {
        let with_delimiter = |delimiter: char| {
            let mut below = below.clone();
            let mut last_line = line;
            let mut more = below.by_ref().take(HEADER_BREAKS).map(|(number, line)| {
                last_line = number;
                line
            });
            let mut names = record(rows.undressed(text, delimiter), &mut more, delimiter).ok()?;
            if names.len() < 2 && delimiter != ' ' {
                return None;
            }
            if rows == Rows::Numbers && delimiter.is_whitespace() {
                // Tabs that align the names, and the unit in `Time (h)`, make no columns.
                let is_void = |name: &str| name.is_empty() || inside(name, '(', ')').is_some();
                let rest = names.split_off(names.len().min(1));
                names.extend(rest.into_iter().filter(|name| !is_void(name)));
            }
            let next = below.find(|(_, line)| !rows.skips(line)).map_or("", |(_, line)| line);
            let mut more = below.take(HEADER_BREAKS).map(|(_, line)| line);
            let next_cells =
                record(rows.undressed(next, delimiter), &mut more, delimiter).unwrap_or_default();
            Some(Self { line, last_line, text, delimiter, names, next, next_cells })
        };
        let present = |&delimiter: &char| delimiter == ' ' || text.contains([delimiter, '"']);
        [',', ';', '|', '\t', ' ']
            .into_iter()
            .filter(present)
            .filter_map(with_delimiter)
            .find(accepts)
    }

    /// R and pandas write the numbers of the rows without a name above them.
    fn has_row_names(&self) -> bool {
        let is_marked = (self.text.starts_with('"') && self.next.starts_with('"'))
            || (self.delimiter == ' ' && self.text.starts_with(' '));
        is_marked
            && self.next_cells.len() == self.names.len() + 1
            && is_number(&self.next_cells[0])
            && !self.next_cells[self.names.len()].is_empty()
    }
}

/// A table whose layout is settled.
pub(in crate::io) struct Sheet<'a> {
    source: Source<'a>,
    rows: Rows,
    pub(in crate::io) delimiter: char,
    pub(in crate::io) header: Option<Header<'a>>,
}

impl<'a> Sheet<'a> {
    pub(in crate::io) fn under(header: Header<'a>, source: Source<'a>, rows: Rows) -> Self {
        Self { source, rows, delimiter: header.delimiter, header: Some(header) }
    }

    pub(in crate::io) fn bare(delimiter: char, source: Source<'a>, rows: Rows) -> Self {
        Self { source, rows, delimiter, header: None }
    }

    /// A table of numbers without a header, if its first row has cells that `accepts` takes.
    pub(in crate::io) fn of_numbers(
        source: Source<'a>,
        accepts: impl Fn(&[Cow<str>]) -> bool,
    ) -> Option<Self> {
        let (_, first) = source.lines().find(|(_, line)| !Rows::Numbers.skips(line))?;
        let fits = |&delimiter: &char| {
            accepts(&cells_of(Rows::Numbers.undressed(first, delimiter), delimiter))
        };
        let delimiter = DELIMITERS.into_iter().chain([' ']).find(fits)?;
        Some(Self::bare(delimiter, source, Rows::Numbers))
    }

    /// The names of the columns.
    pub(in crate::io) fn names(&self) -> Vec<String> {
        let names = self.header.iter().flat_map(|header| &header.names);
        names.map(|name| name.trim().to_owned()).collect()
    }

    /// Gives `take` the line and the cells of each row, and returns the warnings. A row may lack
    /// its last cells.
    pub(in crate::io) fn read(
        &self,
        mut take: impl FnMut(usize, Vec<Cow<'a, str>>) -> Result<()>,
    ) -> Result<Vec<String>> {
        let mut warnings = Vec::new();
        let mut width = self.header.as_ref().map(|header| header.names.len());
        let has_row_names = self.header.as_ref().is_some_and(Header::has_row_names);
        let first_content = content(self.source).next().map_or(0, |(number, _)| number);
        let mut lines = self.source.lines();
        while let Some((number, line)) = lines.next() {
            let is_title = match &self.header {
                Some(header) if (header.line..=header.last_line).contains(&number) => continue,
                Some(header) => number < header.line,
                None if number < first_content && !line.starts_with('#') => continue,
                None => false,
            };
            let mut step = || {
                if is_title || self.rows.skips(line) {
                    if let Some(doubt) = self.check_skipped(line, is_title, width)? {
                        warn(&mut warnings, number, doubt);
                    }
                    return Ok(());
                }
                if line.starts_with("sep=") && width.is_none() || is_row_count(line) {
                    return Ok(());
                }
                let line = self.rows.undressed(line, self.delimiter);
                let mut cells =
                    record(line, &mut lines.by_ref().map(|(_, line)| line), self.delimiter)?;
                // Joined files repeat their header.
                let is_header = self.header.as_ref().is_some_and(|header| header.names == cells);
                if is_header || filled(&cells) == 0 {
                    return Ok(());
                }
                cells.drain(..usize::from(has_row_names));
                // A third cell is the weight, even if the first row leaves it blank.
                let width = *width.get_or_insert(filled(&cells).max(cells.len().min(3)));
                let cells = self.fitted(cells, line, width)?;
                if cells.iter().any(|cell| self.runs_over_a_row(cell, width)) {
                    let doubt = "a quoted cell here runs over a line that looks like a row; check \
                         its quotes";
                    warn(&mut warnings, number, doubt);
                }
                take(number, cells)
            };
            step().map_err(|error| error.at_line(number))?;
        }
        Ok(warnings)
    }

    fn fitted(
        &self,
        cells: Vec<Cow<'a, str>>,
        line: &'a str,
        width: usize,
    ) -> Result<Vec<Cow<'a, str>>> {
        let is_long = filled(&cells) > width;
        if self.rows == Rows::Numbers && self.delimiter == '\t' && (is_long || cells.len() < width)
        {
            let words = cells_of(line, ' ');
            if words.len() == width {
                return Ok(words);
            }
        }
        // Between spaces, nothing tells which cell is the blank one.
        if is_long || (self.delimiter == ' ' && filled(&cells) < width) {
            let hint =
                if is_long { "; put quotes around a cell that holds the delimiter" } else { "" };
            return Err(Error::invalid(format!(
                "expected {width} cells, found {}{hint}",
                cells.len()
            )));
        }
        Ok(cells)
    }

    fn runs_over_a_row(&self, cell: &str, width: usize) -> bool {
        cell.split('\n').skip(1).any(|inner| {
            inner.split(self.delimiter).count() >= width
                && inner.split(self.delimiter).any(is_number)
        })
    }

    /// A title or a comment must not be a row in disguise. Returns a lesser doubt.
    fn check_skipped(
        &self,
        line: &str,
        is_title: bool,
        width: Option<usize>,
    ) -> Result<Option<String>> {
        let cells = match self.delimiter {
            ' ' => line.split_whitespace().collect_vec(),
            delimiter => line.trim().split(delimiter).map(str::trim).collect(),
        };
        let after_hash = line.trim_start().strip_prefix('#');
        if after_hash.is_some_and(|rest| rest.starts_with(char::is_whitespace))
            || (after_hash.is_none() && self.rows.skips(line))
        {
            return Ok(None);
        }
        let has_full_width = Some(cells.len()) == width;
        let (row, has_number, is_sure, is_possible);
        match self.rows {
            Rows::Arcs => {
                row = "an arc";
                has_number = cells.iter().skip(2).any(|cell| is_number(cell));
                is_sure = cells.len() >= width.unwrap_or(3).min(3)
                    && cells.iter().skip(1).take(2).all(|cell| !cell.is_empty());
                // Any cell but the ends and the weight may be blank.
                is_possible = cells.iter().filter(|cell| !cell.is_empty()).count() >= 3
                    && (has_full_width || has_number);
            }
            Rows::Numbers => {
                row = "a row";
                let numbers = cells.iter().filter(|cell| is_number(cell.trim_start_matches('#')));
                // A title may have a year in it, and a row may start with a spreadsheet's `#N/A`.
                has_number = numbers.count() >= if after_hash.is_some() { 1 } else { 2 };
                is_sure = has_number && has_full_width && after_hash.is_none();
                is_possible = has_number && has_full_width;
            }
        }
        if after_hash.is_none() {
            if is_sure && has_number {
                return Err(Error::invalid(format!(
                    "this looks like {row}, but stands above the header; start a title with `# `"
                )));
            }
            return Ok((has_full_width && (is_sure || is_possible)).then(|| {
                format!(
                    "this is skipped as a title, though it could be {row}; start a title with `# `"
                )
            }));
        }
        let advice = "put a space after `#`, or quotes around the cell";
        let is_ambiguous = (is_sure && has_number) || (!is_title && (is_sure || is_possible));
        if is_ambiguous && self.rows == Rows::Arcs && self.delimiter != ' ' {
            return Err(Error::invalid(format!("this could be a comment or {row}; {advice}")));
        }
        Ok((is_ambiguous && has_full_width && has_number)
            .then(|| format!("this is skipped as a comment, though it could be {row}; {advice}")))
    }
}

/// The number of cells up to the last that is not blank.
pub(in crate::io) fn filled(cells: &[Cow<str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

/// Whether the line is `(3 rows)`, as a database prints it below a table.
fn is_row_count(line: &str) -> bool {
    let words = inside(line.trim(), '(', ')').and_then(|inner| inner.split_once(' '));
    matches!(words, Some((count, "row" | "rows")) if is_natural(count))
}
