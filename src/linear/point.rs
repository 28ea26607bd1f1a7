//! Points whose coordinates are named by variables.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use super::Variable;
use crate::error::excerpt;
use crate::number::{Field, Rational, Shown, parse_rational};
use crate::{Error, Result};

/// Values for some variables. As text: `x=1, y=5/2`.
///
/// ```
/// use tropath::prelude::*;
///
/// let mut point: Point = "y=2.5".parse()?;
/// let x = Variable::new("x")?;
/// assert_eq!(point.get(&x), None);
/// point.insert(x, Rational::from_integer(1.into()));
/// assert_eq!(point.to_string(), "x = 1, y = 5/2");
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Point<Q = Rational>(BTreeMap<Variable, Q>);

impl<Q> Default for Point<Q> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<Q> Point<Q> {
    /// A point without values.
    pub fn new() -> Self {
        Self::default()
    }

    /// The value of a variable, if it has one here.
    pub fn get(&self, variable: &Variable) -> Option<&Q> {
        self.0.get(variable)
    }

    /// Gives a variable a value, and returns the one that it had.
    pub fn insert(&mut self, variable: Variable, value: Q) -> Option<Q> {
        self.0.insert(variable, value)
    }

    /// The variables in order, with their values.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Variable, &Q)> {
        self.0.iter()
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = &mut Q> {
        self.0.values_mut()
    }

    /// The value of a variable, or the error that it has none.
    pub(crate) fn require(&self, variable: &Variable) -> Result<&Q> {
        self.get(variable)
            .ok_or_else(|| Error::invalid(format!("the point gives no value for `{variable}`")))
    }
}

impl<'a, Q> IntoIterator for &'a Point<Q> {
    type Item = (&'a Variable, &'a Q);
    type IntoIter = std::collections::btree_map::Iter<'a, Variable, Q>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<Q> FromIterator<(Variable, Q)> for Point<Q> {
    fn from_iter<I: IntoIterator<Item = (Variable, Q)>>(values: I) -> Self {
        // By way of a vector, the map's own sort is compiled only once.
        Self(BTreeMap::from_iter(Vec::from_iter(values)))
    }
}

impl<Q: Field> FromStr for Point<Q> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut point = Self::default();
        for part in text.split(',').filter(|part| !part.trim().is_empty()) {
            let malformed =
                || Error::invalid(format!("expected NAME=NUMBER, found `{}`", excerpt(part)));
            let (name, value) = part.split_once('=').ok_or_else(malformed)?;
            let variable = name.parse()?;
            let value = Q::from_rational(&parse_rational(value)?);
            if point.insert(variable, value).is_some() {
                return Err(Error::invalid(format!("`{}` is given twice", excerpt(name.trim()))));
            }
        }
        Ok(point)
    }
}

impl<Q: Field> fmt::Display for Point<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, (variable, value)) in self.iter().enumerate() {
            write!(f, "{}{variable} = ", if i == 0 { "" } else { ", " })?;
            Shown(value).fmt(f)?;
        }
        Ok(())
    }
}
