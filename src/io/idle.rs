//! Warnings about options that can have no effect on a file.

use super::Format;
use super::table::{Cells, Layout, Table};
use crate::hint::{Hint, message};
use crate::linear::Context;

/// For the options of the table's recipe, once its weights are made.
pub(super) fn options(table: &Table, format: Format, context: &Context) -> Vec<String> {
    let recipe = table.recipe;
    let mut warnings = Vec::new();
    let mut idle = |option: Hint, reason: &str| warnings.push(warning(option, reason));
    if recipe.drops_zeros && table.layout == Layout::List {
        idle(Hint::WithoutZeros, "it is no matrix of weights, so its zeros stay arcs");
    }
    if recipe.is_undirected && !table.rows.is_empty() && table.rows.iter().all(|row| row.is_two_way)
    {
        idle(Hint::Undirected, "its edges run both ways already");
    }
    if recipe.is_tropical && !context.has_expressions {
        idle(Hint::Tropical, "its weights have no `+` or `*`");
    }
    for (column, option) in recipe.ends.iter().zip([Hint::FromColumn, Hint::ToColumn]) {
        if column.is_some() && format != Format::Csv {
            idle(option, "it is no table with such a column");
        }
    }
    let can_have_blanks = table.kind == Cells::Spreadsheet || format == Format::Matrix;
    if recipe.missing.is_some() && !can_have_blanks && !table.lacks_values {
        idle(Hint::Missing, "it lacks no value");
    }
    warnings
}

pub(super) fn warning(option: Hint, reason: &str) -> String {
    message![option, " has no effect on this file: ", reason]
}
