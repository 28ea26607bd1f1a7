//! Linear systems in cddlib's `.ine` format, where a row `b a₁ … a_d` says `b + a·x ≥ 0`.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::algebra::Monoid;
use crate::error::excerpt;
use crate::hint::{Hint, message};
use crate::io::syntax::cells::without_comment;
use crate::io::syntax::notation::{Notation, is_natural, natural};
use crate::io::table::warn;
use crate::linear::{Affine, Context, Variable};
use crate::lines::Source;
use crate::number::{Field, parse_rational};
use crate::polyhedra::{Constraint, Relation, System};
use crate::{Control, Error, Result, limits};

/// cddlib takes any word that starts with one of these for a keyword, even in a comment.
const KEYWORDS: [&str; 6] =
    ["begin", "linearity", "equality", "partial_enum", "V-representation", "hull"];
/// Options that change only how cddlib and lrs work or what they print.
const HARMLESS: &str = "adjacency input_adjacency incidence input_incidence stdout_off dynout_off \
    logfile_on logfile_off minindex maxindex mincutoff maxcutoff mixcutoff lexmin lexmax random \
    printcobasis verbose debug";
/// The comment in which we keep the names of the variables.
const NAMES: &str = "* variables:";

/// Reads a linear system: an `.ine` file if it has the word `begin` before its size, and otherwise
/// the text of a [`System`]. The variables of an `.ine` file are `x1`, `x2` and so on, unless
/// [`write_ine`] has named them.
///
/// # Errors
///
/// If a line is malformed, or the file does not match its declared size.
///
/// ```
/// use tropath::io::parse_system;
///
/// let system = parse_system("begin \n 2 2 rational \n 0 1 \n 3 -1 \n end")?;
/// assert_eq!(system, parse_system("x1 >= 0, x1 <= 3")?);
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn parse_system(text: &str) -> Result<System> {
    read(Source::new(text, &Control::new()), &mut Context::alone(text)).map(|(system, _)| system)
}

/// A word, and its line.
#[derive(Clone, Copy)]
struct Word<'a> {
    line: usize,
    text: &'a str,
}

/// The words outside comments. The comments may name the variables, or call for a warning.
fn words<'a>(
    source: Source<'a>,
    options: &mut Options,
    warnings: &mut Vec<String>,
) -> Vec<Word<'a>> {
    let mut words = Vec::new();
    for (number, line) in source.lines() {
        let content = without_comment(line);
        if let Some(names) = content.strip_prefix(NAMES) {
            let name = |word: &str| Variable::new(word.trim_start_matches('\''));
            options.names = names.split_whitespace().map(name).try_collect().unwrap_or_default();
        }
        let mut line_words =
            content.split(|c: char| c.is_whitespace() || c == ';').filter(|word| !word.is_empty());
        // The program lrs writes stars for the number of rows.
        let is_size =
            content.starts_with("*****") && words.last().is_some_and(|word| is(word, "begin"));
        if !content.starts_with('*') || is_size {
            words.extend(line_words.map(|text| Word { line: number, text }));
        } else if let Some(word) = line_words.find(|word| KEYWORDS[1..5].contains(word)) {
            let doubt =
                format!("`{word}` is skipped as part of a comment, though cddlib would obey it");
            warn(warnings, number, doubt);
        }
    }
    words
}

/// Whether the word at this place is a `begin` that stands alone on its line, or before a size.
fn opens_rows(words: &[Word], place: usize) -> bool {
    if !is(&words[place], "begin") {
        return false;
    }
    let previous = words[..place].last();
    let next = words.get(place + 1);
    let is_alone = previous.into_iter().chain(next).all(|word| word.line != words[place].line);
    is_alone || next.is_some_and(|size| is_natural(size.text) || size.text.starts_with("**"))
}

