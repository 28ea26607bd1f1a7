//! The rows that follow a line `matrix` in the plain text format.

use super::draft::{Draft, Weight};
use super::notation::Notation;
use crate::algebra::Semiring;
use crate::graph::Matrix;
use crate::parametric::Polynomial;
use crate::{Error, Result};

/// Adds the nodes `1..n` and an arc for each finite entry, except for zeros on the diagonal.
pub(super) fn read(rows: &[(usize, &str)], draft: &mut Draft) -> Result<()> {
    let size = rows.len();
    rows.iter().enumerate().try_for_each(|(row, (line, _))| {
        Matrix::<()>::check_size(row + 1).map_err(|e| e.at_line(*line))
    })?;
    let has_semicolons = rows.iter().any(|(_, row)| row.contains(';'));
    let notation = Notation::of(rows.iter().flat_map(|(_, row)| entries(row)), has_semicolons);
    (1..=size).for_each(|node| _ = draft.network.add_node(node.to_string()));
    for (from, (line, row)) in (1_usize..).zip(rows) {
        let entries = entries(row);
        if entries.len() != size {
            let found = entries.len();
            let hint = "separate entries by commas if they hold spaces";
            return Err(Error::invalid(format!(
                "expected {size} entries, one for each row, found {found}; {hint}"
            ))
            .at_line(*line));
        }
        for (to, entry) in (1_usize..).zip(entries) {
            match Weight::parse(entry, notation).map_err(|error| error.at_line(*line))? {
                Weight::Function(f)
                    if f.terms().is_empty() || (from == to && f == Polynomial::one()) => {}
                weight => draft.add_arc(from.to_string(), to.to_string(), weight),
            }
        }
    }
    Ok(())
}

/// Splits at the first kind of separator that the row has outside brackets.
fn entries(row: &str) -> Vec<&str> {
    let separators: [fn(char) -> bool; 3] = [|c| c == ';', |c| c == '\t', |c| c == ','];
    let row = row.trim_end_matches([';', ',']);
    let marked = separators
        .into_iter()
        .map(|separator| split(row, separator))
        .find(|entries| entries.len() > 1);
    match marked {
        Some(entries) if !row.contains('\t') => entries,
        marked => marked
            .unwrap_or_else(|| split(row, char::is_whitespace))
            .into_iter()
            .filter(|entry| !entry.trim().is_empty())
            .collect(),
    }
}

fn split(row: &str, is_separator: fn(char) -> bool) -> Vec<&str> {
    let mut depth = 0_isize;
    let ends_entry = |c| {
        depth += isize::from(matches!(c, '(' | '[')) - isize::from(matches!(c, ')' | ']'));
        depth == 0 && is_separator(c)
    };
    row.split(ends_entry).collect()
}
