//! NIST's MatrixMarket exchange format. The entry in row u and column v is an arc from u to v.

use std::borrow::Cow;
use std::collections::HashSet;

use itertools::Itertools;

use crate::error::excerpt;
use crate::graph::NodeId;
use crate::io::recipe::Recipe;
use crate::io::syntax::notation::{is_missing, natural};
use crate::io::table::{Cells, Layout, Table, Usual};
use crate::lines::Source;
use crate::number::{is_infinity, is_minus};
use crate::{Error, Result, limits};

/// How the entries above the diagonal follow from those below.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

/// What the line `%%MatrixMarket …` says.
struct Banner {
    /// Whether it lists every entry, and so no places.
    is_array: bool,
    /// Whether it lists places, and no values.
    is_pattern: bool,
    symmetry: Symmetry,
}

pub(in crate::io) fn is_banner(line: &str) -> bool {
    line.trim_start().strip_prefix('%').is_some_and(|rest| {
        rest.trim_start_matches('%')
            .get(..12)
            .is_some_and(|word| word.eq_ignore_ascii_case("matrixmarket"))
    })
}

fn banner(line: &str) -> Result<Banner> {
    let lower = line.to_lowercase();
    let malformed = || {
        Error::invalid(format!(
            "expected `%%MatrixMarket matrix coordinate real general` or the like, found `{}`",
            excerpt(line)
        ))
    };
    let Some((_, "matrix", layout @ ("coordinate" | "array"), field, symmetry)) =
        lower.split_whitespace().collect_tuple()
    else {
        return Err(malformed());
    };
    let is_array = layout == "array";
    let is_pattern = field == "pattern";
    let symmetry = match (field, symmetry) {
        ("complex", _) => {
            return Err(Error::invalid("a complex MatrixMarket matrix has no shortest paths"));
        }
        _ if !(["real", "double", "integer", "unsigned-integer"].contains(&field)
            || (is_pattern && !is_array)) =>
        {
            return Err(malformed());
        }
        (_, "general") => Symmetry::General,
        (_, "symmetric" | "hermitian") => Symmetry::Symmetric,
        (_, "skew-symmetric") if !is_pattern => Symmetry::Skew,
        _ => return Err(malformed()),
    };
    Ok(Banner { is_array, is_pattern, symmetry })
}

pub(in crate::io) fn read<'a>(source: Source<'a>, recipe: &'a Recipe) -> Result<Table<'a>> {
    source.check_line_lengths()?;
    let lines = source.lines().filter(|(_, line)| !line.trim().is_empty());
    let (number, first) = lines.clone().find(|(_, line)| is_banner(line)).unwrap_or((1, ""));
    let banner = banner(first).map_err(|error| error.at_line(number))?;
    if let Some((number, _)) = lines.clone().filter(|(_, line)| is_banner(line)).nth(1) {
        return Err(Error::invalid("expected one matrix, found a second").at_line(number));
    }
    let mut lines = lines.filter(|(_, line)| !line.trim_start().starts_with(['%', '#']));
    let (start, line) = lines.next().unwrap_or((number, ""));
    let (size, declared) = sizes(line, &banner).map_err(|error| error.at_line(start))?;
    let found = lines.clone().count();
    if found != declared {
        return Err(Error::invalid(format!(
            "expected {declared} entries as declared, found {found}"
        ))
        .at_line(start));
    }

    let mut table = Table::new(source, recipe, Cells::Numbers);
    if banner.is_array {
        table.layout = Layout::DenseMatrix;
    } else if !banner.is_pattern {
        table.layout = Layout::SparseMatrix;
    }
    table.number_nodes(1..=size)?;
    if banner.is_pattern {
        table.usual = Usual::One;
    } else {
        table.header.push("weight".into());
        table.usual = Usual::Column(0);
    }
    // An array runs down its columns, and has no entries that the symmetry gives.
    let first_row = |column| match banner.symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric => column,
        Symmetry::Skew => column + 1,
    };
    let mut places =
        (0..size).flat_map(|column| (first_row(column)..size).map(move |row| [row, column]));
    let mut seen = HashSet::new();
    for (number, line) in lines {
        let words = line.split_whitespace().collect_vec();
        let (place, value) =
            entry(&words, &banner, size, &mut places).map_err(|error| error.at_line(number))?;
        let [from, to] = place.map(|index| NodeId(index as u32));
        let key = if banner.symmetry == Symmetry::General {
            (from, to)
        } else {
            (from.min(to), from.max(to))
        };
        if !banner.is_array && !seen.insert(key) {
            table.warn(
                number,
                "this entry is given twice; the two are read as parallel arcs, not added",
            );
        }
        table.push(number, [from, to], value)?.is_two_way = banner.symmetry == Symmetry::Symmetric;
        if let Some(value) = value
            .filter(|value| banner.symmetry == Symmetry::Skew && from != to && !is_infinity(value))
        {
            if is_missing(value) && recipe.fills_missing() {
                let cause = "a skew-symmetric matrix cannot have one number for its missing values";
                return Err(Error::invalid(cause).at_line(number));
            } else if is_missing(value) {
                continue;
            }
            let negated: Cow<str> = value
                .strip_prefix(is_minus)
                .map_or_else(|| format!("-{}", value.trim_start_matches('+')).into(), Into::into);
            table.push(number, [to, from], [negated])?;
        }
    }
    Ok(table)
}

