//! Tables of arcs, as spreadsheets, pandas, R and Matlab save them.
//!
//! A [`Sheet`] splits the text into rows of cells. They become a [`Table`]: the nodes, and for each
//! arc its *ends* (tail and head) and its cells, still as text. Weights are made from those later,
//! by the user's [`Recipe`]. Most of this file decides whether a line is a header or an arc.

use std::borrow::Cow;

use itertools::Itertools;

use super::{python, ways};
use crate::error::excerpt;
use crate::graph::NodeId;
use crate::hint::{Hint, message};
use crate::io::recipe::Recipe;
use crate::io::syntax::cells::{content, is_outside_brackets, is_rule, words};
use crate::io::syntax::header::{self, FROM, LOWER, TO, WEIGHT, is_word_for, name_the_ends};
use crate::io::syntax::notation::{is_missing, is_natural, is_number};
use crate::io::syntax::records::{DELIMITERS, cells_of};
use crate::io::syntax::sheet::{Header, Rows, Sheet, filled};
use crate::io::syntax::statement::{Statement, statement};
use crate::io::table::{Cells, Table};
use crate::lines::Source;
use crate::{Error, Result};

/// The header, if the text has one that names both ends of an arc.
pub(in crate::io) fn find_header<'a>(source: Source<'a>, recipe: &Recipe) -> Option<Header<'a>> {
    if recipe.names_an_end() {
        return Header::find(source, Rows::Arcs, |header| has_given_ends(header, recipe));
    }
    Header::find(source, Rows::Arcs, |header| has_usual_ends(header) || is_lettered(header, source))
}

/// Whether the line has columns for both ends, where the user has named at least one.
fn has_given_ends(header: &Header, recipe: &Recipe) -> bool {
    // A title can have these words too.
    let fits = header.delimiter != ' ' || header.next_cells.len().abs_diff(header.names.len()) <= 1;
    fits && matches!(header::given_ends(&header.names, &recipe.ends), Ok([Some(_), Some(_)]))
}

/// Whether the line is a header with usual names for the ends, such as `from` and `to`.
fn has_usual_ends(header: &Header) -> bool {
    let Header { text: line, delimiter, names, next_cells: row, .. } = header;
    let names_ends = || header::ends(names) != Ok(None);
    if !delimiter.is_whitespace() {
        // `a b min(1, u, v)` is an arc.
        return names_ends() && (line.contains('"') || is_outside_brackets(line, *delimiter));
    }
    // Between spaces or tabs, `u v w` is more likely an arc, and so is `source target 3`.
    let has = |synonyms| names.iter().any(|name| is_word_for(synonyms, name));
    let is_plain = header::paired_ends(names).is_some()
        || (has(FROM)
            && has(TO)
            && (has(WEIGHT)
                || has(LOWER)
                || names.len() != 3
                || (names[0] == "from" && names[2].len() > 1)));
    // Numbered names such as `V1` count only in quotes or between tabs.
    let is_marked = (line.starts_with('"') || *delimiter == '\t')
        && names.iter().any(|name| name.ends_with('1'))
        && names_ends();
    let is_name = |name: &Cow<str>| {
        !is_number(name)
            && (*delimiter == '\t'
                || line.starts_with('"') && has(FROM) && has(TO) && name.contains([' ', '\n'])
                || name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c)))
    };
    if !(is_plain || is_marked) || !names.iter().all(is_name) {
        return false;
    }
    let has_row_names = row.len() == names.len() + 1 && line.starts_with(['"', ' ']);
    let is_text_header = matches!(statement(line), Ok(Some(arc)) if arc.is_header());
    let fits = (row.len() == names.len() && !is_text_header)
        || (has_row_names && (line.starts_with('"') || row[0] == "0"));
    (*delimiter == '\t' && is_plain && (has(WEIGHT) || has(LOWER)))
        || (fits && (names.len() == 2 || row.iter().any(|cell| is_number(cell))))
}

