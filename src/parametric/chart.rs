//! Affine functions as rows of integers, in coordinates that are not negative.
//!
//! Each variable is counted from an origin, upward or downward. Where the origin is no end of its
//! interval, it *cuts* the space in two, and each orthant is treated by itself.

use itertools::Itertools;

use super::Interval;
use crate::linear::{Affine, Point, Variable};
use crate::number::{
    BigInt, Field, Integer, Integers, Magnitude, Rational, Width, as_rational, reduced,
};
use crate::polyhedra::System;
use crate::{Control, Result, limits};

#[derive(Debug)]
pub(crate) struct Chart {
    variables: Vec<Variable>,
    origins: Vec<Rational>,
    /// Whether each is counted downward.
    flips: Vec<bool>,
    cuts: Vec<usize>,
}

/// Whether each variable is counted downward.
pub(crate) type Orthant = Vec<bool>;

/// Some functions, and then the sides of a domain, each as its value at the origin and its slopes.
#[derive(Debug)]
pub(crate) struct IntegerRows {
    pub(crate) numbers: Integers,
    pub(crate) stride: usize,
    pub(crate) functions: usize,
}

impl Chart {
    /// From a corner of the box where there is one, or else from `inside`.
    pub(crate) fn new<Q: Field>(
        intervals: impl IntoIterator<Item = (Variable, Interval<Q>)>,
        inside: Option<&Point<Q>>,
    ) -> Option<Self> {
        let mut chart = Self {
            variables: Vec::new(),
            origins: Vec::new(),
            flips: Vec::new(),
            cuts: Vec::new(),
        };
        for (place, (variable, interval)) in intervals.into_iter().enumerate() {
            let given = inside.and_then(|point| point.get(&variable));
            let is_cut = given.is_some() || interval.lower().or(interval.upper()).is_none();
            chart.origins.push(as_rational(&given.cloned().unwrap_or_else(|| interval.corner()))?);
            chart.flips.push(!is_cut && interval.lower().is_none());
            chart.cuts.extend(is_cut.then_some(place));
            chart.variables.push(variable);
        }
        Some(chart)
    }

    pub(crate) fn dimension(&self) -> usize {
        self.variables.len()
    }

    pub(crate) fn is_cut(&self) -> bool {
        !self.cuts.is_empty()
    }

    pub(crate) fn first_orthant(&self) -> Orthant {
        self.flips.clone()
    }

    /// For few variables only.
    pub(crate) fn orthants(&self) -> Vec<Orthant> {
        let flipped = |cuts: Vec<&usize>| {
            (0..self.dimension()).map(|axis| self.flips[axis] || cuts.contains(&&axis)).collect()
        };
        self.cuts.iter().powerset().map(flipped).collect()
    }

