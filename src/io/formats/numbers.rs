//! The cells of a table of numbers, as timetables and coordinates need them.

use std::borrow::Cow;

use crate::error::excerpt;
use crate::io::syntax::notation::Notation;
use crate::io::syntax::sheet::Sheet;
use crate::linear::Context;
use crate::lines::Source;
use crate::number::{Rational, parse_rational};
use crate::{Error, Result};

/// One row, and where it stands.
pub(super) struct Record<'a> {
    pub(super) line: usize,
    cells: Vec<Cow<'a, str>>,
}

impl Record<'_> {
    /// It is blank if the row has none there.
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }
}

/// A whole table.
pub(super) struct Numbers<'a> {
    pub(super) names: Vec<String>,
    pub(super) records: Vec<Record<'a>>,
    pub(super) warnings: Vec<String>,
    notation: Notation,
}

impl<'a> Numbers<'a> {
    pub(super) fn read(sheet: &Sheet<'a>, source: Source) -> Result<Self> {
        let mut records = Vec::new();
        let warnings = sheet.read(|line, cells| {
            records.push(Record { line, cells });
            Ok(())
        })?;
        let cells = source.watched(records.iter().flat_map(|record| &record.cells));
        let notation = Notation::of(cells.map(|cell| &cell[..]), sheet.delimiter == ';');
        Ok(Self { names: sheet.names(), records, warnings, notation })
    }

    pub(super) fn number(
        &self,
        record: &Record,
        column: usize,
        context: &mut Context,
    ) -> Result<Rational> {
        let mut read = || {
            if record.cell(column).is_empty() {
                return Err(Error::invalid("expected a number, found nothing"));
            }
            let written = self.notation.decimal(record.cell(column))?;
            let number = parse_rational(&written)?;
            context.note_number(&written, &number)?;
            Ok(number)
        };
        let placed = |error| match (error, self.names.get(column)) {
            (Error::Invalid(cause), Some(name)) => {
                Error::invalid(format!("{cause}, in the column `{}`", excerpt(name)))
            }
            (error, _) => error,
        };
        read().map_err(|error| placed(error).at_line(record.line))
    }
}
