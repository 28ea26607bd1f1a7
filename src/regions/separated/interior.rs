//! A point with short coordinates in the relative interior of a cell that is a polytrope.
//!
//! The potentials are fixed in turn. The Kleene star S holds the shadow of the polytrope in any set
//! of potentials, so once the earlier ones are fixed, π_a has exactly the range
//!
//! ```text
//! max { π_b - S_ba : b < a }  ≤  π_a  ≤  min { π_b + S_ab : b < a }.
//! ```
//!
//! Invariant: the potentials so far are in the relative interior of their shadow. The coordinates
//! are those of `docs/algorithms.md`, "Cells are polytropes".

use super::potentials::Potentials;
use crate::algebra::{self, Compared, Number};
use crate::linear::{Point, Variable};
use crate::number::{
    Big, Field, Magnitude, Rational, Ring, Scalar, Scaled, Width, Word, short_between,
    short_fraction_between,
};
use crate::parametric::Separated;
use crate::polyhedra::Polytrope;
use crate::regions::Instance;
use crate::{Control, Result};

/// The decimal places that [`Ticks`] have.
const PLACES: usize = 12;

/// For each variable, its value less its origin. `None` for one that no condition mentions, which
/// stays at the centre of the box.
type Offsets<S> = Vec<Option<S>>;

/// The point of one polytrope, in O(k²) operations for k potentials.
pub(in crate::regions) fn interior_point<T: Scalar, Q: Field>(
    potentials: &Potentials<T>,
    polytrope: &Polytrope<T>,
    instance: &Instance<Q>,
    control: &Control,
) -> Result<Point<Q>> {
    control.advance(polytrope.size() as u64 - 1)?;
    let mut point = instance.centre().clone();
    let mut mover = PointMover::new(potentials.graph(), &instance.origins);
    mover.move_into(&mut point, potentials, polytrope, instance, control)?;
    Ok(point)
}

/// Moves one point from cell to cell, and writes only the coordinates that change.
pub(super) struct PointMover {
    /// `None` if machine integers are not safe for this network.
    ticks: Option<Ticks>,
    /// The offsets that the point has, unless they were found in fractions.
    written: Option<Offsets<Word<i128>>>,
}

impl PointMover {
    /// For a point that starts at the centre of the box.
    pub(super) fn new<T, Q: Field>(graph: &Separated<T>, origins: &[(Variable, Q)]) -> Self {
        Self { ticks: Ticks::new(graph, origins), written: Some(vec![None; origins.len()]) }
    }

    /// `point` must be as the last call has left it.
    pub(super) fn move_into<T: Scalar, Q: Field>(
        &mut self,
        point: &mut Point<Q>,
        potentials: &Potentials<T>,
        polytrope: &Polytrope<T>,
        instance: &Instance<Q>,
        control: &Control,
    ) -> Result<()> {
        let coordinates = point.values_mut().zip(instance.centre()).enumerate();
        if let Some(ticks) = &self.ticks
            && let Ok(offsets) = ticks.offsets(potentials, polytrope)
        {
            for (variable, (value, (_, centre))) in coordinates {
                let offset = offsets[variable];
                if self.written.as_ref().is_none_or(|written| written[variable] != offset) {
                    *value = match offset {
                        Some(offset) => ticks.value(variable, offset),
                        None => centre.clone(),
                    };
                }
            }
            self.written = Some(offsets);
        } else {
            let offsets = offsets_in_fractions(potentials, polytrope, &instance.origins, control)?;
            for (variable, (value, (_, centre))) in coordinates {
                let (_, origin) = &instance.origins[variable];
                *value = match &offsets[variable] {
                    Some(Compared(offset)) => origin.plus(&Q::from_rational(offset)),
                    None => centre.clone(),
                };
            }
            self.written = None;
        }
        Ok(())
    }
}

