//! Lines and their cells.

use crate::lines::Source;

/// The text up to a `#`.
pub(in crate::io) fn without_comment(text: &str) -> &str {
    text.split('#').next().unwrap_or_default().trim()
}

/// Whether the line is blank, a comment or decoration. An arrow makes a line that starts with `%` an arc.
pub(in crate::io) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty()
        || line.starts_with('#')
        || ((line.starts_with('%') || line.starts_with("//")) && !line.contains("->"))
        || is_decoration(line)
}

/// Whether the line is a rule, the fence of a block in Markdown, or Excel's `sep=;`.
pub(in crate::io) fn is_decoration(line: &str) -> bool {
    let line = line.trim_matches(' ');
    is_rule(line)
        || line
            .strip_prefix("```")
            .is_some_and(|language| language.chars().all(char::is_alphabetic))
        || (line.starts_with("sep=") && line.len() <= "sep=;".len())
}

/// Whether the line is a rule of dashes, as Markdown and databases draw it under a header.
pub(in crate::io) fn is_rule(line: &str) -> bool {
    line.chars().all(|c| "-=+|:".contains(c) || c.is_whitespace())
        && (line.contains("---")
            || line.contains("===")
            || (line.contains('|') && line.contains('-')))
}

/// Whether the delimiter could separate cells, as the commas of `a b min(1, 2) # c, d` cannot.
pub(in crate::io) fn is_outside_brackets(line: &str, delimiter: char) -> bool {
    let before_comment = line.split_once(" # ").map(|(before, _)| before);
    let line = before_comment.filter(|before| words(before).len() > 2).unwrap_or(line);
    let mut depth = 0_usize;
    for c in line.chars() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if c == delimiter && depth == 0 => return true,
            _ => {}
        }
    }
    // A bracket that never closes is part of a name.
    depth > 0
}

/// The numbered lines that are neither blank nor comments.
pub(in crate::io) fn content(source: Source<'_>) -> impl Iterator<Item = (usize, &str)> + Clone {
    source.lines().filter(|(_, line)| !is_comment(line))
}

/// Splits at the separators that stand outside brackets and quotes.
pub(in crate::io) fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut depth = 0_isize;
    let mut quote = None;
    let mut previous = ' ';
    let ends_cell = |c: char| {
        let before = std::mem::replace(&mut previous, c);
        match quote {
            Some(opening) if c == opening && before != '\\' => quote = None,
            Some(_) => return false,
            // Within a word it is an apostrophe.
            None if matches!(c, '"' | '\'') && !before.is_alphanumeric() => quote = Some(c),
            None => {
                depth += isize::from(matches!(c, '(' | '[' | '{'))
                    - isize::from(matches!(c, ')' | ']' | '}'))
            }
        }
        depth == 0 && is_separator(c)
    };
    text.split(ends_cell).map(str::trim).collect()
}

/// Splits at white space.
pub(in crate::io) fn words(text: &str) -> Vec<&str> {
    let mut words = split(text, char::is_whitespace);
    words.retain(|word| !word.is_empty());
    words
}

pub(in crate::io) fn inside(text: &str, opening: char, closing: char) -> Option<&str> {
    text.strip_prefix(opening)?.strip_suffix(closing)
}

pub(in crate::io) fn unquoted(text: &str) -> &str {
    inside(text, '"', '"').or_else(|| inside(text, '\'', '\'')).unwrap_or(text)
}
