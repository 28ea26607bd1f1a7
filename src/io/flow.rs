//! Joining a flow file to its network.

use std::collections::{HashMap, VecDeque};

use super::formats::{csv, tntp};
use super::table::{Table, Usual};
use crate::error::excerpt;
use crate::{Control, Error, Result};

const COLUMNS: [&str; 2] = ["volume", "cost"];

/// Gives each link the `volume` and `cost` of its row in the flow file. Parallel links take their
/// rows in order.
pub(super) fn join(table: &mut Table, text: &str, control: &Control) -> Result<()> {
    let source = crate::lines::Source::new(text, control);
    let flows = match csv::find_header(source) {
        Some((.., ',' | '|')) => csv::read(source)?,
        _ => tntp::read(source)?.0,
    };
    let (theirs, own) = (flows.names(), table.names());
    let Some(columns) = COLUMNS
        .iter()
        .map(|name| theirs.iter().position(|own| own == name))
        .collect::<Option<Vec<_>>>()
    else {
        return Err(Error::invalid(
            "expected a flow file, with the columns `from`, `to`, `volume` and `cost`",
        ));
    };
    if let Some(name) = COLUMNS.iter().find(|name| own.iter().any(|own| own == *name)) {
        return Err(Error::invalid(format!("the network has a column `{name}` already")));
    }
    let mut waiting: HashMap<_, VecDeque<_>> = HashMap::new();
    for row in &flows.rows {
        waiting
            .entry(row.ends.map(|end| flows.nodes.graph().name(end)))
            .or_default()
            .push_back(row);
    }
    if let (Usual::ByHeader, [_]) = (&table.usual, &own[..]) {
        table.usual = Usual::Column(0);
    }
    table.header.extend(COLUMNS.map(String::from));
    table.budget.allow(text.len());
    let notation = flows.notation_of(&columns);
    for place in 0..table.rows.len() {
        let ends = table.rows[place].ends.map(|end| table.nodes.graph().name(end));
        let key = ends.map(|name| {
            flows.nodes.graph().node_named(name).map(|node| flows.nodes.graph().name(node))
        });
        let row =
            key[0].zip(key[1]).and_then(|(from, to)| waiting.get_mut(&[from, to])?.pop_front());
        let Some(row) = row else {
            return Err(Error::invalid(format!(
                "there is no flow for the link {} -> {}",
                excerpt(ends[0]),
                excerpt(ends[1])
            )));
        };
        table.budget.spend(size_of::<String>() * table.header.len())?;
        for (offset, &column) in columns.iter().enumerate() {
            let cell =
                notation.plain(flows.cell(row, column)).map_err(|error| error.at_line(row.line))?;
            table.set_cell(place, own.len() + offset, cell.into_owned().into());
        }
    }
    match waiting.iter().flat_map(|(ends, rows)| rows.iter().map(move |row| (row.line, ends))).min()
    {
        Some((line, [from, to])) => Err(Error::invalid(format!(
            "the network has no link {} -> {}",
            excerpt(from),
            excerpt(to)
        ))
        .at_line(line)),
        None => Ok(()),
    }
}
