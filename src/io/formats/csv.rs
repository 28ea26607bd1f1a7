//! Tables of arcs, as spreadsheets, pandas, R and Matlab save them.

use std::borrow::Cow;

use itertools::Itertools;

use super::{python, ways};
use crate::error::excerpt;
use crate::io::syntax::cells::{content, words};
use crate::io::syntax::header::{self, FROM, LOWER, TO, WEIGHT, is_word_for};
use crate::io::syntax::notation::{is_missing, is_number};
use crate::io::syntax::records::{DELIMITERS, cells_of, record};
use crate::io::syntax::statement::{Statement, statement};
use crate::io::table::{Cells, Table};
use crate::lines::Source;
use crate::{Error, Result};

/// A header stands within this many lines that are no comments.
pub(in crate::io) const TITLE_LINES: usize = 200;

/// The delimiter, if the line is a header above `next`.
pub(in crate::io) fn header_delimiter(line: &str, next: &str) -> Option<char> {
    let names_ends = |cells: &[Cow<str>]| header::ends(cells) != Ok(None);
    let marked = [',', ';', '|']
        .into_iter()
        .find(|&own| line.contains(own) && names_ends(&cells_of(line, own)));
    // Between spaces or tabs, `u v w` is more likely an arc, and so is `source target 3`.
    let is_header = |&delimiter: &char| {
        let (cells, row) = (cells_of(line, delimiter), cells_of(next, delimiter));
        let has = |synonyms| cells.iter().any(|cell| is_word_for(synonyms, cell));
        let is_name = |cell: &Cow<str>| {
            !is_number(cell)
                && (delimiter == '\t'
                    || cell.chars().all(|c| c.is_alphanumeric() || "_.".contains(c)))
        };
        let has_row_names = row.len() == cells.len() + 1 && line.starts_with(['"', ' ']);
        let is_text_header = matches!(statement(line), Ok(Some(own)) if own.is_header());
        let fits = (row.len() == cells.len() && !is_text_header)
            || (has_row_names && (line.starts_with('"') || row[0] == "0"));
        let is_plain = has(FROM)
            && has(TO)
            && (has(WEIGHT)
                || has(LOWER)
                || cells.len() != 3
                || (cells[0] == "from" && cells[2].len() > 1));
        let is_marked = (line.starts_with('"') || delimiter == '\t')
            && cells.iter().any(|cell| cell.ends_with('1'))
            && names_ends(&cells);
        (is_plain || is_marked)
            && cells.iter().all(is_name)
            && ((delimiter == '\t' && is_plain && (has(WEIGHT) || has(LOWER)))
                || (fits && (cells.len() == 2 || row.iter().any(|cell| is_number(cell)))))
    };
    marked.or_else(|| ['\t', ' '].into_iter().find(is_header))
}

/// The delimiter of a table without a header, unless the text is better read as plain text.
pub(in crate::io) fn row_delimiter(source: Source) -> Option<char> {
    let lines = || content(source).map(|(_, line)| line).filter(|line| !line.starts_with("sep="));
    let first = lines().next()?;
    if let Some((ends, _)) = first.split_once("{'").or_else(|| first.split_once("{}")) {
        return ends
            .trim_end_matches(' ')
            .chars()
            .next_back()
            .filter(|own| DELIMITERS.contains(own));
    }
    let is_row = |&delimiter: &char| match &cells_of(first, delimiter)[..] {
        [_, _] => words(first).len() == 1,
        [_, _, third, ..] => {
            words(third).len() <= 1
                && (is_number(third)
                    || match statement(first) {
                        Ok(Some(Statement::Arc { weight, .. })) => {
                            weight.is_empty() || weight.contains(delimiter)
                        }
                        _ => true,
                    })
        }
        _ => false,
    };
    // Tabs are white space, until a name has a space in it.
    let has_spaced_name = |line: &str| match line.trim().split('\t').map(str::trim).collect_vec()[..]
    {
        [from, to, weight, ..]
            if !weight.is_empty()
                && !weight.starts_with('#')
                && !to.is_empty()
                && !to.starts_with('#') =>
        {
            [from, to].iter().any(|name| words(name).len() > 1 && !name.contains('“'))
                && !line.contains("->")
                && !line.contains('→')
        }
        _ => false,
    };
    let tabbed = (source.text.contains('\t')
        && lines().any(|line| line.contains(' ') && has_spaced_name(line)))
    .then_some('\t');
    let is_tabbed = first.split('\t').count() >= 3;
    [';', '|', ',']
        .into_iter()
        .filter(|_| !is_tabbed && !first.contains("->"))
        .find(is_row)
        .or(tabbed)
}

