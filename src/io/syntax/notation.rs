//! Numbers in cells. Decimal commas must not be confused with thousands separators.

use std::borrow::Cow;

use crate::error::excerpt;
use crate::number::{Fortran, Rational, is_infinity, is_minus, parse_rational};
use crate::{Error, Result};

/// The decimal marks of which a file shows clear cases.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::io) struct Notation {
    has_comma: bool,
    has_point: bool,
}

/// The mark of a decimal such as `2,5`, and whether it could separate thousands instead.
fn mark(cell: &str) -> Option<(char, bool)> {
    let unsigned = cell.trim().trim_start_matches(|c| c == '+' || is_minus(c));
    let (whole, rest) = unsigned.split_at(unsigned.find([',', '.'])?);
    let fraction = rest[1..].split(['e', 'E']).next()?;
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let could_group =
        whole.len() <= 3 && !whole.starts_with('0') && rest.len() == 4 && fraction.len() == 3;
    (is_digits(whole) && is_digits(fraction)).then_some((rest.chars().next()?, could_group))
}

impl Notation {
    /// Where commas are `expected`, as between semicolons, only clear decimal points speak against
    /// them.
    pub(in crate::io) fn of<'a>(cells: impl IntoIterator<Item = &'a str>, expected: bool) -> Self {
        let mut notation = Self::default();
        for (mark, could_group) in cells.into_iter().filter_map(mark) {
            notation.has_comma |= mark == ',' && (expected || !could_group);
            notation.has_point |= mark == '.' && !could_group;
        }
        notation
    }

    /// `None` is infinity.
    pub(in crate::io) fn number(self, cell: &str) -> Result<Option<Rational>> {
        if is_plus_infinity(cell) {
            return Ok(None);
        }
        parse_rational(&self.decimal(cell)?).map(Some)
    }

    /// A cell that can only hold a number, as [`parse_rational`] reads it.
    pub(in crate::io) fn decimal(self, cell: &str) -> Result<Cow<'_, str>> {
        if cell.bytes().any(|byte| byte.is_ascii_alphabetic())
            && let Some(fortran) = Fortran::of(cell.trim())
        {
            return Ok(fortran.decimal.into());
        }
        self.plain(cell)
    }

    /// The cell with a decimal point for a decimal comma.
    pub(in crate::io) fn plain(self, cell: &str) -> Result<Cow<'_, str>> {
        let uses_commas = self.has_comma && !self.has_point;
        if !uses_commas && cell.bytes().all(|byte| byte != b',') {
            return Ok(cell.into());
        }
        match mark(cell) {
            Some((mark, true)) if (mark == ',') != uses_commas => Err(Error::invalid(format!(
                "`{}` is ambiguous: its `{mark}` could mark decimals or thousands; \
                 use one decimal mark throughout, and no thousands separators",
                excerpt(cell.trim())
            ))),
            Some((',', _)) => Ok(cell.replace(',', ".").into()),
            _ => Ok(cell.into()),
        }
    }
}

/// A count or a node's number. One too large for a `usize` becomes the largest.
pub(in crate::io) fn natural(text: &str, what: &str) -> Result<usize> {
    if !is_natural(text) {
        return Err(Error::invalid(format!("expected {what}, found `{}`", excerpt(text))));
    }
    Ok(text.parse().unwrap_or(usize::MAX))
}

pub(in crate::io) fn is_natural(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cell is spelled as one number or as infinity, in any notation. It computes nothing.
pub(in crate::io) fn is_number(cell: &str) -> bool {
    fn unsigned(text: &str) -> &str {
        text.strip_prefix(|c| c == '+' || is_minus(c)).unwrap_or(text)
    }
    let is_decimal = |text: &str| {
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
        is_natural(unsigned(exponent))
            && whole.len() + fraction.len() > 0
            && [whole, fraction].iter().all(|part| part.is_empty() || is_natural(part))
    };
    if is_natural(cell) {
        return true;
    }
    let cell = unsigned(cell.trim());
    is_infinity(cell)
        || cell.splitn(2, '/').all(is_decimal)
        || Fortran::of(cell).is_some_and(|number| number.is_unmistakable)
}

/// Whether the cell is blank, or what a program writes for a blank.
pub(in crate::io) fn is_missing(cell: &str) -> bool {
    !cell.starts_with(|c: char| c.is_ascii_digit())
        && ["", "nan", "na", "<na>", "n/a", "none", "null", "nil", "missing", "#n/a", "\\N", "--"]
            .iter()
            .any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether the cell is a sign that may stand for a blank, but means other things to other programs.
pub(in crate::io) fn is_placeholder(cell: &str) -> bool {
    [".", "·", "⋅", "-", "–", "—", "?"].contains(&cell)
}

/// Whether the cell spells +∞, with or without its sign.
pub(in crate::io) fn is_plus_infinity(cell: &str) -> bool {
    is_infinity(cell.trim_start_matches('+'))
}

/// Whether the cell spells −∞.
pub(in crate::io) fn is_minus_infinity(cell: &str) -> bool {
    let name = |word: &'_ str| word.rsplit('.').next().is_some_and(is_infinity);
    cell.strip_prefix(is_minus).is_some_and(|word| name(word.trim_start()))
}
