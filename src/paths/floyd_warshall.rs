//! The Kleene star over any semiring.

use super::{negative_cycle, numeric};
use crate::algebra::Semiring;
use crate::graph::Matrix;
use crate::{Error, Result};

/// The Kleene star `D* = I ⊕ D ⊕ D² ⊕ …`, whose entry (u,v) is the weight of the best paths from
/// u to v, in O(n³) operations.
///
/// Over [`MinPlus`](crate::algebra::MinPlus) of [`Real`](crate::algebra::Real), a
/// [`Field`](crate::number::Field), `i64` or `i32`, the work is done in blocks, with vector
/// instructions and on all threads. Fractions are put over a common denominator for that.
///
/// For polynomials whose variables have bounds, see
/// [`ParametricStar`](crate::parametric::ParametricStar).
///
/// # Errors
///
/// [`Error::NegativeCycle`] with a cycle whose weight `one()` does not absorb, or
/// [`Error::Overflow`].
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
    matrix.check_overflow()?;
    numeric::star(matrix).unwrap_or_else(|| semiring_star(matrix))
}

pub(super) fn semiring_star<S: Semiring>(matrix: &Matrix<S>) -> Result<Matrix<S>> {
    let one = S::one();
    let refuse_negative = |pivot, cycles: &S| {
        if one.absorbs(cycles) { Ok(()) } else { Err(negative_cycle::through(matrix, pivot)) }
    };
    let refuse_overflow =
        |entry: S| if entry.has_overflow() { Err(Error::Overflow) } else { Ok(entry) };
    floyd_warshall(matrix.clone(), refuse_negative, refuse_overflow)
}

/// The recursion `d_uv ← d_uv ⊕ d_ur ⊙ d_rv` of Section 2.
///
/// `cycles` sees the weight of the cycles on which r is the greatest node, and decides what
/// becomes of them; paths then ignore them. `tidy` sees each entry that changes.
pub(crate) fn floyd_warshall<S: Semiring>(
    mut d: Matrix<S>,
    mut cycles: impl FnMut(usize, &S) -> Result<()>,
    mut tidy: impl FnMut(S) -> Result<S>,
) -> Result<Matrix<S>> {
    let (n, zero) = (d.size(), S::zero());
    for r in 0..n {
        cycles(r, &d[(r, r)])?;
        d[(r, r)] = S::one();
        let reached: Vec<usize> = (0..n).filter(|&v| v != r && d[(r, v)] != zero).collect();
        for u in (0..n).filter(|&u| u != r) {
            if d[(u, r)] == zero {
                continue;
            }
            // The diagonal is final for the pivots so far.
            for &v in reached.iter().filter(|&&v| v != u || u > r) {
                let through = d[(u, r)].odot(&d[(r, v)]);
                if !d[(u, v)].absorbs(&through) {
                    d[(u, v)] = tidy(d[(u, v)].oplus(&through))?;
                }
            }
        }
    }
    Ok(d)
}
