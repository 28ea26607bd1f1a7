//! The small tables that go with a network: values in time, and the places of nodes.

use std::borrow::Cow;

use itertools::Itertools;

use crate::error::excerpt;
use crate::io::syntax::cells::content;
use crate::io::syntax::header::{column_name, find};
use crate::io::syntax::notation::{Notation, is_number};
use crate::io::syntax::records::{DELIMITERS, record};
use crate::linear::{Budget, Point, Variable};
use crate::number::{Rational, bytes, parse_rational};
use crate::{Control, Error, Result};

struct Sheet<'a> {
    header: Vec<String>,
    rows: Vec<(usize, Vec<Cow<'a, str>>)>,
    notation: Notation,
    budget: Budget,
}

impl<'a> Sheet<'a> {
    /// The header is the first line that `is_header` accepts. Above it, a title has no number.
    fn new(
        text: &'a str,
        is_header: impl Fn(&[String]) -> bool,
        expected: &str,
        control: &'a Control,
    ) -> Result<Self> {
        let cells = |line: &'a str, delimiter| {
            // TNTP ends each line with a semicolon.
            let line = if delimiter == ';' { line } else { line.trim_end().trim_end_matches(';') };
            record(line, &mut std::iter::empty(), delimiter)
        };
        let mut lines = content(crate::lines::Source::new(text, control))
            .filter(|(_, line)| !line.trim_start().starts_with(['~', '<']));
        let mut titles = lines
            .by_ref()
            .take_while(|(_, line)| !line.split([',', ';', '|', '\t']).skip(1).any(is_number));
        let header = titles.find_map(|(_, line)| {
            let names = |delimiter| {
                Some(
                    cells(line, delimiter)
                        .ok()?
                        .iter()
                        .map(|name| name.trim().to_owned())
                        .collect_vec(),
                )
            };
            [' '].into_iter().chain(DELIMITERS).filter_map(|own| Some((names(own)?, own))).find(
                |(names, own)| {
                    is_header(names)
                        && (*own != ' '
                            || !line
                                .trim_end()
                                .trim_end_matches(';')
                                .contains([',', ';', '|', '"'])
                                && !line.starts_with('\t'))
                },
            )
        });
        let (header, delimiter) =
            header.ok_or_else(|| Error::invalid(format!("expected a header {expected}")))?;
        let mut budget = Budget::new(text.len(), control);
        let mut rows = Vec::new();
        for (number, line) in lines {
            let row = budget
                .spend(0)
                .and_then(|()| cells(line, delimiter))
                .map_err(|error| error.at_line(number))?;
            if row.iter().all(|cell| cell.is_empty()) || row == header {
                continue;
            }
            if row.len() < header.len() || row[header.len()..].iter().any(|cell| !cell.is_empty()) {
                return Err(Error::invalid(format!(
                    "expected {} cells, found {}",
                    header.len(),
                    row.len()
                ))
                .at_line(number));
            }
            rows.push((number, row));
        }
        let notation = Notation::of(
            rows.iter().flat_map(|(_, row)| row).map(|cell| &cell[..]),
            delimiter == ';',
        );
        Ok(Self { header, rows, notation, budget })
    }

    fn number(&mut self, row: usize, column: usize) -> Result<Rational> {
        let (line, cells) = &self.rows[row];
        let number = self.notation.plain(&cells[column]).and_then(|cell| parse_rational(&cell));
        number
            .and_then(|number| self.budget.spend(bytes(&number)).map(|()| number))
            .map_err(|error| error.at_line(*line))
    }
}

/// A column `time`, and one for each variable. One without any digit holds remarks.
pub(in crate::io) fn read_path(text: &str, control: &Control) -> Result<Vec<(Rational, Point)>> {
    let time = |header: &[String]| {
        header
            .iter()
            .position(|name| name == "time")
            .or_else(|| header.iter().position(|name| column_name(name) == "time"))
    };
    let mut sheet = Sheet::new(
        text,
        |header| time(header).is_some(),
        "with a column `time`, and one for each variable",
        control,
    )?;
    let time = time(&sheet.header).unwrap_or(0);
    let is_remark = |column: usize| {
        sheet.rows.iter().all(|(_, row)| !row[column].contains(|c: char| c.is_ascii_digit()))
    };
    let named = sheet
        .header
        .iter()
        .enumerate()
        .filter(|&(column, name)| column != time && !name.is_empty() && !is_remark(column));
    let variables: Vec<(usize, Variable)> =
        named.map(|(column, name)| Ok::<_, Error>((column, name.parse()?))).try_collect()?;
    if let Some(variable) = variables.iter().map(|(_, variable)| variable).duplicates().next() {
        return Err(Error::invalid(format!("several columns are called `{variable}`")));
    }
    let rows = 0..sheet.rows.len();
    let row = |row| {
        let values = variables
            .iter()
            .map(|(column, variable)| Ok((variable.clone(), sheet.number(row, *column)?)));
        let point = values.collect::<Result<_>>()?;
        Ok((sheet.number(row, time)?, point))
    };
    rows.map(row).collect()
}

/// A TNTP node file, or a table `node,x,y`.
pub(in crate::io) fn read_coordinates(
    text: &str,
    control: &Control,
) -> Result<Vec<(String, [Rational; 2])>> {
    let columns = |header: &[String]| {
        let node = header.iter().position(|name| {
            ["node", "id", "node_id", "nodeid", "name", "osmid"].contains(&&column_name(name)[..])
        })?;
        let [x, y] = [
            &["x", "xcoord", "lon", "lng", "long", "longitude"][..],
            &["y", "ycoord", "lat", "latitude"],
        ]
        .map(|own| find(header, own).ok().flatten());
        Some([node, x?, y?])
    };
    let mut sheet = Sheet::new(text, |header| columns(header).is_some(), "`node,x,y`", control)?;
    let [node, x, y] = columns(&sheet.header).unwrap_or_default();
    if let Some((line, row)) = sheet.rows.iter().duplicates_by(|(_, row)| &row[node]).next() {
        return Err(Error::invalid(format!("the node `{}` has two places", excerpt(&row[node])))
            .at_line(*line));
    }
    (0..sheet.rows.len())
        .map(|row| {
            Ok((
                sheet.rows[row].1[node].to_string(),
                [sheet.number(row, x)?, sheet.number(row, y)?],
            ))
        })
        .collect()
}
