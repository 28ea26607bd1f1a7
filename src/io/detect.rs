//! The one step that decides a file's format, or says why it cannot.
//!
//! The *ends* of an arc are its tail and head. The [`Recipe`] is what the user has said about the
//! file, such as which columns hold the ends. The hard case is a square of numbers, which can be an
//! adjacency matrix, or a list of arcs with the ends in its first two columns.

use std::path::Path;

use itertools::Itertools;

use super::foreign;
use super::formats::matrix::{self, Labels};
use super::formats::wrapping::{names_max_plus, unwrapped};
use super::formats::{csv, dimacs, grid, matrix_market, python, tntp};
use super::recipe::Recipe;
use super::syntax::cells::{content, inside};
use super::syntax::notation::is_natural;
use super::syntax::sheet::TITLE_LINES;
use super::syntax::statement::{Statement, statement};
use crate::hint::{Hint, message};
use crate::lines::Source;
use crate::number::{Field, is_infinity, parse_rational};
use crate::{Error, Result, limits};

/// A format for networks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An arc a line, or a matrix under the word `matrix`.
    Text,
    /// A table, with a header such as `from,to,weight` or without one.
    Csv,
    /// See [`Roads`](super::Roads).
    Tntp,
    /// See [`parse_dimacs`](super::parse_dimacs).
    Dimacs,
    /// An adjacency matrix, with or without brackets and names.
    Matrix,
    /// NIST's exchange format for matrices.
    MatrixMarket,
    /// The XML format for graphs.
    GraphMl,
}

/// The format, and a warning if the file has another reading.
type Decision = (Format, Option<String>);

/// Takes the first that applies: a mark that only one format has, the shape of a matrix, a header,
/// a delimiter, the file's extension.
pub(super) fn detect(whole: Source, path: Option<&Path>, recipe: &Recipe) -> Result<Decision> {
    // The guesses see every line, but only the start of a long one.
    let source = whole.clipped();
    if let Some(format) = declared(source) {
        return Ok((format, None));
    }
    foreign::check_text(source)?;
    whole.check_line_lengths()?;
    let header = csv::find_header(source, recipe).map(|header| header.line);
    if let Some(format) = marked(source, header) {
        return Ok((format, None));
    }
    let has_header = header.is_some();
    if has_header && recipe.names_an_end() {
        return Ok((Format::Csv, None));
    }
    // A formula for the weight that does not say `weight` expects several numbers for each arc.
    let wants_columns = recipe.weight.as_ref().is_some_and(|weight| !weight.contains("weight"));
    let extension =
        path.and_then(Path::extension).map(|name| name.to_string_lossy().to_lowercase());
    // A usual header counts even without the user's columns, so that its reader can say so.
    let has_other_ends =
        recipe.names_an_end() && csv::find_header(source, &Recipe::default()).is_some();
    let has_header = has_header || has_other_ends;
    let as_arcs = || match extension.as_deref() {
        _ if has_header => Format::Csv,
        _ if content(source).next().is_some_and(|(_, line)| {
            tntp::is_link(line) && line.trim_end().ends_with(';') && line.matches(';').count() == 1
        }) =>
        {
            Format::Tntp
        }
        _ if csv::row_delimiter(source).is_some() => Format::Csv,
        Some("tntp") => Format::Tntp,
        Some("gr") => Format::Dimacs,
        Some("mtx") if content(source).next().is_some() => Format::MatrixMarket,
        _ => Format::Text,
    };
    let as_matrix = || message!["put the word `matrix` above it, or pass ", Hint::MatrixFormat];
    let other_reading = |format| {
        let hint = if format == Format::Csv { Hint::CsvFormat } else { Hint::TextFormat };
        message!["this is read as a matrix, but could be a list of arcs; for that, pass ", hint]
    };
    Ok(match square(source, has_header) {
        Square::No => (as_arcs(), None),
        Square::Matrix => (Format::Matrix, None),
        Square::Likely => (Format::Matrix, Some(other_reading(as_arcs()))),
        Square::ThreeColumns => {
            let doubt = "this is read as a list of arcs, but could be a 3×3 matrix; for that, ";
            (as_arcs(), Some(message![doubt, as_matrix()]))
        }
        Square::Either { .. } if wants_columns => (as_arcs(), None),
        Square::Either { is_hollow: true, .. } => (Format::Matrix, Some(other_reading(as_arcs()))),
        Square::Either { size, .. } => {
            let weight = if size == 2 { "1" } else { "c1" };
            return Err(Error::invalid(message![
                "this could be a matrix or a list of arcs; for a matrix, ",
                as_matrix(),
                "; for arcs, say what they weigh with ",
                Hint::Weight,
                ", as in ",
                Hint::WeighBy(weight.into()),
            ]));
        }
    })
}

/// A format that names itself.
pub(super) fn declared(source: Source) -> Option<Format> {
    let (_, first) =
        source.lines().find(|(_, line)| !line.trim().is_empty() && !line.starts_with('#'))?;
    let first_word = first.split_whitespace().next().unwrap_or_default();
    let is_xml = ["<?xml", "<graphml", "<!--", "<!DOCTYPE"]
        .iter()
        .any(|start| first_word.starts_with(start))
        || (first_word.starts_with('<') && first_word.ends_with(":graphml"));
    let is_graphml =
        is_xml && (source.text.contains("<graphml") || source.text.contains(":graphml"));
    if matrix_market::is_banner(first) {
        Some(Format::MatrixMarket)
    } else {
        is_graphml.then_some(Format::GraphMl)
    }
}

