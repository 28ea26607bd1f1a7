//! Tables of arcs, as spreadsheets save them.

use itertools::Itertools;

use super::draft::{Draft, Weight};
use super::header::{FROM, Synonyms, TO, WEIGHT, is_word_for, normalized};
use super::notation::Notation;
use super::suspects;
use crate::error::excerpt;
use crate::number::parse_rational;
use crate::parametric::{Interval, Network};
use crate::{Error, Result};

const LOWER: Synonyms = &["lower", "lo", "low", "lb", "min", "minimum", "lambda"];
const UPPER: Synonyms = &["upper", "hi", "high", "ub", "max", "maximum", "mu"];
const EXPECTED: &str = "expected a header `from,to,weight` or `from,to,lower,upper`";

/// The delimiter, if the line names the two ends of an arc.
pub(super) fn header_delimiter(line: &str) -> Option<u8> {
    [b',', b';', b'\t', b'|'].into_iter().filter(|_| !line.trim_start().starts_with('#')).find(
        |&delimiter| {
            let cells = || line.split(char::from(delimiter));
            // Between tabs, `u v w` is more likely an arc in plain text, and so is `source target 3`.
            if delimiter == b'\t' {
                let has = |synonyms| cells().any(|cell| is_word_for(synonyms, cell));
                return has(FROM) && has(TO) && (has(WEIGHT) || has(LOWER));
            }
            [FROM, TO]
                .iter()
                .all(|synonyms| cells().any(|cell| synonyms.contains(&&normalized(cell)[..])))
        },
    )
}

pub(super) fn parse(text: &str, warnings: &mut Vec<String>) -> Result<Network> {
    let lines = crate::lines::numbered(text);
    let Some((start, delimiter)) =
        lines.clone().find_map(|(number, line)| Some((number, header_delimiter(line)?)))
    else {
        let (number, line) = lines
            .clone()
            .find(|(_, line)| !super::text::without_comment(line).is_empty())
            .unwrap_or((1, ""));
        return Err(
            Error::invalid(format!("{EXPECTED}, found `{}`", excerpt(line))).at_line(number)
        );
    };
    let mut table = String::new();
    for (number, line) in lines {
        let is_skipped = number < start || line.trim_start().starts_with('#');
        if is_skipped {
            check_is_no_arc(line, delimiter).map_err(|error| error.at_line(number))?;
        }
        table.extend([if is_skipped { "" } else { line }, "\n"]);
    }
    let rows = records(table, delimiter)?;
    let Some(((_, header), rows)) = rows.split_first() else {
        return Err(Error::invalid(EXPECTED).at_line(start));
    };
    let columns = Columns::new(header).map_err(|error| error.at_line(start))?;
    let numbers =
        rows.iter().flat_map(|(_, row)| columns.numbers().filter_map(|column| row.get(column)));
    let notation = Notation::of(numbers.map(String::as_str), delimiter == b';');
    let mut draft = Draft::default();
    // Joined files repeat their header.
    for (number, row) in rows.iter().filter(|(_, row)| row != header) {
        columns.read(row, notation, &mut draft).map_err(|error| error.at_line(*number))?;
    }
    let network = draft.finish()?;
    warnings.extend(suspects::skipped_bounds(header).filter(|_| columns.bounds.is_none()));
    warnings.extend(suspects::words_as_weights(&network));
    Ok(network)
}

/// A title or a comment is skipped, so it must not be a row in disguise.
fn check_is_no_arc(line: &str, delimiter: u8) -> Result<()> {
    let cells = line.trim().split(char::from(delimiter)).collect_vec();
    let is_row = cells.len() >= 3
        && !cells[1].is_empty()
        && cells[2..].iter().any(|cell| parse_rational(&cell.replace(',', ".")).is_ok());
    match cells[0].strip_prefix('#') {
        _ if !is_row => Ok(()),
        Some(rest) if rest.starts_with(char::is_whitespace) => Ok(()),
        Some(_) => Err(Error::invalid(
            "this could be a comment or an arc; put a space after `#`, or quotes around the name",
        )),
        None => Err(Error::invalid(
            "this looks like an arc, but stands above the header; start a title with `# `",
        )),
    }
}

/// The rows that are not blank, with their lines.
fn records(mut table: String, delimiter: u8) -> Result<Vec<(usize, Vec<String>)>> {
    // A quote that is never closed swallows this last row, and is noticed that way.
    const END: &str = "\0";
    table.push_str(END);
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(table.as_bytes());
    let mut rows = Vec::new();
    for record in reader.records() {
        let record = record.map_err(|error| Error::invalid(error.to_string()))?;
        let line = record.position().map_or(0, |position| {
            position.line() as usize
                + table
                    .bytes()
                    .skip(position.byte() as usize)
                    .take_while(|&byte| byte == b'\n')
                    .count()
        });
        let cells = record.iter().map(trimmed).collect_vec();
        if cells.iter().any(|cell| !cell.is_empty()) {
            rows.push((line, cells));
        }
    }
    match rows.pop() {
        Some((line, last)) if last != [END] => {
            Err(Error::invalid("expected a closing quote").at_line(line))
        }
        _ => Ok(rows),
    }
}

