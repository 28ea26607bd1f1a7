//! One line of the plain text format.

use super::cells::{is_comment, without_comment};
use super::header::{FROM, TO, WEIGHT, is_word_for};
use super::names::{ARROWS, split_name};
use crate::error::excerpt;
use crate::{Error, Result};

/// Signs that stand between two nodes in other notations.
const SYMBOLS: [char; 9] = ['<', '=', '>', '-', '≤', '≥', ':', '←', '↔'];

/// What one line says.
pub(in crate::io) enum Statement<'a> {
    /// The weight may be missing.
    Arc {
        from: String,
        to: String,
        weight: &'a str,
        has_arrow: bool,
    },
    Interval {
        variable: String,
        interval: &'a str,
    },
    Node {
        name: String,
        is_zone: bool,
    },
    Matrix,
}

impl Statement<'_> {
    /// Whether it is `from to weight`, in these or like words.
    pub(in crate::io) fn is_header(&self) -> bool {
        matches!(self, Self::Arc { from, to, weight, has_arrow: false }
            if is_word_for(FROM, from) && is_word_for(TO, to) && is_word_for(WEIGHT, weight))
    }
}

/// `None` for a line without content.
pub(in crate::io) fn statement(line: &str) -> Result<Option<Statement<'_>>> {
    let incomplete = || {
        let hint = if line.contains([',', ';']) {
            "a CSV file has one delimiter, and a title only above a header such as `from,to,weight`"
        } else {
            "start a title or a comment with `#`"
        };
        Error::invalid(format!(
            "expected `FROM TO WEIGHT`, found `{}`; {hint}",
            excerpt(line.trim())
        ))
    };
    if is_comment(line) {
        return Ok(None);
    }
    let Some((first, rest)) = split_name(line)? else {
        return Err(incomplete());
    };
    let after_arrow = ARROWS.iter().find_map(|arrow| rest.trim_start().strip_prefix(arrow));
    let has_arrow = after_arrow.is_some();
    let rest = after_arrow.unwrap_or(rest);
    let is_bare = !has_arrow && line.trim_start().starts_with(&first);
    let is_keyword = |word: &str| is_bare && first.eq_ignore_ascii_case(word);
    if let Some(interval) =
        rest.trim_start().strip_prefix("in").or_else(|| rest.trim_start().strip_prefix('∈'))
        && interval.starts_with(|c: char| c.is_whitespace() || c == '[' || c == '(')
        && !has_arrow
        && !without_comment(interval).is_empty()
    {
        return Ok(Some(Statement::Interval {
            variable: first,
            interval: without_comment(interval),
        }));
    }
    let is_symbol = |word: &str| word.chars().all(|c| SYMBOLS.contains(&c));
    if let Some(symbol) =
        rest.split_whitespace().next().filter(|word| !has_arrow && is_symbol(word))
    {
        return Err(Error::invalid(format!(
            "expected a node, found `{}`; write an arc as `a -> b 3`, and bounds as `x in [0, 3]`",
            excerpt(symbol)
        )));
    }
    let Some((second, rest)) = split_name(rest)? else {
        return if is_keyword("matrix") { Ok(Some(Statement::Matrix)) } else { Err(incomplete()) };
    };
    // A `#` among NetworkX's attributes starts no comment.
    let attributes =
        rest.rfind('}').map(|end| rest[..=end].trim()).filter(|braced| braced.starts_with('{'));
    match attributes
        .filter(|braced| without_comment(&rest.trim_start()[braced.len()..]).is_empty())
        .unwrap_or_else(|| without_comment(rest))
    {
        "" if is_keyword("node") || is_keyword("zone") => {
            Ok(Some(Statement::Node { is_zone: is_keyword("zone"), name: second }))
        }
        // `a, b, 3` would otherwise make the nodes `a,` and `b,`.
        _ if is_bare && first.ends_with([',', ';']) => Err(incomplete()),
        weight => Ok(Some(Statement::Arc { from: first, to: second, weight, has_arrow })),
    }
}