/// The line, the text and the delimiter of the header.
pub(in crate::io) fn find_header(source: Source<'_>) -> Option<(usize, &str, char)> {
    let lines = source
        .lines()
        .filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('#'));
    let mut pairs = lines.take(TITLE_LINES).chain([(0, "")]).tuple_windows();
    pairs
        .find_map(|((number, line), (_, next))| Some((number, line, header_delimiter(line, next)?)))
}

pub(in crate::io) fn read(source: Source<'_>) -> Result<Table<'_>> {
    source.check_line_lengths()?;
    let mut table = Table::new(source, Cells::Spreadsheet);
    let first = content(source).next().unwrap_or((1, ""));
    // NumPy writes a header as a comment.
    let commented = || {
        let (number, line) =
            source.lines().take(first.0 - 1).filter(|(_, line)| !line.trim().is_empty()).last()?;
        let (line, delimiter) = (line.trim_start().strip_prefix('#')?, row_delimiter(source)?);
        (header_delimiter(line, first.1) == Some(delimiter)
            && cells_of(line, delimiter).len() == cells_of(first.1, delimiter).len())
        .then_some((number, line, delimiter))
    };
    let header = find_header(source).or_else(commented);
    let Some(delimiter) = header
        .map(|(.., own)| own)
        .or_else(|| row_delimiter(source))
        .or_else(|| DELIMITERS.into_iter().find(|&own| first.1.contains(own)))
    else {
        let found = excerpt(first.1);
        return Err(Error::invalid(format!(
            "expected a header `from,to,weight` or `from,to,lower,upper`, found `{found}`"
        ))
        .at_line(first.0));
    };
    table.expects_commas = delimiter == ';';
    let mut layout = Layout { delimiter, names: None, ends: [0, 1], skipped: 0, width: None };
    let (start, mut lines) = (header.map_or(0, |(number, ..)| number), source.lines());
    if let Some((_, line, _)) = header {
        layout
            .name(
                line,
                content(source).find(|(number, _)| *number > start).map(|(_, line)| line),
                &mut table,
            )
            .map_err(|error| error.at_line(start))?;
    }
    while let Some((number, line)) = lines.next() {
        let is_comment = line.trim_start().starts_with('#')
            || (header.is_none() && (number < first.0 || line.starts_with("sep=")));
        let step = if number == start {
            Ok(())
        } else if number < start || is_comment {
            layout.skip(number, line, number < start, &mut table)
        } else {
            record(line, &mut lines.by_ref().map(|(_, line)| line), delimiter)
                .and_then(|cells| layout.push(number, cells, &mut table))
        };
        step.map_err(|error| error.at_line(number))?;
    }
    if header.is_none() {
        check_first_row(&mut table)?;
    }
    ways::apply(&mut table).map(|()| table)
}

struct Layout<'a> {
    delimiter: char,
    names: Option<Vec<Cow<'a, str>>>,
    ends: [usize; 2],
    /// R writes the names of the rows without a header for them.
    skipped: usize,
    width: Option<usize>,
}

impl<'a> Layout<'a> {
    fn name(&mut self, line: &'a str, next: Option<&str>, table: &mut Table) -> Result<()> {
        let names = cells_of(line, self.delimiter);
        let row = cells_of(next.unwrap_or_default(), self.delimiter);
        let is_marked = (line.starts_with('"') && next.is_some_and(|row| row.starts_with('"')))
            || (self.delimiter == ' ' && line.starts_with(' '));
        self.skipped = usize::from(
            is_marked
                && row.len() == names.len() + 1
                && is_number(&row[0])
                && !row[names.len()].is_empty(),
        );
        self.ends = header::ends(&names)?.unwrap_or(self.ends);
        (table.header, table.is_delimited) =
            (names.iter().map(|name| name.trim().to_owned()).collect(), true);
        // R's and Matlab's stand-ins for names.
        if let [.., last] = &mut table.header[..]
            && self.ends[1] + 2 == names.len()
            && ["V3", "Var3", "X3"].contains(&&last[..])
        {
            *last = "weight".into();
        }
        (self.width, self.names) = (Some(names.len()), Some(names));
        Ok(())
    }

