//! The values of expressions, and their arithmetic within a [`Budget`].

use super::{Affine, Budget};
use crate::algebra::{Monoid, Semigroup};
use crate::number::{Field, Rational, check_length};
use crate::{Error, Result, limits};

/// The minimum of these terms; infinity if there are none.
pub(crate) type Minimum = Vec<Affine>;

pub(super) fn as_number(value: &Minimum) -> Option<&Rational> {
    match &value[..] {
        [only] if only.is_constant() => Some(only.constant_term()),
        _ => None,
    }
}

pub(super) fn check_count(terms: usize) -> Result<()> {
    limits::check("the number of terms of an expression", terms, limits::TERMS)
}

impl Budget {
    pub(super) fn sum(&mut self, summands: Vec<Minimum>) -> Result<Minimum> {
        // Linear summands are gathered apart, so that a long sum is not copied again and again.
        let (linear, minima): (Vec<_>, Vec<_>) =
            summands.into_iter().partition(|summand| summand.len() == 1);
        let (mut constant, mut slopes) = (Rational::neutral(), std::collections::BTreeMap::new());
        for term in linear.into_iter().flatten() {
            self.add(&mut constant, term.constant_term())?;
            for (variable, slope) in term.terms() {
                self.add(slopes.entry(variable.clone()).or_default(), slope)?;
            }
        }
        let mut total = vec![Affine::new(constant, slopes)];
        for minimum in minima {
            check_count(total.len().saturating_mul(minimum.len()))?;
            let size = |value: &Minimum| value.iter().map(Affine::bytes).sum::<usize>();
            self.spend(size(&total) * minimum.len() + size(&minimum) * total.len())?;
            let sums = total.iter().flat_map(|a| minimum.iter().map(|b| a.plus(b)));
            total = sums.map(|sum| self.checked(sum)).collect::<Result<_>>()?;
        }
        Ok(total)
    }

    fn add(&mut self, sum: &mut Rational, summand: &Rational) -> Result<()> {
        *sum = sum.plus(summand);
        check_length(sum).and_then(|()| self.spend(0))
    }

    pub(super) fn scaled(&mut self, value: &Minimum, factor: &Rational) -> Result<Minimum> {
        if value.is_empty() && factor.sign().is_le() {
            return Err(Error::invalid(
                "infinity can only be added, or multiplied by a positive number",
            ));
        }
        if value.len() > 1 && factor.sign().is_lt() {
            return Err(Error::invalid("the negative of a minimum is not a tropical polynomial"));
        }
        let scaled = |term: &Affine| {
            self.spend(term.bytes() + (1 + term.terms().len()) * crate::number::bytes(factor))?;
            self.checked(term.times(factor))
        };
        value.iter().map(scaled).collect()
    }

    /// Refuses a term that could not be read back.
    pub(crate) fn checked(&mut self, term: Affine) -> Result<Affine> {
        term.terms().iter().try_for_each(|(_, slope)| check_length(slope))?;
        check_length(term.constant_term())?;
        self.spend(0).map(|()| term)
    }
}
