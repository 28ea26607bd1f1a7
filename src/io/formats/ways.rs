//! Columns that say which ways an edge runs.

use itertools::Itertools;

use crate::error::excerpt;
use crate::hint::{Hint, message};
use crate::io::syntax::header::{WEIGHT, normalized};
use crate::io::table::{Row, Table, Usual};
use crate::number::{Field, is_minus, parse_rational};
use crate::{Error, Result, limits};

/// Words by which the name of a column speaks of a direction.
const DIRECTIONS: [&str; 14] = [
    "oneway",
    "direction",
    "dir",
    "forward",
    "backward",
    "forwards",
    "backwards",
    "fwd",
    "bwd",
    "reverse",
    "bidir",
    "bothways",
    "ab",
    "ba",
];

/// A column, and the one that says the same about the way back.
#[derive(Clone, Copy)]
struct Pair {
    forth: usize,
    back: usize,
}

/// Obeys the columns that it knows, and names those that it does not.
pub(super) fn apply(table: &mut Table) -> Result<()> {
    let names = table.names();
    let squashed = names.iter().map(|name| name.replace('_', "")).collect_vec();
    let column = |wanted: &str| squashed.iter().position(|name| name == wanted);
    for column in ["type", "edgetype"].into_iter().filter_map(column) {
        by_type(table, column);
    }
    for column in ["directed", "isdirected"].into_iter().filter_map(column) {
        by_flag(table, column, false)?;
    }
    for column in ["undirected", "bidirectional", "twoway"].into_iter().filter_map(column) {
        by_flag(table, column, true)?;
    }
    let signs = column("direction").filter(|_| column("anode").and(column("bnode")).is_some());
    match signs {
        Some(column) => by_sign(table, column, &names)?,
        None => by_reverse_costs(table, &names)?,
    }

    // Some files list both ways of a street and some do not, so these cannot be obeyed.
    let is_skipped = |&column: &usize| {
        let is_paired = table.twins.get(column).is_some_and(|&twin| twin != column)
            || (signs.is_some() && names[column].ends_with("_ba"));
        names[column]
            .split('_')
            .chain([&squashed[column][..]])
            .any(|word| DIRECTIONS.contains(&word))
            && !is_paired
            && Some(column) != signs
    };
    let skipped = (0..names.len()).filter(is_skipped).take(8);
    let skipped = skipped.map(|column| excerpt(&names[column])).collect_vec();
    if !skipped.is_empty() {
        let subject = match &skipped[..] {
            [name] => format!("the column `{name}` seems to give directions, but is"),
            _ => format!("the columns `{}` seem to give directions, but are", skipped.join("`, `")),
        };
        let mut warning = message![subject, " not obeyed"];
        if signs.is_none() && table.twins.is_empty() && !table.recipe.is_undirected {
            warning = message![
                warning,
                ": each row is one arc, and ",
                Hint::Undirected,
                " adds the ways back"
            ];
        }
        table.warnings.push(warning);
    }
    Ok(())
}

/// Gephi's.
fn by_type(table: &mut Table, column: usize) {
    for place in 0..table.rows.len() {
        let cell = table.cell(&table.rows[place], column);
        table.rows[place].is_two_way |=
            ["undirected", "mutual"].iter().any(|word| cell.eq_ignore_ascii_case(word));
    }
}

fn unexpected(table: &Table, row: &Row, column: usize, expected: &str) -> Error {
    let name = excerpt(&table.header[column]);
    let found = excerpt(table.cell(row, column));
    Error::invalid(format!("expected {expected} in `{name}`, found `{found}`")).at_line(row.line)
}

fn by_flag(table: &mut Table, column: usize, two_way: bool) -> Result<()> {
    for place in 0..table.rows.len() {
        table.budget.spend(0)?;
        let row = &table.rows[place];
        let flag = match &table.cell(row, column).to_lowercase()[..] {
            "true" | "t" | "yes" | "y" | "1" => true,
            "false" | "f" | "no" | "n" | "0" => false,
            "" => continue,
            _ => return Err(unexpected(table, row, column, "`true` or `false`")),
        };
        table.rows[place].is_two_way |= flag == two_way;
    }
    Ok(())
}