/// Fixes the potentials in turn, in numbers of the type `S`.
///
/// `convert` takes an entry of the star to such a number. `choose` gets the ends of the range of a
/// variable, and picks its value. Its first error ends the work.
#[inline]
fn fix_in_turn<T: Scalar, S: Scalar, E>(
    potentials: &Potentials<T>,
    polytrope: &Polytrope<T>,
    origins: &[S],
    convert: impl Fn(&T) -> S,
    choose: impl Fn(Option<&S>, Option<&S>) -> std::result::Result<S, E>,
) -> std::result::Result<Offsets<S>, E> {
    let star = |a, b| polytrope.greatest(a, b).map(&convert);
    let mut offsets = vec![None; origins.len()];
    let mut fixed = Vec::with_capacity(polytrope.size());
    fixed.push(S::neutral());
    for (variable, parent) in potentials.needed_variables() {
        let a = fixed.len();
        let lower = algebra::greatest((0..a).filter_map(|b| Some(fixed[b].minus(&star(b, a)?))));
        let upper = algebra::least((0..a).filter_map(|b| Some(fixed[b].plus(&star(a, b)?))));

        // It is the variable that should be short, and that is origin + π_a - π_parent.
        let shift = origins[variable].minus(&fixed[parent]);
        let shifted = |end: Option<S>| end.map(|end| end.plus(&shift));
        let value = choose(shifted(lower).as_ref(), shifted(upper).as_ref())?;
        fixed.push(value.minus(&shift));
        offsets[variable] = Some(value.minus(&origins[variable]));
    }
    Ok(offsets)
}

/// An irrational origin is replaced by a nearby fraction. That only affects the rounding, since the
/// range of an offset does not depend on the origin.
fn offsets_in_fractions<T: Scalar, Q: Field>(
    potentials: &Potentials<T>,
    polytrope: &Polytrope<T>,
    origins: &[(Variable, Q)],
    control: &Control,
) -> Result<Offsets<Big>> {
    let origins: Vec<Big> =
        origins.iter().map(|(_, origin)| Compared(origin.to_rational())).collect();
    let denominator = potentials.graph().denominator;
    let convert = |bound: &T| Compared(bound.unscaled::<Rational>(denominator));
    fix_in_turn(potentials, polytrope, &origins, convert, |lower, upper| {
        control.advance(1)?;
        Ok(short_fraction_between(lower, upper))
    })
}

/// The range of a variable is too thin for twelve decimal places.
struct TooThin;

/// Fixed-point numbers. A *tick* divides the weights, the origins and the twelfth decimal place.
struct Ticks {
    /// The ticks in 1, in 0.1, in 0.01 and so on.
    steps: [Word<i128>; PLACES + 1],
    /// The ticks in the unit of the star, which is 1 over the network's denominator.
    per_unit: i128,
    origins: Vec<Word<i128>>,
}

impl Ticks {
    /// `None` unless an `i128` holds every number that [`fix_in_turn`] can form for this network.
    fn new<T, Q: Field>(graph: &Separated<T>, origins: &[(Variable, Q)]) -> Option<Self> {
        let last_place = Some((1, 10_i128.pow(PLACES as u32)));
        let unit = Some((1, graph.denominator));
        let fractions = origins.iter().map(|(_, origin)| origin.to_small());
        let mut scaled = Scaled::new([last_place, unit].into_iter().chain(fractions))?;
        scaled.numerators.drain(..2);
        let one = scaled.denominator;
        let per_unit = one / graph.denominator;

        // A potential is within an entry of the star of an earlier one, plus 2 if its range is a
        // ray. An end of a variable's range has two potentials, an entry and an origin.
        let entry = graph.magnitude.times(Magnitude::of(per_unit));
        let potential = entry.plus(Magnitude::of(one).sum_of(2)).sum_of(origins.len());
        let end = potential.sum_of(2).plus(entry).plus(scaled.largest());
        let when_rounding = end.plus(Magnitude::of(one)).sum_of(2);
        if !when_rounding.fits(Width::I128) {
            return None;
        }
        let steps = std::array::from_fn(|places| Word(one / 10_i128.pow(places as u32)));
        Some(Self { steps, per_unit, origins: scaled.into_ring() })
    }

