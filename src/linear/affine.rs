use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use itertools::{EitherOrBoth, Itertools};

use super::expression::Syntax;
use super::{Context, Point, Variable};
use crate::algebra::{Cancellative, Monoid, Semigroup, compare};
use crate::error::excerpt;
use crate::number::{Field, Rational, Shown, bytes};
use crate::{Error, Result};

/// An affine function such as `4+2*x-y`: the weight of a path, or one term of a tropical
/// polynomial.
///
/// It has no order of its own. A [`ParameterBox`](crate::parametric::ParameterBox) gives it one.
///
/// ```
/// use tropath::prelude::*;
///
/// let weight: Affine = "4 + 2*rain".parse()?;
/// assert_eq!(weight.evaluate(&"rain=1/4".parse()?)?.to_string(), "9/2");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone)]
pub struct Affine<Q = Rational> {
    constant: Q,
    /// Sorted by variable, without zeros.
    terms: Vec<(Variable, Q)>,
    /// `==` and `Hash` of a long fraction overflow the stack. They ask no more of `Q` than those
    /// traits, so the safe way comes along with the value.
    equal_if_long: fn(&Q, &Q) -> Option<bool>,
}

/// `None` if both numbers are short.
fn equal_if_long<Q: Field>(a: &Q, b: &Q) -> Option<bool> {
    if a.to_small().is_some() && b.to_small().is_some() {
        None
    } else {
        a.quick_cmp(b).map(Ordering::is_eq)
    }
}

impl<Q> Affine<Q> {
    fn numbers(&self) -> impl Iterator<Item = &Q> {
        std::iter::once(&self.constant).chain(self.terms.iter().map(|(_, slope)| slope))
    }
}

impl<Q: PartialEq> PartialEq for Affine<Q> {
    fn eq(&self, other: &Self) -> bool {
        self.terms.iter().map(|term| &term.0).eq(other.terms.iter().map(|term| &term.0))
            && self
                .numbers()
                .zip(other.numbers())
                .all(|(a, b)| (self.equal_if_long)(a, b).unwrap_or_else(|| a == b))
    }
}

impl<Q: Eq> Eq for Affine<Q> {}

impl<Q: Hash> Hash for Affine<Q> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms.iter().for_each(|(variable, _)| variable.hash(state));
        self.numbers()
            .filter(|own| (self.equal_if_long)(own, own).is_none())
            .for_each(|own| own.hash(state));
    }
}

impl<Q: fmt::Debug> fmt::Debug for Affine<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Affine")
            .field("constant", &self.constant)
            .field("terms", &self.terms)
            .finish()
    }
}

