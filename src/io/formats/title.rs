//! Titles in the plain text format, where three words can also be an arc.

use crate::hint::message;
use crate::io::syntax::header::{FROM, TO, WEIGHT, name_the_ends};
use crate::io::syntax::statement::{Statement, statement};
use crate::io::table::Table;
use crate::lines::Source;
use crate::{Error, Result};

/// Lines beyond these are never part of a title.
const LINES: usize = 10;

/// How many lines stand above a header or above `matrix`.
pub(super) fn length(table: &mut Table) -> Result<usize> {
    let source = table.source.clipped();
    let lines = source.lines().map(|(number, line)| (number, statement(line)));
    let mut content = lines.filter(|(_, line)| !matches!(line, Ok(None)));
    let mut first_data = None;
    let mut doubtful = Vec::new();
    for (number, line) in content.clone().take(LINES) {
        let Ok(Some(line)) = line else { continue };
        match (&line, first_data) {
            (_, None) if line.is_header() || matches!(line, Statement::Matrix) => {
                for line in doubtful {
                    table.warn(
                        line,
                        "this is skipped as a title; write an arc with `->`, and start a \
                         title with `#`",
                    );
                }
                if let Statement::Arc { from, to, .. } = &line
                    && content.any(|(later, line)| match &line {
                        Ok(Some(arc @ Statement::Arc { from: tail, to: head, .. })) => {
                            later > number
                                && !arc.is_header()
                                && [tail, head].iter().any(|end| [from, to].contains(end))
                        }
                        _ => false,
                    })
                {
                    table.warn(
                        number,
                        "this is skipped as a header, though its words are nodes too; write \
                         an arc with `->`",
                    );
                }
                return Ok(number - 1);
            }
            (_, Some(data)) if line.is_header() => {
                return Err(
                    unclear("this looks like an arc, but stands above the header").at_line(data)
                );
            }
            (Statement::Arc { weight, has_arrow: false, .. }, _) if is_word(weight) => {
                doubtful.push(number)
            }
            (Statement::Arc { weight, has_arrow: false, .. }, _) if is_prose(weight) => {}
            _ => first_data = first_data.or(Some(number)),
        }
    }
    if let Some((number, Ok(Some(first)))) = content.next()
        && !matches!(first, Statement::Arc { weight: "", .. })
        && content.next().is_some()
        && reads_as_prose(&first, source)
    {
        let cause =
            message!["this could be a title or an arc; if it is a header, ", name_the_ends()];
        return Err(unclear(cause).at_line(number));
    }
    Ok(0)
}

fn unclear(cause: impl std::fmt::Display) -> Error {
    Error::invalid(message![cause, "; start a title with `#`, and write such an arc with `->`"])
}

fn is_word(word: &str) -> bool {
    word.chars().count() > 1 && word.chars().all(char::is_alphabetic)
}

/// Whether the end of a line is words, and no weight.
fn is_prose(end: &str) -> bool {
    end.is_empty()
        || (end.contains(char::is_alphabetic)
            && !end.starts_with(['[', '{'])
            && crate::linear::expression::parse(end).is_err())
}

/// Like `my small graph`, `Roads of 2024` or `u v w`, with words that the rest of the file never uses.
fn reads_as_prose(line: &Statement, source: Source) -> bool {
    let Statement::Arc { from, to, weight, has_arrow: false } = line else { return false };
    let is_lone = |word: &str| {
        let lines = source.lines().map(|(_, line)| line).filter(|line| line.contains(word));
        let words = lines.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
        words.filter(|other| *other == word).take(2).count() == 1
    };
    let is_header = FROM.contains(&&from[..]) && TO.contains(&&to[..]) && WEIGHT.contains(weight);
    let is_sentence = is_word(from)
        && is_word(to)
        && from.starts_with(char::is_uppercase)
        && to.starts_with(char::is_lowercase);
    (is_sentence || ((is_header || is_word(weight)) && is_lone(weight)))
        && is_lone(from)
        && is_lone(to)
}
