//! The places of the nodes, for a map.

use std::collections::HashSet;

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::numbers::Numbers;
use crate::error::excerpt;
use crate::io::reading::{Places, Reading};
use crate::io::syntax::header::{self, column_name};
use crate::io::syntax::notation::is_number;
use crate::io::syntax::sheet::{Header, Rows, Sheet, filled};
use crate::linear::{Budget, Context};
use crate::lines::Source;
use crate::{Error, Result};

/// The columns that could name the nodes. An index without a name is the last resort.
fn node_columns(names: &[impl AsRef<str>]) -> Vec<usize> {
    const NODE: [&str; 9] =
        ["node", "id", "node_id", "nodeid", "name", "osmid", "vertex", "label", "n"];
    let names = names.iter().map(|name| column_name(name.as_ref())).collect_vec();
    let named = names.iter().positions(|name| NODE.contains(&&name[..]));
    let index = names.first().filter(|name| name.is_empty()).map(|_| 0);
    named.take(NODE.len()).chain(index).collect()
}

/// Reads a table `node,x,y`, with or without that header. Of several columns that could name the
/// nodes, it takes the one with the most names that `is_node` knows.
pub(in crate::io) fn read(
    source: Source,
    is_node: impl Fn(&str) -> bool,
) -> Result<Reading<Places>> {
    source.check_line_lengths()?;
    let header = Header::above_numbers(source, |names| {
        header::axes(names).is_some() && !node_columns(names).is_empty()
    });
    let sheet = match header {
        Some(header) => Some(Sheet::under(header, source, Rows::Numbers)),
        None => Sheet::of_numbers(source, |cells| {
            filled(cells) == 3 && is_number(&cells[1]) && is_number(&cells[2])
        }),
    };
    let Some(sheet) = sheet else {
        let cause = "expected a header `node,x,y`, or rows of just these three cells";
        return Err(Error::invalid(cause).at_line(source.first_line()));
    };
    let table = Numbers::read(&sheet, source)?;
    let axes = header::axes(&table.names).unwrap_or([1, 2]);
    let merit = |&column: &usize| {
        let cells = source.watched(table.records.iter()).map(|record| record.cell(column));
        let names: HashSet<&str> = cells.filter(|cell| !cell.is_empty()).collect();
        let known = names.iter().filter(|name| is_node(name)).count();
        (known, names.len() == table.records.len() && !table.names[column].is_empty())
    };
    // Reversed, since the last of equals would win.
    let node = node_columns(&table.names).into_iter().rev().max_by_key(merit).unwrap_or(0);

    let mut context = Context::new(Budget::new(source.text.len(), source.control));
    let mut seen = HashSet::new();
    let mut places = Vec::new();
    for record in &table.records {
        // A program that holds all columns as floats writes the node 3 as `3.0`.
        let name = record.cell(node);
        let name = name
            .strip_suffix(".0")
            .filter(|whole| !is_node(name) && is_node(whole))
            .unwrap_or(name);
        if !seen.insert(name) {
            let cause = match name {
                "" => format!("expected a node in column {}, found nothing", node + 1),
                _ => format!("the node `{}` has two places", excerpt(name)),
            };
            return Err(Error::invalid(cause).at_line(record.line));
        }
        let mut place = [0.0; 2];
        for (coordinate, column) in place.iter_mut().zip(axes) {
            *coordinate = table.number(record, column, &mut context)?.to_f64().unwrap_or(f64::NAN);
        }
        places.push((name.to_owned(), place));
    }
    Ok(Reading::new(places, table.warnings, context.has_decimals))
}
