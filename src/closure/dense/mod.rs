//! Products and stars of dense matrices. One blocked algorithm serves every semiring, and lengths
//! are rescaled to machine numbers on their way to it.

mod blocked;
mod lanes;

use crate::algebra::Semiring;
use crate::graph::Matrix;
use crate::{Control, Result};
use lanes::Lengths;

/// The star, or else the first pivot whose cycles through smaller nodes have none.
pub(super) type Closure<M> = Result<Result<M, usize>>;

pub(super) fn product<S: Semiring>(
    a: &Matrix<S>,
    b: &Matrix<S>,
    control: &Control,
) -> Result<Matrix<S>> {
    let size = a.size();
    let entries = match Lengths::of(a.entries().iter().chain(b.entries()), size, control)? {
        Some(lengths) => lengths.product(control)?.restored(control)?,
        None => blocked::product(a.entries(), b.entries(), size, control)?,
    };
    Ok(Matrix::from_entries(size, entries))
}

pub(super) fn star<S: Semiring>(matrix: &Matrix<S>, control: &Control) -> Closure<Matrix<S>> {
    let size = matrix.size();
    let entries = match Lengths::of(matrix.entries().iter(), size, control)? {
        Some(lengths) => match lengths.star(control)? {
            Ok(star) => Ok(star.restored(control)?),
            Err(pivot) => Err(pivot),
        },
        None => blocked::star(matrix.entries().to_vec(), size, control)?,
    };
    Ok(entries.map(|entries| Matrix::from_entries(size, entries)))
}