/// The system, and warnings.
pub(in crate::io) fn read(source: Source, context: &mut Context) -> Result<(System, Vec<String>)> {
    source.check_line_lengths()?;
    let mut options = Options::default();
    let mut warnings = Vec::new();
    let words = words(source, &mut options, &mut warnings);

    // Find the rows, and read the options around them.
    let starts = |place: usize| opens_rows(&words, place);
    let Some(begin) = (0..words.len()).find(|&place| starts(place)) else {
        return Ok((super::constraints::read(source, context)?, Vec::new()));
    };
    let end = (begin..words.len()).find(|&place| is(&words[place], "end"));
    if let Some(second) = (begin + 1..words.len()).find(|&place| starts(place)) {
        return Err(Error::invalid("expected one system, found a second `begin`")
            .at_line(words[second].line));
    }
    let Some((&[rows, columns, _, ref entries @ ..], after)) =
        end.map(|end| (&words[begin + 1..end], &words[end + 1..]))
    else {
        return Err(Error::invalid(
            "expected `ROWS COLUMNS rational`, the rows and `end` after `begin`",
        )
        .at_line(words[begin].line));
    };
    options.read(&words[..begin], false)?;
    options.read(after, true)?;
    warn_of_skipped(after, &mut warnings);
    let columns = check_size(rows.text, columns.text, entries.len())
        .map_err(|error| error.at_line(rows.line))?;
    let variables = options.variables(columns - 1, entries.len() / columns)?;

    // Make a constraint of each row.
    let notation = Notation::of(source.watched(entries.iter()).map(|entry| entry.text), false);
    let mut system = System::new(variables.iter().cloned());
    for (row, entries) in (1..).zip(entries.chunks(columns)) {
        let mut numbers = Vec::new();
        for &Word { line, text } in entries {
            let mut read = || {
                let written = notation.decimal(text)?;
                let number = parse_rational(&written)?;
                context.note_number(&written, &number).map(|()| number)
            };
            numbers.push(read().map_err(|error| error.at_line(line))?);
        }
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

/// Names the options after `end` that are not obeyed.
fn warn_of_skipped(after: &[Word], warnings: &mut Vec<String>) {
    for line in after.chunk_by(|first, second| first.line == second.line) {
        let option = &line[0];
        let name = option.text;
        let mut known = HARMLESS.split_whitespace().chain(KEYWORDS).chain(["nonnegative"]);
        // Numbers belong to the option above, and `!` switches one off.
        if !name.starts_with(char::is_alphabetic) || known.any(|keyword| is(option, keyword)) {
            continue;
        }
        let doubt = if is(option, "maximize") || is(option, "minimize") {
            let hint = if is(option, "maximize") { Hint::Maximize } else { Hint::Minimize };
            message![format!("the objective after `{name}` is skipped; give one with "), hint]
        } else {
            format!("the option `{}` is not known, and is skipped", excerpt(name))
        };
        warn(warnings, option.line, doubt);
    }
}

fn is(word: &Word, keyword: &str) -> bool {
    word.text.eq_ignore_ascii_case(keyword)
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
        // In a title, `nonnegative` stands among words that are no options.
        let is_option = |word: &Word| {
            word.text.contains('-')
                || is_natural(word.text)
                || is(word, "nonnegative")
                || is(word, "linearity")
        };
        for line in words.chunk_by(|first, second| first.line == second.line) {
            self.is_nonnegative |=
                line.iter().any(|word| is(word, "nonnegative")) && line.iter().all(is_option);
        }
        for (place, word) in words.iter().enumerate() {
            let line = word.line;
            let rest = &words[place + 1..];
            let starts_line = place == 0 || words[place - 1].line != line;
            if is(word, "v-representation") || (is_after && is(word, "hull")) {
                return Err(
                    Error::invalid("expected inequalities, found a V-representation").at_line(line)
                );
            }
            if KEYWORDS[1..4].iter().any(|keyword| is(word, keyword)) {
                let numbers =
                    rest.iter().map_while(|word| natural(word.text, "").ok()).collect_vec();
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
///
/// ```
/// use tropath::io::{parse_system, write_ine};
///
/// let text = write_ine(&parse_system("x + 2*y <= 3")?)?;
/// assert!(text.ends_with("begin\n1 3 rational\n3 -1 -2\nend\n"));
/// # Ok::<(), tropath::Error>(())
/// ```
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
    if !equations.is_empty() {
        lines.push(format!("linearity {} {}", equations.len(), equations.iter().join(" ")));
    }
    lines.push("begin".into());
    lines.push(format!("{} {} rational", rows.len(), system.variables().len() + 1));
    lines.extend(rows.iter().map(|(_, row)| row.iter().join(" ")));
    Ok(lines.join("\n") + "\nend\n")
}
