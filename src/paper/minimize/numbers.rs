//! The passes that make numbers smaller.
//!
//! Which path is shortest depends on how sums compare. So often no number can move alone, while
//! several can move together. Such moves concern the *lengths*: the constants and the finite bounds.
//! A coefficient has no unit, and moves only alone.

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::SMALL;
use super::descent::Descent;
use super::place::{Place, rewritten, whole_part};
use crate::Result;
use crate::algebra::{Compared, compare};
use crate::number::{BigInt, Field, Rational, as_rational, common_denominator, make_primitive};
use crate::parametric::Network;

/// Pairs are tried only among so many lengths, since their number is quadratic.
const MOST_FOR_PAIRS: usize = 40;

/// Which way a number moves.
#[derive(Clone, Copy, PartialEq)]
enum Shift {
    Up,
    Down,
}

impl Shift {
    fn toward_zero<Q: Field>(value: &Q) -> Self {
        if value.sign().is_lt() { Self::Up } else { Self::Down }
    }
}

/// Tries to replace all lengths at once: by their ranks, and by rounded multiples.
pub(super) fn replace_all<Q: Field>(descent: &mut Descent<'_, Q>) -> Result<()> {
    let (places, values): (Vec<_>, Vec<_>) = nonzero_lengths(descent.network()).into_iter().unzip();
    let mut attempt = |values: Vec<Q>| {
        descent.attempt(|network| rewritten(network, places.iter().cloned().zip(values)))
    };
    if attempt(ranks(&values))? {
        return Ok(());
    }

    // The greatest length becomes `top`, until there is room for the exact ratios.
    let fractions = values.iter().map(Q::to_rational).collect_vec();
    let exact = coprime_integers(&fractions);
    let greatest = exact.iter().map(Signed::abs).max().unwrap_or_default();
    let mut top = BigInt::one();
    while top < greatest {
        let rounded = |value: &BigInt| Rational::new(value * &top, greatest.clone()).round();
        if attempt(exact.iter().map(|value| Q::from_rational(&rounded(value))).collect())? {
            return Ok(());
        }
        top = if top < SMALL.into() { top + 1 } else { top * 2 };
    }
    attempt(exact.into_iter().map(from_integer).collect())?;
    Ok(())
}

/// Tries the shifts that keep many differences between sums as they are.
pub(super) fn shift_groups<Q: Field>(descent: &mut Descent<'_, Q>) -> Result<()> {
    // A potential at one node changes no cycle, and all paths between two given nodes alike.
    for node in descent.network().graph().nodes() {
        for (entering, leaving) in [(Shift::Up, Shift::Down), (Shift::Down, Shift::Up)] {
            let mut group = Vec::new();
            for arc in descent.network().graph().arcs() {
                if (arc.head() == node) != (arc.tail() == node) {
                    let way = if arc.head() == node { entering } else { leaving };
                    group.push((Place::Constant(arc.id()), way));
                }
            }
            shift(descent, &group)?;
        }
    }

    // Moving all lengths beyond a gap narrows that gap, and keeps their order.
    let mut lengths = nonzero_lengths(descent.network());
    lengths.sort_by_cached_key(|(_, value)| absolute(value));
    let group = toward_zero(&lengths);
    for start in 0..lengths.len() {
        if start == 0 || absolute(&lengths[start - 1].1) < absolute(&lengths[start].1) {
            shift(descent, &group[start..])?;
        }
    }
    Ok(())
}

/// Tries to take the same amount off two lengths, as on the two sides of a comparison.
pub(super) fn shift_pairs<Q: Field>(descent: &mut Descent<'_, Q>) -> Result<()> {
    let lengths = toward_zero(&nonzero_lengths(descent.network()));
    if lengths.len() <= MOST_FOR_PAIRS {
        for pair in lengths.into_iter().combinations(2) {
            shift(descent, &pair)?;
        }
    }
    Ok(())
}

/// Tries each number alone: at the simpler integers, and else by bisection.
pub(super) fn lower_each<Q: Field>(descent: &mut Descent<'_, Q>) -> Result<()> {
    'places: for place in Place::all(descent.network()) {
        let value = place.value(descent.network()).cloned();
        for simpler in simpler_integers(value.as_ref()) {
            if descent.attempt(|network| rewritten(network, [(place.clone(), simpler)]))? {
                continue 'places;
            }
        }
        if let Some(value) = value
            && whole_part(&value) > SMALL.into()
        {
            shift(descent, &[(place, Shift::toward_zero(&value))])?;
        }
    }
    Ok(())
}

