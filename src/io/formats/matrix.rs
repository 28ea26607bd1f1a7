//! Adjacency matrices, with or without names for their rows and columns.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::grid::{self, Entries, Line};
use crate::algebra::{Convention, compare};
use crate::graph::{Matrix, NodeId};
use crate::io::recipe::Recipe;
use crate::io::syntax::cells::{content, inside};
use crate::io::syntax::notation::{Notation, is_missing, is_number, is_placeholder};
use crate::io::table::{Cells, Layout, Table, Usual};
use crate::lines::Source;
use crate::number::is_infinity;
use crate::number::parse_rational;
use crate::{Error, Result};

/// Where a matrix has names.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::io) enum Labels<'a> {
    None,
    /// The first row holds them.
    Above(Vec<&'a str>),
    /// Each later row starts with its own; these are the columns'.
    AboveAndLeft(Vec<&'a str>),
}

/// A number, also in the brackets that OSCAR puts around it, or the mark for none.
pub(in crate::io) fn is_plain(entry: &str) -> bool {
    is_mark(entry) || is_never_a_name(entry)
}

/// A sign such as `-` or `ε` may also name a node, or fill the corner between the names.
fn is_never_a_name(entry: &str) -> bool {
    (is_missing(entry) && entry != "--")
        || is_number(&inside(entry, '(', ')').unwrap_or(entry).replace("//", "/"))
}

/// Whether some program writes this where there is no arc.
pub(in crate::io) fn is_mark(entry: &str) -> bool {
    is_missing(entry) || is_placeholder(entry) || ["ε", "ϵ", "𝟘"].contains(&entry)
}

/// R's `[2,]` is `2`.
fn label(entry: &str) -> &str {
    inside(entry, '[', ']')
        .and_then(|index| index.strip_suffix(',').or(index.strip_prefix(',')))
        .unwrap_or(entry)
}

/// Drops the empty rows or the empty column that a spreadsheet leaves beyond a square.
pub(in crate::io) fn trim(rows: &mut Vec<Entries>) {
    let width = rows.iter().map(|(_, row)| row.len()).max().unwrap_or(0);
    while rows.len() > width
        && rows.pop_if(|(_, row)| row.iter().all(|entry| entry.is_empty())).is_some()
    {}
    if width == rows.len() + 1
        && rows.iter().all(|(_, row)| row.len() == width && row[width - 1].is_empty())
    {
        for (_, row) in rows {
            row.truncate(width - 1);
        }
    }
}

pub(in crate::io) fn labels<'a>(rows: &[Entries<'a>]) -> Labels<'a> {
    let [(_, first), body @ ..] = rows else { return Labels::None };
    let size = body.len();
    if size > 0
        && body.iter().all(|(_, row)| row.len() == size + 1)
        && (size..=size + 1).contains(&first.len())
    {
        let [above, left] =
            [first[first.len() - size..].to_vec(), body.iter().map(|(_, row)| row[0]).collect()]
                .map(|names| names.into_iter().map(label).collect_vec());
        // R calls columns V1 or X1 where they have no names, or numbers for names.
        let is_stand_in = |(place, name): (usize, &&str)| {
            name.strip_prefix(['V', 'X'])
                .is_some_and(|rest| rest == left[place] || rest == (place + 1).to_string())
        };
        let is_same_number = |(a, b): (&&str, &&str)| matches!([a, b].map(|name| parse_rational(name)), [Ok(a), Ok(b)] if compare(&a, &b).is_eq());
        let has_corner = first.len() > size && !first[0].is_empty();
        let could_be_entries = has_corner
            && (is_never_a_name(first[0])
                || !body.iter().flat_map(|(_, row)| &row[1..]).all(|entry| is_plain(entry)));
        if left.iter().all_unique() && !could_be_entries {
            if above.iter().sorted_unstable().eq(left.iter().sorted_unstable()) {
                return Labels::AboveAndLeft(above);
            } else if above.iter().enumerate().all(is_stand_in)
                || above.iter().zip(&left).all(is_same_number)
            {
                return Labels::AboveAndLeft(left);
            }
        }
    }
    let counts = first.iter().zip(0_usize..).all(|(name, place)| *name == place.to_string());
    if size > 0
        && first.len() == size
        && first.iter().all_unique()
        && (counts || !first.iter().any(|name| is_never_a_name(name)))
    {
        return Labels::Above(first.clone());
    }
    Labels::None
}

