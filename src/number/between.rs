//! A number with few decimal places, well inside an interval.
//!
//! The rule is in [`short_between`] alone, so a point has the same coordinates whichever kind of
//! number it was found in.

use std::cmp::Ordering;

use super::{Big, BigInt, Field, Rational, Ring, Scalar};
use crate::algebra::{Compared, compare};

/// A short number well inside an interval, whose ends may be missing or equal.
pub(crate) fn between<Q: Field>(lower: Option<&Q>, upper: Option<&Q>) -> Q {
    // For an irrational end this is only a fraction near it, so the result is checked below.
    let nearby = |end: &Q| Compared(end.to_rational());
    let Compared(short) =
        short_fraction_between(lower.map(nearby).as_ref(), upper.map(nearby).as_ref());
    let short = Q::from_rational(&short);
    let fits = |end: Option<&Q>, side| end.is_none_or(|end| compare(end, &short) == side);
    if fits(lower, Ordering::Less) && fits(upper, Ordering::Greater) {
        return short;
    }
    // The ends are equal, or irrational.
    match (lower, upper) {
        (Some(lower), Some(upper)) => lower.plus(upper).times(&Q::from_small(1, 2)),
        (Some(lower), None) => lower.plus(&Q::integer(1)),
        (None, Some(upper)) => upper.minus(&Q::integer(1)),
        (None, None) => short,
    }
}

/// The middle of an interval, rounded to the first decimal place that is at most half the width.
/// For a ray it is `⌈lower⌉ + 1` or `⌊upper⌋ - 1`, and for equal ends it is that end.
///
/// The numbers may be scaled: `one` stands for 1. `step_for` gets the width, and gives the greatest
/// of 1, 0.1, 0.01, … that is at most half of it. If it has no such step, the result is `None`.
///
/// No number that is formed exceeds `2·(|end| + one)`, for the end that is farther from zero.
#[inline]
pub(crate) fn short_between<T: Scalar>(
    lower: Option<&T>,
    upper: Option<&T>,
    one: &T,
    step_for: impl FnOnce(&T) -> Option<T>,
) -> Option<T> {
    let floor = |value: &T| value.floor_div(one).times(one);
    let ceiling = |value: &T| floor(&value.negated()).negated();
    Some(match (lower, upper) {
        (None, None) => T::neutral(),
        (Some(lower), None) => ceiling(lower).plus(one),
        (None, Some(upper)) => floor(upper).minus(one),
        (Some(lower), Some(upper)) if lower >= upper => lower.clone(),
        (Some(lower), Some(upper)) => {
            let step = step_for(&upper.minus(lower))?;
            // ⌊middle / step + 1/2⌋
            let steps = lower.plus(upper).plus(&step).floor_div(&step.plus(&step));
            steps.times(&step)
        }
    })
}

/// [`short_between`] in fractions, which have a step for every width.
pub(crate) fn short_fraction_between(lower: Option<&Big>, upper: Option<&Big>) -> Big {
    short_between(lower, upper, &Big::integer(1), |width| Some(decimal_step(width)))
        .expect("there is a step for every width")
}

/// The greatest of 1, 0.1, 0.01, … that is at most half of a positive width. The loop is in
/// integers, since a thin interval takes many rounds and a fraction would be reduced in each.
fn decimal_step(Compared(width): &Big) -> Big {
    // Invariant: half the width is `numerator / denominator` steps of `1 / power`.
    let mut numerator = width.numer().clone();
    let denominator = width.denom() * 2;
    let mut power = BigInt::from(1);
    while numerator < denominator {
        power *= 10;
        numerator *= 10;
    }
    Compared(Rational::new_raw(BigInt::from(1), power))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::parse_rational;

    #[test]
    fn each_kind_of_interval_has_its_short_number() {
        for (lower, upper, expected) in [
            (None, None, "0"),
            (Some("-5/2"), None, "-1"),
            (Some("3"), None, "4"),
            (None, Some("-5/2"), "-4"),
            (Some("1/3"), Some("1/3"), "1/3"),
            (Some("1"), Some("3"), "2"),
            (Some("1"), Some("2"), "1.5"),
            (Some("-3"), Some("0"), "-1"),
            (Some("1/3"), Some("0.34"), "0.337"),
        ] {
            let number = |text: &str| parse_rational(text).unwrap();
            let short = between(lower.map(number).as_ref(), upper.map(number).as_ref());
            assert_eq!(short, number(expected));
        }
    }
}