    /// A title or a comment must not be a row in disguise.
    fn skip(&self, number: usize, line: &str, is_title: bool, table: &mut Table) -> Result<()> {
        let cells = if self.delimiter == ' ' {
            line.split_whitespace().collect_vec()
        } else {
            line.trim().split(self.delimiter).collect()
        };
        let has_number = cells.iter().skip(2).any(|cell| is_number(cell));
        let is_row = cells.len() >= self.width.unwrap_or(3).min(3)
            && cells.iter().skip(1).take(2).all(|cell| !cell.trim().is_empty());
        match cells.first().and_then(|first| first.strip_prefix('#')) {
            _ if !is_row => {}
            Some(rest) if rest.starts_with(char::is_whitespace) || self.delimiter == ' ' => {}
            Some(_) if has_number || !is_title => {
                return Err(Error::invalid(
                    "this could be a comment or an arc; put a space after `#`, or quotes \
                     around the name",
                ));
            }
            None if has_number && self.names.is_some() => {
                return Err(Error::invalid(
                    "this looks like an arc, but stands above the header; start a title with `# `",
                ));
            }
            _ if Some(cells.len()) == self.width => table.warn(
                number,
                "this is skipped as a title, though it could be an arc; start a title with `# `",
            ),
            _ => {}
        }
        Ok(())
    }

    fn push(
        &mut self,
        line: usize,
        mut cells: Vec<Cow<'a, str>>,
        table: &mut Table<'a>,
    ) -> Result<()> {
        // Joined files repeat their header.
        if cells.iter().all(|cell| cell.is_empty()) || self.names.as_ref() == Some(&cells) {
            return Ok(());
        }
        cells.drain(..self.skipped);
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let width = *self.width.get_or_insert(filled);
        if filled > width || (self.delimiter == ' ' && filled < width) {
            return Err(Error::invalid(format!(
                "expected {width} cells, found {}; put quotes around a cell that holds the delimiter",
                cells.len()
            )));
        }
        let is_row = |inner: &str| {
            inner.split(self.delimiter).count() >= width
                && inner.split(self.delimiter).any(is_number)
        };
        if cells.iter().any(|cell| cell.split('\n').skip(1).any(is_row)) {
            table.warn(
                line,
                "a quoted cell here runs over a line that looks like an arc; check its quotes",
            );
        }
        let mut node = |column: usize| match cells.get(column).map_or("", |cell| cell) {
            name if !name.trim().is_empty() && !name.contains('\n') => {
                Ok(table.nodes.add_node(name))
            }
            name => {
                let found = if name.contains('\n') { "a line break" } else { "nothing" };
                Err(Error::invalid(format!(
                    "expected a node in column {}, found {found}",
                    column + 1
                )))
            }
        };
        let ends = [node(self.ends[0])?, node(self.ends[1])?];
        if self.names.is_some() {
            return table.push(line, ends, cells).map(drop);
        }
        cells.resize(width.max(2), Cow::Borrowed(""));
        match &cells[2..] {
            [attributes] if attributes.starts_with('{') => {
                python::push_attributes(line, ends, attributes, table)
            }
            _ => table.push_unnamed(line, ends, cells.split_off(2)),
        }
    }
}

/// Without a known header, the first row must not look like an unknown one.
fn check_first_row(table: &mut Table) -> Result<()> {
    let [first, rest @ ..] = &table.rows[..] else { return Ok(()) };
    let [from, to] = first.ends.map(|end| table.nodes.graph().name(end));
    let is_apart = rest.iter().all(|row| row.ends.iter().all(|end| !first.ends.contains(end)));
    let (line, cell) = (first.line, table.cell(first, 0));
    let is_word = !is_missing(cell) && !is_number(cell) && !cell.contains(['+', '*', '[']);
    let has_other_names =
        !is_number(from) && rest.iter().all(|row| is_number(table.nodes.graph().name(row.ends[0])));
    if is_apart && !rest.is_empty() && (is_word || (has_other_names && table.header.is_empty())) {
        let cause = "this could be a header or an arc; a header calls the ends `from` and `to`, and \
             such an arc needs one above it";
        return Err(Error::invalid(cause).at_line(line));
    }
    if !rest.is_empty() && [from, to, cell] == ["0", "1", "2"] {
        table.warn(
            line,
            "`0,1,2` is read as an arc; if it is the header that pandas writes, put \
             `from,to,weight` in its place",
        );
    }
    Ok(())
}
