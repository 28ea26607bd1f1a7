//! Affine functions of named variables.
//!
//! The terms are sorted by variable and none is zero. So each function has one representation, and a
//! sum is a merge that takes time in proportion to the number of terms.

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
    /// The constant, and then the coefficients.
    fn numbers(&self) -> impl Iterator<Item = &Q> {
        std::iter::once(&self.constant).chain(self.terms.iter().map(|(_, slope)| slope))
    }
}

impl<Q: PartialEq> PartialEq for Affine<Q> {
    fn eq(&self, other: &Self) -> bool {
        let is_equal = |a: &Q, b: &Q| (self.equal_if_long)(a, b).unwrap_or_else(|| a == b);
        self.terms.len() == other.terms.len()
            && self.terms.iter().zip(&other.terms).all(|((x, _), (y, _))| x == y)
            && self.numbers().zip(other.numbers()).all(|(a, b)| is_equal(a, b))
    }
}

impl<Q: Eq> Eq for Affine<Q> {}

impl<Q: Hash> Hash for Affine<Q> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for (variable, _) in &self.terms {
            variable.hash(state);
        }
        for number in self.numbers() {
            let is_short = (self.equal_if_long)(number, number).is_none();
            if is_short {
                number.hash(state);
            }
        }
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
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let number = |value: i32| Rational::from_integer(value.into());
    /// let x = Variable::new("x")?;
    /// let function = Affine::new(number(4), [(x.clone(), number(1)), (x.clone(), number(2))]);
    /// assert_eq!(function.to_string(), "4+3*x");
    /// assert_eq!(function.coefficient(&x), Some(&number(3)));
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn new(constant: Q, terms: impl IntoIterator<Item = (Variable, Q)>) -> Self {
        let mut terms: Vec<(Variable, Q)> = terms.into_iter().collect();
        terms.sort_by(|(x, _), (y, _)| x.cmp(y));
        terms.dedup_by(|(later, slope), (kept, sum)| {
            let is_repeated = later == kept;
            if is_repeated {
                *sum = sum.plus(slope);
            }
            is_repeated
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
        let place = self.terms.binary_search_by(|(other, _)| other.cmp(variable)).ok()?;
        let (_, slope) = &self.terms[place];
        Some(slope)
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    /// `self - other`. The operators `+`, `-` and `*` work too, also on references.
    ///
    /// ```
    /// use tropath::linear::Affine;
    ///
    /// let first: Affine = "5 + x + y".parse()?;
    /// let second: Affine = "2 + x".parse()?;
    /// assert_eq!(first.minus(&second).to_string(), "3+y");
    /// assert_eq!(&first - &second + &second, first);
    /// # Ok::<(), tropath::Error>(())
    /// ```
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
        let mut value = self.constant.clone();
        for (variable, slope) in &self.terms {
            value = value.plus(&slope.times(point.require(variable)?));
        }
        Ok(value)
    }

    /// Fixes those variables that the point has, and keeps the rest.
    ///
    /// ```
    /// use tropath::linear::Affine;
    ///
    /// let weight: Affine = "1 + 2*x + y".parse()?;
    /// assert_eq!(weight.substitute(&"x=3".parse()?).to_string(), "7+y");
    /// # Ok::<(), tropath::Error>(())
    /// ```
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
        let mut orders = self.aligned(other).map(|terms| match terms {
            EitherOrBoth::Both((_, a), (_, b)) => compare(a, b),
            EitherOrBoth::Left((_, a)) => a.sign(),
            EitherOrBoth::Right((_, b)) => b.sign().reverse(),
        });
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// For each variable of either function, its terms in the two.
    fn aligned<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = EitherOrBoth<&'a (Variable, Q)>> {
        self.terms.iter().merge_join_by(&other.terms, |(x, _), (y, _)| x.cmp(y))
    }

    /// `self + f(other)`, for an `f` that keeps numbers nonzero.
    fn combine(&self, other: &Self, f: impl Fn(&Q) -> Q) -> Self {
        let terms = self.aligned(other).filter_map(|terms| match terms {
            EitherOrBoth::Left(term) => Some(term.clone()),
            EitherOrBoth::Right((variable, b)) => Some((variable.clone(), f(b))),
            EitherOrBoth::Both((variable, a), (_, b)) => {
                let sum = a.plus(&f(b));
                sum.sign().is_ne().then(|| (variable.clone(), sum))
            }
        });
        Self::of_sorted(self.constant.plus(&f(&other.constant)), terms.collect())
    }

    /// Applies `f` to the constant and to each coefficient.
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
            if !is_first {
                f.write_str(gap)?;
                f.write_str(sign)?;
                f.write_str(gap)?;
            } else if sign == "-" {
                f.write_str(sign)?;
            }
            is_first = false;
            if !is_plus_or_minus_one(slope) {
                Shown(slope).write(f, slope.sign().is_lt())?;
                f.write_str("*")?;
            }
            f.write_str(variable.name())?;
        }
        Ok(())
    }
}

fn is_plus_or_minus_one<Q: Field>(value: &Q) -> bool {
    match value.to_small() {
        Some(fraction) => matches!(fraction, (1 | -1, 1)),
        None => [1, -1].into_iter().any(|unit| compare(&Q::integer(unit), value).is_eq()),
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
