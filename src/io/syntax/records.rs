//! Delimited records, as in RFC 4180.
//!
//! The `csv` crate is lenient by design: a stray quote swallows the next row without a word. Nor
//! can it tell a comment from a line inside quotes.

use std::borrow::Cow;

use crate::error::excerpt;
use crate::{Error, Result, limits};

pub(in crate::io) const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];

/// The cells of the record that starts with `line`. A quoted one may go on into `more`. The
/// delimiter ` ` stands for any run of white space.
pub(in crate::io) fn record<'a>(
    line: &'a str,
    more: &mut impl Iterator<Item = &'a str>,
    delimiter: char,
) -> Result<Vec<Cow<'a, str>>> {
    let is_delimiter = |c: char| c == delimiter || (delimiter == ' ' && c.is_whitespace());
    let is_padding = |c: char| c.is_whitespace() && (delimiter == ' ' || c != delimiter);
    let mut cells = Vec::new();
    let mut rest = line;
    let mut may_have_attributes = true;
    loop {
        limits::check("the number of cells in a row", cells.len(), limits::COLUMNS)?;
        rest = rest.trim_start_matches(is_padding);
        if delimiter == ' ' && (rest.is_empty() || rest.starts_with('#')) {
            return Ok(cells);
        }
        if let Some(opened) = rest.strip_prefix('"') {
            let cell;
            (cell, rest) = quoted(opened, more)?;
            cells.push(cell);
            rest = if delimiter == ' ' { rest } else { rest.trim_start_matches(is_padding) };
        } else {
            // NetworkX does not quote the commas in an edge's attributes.
            let mut skipped = 0;
            if may_have_attributes && rest.starts_with('{') {
                skipped = rest.rfind('}').unwrap_or(0);
                may_have_attributes = false;
            }
            let end = rest[skipped..].find(is_delimiter).map_or(rest.len(), |end| skipped + end);
            cells.push(rest[..end].trim().into());
            rest = &rest[end..];
        }
        match rest.strip_prefix(is_delimiter) {
            Some(next) => rest = next,
            None if rest.is_empty() => return Ok(cells),
            None => {
                return Err(Error::invalid(format!(
                    "expected a closing quote and the end of the cell, found `\"{}`; write a \
                     quote inside quotes twice",
                    excerpt(rest)
                )));
            }
        }
    }
}

/// The cell whose opening quote stands before `rest`, and what follows its closing one.
fn quoted<'a>(
    mut rest: &'a str,
    more: &mut impl Iterator<Item = &'a str>,
) -> Result<(Cow<'a, str>, &'a str)> {
    let mut cell = String::new();
    loop {
        match rest.split_once('"') {
            Some((part, after)) if after.starts_with('"') => {
                cell.extend([part, "\""]);
                rest = &after[1..];
            }
            Some((whole, after)) if cell.is_empty() => return Ok((whole.into(), after)),
            Some((part, after)) => return Ok(((cell + part).into(), after)),
            None => {
                cell.extend([rest, "\n"]);
                rest = more.next().ok_or_else(|| Error::invalid("expected a closing quote"))?;
            }
        }
    }
}

/// The cells of a line that is a whole record; none if it is not.
pub(in crate::io) fn cells_of(line: &str, delimiter: char) -> Vec<Cow<'_, str>> {
    record(line, &mut std::iter::empty(), delimiter).unwrap_or_default()
}
