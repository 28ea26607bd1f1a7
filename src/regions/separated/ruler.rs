//! The interior point of [`Potentials`] in machine integers, where twelve decimal places suffice.

use num_integer::Integer;

use super::potentials::Potentials;
use crate::algebra::Number;
use crate::linear::Variable;
use crate::number::{Field, Scalar};
use crate::polyhedra::Polytrope;

const PLACES: usize = 12;
/// No number here is larger, so sums of a few are safe.
const MOST: i128 = 1 << 110;

/// A numerator, and a power of ten.
pub(super) type Decimal = (i64, i64);

pub(super) struct Ruler {
    /// The ticks in 1, in 0.1, in 0.01 and so on.
    steps: [i128; PLACES + 1],
    /// The ticks in the unit of the potentials.
    factor: i128,
    /// No potential may be larger.
    longest: u128,
    origins: Vec<i128>,
}

impl Ruler {
    pub(super) fn new<Q: Field>(denominator: i128, origins: &[(Variable, Q)]) -> Option<Self> {
        let finest = 10_i128.pow(PLACES as u32);
        let whole =
            denominator.checked_mul(finest / denominator.gcd(&finest)).filter(|&own| own < MOST)?;
        let ticks = |(_, origin): &(_, Q)| {
            origin
                .to_small()
                .filter(|own| whole % own.1 == 0)
                .and_then(|(top, bottom)| top.checked_mul(whole / bottom))
                .filter(|own| (-MOST..MOST).contains(own))
        };
        let origins = origins.iter().map(ticks).collect::<Option<_>>()?;
        Some(Self {
            steps: std::array::from_fn(|places| whole / 10_i128.pow(places as u32)),
            factor: whole / denominator,
            longest: (MOST / (whole / denominator)) as u128,
            origins,
        })
    }

    /// For each variable that the region's conditions mention, its value.
    pub(super) fn coordinates<T: Scalar>(
        &self,
        potentials: &Potentials<T>,
        polytrope: &Polytrope<T>,
    ) -> Option<Vec<Option<Decimal>>> {
        let (mut coordinates, mut fixed) =
            (vec![None; self.origins.len()], Vec::with_capacity(polytrope.size()));
        let ticks = |bound: &T| match bound.to_number()? {
            Number::Fraction(own, 1) if own.unsigned_abs() <= self.longest => {
                Some(own * self.factor)
            }
            _ => None,
        };
        fixed.push(0);
        for (own, (variable, parent)) in (1..).zip(potentials.needed_variables()) {
            let (mut lower, mut upper) = (i128::MIN, i128::MAX);
            for (other, known) in fixed.iter().enumerate() {
                lower = polytrope
                    .greatest(other, own)
                    .map_or(Some(lower), |bound| Some(lower.max(known - ticks(bound)?)))?;
                upper = polytrope
                    .greatest(own, other)
                    .map_or(Some(upper), |bound| Some(upper.min(known + ticks(bound)?)))?;
            }
            let shift = self.origins[variable] - fixed[parent];
            let (count, places) = if upper == i128::MAX {
                (Integer::div_ceil(&(lower + shift), &self.steps[0]) + 1, 0)
            } else {
                let places = self.steps.iter().position(|step| 2 * step <= upper - lower)?;
                (
                    (lower + upper + 2 * shift + self.steps[places])
                        .div_euclid(2 * self.steps[places]),
                    places,
                )
            };
            fixed.push(Some(count * self.steps[places] - shift).filter(|own| own.abs() < MOST)?);
            coordinates[variable] = Some((count.try_into().ok()?, 10_i64.pow(places as u32)));
        }
        Some(coordinates)
    }
}
