//! Sends matrices of plain numbers to the blocked kernel, where no sum can overflow.

use std::any::Any;

use num_traits::ToPrimitive;

use super::blocked::{Grid, Lane};
use super::floyd_warshall::semiring_star;
use super::negative_cycle;
use crate::algebra::{MinPlus, Monoid, Real};
use crate::graph::Matrix;
use crate::number::{Field, Rational, Word, rescale};
use crate::{Error, Result};

type Star<W> = Result<Matrix<MinPlus<W>>>;

/// The star, if `S` is a type that the kernel serves.
pub(super) fn star<S: 'static>(matrix: &Matrix<S>) -> Option<Result<Matrix<S>>> {
    let star = as_type(matrix, reals)
        .or_else(|| as_type(matrix, fractions::<Rational>))
        .or_else(|| as_type(matrix, integers::<i64>))
        .or_else(|| as_type(matrix, integers::<i32>))
        .or_else(|| as_type(matrix, words));
    #[cfg(feature = "malachite")]
    let star = star.or_else(|| as_type(matrix, fractions::<malachite::Rational>));
    star
}

fn as_type<S: 'static, W: 'static>(
    matrix: &Matrix<S>,
    star: fn(&Matrix<MinPlus<W>>) -> Option<Star<W>>,
) -> Option<Result<Matrix<S>>> {
    let result: Box<dyn Any> = Box::new(star((matrix as &dyn Any).downcast_ref()?)?);
    result.downcast().ok().map(|result| *result)
}

fn finite<W>(matrix: &Matrix<MinPlus<W>>) -> impl Iterator<Item = &W> {
    matrix.entries().iter().filter_map(MinPlus::finite)
}

fn reals(matrix: &Matrix<MinPlus<Real>>) -> Option<Star<Real>> {
    let size = matrix.size();
    if finite(matrix).any(|real| real.get().abs() > f64::MAX / 16.0 / size as f64) {
        return None;
    }
    let wrap = |value: Option<f64>| {
        value.and_then(|v| Real::new(v).ok()).map_or(MinPlus::Infinity, MinPlus::Finite)
    };
    let mut grid =
        Grid::new(size, matrix.entries().iter().map(|entry| entry.finite().map(|real| real.get())));
    if grid.close().is_ok() {
        return Some(Ok(Matrix::from_entries(size, grid.map(wrap))));
    }
    // Rounding can make a cycle look negative, so exact numbers have the last word.
    let exact =
        matrix.map(|entry| entry.map(|real| Rational::from_float(real.get()).unwrap_or_default()));
    let star = fractions(&exact).unwrap_or_else(|| semiring_star(&exact));
    Some(star.map(|star| star.map(|entry| wrap(entry.finite().and_then(ToPrimitive::to_f64)))))
}

fn fractions<Q: Field>(matrix: &Matrix<MinPlus<Q>>) -> Option<Star<Q>> {
    let scaled = rescale(finite(matrix))?;
    narrowest(matrix, &scaled.numerators, scaled.largest, |value| {
        Q::from_small(value, scaled.denominator)
    })
}

fn integers<I>(matrix: &Matrix<MinPlus<I>>) -> Option<Star<I>>
where
    I: Monoid + Ord + Copy + Send + Into<i128> + TryFrom<i128> + num_traits::Bounded,
{
    let values: Vec<i128> = finite(matrix).map(|&value| value.into()).collect();
    let largest = values.iter().map(|value| value.unsigned_abs()).max().unwrap_or(0);
    let star =
        narrowest(matrix, &values, largest, |value| I::try_from(value).unwrap_or(I::max_value()))?;
    Some(star.and_then(|star| star.check_overflow().map(|()| star)))
}

fn words(matrix: &Matrix<MinPlus<Word<i64>>>) -> Option<Star<Word<i64>>> {
    let star = integers(&matrix.map(|entry| entry.map(|word| word.0)))?;
    Some(star.map(|star| star.map(|entry| entry.map(|&value| Word(value)))))
}

/// Runs the kernel on `values`, the finite entries of `shape`, in the narrowest lanes that fit.
fn narrowest<W: Send>(
    shape: &Matrix<MinPlus<W>>,
    values: &[i128],
    largest: u128,
    restore: impl Fn(i128) -> W + Sync,
) -> Option<Star<W>> {
    let room = largest.checked_mul(16 * shape.size() as u128)?;
    if room <= i32::MAX as u128 {
        Some(in_lanes(shape, values, |value| value as i32, restore))
    } else if room <= i64::MAX as u128 {
        Some(in_lanes(shape, values, |value| value as i64, restore))
    } else {
        (room <= i128::MAX as u128).then(|| in_lanes(shape, values, |value| value, restore))
    }
}

fn in_lanes<W: Send, L: Lane + Into<i128>>(
    shape: &Matrix<MinPlus<W>>,
    values: &[i128],
    narrow: impl Fn(i128) -> L,
    restore: impl Fn(i128) -> W + Sync,
) -> Star<W> {
    let entries = || {
        let mut values = values.iter().copied();
        shape.entries().iter().map(move |entry| entry.finite().and_then(|_| values.next()))
    };
    let mut grid = Grid::new(shape.size(), entries().map(|entry| entry.map(&narrow)));
    grid.close().map_err(|pivot| -> Error {
        let wide =
            entries().map(|entry| entry.map_or(MinPlus::Infinity, MinPlus::Finite)).collect();
        negative_cycle::through(&Matrix::from_entries(shape.size(), wide), pivot)
    })?;
    let star = grid
        .map(|entry| entry.map_or(MinPlus::Infinity, |lane| MinPlus::Finite(restore(lane.into()))));
    Ok(Matrix::from_entries(shape.size(), star))
}
