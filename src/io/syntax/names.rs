//! Names of nodes in the plain text format.

use std::borrow::Cow;

use crate::error::excerpt;
use crate::{Error, Result};

pub(in crate::io) const ARROWS: [&str; 2] = ["->", "→"];

/// The name as the text format writes it: in quotes, unless it is a simple word.
pub fn quoted(name: &str) -> Cow<'_, str> {
    let is_simple = |c: char| c.is_alphanumeric() || "_-.'+/".contains(c);
    if name.contains(char::is_alphanumeric) && name.chars().all(is_simple) {
        return name.into();
    }
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => c.escape_default().collect(),
        _ => c.into(),
    };
    format!("\"{}\"", name.chars().map(escaped).collect::<String>()).into()
}

/// Reads a name from the start of `text`, and returns it with the rest. `None` at the end of the
/// line or at a comment.
pub(in crate::io) fn split_name(text: &str) -> Result<Option<(String, &str)>> {
    let text = text.trim_start();
    if let Some(rest) = text.strip_prefix('"') {
        return split_quoted(rest, '"').map(Some);
    }
    if let Some(rest) = text.strip_prefix('“') {
        return split_quoted(rest, '”').map(Some);
    }
    let word = text.split(char::is_whitespace).next().unwrap_or_default();
    // NetworkX writes the nodes of a grid as `(0, 1)`.
    if word.starts_with('(')
        && word.ends_with(',')
        && let Some(end) = text.find(')')
    {
        return Ok(Some((text[..=end].into(), &text[end + 1..])));
    }
    let starts_arrow = |&place: &usize| ARROWS.iter().any(|arrow| word[place..].starts_with(arrow));
    let end = word.char_indices().map(|(place, _)| place).find(starts_arrow).unwrap_or(word.len());
    Ok((end > 0 && !word.starts_with('#')).then(|| (word[..end].into(), &text[end..])))
}

fn split_quoted(text: &str, closing: char) -> Result<(String, &str)> {
    let mut name = String::new();
    let mut rest = text.chars();
    while let Some(c) = rest.next() {
        let after = rest.as_str();
        if c == closing && after.starts_with(closing) {
            name.extend(rest.next());
        } else if c == closing {
            return Ok((name, after));
        } else if c == '\\' {
            let (c, after) = unescape(after).ok_or_else(|| {
                Error::invalid("expected `\\\\`, `\\\"`, `\\n`, `\\r`, `\\t` or `\\u{…}`")
            })?;
            name.push(c);
            rest = after.chars();
        } else {
            name.push(c);
        }
    }
    Err(Error::invalid(format!("expected a closing quote after `{}`", excerpt(text))))
}

fn unescape(text: &str) -> Option<(char, &str)> {
    if let Some((code, rest)) = text.strip_prefix("u{").and_then(|rest| rest.split_once('}')) {
        return Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest));
    }
    let escapes = [('\\', '\\'), ('"', '"'), ('n', '\n'), ('r', '\r'), ('t', '\t')];
    escapes.into_iter().find_map(|(written, meant)| Some((meant, text.strip_prefix(written)?)))
}
