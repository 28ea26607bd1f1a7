//! What to say about a list of arcs whose columns have no names.
//!
//! Almost any text is such a list once the user gives a weight. So that is suggested only if
//! the list, read that way, raises no doubt.

use super::syntax::header::name_the_ends;
use super::syntax::notation::{is_missing, is_natural, is_number};
use super::table::{Row, Table};
use crate::Error;
use crate::error::excerpt;
use crate::hint::{Hint, message};

/// How to say what a missing value means.
pub(super) fn say_missing() -> String {
    message![Hint::SkipMissing, " leaves such arcs out, and ", Hint::FillMissing, " fills it in"]
}

/// How many cells follow the ends in the rows of a list.
#[derive(Default)]
pub(super) struct Widths {
    first: Option<usize>,
    /// The first line that has another number of them.
    uneven: Option<usize>,
    /// The first line that has none.
    bare: Option<usize>,
    /// The first line that has several, and what is wrong with that.
    wide: Option<(usize, String)>,
}

impl Widths {
    pub(super) fn note(&mut self, line: usize, cells: &[std::borrow::Cow<str>]) {
        let count = cells.len();
        if *self.first.get_or_insert(count) != count {
            self.uneven.get_or_insert(line);
        }
        if count == 0 {
            self.bare.get_or_insert(line);
        } else if count > 1 && self.wide.is_none() {
            let found = excerpt(&cells.join(" "));
            let cause = format!(
                "`{found}` is no weight: expected one, found the {count} columns c1 to c{count}"
            );
            self.wide = Some((line, cause));
        }
    }
}

/// Why the list has no usual weight, if it has none.
pub(super) fn unclear_weight(table: &Table) -> Option<Error> {
    const BARE: &str = "expected `FROM TO WEIGHT`, found no weight";
    let has_weights = table.header.iter().any(|name| name != "volume" && name != "cost");
    let (line, cause, hint) = match (&table.widths.wide, table.widths.bare) {
        (Some((line, cause)), _) => {
            let hint = column_of_numbers(table).map(|name| {
                message!["choose with ", Hint::Weight, ", as in ", Hint::WeighBy(name.into())]
            });
            (*line, &cause[..], uneven(table).or(hint))
        }
        (None, Some(_)) if has_weights && table.recipe.missing.is_some() => return None,
        (None, Some(line)) if has_weights => {
            let is_first = table.rows.first().is_some_and(|row| row.line == line);
            let title = if is_first { "start a title with `#`; " } else { "" };
            (line, BARE, Some(message![title, say_missing()]))
        }
        (None, Some(line)) => {
            (line, BARE, Some(message!["weigh all arcs alike with ", Hint::WeighBy("1".into())]))
        }
        (None, None) => return None,
    };
    let message = match odd_nodes(table).or(hint) {
        Some(remark) => message![cause, "; ", remark],
        None => cause.into(),
    };
    Some(Error::invalid(message).at_line(line))
}

/// Why the file may be no list of arcs, if it is one only by the user's options.
pub(super) fn doubt(table: &Table) -> Option<String> {
    if table.widths.wide.is_none() && table.widths.bare.is_none() {
        return None;
    }
    odd_nodes(table).or_else(|| uneven(table).filter(|_| table.widths.wide.is_some()))
}

fn uneven(table: &Table) -> Option<String> {
    let line = table.widths.uneven?;
    Some(format!("line {line} has another number of cells than the first row"))
}

fn column_of_numbers<'t>(table: &'t Table) -> Option<&'t str> {
    let is_weight = |cell: &str| is_number(cell) || cell.starts_with('[');
    let holds_weights = |&column: &usize| {
        let mut cells = table.watched_rows().map(|row| table.cell(row, column));
        cells.clone().any(is_weight) && cells.all(|cell| is_weight(cell) || is_missing(cell))
    };
    (0..table.header.len()).find(holds_weights).map(|column| &table.header[column][..])
}

/// Whether some of the supposed nodes look like something else.
fn odd_nodes(table: &Table) -> Option<String> {
    let ends = |row: &Row| row.ends.map(|end| table.nodes.graph().name(end));
    let has_whole_numbers = table.node_names().any(is_natural);
    let is_odd = |name: &&str| {
        let count = |signs: [char; 3]| name.matches(signs).count();
        let is_decimal = is_number(name) && name.contains(['.', ',', '/']);
        count(['(', '[', '{']) != count([')', ']', '}'])
            || name.ends_with([':', '=', ',', ';'])
            || (is_decimal && (has_whole_numbers || !name.ends_with(".0")))
            || (has_whole_numbers && name.contains([':', '=']))
    };
    if let Some(name) = table.node_names().find(is_odd) {
        return Some(format!("`{}` does not look like the name of a node", excerpt(name)));
    }
    let first = table.rows.first()?;
    let is_word = |name: &str| name.chars().filter(|c| c.is_alphabetic()).count() > 2;
    let cell = table.cell(first, 0);
    if table.is_first_row_apart()
        && ends(first).into_iter().all(is_word)
        && (is_word(cell) || (table.header.is_empty() && table.rows.len() > 2))
    {
        return Some(message![
            format!("line {} could be a header; for that, ", first.line),
            name_the_ends()
        ]);
    }
    let [tail, _] = ends(first);
    let is_tagged = |row| matches!(ends(row), [from, to] if from == tail && is_natural(to));
    if table.rows.len() > 1
        && table.header.len() > 1
        && !is_number(tail)
        && table.watched_rows().all(is_tagged)
    {
        return Some(format!(
            "each line starts with `{}`, which looks like a tag and no node",
            excerpt(tail)
        ));
    }
    let pairs_name_with_number =
        |row| matches!(ends(row), [from, to] if !is_number(from) && is_number(to));
    (table.header.is_empty() && table.watched_rows().all(pairs_name_with_number))
        .then(|| "each line has a name and a number, which do not look like two nodes".into())
}
