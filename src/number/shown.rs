//! Writing numbers as fractions or decimals. Nothing passes through a float.

use std::fmt;

use num_integer::Integer;
use num_traits::{One, Signed};

use super::{BigInt, Field, Rational, as_rational};
use crate::limits;

/// Writes a number exactly: as a decimal where that is shorter, as for `0.333333`, and otherwise
/// as a fraction. The alternate flag `{:#}` does the same for the numbers in this crate's types.
pub fn decimal_or_fraction<Q: Field>(value: &Q) -> String {
    let fraction = value.to_string();
    let Some(value) = as_rational(value) else { return fraction };
    match exact_decimal(&value, fraction.len()) {
        Some(decimal) if decimal.len() < fraction.len().min(limits::DIGITS) => decimal,
        _ => fraction,
    }
}

/// The number for printing. Affine functions, points, intervals, constraints and polynomials print
/// their numbers in the same way.
///
/// | Format | Numbers are |
/// |---|---|
/// | `{}` | Fractions |
/// | `{:#}` | Decimals where that is exact and shorter |
/// | `{:#.N}` | Decimals where that is exact with at most N places |
/// | `{:.N}` | Decimals, rounded to N places if they have more. Halves go away from zero |
///
/// A number of another field that is no fraction always prints as that field prints it.
///
/// ```
/// use tropath::prelude::*;
///
/// let f: Affine = "15/4 + 2/3*x".parse()?;
/// assert_eq!(format!("{f}; {f:#.9}; {f:.1}"), "15/4+2/3*x; 3.75+2/3*x; 3.8+0.7*x");
/// assert_eq!(format!("{:.3}", tropath::number::shown(f.constant_term())), "3.75");
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn shown<Q: Field>(value: &Q) -> impl fmt::Display {
    Shown(value)
}

/// A number that heeds the alternate flag and the precision.
pub(crate) struct Shown<'a, Q>(pub(crate) &'a Q);

impl<Q: Field> Shown<'_, Q> {
    /// Writes the number or its negative.
    pub(crate) fn write(&self, f: &mut fmt::Formatter<'_>, is_negated: bool) -> fmt::Result {
        if let Some(short) = Short::of(self.0)
            && (f.alternate() || f.precision().is_none())
        {
            return short.write(f, is_negated);
        }
        let value = if is_negated { self.0.negated() } else { self.0.clone() };
        let Some(places) = f.precision() else {
            let text = if f.alternate() { decimal_or_fraction(&value) } else { value.to_string() };
            return f.write_str(&text);
        };
        let decimal = as_rational(&value).and_then(|value| {
            exact_decimal(&value, places)
                .or_else(|| (!f.alternate()).then(|| rounded(&value, places)))
        });
        f.write_str(&decimal.unwrap_or_else(|| value.to_string()))
    }
}

impl<Q: Field> fmt::Display for Shown<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, false)
    }
}

/// A fraction that can be written exactly without touching the heap. Listing regions is mostly that.
struct Short {
    numerator: i64,
    denominator: u32,
}

impl Short {
    fn of(value: &impl Field) -> Option<Self> {
        let (numerator, denominator) = value.to_small()?;
        Some(Self {
            numerator: numerator.try_into().ok()?,
            denominator: denominator.try_into().ok()?,
        })
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, is_negated: bool) -> fmt::Result {
        if self.numerator != 0 && (self.numerator < 0) != is_negated {
            f.write_str("-")?;
        }
        let (top, bottom) = (self.numerator.unsigned_abs(), u64::from(self.denominator));
        if bottom == 1 {
            return write!(f, "{top}");
        }
        let length = |number: u64| number.checked_ilog10().unwrap_or(0) as usize + 1;
        let most_places = match f.precision() {
            Some(places) => places,
            None if f.alternate() => length(top) + length(bottom) - length(top / bottom) - 1,
            None => 0,
        };
        // A denominator below 2³² needs at most 31 places, and 10³¹ fits.
        let mut power = 1_u128;
        for places in 1..=most_places.min(31) {
            power *= 10;
            if power.is_multiple_of(bottom.into()) {
                let part = u128::from(top % bottom) * (power / u128::from(bottom));
                return write!(f, "{}.{part:0places$}", top / bottom);
            }
        }
        write!(f, "{top}/{bottom}")
    }
}

/// The number as a decimal, if it is one with at most this many places.
fn exact_decimal(value: &Rational, most_places: usize) -> Option<String> {
    let twos = value.denom().trailing_zeros().unwrap_or(0);
    let (mut rest, mut fives) = (value.denom() >> twos, 0);
    while rest.is_multiple_of(&BigInt::from(5)) {
        rest /= 5;
        fives += 1;
    }
    let places = twos.max(fives) as usize;
    (rest.is_one() && places <= most_places).then(|| rounded(value, places))
}

/// The nearest decimal with this many places.
fn rounded(value: &Rational, places: usize) -> String {
    let scaled = value.numer().abs() * BigInt::from(10).pow(places as u32);
    let nearest: BigInt = (scaled * 2 + value.denom()) / (value.denom() * 2);
    let digits = nearest.to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, part) = digits.split_at(digits.len() - places);
    let sign = if value.is_negative() { "-" } else { "" };
    let point = if places > 0 { "." } else { "" };
    format!("{sign}{whole}{point}{part}")
}