/// The numbers of nodes and of entries.
fn sizes(line: &str, banner: &Banner) -> Result<(usize, usize)> {
    let numbers: Vec<usize> =
        line.split_whitespace().map(|word| natural(word, "a size")).try_collect()?;
    let (rows, columns, entries) = match (&numbers[..], banner.is_array) {
        (&[rows, columns], true) => (rows, columns, None),
        (&[rows, columns, entries], false) => (rows, columns, Some(entries)),
        (_, true) => return Err(Error::invalid("expected the size line `ROWS COLUMNS`")),
        (_, false) => return Err(Error::invalid("expected the size line `ROWS COLUMNS ENTRIES`")),
    };
    if rows != columns {
        return Err(Error::invalid(format!(
            "expected a square matrix, found {rows} rows and {columns} columns"
        )));
    }
    limits::check_declared(rows, entries.unwrap_or(rows))?;
    let all = rows.saturating_mul(rows);
    let in_array = match banner.symmetry {
        Symmetry::General => all,
        Symmetry::Symmetric => all / 2 + rows.div_ceil(2),
        Symmetry::Skew => (all - rows) / 2,
    };
    Ok((rows, entries.unwrap_or(in_array)))
}

/// The row and the column of an entry, counted from 0, and its value. An array takes the next of
/// the `places`.
fn entry<'a>(
    words: &[&'a str],
    banner: &Banner,
    size: usize,
    places: &mut impl Iterator<Item = [usize; 2]>,
) -> Result<([usize; 2], Option<&'a str>)> {
    let index = |word| match natural(word, "the number of a row or column")? {
        number if (1..=size).contains(&number) => Ok(number - 1),
        _ => Err(Error::invalid(format!(
            "expected a number from 1 to {size}, found {}",
            excerpt(word)
        ))),
    };
    let expected = match (words, banner.is_array, banner.is_pattern) {
        (&[value], true, _) => return Ok((places.next().unwrap_or_default(), Some(value))),
        (&[row, column], false, true) => return Ok(([index(row)?, index(column)?], None)),
        (&[row, column, value], false, false) => {
            return Ok(([index(row)?, index(column)?], Some(value)));
        }
        (_, true, _) => "VALUE",
        (_, _, true) => "ROW COLUMN",
        _ => "ROW COLUMN VALUE",
    };
    Err(Error::invalid(format!("expected `{expected}`, found `{}`", excerpt(&words.join(" ")))))
}
