//! Titles in the plain text format, where three words can also be an arc.

use super::draft::Weight;
use super::header::{FROM, TO, WEIGHT};
use super::notation::Notation;
use super::text::{Statement, statement};
use crate::{Error, Result};

/// Lines beyond these are never part of a title.
const LINES: usize = 10;

/// How many lines stand above a header or above `matrix`.
pub(super) fn length(text: &str) -> Result<usize> {
    let lines = crate::lines::numbered(text).map(|(number, line)| (number, statement(line)));
    let mut content = lines.filter(|(_, line)| !matches!(line, Ok(None)));
    let mut first_data = None;
    for (number, line) in content.clone().take(LINES) {
        match (line, first_data) {
            (Ok(Some(Statement::Matrix)), None) => return Ok(number - 1),
            (Ok(Some(line)), None) if line.is_header() => return Ok(number - 1),
            (Ok(Some(line)), Some(data)) if line.is_header() => {
                let cause = "this looks like an arc, but stands above the header";
                return Err(unclear(cause).at_line(data));
            }
            (Ok(Some(Statement::Arc { weight, has_arrow: false, .. })), _) if is_prose(weight) => {}
            (Ok(_), _) => first_data = first_data.or(Some(number)),
            (Err(_), _) => {}
        }
    }
    if let Some((number, Ok(Some(first)))) = content.next()
        && content.next().is_some()
        && reads_as_prose(&first, text)
    {
        return Err(unclear("this could be a title or an arc").at_line(number));
    }
    Ok(0)
}

fn unclear(cause: &str) -> Error {
    Error::invalid(format!("{cause}; start a title with `#`, and write such an arc with `->`"))
}

fn is_word(word: &str) -> bool {
    word.chars().count() > 1 && word.chars().all(char::is_alphabetic)
}

/// Whether the end of a line is more likely words than a weight.
fn is_prose(end: &str) -> bool {
    is_word(end)
        || (end.contains(char::is_alphabetic) && Weight::parse(end, Notation::default()).is_err())
}

/// Like `my small graph`, `Roads of 2024` or `u v w`, with words that the rest of the file never uses.
fn reads_as_prose(line: &Statement, text: &str) -> bool {
    let Statement::Arc { from, to, weight, has_arrow: false } = line else { return false };
    let is_lone = |word: &str| {
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        words.filter(|other| *other == word).count() == 1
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
