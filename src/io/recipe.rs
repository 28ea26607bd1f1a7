//! What the user says about a file, beyond what the file says itself.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::quantity::Quantity;
use crate::algebra::Convention;
use crate::error::excerpt;
use crate::linear::Variable;
use crate::number::{Rational, is_infinity, parse_rational};
use crate::parametric::Interval;
use crate::{Error, Result};

/// What a blank or absent value means. As text, it is `skip` or a number.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing {
    /// There is no such arc. A warning counts those that are left out.
    Skip,
    /// This number stands in its place.
    Number(Rational),
}

impl FromStr for Missing {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("skip")
            || is_infinity(text.trim().trim_start_matches('-'))
        {
            return Ok(Self::Skip);
        }
        parse_rational(text).map(Self::Number).map_err(|error| match error {
            Error::Invalid(_) => {
                Error::invalid(format!("expected `skip` or a number, found `{}`", excerpt(text)))
            }
            error => error,
        })
    }
}

/// How the user wants the arcs and their weights made.
#[derive(Debug, Clone, Default)]
pub(super) struct Recipe {
    pub(super) weight: Option<String>,
    pub(super) ranges: BTreeMap<Variable, Interval>,
    /// The names of the columns that hold the tail and the head.
    pub(super) ends: [Option<String>; 2],
    pub(super) missing: Option<Missing>,
    pub(super) is_undirected: bool,
    pub(super) is_tropical: bool,
    pub(super) drops_zeros: bool,
    /// Whether a zero on the diagonal of a matrix is a loop, though no best path has it.
    pub(super) keeps_diagonal: bool,
    pub(super) convention: Convention,
    /// What the weights measure, if they are not those of a network.
    pub(super) quantity: Option<Quantity>,
    /// Whether some columns were computed in floating point.
    pub(super) forgives_rounding: bool,
}

impl Recipe {
    pub(super) fn names_an_end(&self) -> bool {
        self.ends.iter().any(Option::is_some)
    }

    /// Whether the entry `inf` of a matrix can be left out at once, as no arc.
    pub(super) fn skips_infinity(&self) -> bool {
        self.convention == Convention::MinPlus
            && self.quantity.is_none_or(Quantity::is_absent_at_infinity)
    }

    /// Whether a zero in a matrix is no arc.
    pub(super) fn skips_zeros(&self) -> bool {
        self.drops_zeros || self.quantity.is_some_and(|quantity| quantity != Quantity::Length)
    }

    pub(super) fn skips_missing(&self) -> bool {
        self.missing == Some(Missing::Skip)
    }

    pub(super) fn fills_missing(&self) -> bool {
        matches!(self.missing, Some(Missing::Number(_)))
    }

    /// Whether the expression for the weight has this name, in any case.
    pub(super) fn mentions(&self, name: &str) -> bool {
        words(self.weight.as_deref().unwrap_or_default())
            .any(|word| word.eq_ignore_ascii_case(name))
    }
}

/// The words of an expression that could be names, such as `toll` in `2toll`.
pub(super) fn words(expression: &str) -> impl Iterator<Item = &str> {
    let words = expression.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.flat_map(|word| [word, word.trim_start_matches(|c: char| c.is_ascii_digit())])
}
