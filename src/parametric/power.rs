//! The powers (I ⊕ D)ᵉ of a network's matrix, by repeated squaring.
//!
//! Each product is pruned on the box. That changes no entry as a function, so it changes no later
//! product as a function either.

use super::split_zones::SplitZones;
use super::{Network, ParameterBox, Polynomial};
use crate::algebra::{Semigroup, Semiring};
use crate::graph::Matrix;
use crate::number::Field;
use crate::{Control, Result, limits};

impl<Q: Field> Network<Q> {
    /// `(I ⊕ D)^exponent`: the best walks of at most that many arcs, negative cycles and all. Each
    /// entry keeps just the terms that it needs on the box. It takes O(log exponent) products.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::Error::TooLarge), or [`Stopped`](crate::Error::Stopped).
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let network: Network = "s a x \n a t 1 \n s t 5".parse()?;
    /// assert_eq!(network.power(1, &Control::new())?[(0, 2)].to_string(), "5");
    /// assert_eq!(network.power(2, &Control::new())?[(0, 2)].to_string(), "min(1+x, 5)");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn power(&self, exponent: u32, control: &Control) -> Result<Matrix<Polynomial<Q>>> {
        let split = SplitZones::new(self)?;
        let size = split.network.graph().node_count();
        let identity = |u, v| if u == v { Polynomial::one() } else { Polynomial::zero() };
        let mut power = Matrix::from_fn_with(size, identity, control)?;
        let mut base = split.network.adjacency_matrix(control)?;
        for node in 0..size {
            base[(node, node)] = base[(node, node)].oplus(&Polynomial::one());
        }
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = pruned_product(&power, &power, self.parameters(), control)?;
            if exponent >> bit & 1 == 1 {
                power = pruned_product(&power, &base, self.parameters(), control)?;
            }
        }
        split.merge(power, control)
    }
}

/// `left ⊙ right`, with just the terms that each entry needs on the box.
fn pruned_product<Q: Field>(
    left: &Matrix<Polynomial<Q>>,
    right: &Matrix<Polynomial<Q>>,
    parameters: &ParameterBox<Q>,
    control: &Control,
) -> Result<Matrix<Polynomial<Q>>> {
    let size = left.size();
    let mut product = Matrix::from_fn_with(size, |_, _| Polynomial::zero(), control)?;
    for (u, v) in itertools::iproduct!(0..size, 0..size) {
        control.advance(1)?;
        let factors = || (0..size).map(|via| (&left[(u, via)], &right[(via, v)]));

        // Refuse an entry that is too large before forming it.
        let term_count = factors()
            .map(|(f, g)| f.terms().len().saturating_mul(g.terms().len()))
            .fold(0, usize::saturating_add);
        limits::check("the number of terms of a polynomial", term_count, limits::TERMS)?;
        for (f, g) in factors() {
            f.check_product(g)?;
        }

        let entry: Polynomial<Q> = factors()
            .flat_map(|(f, g)| itertools::iproduct!(f.terms(), g.terms()))
            .map(|(first, second)| first.plus(second))
            .collect();
        product[(u, v)] = entry.pruned_with(parameters, control)?;
    }
    Ok(product)
}
