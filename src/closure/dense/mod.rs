//! Products and stars of dense matrices. One blocked algorithm serves every semiring, and lengths
//! are rescaled to machine numbers on their way to it.

mod blocked;

use num_traits::ToPrimitive;

use super::lanes::{ByLane, Lane, Lengths, Machine, with_lanes};
use crate::algebra::{MinPlus, Natural, Semiring};
use crate::control::Pace;
use crate::graph::Matrix;
use crate::number::Rational;
use crate::{Control, Error, Result};

/// The star, or else the first pivot whose cycles through smaller nodes have none.
pub(super) type Closure<M> = Result<Result<M, usize>>;

pub(super) fn product<S: Semiring>(
    a: &Matrix<S>,
    b: &Matrix<S>,
    control: &Control,
) -> Result<Matrix<S>> {
    let size = a.size();
    // A product adds two entries, also where there is one row.
    let both = [a.entries(), b.entries()];
    let entries = match Lengths::of(&Natural, &both, size.max(2), control)? {
        Some(lengths) => restored(&product_of_lengths(lengths, size, control)?, control)?,
        None => blocked::product(a.entries(), b.entries(), size, control)?,
    };
    Ok(Matrix::from_entries(size, entries))
}

pub(super) fn star<S: Semiring>(matrix: &Matrix<S>, control: &Control) -> Closure<Matrix<S>> {
    let size = matrix.size();
    let entries = match Lengths::of(&Natural, &[matrix.entries()], size, control)? {
        Some(lengths) => match star_of_lengths(lengths, size, control)? {
            Ok(star) => Ok(restored(&star, control)?),
            Err(pivot) => Err(pivot),
        },
        None => blocked::star(matrix.entries().to_vec(), size, control)?,
    };
    Ok(entries.map(|entries| Matrix::from_entries(size, entries)))
}

/// The product of the first half of the lengths with the second.
fn product_of_lengths(lengths: Lengths, size: usize, control: &Control) -> Result<Lengths> {
    let lanes = with_lanes!(lengths.lanes, entries, wrap => {
        let (a, b) = entries.split_at(entries.len() / 2);
        wrap(blocked::product(a, b, size, control)?)
    });
    Ok(Lengths { lanes, ..lengths })
}

fn star_of_lengths(lengths: Lengths, size: usize, control: &Control) -> Closure<Lengths> {
    let floats = match &lengths.lanes {
        ByLane::F64(floats) if floats.iter().any(|float| float.0 < 0.0) => Some(floats.clone()),
        _ => None,
    };
    let star = with_lanes!(lengths.lanes, entries, wrap => {
        blocked::star(entries, size, control)?.map(wrap)
    });
    let lanes = match (star, floats) {
        (Err(_), Some(floats)) => exact_star(&floats, size, control)?.map(ByLane::F64),
        (lanes, _) => lanes,
    };
    Ok(lanes.map(|lanes| Lengths { lanes, ..lengths }))
}

/// Rounding can make a cycle look negative, so exact numbers have the last word.
fn exact_star(floats: &[Lane<f64>], size: usize, control: &Control) -> Closure<Vec<Lane<f64>>> {
    let exact = floats
        .iter()
        .map(|float| Rational::from_float(float.0).map_or(MinPlus::Infinity, MinPlus::Finite));
    let rounded = |entry: &MinPlus<Rational>| {
        Lane(entry.finite().and_then(Rational::to_f64).unwrap_or(f64::FAR))
    };
    let star = star(&Matrix::from_entries(size, exact.collect()), control)?;
    Ok(star.map(|star| star.entries().iter().map(rounded).collect()))
}

/// The lengths, back in their own semiring.
fn restored<S: Semiring>(lengths: &Lengths, control: &Control) -> Result<Vec<S>> {
    let count = with_lanes!(&lengths.lanes, lanes => lanes.len());
    let (mut entries, mut pace) = (Vec::with_capacity(count), Pace::new(control));
    for place in 0..count {
        pace.advance(1)?;
        let entry = with_lanes!(&lengths.lanes, lanes => lanes[place].restored(&Natural, lengths.denominator.get()));
        let Some(entry) = entry else { return Err(Error::Overflow) };
        entries.push(entry);
    }
    Ok(entries)
}
