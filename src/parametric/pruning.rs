//! Tropical polynomials as functions: their order, and the terms that matter.
//!
//! A term matters if it is less than all others somewhere. That is a system of strict linear
//! inequalities, so a linear program decides it. Cheaper tests on the box come first.

use super::{ParameterBox, Polynomial};
use crate::algebra::Order;
use crate::control::{Pace, unstoppable};
use crate::linear::Affine;
use crate::number::Field;
use crate::polyhedra::{Constraint, System};
use crate::{Control, Result};

impl<Q: Field> Polynomial<Q> {
    /// The same function on the box, without the terms that are nowhere the only least one.
    ///
    /// Two polynomials are equal as functions on the box exactly if these forms are `==`.
    ///
    /// It compares all pairs of terms. Unless all exponents are 0 or 1, it also solves a linear
    /// program for each term.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// // No one term beats 1 everywhere, but the other two together do.
    /// let f: Polynomial = "min(x, 2-x, 1)".parse()?;
    /// assert_eq!(f.pruned(&ParameterBox::new()), "min(x, 2-x)".parse()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    #[must_use]
    pub fn pruned(&self, parameters: &ParameterBox<Q>) -> Self {
        unstoppable(|control| self.pruned_with(parameters, control))
    }

    /// [`pruned`](Self::pruned), for work that may be stopped.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`](crate::Error::Stopped).
    pub fn pruned_with(&self, parameters: &ParameterBox<Q>, control: &Control) -> Result<Self> {
        let terms = self.terms();
        let mut pace = Pace::new(control);

        // Drop the terms that a single other one beats.
        let mut rest = Vec::new();
        'terms: for (place, term) in terms.iter().enumerate() {
            for other in terms[..place].iter().chain(&terms[place + 1..]) {
                pace.advance(1)?;
                if parameters.at_most(other, term) {
                    continue 'terms;
                }
            }
            rest.push(term.clone());
        }
        let rest = Self::from_iter(rest);

        // If all exponents are 0 or 1, one corner favours a term against all others at once.
        let one = Q::integer(1);
        let is_multilinear =
            rest.terms().iter().flat_map(Affine::terms).all(|(_, slope)| *slope == one);
        if is_multilinear || rest.terms().len() <= 2 {
            Ok(rest)
        } else {
            rest.pruned_on(&sides(parameters, [&rest]), control)
        }
    }

    /// A [`pruned`](Self::pruned) polynomial, without the terms that only matter outside `domain`, which
    /// is a part of the box and not empty.
    pub(super) fn pruned_within(
        self,
        parameters: &ParameterBox<Q>,
        domain: &System<Q>,
        control: &Control,
    ) -> Result<Self> {
        if self.terms().len() < 2 {
            return Ok(self);
        }
        // Only rows that are linked to its variables can make a difference.
        let mut linked = self.variables();
        let mut rows = Vec::new();
        let mut others: Vec<&Constraint<Q>> = domain.constraints().iter().collect();
        while let Some(place) =
            others.iter().position(|row| row.form().variables().any(|x| linked.contains(x)))
        {
            let row = others.remove(place);
            linked.extend(row.form().variables());
            rows.push(row);
        }
        if rows.iter().all(|row| parameters.implies(row)) {
            return Ok(self);
        }
        self.pruned_on(&rows.into_iter().cloned().collect(), control)
    }

    /// The same function on a domain that is not empty, with a linear program for each term.
    fn pruned_on(&self, domain: &System<Q>, control: &Control) -> Result<Self> {
        let mut kept = self.terms().to_vec();
        let mut place = 0;
        while place < kept.len() {
            let term = kept.remove(place);
            if kept.is_empty() || undercuts(&term, &kept, domain, control)? {
                kept.insert(place, term);
                place += 1;
            }
        }
        Ok(kept.into_iter().collect())
    }
}

/// Whether `term` is less than all `others` at some point of the domain.
pub(super) fn undercuts<Q: Field>(
    term: &Affine<Q>,
    others: &[Affine<Q>],
    domain: &System<Q>,
    control: &Control,
) -> Result<bool> {
    domain.and(others.iter().map(|other| Constraint::less(term, other))).has_point(control)
}

/// The sides of the box for just the variables of these polynomials.
pub(super) fn sides<'a, Q: Field>(
    parameters: &ParameterBox<Q>,
    polynomials: impl IntoIterator<Item = &'a Polynomial<Q>>,
) -> System<Q> {
    let used: std::collections::BTreeSet<_> =
        polynomials.into_iter().flat_map(Polynomial::variables).collect();
    let mut parameters = parameters.clone();
    parameters.retain(|variable| used.contains(variable));
    parameters.include(used);
    parameters.to_system()
}

/// The exact order as functions. It is not termwise: `min(x, 2-x) ≤ 1`.
impl<Q: Field> Order<Polynomial<Q>> for ParameterBox<Q> {
    fn at_most(&self, f: &Polynomial<Q>, g: &Polynomial<Q>) -> bool {
        let is_at_least_f = |term: &Affine<Q>| {
            if f.terms().iter().any(|f_term| self.at_most(f_term, term)) {
                return true;
            }
            // Several terms together may do what none does alone.
            f.terms().len() > 1
                && !unstoppable(|control| undercuts(term, f.terms(), &sides(self, [f, g]), control))
        };
        g.terms().iter().all(is_at_least_f)
    }
}
