//! A table of pairs of nodes.

use std::borrow::Cow;

use crate::graph::{Digraph, NodeId};
use crate::io::reading::Reading;
use crate::io::syntax::cells::content;
use crate::io::syntax::header;
use crate::io::syntax::records::{DELIMITERS, cells_of};
use crate::io::syntax::sheet::{Header, Rows, Sheet, filled};
use crate::lines::Source;
use crate::{Error, Result};

/// Reads a table with the columns `from` and `to`, or with just two cells a row and no header. Failing
/// the usual names, it takes those that were `given` for the ends of arcs.
pub(in crate::io) fn read<W>(
    source: Source,
    graph: &Digraph<W>,
    given: &[Option<String>; 2],
) -> Result<Reading<Vec<(NodeId, NodeId)>>> {
    source.check_line_lengths()?;
    // A program that holds all columns as floats writes the node 3 as `3.0`.
    let node_named =
        |name: &str| graph.node_named(name).or_else(|| graph.node_named(name.strip_suffix(".0")?));
    // Nodes can be called `u` and `v`, or `source` and `target`.
    let is_pair = |cells: &[Cow<str>]| {
        filled(cells) == 2
            && cells[..2] != ["from", "to"]
            && cells[..2].iter().all(|cell| node_named(cell).is_some())
    };
    let ends = |names: &[Cow<str>]| match (header::ends(names), header::given_ends(names, given)) {
        (Ok(Some(ends)), _) => Ok(Some(ends)),
        (_, Ok([Some(from), Some(to)])) if from != to => Ok(Some([from, to])),
        (usual, _) => usual,
    };
    let is_header = |header: &Header| ends(&header.names) != Ok(None) && !is_pair(&header.names);

    let first = content(source).next().map_or("", |(_, line)| line);
    let fits = |&delimiter: &char| is_pair(&cells_of(first, delimiter));
    let (sheet, columns) = if let Some(delimiter) = DELIMITERS.into_iter().chain([' ']).find(fits) {
        (Sheet::bare(delimiter, source, Rows::Arcs), [0, 1])
    } else if let Some(header) = Header::find(source, Rows::Arcs, is_header) {
        let columns = ends(&header.names).map_err(|error| error.at_line(header.line))?;
        (Sheet::under(header, source, Rows::Arcs), columns.unwrap_or([0, 1]))
    } else {
        let cause = "expected a header with the columns `from` and `to`, or rows of two nodes";
        return Err(Error::invalid(cause).at_line(source.first_line()));
    };

    let mut pairs = Vec::new();
    let warnings = sheet.read(|_, cells| {
        let node = |column: usize| match cells.get(column).filter(|cell| !cell.is_empty()) {
            Some(name) => node_named(name).map_or_else(|| graph.node(&**name), Ok),
            None => Err(Error::invalid(format!(
                "expected a node in column {}, found nothing",
                column + 1
            ))),
        };
        pairs.push((node(columns[0])?, node(columns[1])?));
        Ok(())
    })?;
    Ok(Reading::new(pairs, warnings, false))
}
