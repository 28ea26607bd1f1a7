//! Named variables.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::error::excerpt;
use crate::number::is_infinity;
use crate::{Error, Result};

/// A variable, identified by its name and cheap to clone. Variables sort by name, with `x2`
/// before `x10`.
///
/// ```
/// use tropath::linear::Variable;
///
/// let second: Variable = "x2".parse()?;
/// assert_eq!(second, Variable::numbered(2));
/// assert!(second < Variable::numbered(10));
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Variable(Arc<Name>);

/// The name of a variable, split for sorting.
#[derive(PartialEq, Eq, Hash)]
struct Name {
    text: String,
    /// The length without trailing digits.
    stem: usize,
}

/// What other programs write for a missing value, which must not pass for a variable.
const MISSING: [&str; 5] = ["nan", "na", "null", "none", "nil"];

impl Variable {
    /// The variable with this name.
    ///
    /// # Errors
    ///
    /// Unless the name is a letter or `_` followed by letters, digits and `_`. The words `min`,
    /// `max` and `inf`, and those for a missing value such as `NaN`, are reserved.
    ///
    /// ```
    /// use tropath::linear::Variable;
    ///
    /// assert_eq!(Variable::new("rain")?.name(), "rain");
    /// assert!(Variable::new("2x").is_err());
    /// assert!(Variable::new("inf").is_err());
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn new(name: &str) -> Result<Self> {
        if !name.starts_with(Self::may_start) || !name.chars().all(Self::may_continue) {
            return Err(Error::invalid(format!("expected a variable, found `{}`", excerpt(name))));
        }
        if MISSING.iter().any(|word| name.eq_ignore_ascii_case(word)) {
            return Err(Error::invalid(format!(
                "`{name}` marks a missing value; expected a number"
            )));
        }
        if name.eq_ignore_ascii_case("max") {
            return Err(Error::invalid("`max` is reserved, and an expression can only have `min`"));
        }
        // Only a declaration makes `oo` a variable.
        if (is_infinity(name) && name != "oo") || name.eq_ignore_ascii_case("min") {
            return Err(Error::invalid(format!("`{name}` cannot name a variable")));
        }
        Ok(Self::trusted(name.into()))
    }

    /// `x1`, `x2` and so on.
    pub fn numbered(number: usize) -> Self {
        Self::trusted(format!("x{number}"))
    }

    /// Whether the name is `x` and digits.
    pub(crate) fn is_numbered(&self) -> bool {
        matches!(self.sort_key(), ("x", 1.., _))
    }

    /// For a name that is known to be valid.
    fn trusted(text: String) -> Self {
        let stem = text.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        Self(Arc::new(Name { text, stem }))
    }

    /// Whether a name may start with this character.
    pub(crate) fn may_start(c: char) -> bool {
        c.is_alphabetic() || c == '_'
    }

    /// Whether a name may have this character after its first.
    pub(crate) fn may_continue(c: char) -> bool {
        // Of the numeric signs only digits and subscripts: `x²` is a power, and `x½` a product.
        Self::may_start(c)
            || (c.is_numeric() && !matches!(c, '²' | '³' | '¹' | '¼'..='¾' | '⁰'..='⁹' | '⅐'..='⅞'))
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.0.text
    }

    /// The stem, the number of trailing digits, and those digits.
    fn sort_key(&self) -> (&str, usize, &str) {
        let (stem, digits) = self.0.text.split_at(self.0.stem);
        (stem, digits.len(), digits)
    }
}

impl Ord for Variable {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            Ordering::Equal
        } else {
            self.sort_key().cmp(&other.sort_key())
        }
    }
}

impl PartialOrd for Variable {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Variable {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::new(name.trim())
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