    fn offsets<T: Scalar>(
        &self,
        potentials: &Potentials<T>,
        polytrope: &Polytrope<T>,
    ) -> std::result::Result<Offsets<Word<i128>>, TooThin> {
        let convert = |bound: &T| match bound.to_number() {
            Some(Number::Fraction(units, 1)) => Word(units * self.per_unit),
            _ => unreachable!("a network of known magnitude is in machine integers"),
        };
        let step_for =
            |width: &Word<i128>| self.steps.iter().copied().find(|step| step.multiple(2) <= *width);
        fix_in_turn(potentials, polytrope, &self.origins, convert, |lower, upper| {
            short_between(lower, upper, &self.steps[0], step_for).ok_or(TooThin)
        })
    }

    /// The origin of a variable plus an offset. The sum is taken in ticks, which saves a gcd.
    fn value<Q: Field>(&self, variable: usize, Word(offset): Word<i128>) -> Q {
        let (Word(origin), Word(one)) = (self.origins[variable], self.steps[0]);
        Q::from_small(origin + offset, one)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Direction;
    use crate::number::with_width;
    use crate::parametric::{Arithmetic, Network};
    use crate::regions::separated::trees;

    /// The point of each region toward `t`, and whether it was found in ticks. One point is moved
    /// through all regions, and must each time be what fractions alone give.
    fn points(text: &str) -> Vec<(Point, bool)> {
        let network: Network = text.parse().unwrap();
        let instance = Instance::new(&network, None, Direction::Toward, Arithmetic::I64);
        let separated = instance.separated.as_ref().unwrap();
        let target = network.graph().node("t").unwrap();
        let control = &Control::new();
        let mut mover = with_width!(separated, graph => PointMover::new(graph, &instance.origins));
        let mut point = instance.centre().clone();
        let mut found = Vec::new();
        for tree in trees(separated, target, control).unwrap() {
            let mut expected = instance.centre().clone();
            with_width!(separated, graph => {
                let cell = Potentials::new(graph, &tree.unwrap());
                let polytrope = cell.polytrope(control).unwrap().unwrap();
                mover.move_into(&mut point, &cell, &polytrope, &instance, control).unwrap();
                let mut in_fractions = PointMover { ticks: None, written: None };
                in_fractions.move_into(&mut expected, &cell, &polytrope, &instance, control).unwrap();
            });
            assert_eq!(point, expected);
            found.push((point.clone(), mover.written.is_some()));
        }
        found
    }

    /// The regions are `x ≤ wall` and `x ≥ wall`.
    fn points_beside(wall: impl std::fmt::Display) -> Vec<(Point, bool)> {
        points(&format!("a t x \n a t {wall}"))
    }

    fn at(x: impl std::fmt::Display) -> Point {
        format!("x={x}").parse().unwrap()
    }

    #[test]
    fn the_longest_numbers_in_ticks_and_the_shortest_in_fractions_are_rounded_alike() {
        let (mut in_ticks, mut in_fractions) = (2_i128, 1 << 100);
        while in_fractions - in_ticks > 1 {
            let wall = in_ticks.midpoint(in_fractions);
            let (_, is_in_ticks) = points_beside(wall)[0];
            if is_in_ticks {
                in_ticks = wall;
            } else {
                in_fractions = wall;
            }
        }
        assert!(in_ticks > i128::from(i64::MAX));
        for (wall, is_in_ticks) in [(in_ticks, true), (in_fractions, false)] {
            let expected = [(at((wall + 1) / 2), is_in_ticks), (at(wall + 1), is_in_ticks)];
            assert_eq!(points_beside(wall), expected);
        }
    }

    #[test]
    fn a_thirteenth_place_is_left_to_fractions() {
        let ray = (at(2), true);
        assert_eq!(points_beside("0.000000000002"), [(at("0.000000000001"), true), ray.clone()]);
        assert_eq!(points_beside("0.000000000001"), [(at("0.0000000000005"), false), ray]);
    }

    #[test]
    fn ticks_divide_origins_that_the_weights_do_not_show() {
        let found = points("a t x - 1/3 \n a t 2 \n b a y \n b t 7/2 \n x in [1/3, inf]");
        assert_eq!(found.len(), 4);
        assert!(found.iter().all(|&(_, is_in_ticks)| is_in_ticks));
    }
}