    /// The rows, counted upward; `None` if the numbers are irrational or too many. The sides have
    /// no variables but the chart's, and hold where their rows are not negative.
    pub(crate) fn rows<'a, Q: Field>(
        &self,
        functions: impl Iterator<Item = &'a Affine<Q>> + Clone,
        sides: &System<Q>,
        control: &Control,
    ) -> Result<Option<IntegerRows>> {
        let (count, stride) = (functions.clone().count(), self.dimension().max(1) + 1);
        if (count + sides.constraints().len()).saturating_mul(stride) > limits::TABLEAU_ENTRIES {
            return Ok(None);
        }
        let origin: Point<Q> =
            self.variables.iter().cloned().zip(self.origins.iter().map(Q::from_rational)).collect();
        let scaled = |functions: &[&Affine<Q>]| {
            let is_moved = self.origins.iter().any(|own| own.sign().is_ne());
            let values: Vec<Q> = functions
                .iter()
                .filter(|_| is_moved)
                .map(|own| own.evaluate(&origin))
                .try_collect()?;
            let number = |place: usize| {
                let (row, column) = (place / stride, place % stride);
                match column.checked_sub(1) {
                    None => Some(values.get(row).unwrap_or(functions[row].constant_term())),
                    Some(axis) => functions[row].coefficient(self.variables.get(axis)?),
                }
            };
            Ok::<_, crate::Error>(
                Integers::new((0..functions.len() * stride).map(number), control)?
                    .map(|(own, _)| own),
            )
        };
        let Some(mut numbers) = scaled(&functions.collect_vec())? else { return Ok(None) };
        // Each side has its own denominator, which keeps the numbers small.
        for side in sides.constraints() {
            numbers = match (numbers, scaled(&[&side.form().negated()])?) {
                (_, None) => return Ok(None),
                (Integers::Small(mut all), Some(Integers::Small(own))) => {
                    all.extend(own);
                    Integers::Small(all)
                }
                (all, Some(own)) => {
                    Integers::Big(all.into_big().into_iter().chain(own.into_big()).collect())
                }
            };
        }
        Ok(Some(IntegerRows { numbers, stride, functions: count }))
    }

    /// A positive multiple of the function that has this row in the orthant.
    pub(crate) fn function(&self, row: Vec<BigInt>, orthant: &Orthant) -> Affine {
        let mut row = row.into_iter().map(Rational::from);
        let constant = row.next().unwrap_or_default();
        let slopes = row
            .zip(orthant)
            .map(|(slope, &is_flipped)| if is_flipped { -slope } else { slope })
            .collect_vec();
        let constant = slopes
            .iter()
            .zip(&self.origins)
            .fold(constant, |sum, (slope, origin)| sum.minus(&slope.times(origin)));
        Affine::new(constant, self.variables.iter().cloned().zip(slopes))
    }

    /// The point on a ray `(t, y)` of the orthant with `t > 0`.
    pub(crate) fn point<Q: Field>(&self, ray: &[BigInt], orthant: &Orthant) -> Point<Q> {
        let value = |axis: usize| {
            let step = reduced(ray[axis + 1].clone(), ray[0].clone());
            Q::from_rational(&self.origins[axis].minus(&if orthant[axis] { step } else { -step }))
        };
        self.variables.iter().cloned().zip((0..self.dimension()).map(value)).collect()
    }
}

/// A row, as it is in the orthant.
pub(crate) fn reflected<'a, T: Integer>(
    row: &'a [T],
    orthant: &'a [bool],
) -> impl Iterator<Item = T> + 'a {
    let flips = std::iter::once(&false).chain(orthant).chain(std::iter::repeat(&false));
    row.iter()
        .zip(flips)
        .map(|(own, &is_flipped)| if is_flipped { -own.clone() } else { own.clone() })
}

impl IntegerRows {
    /// Goes over to big integers unless all fits: a few sums along paths, and the determinants of
    /// such sums. `tail` gives the node that a function's arc leaves.
    pub(crate) fn widen_for(
        mut self,
        nodes: usize,
        tail: impl Fn(usize) -> usize,
        has_determinants: bool,
    ) -> Self {
        let Integers::Small(numbers) = &self.numbers else { return self };
        let (functions, sides) = numbers.split_at(self.functions * self.stride);
        let of_column = |column: usize| {
            let mut largest_leaving = vec![0; nodes];
            for (arc, number) in functions.iter().skip(column).step_by(self.stride).enumerate() {
                largest_leaving[tail(arc)] = number.abs().max(largest_leaving[tail(arc)]);
            }
            // A path leaves each node once at most, and a slack is an arc and two paths.
            let slack = Magnitude::total(&largest_leaving).sum_of(3);
            let sides = sides.iter().skip(column).step_by(self.stride);
            sides.map(|&number| Magnitude::of(number)).fold(slack, Magnitude::max)
        };
        let columns = (0..self.stride).map(of_column).collect_vec();
        // A determinant of up to five rows sums 5! products, with a factor from each column.
        let product = columns.iter().copied().fold(Magnitude::of(1), Magnitude::times);
        let determinants_fit = !has_determinants || product.sum_of(2 * 120).fits(Width::I128);
        if !determinants_fit || !columns.into_iter().all(Integers::are_small) {
            self.numbers = Integers::Big(self.numbers.into_big());
        }
        self
    }
}
