//! One-sided systems A ⊙ x = b, by residuation (Cuninghame-Green, *Minimax Algebra*, 1979).
//!
//! In (min,+), A ⊙ x ≥ b says that `x(j) ≥ b(i) − A(i,j)` for every finite entry. The least such x is the
//! *principal solution*. Any solution is at least that, and so has at least its image: the system has
//! a solution just if the principal one solves it. Under (max,+) all this is reversed.

use crate::algebra::{Group, MinPlus, Semiring};
use crate::{Error, Result};

/// The principal solution of A ⊙ x = b. See [`residuate`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Residual<W> {
    pub(crate) solution: Vec<MinPlus<W>>,
    pub(crate) image: Vec<MinPlus<W>>,
    pub(crate) unmet: Vec<usize>,
}

impl<W> Residual<W> {
    /// The best x for which no entry of A ⊙ x is better than that of b. A column without a finite entry
    /// could have any factor, and gets `zero()`.
    pub fn solution(&self) -> &[MinPlus<W>] {
        &self.solution
    }

    /// A ⊙ x, which is the projection of b onto the tropical span of the columns.
    pub fn image(&self) -> &[MinPlus<W>] {
        &self.image
    }

    /// Whether A ⊙ x = b, which is to say that b is in the span. If not, no other x solves the system.
    pub fn is_solution(&self) -> bool {
        self.unmet.is_empty()
    }

    /// The rows in which the image falls short of b. No x can meet one of them without passing b in
    /// another row.
    pub fn unmet_rows(&self) -> &[usize] {
        &self.unmet
    }
}

/// The principal solution of A ⊙ x = b, where A has these columns, of which there may be any number.
/// It decides whether b is in their tropical span, in one pass for x and one for A ⊙ x.
///
/// # Errors
///
/// If a column is not as long as b, or a sum overflows.
///
/// ```
/// use tropath::{algebra::MinPlus::Finite, spectral::residuate};
///
/// let generators = [[0, 1, 5].map(Finite), [2, 0, 1].map(Finite)];
/// let inside = residuate(&generators, &[1, 2, 4].map(Finite))?;
/// assert!(inside.is_solution() && inside.solution() == [1, 3].map(Finite));
/// assert_eq!(residuate(&generators, &[0, 9, 0].map(Finite))?.unmet_rows(), [0, 2]);
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn residuate<W: Group + Ord>(
    columns: &[impl AsRef<[MinPlus<W>]>],
    b: &[MinPlus<W>],
) -> Result<Residual<W>> {
    let checked =
        |weight: MinPlus<W>| if weight.has_overflow() { Err(Error::Overflow) } else { Ok(weight) };
    let (mut solution, mut image) = (Vec::new(), vec![MinPlus::zero(); b.len()]);
    for column in columns.iter().map(AsRef::as_ref) {
        if column.len() != b.len() {
            let (rows, entries) = (column.len(), b.len());
            return Err(Error::invalid(format!(
                "a column has {rows} entries, and the vector {entries}"
            )));
        }
        let mut factor: Option<MinPlus<W>> = None;
        for (entry, bound) in column.iter().zip(b) {
            let Some(entry) = entry.finite() else { continue };
            let least = checked(bound.odot(&MinPlus::Finite(entry.opposite())))?;
            if factor.as_ref().is_none_or(|factor| factor.absorbs(&least)) {
                factor = Some(least);
            }
        }
        let factor = factor.unwrap_or(MinPlus::Infinity);
        for (sum, entry) in image.iter_mut().zip(column) {
            *sum = sum.oplus(&checked(entry.odot(&factor))?);
        }
        solution.push(factor);
    }
    let unmet = (0..b.len()).filter(|&row| !image[row].absorbs(&b[row])).collect();
    Ok(Residual { solution, image, unmet })
}