/// The integers to try in place of a number, or of an infinite bound. Negative ones come late.
fn simpler_integers<Q: Field>(value: Option<&Q>) -> Vec<Q> {
    let mut integers = (0..=SMALL).chain((-SMALL..0).rev()).map(BigInt::from).collect_vec();
    if let Some(value) = value {
        let nearby = value.to_rational();
        if nearby.is_integer() && as_rational(value).is_some() {
            let size = whole_part(value);
            integers.retain(|integer| integer.abs() < size);
            if nearby.is_negative() {
                integers.push(size);
            }
        } else {
            // An infinitesimal may put the value on either side of an integer `nearby`.
            let is_below = compare(value, &Q::from_rational(&nearby.floor())).is_lt();
            let floor = nearby.floor().to_integer() - i32::from(is_below);
            integers.extend([floor.clone(), floor + 1]);
        }
    }
    integers.into_iter().unique().map(from_integer).collect()
}

/// Moves all numbers of the group by the same amount, as far as bisection finds. None changes sign.
fn shift<Q: Field>(descent: &mut Descent<'_, Q>, group: &[(Place, Shift)]) -> Result<()> {
    let Some(most) = room(descent.network(), group) else { return Ok(()) };
    for exponent in (0..most.bits()).rev() {
        let step = BigInt::one() << exponent;
        descent.attempt(|network| {
            if room(network, group)? < step {
                return None;
            }
            let step: Q = from_integer(step);
            let mut changes = Vec::new();
            for (place, way) in group {
                let value = place.value(network)?;
                let moved = if *way == Shift::Up { value.plus(&step) } else { value.minus(&step) };
                changes.push((place.clone(), moved));
            }
            rewritten(network, changes)
        })?;
    }
    Ok(())
}

/// How far the group can move until a number would pass zero; `None` if none moves toward it.
fn room<Q: Field>(network: &Network<Q>, group: &[(Place, Shift)]) -> Option<BigInt> {
    let distance = |(place, way): &(Place, Shift)| {
        let value = place.value(network)?;
        (*way == Shift::toward_zero(value)).then(|| whole_part(value))
    };
    group.iter().filter_map(distance).min()
}

fn nonzero_lengths<Q: Field>(network: &Network<Q>) -> Vec<(Place, Q)> {
    let mut lengths = Vec::new();
    for place in Place::all(network) {
        if !matches!(place, Place::Coefficient(..))
            && let Some(value) = place.value(network)
            && value.sign().is_ne()
        {
            lengths.push((place, value.clone()));
        }
    }
    lengths
}

fn toward_zero<Q: Field>(lengths: &[(Place, Q)]) -> Vec<(Place, Shift)> {
    lengths.iter().map(|(place, value)| (place.clone(), Shift::toward_zero(value))).collect()
}

/// For each value its sign, times the rank of its absolute value, counted from 1.
fn ranks<Q: Field>(values: &[Q]) -> Vec<Q> {
    let sizes = values.iter().map(absolute).sorted().dedup().collect_vec();
    let rank = |value: &Q| {
        let size = absolute(value);
        let rank = sizes.partition_point(|other| *other <= size) as i64;
        Q::integer(if value.sign().is_lt() { -rank } else { rank })
    };
    values.iter().map(rank).collect()
}

/// The least positive multiple of the vector that consists of integers.
fn coprime_integers(fractions: &[Rational]) -> Vec<BigInt> {
    let denominator = common_denominator(fractions);
    let cleared = |fraction: &Rational| fraction.numer() * (&denominator / fraction.denom());
    let mut integers = fractions.iter().map(cleared).collect_vec();
    // The fractions next to infinitesimals are all zero.
    if !integers.iter().all(Zero::is_zero) {
        make_primitive(&mut integers);
    }
    integers
}

fn absolute<Q: Field>(value: &Q) -> Compared<Q> {
    Compared(if value.sign().is_lt() { value.negated() } else { value.clone() })
}

fn from_integer<Q: Field>(value: BigInt) -> Q {
    Q::from_rational(&value.into())
}
