//! The part of an axis that a picture shows.

use itertools::Itertools;
use num_traits::{One, Signed, ToPrimitive};

use crate::algebra::compare;
use crate::number::{Rational, decimal_or_fraction};
use crate::parametric::Interval;

/// A mark on an axis.
pub(super) struct Tick {
    /// Where it is, from 0 at the low end to 1 at the high end.
    pub(super) share: f64,
    pub(super) label: String,
}

/// A bounded interval of an axis, with `low < high`.
#[derive(Debug)]
pub(super) struct Window {
    pub(super) low: Rational,
    pub(super) high: Rational,
}

impl Window {
    /// The interval, cut off where it is infinite at some distance from the last landmark.
    pub(super) fn new(interval: &Interval, landmarks: impl Iterator<Item = Rational>) -> Self {
        let ends = [interval.lower(), interval.upper()].into_iter().flatten().cloned();
        let extremes = landmarks.chain(ends).minmax_by(compare);
        let (least, greatest) = extremes.into_option().unwrap_or_default();
        let margin = if compare(&least, &greatest).is_eq() {
            least.abs().max(Rational::one())
        } else {
            (&greatest - &least) / Rational::from_integer(2.into())
        };
        Self {
            low: interval.lower().cloned().unwrap_or(least - &margin),
            high: interval.upper().cloned().unwrap_or(greatest + margin),
        }
    }

    /// From 0 at the low end to 1 at the high end.
    pub(super) fn share(&self, value: &Rational) -> f64 {
        ((value - &self.low) / (&self.high - &self.low)).to_f64().unwrap_or(0.0)
    }

    /// Up to 11 round values. `fits` gets the share between two of them and the length of the longest
    /// label, and the finest step that it accepts is taken.
    pub(super) fn ticks(&self, fits: impl Fn(f64, usize) -> bool) -> Vec<Tick> {
        let integer = |value: i32| Rational::from_integer(value.into());
        let span = &self.high - &self.low;
        // The steps are 1, 2 and 5 times the powers of ten, from well below the span.
        let digits =
            (span.numer().bits() as f64 - span.denom().bits() as f64) * std::f64::consts::LOG10_2;
        let steps = (digits as i32 - 3..)
            .flat_map(|power| [1, 2, 5].map(|lead| integer(lead) * integer(10).pow(power)));
        for step in steps.filter(|step| step * integer(10) >= span) {
            let ticks = self.multiples(&step);
            let longest = ticks.iter().map(|tick| tick.label.len()).max().unwrap_or(0);
            if ticks.len() < 2 || fits(ticks[1].share - ticks[0].share, longest) {
                return ticks;
            }
        }
        Vec::new()
    }

    /// A tick at each multiple of the step.
    fn multiples(&self, step: &Rational) -> Vec<Tick> {
        let mut ticks = Vec::new();
        let mut value = (&self.low / step).ceil() * step;
        while value <= self.high {
            ticks.push(Tick { share: self.share(&value), label: decimal(&value) });
            value += step;
        }
        ticks
    }
}

/// A tick has a short decimal form, and a row of them reads best without fractions.
fn decimal(value: &Rational) -> String {
    let exact = decimal_or_fraction(value);
    value
        .to_f64()
        .filter(|_| exact.contains('/') && exact.len() < 12)
        .map_or(exact, |value| value.to_string())
}
