//! The interval [λ, μ] in which a variable lies, and its text form.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::algebra::{Compared, compare};
use crate::error::excerpt;
use crate::number::{Field, Rational, Shown, is_infinity, is_minus, parse_rational};
use crate::{Error, Result};

/// A closed interval that is not empty. A missing end is infinite. As text: `[1, 5/2]`, `[0, inf]`.
///
/// ```
/// use tropath::prelude::*;
///
/// let interval: Interval = "[1, 2.5]".parse()?;
/// assert_eq!(interval.to_string(), "[1, 5/2]");
/// assert!(interval.contains(&Rational::from_integer(2.into())));
/// assert!("[3, 1]".parse::<Interval>().is_err());
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Interval<Q = Rational> {
    lower: Option<Q>,
    upper: Option<Q>,
}

/// `[0, ∞]`, which a variable has unless it is given another.
impl<Q: Field> Default for Interval<Q> {
    fn default() -> Self {
        Self { lower: Some(Q::neutral()), upper: None }
    }
}

impl<Q: Field> Interval<Q> {
    /// `None` is an infinite end. Shorter ways are `(4..=15).try_into()` and `"[4, 15]".parse()`.
    ///
    /// # Errors
    ///
    /// If `lower > upper`.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let from_four = Interval::new(Some(Rational::from_integer(4.into())), None)?;
    /// assert_eq!(from_four.to_string(), "[4, inf]");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn new(lower: Option<Q>, upper: Option<Q>) -> Result<Self> {
        let interval = Self { lower, upper };
        if interval.width().is_some_and(|width| width.sign().is_lt()) {
            return Err(Error::invalid(format!("the interval {interval:#} is reversed")));
        }
        Ok(interval)
    }

    /// All numbers.
    pub fn all() -> Self {
        Self { lower: None, upper: None }
    }

    /// λ, unless it is −∞.
    pub fn lower(&self) -> Option<&Q> {
        self.lower.as_ref()
    }

    /// μ, unless it is ∞.
    pub fn upper(&self) -> Option<&Q> {
        self.upper.as_ref()
    }

    /// Whether `λ ≤ value ≤ μ`.
    pub fn contains(&self, value: &Q) -> bool {
        self.lower().is_none_or(|lower| compare(lower, value).is_le())
            && self.upper().is_none_or(|upper| compare(value, upper).is_le())
    }

    /// `μ − λ`, unless it is infinite.
    pub(crate) fn width(&self) -> Option<Q> {
        Some(self.upper()?.minus(self.lower()?))
    }

    /// Its only number, if it has just one.
    pub(crate) fn single(&self) -> Option<&Q> {
        let lower = self.lower()?;
        compare(lower, self.upper()?).is_eq().then_some(lower)
    }

    /// To compare intervals by, since `==` on long fractions overflows the stack.
    pub(crate) fn key(&self) -> [Option<Compared<Q>>; 2] {
        [self.lower.clone().map(Compared), self.upper.clone().map(Compared)]
    }

    /// The lower end if there is one, else the upper, else zero.
    pub(crate) fn corner(&self) -> Q {
        self.lower().or(self.upper()).cloned().unwrap_or_else(Q::neutral)
    }

    pub(crate) fn convert<R: Field>(&self) -> Interval<R> {
        let convert = |value: &Q| R::from_rational(&value.to_rational());
        Interval { lower: self.lower().map(convert), upper: self.upper().map(convert) }
    }

    /// Reads the two ends; `None` for `[inf, inf]`, which the paper uses for a missing arc.
    pub(crate) fn from_ends(lower: &str, upper: &str) -> Result<Option<Self>> {
        let (lower, upper) = (lower.trim(), upper.trim());
        let is_plus_infinity = |end: &str| is_infinity(end.trim_start_matches('+'));
        let is_minus_infinity = |end: &str| end.strip_prefix(is_minus).is_some_and(is_infinity);
        if is_plus_infinity(lower) && is_plus_infinity(upper) {
            return Ok(None);
        }
        if is_plus_infinity(lower) || is_minus_infinity(upper) {
            let (lower, upper) = (excerpt(lower), excerpt(upper));
            return Err(Error::invalid(format!("the interval [{lower}, {upper}] is reversed")));
        }
        let number = |end| parse_rational(end).map(|value| Q::from_rational(&value));
        let lower = if is_minus_infinity(lower) { None } else { Some(number(lower)?) };
        let upper = if is_plus_infinity(upper) { None } else { Some(number(upper)?) };
        Self::new(lower, upper).map(Some)
    }

    /// Reads `[λ, μ]`. An infinite end may have a round bracket.
    pub(crate) fn parse_or_absent(text: &str) -> Result<Option<Self>> {
        let text = text.trim();
        let malformed = || {
            Error::invalid(format!(
                "expected an interval such as [1, 5/2], found `{}`",
                excerpt(text)
            ))
        };
        let inside = text
            .strip_prefix(['[', '('])
            .and_then(|rest| rest.strip_suffix([']', ')']))
            .ok_or_else(malformed)?;
        let (lower, upper) = inside
            .split_once([',', ';'])
            .filter(|(_, upper)| !upper.contains([',', ';']))
            .ok_or_else(malformed)?;
        let interval = Self::from_ends(lower, upper)?;
        let is_open = |ends: &Self| {
            (text.starts_with('(') && ends.lower.is_some())
                || (text.ends_with(')') && ends.upper.is_some())
        };
        if interval.as_ref().is_some_and(is_open) {
            return Err(Error::invalid(format!(
                "`{}` is open; intervals include their finite ends",
                excerpt(text)
            )));
        }
        Ok(interval)
    }
}

impl<Q: Field> TryFrom<RangeInclusive<i64>> for Interval<Q> {
    type Error = Error;

    fn try_from(range: RangeInclusive<i64>) -> Result<Self> {
        Self::new(Some(Q::integer(*range.start())), Some(Q::integer(*range.end())))
    }
}

impl<Q: Field> FromStr for Interval<Q> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_or_absent(text)?
            .ok_or_else(|| Error::invalid("the interval [inf, inf] is empty"))
    }
}

impl<Q: Field> fmt::Display for Interval<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (before, end, missing) in [("[", self.lower(), "-inf"), (", ", self.upper(), "inf")] {
            f.write_str(before)?;
            match end {
                Some(end) => Shown(end).fmt(f)?,
                None => f.write_str(missing)?,
            }
        }
        f.write_str("]")
    }
}