/// A file that is nothing but a matrix, perhaps under the word `matrix`.
pub(in crate::io) fn read<'a>(source: Source<'a>, recipe: &'a Recipe) -> Result<Table<'a>> {
    source.check_line_lengths()?;
    let mut table = Table::new(source, recipe, Cells::Expressions);
    let lines = content(source).skip_while(|(_, line)| line.trim().eq_ignore_ascii_case("matrix"));
    fill(&lines.collect_vec(), &mut table).map(|()| table)
}

/// Adds the nodes, which are `1..n` unless they have names, and a row for each finite entry.
pub(super) fn fill<'a>(lines: &[Line<'a>], table: &mut Table<'a>) -> Result<()> {
    let mut rows = grid::rows(lines, table)?;
    trim(&mut rows);
    let labels = labels(&rows);
    let mut blanks = rows
        .iter()
        .flat_map(|(line, row)| row.iter().map(move |entry| entry.is_empty().then_some(*line)));
    if let (Labels::None, Some(Some(line))) = (&labels, blanks.next())
        && rows.len() > 1
        && blanks.all(|blank| blank.is_none())
    {
        table.warn(line, "the first row and column are read as entries; as names, they would have to be the same");
    }
    rows.drain(..usize::from(labels != Labels::None));
    let size = rows.len();
    for (count, (line, _)) in (1..).zip(&rows) {
        Matrix::<()>::check_size(count).map_err(|error| error.at_line(*line))?;
    }
    match &labels {
        Labels::None => table.number_nodes(1..=size)?,
        Labels::Above(names) | Labels::AboveAndLeft(names) => {
            for name in names {
                table.nodes.add_node(name);
            }
        }
    }
    let named: HashMap<_, _> = match labels {
        Labels::AboveAndLeft(names) => names.into_iter().zip(table.nodes.graph().nodes()).collect(),
        _ => HashMap::new(),
    };
    let has_semicolons =
        grid::nesting(lines) == 0 && lines.iter().any(|(_, line)| line.contains(';'));
    let entries = table.source.watched(rows.iter().flat_map(|(_, row)| row).copied());
    table.notation = Some(Notation::of(entries, has_semicolons));
    table.layout = Layout::DenseMatrix;
    table.header = vec!["weight".into()];
    table.usual = Usual::Column(0);
    let tabbed: HashSet<usize> =
        lines.iter().filter(|(_, text)| text.contains('\t')).map(|(line, _)| *line).collect();
    let is_oo_declared = table.declared_variables().any(|variable| variable.name() == "oo");

    let mut first_blank = None;
    for (place, (line, mut row)) in rows.into_iter().enumerate() {
        let from =
            if named.is_empty() { NodeId(place as u32) } else { named[label(row.remove(0))] };
        if row.len() > size {
            // Tabs may align the entries, and a separator may end the row.
            let kept = if tabbed.contains(&line) { 0 } else { size };
            let rest = row.split_off(kept);
            row.extend(rest.into_iter().filter(|entry| !entry.is_empty()));
        }
        if row.len() != size {
            let hint = "separate entries by commas if they hold spaces";
            return Err(Error::invalid(format!(
                "expected {size} entries, one for each row, found {}; {hint}",
                row.len()
            ))
            .at_line(line));
        }
        for (to, entry) in (0..).map(NodeId).zip(row) {
            let is_infinite =
                is_infinity(entry.trim_start_matches('+')) && !(entry == "oo" && is_oo_declared);
            let is_no_arc = (is_infinite && table.recipe.skips_infinity())
                || (table.recipe.convention == Convention::MaxPlus
                    && [".", "·", "⋅"].contains(&entry));
            if is_missing(entry) && table.recipe.missing.is_none() {
                first_blank = first_blank.or((from != to).then_some((line, entry)));
            } else if !is_no_arc {
                table.push(line, [from, to], [entry])?;
            }
        }
        table.budget.spend(size)?;
    }
    if let Some((line, entry)) = first_blank {
        let example =
            if entry.is_empty() { String::new() } else { format!(", such as `{entry}`,") };
        table.warn(line, format!("missing entries of the matrix{example} are read as no arc"));
    }
    Ok(())
}
