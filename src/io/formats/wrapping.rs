//! What a program prints around a matrix.

use crate::algebra::Convention;
use itertools::Itertools;

use super::grid::Line;
use crate::io::syntax::cells::words;
use crate::io::syntax::notation::is_natural;

/// The arguments before a matrix take at most this many lines.
const LINES: usize = 4;

/// What stands before a matrix: Matlab's `A =`, Julia's `2×2 Matrix{…}:`, or the start of a call
/// such as `array(` or `matrix(QQ, `.
#[derive(Default)]
pub(in crate::io) struct Wrapping {
    pub(in crate::io) text: String,
    /// The parentheses that are open where the matrix starts.
    pub(in crate::io) open_calls: usize,
}

/// The wrapping, and the lines without it.
pub(in crate::io) fn unwrapped<'a>(
    mut lines: impl Iterator<Item = Line<'a>>,
) -> (Wrapping, impl Iterator<Item = Line<'a>>) {
    let mut start = lines.by_ref().take(LINES).collect_vec();
    let mut wrapping = Wrapping::default();
    if let Some((place, rest)) = matrix_start(&start) {
        let (number, line) = start[place];
        wrapping.text = start[..place].iter().map(|(_, line)| *line).collect();
        wrapping.text += &line[..line.len() - rest.len()];
        wrapping.open_calls = open_parentheses(&wrapping.text);
        start[place] = (number, rest);
        start.drain(..place + usize::from(rest.trim().is_empty()));
    }
    (wrapping, start.into_iter().chain(lines))
}

fn open_parentheses(text: &str) -> usize {
    text.matches('(').count().saturating_sub(text.matches(')').count())
}

fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_.:<>".contains(c))
}

/// The place of the line on which the wrapping ends, and the rest of that line.
fn matrix_start<'a>(lines: &[Line<'a>]) -> Option<(usize, &'a str)> {
    let &(_, first) = lines.first()?;
    let has_size = first.trim_start().split_once('x').is_some_and(|(rows, rest)| {
        is_natural(rows) && rest.starts_with(|c: char| c.is_ascii_digit())
    });
    if (has_size || first.contains('×')) && first.trim_end().ends_with(':') {
        return Some((0, ""));
    }
    let assignment =
        first.split_once('=').or_else(|| first.split_once("<-")).filter(|(name, value)| {
            is_name(name.trim_matches([' ', '\t', ':']))
                && (value.trim().is_empty()
                    || value.contains(['[', '{'])
                    || open_parentheses(value) > 0)
        });
    let value = assignment.map_or(first, |(_, value)| value).trim_start();
    let after_name = value.find(['(', '[', '{']).filter(|&end| is_name(&value[..end]));
    match after_name.map(|end| &value[end..]) {
        Some(call) if call.starts_with('(') => {
            if let Some(start) = argument(call, lines) {
                return Some(start);
            }
        }
        // Macaulay2's `matrix{{…}}`, and Julia's `Int[…; …]`.
        Some(rest) if (rest.starts_with("{{") || rest.contains(';')) && words(rest).len() == 1 => {
            return Some((0, rest));
        }
        _ => {}
    }
    assignment.map(|(_, value)| (0, value))
}

/// Where the matrix starts among the arguments of a `call`, which begins on the first of `lines`.
fn argument<'a>(call: &'a str, lines: &[Line<'a>]) -> Option<(usize, &'a str)> {
    let mut depth = 0;
    let mut first_list = None;
    let later = lines[1..].iter().map(|(_, line)| *line);
    for (place, line) in [call].into_iter().chain(later).enumerate() {
        for (start, c) in line.char_indices() {
            match c {
                '(' => depth += 1,
                ')' if depth == 1 => return first_list,
                ')' => depth -= 1,
                '[' | '{' if start == 0 || line[..start].ends_with(['(', ',', ' ', '\t', '=']) => {
                    // A list of lists goes before a list of names, as in `Ring(['x']), [[…]]`.
                    let inside = line[start + 1..].trim_start();
                    if inside.starts_with(c) || !inside.starts_with(['\'', '"']) {
                        return Some((place, &line[start..]));
                    }
                    first_list.get_or_insert((place, &line[start..]));
                }
                _ => {}
            }
        }
    }
    first_list
}

/// Whether the text names the convention other than this one.
pub(in crate::io) fn names_the_other(convention: Convention, text: &str) -> bool {
    match convention {
        Convention::MinPlus => names_max_plus(text),
        Convention::MaxPlus => {
            !names_max_plus(text) && names_max_plus(&text.to_lowercase().replace("min", "max"))
        }
    }
}

/// Whether the text names the (max,+) semiring, as people or their programs do.
pub(in crate::io) fn names_max_plus(text: &str) -> bool {
    let text = text.to_lowercase().replace([' ', '-', '_'], "");
    let marks = [
        "maxplus",
        "(max,+)",
        "(max,plus)",
        "semiring(max)",
        "typeof(max)",
        "usemin=false",
        "{mp}",
    ];
    marks.iter().any(|mark| text.contains(mark)) || text.starts_with("mp(") || text.contains("=mp(")
}
