//! Numbers as text. Nothing passes through a float.

use std::fmt;

use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{BigInt, Field, Rational, as_rational, quotient, reduced};
use crate::error::excerpt;
use crate::{Error, Result, limits};

/// Whether `c` is a minus sign, or a dash that word processors put in its place.
pub(crate) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–')
}

/// Whether `word` spells infinity.
pub(crate) fn is_infinity(word: &str) -> bool {
    word == "∞" || ["inf", "infty", "infinity"].iter().any(|name| word.eq_ignore_ascii_case(name))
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

/// Writes a number exactly: as a decimal where that is shorter, as for `0.333333`, and otherwise
/// as a fraction. The alternate flag `{:#}` does the same for the numbers in this crate's types.
pub fn decimal_or_fraction<Q: Field>(value: &Q) -> String {
    let fraction = value.to_string();
    let Some(value) = as_rational(value) else { return fraction };
    let twos = value.denom().trailing_zeros().unwrap_or(0);
    let (mut rest, mut fives) = (value.denom() >> twos, 0);
    while rest.is_multiple_of(&BigInt::from(5)) {
        (rest, fives) = (rest / 5, fives + 1);
    }
    let places = twos.max(fives) as usize;
    if !rest.is_one() || places == 0 || places >= fraction.len() {
        return fraction;
    }
    let digits =
        (value.numer().abs() * BigInt::from(10).pow(places as u32) / value.denom()).to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, part) = digits.split_at(digits.len() - places);
    let decimal = format!("{}{whole}.{part}", if value.is_negative() { "-" } else { "" });
    if decimal.len() < fraction.len().min(limits::DIGITS) { decimal } else { fraction }
}

/// The number for printing: as a fraction, or with `{:#}` as [`decimal_or_fraction`] writes it.
pub fn shown<Q: Field>(value: &Q) -> impl fmt::Display {
    Shown(value)
}

/// A number that heeds the alternate flag.
pub(crate) struct Shown<'a, Q>(pub(crate) &'a Q);

impl<Q: Field> Shown<'_, Q> {
    /// Writes the number or its negative; a short one without touching the heap.
    pub(crate) fn write(&self, f: &mut fmt::Formatter<'_>, is_negated: bool) -> fmt::Result {
        let short = |(top, bottom): (i128, i128)| {
            Some((i64::try_from(top).ok()?, u32::try_from(bottom).ok()?))
        };
        let Some((top, bottom)) = self.0.to_small().and_then(short) else {
            let value = if is_negated { self.0.negated() } else { self.0.clone() };
            return f.write_str(&if f.alternate() {
                decimal_or_fraction(&value)
            } else {
                value.to_string()
            });
        };
        if top != 0 && (top < 0) != is_negated {
            f.write_str("-")?;
        }
        let (top, bottom) = (top.unsigned_abs(), u64::from(bottom));
        if bottom == 1 {
            return write!(f, "{top}");
        }
        let length = |number: u64| number.checked_ilog10().unwrap_or(0) + 1;
        let shorter = 1..(length(top) + length(bottom) - length(top / bottom)).min(20)
            * u32::from(f.alternate());
        match shorter
            .map(|places| (places as usize, 10_u64.pow(places)))
            .find(|(_, power)| power % bottom == 0)
        {
            Some((places, power)) => {
                write!(f, "{}.{:0places$}", top / bottom, top % bottom * (power / bottom))
            }
            None => write!(f, "{top}/{bottom}"),
        }
    }
}

impl<Q: Field> fmt::Display for Shown<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, false)
    }
}
