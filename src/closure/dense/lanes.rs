//! Lengths as the narrowest machine numbers in which no sum can overflow.
//!
//! A *lane* is one number of a vector register, so narrower lanes are faster. Infinity is a large
//! number there. Invariant: a path stays within a 16th of the range, and infinity is a quarter of it.
//! So a walk over a missing arc neither overflows nor looks finite.

use std::ops::Add;

use num_traits::ToPrimitive;

use super::{Closure, blocked};
use crate::algebra::{MinPlus, Number, Semiring, Threads};
use crate::control::Pace;
use crate::number::{Rational, Scaled, Width};
use crate::{Control, Error, Result};

/// A machine number with a stand-in for infinity.
trait Machine: Copy + Default + PartialOrd + Add<Output = Self> + Send + Sync {
    const FAR: Self;
}

impl Machine for f64 {
    const FAR: Self = f64::INFINITY;
}

impl Machine for i32 {
    const FAR: Self = Self::MAX / 4;
}

impl Machine for i64 {
    const FAR: Self = Self::MAX / 4;
}

impl Machine for i128 {
    const FAR: Self = Self::MAX / 4;
}

/// (min,+) without a branch.
#[derive(Clone, Copy, PartialEq)]
struct Lane<M>(M);

impl<M: Machine> Semiring for Lane<M> {
    #[inline(always)]
    fn zero() -> Self {
        Self(M::FAR)
    }

    #[inline(always)]
    fn one() -> Self {
        Self(M::default())
    }

    #[inline(always)]
    fn oplus(&self, other: &Self) -> Self {
        Self(if self.0 < other.0 { self.0 } else { other.0 })
    }

    #[inline(always)]
    fn odot(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }

    fn threads() -> Threads<Self> {
        Threads::all()
    }
}

/// The entries, in the type that was chosen.
enum Lanes {
    F64(Vec<Lane<f64>>),
    I32(Vec<Lane<i32>>),
    I64(Vec<Lane<i64>>),
    I128(Vec<Lane<i128>>),
}

/// Evaluates `$body` on the entries, and wraps them up again by `$wrap`.
macro_rules! with_lanes {
    ($lanes:expr, $entries:ident, $wrap:ident => $body:expr) => {
        match $lanes {
            Lanes::F64($entries) => {
                let $wrap = Lanes::F64;
                $body
            }
            Lanes::I32($entries) => {
                let $wrap = Lanes::I32;
                $body
            }
            Lanes::I64($entries) => {
                let $wrap = Lanes::I64;
                $body
            }
            Lanes::I128($entries) => {
                let $wrap = Lanes::I128;
                $body
            }
        }
    };
}

/// The entries of one matrix, or of two.
pub(super) struct Lengths {
    lanes: Lanes,
    size: usize,
    denominator: i128,
}

impl Lengths {
    /// `None` unless all entries are lengths, and small enough.
    pub(super) fn of<'a, S: Semiring + 'a>(
        entries: impl Iterator<Item = &'a S> + Clone,
        size: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut pace = Pace::new(control);
        let lengths = entries.map(S::to_length);
        let lanes = match S::one().to_length() {
            Some(MinPlus::Finite(Number::Float(_))) => {
                let room = f64::MAX / 16.0 / size as f64;
                let lane = |length| match length? {
                    MinPlus::Finite(Number::Float(value)) if value.abs() <= room => {
                        Some(Lane(value))
                    }
                    MinPlus::Infinity => Some(Lane::zero()),
                    MinPlus::Finite(_) => None,
                };
                lengths.map(lane).collect::<Option<_>>().map(|lanes| (Lanes::F64(lanes), 1))
            }
            Some(_) => {
                let mut is_finite = Vec::with_capacity(lengths.size_hint().0);
                let fraction = |length| {
                    pace.advance(1).ok()?;
                    is_finite.push(length != Some(MinPlus::Infinity));
                    match length? {
                        MinPlus::Finite(Number::Fraction(numerator, denominator)) => {
                            Some((numerator, denominator))
                        }
                        MinPlus::Infinity => Some((0, 1)),
                        MinPlus::Finite(_) => None,
                    }
                };
                Scaled::new(lengths.map(fraction)).and_then(|scaled| {
                    Some((narrowest(&scaled, &is_finite, size)?, scaled.denominator))
                })
            }
            None => None,
        };
        control.advance(1)?;
        Ok(lanes.map(|(lanes, denominator)| Self { lanes, size, denominator }))
    }

    pub(super) fn product(self, control: &Control) -> Result<Self> {
        let lanes = with_lanes!(self.lanes, entries, wrap => {
            let (a, b) = entries.split_at(entries.len() / 2);
            wrap(blocked::product(a, b, self.size, control)?)
        });
        Ok(Self { lanes, ..self })
    }

