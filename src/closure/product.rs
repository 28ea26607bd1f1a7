//! Products and powers of matrices, over any semiring.

use super::dense;
use crate::algebra::Semiring;
use crate::graph::Matrix;
use crate::{Control, Result};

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
