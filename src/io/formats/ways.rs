//! Columns that say which ways an edge runs.

use crate::error::excerpt;
use crate::io::syntax::header::{WEIGHT, normalized};
use crate::io::table::{Table, Usual};
use crate::number::{Field, parse_rational};
use crate::{Error, Result};

pub(super) fn apply(table: &mut Table) -> Result<()> {
    let names = table.names();
    for (column, name) in names.iter().enumerate() {
        match &name.replace('_', "")[..] {
            "type" | "edgetype" => by_type(table, column),
            "directed" | "isdirected" => by_flag(table, column, false)?,
            "undirected" | "bidirectional" | "twoway" => by_flag(table, column, true)?,
            // Some files list both ways of such a street, and some do not.
            "oneway" | "direction" => table.warnings.push(format!(
                "the column `{name}` is skipped, and each row is one arc; --undirected adds \
                 the ways back"
            )),
            _ => {}
        }
    }
    reverse_costs(table, &names)
}

/// Gephi's.
fn by_type(table: &mut Table, column: usize) {
    for place in 0..table.rows.len() {
        let cell = table.cell(&table.rows[place], column);
        table.rows[place].is_two_way |=
            ["undirected", "mutual"].iter().any(|word| cell.eq_ignore_ascii_case(word));
    }
}

fn by_flag(table: &mut Table, column: usize, two_way: bool) -> Result<()> {
    for place in 0..table.rows.len() {
        let row = &table.rows[place];
        let flag = match &table.cell(row, column).to_lowercase()[..] {
            "true" | "t" | "yes" | "y" | "1" => true,
            "false" | "f" | "no" | "n" | "0" => false,
            "" => continue,
            other => {
                let (name, other) = (excerpt(&table.header[column]), excerpt(other));
                return Err(Error::invalid(format!(
                    "expected `true` or `false` in `{name}`, found `{other}`"
                ))
                .at_line(row.line));
            }
        };
        table.rows[place].is_two_way |= flag == two_way;
    }
    Ok(())
}

/// pgRouting's: each `reverse_X` is X on the way back, and a negative cost means no arc.
fn reverse_costs(table: &mut Table, names: &[String]) -> Result<()> {
    let is_reverse_of = |back: &str, own: &str| {
        ["reverse_", "reverse", "rev_", "r", "back_"]
            .iter()
            .any(|start| back.strip_prefix(start) == Some(own))
            || ["_reverse", "_rev", "_back", "_backward"]
                .iter()
                .any(|end| back.strip_suffix(end) == Some(own))
    };
    let is_weight = |name: &String| WEIGHT.contains(&&normalized(name)[..]) && name.len() > 1;
    let pair =
        |own: usize| Some((own, names.iter().position(|back| is_reverse_of(back, &names[own]))?));
    let is_negative =
        |cell: &str| parse_rational(&cell.replace(',', ".")).is_ok_and(|own| own.sign().is_lt());
    let Some((cost, reverse)) =
        (0..names.len()).filter(|&own| is_weight(&names[own])).take(64).find_map(pair)
    else {
        let cost = names.iter().position(|name| name == "cost").filter(|_| {
            ["source", "target"].iter().all(|end| names.iter().any(|name| name == end))
        });
        let closed =
            cost.and_then(|cost| table.rows.iter().find(|row| is_negative(table.cell(row, cost))));
        if let Some(line) = closed.map(|row| row.line) {
            table.warn(
                line,
                "a negative cost is read as a weight; it means no arc, as in pgRouting, only \
                 beside a column `reverse_cost`",
            );
        }
        return Ok(());
    };
    crate::limits::check("the number of attributes", names.len(), crate::limits::ATTRIBUTES)?;
    table.twins = (0..names.len()).collect();
    for (own, back) in (0..names.len()).filter(|&own| !names[own].is_empty()).filter_map(pair) {
        (table.twins[own], table.twins[back]) = (back, own);
    }
    table.usual = Usual::Column(cost);
    for row in std::mem::take(&mut table.rows) {
        let [forth, back] = [cost, reverse].map(|column| table.cell(&row, column));
        let runs = [!is_negative(forth), !back.is_empty() && !is_negative(back)];
        let mut reversed = row.clone();
        reversed.ends.reverse();
        reversed.is_reverse = true;
        for (mut row, _) in [row, reversed].into_iter().zip(runs).filter(|(_, runs)| *runs) {
            row.is_two_way = false;
            table.rows.push(row);
        }
    }
    Ok(())
}
