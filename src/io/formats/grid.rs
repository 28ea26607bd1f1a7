//! The rows and entries of a matrix, with or without brackets.

use itertools::Itertools;

use crate::error::excerpt;
use crate::io::syntax::cells::{split, unquoted, words};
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

/// The lines without what stands before the matrix: Matlab's `A =`, Julia's `2×2 Matrix{…}:` or
/// NumPy's `array(`.
pub(in crate::io) fn unwrapped<'a>(
    mut lines: impl Iterator<Item = Line<'a>>,
) -> impl Iterator<Item = Line<'a>> {
    let first =
        lines.next().filter(|(_, line)| !(line.contains('×') && line.trim_end().ends_with(':')));
    let first = first.map(|(number, line)| {
        let is_name = |name: &str| {
            !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
        };
        let value = line.split_once('=').filter(|(name, value)| {
            is_name(name.trim()) && (value.trim().is_empty() || value.contains('['))
        });
        let line = value.map_or(line, |(_, value)| value);
        let call = line
            .trim_start()
            .split_once('(')
            .filter(|(name, rest)| is_name(name) && rest.starts_with('['));
        (number, call.map_or(line, |(_, rest)| rest))
    });
    first.filter(|(_, line)| !line.trim().is_empty()).into_iter().chain(lines)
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

pub(super) fn rows<'a>(lines: &[Line<'a>]) -> Result<Vec<Entries<'a>>> {
    let lines = unwrapped(lines.iter().copied()).collect_vec();
    let level = nesting(&lines);
    if level == 0 {
        return Ok(lines.into_iter().map(|(number, line)| (number, entries(line))).collect());
    }
    let (mut rows, mut row, mut depth) = (Vec::new(), None::<Entries>, 0_usize);
    for &(number, line) in &lines {
        let line = line.split('#').next().unwrap_or_default();
        let mut start = 0;
        for (place, c) in line.char_indices().chain([(line.len(), '\n')]) {
            let (opens, closes) = (matches!(c, '[' | '{'), matches!(c, ']' | '}'));
            let ends_row = depth == level && (closes || (level == 1 && matches!(c, ';' | '\n')));
            if ends_row || (depth >= level && c == '\n') {
                let part = line[start..place].trim().trim_end_matches(',');
                if !part.is_empty() {
                    row.get_or_insert((number, Vec::new())).1.extend(entries(part));
                }
                rows.extend(row.take_if(|_| ends_row));
            }
            if depth == 0 && line[place..].starts_with("dtype=") {
                break;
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
        _ => Ok(rows),
    }
}
