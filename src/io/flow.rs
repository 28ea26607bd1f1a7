//! Joining a flow file to its network.

use std::collections::{HashMap, VecDeque};

use super::formats::{csv, tntp};
use super::recipe::Recipe;
use super::rule::Rule;
use super::syntax::header::{self, Synonyms, column_name};
use super::syntax::sheet::{Header, Rows, Sheet};
use super::table::{Cells, Table, Usual};
use crate::error::excerpt;
use crate::linear::{Budget, Context};
use crate::lines::Source;
use crate::{Error, Result};

/// The columns that a flow file adds.
const COLUMNS: [Synonyms; 2] = [&["volume", "flow"], &["cost"]];

fn find_columns(names: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let [volume, cost] = COLUMNS.map(|synonyms| {
        let exact = names.iter().position(|name| column_name(name.as_ref()) == synonyms[0]);
        exact.or_else(|| header::find(names, synonyms).ok()?)
    });
    Some([volume?, cost?])
}

/// The ends have the names that the user gave for the network, or the usual ones.
fn find_ends(names: &[impl AsRef<str>], recipe: &Recipe) -> Option<[usize; 2]> {
    let usual = || header::settled_ends(names, &[None, None]);
    header::settled_ends(names, &recipe.ends).or_else(|_| usual()).ok()
}

/// A flow file is a table like any other, unless it has what only TNTP has.
fn read<'a>(source: Source<'a>, recipe: &'a Recipe) -> Result<Table<'a>> {
    source.check_line_lengths()?;
    let header = Header::above_numbers(source, |names| {
        find_columns(names).is_some() && find_ends(names, recipe).is_some()
    });
    let is_tntp = |header: &Header| {
        header.delimiter.is_whitespace()
            && (source.lines().take(header.line).any(|(_, line)| tntp::tag(line).is_some())
                || header.next.split_whitespace().any(|word| word == ":")
                || tntp::announces_capacity_in_vain(header.text, header.next))
    };
    match header.filter(|header| !is_tntp(header)) {
        Some(header) => {
            let ends = find_ends(&header.names, recipe).unwrap_or([0, 1]);
            csv::read_named(&Sheet::under(header, source, Rows::Numbers), ends, source, recipe)
        }
        None if source.lines().any(|(_, line)| tntp::starts_with_nodes(line)) => {
            let (table, _) = tntp::read(source, recipe)?;
            Ok(table)
        }
        None => Err(no_flow_file(source)),
    }
}

fn no_flow_file(source: Source) -> Error {
    Error::invalid("expected a flow file, with the columns `from`, `to`, `volume` and `cost`")
        .at_line(source.first_line())
}

/// Reads the cells that the weights will need, while an error can still name their line.
fn check_cells(flows: &Table, columns: [usize; 2]) -> Result<()> {
    let Source { text, control, .. } = flows.source;
    let mut context = Context::new(Budget::new(text.len(), control));
    for (column, synonyms) in columns.into_iter().zip(COLUMNS) {
        if !flows.recipe.mentions(synonyms[0]) {
            continue;
        }
        let rule = Rule::of_column(flows, column);
        for row in flows.watched_rows() {
            if !(flows.recipe.skips_missing() && rule.lacks_value(row, &context)) {
                rule.weight(row, &mut context).map_err(|error| error.at_line(row.line))?;
            }
        }
    }
    Ok(())
}

/// Gives each link the `volume` and `cost` of its row in the flow file, and returns that file's
/// warnings. Parallel links take their rows in order.
pub(super) fn join(table: &mut Table, source: Source) -> Result<Vec<String>> {
    let mut flows = read(source, table.recipe)?;
    let columns = find_columns(&flows.header).ok_or_else(|| no_flow_file(source))?;
    let names = table.names();
    for name in COLUMNS.map(|synonyms| synonyms[0]) {
        if names.iter().any(|column| column == name) {
            return Err(Error::invalid(format!("the network has a column `{name}` already")));
        }
    }
    if table.kind == Cells::Numbers {
        flows.kind = Cells::Numbers;
    }
    check_cells(&flows, columns)?;

    let mut waiting: HashMap<_, VecDeque<_>> = HashMap::new();
    for row in flows.watched_rows() {
        waiting.entry(row.ends).or_default().push_back(row);
    }
    if let (Usual::ByHeader, [_]) = (&table.usual, &names[..]) {
        table.usual = Usual::Column(0);
    }
    table.header.extend(COLUMNS.map(|synonyms| synonyms[0].to_owned()));
    table.budget.allow(source.text.len());
    let notation = flows.notation_of(&columns);
    for place in 0..table.rows.len() {
        let ends = table.rows[place].ends.map(|end| table.nodes.graph().name(end));
        // A program that holds all columns as floats writes the node 3 as `3.0`.
        let known = |name: &str| flows.nodes.graph().node_named(name);
        let [from, to] = ends.map(|name| known(name).or_else(|| known(&format!("{name}.0"))));
        let row = from.zip(to).and_then(|(from, to)| waiting.get_mut(&[from, to])?.pop_front());
        let Some(row) = row else {
            let [from, to] = ends.map(excerpt);
            return Err(Error::invalid(format!("there is no flow for the link {from} -> {to}")));
        };
        table.budget.spend(size_of::<String>() * table.header.len())?;
        for (offset, &column) in columns.iter().enumerate() {
            let cell =
                notation.plain(flows.cell(row, column)).map_err(|error| error.at_line(row.line))?;
            table.set_cell(place, names.len() + offset, cell.into_owned().into());
        }
    }
    if let Some(row) = waiting.values().flatten().min_by_key(|row| row.line) {
        let [from, to] = row.ends.map(|end| excerpt(flows.nodes.graph().name(end)));
        let cause = format!("the network has no link {from} -> {to}");
        return Err(Error::invalid(cause).at_line(row.line));
    }
    Ok(flows.warnings)
}
