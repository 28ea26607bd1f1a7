//! Whether all subsets of some numbers have different sums, which is what generic weights need.
//!
//! Two subsets have the same sum exactly if Σ εᵢ·aᵢ = 0 for some signs εᵢ in {0, 1, −1}, not all 0.
//! The test meets in the middle: it looks for a signed sum of one half of the numbers that cancels
//! one of the other half. For c numbers that takes about 3^(c/2) steps.

use std::collections::HashMap;

use itertools::{Itertools, iproduct};

use super::hypotheses::{GENERIC_NUMBERS, Hypothesis};
use crate::algebra::{Semigroup, compare};
use crate::control::Pace;
use crate::number::{BigInt, Rational, bytes, common_denominator, decimal_or_fraction};
use crate::{Control, Result, limits};

/// The digits, in base 3, for a number that is added or subtracted. With 0 it is left out.
const ADDED: usize = 1;
const SUBTRACTED: usize = 2;

/// That no two subsets have the same sum. It is unknown if there are too many numbers to try.
pub(super) fn distinct_subset_sums(
    mut numbers: Vec<Rational>,
    control: &Control,
) -> Result<Hypothesis> {
    // The cases that need no search.
    numbers.sort_by(compare);
    if let Some([number, _]) = numbers.iter().array_windows().find(|[a, b]| compare(*a, b).is_eq())
    {
        return Ok(Hypothesis::Fails(format!("{} occurs twice", decimal_or_fraction(number))));
    }
    if numbers.contains(&Rational::default()) {
        return Ok(Hypothesis::Fails("one of the numbers is 0".into()));
    }
    if is_superincreasing(&numbers) {
        return Ok(Hypothesis::Holds);
    }

    // The test keeps 3^(count/2) sums, each as long as all the numbers together.
    let fits = |&count: &usize| {
        3_usize.pow(count as u32 / 2) * numbers[..count].iter().map(bytes).sum::<usize>()
            <= limits::EXPANSION
    };
    let most = (0..=numbers.len().min(GENERIC_NUMBERS)).take_while(fits).last().unwrap_or(0);
    // The smallest numbers first, among which a witness is quick to find.
    for count in (1..=most).filter(|&count| count % 8 == 0 || count == most) {
        if let Some(signs) = cancelling_signs(&numbers[..count], control)? {
            return Ok(Hypothesis::Fails(equation(&numbers[..count], signs)));
        }
    }
    if numbers.len() > most {
        return Ok(Hypothesis::Unknown(format!(
            "there are {} numbers, and the test is exact up to {most}",
            numbers.len()
        )));
    }
    Ok(Hypothesis::Holds)
}

/// Whether each number exceeds the sum of those before it.
fn is_superincreasing(numbers: &[Rational]) -> bool {
    let mut sum = Rational::default();
    for number in numbers {
        if compare(number, &sum).is_le() {
            return false;
        }
        sum = sum.plus(number);
    }
    true
}

/// Signs, not all 0, with which the numbers sum to 0. Digit i in base 3 is that of number i.
fn cancelling_signs(numbers: &[Rational], control: &Control) -> Result<Option<usize>> {
    let denominator = common_denominator(numbers);
    let (left, right) = numbers.split_at(numbers.len() / 2);
    let mut signs_by_sum = HashMap::new();
    let mut pace = Pace::new(control);
    for (left_signs, sum) in signed_sums(left, &denominator, control)?.into_iter().enumerate() {
        pace.advance(1)?;
        signs_by_sum.insert(sum, left_signs);
    }
    for (right_signs, sum) in signed_sums(right, &denominator, control)?.into_iter().enumerate() {
        if let Some(left_signs) = signs_by_sum.get(&-sum) {
            let signs = left_signs + right_signs * 3_usize.pow(left.len() as u32);
            if signs != 0 {
                return Ok(Some(signs));
            }
        }
    }
    Ok(None)
}

/// Each signed sum times `denominator`, at the place that its signs spell in base 3.
fn signed_sums(
    numbers: &[Rational],
    denominator: &BigInt,
    control: &Control,
) -> Result<Vec<BigInt>> {
    let mut sums = vec![BigInt::ZERO];
    let mut pace = Pace::new(control);
    for number in numbers {
        let scaled = denominator / number.denom() * number.numer();
        for (sign, place) in iproduct!([1, -1], 0..sums.len()) {
            pace.advance(1)?;
            sums.push(&sums[place] + &scaled * sign);
        }
    }
    Ok(sums)
}

/// The two equal sums, as in `3 = 1 + 2`.
fn equation(numbers: &[Rational], signs: usize) -> String {
    let side = |digit| {
        let chosen =
            (0..).zip(numbers).filter(|(place, _)| signs / 3_usize.pow(*place) % 3 == digit);
        let sum = chosen.map(|(_, number)| decimal_or_fraction(number)).join(" + ");
        if sum.is_empty() { "0".into() } else { sum }
    };
    format!("{} = {}", side(ADDED), side(SUBTRACTED))
}