impl<Q: Field> Affine<Q> {
    /// `constant + Σ coefficient * variable`. A variable may occur more than once.
    pub fn new(constant: Q, terms: impl IntoIterator<Item = (Variable, Q)>) -> Self {
        let mut terms: Vec<(Variable, Q)> = terms.into_iter().collect();
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            if same {
                kept.1 = kept.1.plus(&later.1);
            }
            same
        });
        terms.retain(|(_, coefficient)| coefficient.sign().is_ne());
        terms.shrink_to_fit();
        Self::of_sorted(constant, terms)
    }

    /// From terms that are in order, each variable once, and without zeros.
    pub(crate) fn of_sorted(constant: Q, terms: Vec<(Variable, Q)>) -> Self {
        Self { constant, terms, equal_if_long }
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> usize {
        self.numbers().map(|number| 64 + bytes(number)).sum()
    }

    /// A constant function.
    pub fn constant(constant: Q) -> Self {
        Self::of_sorted(constant, Vec::new())
    }

    /// The value at the origin.
    pub fn constant_term(&self) -> &Q {
        &self.constant
    }

    /// The variables that occur, in order, with their coefficients.
    pub fn terms(&self) -> &[(Variable, Q)] {
        &self.terms
    }

    /// The variables that occur, in order.
    pub fn variables(&self) -> impl Iterator<Item = &Variable> {
        self.terms.iter().map(|(variable, _)| variable)
    }

    /// The coefficient of a variable that occurs.
    pub fn coefficient(&self, variable: &Variable) -> Option<&Q> {
        let place = self.terms.binary_search_by(|term| term.0.cmp(variable)).ok()?;
        Some(&self.terms[place].1)
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    /// `self - other`.
    #[must_use]
    pub fn minus(&self, other: &Self) -> Self {
        self.combine(other, Q::negated)
    }

    /// `-self`.
    #[must_use]
    pub fn negated(&self) -> Self {
        self.map(Q::negated)
    }

    /// `factor * self`.
    #[must_use]
    pub fn times(&self, factor: &Q) -> Self {
        if factor.sign().is_eq() { Self::neutral() } else { self.map(|value| value.times(factor)) }
    }

    /// The value at a point.
    ///
    /// # Errors
    ///
    /// If the point lacks a variable that occurs.
    pub fn evaluate(&self, point: &Point<Q>) -> Result<Q> {
        let add = |sum: Q, (variable, slope): &(Variable, Q)| {
            Ok(sum.plus(&slope.times(point.require(variable)?)))
        };
        self.terms.iter().try_fold(self.constant.clone(), add)
    }

    /// Fixes those variables that the point has, and keeps the rest.
    #[must_use]
    pub fn substitute(&self, point: &Point<Q>) -> Self {
        let mut result = Self::constant(self.constant.clone());
        for (variable, slope) in &self.terms {
            match point.get(variable) {
                Some(value) => result.constant = result.constant.plus(&slope.times(value)),
                None => result.terms.push((variable.clone(), slope.clone())),
            }
        }
        result
    }

    /// The same function over another number type, by way of [`Field::to_rational`].
    pub fn convert<R: Field>(&self) -> Affine<R> {
        let mut converted = self.map(|value| R::from_rational(&value.to_rational()));
        // The fraction next to an infinitesimal is zero.
        converted.terms.retain(|(_, slope)| slope.sign().is_ne());
        converted
    }

    /// The function without its constant.
    pub(crate) fn linear_part(&self) -> Self {
        Self::of_sorted(Q::neutral(), self.terms.clone())
    }

    /// Compares the vectors of coefficients lexicographically, ignoring the constants.
    pub(crate) fn cmp_slopes(&self, other: &Self) -> Ordering {
        let difference = |pair| match pair {
            EitherOrBoth::<&(_, Q), &(_, Q)>::Both(a, b) => compare(&a.1, &b.1),
            EitherOrBoth::Left(a) => a.1.sign(),
            EitherOrBoth::Right(b) => b.1.sign().reverse(),
        };
        self.aligned(other).map(difference).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    fn aligned<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = EitherOrBoth<&'a (Variable, Q)>> {
        self.terms.iter().merge_join_by(&other.terms, |a, b| a.0.cmp(&b.0))
    }

    /// `self + f(other)`, for an `f` that keeps numbers nonzero.
    fn combine(&self, other: &Self, f: impl Fn(&Q) -> Q) -> Self {
        let term = |pair| match pair {
            EitherOrBoth::<&(Variable, Q), &(Variable, Q)>::Left(a) => Some(a.clone()),
            EitherOrBoth::Right(b) => Some((b.0.clone(), f(&b.1))),
            EitherOrBoth::Both(a, b) => Some(a.1.plus(&f(&b.1)))
                .filter(|sum| sum.sign().is_ne())
                .map(|sum| (a.0.clone(), sum)),
        };
        Self::of_sorted(
            self.constant.plus(&f(&other.constant)),
            self.aligned(other).filter_map(term).collect(),
        )
    }

    fn map<R: Field>(&self, f: impl Fn(&Q) -> R) -> Affine<R> {
        let terms =
            self.terms.iter().map(|(variable, slope)| (variable.clone(), f(slope))).collect();
        Affine::of_sorted(f(&self.constant), terms)
    }

    /// Writes the terms or their negatives, with `gap` around each sign between two.
    pub(crate) fn write_terms(
        &self,
        f: &mut fmt::Formatter<'_>,
        is_negated: bool,
        mut is_first: bool,
        gap: &str,
    ) -> fmt::Result {
        for (variable, slope) in &self.terms {
            let sign = if slope.sign().is_lt() == is_negated { "+" } else { "-" };
            if !std::mem::take(&mut is_first) {
                [gap, sign, gap].into_iter().try_for_each(|part| f.write_str(part))?;
            } else if sign == "-" {
                f.write_str(sign)?;
            }
            let is_unit = slope.to_small().map_or_else(
                || [1, -1].map(Q::integer).iter().any(|own| compare(own, slope).is_eq()),
                |own| matches!(own, (1 | -1, 1)),
            );
            if !is_unit {
                Shown(slope).write(f, slope.sign().is_lt())?;
                f.write_str("*")?;
            }
            f.write_str(variable.name())?;
        }
        Ok(())
    }
}

impl<Q: Field> Semigroup for Affine<Q> {
    fn plus(&self, other: &Self) -> Self {
        self.combine(other, Q::clone)
    }
}

impl<Q: Field> Monoid for Affine<Q> {
    fn neutral() -> Self {
        Self::constant(Q::neutral())
    }
}

impl<Q: Field> Cancellative for Affine<Q> {}

impl<Q: Field> Default for Affine<Q> {
    fn default() -> Self {
        Self::neutral()
    }
}

impl<Q: Field> From<Variable> for Affine<Q> {
    fn from(variable: Variable) -> Self {
        Self::of_sorted(Q::neutral(), vec![(variable, Q::integer(1))])
    }
}

impl<Q: Field> From<i64> for Affine<Q> {
    fn from(constant: i64) -> Self {
        Self::constant(Q::integer(constant))
    }
}

impl From<Rational> for Affine {
    fn from(constant: Rational) -> Self {
        Self::constant(constant)
    }
}

impl<Q: Field> FromStr for Affine<Q> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match &Syntax::LINEAR.parse(text, &mut Context::alone(text))?[..] {
            [only] => Ok(only.convert()),
            _ => Err(Error::invalid(format!(
                "expected a finite linear expression, found `{}`",
                excerpt(text.trim())
            ))),
        }
    }
}

/// As in `2+x-3*y`, which [`FromStr`] reads back.
impl<Q: Field> fmt::Display for Affine<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let with_constant = self.is_constant() || self.constant.sign().is_ne();
        if with_constant {
            Shown(&self.constant).fmt(f)?;
        }
        self.write_terms(f, false, !with_constant, "")
    }
}
