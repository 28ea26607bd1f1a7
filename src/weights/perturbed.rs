//! Symbolic perturbation, which breaks all ties between paths (Remark 21).

use std::cmp::Ordering;
use std::fmt;

use itertools::Itertools;

use super::epsilons::Epsilons;
use crate::algebra::{Cancellative, Monoid, Order, Semigroup};

/// A weight plus a sum of infinitesimals `0 < ε₀ ≪ ε₁ ≪ …`: the symbolic perturbation of
/// Remark 21.
///
/// When each arc has its own `ε`, as after [`Digraph::perturbed`](crate::graph::Digraph::perturbed),
/// no two paths tie. Weights that were incomparable stay so.
///
/// ```
/// use tropath::algebra::{Perturbed, Semigroup};
///
/// let detour = Perturbed::new(1, 0).plus(&Perturbed::new(2, 1));
/// assert!(detour < Perturbed::new(3, 2));
/// ```
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Perturbed<W> {
    weight: W,
    epsilons: Epsilons,
}

impl<W> Perturbed<W> {
    /// `weight + ε_index`.
    pub fn new(weight: W, index: usize) -> Self {
        Self { weight, epsilons: Epsilons::default().and(index) }
    }

    pub(crate) fn unperturbed(weight: W) -> Self {
        Self { weight, epsilons: Epsilons::default() }
    }

    /// The weight, plus the infinitesimal of each index.
    #[cfg(feature = "serde")]
    pub(crate) fn with_indices(weight: W, indices: Vec<usize>) -> Self {
        Self { weight, epsilons: indices.into_iter().fold(Epsilons::default(), Epsilons::and) }
    }

    #[cfg(feature = "serde")]
    pub(crate) fn indices(&self) -> Vec<usize> {
        self.epsilons.indices().collect()
    }

    /// The weight without its infinitesimals.
    pub fn weight(&self) -> &W {
        &self.weight
    }
}

impl<W: Cancellative> Semigroup for Perturbed<W> {
    fn plus(&self, other: &Self) -> Self {
        Self {
            weight: self.weight.plus(&other.weight),
            epsilons: self.epsilons.plus(&other.epsilons),
        }
    }

    fn overflowed(&self) -> bool {
        self.weight.overflowed()
    }

    fn quick_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.weight.quick_cmp(&other.weight)?.then_with(|| self.epsilons.cmp(&other.epsilons)))
    }
}

impl<W: Cancellative + Monoid> Monoid for Perturbed<W> {
    fn neutral() -> Self {
        Self { weight: W::neutral(), epsilons: Epsilons::default() }
    }
}

impl<W: Cancellative> Cancellative for Perturbed<W> {}

/// Extends an [`Order`] to [`Perturbed`] weights: the infinitesimals decide its ties.
///
/// ```
/// use tropath::{algebra::{Perturbed, PerturbedOrder}, prelude::*};
///
/// let order = PerturbedOrder(ParameterBox::new());
/// let x: Affine = "x".parse()?;
/// assert!(order.less(&Perturbed::new(x.clone(), 0), &Perturbed::new(x, 1)));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct PerturbedOrder<O>(pub O);

impl<W, O: Order<W>> Order<Perturbed<W>> for PerturbedOrder<O> {
    fn at_most(&self, a: &Perturbed<W>, b: &Perturbed<W>) -> bool {
        self.0.at_most(&a.weight, &b.weight)
            && (!self.0.at_most(&b.weight, &a.weight) || a.epsilons <= b.epsilons)
    }
}

impl<W: fmt::Display> fmt::Display for Perturbed<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.weight.fmt(f)?;
        for index in self.epsilons.indices().sorted_unstable().rev() {
            write!(f, "+ε{index}")?;
        }
        Ok(())
    }
}
