//! Numbers in the notations of other programs, which the grammar of expressions would take for
//! multiples of variables.

use super::{Context, Variable};
use crate::error::excerpt;
use crate::number::{Fortran, Rational, is_minus, parse_rational};
use crate::{Error, Result};

/// Deals with a whole text that is one number to another program, and an expression to this
/// grammar: Fortran's `1.5D+02` is read, and C's `0x1F` refused.
pub(super) fn foreign_number(
    text: &str,
    is_linear: bool,
    context: &mut Context,
) -> Result<Option<Rational>> {
    // Only a text in which letters touch a leading number can be read both ways.
    let unsigned = text.trim_start_matches(|c| c == '+' || is_minus(c));
    let after_mantissa = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let word = after_mantissa.split(|c| !Variable::may_continue(c)).next().unwrap_or_default();
    if word.is_empty() || word.len() == unsigned.len() || context.vocabulary.is_declared(word) {
        return Ok(None);
    }
    if let Some(fortran) = Fortran::of(text) {
        if fortran.is_unmistakable {
            let number = parse_rational(&fortran.decimal)?;
            context.note_number(text, &number)?;
            return Ok(Some(number));
        }
        // `2d+1` is an everyday expression.
        if text.contains(['.', 'D']) {
            context.vocabulary.doubt(format!(
                "`{}` is read as a multiple of the variable `{word}`; Fortran's number is `{}`",
                excerpt(text),
                excerpt(&fortran.decimal)
            ));
        }
    }
    for (prefix, base) in [("0x", 16), ("0X", 16), ("0b", 2), ("0o", 8)] {
        let digits = unsigned.strip_prefix(prefix).unwrap_or_default();
        if !digits.is_empty() && digits.chars().all(|c| c.is_digit(base)) {
            // `0x1` is also how a linear system names a variable that it does not constrain.
            if digits.len() > 1 && !is_linear {
                return Err(other_base(text));
            }
            context
                .vocabulary
                .doubt(format!("`{text}` is read as 0 times a variable; write numbers in decimal"));
        }
    }
    Ok(None)
}

/// The error for a number that is not decimal.
pub(super) fn other_base(text: &str) -> Error {
    Error::invalid(format!(
        "`{}` looks like a hexadecimal, octal or binary number; write numbers in decimal",
        excerpt(text)
    ))
}

/// Whether the text starts with a hexadecimal float such as `0x1.8p+3`.
pub(super) fn starts_with_hexadecimal_float(text: &str) -> bool {
    let Some(digits) = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) else {
        return false;
    };
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_hexdigit() || c == '.');
    let Some(exponent) = rest.strip_prefix(['p', 'P']) else { return false };
    rest.len() < digits.len()
        && exponent.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
}
