//! The values of the variables in time.

use itertools::Itertools;

use super::numbers::Numbers;
use crate::algebra::compare;
use crate::error::excerpt;
use crate::io::Reading;
use crate::io::syntax::header::{column_name, without_unit};
use crate::io::syntax::sheet::{Header, Rows, Sheet};
use crate::io::table::warn;
use crate::linear::{Budget, Context, Point, Variable};
use crate::lines::Source;
use crate::number::Rational;
use crate::{Error, Result};

/// `time` itself comes first, since a variable may be called `Time`.
fn time_column(names: &[impl AsRef<str>]) -> Option<usize> {
    let names = || names.iter().map(AsRef::as_ref);
    names()
        .position(|name| name == "time")
        .or_else(|| names().position(|name| column_name(name) == "time"))
        .or_else(|| names().position(|name| column_name(without_unit(name)) == "time"))
}

/// Reads a column `time`, and one for each variable. A column without any digit holds remarks.
pub(in crate::io) fn read(source: Source) -> Result<Reading<Vec<(Rational, Point)>>> {
    source.check_line_lengths()?;
    let Some(header) = Header::above_numbers(source, |names| time_column(names).is_some()) else {
        let cause = "expected a header with a column `time`, and one for each variable";
        return Err(Error::invalid(cause).at_line(source.first_line()));
    };
    let header_line = header.line;
    let mut table = Numbers::read(&Sheet::under(header, source, Rows::Numbers), source)?;
    let time = time_column(&table.names).unwrap_or(0);

    let mut variables = Vec::new();
    for (column, name) in table.names.iter().enumerate() {
        let mut cells = source.watched(table.records.iter()).map(|record| record.cell(column));
        let is_index = name.is_empty() || name.starts_with("Unnamed: ");
        if column == time
            || is_index
            || !cells.any(|cell| cell.contains(|c: char| c.is_ascii_digit()))
        {
            continue;
        }
        if let Ok(variable) = without_unit(name).parse::<Variable>() {
            variables.push((column, variable));
        } else {
            let doubt = format!("the column `{}` names no variable, and is skipped", excerpt(name));
            warn(&mut table.warnings, header_line, doubt);
        }
    }
    if let Some(variable) = variables.iter().map(|(_, variable)| variable).duplicates().next() {
        let cause = format!("several columns are called `{}`", excerpt(variable.name()));
        return Err(Error::invalid(cause).at_line(header_line));
    }

    let mut context = Context::new(Budget::new(source.text.len(), source.control));
    let mut path: Vec<(Rational, Point)> = Vec::new();
    for record in &table.records {
        let now = table.number(record, time, &mut context)?;
        let mut point = Point::default();
        for (column, variable) in &variables {
            point.insert(variable.clone(), table.number(record, *column, &mut context)?);
        }
        if path.last().is_some_and(|(before, _)| compare(before, &now).is_ge()) {
            warn(&mut table.warnings, record.line, "the time does not increase");
        }
        path.push((now, point));
    }
    Ok(Reading::new(path, table.warnings, context.has_decimals))
}
