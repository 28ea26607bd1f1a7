//! The values of expressions, and their arithmetic within a [`Budget`].

use std::collections::BTreeMap;

use super::{Affine, Budget, Variable};
use crate::algebra::Semigroup;
use crate::number::{Field, Rational, check_length};
use crate::{Error, Result, limits};

/// The minimum of these terms; infinity if there are none.
pub(crate) type Minimum = Vec<Affine>;

/// The value, if it is one constant.
pub(super) fn as_number(value: &Minimum) -> Option<&Rational> {
    match &value[..] {
        [only] if only.is_constant() => Some(only.constant_term()),
        _ => None,
    }
}

/// Refuses more terms than an expression may have.
pub(super) fn check_count(terms: usize) -> Result<()> {
    limits::check("the number of terms of an expression", terms, limits::TERMS)
}

/// A sum that is formed as its summands are read.
#[derive(Default)]
pub(super) struct Sum {
    /// The linear summands are gathered apart, so that a long sum is not copied again and again.
    constant: Rational,
    slopes: BTreeMap<Variable, Rational>,
    /// The sum of the other summands, if there are any.
    minimum: Option<Minimum>,
}

impl Sum {
    pub(super) fn add(&mut self, summand: Minimum, budget: &mut Budget) -> Result<()> {
        let [term] = &summand[..] else {
            self.minimum = Some(match self.minimum.take() {
                Some(earlier) => budget.sum(&earlier, &summand)?,
                None => summand,
            });
            return Ok(());
        };
        budget.add(&mut self.constant, term.constant_term())?;
        for (variable, slope) in term.terms() {
            budget.add(self.slopes.entry(variable.clone()).or_default(), slope)?;
        }
        check_count(self.slopes.len())
    }

    pub(super) fn total(self, budget: &mut Budget) -> Result<Minimum> {
        let linear = vec![Affine::new(self.constant, self.slopes)];
        match self.minimum {
            Some(minimum) => budget.sum(&linear, &minimum),
            None => Ok(linear),
        }
    }
}

impl Budget {
    /// `min aᵢ + min bⱼ = min (aᵢ + bⱼ)`.
    fn sum(&mut self, first: &Minimum, second: &Minimum) -> Result<Minimum> {
        check_count(first.len().saturating_mul(second.len()))?;
        let size = |value: &Minimum| value.iter().map(Affine::bytes).sum::<usize>();
        self.spend(size(first) * second.len() + size(second) * first.len())?;
        let sums = first.iter().flat_map(|a| second.iter().map(|b| a.plus(b)));
        sums.map(|sum| self.checked(sum)).collect()
    }

    fn add(&mut self, sum: &mut Rational, summand: &Rational) -> Result<()> {
        *sum = sum.plus(summand);
        check_length(sum)?;
        self.spend(0)
    }

    /// `factor · value`, if that is again a minimum.
    pub(super) fn scaled(&mut self, value: &Minimum, factor: &Rational) -> Result<Minimum> {
        if value.is_empty() && factor.sign().is_le() {
            return Err(Error::invalid(
                "infinity can only be added, or multiplied by a positive number",
            ));
        }
        if value.len() > 1 && factor.sign().is_lt() {
            return Err(Error::invalid(
                "the negative of a minimum or a maximum is not a tropical polynomial",
            ));
        }
        let scaled = |term: &Affine| {
            self.spend(term.bytes() + (1 + term.terms().len()) * crate::number::bytes(factor))?;
            self.checked(term.times(factor))
        };
        value.iter().map(scaled).collect()
    }

    /// Refuses a term that could not be read back.
    pub(crate) fn checked(&mut self, term: Affine) -> Result<Affine> {
        for (_, slope) in term.terms() {
            check_length(slope)?;
        }
        check_length(term.constant_term())?;
        self.spend(0)?;
        Ok(term)
    }
}
