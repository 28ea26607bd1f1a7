//! The rows and entries of a matrix, with or without brackets.

use itertools::Itertools;

use super::wrapping::{Wrapping, names_the_other, unwrapped};
use crate::error::excerpt;
use crate::graph::Matrix;
use crate::io::rule::read_in;
use crate::io::syntax::cells::{inside, split, unquoted, words};
use crate::io::table::Table;
use crate::{Error, Result};

/// A line's number, and some of its text.
pub(in crate::io) type Line<'a> = (usize, &'a str);
/// The number of a row's first line, and its entries.
pub(in crate::io) type Entries<'a> = (usize, Vec<&'a str>);

/// Splits at the first kind of separator that the row has outside brackets.
pub(in crate::io) fn entries(row: &str) -> Vec<&str> {
    let row = split(row, |c| c == '#')
        .first()
        .map_or(row, |first| if row.contains('#') { first } else { row });
    // Markdown has bars between the entries too, and Macaulay2 only around them.
    let row = match inside(row.trim(), '|', '|') {
        Some(between) if between.contains('|') => {
            return between.split('|').map(str::trim).collect();
        }
        between => between.unwrap_or(row),
    };
    let separators: [fn(char) -> bool; 3] = [|c| c == ';', |c| c == '\t', |c| c == ','];
    let is_several = |entries: &Vec<&str>| {
        entries.len() > 2
            || entries.iter().skip(1).any(|entry| !entry.is_empty()) && !entries[0].is_empty()
    };
    let marked = separators.into_iter().map(|separator| split(row, separator)).find(is_several);
    marked
        .unwrap_or_else(|| spaced(row.trim_end().trim_end_matches([';', ','])))
        .into_iter()
        .map(unquoted)
        .collect()
}

/// Sage prints `0*x + 1` as one entry.
fn spaced(row: &str) -> Vec<&str> {
    let place = |word: &str| word.as_ptr().addr() - row.as_ptr().addr();
    let is_sign = |word: &str| ["+", "⊕", "⊙"].contains(&word);
    let words = words(row);
    let joined = words.chunk_by(|a, b| is_sign(a) || is_sign(b));
    joined
        .map(|parts| &row[place(parts[0])..parts.last().map_or(0, |last| place(last) + last.len())])
        .collect()
}

/// How many brackets enclose an entry. One interval in brackets is an entry itself.
pub(in crate::io) fn nesting(lines: &[Line]) -> usize {
    let mut signs = lines.iter().flat_map(|(_, line)| line.chars()).filter(|c| !c.is_whitespace());
    let first = lines.first().map_or("", |(_, line)| line.trim().trim_end_matches([';', ',']));
    let is_enclosed = || split(first, |c| c.is_whitespace() || c == ',' || c == ';').len() == 1;
    match (signs.next(), signs.next()) {
        (Some('['), Some('[')) | (Some('{'), Some('{')) => 2,
        (Some('['), _) => usize::from(is_enclosed() && (lines.len() > 1 || first.contains(';'))),
        _ => 0,
    }
}

/// The rows of the matrix on these lines, without what stands around it.
pub(super) fn rows<'a>(lines: &[Line<'a>], table: &mut Table) -> Result<Vec<Entries<'a>>> {
    let first_line = lines.first().map_or(1, |(number, _)| *number);
    let (mut wrapping, lines) = unwrapped(lines.iter().copied());
    let lines = lines.collect_vec();
    let convention = table.recipe.convention;
    let check_semiring = |wrapping: &Wrapping| {
        if names_the_other(convention, &wrapping.text) {
            let cause = format!(
                "this is a {} matrix; {}",
                convention.choose("(max,+)", "(min,+)"),
                read_in(convention)
            );
            return Err(Error::invalid(cause).at_line(first_line));
        }
        Ok(())
    };
    check_semiring(&wrapping)?;
    let level = nesting(&lines).max(wrapping.open_calls.min(1));
    if level == 0 {
        let mut rows = Vec::new();
        for (number, line) in lines {
            table.budget.spend(line.len())?;
            rows.push((number, entries(line)));
        }
        return Ok(rows);
    }
    let (rows, rest) = bracketed_rows(&lines, level, wrapping.open_calls > 0, table)?;
    check_end_of_call(&rest, &mut wrapping)?;
    check_semiring(&wrapping)?;
    if wrapping.text.to_lowercase().contains("transpose") {
        table.warn(first_line, "the matrix is read as it stands, and is not transposed");
    }
    Ok(rows)
}

