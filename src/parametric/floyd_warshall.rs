//! Floyd–Warshall on polynomials, which must be pruned on the way.

use super::Polynomial;
use crate::algebra::Semiring;
use crate::graph::Matrix;
use crate::number::Field;
use crate::{Control, Result};

/// The recursion `d_uv ← d_uv ⊕ d_ur ⊙ d_rv` of Section 2.
///
/// `cycles` sees the weight of the cycles on which r is the greatest node, and decides what
/// becomes of them; paths then ignore them. `tidy` sees each entry that changes.
pub(super) fn floyd_warshall<Q: Field>(
    mut d: Matrix<Polynomial<Q>>,
    mut cycles: impl FnMut(usize, &Polynomial<Q>) -> Result<()>,
    mut tidy: impl FnMut(Polynomial<Q>) -> Result<Polynomial<Q>>,
    control: &Control,
) -> Result<Matrix<Polynomial<Q>>> {
    let (n, zero) = (d.size(), Polynomial::zero());
    for r in 0..n {
        cycles(r, &d[(r, r)])?;
        d[(r, r)] = Polynomial::one();
        let reached: Vec<usize> = (0..n).filter(|&v| v != r && d[(r, v)] != zero).collect();
        for u in (0..n).filter(|&u| u != r) {
            if d[(u, r)] == zero {
                continue;
            }
            // The diagonal is final for the pivots so far.
            for &v in reached.iter().filter(|&&v| v != u || u > r) {
                control.advance(1)?;
                d[(u, r)].check_product(&d[(r, v)])?;
                let through = d[(u, r)].odot(&d[(r, v)]);
                if !d[(u, v)].absorbs(&through) {
                    d[(u, v)] = tidy(d[(u, v)].oplus(&through))?;
                }
            }
        }
    }
    Ok(d)
}
