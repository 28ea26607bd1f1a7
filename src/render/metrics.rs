//! How wide a line of LaTeX comes out, in points, in Computer Modern at 10 pt.
//!
//! It is an estimate that knows the commands of [`latex`](super::latex), and errs on the wide side.

use std::iter::Peekable;
use std::str::Chars;

/// Scripts and the parts of a fraction are this much narrower.
const SCRIPT: f64 = 0.82;

/// The width of a formula.
pub(super) fn formula_width(latex: &str) -> f64 {
    group(&mut latex.chars().peekable(), true)
}

/// The width of text, which may have formulas in it.
pub(super) fn text_width(latex: &str) -> f64 {
    group(&mut latex.chars().peekable(), false)
}

/// Reads up to a closing brace, or to the end.
fn group(source: &mut Peekable<Chars>, mut is_math: bool) -> f64 {
    let mut width = 0.0;
    while source.next_if_eq(&'}').is_none() && source.peek().is_some() {
        if source.next_if_eq(&'$').is_some() {
            is_math = !is_math;
        } else {
            width += item(source, is_math);
        }
    }
    width
}

/// Reads a character, a group, or a command with its arguments.
fn item(source: &mut Peekable<Chars>, is_math: bool) -> f64 {
    let Some(c) = source.next() else { return 0.0 };
    match c {
        '{' => group(source, is_math),
        '\\' => command(source),
        '_' | '^' => SCRIPT * item(source, is_math) + 0.5,
        ' ' if is_math => 0.0,
        '+' | '-' if is_math => 12.3,
        '=' | '<' | '>' if is_math => 13.4,
        ',' if is_math => 4.5,
        '0'..='9' => 5.0,
        'm' | 'w' => 8.8,
        'M' | 'W' | 'Æ' | 'Œ' => 10.8,
        _ if c.is_uppercase() => 7.9,
        _ if is_math && c.is_alphabetic() => 5.8,
        'i' | 'l' | 'j' | 'f' | '.' | ',' | ':' | ';' | '!' | '\'' | '[' | ']' => 3.1,
        ' ' | '~' | '-' | 'r' | 's' | 't' | '(' | ')' => 4.0,
        'a' | 'c' | 'e' | 'g' | 'o' | 'z' | '/' => 5.0,
        '+' | '=' | '@' | 'æ' | 'œ' => 7.8,
        _ => 5.6,
    }
}

/// Reads what follows a backslash.
fn command(source: &mut Peekable<Chars>) -> f64 {
    let name: String = std::iter::from_fn(|| source.next_if(char::is_ascii_alphabetic)).collect();
    match name.as_str() {
        "" if matches!(source.next(), Some('_' | ' ')) => 3.6,
        "" => 8.4,
        "frac" | "tfrac" => SCRIPT * item(source, true).max(item(source, true)) + 2.4,
        "mbox" | "texttt" => item(source, false),
        "textit" => 1.1 * item(source, false),
        "ensuremath" | "ifdefined" | "Umathchar" | "else" | "fi" => 0.0,
        "char" => {
            while source.next_if(char::is_ascii_digit).is_some() {}
            5.25
        }
        "min" => 16.7,
        "in" | "le" | "ge" => 13.4,
        "to" | "gets" | "infty" => 10.0,
        _ if name.starts_with(char::is_uppercase) => 8.4,
        _ => 6.6,
    }
}
