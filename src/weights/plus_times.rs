//! The ordinary (+,×) semiring, for sums over all walks.

use std::fmt;

use crate::algebra::{Semiring, Threads};
use crate::number::{Field, Rational};

/// Exact numbers under the ordinary sum and product. For a Markov chain the star is `(I − A)⁻¹`,
/// whose entry (u,v) is the expected number of visits to v from u.
///
/// A number has a star if its geometric series converges. So a matrix without negative entries has
/// one exactly if its spectral radius is below 1.
///
/// ```
/// use tropath::{algebra::PlusTimes, number::parse_rational, prelude::*};
///
/// let stay = Matrix::from_rows([[PlusTimes::from(parse_rational("3/4")?)]])?;
/// assert_eq!(kleene_star(&stay)?[(0, 0)].to_string(), "4");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Eq)]
pub struct PlusTimes<Q: Field = Rational>(Q);

impl<Q: Field> PlusTimes<Q> {
    /// The number itself.
    pub fn get(&self) -> &Q {
        &self.0
    }
}

impl<Q: Field> From<Q> for PlusTimes<Q> {
    fn from(number: Q) -> Self {
        Self(number)
    }
}

impl<Q: Field> PartialEq for PlusTimes<Q> {
    fn eq(&self, other: &Self) -> bool {
        crate::algebra::compare(&self.0, &other.0).is_eq()
    }
}

impl<Q: Field> Semiring for PlusTimes<Q> {
    fn zero() -> Self {
        Self(Q::neutral())
    }

    fn one() -> Self {
        Self(Q::integer(1))
    }

    fn oplus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0))
    }

    fn odot(&self, other: &Self) -> Self {
        Self(self.0.times(&other.0))
    }

    fn star(&self) -> Option<Self> {
        // 1 + a + a² + … = 1 / (1 − a), if −1 < a < 1.
        let one_minus = Q::integer(1).minus(&self.0);
        let one_plus = Q::integer(1).plus(&self.0);
        let converges = one_minus.sign().is_gt() && one_plus.sign().is_gt();
        converges.then(|| Self(one_minus.inverse()))
    }

    fn absorbs(&self, other: &Self) -> bool {
        other.0.sign().is_eq()
    }

    fn threads() -> Threads<Self> {
        Threads::all()
    }
}

impl<Q: Field> fmt::Display for PlusTimes<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
