//! Tropical polynomials as formal minima of terms. `pruning` treats them as functions.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use crate::algebra::{
    Convention, Idempotent, MinPlus, Monoid, Semigroup, Semiring, Threads, compare, greatest,
};
use crate::linear::expression::{self, Syntax};
use crate::linear::{Affine, Context, Point, Variable};
use crate::number::{Field, Rational};
use crate::{Error, Result, limits};

/// A tropical polynomial: the minimum of affine terms, as in `min(2+x, 3+2*y)`.
///
/// A term's constant is its tropical coefficient and its slopes are its exponents, which may be
/// any rationals. Without terms the polynomial is ∞, the semiring's zero.
///
/// `==` is *formal*: the same terms. Different polynomials can be the same function; a
/// [`ParameterBox`](super::ParameterBox) compares them as functions, and
/// [`pruned`](Self::pruned) gives one form to each function.
///
/// ```
/// use tropath::prelude::*;
///
/// let square = "min(1+x, 0)".parse::<Polynomial>()?.power(2);
/// assert_eq!(square.to_string(), "min(2+2*x, 1+x, 0)");
///
/// let mut line = ParameterBox::new();
/// line.set("x".parse()?, Interval::all())?;
/// assert_eq!(square.pruned(&line).to_string(), "min(2+2*x, 0)");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Polynomial<Q = Rational> {
    /// One for each vector of exponents, the lexicographically greatest first.
    terms: Vec<Affine<Q>>,
}

impl<Q: Field> Polynomial<Q> {
    /// The terms, by decreasing exponents.
    pub fn terms(&self) -> &[Affine<Q>] {
        &self.terms
    }

    /// The variables that occur.
    pub fn variables(&self) -> BTreeSet<&Variable> {
        self.terms.iter().flat_map(Affine::variables).collect()
    }

    /// The greatest sum of a term's exponents; `None` for ∞.
    pub fn degree(&self) -> Option<Q> {
        let degree = |term: &Affine<Q>| {
            term.terms().iter().fold(Q::neutral(), |sum, (_, slope)| sum.plus(slope))
        };
        greatest(self.terms.iter().map(degree))
    }

    /// The value at a point.
    ///
    /// # Errors
    ///
    /// If the point lacks a variable that occurs.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let f: Polynomial = "min(2+x, 2*x, 9)".parse()?;
    /// let point = Point::from_iter([("x".parse()?, Rational::from_integer(3.into()))]);
    /// assert_eq!(f.evaluate(&point)?.to_string(), "5");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn evaluate(&self, point: &Point<Q>) -> Result<MinPlus<Q>> {
        let mut least = MinPlus::Infinity;
        for term in &self.terms {
            least = least.oplus(&term.evaluate(point)?.into());
        }
        Ok(least)
    }

    /// Fixes those variables that the point has, and keeps the rest.
    #[must_use]
    pub fn substitute(&self, point: &Point<Q>) -> Self {
        self.terms.iter().map(|term| term.substitute(point)).collect()
    }

    /// The function that results from putting `value` in the place of `variable`.
    ///
    /// # Errors
    ///
    /// If the variable has a negative exponent and `value` is not a single term, since the result
    /// would be no tropical polynomial; or if it has more than [`TERMS`](limits::TERMS) terms.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let f: Polynomial = "min(2*x, 7)".parse()?;
    /// let composed = f.compose(&"x".parse()?, &"min(1+y, 3)".parse()?)?;
    /// assert_eq!(composed.to_string(), "min(2+2*y, 6)");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn compose(&self, variable: &Variable, value: &Self) -> Result<Self> {
        self.check_product(value)?;
        let origin = Point::from_iter([(variable.clone(), Q::neutral())]);
        let mut terms = Vec::new();
        for term in &self.terms {
            match term.coefficient(variable) {
                None => terms.push(term.clone()),
                Some(slope) if slope.sign().is_lt() && value.terms.len() != 1 => {
                    return Err(Error::invalid(format!(
                        "`{variable}` has a negative exponent in `{term}`"
                    )));
                }
                Some(slope) => {
                    let rest = term.substitute(&origin);
                    terms.extend(value.terms.iter().map(|inner| rest.plus(&inner.times(slope))));
                }
            }
        }
        Ok(terms.into_iter().collect())
    }

    /// The same polynomial over another number type.
    pub fn convert<R: Field>(&self) -> Polynomial<R> {
        self.terms.iter().map(Affine::convert).collect()
    }

    /// Reads a polynomial as Sage and OSCAR print it, with `+` for ⊕ and `*` for ⊙. [`FromStr`]
    /// reads ordinary notation, and the signs ⊕ and ⊙ themselves.
    ///
    /// # Errors
    ///
    /// If the text is malformed, or beyond the [`limits`].
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let f: Polynomial = Polynomial::from_tropical("0*x^2 + 1*y + 2")?;
    /// assert_eq!(f, "min(2*x, 1+y, 2)".parse()?);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn from_tropical(text: &str) -> Result<Self> {
        let terms = Syntax::polynomial(true).parse(text, &mut Context::alone(text))?;
        Ok(terms.iter().map(Affine::convert).collect())
    }

    /// Refuses a polynomial with too many terms, or too long ones.
    pub(crate) fn check_size(&self) -> Result<()> {
        limits::check("the number of terms of a polynomial", self.terms.len(), limits::TERMS)?;
        limits::check("the number of bytes of a polynomial", self.bytes(), limits::EXPANSION)
    }

    /// The size of the terms, as [`limits::EXPANSION`] counts it.
    pub(crate) fn bytes(&self) -> usize {
        self.terms.iter().map(Affine::bytes).sum()
    }

    /// Refuses a product whose terms would be too many or too long, before it is formed.
    pub(crate) fn check_product(&self, other: &Self) -> Result<()> {
        let terms = self.terms.len().saturating_mul(other.terms.len());
        limits::check("the number of terms of a polynomial", terms, limits::TERMS)?;
        // Each term of one factor is copied once for each term of the other.
        let copies = |f: &Self, g: &Self| f.bytes().saturating_mul(g.terms.len());
        let bytes = copies(self, other).saturating_add(copies(other, self));
        limits::check("the number of bytes of a polynomial", bytes, limits::EXPANSION)
    }
}