/// Transport models call the ends `A` and `B`. Those are likely names of nodes too, so the rest of
/// the file must speak for a header.
fn is_lettered(header: &Header, source: Source) -> bool {
    let Header { delimiter, names, next_cells: row, .. } = header;
    let Some(ends) = header::lettered_ends(names) else { return false };
    if row.len() != names.len() || names.iter().any(|name| is_number(name)) {
        return false;
    }
    let has_weight = names.iter().any(|name| is_word_for(WEIGHT, name) || is_word_for(LOWER, name))
        && row.iter().any(|cell| is_number(cell));
    // Above a square of numbers, they name the nodes of a matrix.
    let is_square =
        || content(source).filter(|(number, _)| *number > header.line).count() == names.len();
    let has_numbered_nodes = !delimiter.is_whitespace()
        && ends.iter().all(|&end| is_natural(&row[end]))
        && names.iter().all(|name| !name.contains(['+', '*', '[']))
        && !is_square();
    let speaks_against = |(number, line): (usize, &str)| {
        let cells = cells_of(line, *delimiter);
        (number < header.line && cells.iter().skip(2).any(|cell| is_number(cell)))
            || (cells != *names && ends.iter().any(|&end| cells.contains(&names[end])))
    };
    (has_weight || has_numbered_nodes) && !content(source).any(speaks_against)
}

/// The delimiter of a table without a header, unless the text is better read as plain text.
pub(in crate::io) fn row_delimiter(source: Source) -> Option<char> {
    let lines = || content(source).map(|(_, line)| line).filter(|line| !line.starts_with("sep="));
    let first = lines().next()?;
    // NetworkX writes `a,b,{'weight': 4}`, so the delimiter is what precedes the brace.
    if let Some((ends, _)) = first.split_once("{'").or_else(|| first.split_once("{}")) {
        let last = ends.trim_end_matches(' ').chars().next_back();
        return last.filter(|sign| DELIMITERS.contains(sign));
    }
    let is_row = |&delimiter: &char| match &cells_of(first, delimiter)[..] {
        _ if !is_outside_brackets(first, delimiter) => false,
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
    if first.split('\t').count() < 3
        && !first.contains("->")
        && let Some(delimiter) = [';', '|', ','].into_iter().find(is_row)
    {
        return Some(delimiter);
    }
    // Tabs are white space, until a name has a space in it.
    let has_spaced_name = |line: &str| match line.trim().split('\t').map(str::trim).next_array() {
        Some([from, to, weight])
            if [to, weight].iter().all(|cell| !cell.is_empty() && !cell.starts_with('#')) =>
        {
            [from, to].iter().any(|name| words(name).len() > 1 && !name.contains('“'))
                && !line.contains("->")
                && !line.contains('→')
        }
        _ => false,
    };
    (source.text.contains('\t') && lines().any(|line| line.contains(' ') && has_spaced_name(line)))
        .then_some('\t')
}

/// Reads a table with or without a header. A first line that looks like an unknown one is refused.
pub(in crate::io) fn read<'a>(source: Source<'a>, recipe: &'a Recipe) -> Result<Table<'a>> {
    source.check_line_lengths()?;
    let delimiter = row_delimiter(source.clipped());
    let is_header = |header: &Header| {
        if recipe.names_an_end() {
            return has_given_ends(header, recipe);
        }
        Some(header.delimiter) == delimiter && has_usual_ends(header)
    };
    let header = find_header(source, recipe)
        .or_else(|| Header::find_commented(source, Rows::Arcs, is_header));
    if let Some(header) = header {
        let ends = header::settled_ends(&header.names, &recipe.ends)
            .map_err(|error| error.at_line(header.line))?;
        return read_named(&Sheet::under(header, source, Rows::Arcs), ends, source, recipe);
    }
    let (line, first) = content(source).next().unwrap_or((1, ""));
    let Some(delimiter) =
        delimiter.or_else(|| DELIMITERS.into_iter().find(|&sign| first.contains(sign)))
    else {
        return Err(Error::invalid(format!(
            "expected a header `from,to,weight` or `from,to,lower,upper`, found `{}`",
            excerpt(first)
        ))
        .at_line(line));
    };
    let cells = cells_of(first, delimiter);
    if recipe.names_an_end() {
        let usual = Header::find(source, Rows::Arcs, has_usual_ends);
        let (line, names) =
            usual.map_or((line, cells.clone()), |header| (header.line, header.names));
        header::settled_ends(&names, &recipe.ends).map_err(|error| error.at_line(line))?;
    }
    let is_underlined = source.lines().nth(line).is_some_and(|(_, below)| is_rule(below));
    // pandas leaves the first cell of a header empty, above its row numbers.
    let has_index = cells.first().is_some_and(|cell| cell.is_empty()) && filled(&cells) > 2;
    if (is_underlined || has_index) && !cells.iter().any(|cell| is_number(cell)) {
        let cause =
            message!["this header does not call the ends `from` and `to`; ", name_the_ends()];
        return Err(Error::invalid(cause).at_line(line));
    }
    if has_index {
        let cause = "expected a node in column 1, found nothing; if this names the columns of a \
             matrix, each row must start with one of these names";
        return Err(Error::invalid(cause).at_line(line));
    }
    read_unnamed(&Sheet::bare(delimiter, source, Rows::Arcs), source, recipe)
}

/// Reads a table under a header, with the ends of its arcs in these columns.
pub(in crate::io) fn read_named<'a>(
    sheet: &Sheet<'a>,
    ends: [usize; 2],
    source: Source<'a>,
    recipe: &'a Recipe,
) -> Result<Table<'a>> {
    let mut table = Table::new(source, recipe, Cells::Spreadsheet);
    // Between semicolons, numbers tend to have decimal commas.
    table.expects_commas = sheet.delimiter == ';';
    table.header = sheet.names();
    table.is_delimited = true;
    // R's and Matlab's stand-ins for names.
    if ends[1] + 2 == table.header.len()
        && ["V3", "Var3", "X3"].contains(&&table.header[ends[1] + 1][..])
    {
        table.header[ends[1] + 1] = "weight".into();
    }
    let mut warnings = sheet.read(|line, cells| {
        if let Some(ends) = add_ends(line, &cells, ends, &mut table)? {
            table.push(line, ends, cells)?;
        }
        Ok(())
    })?;
    table.warnings.append(&mut warnings);
    ways::apply(&mut table)?;
    Ok(table)
}

