//! Lengths as the narrowest machine numbers in which no sum can overflow.
//!
//! A *lane* is one number of a vector register, so narrower lanes are faster. Infinity is a large
//! number there. In 64ths of the range, the invariant is this: a path is within 4 of zero, a length
//! that is added at its end within 1, and infinity is 16. So a walk that exists is below 6, one over a
//! missing arc is above 6, and a sum of three entries does not overflow.

use std::ops::Add;

use crate::algebra::{MinPlus, Number, Semiring, SemiringOn, Threads};
use crate::control::Pace;
use crate::number::{CommonDenominator, Magnitude, Width};
use crate::{Control, Result};

/// A machine number with a stand-in for infinity.
pub(crate) trait Machine:
    Copy + Default + PartialOrd + Add<Output = Self> + Send + Sync
{
    const FAR: Self;

    /// The length that this number stands for; `None` for infinity.
    fn length(self, denominator: i128) -> Option<Number>;

    /// A length that is small enough to be added at the end of a path.
    fn of_addend(length: Number, denominator: CommonDenominator) -> Option<Self>;
}

impl Machine for f64 {
    const FAR: Self = f64::INFINITY;

    #[inline]
    fn length(self, _: i128) -> Option<Number> {
        (self < Self::FAR).then_some(Number::Float(self))
    }

    fn of_addend(length: Number, _: CommonDenominator) -> Option<Self> {
        match length {
            Number::Float(value) if value.abs() <= f64::MAX / 64.0 => Some(value),
            _ => None,
        }
    }
}

macro_rules! machine_integers {
    ($($int:ty),*) => {$(
        impl Machine for $int {
            const FAR: Self = Self::MAX / 4;

            #[inline]
            fn length(self, denominator: i128) -> Option<Number> {
                (self < Self::MAX / 64 * 6).then_some(Number::Fraction(self.into(), denominator))
            }

            fn of_addend(length: Number, common: CommonDenominator) -> Option<Self> {
                let most = Self::MAX / 64;
                scaled(length, common).filter(|addend| (-most..=most).contains(addend))
            }
        }
    )*};
}

machine_integers!(i32, i64, i128);

/// (min,+) without a branch.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Lane<M>(pub(super) M);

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

impl<M: Machine> Lane<M> {
    /// This length in the semiring that it came from; `None` if it does not fit there.
    #[inline]
    pub(crate) fn restored<S: Clone + PartialEq>(
        self,
        semiring: &impl SemiringOn<S>,
        denominator: i128,
    ) -> Option<S> {
        match self.0.length(denominator) {
            Some(length) => semiring.of_length(length),
            None => Some(semiring.zero()),
        }
    }

    /// A weight that is to be added at the end of a path, if it is small enough.
    pub(crate) fn of_addend<S: Clone + PartialEq>(
        semiring: &impl SemiringOn<S>,
        weight: &S,
        denominator: CommonDenominator,
    ) -> Option<Self> {
        match semiring.to_length(weight)? {
            MinPlus::Finite(length) => M::of_addend(length, denominator).map(Self),
            MinPlus::Infinity => Some(Self::zero()),
        }
    }
}

/// One generic value, in whichever of the four lanes was chosen.
#[derive(Debug, Clone)]
pub(crate) enum ByLane<A, B, C, D> {
    F64(A),
    I32(B),
    I64(C),
    I128(D),
}

/// The type `$container<Lane<M>>`, for any one M.
macro_rules! any_lanes {
    ($container:ident) => {
        $crate::closure::ByLane<
            $container<$crate::closure::Lane<f64>>,
            $container<$crate::closure::Lane<i32>>,
            $container<$crate::closure::Lane<i64>>,
            $container<$crate::closure::Lane<i128>>,
        >
    };
}

/// Evaluates `$body` on the value inside a [`ByLane`]. There `$wrap` makes one of the same lane.
macro_rules! with_lanes {
    ($lanes:expr, $inside:ident $(, $wrap:ident)? => $body:expr) => {
        match $lanes {
            $crate::closure::ByLane::F64($inside) => {
                $(let $wrap = $crate::closure::ByLane::F64;)?
                $body
            }
            $crate::closure::ByLane::I32($inside) => {
                $(let $wrap = $crate::closure::ByLane::I32;)?
                $body
            }
            $crate::closure::ByLane::I64($inside) => {
                $(let $wrap = $crate::closure::ByLane::I64;)?
                $body
            }
            $crate::closure::ByLane::I128($inside) => {
                $(let $wrap = $crate::closure::ByLane::I128;)?
                $body
            }
        }
    };
}

pub(crate) use {any_lanes, with_lanes};

/// A list of lengths, in any one kind of lane.
type Lanes = any_lanes!(Vec);

/// Weights, each times the denominator.
pub(crate) struct Lengths {
    pub(crate) lanes: Lanes,
    pub(crate) denominator: CommonDenominator,
}