/// By a line that only one format has. Comments can look like anything, so the formats with their
/// own kind of comment come first.
fn marked(source: Source, header: Option<usize>) -> Option<Format> {
    let lines = || content(source).map(|(_, line)| line);
    let mut uncommented =
        lines().filter(|line| !line.trim_start().starts_with(['c', 'C'])).take(TITLE_LINES);
    if let Some((name, _, arcs)) = uncommented.find_map(dimacs::problem) {
        let is_arc = |line: &str| {
            let words = line.split_whitespace().next_tuple();
            matches!(words, Some(("a" | "A", from, to)) if is_natural(from) && is_natural(to))
        };
        if name.eq_ignore_ascii_case("sp") || uncommented.next().map_or(arcs == 0, is_arc) {
            return Some(Format::Dimacs);
        }
    }
    let is_tag = |line: &str| {
        tntp::tag(line)
            .is_some_and(|(name, _)| name.starts_with("NUMBER OF") || name == "END OF METADATA")
    };
    let is_remark = |line: &&str| line.trim_start().starts_with('~');
    let has_remarks = lines().next().is_some_and(|line| is_remark(&line))
        && lines().find(|line| !is_remark(line)).is_some_and(tntp::is_link);
    if has_remarks
        || lines().take(TITLE_LINES).any(is_tag)
        || lines().next().is_some_and(tntp::is_node_header)
    {
        return Some(Format::Tntp);
    }
    let header = header.unwrap_or(usize::MAX);
    let is_text = |(_, line): (usize, &str)| match statement(line) {
        Ok(Some(Statement::Arc { has_arrow: true, weight, .. })) => {
            weight.parse::<crate::linear::Affine>().is_ok()
        }
        Ok(Some(Statement::Node { .. })) => !line.contains([',', ';', '|']) || line.contains('"'),
        Ok(Some(Statement::Matrix)) => true,
        _ => false,
    };
    let mut early = content(source).take(TITLE_LINES).take_while(|&(number, _)| number <= header);
    (python::is_tuple_list(source) || early.any(is_text)).then_some(Format::Text)
}

/// Whether the text has the shape of a matrix.
enum Square {
    No,
    /// It has no other plausible reading.
    Matrix,
    /// Probably a matrix. As arcs, it would have nodes with odd names, such as `0.5` or `-1`.
    Likely,
    /// It is just as good a list of three arcs.
    ThreeColumns,
    /// It is just as good a list of arcs that have no weight, or several. A hollow matrix has
    /// nothing but 0 and ∞ on its diagonal.
    Either {
        is_hollow: bool,
        size: usize,
    },
}

/// How far the text looks like a matrix. `has_header` tells whether it has a header for arcs.
fn square(source: Source, has_header: bool) -> Square {
    // The wrapping is what a program prints around a matrix, such as Matlab's `A =`.
    let (wrapping, mut lines) = unwrapped(content(source));
    let mut first = lines.by_ref().take(2).collect_vec();
    if grid::nesting(&first) > 0
        || (!has_header && (wrapping.open_calls > 0 || names_max_plus(&wrapping.text)))
    {
        return Square::Matrix;
    }
    let Some(width) = first
        .last()
        .map(|(_, line)| grid::entries(line).len())
        .filter(|&width| width <= limits::MATRIX_ROWS + 1)
    else {
        return Square::No;
    };
    first.extend(lines.take(width));
    let mut rows = source
        .watched_lines(first.into_iter())
        .map(|(number, line)| (number, grid::entries(line)))
        .collect_vec();
    matrix::trim(&mut rows);
    let labels = matrix::labels(&rows);
    match labels {
        Labels::AboveAndLeft(ref names)
            if names.len() == 2 && rows[0].1.len() == 3 && !rows[0].1[0].is_empty() =>
        {
            return if has_header { Square::No } else { Square::Likely };
        }
        Labels::AboveAndLeft(_) => return Square::Matrix,
        // Numbered names such as R's `V1 V2 V3` stand above matrices too.
        _ if has_header && !matches!(&labels, Labels::Above(names) if names[0].ends_with('1')) => {
            return Square::No;
        }
        Labels::Above(_) => _ = rows.remove(0),
        Labels::None => {}
    }
    let size = rows.len();
    for (_, row) in &mut rows {
        // A tab before the row, or a separator after it.
        if row.len() > size {
            row.retain(|entry| !entry.is_empty());
        }
    }
    if size < 2
        || !rows
            .iter()
            .all(|(_, row)| row.len() == size && row.iter().all(|entry| matrix::is_plain(entry)))
    {
        return Square::No;
    }
    let is_void = |entry: &str| {
        let entry = inside(entry, '(', ')').unwrap_or(entry);
        matrix::is_mark(entry)
            || is_infinity(entry)
            || parse_rational(entry).is_ok_and(|number| number.sign().is_eq())
    };
    let ends = || rows.iter().flat_map(|(_, row)| &row[..2]);
    let is_hollow = rows.iter().enumerate().all(|(place, (_, row))| is_void(row[place]));
    match size {
        _ if !wrapping.text.is_empty() => Square::Matrix,
        _ if ends().any(|end| {
            end.contains(['(', '∞'])
                || matrix::is_mark(end)
                || is_infinity(end.trim_start_matches(['+', '-']))
        }) =>
        {
            Square::Matrix
        }
        _ if !ends().all(|end| is_natural(end)) => {
            if is_hollow && size != 3 {
                Square::Matrix
            } else {
                Square::Likely
            }
        }
        3 => Square::ThreeColumns,
        _ => Square::Either { is_hollow, size },
    }
}
