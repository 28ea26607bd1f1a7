//! The one mirror between (max,+) and the algorithms, which all minimise. See [`Convention`].

use std::fmt::{self, Display};

use super::Polynomial;
use crate::algebra::{Convention, Mirrored};
use crate::graph::Matrix;
use crate::linear::Affine;
use crate::number::Field;

impl Convention {
    /// The weight on the other side of the mirror: its negative under (max,+), and else itself.
    ///
    /// ```
    /// use tropath::algebra::Convention;
    /// use tropath::prelude::*;
    ///
    /// let plan = "s t 2+x".parse::<Network>()?.with_convention(Convention::MaxPlus);
    /// let held = plan.graph().arcs()[0].weight();
    /// assert_eq!(plan.convention().mirror(held.clone()), "2+x".parse()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn mirror<Q: Field>(self, weight: Affine<Q>) -> Affine<Q> {
        if self == Self::MaxPlus { weight.negated() } else { weight }
    }

    /// [`mirror`](Self::mirror), for a number.
    pub fn mirror_number<Q: Field>(self, number: Q) -> Q {
        if self == Self::MaxPlus { number.negated() } else { number }
    }

    /// The terms of a polynomial as users of this convention write them, by decreasing exponents.
    pub(crate) fn terms<Q: Field>(self, polynomial: &Polynomial<Q>) -> Vec<Affine<Q>> {
        match self {
            Self::MinPlus => polynomial.terms().to_vec(),
            Self::MaxPlus => polynomial.terms().iter().rev().map(Affine::negated).collect(),
        }
    }
}

impl<Q: Field> Mirrored for Q {
    fn fmt_mirrored(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.negated(), f)
    }
}

impl<Q: Field> Mirrored for Affine<Q> {
    fn fmt_mirrored(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.negated().fmt(f)
    }
}

impl<Q: Field> Mirrored for Polynomial<Q> {
    fn fmt_mirrored(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::polynomial::write_terms(f, &Convention::MaxPlus.terms(self), Convention::MaxPlus)
    }
}

impl<S: Mirrored> Mirrored for Matrix<S> {
    fn fmt_mirrored(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.borrowed().map(|&entry| fmt::from_fn(move |f| entry.fmt_mirrored(f))).fmt(f)
    }
}