impl Lengths {
    /// The weights of arcs between so many nodes, list after list. `None` unless all are lengths, and
    /// small enough.
    pub(crate) fn of<S: Clone + PartialEq>(
        semiring: &impl SemiringOn<S>,
        lists: &[&[S]],
        nodes: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut source = Source { semiring, lists, pace: Pace::new(control) };
        let lengths = match semiring.to_length(&semiring.one()) {
            Some(MinPlus::Finite(Number::Float(_))) => source.floats(nodes),
            Some(_) => source.fractions(nodes),
            None => None,
        };
        control.advance(1)?;
        Ok(lengths)
    }
}

/// Weights on their way into lanes. Its methods also give `None` if the work is stopped.
struct Source<'a, S, R> {
    semiring: &'a R,
    lists: &'a [&'a [S]],
    pace: Pace,
}

/// The weights between two looks at the [`Pace`].
const AT_ONCE: usize = 256;

impl<S: Clone + PartialEq, R: SemiringOn<S>> Source<'_, S, R> {
    fn floats(&mut self, nodes: usize) -> Option<Lengths> {
        let room = f64::MAX / 16.0 / nodes as f64;
        let lanes = self.lanes(|length| match length {
            Number::Float(value) if value.abs() <= room => Some(value),
            _ => None,
        })?;
        Some(Lengths { lanes: ByLane::F64(lanes), denominator: CommonDenominator::ONE })
    }

    /// In the narrowest lanes that are wide enough.
    fn fractions(&mut self, nodes: usize) -> Option<Lengths> {
        let mut common = CommonDenominator::ONE;
        let (mut largest, mut total) = (Magnitude::default(), Magnitude::default());
        for weights in self.lists.iter().flat_map(|list| list.chunks(AT_ONCE)) {
            self.pace.advance(AT_ONCE).ok()?;
            for weight in weights {
                let MinPlus::Finite(length) = self.semiring.to_length(weight)? else { continue };
                let Number::Fraction(numerator, denominator) = length else { return None };
                let size = Magnitude::of(common.include(numerator, denominator, |growth| {
                    largest = largest.times(Magnitude::of(growth));
                    total = total.times(Magnitude::of(growth));
                    Some(())
                })?);
                largest = largest.max(size);
                total = total.plus(size);
            }
        }
        // A path or a cycle has each arc at most once, and must stay within a 16th of the range.
        let lanes = match total.min(largest.sum_of(nodes)).sum_of(16).width() {
            Width::I32 => ByLane::I32(self.lanes(|length| scaled(length, common))?),
            Width::I64 => ByLane::I64(self.lanes(|length| scaled(length, common))?),
            Width::I128 => ByLane::I128(self.lanes(|length| scaled(length, common))?),
            Width::Big => return None,
        };
        Some(Lengths { lanes, denominator: common })
    }

    /// The lane of each weight, if each finite one has a machine number.
    fn lanes<M: Machine>(&mut self, machine: impl Fn(Number) -> Option<M>) -> Option<Vec<Lane<M>>> {
        let mut lanes = Vec::with_capacity(self.lists.iter().map(|list| list.len()).sum());
        for weights in self.lists.iter().flat_map(|list| list.chunks(AT_ONCE)) {
            self.pace.advance(AT_ONCE).ok()?;
            let start = lanes.len();
            lanes.resize(start + weights.len(), Lane::zero());
            for (lane, weight) in lanes[start..].iter_mut().zip(weights) {
                if let MinPlus::Finite(length) = self.semiring.to_length(weight)? {
                    *lane = Lane(machine(length)?);
                }
            }
        }
        Some(lanes)
    }
}

/// The numerator of a length over this denominator, if it is a machine integer.
#[inline]
fn scaled<M: TryFrom<i128>>(length: Number, common: CommonDenominator) -> Option<M> {
    let Number::Fraction(numerator, denominator) = length else { return None };
    common.numerator(numerator, denominator)?.try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Natural;

    #[test]
    fn the_star_is_right_on_both_sides_of_each_threshold() {
        // With one arc, the bound is 16 times its weight.
        for (bits, narrow, wide) in
            [(27, Some(32), Some(64)), (59, Some(64), Some(128)), (123, Some(128), None)]
        {
            for (weight, expected) in [((1_i128 << bits) - 1, narrow), (1 << bits, wide)] {
                for weight in [weight, -weight].map(MinPlus::Finite) {
                    let [zero, none] = [MinPlus::Finite(0), MinPlus::Infinity];
                    let entries = [none, weight, none, none];
                    let lengths = Lengths::of(&Natural, &[&entries], 2, &Control::new());
                    let lane_bits = lengths.unwrap().map(
                        |lengths| with_lanes!(&lengths.lanes, lanes => 8 * size_of_val(&lanes[0])),
                    );
                    assert_eq!(lane_bits, expected);
                    let matrix = crate::graph::Matrix::from_entries(2, entries.to_vec());
                    let star = crate::closure::kleene_star(&matrix).unwrap();
                    assert_eq!(star.entries(), [zero, weight, none, zero]);
                }
            }
        }
    }
}