/// AequilibraE's: 1 is from `a_node` to `b_node`, −1 the other way, and 0 both. On the way back,
/// each `X_ba` stands for `X_ab`.
fn by_sign(table: &mut Table, column: usize, names: &[String]) -> Result<()> {
    limits::check("the number of attributes", names.len(), limits::ATTRIBUTES)?;
    let twin = |(column, name): (usize, &String)| {
        let back = name.strip_suffix("_ab").map(|stem| format!("{stem}_ba"));
        names.iter().position(|name| Some(name) == back.as_ref()).unwrap_or(column)
    };
    table.twins = names.iter().enumerate().map(twin).collect();
    let ways_differ = table.twins.iter().enumerate().any(|(column, &twin)| twin != column);
    for mut row in std::mem::take(&mut table.rows) {
        table.budget.spend(0)?;
        let sign = table.cell(&row, column).replace(is_minus, "-").replace(',', ".").parse::<f64>();
        match sign {
            Ok(1.0) => table.rows.push(row),
            Ok(-1.0) => table.rows.push(row.reversed()),
            Ok(0.0) if ways_differ => table.rows.extend([row.clone(), row.reversed()]),
            Ok(0.0) => {
                row.is_two_way = true;
                table.rows.push(row);
            }
            _ => return Err(unexpected(table, &row, column, "1, -1 or 0")),
        }
    }
    Ok(())
}

fn is_reverse_of(back: &str, forth: &str) -> bool {
    let starts = ["reverse_", "reverse", "rev_", "r", "back_"];
    let ends = ["_reverse", "_rev", "_back", "_backward"];
    starts.iter().any(|start| back.strip_prefix(start) == Some(forth))
        || ends.iter().any(|end| back.strip_suffix(end) == Some(forth))
}

fn is_negative(cell: &str) -> bool {
    cell.trim_start().starts_with(is_minus)
        && parse_rational(&cell.replace(',', ".")).is_ok_and(|cost| cost.sign().is_lt())
}

/// pgRouting's: each `reverse_X` is X on the way back, and a negative cost means no arc.
fn by_reverse_costs(table: &mut Table, names: &[String]) -> Result<()> {
    let recipe = table.recipe;
    let pair = |forth: usize| {
        Some(Pair {
            forth,
            back: names.iter().position(|back| is_reverse_of(back, &names[forth]))?,
        })
    };
    let is_weight = |name: &String| WEIGHT.contains(&&normalized(name)[..]) && name.len() > 1;
    let is_cost = |name: &String| name.split('_').any(|word| word == "cost");
    let usual = names.iter().positions(is_weight).take(64).find_map(pair);
    // A cost under another name, such as `cost_s`, counts if it is the weight.
    let chosen =
        names.iter().positions(is_cost).take(64).filter_map(pair).filter(|pair| {
            recipe.mentions(&names[pair.forth]) || recipe.mentions(&names[pair.back])
        });
    let costs = usual.into_iter().chain(chosen).collect_vec();
    let Some(first) = costs.first() else {
        let has_its_ends =
            ["source", "target"].iter().all(|end| names.iter().any(|name| name == end));
        let cost = names.iter().position(|name| is_cost(name) && recipe.mentions(name));
        let cost = cost.or(names.iter().position(|name| name == "cost")).filter(|_| has_its_ends);
        let closed = cost
            .and_then(|cost| table.watched_rows().find(|row| is_negative(table.cell(row, cost))));
        if let Some(line) = closed.map(|row| row.line) {
            table.warn(
                line,
                "a negative cost is read as a weight; it means no arc, as in pgRouting, only \
                 beside a column `reverse_cost`",
            );
        }
        return Ok(());
    };
    limits::check("the number of attributes", names.len(), limits::ATTRIBUTES)?;
    table.twins = (0..names.len()).collect();
    for Pair { forth, back } in names.iter().positions(|name| !name.is_empty()).filter_map(pair) {
        table.twins[forth] = back;
        table.twins[back] = forth;
    }
    table.usual = Usual::Column(first.forth);
    for mut row in std::mem::take(&mut table.rows) {
        table.budget.spend(0)?;
        row.is_two_way = false;
        let runs_forth = costs.iter().all(|cost| !is_negative(table.cell(&row, cost.forth)));
        let runs_back = costs.iter().all(|cost| !is_negative(table.cell(&row, cost.back)))
            && (!table.cell(&row, first.back).is_empty() || recipe.missing.is_some());
        if runs_forth {
            table.rows.push(row.clone());
        }
        if runs_back {
            table.rows.push(row.reversed());
        }
    }
    Ok(())
}
