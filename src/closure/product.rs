//! Products and powers of matrices, over any semiring.

use super::dense;
use crate::algebra::Semiring;
use crate::graph::Matrix;
use crate::{Control, Error, Result};

impl<S: Semiring> Matrix<S> {
    /// `self ⊙ other`, in O(n³) operations, by the blocked algorithm of
    /// [`kleene_star`](crate::paths::kleene_star).
    ///
    /// # Errors
    ///
    /// If the sizes differ, or an entry overflows.
    pub fn odot(&self, other: &Self) -> Result<Self> {
        self.odot_with(other, &Control::new())
    }

    /// [`odot`](Self::odot), for work that may be stopped.
    pub fn odot_with(&self, other: &Self, control: &Control) -> Result<Self> {
        self.check_same_size(other)?;
        [self, other].into_iter().try_for_each(Self::check_overflow)?;
        let product = dense::product(self, other, control)?;
        product.check_overflow().map(|()| product)
    }

    /// `self ⊙ x`, for a column vector.
    ///
    /// # Errors
    ///
    /// If the sizes differ, or an entry overflows.
    pub fn odot_vector(&self, x: &[S]) -> Result<Vec<S>> {
        self.with_vector(x, |u, v| self[(u, v)].odot(&x[v]))
    }

    /// `x ⊙ self`, for a row vector.
    ///
    /// # Errors
    ///
    /// If the sizes differ, or an entry overflows.
    pub fn vector_odot(&self, x: &[S]) -> Result<Vec<S>> {
        self.with_vector(x, |v, u| x[u].odot(&self[(u, v)]))
    }

    /// The vector whose entry i is the sum of `term(i, j)` over all j.
    fn with_vector(&self, x: &[S], term: impl Fn(usize, usize) -> S) -> Result<Vec<S>> {
        self.check_vector(x)?;
        self.check_overflow()?;
        let entry = |i| (0..x.len()).fold(S::zero(), |sum, j| sum.oplus(&term(i, j)));
        let product: Vec<S> = (0..x.len()).map(entry).collect();
        if x.iter().chain(&product).any(S::has_overflow) {
            Err(Error::Overflow)
        } else {
            Ok(product)
        }
    }

    /// `self ⊙ … ⊙ self`: the best walks with exactly `exponent` arcs, by repeated squaring.
    ///
    /// # Errors
    ///
    /// If an entry overflows.
    pub fn power(&self, exponent: u32) -> Result<Self> {
        self.power_with(exponent, &Control::new())
    }

    /// [`power`](Self::power), for work that may be stopped.
    pub fn power_with(&self, exponent: u32, control: &Control) -> Result<Self> {
        let Some(bits) = exponent.checked_ilog2() else { return Self::identity(self.size()) };
        self.check_overflow()?;
        (0..bits).rev().try_fold(self.clone(), |power, bit| {
            let square = power.odot_with(&power, control)?;
            if exponent >> bit & 1 == 1 { square.odot_with(self, control) } else { Ok(square) }
        })
    }
}