/// After a space a quote is no longer CSV's own, but it is meant that way.
fn trimmed(cell: &str) -> String {
    let inside = cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside
        .filter(|_| cell.starts_with(' '))
        .map_or_else(|| cell.trim().into(), |inside| inside.replace("\"\"", "\""))
}

struct Columns {
    from: usize,
    to: usize,
    weight: Option<usize>,
    bounds: Option<(usize, usize)>,
    count: usize,
}

impl Columns {
    fn new(header: &[String]) -> Result<Self> {
        let names = header.iter().map(|name| normalized(name)).collect_vec();
        let find = |synonyms: &[&str]| {
            let wanted = if names.iter().any(|name| name == synonyms[0]) {
                &synonyms[..1]
            } else {
                synonyms
            };
            names.iter().positions(|name| wanted.contains(&&name[..])).at_most_one().map_err(
                |columns| {
                    let listed = columns.map(|column| excerpt(&header[column])).join("` and `");
                    Error::invalid(format!(
                        "the columns `{listed}` could each be `{}`; give just one that name",
                        synonyms[0]
                    ))
                },
            )
        };
        let (lower, upper) = (find(LOWER)?, find(UPPER)?);
        let (bounds, has_proper_bound) =
            (lower.zip(upper), names.iter().any(|name| name == LOWER[0] || name == UPPER[0]));
        let weight = find(if bounds.is_some() { &WEIGHT[..1] } else { WEIGHT })?;
        match (find(FROM)?, find(TO)?) {
            (Some(from), Some(to))
                if bounds.is_some() || (weight.is_some() && !has_proper_bound) =>
            {
                Ok(Self { from, to, weight, bounds, count: header.len() })
            }
            _ => Err(Error::invalid(format!("{EXPECTED}, found `{}`", excerpt(&header.join(","))))),
        }
    }

    fn numbers(&self) -> impl Iterator<Item = usize> {
        self.weight.into_iter().chain(self.bounds.into_iter().flat_map(<[usize; 2]>::from))
    }

    fn read(&self, row: &[String], notation: Notation, draft: &mut Draft) -> Result<()> {
        if row.iter().skip(self.count).any(|cell| !cell.is_empty()) {
            let (expected, found) = (self.count, row.len());
            return Err(Error::invalid(format!(
                "expected {expected} cells, found {found}; put quotes around a cell that holds the delimiter"
            )));
        }
        let filled = |column: usize| row.get(column).filter(|cell| !cell.is_empty());
        let cell = |column: usize, what: &str| match filled(column) {
            Some(cell) if !cell.contains('\n') => Ok(cell),
            found => {
                let found = if found.is_some() { "a line break" } else { "nothing" };
                Err(Error::invalid(format!(
                    "expected {what} in column {}, found {found}",
                    column + 1
                )))
            }
        };
        let (from, to) = (cell(self.from, "a node")?, cell(self.to, "a node")?);
        let bounds = self.bounds.filter(|&(lower, upper)| {
            self.weight.is_none() || filled(lower).or(filled(upper)).is_some()
        });
        let weight = match (bounds, self.weight) {
            (Some(_), Some(weight)) if filled(weight).is_some() => {
                return Err(Error::invalid(
                    "the arc has both a weight and bounds; leave one empty, or rename its column",
                ));
            }
            (Some((lower, upper)), _) => {
                let (lower, upper) =
                    (cell(lower, "a lower bound")?, cell(upper, "an upper bound or `inf`")?);
                Weight::interval(Interval::from_ends(
                    &notation.plain(lower)?,
                    &notation.plain(upper)?,
                )?)
            }
            (None, weight) => {
                weight_cell(cell(weight.unwrap_or(self.count), "a weight")?, notation)?
            }
        };
        draft.add_arc(from.clone(), to.clone(), weight);
        Ok(())
    }
}

/// In a table, `5km` and `2024-01-02` are not meant as a product and a difference.
fn weight_cell(cell: &str, notation: Notation) -> Result<Weight> {
    let weight = Weight::parse(cell, notation)?;
    let after_number = cell.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let has_unit = after_number.len() < cell.len() && after_number.chars().all(char::is_alphabetic);
    let is_arithmetic = !cell.contains(|c: char| c.is_alphabetic() || "∞[".contains(c));
    if has_unit || is_arithmetic {
        parse_rational(&notation.plain(cell)?).map_err(|error| {
            Error::invalid(format!("{error}; write a product as `2*x`, and no units"))
        })?;
    }
    Ok(weight)
}