/// The rows whose entries stand within `level` brackets; and in a call, the lines after them.
fn bracketed_rows<'a>(
    lines: &[Line<'a>],
    level: usize,
    is_in_call: bool,
    table: &mut Table,
) -> Result<(Vec<Entries<'a>>, Vec<Line<'a>>)> {
    let mut rows = Vec::new();
    let mut row = None::<Entries>;
    let mut depth = 0_usize;
    for (index, &(number, line)) in lines.iter().enumerate() {
        let line = line.split('#').next().unwrap_or_default();
        let mut start = 0;
        for (place, c) in line.char_indices().chain([(line.len(), '\n')]) {
            // Sage prints each row in brackets of its own.
            if is_in_call && depth == 0 && !rows.is_empty() && c != '[' && !c.is_whitespace() {
                let rest = [(number, &line[place..])]
                    .into_iter()
                    .chain(lines[index + 1..].iter().copied());
                return Ok((rows, rest.collect()));
            }
            let opens = matches!(c, '[' | '{');
            let closes = matches!(c, ']' | '}');
            let ends_row = depth == level && (closes || (level == 1 && matches!(c, ';' | '\n')));
            if ends_row || (depth >= level && c == '\n') {
                let part = line[start..place].trim().trim_end_matches(',');
                table.budget.spend(part.len())?;
                if !part.is_empty() {
                    let (_, so_far) = row.get_or_insert((number, Vec::new()));
                    so_far.extend(entries(part));
                }
                rows.extend(row.take_if(|_| ends_row));
                Matrix::<()>::check_size(rows.len().saturating_sub(1))
                    .map_err(|error| error.at_line(number))?;
            }
            if depth < level
                && !(opens || c.is_whitespace() || ",;)".contains(c) || (closes && depth > 0))
            {
                let found = excerpt(line[place..].trim());
                return Err(Error::invalid(format!("expected a row in brackets, found `{found}`"))
                    .at_line(number));
            }
            if depth < level || ends_row {
                start = place + c.len_utf8();
            }
            depth = depth + usize::from(opens) - usize::from(closes);
        }
    }
    match lines.last() {
        Some((number, _)) if depth > 0 => {
            Err(Error::invalid("expected a closing bracket").at_line(*number))
        }
        _ => Ok((rows, Vec::new())),
    }
}

/// Adds the arguments after the matrix to its wrapping. Anything else would change the matrix.
fn check_end_of_call(rest: &[Line], wrapping: &mut Wrapping) -> Result<()> {
    let mut depth = wrapping.open_calls;
    let mut is_in_argument = false;
    for &(number, line) in rest {
        let line = line.split('#').next().unwrap_or_default();
        for (place, c) in line.char_indices() {
            // NumPy's mask only repeats which entries are `--`.
            let is_second_matrix =
                ["[[", "{{"].iter().any(|start| line[place..].starts_with(start))
                    && !line[..place].ends_with("mask=");
            match c {
                ')' => {
                    depth = depth.saturating_sub(1);
                    is_in_argument &= depth > 0;
                }
                ',' => is_in_argument = depth > 0,
                _ if c == ';' || c.is_whitespace() => {}
                _ if is_in_argument && !is_second_matrix => depth += usize::from(c == '('),
                _ => {
                    let found = excerpt(&line[place..]);
                    let cause = format!("expected one matrix and nothing more, found `{found}`");
                    return Err(Error::invalid(cause).at_line(number));
                }
            }
        }
        wrapping.text += line;
    }
    Ok(())
}