/// The minimum of the terms.
impl<Q: Field> FromIterator<Affine<Q>> for Polynomial<Q> {
    fn from_iter<I: IntoIterator<Item = Affine<Q>>>(terms: I) -> Self {
        let mut terms: Vec<Affine<Q>> = terms.into_iter().collect();
        terms.sort_by(|a, b| {
            b.cmp_slopes(a).then_with(|| compare(a.constant_term(), b.constant_term()))
        });
        terms.dedup_by(|later, kept| later.cmp_slopes(kept).is_eq());
        terms.shrink_to_fit();
        Self { terms }
    }
}

impl<Q> From<Affine<Q>> for Polynomial<Q> {
    fn from(term: Affine<Q>) -> Self {
        Self { terms: vec![term] }
    }
}

impl<Q: Field> Semiring for Polynomial<Q> {
    fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    fn one() -> Self {
        Affine::neutral().into()
    }

    fn oplus(&self, other: &Self) -> Self {
        self.terms.iter().chain(&other.terms).cloned().collect()
    }

    fn odot(&self, other: &Self) -> Self {
        self.terms.iter().flat_map(|a| other.terms.iter().map(|b| a.plus(b))).collect()
    }

    fn threads() -> Threads<Self> {
        Threads::all()
    }

    fn sign_without_star() -> Option<std::cmp::Ordering> {
        Some(std::cmp::Ordering::Less)
    }
}

impl<Q: Field> Idempotent for Polynomial<Q> {}

/// The sum of the functions, which is `⊙`. With it, polynomials can be the weights of a tree search.
impl<Q: Field> Semigroup for Polynomial<Q> {
    fn plus(&self, other: &Self) -> Self {
        self.odot(other)
    }
}

impl<Q: Field> Monoid for Polynomial<Q> {
    fn neutral() -> Self {
        Self::one()
    }
}

impl<Q: Field> FromStr for Polynomial<Q> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(expression::parse(text)?.iter().map(Affine::convert).collect())
    }
}

/// `inf`, a single term, or `min(…)`, which [`FromStr`] reads back.
impl<Q: Field> fmt::Display for Polynomial<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, &self.terms, Convention::MinPlus)
    }
}

/// Writes the best of these terms.
pub(super) fn write_terms<Q: Field>(
    f: &mut fmt::Formatter<'_>,
    terms: &[Affine<Q>],
    convention: Convention,
) -> fmt::Result {
    use fmt::Display;
    match terms {
        [] => f.write_str(convention.no_path()),
        [only] => only.fmt(f),
        terms => {
            for (i, term) in terms.iter().enumerate() {
                f.write_str(if i == 0 { convention.choose("min(", "max(") } else { ", " })?;
                term.fmt(f)?;
            }
            f.write_str(")")
        }
    }
}