/// Without a header, the first two cells are the ends.
fn read_unnamed<'a>(
    sheet: &Sheet<'a>,
    source: Source<'a>,
    recipe: &'a Recipe,
) -> Result<Table<'a>> {
    let mut table = Table::new(source, recipe, Cells::Spreadsheet);
    table.expects_commas = sheet.delimiter == ';';
    let mut first_width = None;
    let mut warnings = sheet.read(|line, mut cells| {
        let width = *first_width.get_or_insert(filled(&cells));
        let Some(ends) = add_ends(line, &cells, [0, 1], &mut table)? else { return Ok(()) };
        cells.resize(if width > 3 { width } else { filled(&cells) }, Cow::Borrowed(""));
        match &cells[2..] {
            [attributes] if attributes.starts_with('{') => {
                python::push_attributes(line, ends, attributes, &mut table)
            }
            _ => table.push_unnamed(line, ends, cells.split_off(2)),
        }
    })?;
    table.warnings.append(&mut warnings);
    check_first_row(&mut table)?;
    ways::apply(&mut table)?;
    Ok(table)
}

/// Adds the nodes in these columns, unless the row lacks one and is to be skipped for that.
fn add_ends(
    line: usize,
    cells: &[Cow<str>],
    columns: [usize; 2],
    table: &mut Table,
) -> Result<Option<[NodeId; 2]>> {
    let names = columns.map(|column| cells.get(column).map_or("", |cell| cell));
    for (name, column) in names.iter().zip(columns) {
        let found = if name.contains('\n') {
            "a line break".into()
        } else if !name.trim().is_empty() {
            continue;
        } else if table.recipe.skips_missing() {
            table.skipped.add(line);
            return Ok(None);
        } else if table.is_delimited {
            message!["nothing; ", Hint::SkipMissing, " leaves such rows out"]
        } else if table.rows.is_empty() {
            "nothing; start a title with `# `".into()
        } else {
            "nothing".into()
        };
        let expected = format!("expected a node in column {}, found ", column + 1);
        return Err(Error::invalid(message![expected, found]));
    }
    Ok(Some(names.map(|name| table.nodes.add_node(name))))
}

/// Without a known header, the first row must not look like an unknown one.
fn check_first_row(table: &mut Table) -> Result<()> {
    let [first, rest @ ..] = &table.rows[..] else { return Ok(()) };
    let [from, to] = first.ends.map(|end| table.nodes.graph().name(end));
    let line = first.line;
    let cell = table.cell(first, 0);
    let is_word = !is_missing(cell) && !is_number(cell) && !cell.contains(['+', '*', '[']);
    let has_other_names =
        !is_number(from) && rest.iter().all(|row| is_number(table.nodes.graph().name(row.ends[0])));
    if table.is_first_row_apart() && (is_word || (has_other_names && table.header.is_empty())) {
        let cause = message![
            "this could be a header or an arc; for a header, ",
            name_the_ends(),
            "; for an arc, put `from,to,weight` above it",
        ];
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
