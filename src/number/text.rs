//! Reading numbers. Nothing passes through a float.

use num_traits::Zero;

use super::{BigInt, Field, Rational, quotient, reduced};
use crate::error::excerpt;
use crate::{Error, Result, limits};

/// Whether `c` is a minus sign, or a dash that word processors put in its place.
pub(crate) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–')
}

/// Whether `word` spells infinity.
pub(crate) fn is_infinity(word: &str) -> bool {
    ["∞", "oo"].contains(&word)
        || ["inf", "infty", "infinity"].iter().any(|name| word.eq_ignore_ascii_case(name))
}

/// Whether a number, or a text of numbers, has a decimal point or a negative exponent.
pub(crate) fn is_written_as_decimal(text: &str) -> bool {
    text.contains('.') || text.split(['e', 'E']).skip(1).any(|rest| rest.starts_with(is_minus))
}

/// A number with Fortran's `D` or `Q` before its exponent, as in `1.5D+02`.
pub(crate) struct Fortran {
    /// The same with `e`.
    pub(crate) decimal: String,
    /// Whether nobody would write a multiple of a variable in this way, as one may `2d+1`.
    pub(crate) is_unmistakable: bool,
}

impl Fortran {
    /// `None` unless the whole text has that form.
    pub(crate) fn of(text: &str) -> Option<Self> {
        let (whole, rest) = split_digits(split_sign(text).1);
        let has_point = rest.starts_with('.');
        let (fraction, rest) = split_digits(&rest[usize::from(has_point)..]);
        let exponent = rest.strip_prefix(['D', 'd', 'Q', 'q'])?;
        let (digits, after) = split_digits(split_sign(exponent).1);
        if digits.is_empty() || !after.is_empty() || whole.len() + fraction.len() == 0 {
            return None;
        }
        let is_padded = digits.len() > 1 && digits.starts_with('0');
        let is_signed = digits.len() < exponent.len();
        let is_typical = digits == "0" || rest.starts_with('D') || (is_signed && digits.len() > 1);
        Some(Self {
            decimal: format!("{}e{exponent}", &text[..text.len() - rest.len()]),
            is_unmistakable: (is_padded && is_signed) || (has_point && (is_padded || is_typical)),
        })
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Whether `text` starts with a minus, and what follows its sign.
fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(is_minus) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Reads an unsigned decimal from the start of `text`, and returns it with the rest.
pub(crate) fn scan_decimal(text: &str) -> Result<Option<(Rational, &str)>> {
    let (whole, rest) = split_digits(text);
    let (fraction, mut rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
    if whole.is_empty() && fraction.is_empty() {
        return Ok(None);
    }
    limits::check("the number of digits", whole.len() + fraction.len(), limits::DIGITS)?;
    let fraction = fraction.trim_end_matches('0');
    let mut exponent = -(fraction.len() as i64);
    if let Some((negative, unsigned)) = rest.strip_prefix(['e', 'E']).map(split_sign)
        && let (digits, after) = split_digits(unsigned)
        && !digits.is_empty()
    {
        let size = digits.parse().unwrap_or(usize::MAX);
        limits::check("the exponent of a number", size, limits::EXPONENT)?;
        exponent += if negative { -(size as i64) } else { size as i64 };
        rest = after;
    }
    let digits = whole.bytes().chain(fraction.bytes()).map(|digit| digit - b'0');
    let places = exponent.unsigned_abs() as u32;
    if whole.len() + fraction.len() <= 18 && places <= 18 {
        let (mantissa, power) =
            (digits.fold(0, |n, d| 10 * n + i128::from(d)), 10_i128.pow(places));
        let (top, bottom) = if exponent < 0 { (mantissa, power) } else { (mantissa * power, 1) };
        return Ok(Some((Rational::from_small(top, bottom), rest)));
    }
    let mantissa = BigInt::from_radix_be(num_bigint::Sign::Plus, &digits.collect::<Vec<_>>(), 10)
        .unwrap_or_default();
    let power = BigInt::from(10).pow(places);
    let value = if exponent < 0 { reduced(mantissa, power) } else { (mantissa * power).into() };
    Ok(Some((value, rest)))
}

/// Reads an integer, a decimal such as `0.25` or `1e-3`, or a fraction such as `9/2`, exactly.
///
/// # Errors
///
/// If the text is anything else, or is beyond the [`limits`].
///
/// ```
/// use tropath::number::parse_rational;
///
/// assert_eq!(parse_rational("1.1")? + parse_rational("2.2")?, parse_rational("33/10")?);
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn parse_rational(text: &str) -> Result<Rational> {
    let malformed = || Error::invalid(format!("expected a number, found `{}`", excerpt(text)));
    let (negative, unsigned) = split_sign(text.trim());
    let (mut value, mut rest) = scan_decimal(unsigned)?.ok_or_else(malformed)?;
    if let Some(after) = rest.trim_start().strip_prefix('/') {
        let divisor;
        (divisor, rest) = scan_decimal(after.trim_start())?.ok_or_else(malformed)?;
        if divisor.is_zero() {
            return Err(Error::invalid(format!("`{}` divides by zero", excerpt(text))));
        }
        value = quotient(&value, &divisor);
    }
    check_length(&value)?;
    if rest.is_empty() { Ok(if negative { -value } else { value }) } else { Err(malformed()) }
}

/// Refuses a value that could not be read back once it is written out.
pub(crate) fn check_length(value: &Rational) -> Result<()> {
    let parts = [value.numer().magnitude(), value.denom().magnitude()];
    let mut long = parts.into_iter().filter(|part| part.bits() > 3 * limits::DIGITS as u64);
    long.try_for_each(|part| {
        limits::check("the number of digits", part.to_string().len(), limits::DIGITS)
    })
}
