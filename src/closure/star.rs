//! The Kleene star over any semiring.

use super::{dense, witness};
use crate::algebra::Semiring;
use crate::graph::Matrix;
use crate::{Control, Result};

/// The Kleene star `D* = I ⊕ D ⊕ D² ⊕ …`, whose entry (u,v) is the sum of all walks from u to v,
/// in O(n³) operations.
///
/// The work is done in blocks, with vector instructions where `S` is a small plain type: up to AVX2
/// on x86, and NEON on Arm. It uses the threads that [`Semiring::threads`] allows. Lengths are rescaled to machine numbers,
/// and use all threads.
///
/// If ⊕ picks the best but distributivity fails, as for widest and then shortest, an entry is the
/// weight of some walk. It need not be the best, and depends on the numbering of the nodes; see
/// [`checked_distances`](crate::paths::checked_distances).
///
/// For polynomials whose variables have bounds, see
/// [`ParametricStar`](crate::parametric::ParametricStar).
///
/// # Errors
///
/// [`NegativeCycle`](crate::Error::NegativeCycle) or [`NoStar`](crate::Error::NoStar) with a
/// cycle, if some [`Semiring::star`] fails; or [`Overflow`](crate::Error::Overflow).
///
/// ```
/// use tropath::prelude::*;
///
/// let graph: Digraph<i64> = [("a", "b", 5), ("b", "c", -4), ("a", "c", 2)].into_iter().collect();
/// let star = kleene_star(&graph.to_matrix::<MinPlus<_>>()?)?;
/// assert_eq!(star[(0, 2)], MinPlus::Finite(1));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn kleene_star<S: Semiring + 'static>(matrix: &Matrix<S>) -> Result<Matrix<S>> {
    kleene_star_with(matrix, &Control::new())
}

/// [`kleene_star`], for work that may be stopped.
pub fn kleene_star_with<S: Semiring>(matrix: &Matrix<S>, control: &Control) -> Result<Matrix<S>> {
    matrix.check_overflow()?;
    match dense::star(matrix, control)? {
        Ok(star) => star.check_overflow().map(|()| star),
        Err(pivot) => {
            Err(witness::in_matrix(matrix, pivot, control).with_cycle_sign(S::sign_without_star()))
        }
    }
}

/// `D⁺ = D ⊕ D² ⊕ … = D ⊙ D*`: the sums of the walks that are not empty. Its diagonal has the cycles.
///
/// # Errors
///
/// As [`kleene_star`], or if the work is stopped.
///
/// ```
/// use tropath::{paths::kleene_plus, prelude::*};
///
/// let ring = Digraph::from_iter([("a", "b", 5), ("b", "a", -4)]).to_matrix::<MinPlus<i32>>()?;
/// assert_eq!(kleene_plus(&ring, &Control::new())?[(0, 0)], MinPlus::Finite(1));
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn kleene_plus<S: Semiring>(matrix: &Matrix<S>, control: &Control) -> Result<Matrix<S>> {
    matrix.odot_with(&kleene_star_with(matrix, control)?, control)
}
