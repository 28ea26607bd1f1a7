//! Linear systems in cddlib's `.ine` format, where a row `b a₁ … a_d` says `b + a·x ≥ 0`.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::notation::{Notation, natural};
use crate::algebra::Monoid;
use crate::linear::{Affine, Variable};
use crate::number::{Field, parse_rational};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Error, Result, limits};

/// The comment in which we keep the names of the variables.
const NAMES: &str = "* variables:";

/// Reads a linear system: an `.ine` file if it has a line `begin`, and otherwise the text of a
/// [`System`]. The variables of an `.ine` file are `x1`, `x2` and so on, unless [`write_ine`] has
/// named them.
///
/// # Errors
///
/// If a line is malformed, or the file does not match its declared size.
pub fn parse_system(text: &str) -> Result<System> {
    let is_begin = |line: &str| line.trim().eq_ignore_ascii_case("begin");
    match crate::lines::numbered(text).find(|(_, line)| is_begin(line)) {
        Some((begin, _)) => parse_ine(text, begin),
        None => text.parse(),
    }
}

fn parse_ine(text: &str, begin: usize) -> Result<System> {
    let (mut words, mut options, mut has_ended) = (Vec::new(), Options::default(), false);
    for (number, line) in crate::lines::numbered(text).filter(|&(number, _)| number != begin) {
        let content = super::text::without_comment(line);
        if content.eq_ignore_ascii_case("end") && number > begin {
            has_ended = true;
        } else if has_ended && content.eq_ignore_ascii_case("begin") {
            return Err(
                Error::invalid("expected one system, found a second `begin`").at_line(number)
            );
        } else if number < begin || has_ended {
            options.read(content, number).map_err(|error| error.at_line(number))?;
        } else if !content.starts_with('*') || content.starts_with("*****") && words.is_empty() {
            words.extend(
                content
                    .split(|c: char| c.is_whitespace() || c == ';')
                    .filter(|word| !word.is_empty())
                    .map(|word| (number, word)),
            );
        }
    }
    let (&[(line, rows), (_, columns), _], entries, true) =
        (&words[..words.len().min(3)], &words[words.len().min(3)..], has_ended)
    else {
        return Err(Error::invalid(
            "expected `ROWS COLUMNS rational`, the rows and `end` after `begin`",
        )
        .at_line(begin));
    };
    let columns = check_size(rows, columns, entries.len()).map_err(|error| error.at_line(line))?;
    let variables = options.variables(columns - 1, entries.len() / columns)?;
    let notation = Notation::of(entries.iter().map(|(_, entry)| *entry), false);
    let mut system = System::new(variables.iter().cloned());
    for (row, entries) in (1..).zip(entries.chunks(columns)) {
        let number = |&(line, entry): &(usize, &str)| {
            notation
                .plain(entry)
                .and_then(|entry| parse_rational(&entry))
                .map_err(|e| e.at_line(line))
        };
        let mut numbers: Vec<_> = entries.iter().map(number).try_collect()?;
        let form = Affine::new(numbers.remove(0), variables.iter().cloned().zip(numbers)).negated();
        system.push(Constraint::new(
            form,
            if options.equations.contains(&row) { Relation::Equal } else { Relation::AtMost },
        ));
    }
    if options.is_nonnegative {
        system.extend(
            variables
                .into_iter()
                .map(|variable| Constraint::at_most(&Affine::neutral(), &variable.into())),
        );
    }
    Ok(system)
}

/// The number of columns. The program lrs writes stars for the number of rows.
fn check_size(rows: &str, columns: &str, entries: usize) -> Result<usize> {
    let columns = natural(columns, "the number of columns")?;
    limits::check("the number of variables", columns.saturating_sub(1), limits::VARIABLES)?;
    let rows = if rows.starts_with('*') {
        entries / columns.max(1)
    } else {
        natural(rows, "the number of rows")?
    };
    if columns == 0 || rows.checked_mul(columns) != Some(entries) {
        return Err(Error::invalid(format!(
            "expected {rows} rows of {columns} numbers as declared, found {entries} numbers"
        )));
    }
    Ok(columns)
}

/// What the lines around the rows say about them.
#[derive(Default)]
struct Options {
    names: Vec<Variable>,
    equations: BTreeSet<usize>,
    equations_line: usize,
    is_nonnegative: bool,
}

impl Options {
    fn read(&mut self, content: &str, line: usize) -> Result<()> {
        if let Some(names) = content.strip_prefix(NAMES) {
            self.names =
                names.split_whitespace().map(Variable::new).try_collect().unwrap_or_default();
        }
        let mut words = content.split_whitespace();
        match &words.next().unwrap_or_default().to_lowercase()[..] {
            "v-representation" => {
                return Err(Error::invalid("expected inequalities, found a V-representation"));
            }
            "nonnegative" => self.is_nonnegative |= words.next().is_none(),
            "linearity" | "equality" | "partial_enum" => {
                let numbers: Vec<usize> =
                    words.map(|word| natural(word, "the number of a row")).try_collect()?;
                if numbers.split_first().is_none_or(|(&count, rows)| count != rows.len()) {
                    return Err(Error::invalid("expected `linearity COUNT` and that many rows"));
                }
                self.equations.extend(&numbers[1..]);
                self.equations_line = line;
            }
            _ => {}
        }
        Ok(())
    }

    /// The variables, once the options are known to fit a system of this size.
    fn variables(&self, count: usize, rows: usize) -> Result<Vec<Variable>> {
        if let Some(row) = self.equations.iter().find(|&row| !(1..=rows).contains(row)) {
            return Err(Error::invalid(format!("expected a row from 1 to {rows}, found {row}"))
                .at_line(self.equations_line));
        }
        let are_named = self.names.len() == count && self.names.iter().all_unique();
        Ok(if are_named {
            self.names.clone()
        } else {
            (1..=count).map(Variable::numbered).collect()
        })
    }
}

/// Writes a system for cddlib and lrs. [`parse_system`] reads it back.
///
/// # Errors
///
/// If it has a strict inequality, which the format lacks.
pub fn write_ine<Q: Field>(system: &System<Q>) -> Result<String> {
    let rows = system.homogeneous_rows()?;
    let equations = rows
        .iter()
        .positions(|(relation, _)| *relation == Relation::Equal)
        .map(|row| row + 1)
        .collect_vec();
    let mut lines =
        vec![format!("{NAMES} {}", system.variables().join(" ")), "H-representation".into()];
    lines.extend(
        (!equations.is_empty())
            .then(|| format!("linearity {} {}", equations.len(), equations.iter().join(" "))),
    );
    lines.extend([
        "begin".into(),
        format!("{} {} rational", rows.len(), system.variables().len() + 1),
    ]);
    lines.extend(rows.iter().map(|(_, row)| row.iter().join(" ")));
    Ok(lines.join("\n") + "\nend\n")
}
