//! Linear systems in cddlib's `.ine` format, where a row `b a₁ … a_d` says `b + a·x ≥ 0`.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::algebra::Monoid;
use crate::io::syntax::cells::without_comment;
use crate::io::syntax::notation::{Notation, is_natural, natural};
use crate::linear::{Affine, Budget, Variable};
use crate::number::{Field, bytes, parse_rational};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Error, Result, limits};

/// cddlib takes any word that starts with one of these for a keyword, even in a comment.
const KEYWORDS: [&str; 6] =
    ["begin", "linearity", "equality", "partial_enum", "V-representation", "hull"];
/// The comment in which we keep the names of the variables.
const NAMES: &str = "* variables:";

/// Reads a linear system: an `.ine` file if it has the word `begin` before its size, and otherwise the text of a
/// [`System`]. The variables of an `.ine` file are `x1`, `x2` and so on, unless [`write_ine`] has
/// named them.
///
/// # Errors
///
/// If a line is malformed, or the file does not match its declared size.
pub fn parse_system(text: &str) -> Result<System> {
    read(text, &Control::new()).map(|(system, _)| system)
}

/// A word, and its line.
type Word<'a> = (usize, &'a str);

/// The system, and warnings.
pub(in crate::io) fn read(text: &str, control: &Control) -> Result<(System, Vec<String>)> {
    let (mut words, mut options, mut warnings) =
        (Vec::<Word>::new(), Options::default(), Vec::new());
    for (number, line) in crate::lines::Source::new(text, control).lines() {
        let content = without_comment(line);
        if let Some(names) = content.strip_prefix(NAMES) {
            let name = |word: &str| Variable::new(word.trim_start_matches('\''));
            options.names = names.split_whitespace().map(name).try_collect().unwrap_or_default();
        }
        let own =
            content.split(|c: char| c.is_whitespace() || c == ';').filter(|word| !word.is_empty());
        // The program lrs writes stars for the number of rows.
        let is_size =
            content.starts_with("*****") && words.last().is_some_and(|word| is(word, "begin"));
        if !content.starts_with('*') || is_size {
            words.extend(own.map(|word| (number, word)));
        } else if let Some(word) = own.into_iter().find(|word| KEYWORDS[1..5].contains(word)) {
            warnings.push(format!(
                "line {number}: `{word}` is skipped as part of a comment, though cddlib \
                 would obey it"
            ));
        }
    }
    let starts = |place: usize| {
        let is_alone = [place.wrapping_sub(1), place + 1]
            .iter()
            .all(|&other| words.get(other).is_none_or(|own| own.0 != words[place].0));
        is(&words[place], "begin")
            && (is_alone
                || words
                    .get(place + 1)
                    .is_some_and(|(_, size)| is_natural(size) || size.starts_with("**")))
    };
    let Some(begin) = (0..words.len()).find(|&place| starts(place)) else {
        let source = crate::lines::Source::new(text, control);
        let mut context = crate::linear::Context::new(Budget::new(text.len(), control));
        let system = source.settled(super::constraints::read(source, &mut context))?;
        return Ok((system, context.vocabulary.warnings(control)?));
    };
    let end = (begin..words.len()).find(|&place| is(&words[place], "end"));
    if let Some(second) = (begin + 1..words.len()).find(|&place| starts(place)) {
        return Err(
            Error::invalid("expected one system, found a second `begin`").at_line(words[second].0)
        );
    }
    let Some((&[(line, rows), (_, columns), _, ref entries @ ..], after)) =
        end.map(|end| (&words[begin + 1..end], &words[end + 1..]))
    else {
        return Err(Error::invalid(
            "expected `ROWS COLUMNS rational`, the rows and `end` after `begin`",
        )
        .at_line(words[begin].0));
    };
    options.read(&words[..begin], false)?;
    options.read(after, true)?;
    let mut budget = Budget::new(text.len(), control);
    let columns = check_size(rows, columns, entries.len()).map_err(|error| error.at_line(line))?;
    let variables = options.variables(columns - 1, entries.len() / columns)?;
    let notation = Notation::of(entries.iter().map(|(_, entry)| *entry), false);
    let mut system = System::new(variables.iter().cloned());
    for (row, entries) in (1..).zip(entries.chunks(columns)) {
        let number = |&(line, entry): &(usize, &str)| {
            notation
                .plain(entry)
                .and_then(|entry| parse_rational(&entry))
                .and_then(|number| budget.spend(bytes(&number)).map(|()| number))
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
    Ok((system, warnings))
}

fn is((_, word): &Word, keyword: &str) -> bool {
    word.eq_ignore_ascii_case(keyword)
}

/// The number of columns.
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
    fn read(&mut self, words: &[Word], is_after: bool) -> Result<()> {
        for (place, word @ &(line, _)) in words.iter().enumerate() {
            let (rest, starts_line) =
                (&words[place + 1..], place == 0 || words[place - 1].0 != line);
            let is_option = |own: &Word| {
                own.1.contains('-')
                    || is_natural(own.1)
                    || ["nonnegative", "linearity"].iter().any(|name| is(own, name))
            };
            let is_apart = || words.iter().filter(|own| own.0 == line).all(is_option);
            if is(word, "v-representation") || (is_after && is(word, "hull")) {
                return Err(
                    Error::invalid("expected inequalities, found a V-representation").at_line(line)
                );
            }
            self.is_nonnegative |= is(word, "nonnegative") && is_apart();
            if KEYWORDS[1..4].iter().any(|keyword| is(word, keyword)) {
                let numbers = rest.iter().map_while(|(_, own)| natural(own, "").ok()).collect_vec();
                match numbers.split_first() {
                    Some((&count, rows)) if count == rows.len() => self.equations.extend(rows),
                    // A word in a title.
                    None if !starts_line => continue,
                    _ => {
                        return Err(Error::invalid(
                            "expected `linearity COUNT` and that many rows",
                        )
                        .at_line(line));
                    }
                }
                self.equations_line = line;
            }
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
    let shielded = |variable: &Variable| {
        let is_keyword = KEYWORDS.iter().any(|keyword| variable.name().starts_with(keyword));
        format!("{}{variable}", if is_keyword { "'" } else { "" })
    };
    let mut lines = vec![
        format!("{NAMES} {}", system.variables().map(shielded).join(" ")),
        "H-representation".into(),
    ];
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