    pub(super) fn star(self, control: &Control) -> Closure<Self> {
        let floats = match &self.lanes {
            Lanes::F64(floats) if floats.iter().any(|float| float.0 < 0.0) => Some(floats.clone()),
            _ => None,
        };
        let star = with_lanes!(self.lanes, entries, wrap => {
            blocked::star(entries, self.size, control)?.map(wrap)
        });
        let lanes = match (star, floats) {
            (Err(_), Some(floats)) => exact_star(&floats, self.size, control)?,
            (lanes, _) => lanes,
        };
        Ok(lanes.map(|lanes| Self { lanes, ..self }))
    }

    /// The entries, back in their own semiring.
    pub(super) fn restored<S: Semiring>(self, control: &Control) -> Result<Vec<S>> {
        let (mut entries, mut pace) =
            (Vec::with_capacity(self.size * self.size), Pace::new(control));
        for place in 0..self.size * self.size {
            pace.advance(1)?;
            let near = |value: i128, far: i128| {
                (value < far / 2).then_some(Number::Fraction(value, self.denominator))
            };
            let length = match &self.lanes {
                Lanes::F64(lanes) => {
                    (lanes[place].0 < f64::FAR).then_some(Number::Float(lanes[place].0))
                }
                Lanes::I32(lanes) => near(lanes[place].0.into(), i32::FAR.into()),
                Lanes::I64(lanes) => near(lanes[place].0.into(), i64::FAR.into()),
                Lanes::I128(lanes) => near(lanes[place].0, i128::FAR),
            };
            let Some(entry) = length.map_or_else(|| Some(S::zero()), S::from_length) else {
                return Err(Error::Overflow);
            };
            entries.push(entry);
        }
        Ok(entries)
    }
}

/// The entries of matrices with `size` rows in the narrowest lanes, if any are wide enough.
fn narrowest(scaled: &Scaled, is_finite: &[bool], size: usize) -> Option<Lanes> {
    fn narrowed<M: Machine>(
        scaled: &Scaled,
        is_finite: &[bool],
        narrow: impl Fn(i128) -> M,
    ) -> Vec<Lane<M>> {
        let lane = |(&value, &is_finite)| Lane(if is_finite { narrow(value) } else { M::FAR });
        scaled.numerators.iter().zip(is_finite).map(lane).collect()
    }
    // A path has fewer arcs than there are rows, and must stay within a 16th of the range.
    match scaled.largest().sum_of(size).sum_of(16).width() {
        Width::I32 => Some(Lanes::I32(narrowed(scaled, is_finite, |value| value as i32))),
        Width::I64 => Some(Lanes::I64(narrowed(scaled, is_finite, |value| value as i64))),
        Width::I128 => Some(Lanes::I128(narrowed(scaled, is_finite, |value| value))),
        Width::Big => None,
    }
}

/// Rounding can make a cycle look negative, so exact numbers have the last word.
fn exact_star(floats: &[Lane<f64>], size: usize, control: &Control) -> Closure<Lanes> {
    let exact = floats
        .iter()
        .map(|float| Rational::from_float(float.0).map_or(MinPlus::Infinity, MinPlus::Finite));
    let rounded = |entry: &MinPlus<Rational>| {
        Lane(entry.finite().and_then(Rational::to_f64).unwrap_or(f64::FAR))
    };
    let star = super::star(&crate::graph::Matrix::from_entries(size, exact.collect()), control)?;
    Ok(star.map(|star| Lanes::F64(star.entries().iter().map(rounded).collect())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_star_is_right_on_both_sides_of_each_threshold() {
        // With two rows, the bound is 32 times the largest entry.
        for (bits, narrow, wide) in
            [(26, Some(32), Some(64)), (58, Some(64), Some(128)), (122, Some(128), None)]
        {
            for (weight, expected) in [((1_i128 << bits) - 1, narrow), (1 << bits, wide)] {
                let [zero, none] = [MinPlus::Finite(0), MinPlus::Infinity];
                let entries = [none, MinPlus::Finite(-weight), none, none];
                let lengths = Lengths::of(entries.iter(), 2, &Control::new()).unwrap();
                let lane_bits = lengths.as_ref().map(|lengths| with_lanes!(&lengths.lanes, lanes, _wrap => 8 * size_of_val(&lanes[0])));
                assert_eq!(lane_bits, expected);
                let matrix = crate::graph::Matrix::from_entries(2, entries.to_vec());
                let star = crate::closure::kleene_star(&matrix).unwrap();
                assert_eq!(star.entries(), [zero, MinPlus::Finite(-weight), none, zero]);
            }
        }
    }
}
